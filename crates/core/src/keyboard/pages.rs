//! Which keys each page has, row by row.

use super::{Command, InputMethod, Key, KeyboardSetup, MouseAct, Order};
use crate::output::SystemKey;
use crate::words::Language;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Page {
    #[default]
    Letters,
    More,
    Symbols,
    Phrases,
    System,
    Mouse,
}

const MORE: [&[Command]; 4] = [
    &[
        Command::Back,
        Command::Speak,
        Command::Phrases,
        Command::Attention,
        Command::SystemKeys,
    ],
    &[
        Command::Symbols,
        Command::Shift,
        Command::DeleteWord,
        Command::Undo,
        Command::Mouse,
    ],
    &[
        Command::Pause,
        Command::Copy,
        Command::Slower,
        Command::Faster,
        Command::SwitchMode,
    ],
    &[
        Command::Recentre,
        Command::Recalibrate,
        Command::Clear,
        Command::Delete,
        Command::StartSending,
        Command::StopSending,
    ],
];
const SYSTEM: [&[SystemKey]; 3] = [
    &[SystemKey::Enter, SystemKey::Tab, SystemKey::Escape],
    &[
        SystemKey::Left,
        SystemKey::Right,
        SystemKey::Up,
        SystemKey::Down,
    ],
    &[
        SystemKey::Control,
        SystemKey::Alt,
        SystemKey::Shift,
        SystemKey::Meta,
    ],
];
const MOUSE: [&[MouseAct]; 2] = [
    &[MouseAct::Click, MouseAct::DoubleClick, MouseAct::RightClick],
    &[
        MouseAct::Drag,
        MouseAct::Move,
        MouseAct::ScrollUp,
        MouseAct::ScrollDown,
    ],
];
const SYMBOLS: [&str; 3] = ["áéíóúüñ¿¡'", ",?!.:-@()\"", "1234567890"];

fn characters(row: &str) -> Vec<Key> {
    row.chars().map(Key::Character).collect()
}

/// The rows of the page of letters. By use, the commonest are the fewest steps of a scan from the top left.
pub fn letter_rows(order: Order, language: Language) -> &'static [&'static str] {
    match (order, language) {
        (Order::Qwerty, Language::English) => &["qwertyuiop", "asdfghjkl'", "zxcvbnm ."],
        (Order::Qwerty, Language::Spanish) => &["qwertyuiop", "asdfghjklñ", "zxcvbnm ."],
        (Order::Alphabetical, Language::English) => &["abcdefghij", "klmnopqrst", "uvwxyz' ."],
        (Order::Alphabetical, Language::Spanish) => &["abcdefghij", "klmnñopqrs", "tuvwxyz ."],
        (Order::ByUse, Language::English) => &["etoslmbvxq", "aircwgkj.z", "n hdpfuy'"],
        (Order::ByUse, Language::Spanish) => &["eaocdmvfzk", "srilpbqj.w", "n tugyhñx"],
    }
}

/// All that decides which keys a page has.
pub(super) struct Offer<'a> {
    pub setup: &'a KeyboardSetup,
    pub language: Language,
    pub suggestions: &'a [String],
    /// Whether no switch stands in for the dwell or the scan's timer.
    pub is_timed: bool,
    pub is_practice: bool,
    pub has_route: bool,
    pub can_send: bool,
    pub can_point: bool,
}

impl Offer<'_> {
    /// Only a gaze has a centre, a muscle as a switch has no calibration, and glances go at the user's own pace, as
    /// does a switch that stands in for a timer. A practice is typed straight through, and never sent.
    fn offers(&self, command: Command) -> bool {
        let setup = self.setup;
        match command {
            Command::Recentre => setup.input_method == InputMethod::Gaze,
            Command::Recalibrate => setup.input_method != InputMethod::Scan || setup.uses_eyes(),
            Command::Slower | Command::Faster => {
                setup.input_method != InputMethod::Glances && self.is_timed
            }
            Command::SystemKeys => !self.is_practice,
            Command::StartSending => !self.is_practice && self.has_route && !self.can_send,
            Command::StopSending | Command::SwitchMode => self.can_send,
            Command::Mouse => self.can_point,
            _ => true,
        }
    }

    pub fn rows(&self, page: Page) -> Vec<Vec<Key>> {
        let [delete, more, back, shift] = [
            Command::Delete,
            Command::More,
            Command::Back,
            Command::Shift,
        ]
        .map(Key::Command);
        let mut rows: Vec<Vec<Key>> = Vec::new();
        match page {
            Page::Letters => {
                let words = self.suggestions.iter().cloned().map(Key::Word);
                rows.push(words.chain([delete, more]).collect());
                let letters = letter_rows(self.setup.order(), self.language);
                rows.extend(letters.iter().map(|row| characters(row)));
            }
            Page::More => rows.extend(MORE.map(|row| {
                let offered = row.iter().copied().filter(|&command| self.offers(command));
                offered.map(Key::Command).collect()
            })),
            Page::Symbols => {
                rows.push(vec![back, shift, delete]);
                rows.extend(SYMBOLS.map(characters));
            }
            Page::Phrases => {
                let mut keys = vec![back];
                let phrases = self.setup.phrases(self.language).into_iter();
                keys.extend(phrases.take(KeyboardSetup::MOST_PHRASES).map(Key::Phrase));
                rows.extend(keys.chunks(4).map(Into::into));
            }
            Page::System if self.can_send => {
                rows.extend(SYSTEM.map(|row| row.iter().copied().map(Key::System).collect()));
                rows[0].insert(0, back);
                rows[0].push(delete);
            }
            Page::System => {
                rows.push(vec![back, Key::System(SystemKey::Enter), delete]);
                rows.push([SystemKey::Left, SystemKey::Right].map(Key::System).into());
            }
            Page::Mouse => {
                rows.extend(MOUSE.map(|row| row.iter().copied().map(Key::Mouse).collect()));
                rows[0].insert(0, back);
            }
        }
        rows
    }
}

/// A phrase in lower case, without the characters that no key has.
pub fn typable(phrase: &str) -> String {
    let has_key = |c: &char| {
        c.is_ascii_lowercase() || *c == ' ' || SYMBOLS.iter().any(|row| row.contains(*c))
    };
    phrase
        .to_lowercase()
        .replace('’', "'")
        .chars()
        .filter(has_key)
        .collect::<String>()
        .trim()
        .into()
}
