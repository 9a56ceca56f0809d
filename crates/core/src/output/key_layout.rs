//! Which keys write a character. USB sends the keys' positions, so this must match the other computer's layout.
//!
//! Usages are from page 7 of the USB HID Usage Tables.

use serde::{Deserialize, Serialize};

use super::action::SystemKey;

const CONTROL: u8 = 0x01;
const SHIFT: u8 = 0x02;
const ALT: u8 = 0x04;
const META: u8 = 0x08;
const ALT_GR: u8 = 0x40;

const LETTER_A: u8 = 0x04;
const DIGIT_1: u8 = 0x1E;
const ENTER: u8 = 0x28;
const ESCAPE: u8 = 0x29;
const BACKSPACE: u8 = 0x2A;
const TAB: u8 = 0x2B;
const SPACE: u8 = 0x2C;
const RIGHT: u8 = 0x4F;
const LEFT: u8 = 0x50;
const DOWN: u8 = 0x51;
const UP: u8 = 0x52;

/// A key's usage, and what it writes alone, with Shift and with AltGr. A combining accent stands for a dead key.
type Keycap = (u8, &'static str);

#[rustfmt::skip]
const US: &[Keycap] = &[
    (0x35, "`~"), (0x1E, "1!"), (0x1F, "2@"), (0x20, "3#"), (0x21, "4$"), (0x22, "5%"), (0x23, "6^"),
    (0x24, "7&"), (0x25, "8*"), (0x26, "9("), (0x27, "0)"), (0x2D, "-_"), (0x2E, "=+"),
    (0x2F, "[{"), (0x30, "]}"), (0x31, "\\|"),
    (0x33, ";:"), (0x34, "'\""),
    (0x36, ",<"), (0x37, ".>"), (0x38, "/?"),
];

#[rustfmt::skip]
const UK: &[Keycap] = &[
    (0x35, "`¬"), (0x1E, "1!"), (0x1F, "2\""), (0x20, "3£"), (0x21, "4$€"), (0x22, "5%"), (0x23, "6^"),
    (0x24, "7&"), (0x25, "8*"), (0x26, "9("), (0x27, "0)"), (0x2D, "-_"), (0x2E, "=+"),
    (0x2F, "[{"), (0x30, "]}"),
    (0x33, ";:"), (0x34, "'@"), (0x32, "#~"),
    (0x64, "\\|"), (0x36, ",<"), (0x37, ".>"), (0x38, "/?"),
];

#[rustfmt::skip]
const SPANISH: &[Keycap] = &[
    (0x35, "ºª\\"), (0x1E, "1!|"), (0x1F, "2\"@"), (0x20, "3·#"), (0x21, "4$~"), (0x22, "5%"), (0x23, "6&¬"),
    (0x24, "7/"), (0x25, "8("), (0x26, "9)"), (0x27, "0="), (0x2D, "'?"), (0x2E, "¡¿"),
    (0x08, "eE€"), (0x2F, "\u{300}\u{302}["), (0x30, "+*]"),
    (0x33, "ñÑ"), (0x34, "\u{301}\u{308}{"), (0x32, "çÇ}"),
    (0x64, "<>"), (0x36, ",;"), (0x37, ".:"), (0x38, "-_"),
];

#[rustfmt::skip]
const LATIN_AMERICAN: &[Keycap] = &[
    (0x35, "|°¬"), (0x1E, "1!"), (0x1F, "2\""), (0x20, "3#"), (0x21, "4$"), (0x22, "5%"), (0x23, "6&"),
    (0x24, "7/"), (0x25, "8("), (0x26, "9)"), (0x27, "0="), (0x2D, "'?\\"), (0x2E, "¿¡"),
    (0x14, "qQ@"), (0x2F, "\u{301}\u{308}"), (0x30, "+*~"),
    (0x33, "ñÑ"), (0x34, "{[\u{302}"), (0x32, "}]\u{300}"),
    (0x64, "<>"), (0x36, ",;"), (0x37, ".:"), (0x38, "-_"),
];

/// A dead key, and what it makes of each of the characters that may follow it.
struct Accent {
    dead_key: char,
    bases: &'static str,
    results: &'static str,
}

const ACCENTS: [Accent; 4] = [
    Accent {
        dead_key: '\u{301}',
        bases: "aeiouAEIOU",
        results: "áéíóúÁÉÍÓÚ",
    },
    Accent {
        dead_key: '\u{308}',
        bases: "aeiouAEIOU",
        results: "äëïöüÄËÏÖÜ",
    },
    Accent {
        dead_key: '\u{300}',
        bases: "aeiouAEIOU ",
        results: "àèìòùÀÈÌÒÙ`",
    },
    Accent {
        dead_key: '\u{302}',
        bases: "aeiouAEIOU ",
        results: "âêîôûÂÊÎÔÛ^",
    },
];

/// The keyboard layout of the computer that is typed on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum KeyLayout {
    /// English, of the United States.
    #[default]
    Us,
    /// English, of the United Kingdom.
    Uk,
    /// Spanish, of Spain.
    Spanish,
    /// Spanish, of Latin America.
    LatinAmerican,
}

