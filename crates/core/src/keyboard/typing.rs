//! The keyboard's state, and what each key does.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::dwell::Dwell;
use super::halves::Waking;
use super::layout::{Shape, fits};
use super::pages::{Page, rows};
use super::scan::Scan;
use super::{Button, Command, InputMethod, Key, KeyboardSetup, Practice, Switch, TypingScore};
use crate::screen::{Point, Rect};
use crate::words::Language;
use crate::words::{OwnWords, Words};

const PACE: f64 = 1.2;

/// What a key needs done that the keyboard cannot do itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum KeyboardEffect {
    Speak(String),
    Copy(String),
    Attention,
    ScalePointerSpeed(f64),
    Recentre,
    Recalibrate,
}

/// The buttons that would be chosen now, and how far that has come, from 0 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    pub buttons: Range<usize>,
    pub progress: f64,
}

#[derive(Default)]
pub struct Keyboard {
    /// While a voice speaks, the scan waits.
    pub speaking: bool,
    pub effects: Vec<KeyboardEffect>,

    /// How the last practice went.
    pub result: Option<TypingScore>,
    /// The key chosen last, so that one which leaves no text can be shown.
    pub last: Option<Key>,
    pub(super) setup: KeyboardSetup,
    /// Where the keys are on the screen. `None` while they are hidden, and then signals type nothing.
    pub(super) area: Option<Rect>,
    pub(super) paused: bool,
    pub(super) lost: bool,
    pub(super) buttons: Vec<Button>,
    /// How likely each button is to be wanted.
    pub(super) chances: Vec<f64>,
    pub(super) dwell: Dwell,
    /// Where on the screen the last choice was made.
    pub(super) stared_at: Rect,
    pub(super) scan: Scan,
    pub(super) pointed: Option<Focus>,
    pub(super) now_s: f64,
    pub(super) triggered_s: Option<f64>,
    /// Whether left and right are the only glances to be had.
    sides_only: bool,
    /// For how long the buttons have been listened to, unchanged.
    pub(super) waited_s: f64,
    pub(super) waking: Waking,
    pub(super) practice: Option<Practice>,
    /// The user's own text, while a practice has the keyboard.
    pub(super) saved_draft: Option<Draft>,

    language: Language,
    words: Rc<Words>,
    pub(super) draft: Draft,
    /// Offered before the last two letters, and not taken. Older ones may return, since people overlook suggestions.
    pub(super) passed: Vec<String>,
    offered: Vec<String>,
    pub(super) page: Page,
    shape: Shape,
    pub(super) opened: Vec<Vec<Key>>,
}

impl Keyboard {
    pub fn new(text: &str, own: OwnWords) -> Self {
        let mut keyboard = Self {
            draft: Draft::new(text, own),
            ..Self::default()
        };
        keyboard.arrange();
        keyboard
    }

    pub fn setup(&self) -> &KeyboardSetup {
        &self.setup
    }

    pub fn configure(&mut self, setup: &KeyboardSetup, language: Language) {
        if (setup, language) != (&self.setup, self.language) {
            (self.setup, self.language, self.last) = (setup.clone(), language, None);
            self.reshape(self.usual_shape());
        }
    }

    pub fn set_input_method(&mut self, input_method: InputMethod, switch: Switch) {
        self.configure(
            &KeyboardSetup {
                input_method,
                switch,
                ..self.setup.clone()
            },
            self.language,
        );
    }

    /// Says whether left and right are the only glances to be had.
    pub fn set_sides_only(&mut self, sides_only: bool) {
        let has_changed = std::mem::replace(&mut self.sides_only, sides_only) != sides_only;
        if has_changed && self.setup.input_method == InputMethod::Glances {
            self.reshape(self.usual_shape());
        }
    }

    fn usual_shape(&self) -> Shape {
        match self.setup.input_method {
            InputMethod::Glances if self.sides_only => Shape::Halves,
            InputMethod::Glances => Shape::Cross,
            InputMethod::Gaze | InputMethod::Scan | InputMethod::Pointer => Shape::Rows,
        }
    }

    /// Whether the keys are in two halves, for left and right glances.
    pub fn has_halves(&self) -> bool {
        self.shape == Shape::Halves
    }

    pub fn set_words(&mut self, words: Rc<Words>) {
        self.words = words;
        self.arrange();
    }

    /// Says where the keys are shown, and the gaze's error, which together set their size.
    pub fn show(&mut self, area: Option<Rect>, error: Option<Point>) {
        self.area = area;
        if let Some(area) = area.filter(|_| self.setup.input_method == InputMethod::Gaze) {
            let shape = if error.is_none_or(|error| fits(error, area)) {
                Shape::Rows
            } else {
                Shape::TwoSteps
            };
            if shape != self.shape {
                self.reshape(shape);
            }
        }
    }

    fn reshape(&mut self, shape: Shape) {
        (self.shape, self.opened, self.dwell) = (shape, Vec::new(), Dwell::default());
        self.arrange();
    }

    pub fn area(&self) -> Option<Rect> {
        self.area
    }

    pub fn buttons(&self) -> &[Button] {
        &self.buttons
    }

    pub fn text(&self) -> &str {
        &self.draft.text
    }

