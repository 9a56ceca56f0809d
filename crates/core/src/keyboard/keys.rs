//! What a key can be.

use serde::{Deserialize, Serialize};

use crate::output::SystemKey;
use crate::screen::Rect;

/// A key that does something other than write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Command {
    /// Erases the selection or the character before the caret, or takes back a suggestion that was just chosen.
    Delete,
    /// Erases the word before the caret, and the spaces after it.
    DeleteWord,
    /// Takes back the last change to the text.
    Undo,
    /// The next letter is a capital.
    Shift,
    /// Erases the whole text. It can be undone.
    Clear,
    /// Says the text aloud.
    Speak,
    /// Makes a sound that calls someone.
    Attention,
    /// Puts the text on the clipboard.
    Copy,
    /// Stops signals from typing.
    Pause,
    /// Ends a pause.
    Resume,
    /// Lengthens the dwell or the scan's step, or slows the pointer.
    Slower,
    /// The reverse of `Slower`.
    Faster,
    /// Corrects the gaze's drift with a look at the middle dot.
    Recentre,
    /// Calibrates the input method again.
    Recalibrate,
    /// To the letters, or out of a group.
    Back,
    /// To the page of commands.
    More,
    /// To the page of digits, accents and signs.
    Symbols,
    /// To the page of quick phrases.
    Phrases,
    /// To the page of arrows, Enter and modifiers.
    SystemKeys,
    /// To the page of what the system's pointer can do.
    Mouse,
    /// Turns "Type in other programs" on.
    StartSending,
    /// Turns it off.
    StopSending,
    /// Makes each signal press a key of another program.
    SwitchMode,
    /// Ends that, or pointing.
    BackToKeys,
}

/// What a key of the Mouse page does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MouseAct {
    /// One click of the left button.
    Click,
    /// Two.
    DoubleClick,
    /// One of the right button.
    RightClick,
    /// Takes hold at one place, and goes on to [`Drop`](Self::Drop).
    Drag,
    /// Lets go at another. It has no key.
    Drop,
    /// Only leaves the pointer somewhere, such as over what is to be scrolled.
    Move,
    /// Turns the wheel at once, wherever the pointer is.
    ScrollUp,
    /// The same the other way.
    ScrollDown,
}

/// What choosing a button does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Key {
    /// Writes this, as a capital after Shift.
    Character(char),
    /// A suggestion. An empty one keeps its place and does nothing.
    Word(String),
    /// Spoken at once.
    Phrase(String),
    /// Edits the text, turns the page or has an effect outside the keyboard.
    Command(Command),
    /// Opens into its keys.
    Group(Vec<Key>),
    /// An arrow, Enter, Tab or Esc, or a modifier, which sticks until the next key or click.
    System(SystemKey),
    /// Works the system's pointer.
    Mouse(MouseAct),
}

/// A key as it is shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Button {
    /// What it does, and so what it shows.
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

    /// Whether it holds only empty suggestions, and so cannot be chosen.
    pub fn is_blank(&self) -> bool {
        self.leaves()
            .iter()
            .all(|key| matches!(key, Self::Word(word) if word.is_empty()))
    }

    /// Whether it is a character, or a group of nothing else.
    pub(super) fn only_writes(&self) -> bool {
        match self {
            Self::Group(keys) => keys.iter().all(Self::only_writes),
            _ => matches!(self, Self::Character(_)),
        }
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
