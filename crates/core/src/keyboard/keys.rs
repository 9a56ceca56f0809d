//! What a key can be.

use serde::{Deserialize, Serialize};

use crate::screen::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Command {
    Delete,
    DeleteWord,
    Undo,
    /// The next letter is a capital.
    Shift,
    Clear,
    Speak,
    Attention,
    Copy,
    Pause,
    Resume,
    Slower,
    Faster,
    Recentre,
    Recalibrate,
    /// To the letters, or out of a group.
    Back,
    More,
    Symbols,
    Phrases,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Key {
    Character(char),
    /// A suggestion. An empty one keeps its place and does nothing.
    Word(String),
    /// Spoken at once.
    Phrase(String),
    Command(Command),
    /// Opens into its keys.
    Group(Vec<Key>),
}

/// A key as it is shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Button {
    pub key: Key,
    /// In shares of the keyboard.
    pub place: Rect,
}

impl Key {
    /// Itself, or all that a group holds.
    pub fn leaves(&self) -> Vec<&Self> {
        if let Self::Group(keys) = self {
            keys.iter().flat_map(Self::leaves).collect()
        } else {
            vec![self]
        }
    }

    pub fn is_blank(&self) -> bool {
        self.leaves()
            .iter()
            .all(|key| matches!(key, Self::Word(word) if word.is_empty()))
    }

    /// One key stays itself.
    pub(super) fn group(keys: &[Self]) -> Self {
        if let [only] = keys {
            only.clone()
        } else {
            Self::Group(keys.into())
        }
    }
}