    pub fn set_text(&mut self, text: &str) {
        self.draft.set(text.into());
        (self.last, self.passed) = Default::default();
        self.arrange();
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    pub fn is_lost(&self) -> bool {
        self.lost
    }

    /// Whether the gaze is too rough for the full layout here.
    pub fn has_two_steps(&self) -> bool {
        self.shape == Shape::TwoSteps
    }

    pub fn is_shifted(&self) -> bool {
        self.draft.shifted
    }

    /// A click, a tap or a key press on a button.
    pub fn press(&mut self, index: usize) {
        self.dwell.spend(Some(index));
        self.stared_at = self
            .area
            .zip(self.buttons.get(index))
            .map_or_else(Rect::default, |(area, button)| area.place(button.place));
        self.choose(index);
    }

    pub(super) fn choose(&mut self, index: usize) {
        let Some(key) = self
            .buttons
            .get(index)
            .map(|button| button.key.clone())
            .filter(|key| !key.is_blank())
        else {
            return;
        };
        self.apply(&key);
    }

    pub fn apply(&mut self, key: &Key) {
        self.last = Some(key.clone());
        let is_keystroke = !matches!(key, Key::Group(_));
        self.practice
            .iter_mut()
            .for_each(|practice| practice.keystrokes += usize::from(is_keystroke));
        let was_open = self.opened.pop();
        // A group may hold the page's own Back. Any other was added for leaving the group.
        let has_back = was_open
            .as_ref()
            .is_some_and(|keys| keys.contains(&Key::Command(Command::Back)));
        match key {
            Key::Group(keys) => self
                .opened
                .extend(was_open.into_iter().chain([keys.clone()])),
            Key::Command(Command::Back) if was_open.is_some() && !has_back => {}
            Key::Command(command) => self.command(*command),
            Key::Character(character) => {
                self.passed
                    .drain(..self.passed.len().saturating_sub(self.offered.len()));
                self.passed.append(&mut self.offered);
                self.draft.character(*character);
            }
            Key::Word(word) => self.draft.word(word),
            Key::Phrase(phrase) => self.effects.push(KeyboardEffect::Speak(phrase.clone())),
        }
        if matches!(key, Key::Character(_) | Key::Word(_) | Key::Phrase(_)) {
            self.opened.clear();
            // Numbers come in runs.
            self.page = if matches!(key, Key::Character('0'..='9')) {
                self.page
            } else {
                Page::Letters
            };
        }
        if self.draft.partial().is_empty() {
            self.passed.clear();
        }
        self.arrange();
        if let Some(practice) = &mut self.practice {
            practice.note_text(&self.draft.text);
        }
        if self
            .practice()
            .is_some_and(|practice| practice.is_done(self.text()))
        {
            self.end_practice();
        }
    }

    /// Out of a group, or else to the letters.
    pub(super) fn back(&mut self) {
        if self.opened.pop().is_none() {
            self.page = Page::Letters;
        }
        self.arrange();
    }

    fn command(&mut self, command: Command) {
        self.opened.clear();
        let stay = std::mem::take(&mut self.page);
        match command {
            Command::Delete => self.draft.delete(),
            Command::DeleteWord => self.draft.delete_word(),
            Command::Undo => self.draft.undo(),
            Command::Clear => self.draft.set(String::new()),
            Command::Shift => self.draft.shifted ^= true,
            Command::Speak => self
                .effects
                .push(KeyboardEffect::Speak(self.draft.text.clone())),
            Command::Copy => self
                .effects
                .push(KeyboardEffect::Copy(self.draft.text.clone())),
            Command::Attention => self.effects.push(KeyboardEffect::Attention),
            Command::Recentre => self.effects.push(KeyboardEffect::Recentre),
            Command::Recalibrate => self.effects.push(KeyboardEffect::Recalibrate),
            Command::Pause | Command::Resume => {
                (self.paused, self.triggered_s) = (command == Command::Pause, None)
            }
            Command::Slower => self.pace(PACE),
            Command::Faster => self.pace(1.0 / PACE),
            Command::More => self.page = Page::More,
            Command::Symbols => self.page = Page::Symbols,
            Command::Phrases => self.page = Page::Phrases,
            Command::Back => {}
        }
        let repeats = matches!(
            command,
            Command::Slower | Command::Faster | Command::Undo | Command::DeleteWord
        );
        if repeats || (stay == Page::Symbols && matches!(command, Command::Shift | Command::Delete))
        {
            self.page = stay;
        }
        if matches!(
            command,
            Command::Delete | Command::DeleteWord | Command::Undo | Command::Clear
        ) {
            self.passed.clear();
        }
    }

    fn pace(&mut self, factor: f64) {
        match self.setup.input_method {
            InputMethod::Pointer => self
                .effects
                .push(KeyboardEffect::ScalePointerSpeed(1.0 / factor)),
            _ => self.setup.pace(factor),
        }
    }

    pub(super) fn arrange(&mut self) {
        let Draft { text, own, .. } = &self.draft;
        self.offered = self
            .words
            .suggest(text, own, &self.passed, self.shape.suggestions());
        self.offered.resize(self.shape.suggestions(), String::new());
        let mut phrases = self.setup.phrases(self.language);
        phrases.truncate(KeyboardSetup::MOST_PHRASES);
        let letters = self.words.chances(text, own, &self.passed);
        let chance = |key: &Key| match key {
            Key::Character(character) => letters
                .iter()
                .find(|letter| letter.0 == *character)
                .map_or(0.0, |letter| letter.1),
            _ => super::choosing::OTHER_CHANCE,
        };
        self.buttons = match self.opened.last() {
            _ if self.paused => vec![Button {
                key: Key::Command(Command::Resume),
                place: Rect::WHOLE,
            }],
            Some(keys) => self.shape.inside(keys, &chance),
            None => self.shape.page(
                rows(
                    self.page,
                    &self.setup,
                    self.language,
                    &self.offered,
                    &phrases,
                ),
                &chance,
            ),
        };
        self.chances = self
            .buttons
            .iter()
            .map(|button| button.key.leaves().into_iter().map(chance).sum())
            .collect();
        self.scan = Scan::default();
        self.waited_s = 0.0;
    }
}
