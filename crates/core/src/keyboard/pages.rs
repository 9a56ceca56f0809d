//! Which keys each page has, row by row.

use super::{Command, InputMethod, Key, KeyboardSetup, Order};
use crate::words::Language;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Page {
    #[default]
    Letters,
    More,
    Symbols,
    Phrases,
}

const MORE: [[Command; 4]; 4] = [
    [
        Command::Back,
        Command::Speak,
        Command::Phrases,
        Command::Attention,
    ],
    [
        Command::Symbols,
        Command::Shift,
        Command::DeleteWord,
        Command::Undo,
    ],
    [
        Command::Pause,
        Command::Copy,
        Command::Slower,
        Command::Faster,
    ],
    [
        Command::Recentre,
        Command::Recalibrate,
        Command::Clear,
        Command::Delete,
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

/// Only a gaze has a centre, a muscle as a switch has no calibration, and glances go at the user's own pace.
fn applies(command: Command, setup: &KeyboardSetup) -> bool {
    let input_method = setup.input_method;
    match command {
        Command::Recentre => input_method == InputMethod::Gaze,
        Command::Recalibrate => input_method != InputMethod::Scan || !setup.is_by_muscle(),
        Command::Slower | Command::Faster => input_method != InputMethod::Glances,
        _ => true,
    }
}

pub(super) fn rows(
    page: Page,
    setup: &KeyboardSetup,
    language: Language,
    words: &[String],
    phrases: &[String],
) -> Vec<Vec<Key>> {
    let [delete, more, back, shift] = [
        Command::Delete,
        Command::More,
        Command::Back,
        Command::Shift,
    ]
    .map(Key::Command);
    match page {
        Page::Letters => {
            let top = words
                .iter()
                .cloned()
                .map(Key::Word)
                .chain([delete, more])
                .collect();
            [top]
                .into_iter()
                .chain(
                    letter_rows(setup.order(), language)
                        .iter()
                        .map(|row| characters(row)),
                )
                .collect()
        }
        Page::More => MORE
            .map(|row| {
                row.into_iter()
                    .filter(|&command| applies(command, setup))
                    .map(Key::Command)
                    .collect()
            })
            .into(),
        Page::Symbols => [vec![back, shift, delete]]
            .into_iter()
            .chain(SYMBOLS.map(characters))
            .collect(),
        Page::Phrases => {
            let keys: Vec<Key> = [back]
                .into_iter()
                .chain(phrases.iter().cloned().map(Key::Phrase))
                .collect();
            keys.chunks(4).map(Into::into).collect()
        }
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
