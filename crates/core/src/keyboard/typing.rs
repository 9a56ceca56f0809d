//! The keyboard's state, and what each key does.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::dwell::Dwell;
use super::halves::ResumeWatch;
use super::layout::{Shape, fits};
use super::pages::{Page, rows};
use super::scan::Scan;
use super::{Button, Command, InputMethod, Key, KeyboardSetup, Practice, Switch, TypingScore};
use crate::screen::{Point, Rect};
use crate::words::Language;
use crate::words::{OwnWords, Words};

/// The factor by which Slower and Faster change a time or a speed.
const PACE: f64 = 1.2;
/// The chance given to a key that is no character.
const OTHER_CHANCE: f64 = 0.08;

/// What a key needs done that the keyboard cannot do itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum KeyboardEffect {
    /// Say this text aloud.
    Speak(String),
    /// Put this text on the clipboard.
    Copy(String),
    /// Make a sound that calls someone.
    Attention,
    /// Multiply the speed of the muscles' pointer by this.
    ScalePointerSpeed(f64),
    /// Show the middle dot, and take the gaze to be on it.
    Recentre,
    /// Start the calibration of the input method in use.
    Recalibrate,
}

/// The buttons that would be chosen now, and how far that has come, from 0 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    /// Indices into [`Keyboard::buttons`]: one key, or a row of a scan.
    pub buttons: Range<usize>,
    /// The share that has gone of the dwell, the scan's step or the click's hold.
    pub progress: f64,
}

/// The keys, the text, and the state of choosing.
///
/// Signals type only after [`show`](Self::show) has given it an area. For each sample call [`tick`](Self::tick), then
/// pass on what was seen with [`look`](Self::look), [`glance`](Self::glance), [`point`](Self::point) or
/// [`switch`](Self::switch). Input that the method in use has no need of is ignored. Any key may replace the buttons.
#[derive(Default)]
pub struct Keyboard {
    /// While a voice speaks, the scan waits. [`SpeechWatch`](super::SpeechWatch) keeps that from lasting.
    pub speaking: bool,
    /// What keys have asked for, oldest first. The caller takes them out.
    pub effects: Vec<KeyboardEffect>,

    /// How the last practice went.
    pub result: Option<TypingScore>,
    /// The key chosen last, so that one which leaves no text can be shown.
    pub last: Option<Key>,
    pub(super) setup: KeyboardSetup,
    /// Where the keys are on the screen. `None` while they are hidden, and then signals type nothing.
    pub(super) area: Option<Rect>,
    pub(super) paused: bool,
    /// Whether the signal is unusable.
    pub(super) lost: bool,
    pub(super) buttons: Vec<Button>,
    /// How likely each button is to be wanted.
    pub(super) chances: Vec<f64>,
    pub(super) dwell: Dwell,
    /// Where on the screen the last choice was made.
    pub(super) stared_at: Rect,
    pub(super) scan: Scan,
    /// The button under the muscles' pointer.
    pub(super) pointed: Option<Focus>,
    pub(super) now_s: f64,
    /// When the switch was last pressed.
    pub(super) triggered_s: Option<f64>,
    /// Whether left and right are the only glances to be had.
    sides_only: bool,
    /// For how long the buttons have been listened to, unchanged.
    pub(super) waited_s: f64,
    pub(super) resume_watch: ResumeWatch,
    pub(super) practice: Option<Practice>,
    /// The user's own text, while a practice has the keyboard.
    pub(super) saved_draft: Option<Draft>,

    language: Language,
    words: Rc<Words>,
    pub(super) draft: Draft,
    /// Offered before the last two letters, and not taken. Older ones may return, since people overlook suggestions.
    pub(super) passed: Vec<String>,
    /// The suggestions that are shown, padded with empty ones.
    offered: Vec<String>,
    pub(super) page: Page,
    shape: Shape,
    /// The groups that have been opened, innermost last.
    pub(super) opened: Vec<Vec<Key>>,
}

impl Keyboard {
    /// Starts with the user's text and words, the default set-up, and no word list.
    pub fn new(text: &str, own: OwnWords) -> Self {
        let mut keyboard = Self {
            draft: Draft::new(text, own),
            ..Self::default()
        };
        keyboard.arrange();
        keyboard
    }

    /// The set-up in force. The keys Slower and Faster change it, so it may differ from the one configured.
    pub fn setup(&self) -> &KeyboardSetup {
        &self.setup
    }

    /// Lays out the keys anew and closes any open group, unless nothing has changed.
    pub fn configure(&mut self, setup: &KeyboardSetup, language: Language) {
        if (setup, language) != (&self.setup, self.language) {
            self.setup = setup.clone();
            self.language = language;
            self.last = None;
            self.reshape(self.usual_shape());
        }
    }

    /// Changes these two parts of the set-up, and keeps the rest.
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
        let has_changed = self.sides_only != sides_only;
        self.sides_only = sides_only;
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

    /// Gives it the language's word list, for suggestions and the chances of letters.
    pub fn set_words(&mut self, words: Rc<Words>) {
        self.words = words;
        self.arrange();
    }