/// A key with its modifiers. A usage of 0 is no key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stroke {
    pub modifiers: u8,
    pub usage: u8,
}

impl Stroke {
    fn plain(usage: u8) -> Self {
        Self {
            modifiers: 0,
            usage,
        }
    }

    fn modifier(modifiers: u8) -> Self {
        Self {
            modifiers,
            usage: 0,
        }
    }
}

impl KeyLayout {
    /// The strokes that write a character, or `None` if the layout lacks it.
    pub(super) fn strokes(self, character: char, is_caps_locked: bool) -> Option<Vec<Stroke>> {
        let stroke = |character: char| {
            let mut stroke = self.stroke(character)?;
            let has_case = character.is_ascii_alphabetic() || "ñÑçÇ".contains(character);
            if is_caps_locked && has_case {
                stroke.modifiers ^= SHIFT;
            }
            Some(stroke)
        };
        if self == Self::Spanish && character == '~' {
            // This key is dead on Windows and not on Linux. A digit brings the tilde out on both, and is then erased.
            return Some(vec![
                stroke('~')?,
                Stroke::plain(DIGIT_1),
                Stroke::plain(BACKSPACE),
            ]);
        }
        if let Some(stroke) = stroke(character) {
            return Some(vec![stroke]);
        }
        ACCENTS.iter().find_map(|accent| {
            let index = accent
                .results
                .chars()
                .position(|result| result == character)?;
            let base = accent.bases.chars().nth(index)?;
            Some(vec![self.keycap(accent.dead_key)?, stroke(base)?])
        })
    }

    /// The stroke that holds a key down, or `None` if the layout has no one key for it.
    pub(super) fn key(self, key: SystemKey) -> Option<Stroke> {
        Some(match key {
            SystemKey::Character(character) => self.stroke(character)?,
            SystemKey::Enter => Stroke::plain(ENTER),
            SystemKey::Tab => Stroke::plain(TAB),
            SystemKey::Escape => Stroke::plain(ESCAPE),
            SystemKey::Backspace => Stroke::plain(BACKSPACE),
            SystemKey::Left => Stroke::plain(LEFT),
            SystemKey::Right => Stroke::plain(RIGHT),
            SystemKey::Up => Stroke::plain(UP),
            SystemKey::Down => Stroke::plain(DOWN),
            SystemKey::Shift => Stroke::modifier(SHIFT),
            SystemKey::Control => Stroke::modifier(CONTROL),
            SystemKey::Alt => Stroke::modifier(ALT),
            SystemKey::Meta => Stroke::modifier(META),
        })
    }

    fn stroke(self, character: char) -> Option<Stroke> {
        match character {
            'a'..='z' => Some(Stroke::plain(LETTER_A + (character as u8 - b'a'))),
            'A'..='Z' => Some(Stroke {
                modifiers: SHIFT,
                usage: LETTER_A + (character as u8 - b'A'),
            }),
            ' ' => Some(Stroke::plain(SPACE)),
            '\n' => Some(Stroke::plain(ENTER)),
            '\t' => Some(Stroke::plain(TAB)),
            // In a text such an accent follows its letter, where a dead key would change the next one.
            _ if ACCENTS.iter().any(|accent| accent.dead_key == character) => None,
            _ => self.keycap(character),
        }
    }

    fn keycap(self, sign: char) -> Option<Stroke> {
        let keycaps = match self {
            Self::Us => US,
            Self::Uk => UK,
            Self::Spanish => SPANISH,
            Self::LatinAmerican => LATIN_AMERICAN,
        };
        keycaps.iter().find_map(|&(usage, signs)| {
            let mut levels = signs.chars().zip([0, SHIFT, ALT_GR]);
            let (_, modifiers) = levels.find(|&(written, _)| written == sign)?;
            Some(Stroke { modifiers, usage })
        })
    }
}