    /// Says where the keys are shown, and the gaze's error, which together set their size. Both are in shares of the
    /// screen. With no area the keys are hidden, and with no error they are small.
    pub fn show(&mut self, area: Option<Rect>, error: Option<Point>) {
        self.area = area;
        if self.setup.input_method == InputMethod::Gaze
            && let Some(area) = area
        {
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
        self.shape = shape;
        self.opened.clear();
        self.dwell = Dwell::default();
        self.arrange();
    }

    /// Where the keys are, in shares of the screen. `None` while they are hidden.
    pub fn area(&self) -> Option<Rect> {
        self.area
    }

    /// What is shown now. Rows run left to right and then down; a cross is in the order of
    /// [`Glance::LOOKS`](crate::cue::Glance::LOOKS).
    pub fn buttons(&self) -> &[Button] {
        &self.buttons
    }

    /// The text being typed, which during a practice is the practice's own.
    pub fn text(&self) -> &str {
        &self.draft.text
    }

    /// Replaces the text, as when it is edited by hand. Undo takes that back, and no word is learnt from it.
    pub fn set_text(&mut self, text: &str) {
        self.draft.set(text.into());
        self.last = None;
        self.passed.clear();
        self.arrange();
    }

    /// Whether the user has paused typing, which leaves only the key Resume.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Whether the signal was unusable at the last [`tick`](Self::tick).
    pub fn is_lost(&self) -> bool {
        self.lost
    }

    /// Whether the gaze is too rough for the full layout here.
    pub fn has_two_steps(&self) -> bool {
        self.shape == Shape::TwoSteps
    }

    /// Whether the next letter will be a capital.
    pub fn is_shifted(&self) -> bool {
        self.draft.shifted
    }

    /// A click, a tap or a key press on one of [`buttons`](Self::buttons). A gaze that is on it must leave before it
    /// can choose it again.
    pub fn press(&mut self, index: usize) {
        self.dwell.spend(Some(index));
        self.stared_at = match (self.area, self.buttons.get(index)) {
            (Some(area), Some(button)) => area.place(button.place),
            _ => Rect::default(),
        };
        self.choose(index);
    }

    pub(super) fn choose(&mut self, index: usize) {
        if let Some(button) = self.buttons.get(index)
            && !button.key.is_blank()
        {
            let key = button.key.clone();
            self.apply(&key);
        }
    }

    /// Does what a key does, whether or not it is shown.
    pub fn apply(&mut self, key: &Key) {
        self.last = Some(key.clone());
        let is_keystroke = !matches!(key, Key::Group(_));
        if is_keystroke && let Some(practice) = &mut self.practice {
            practice.keystrokes += 1;
        }
        let was_open = self.opened.pop();
        // A group may hold the page's own Back. Any other was added for leaving the group.
        let has_back = was_open
            .as_ref()
            .is_some_and(|keys| keys.contains(&Key::Command(Command::Back)));
        match key {
            Key::Group(keys) => {
                self.opened.extend(was_open);
                self.opened.push(keys.clone());
            }
            Key::Command(Command::Back) if was_open.is_some() && !has_back => {}
            Key::Command(command) => self.command(*command),
            Key::Character(character) => {
                let older = self.passed.len().saturating_sub(self.offered.len());
                self.passed.drain(..older);
                self.passed.append(&mut self.offered);
                self.draft.character(*character);
            }
            Key::Word(word) => self.draft.word(word),
            Key::Phrase(phrase) => self.effects.push(KeyboardEffect::Speak(phrase.clone())),
        }
        if matches!(key, Key::Character(_) | Key::Word(_) | Key::Phrase(_)) {
            self.opened.clear();
            // Numbers come in runs.
            if !matches!(key, Key::Character('0'..='9')) {
                self.page = Page::Letters;
            }
        }
        if self.draft.partial().is_empty() {
            self.passed.clear();
        }
        self.arrange();
        if let Some(practice) = &mut self.practice {
            practice.note_text(&self.draft.text);
            if practice.is_done(&self.draft.text) {
                self.end_practice();
            }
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
        let from_page = self.page;
        self.page = Page::Letters;
        match command {
            Command::Delete => self.draft.delete(),
            Command::DeleteWord => self.draft.delete_word(),
            Command::Undo => self.draft.undo(),
            Command::Clear => self.draft.set(String::new()),
            Command::Shift => self.draft.shifted = !self.draft.shifted,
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
                self.paused = command == Command::Pause;
                self.triggered_s = None;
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
        let edits_symbols =
            from_page == Page::Symbols && matches!(command, Command::Shift | Command::Delete);
        if repeats || edits_symbols {
            self.page = from_page;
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

    /// Rebuilds the suggestions and the buttons, and starts the scan again.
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
                .find(|(letter, _)| letter == character)
                .map_or(0.0, |&(_, chance)| chance),
            _ => OTHER_CHANCE,
        };
        self.buttons = match self.opened.last() {
            _ if self.paused => vec![Button {
                key: Key::Command(Command::Resume),
                place: Rect::WHOLE,
            }],
            Some(keys) => self.shape.inside(keys, &chance),
            None => {
                let rows = rows(
                    self.page,
                    &self.setup,
                    self.language,
                    &self.offered,
                    &phrases,
                );
                self.shape.page(rows, &chance)
            }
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
