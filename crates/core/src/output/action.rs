//! What can be done to another program.

use serde::{Deserialize, Serialize};

use crate::screen::Point;

/// A key of a computer's keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SystemKey {
    /// The key that writes this without a modifier, such as `c` for Ctrl+C, or a space.
    Character(char),
    /// Enter, or Return.
    Enter,
    /// Tab.
    Tab,
    /// Esc.
    Escape,
    /// Erases the character before the caret.
    Backspace,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// Shift.
    Shift,
    /// Ctrl.
    Control,
    /// Alt, or Option on a Mac.
    Alt,
    /// The Windows key, or Command on a Mac.
    Meta,
}

/// A button of a mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MouseButton {
    /// The one that clicks and drags.
    Left,
    /// The one that opens a menu.
    Right,
}

/// One thing that a keyboard or a mouse does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// Writes this text.
    Text(String),
    /// Presses a key, and holds it.
    KeyDown(SystemKey),
    /// Lets a key go.
    KeyUp(SystemKey),
    /// Moves the pointer by whole pixels.
    MoveBy {
        /// To the right.
        dx: i32,
        /// Downwards.
        dy: i32,
    },
    /// Puts the pointer at a place, in shares of the screen.
    MoveTo(Point),
    /// Presses a button, and holds it.
    ButtonDown(MouseButton),
    /// Lets a button go.
    ButtonUp(MouseButton),
    /// Turns the wheel by this many notches. Positive scrolls down.
    Wheel(i32),
}
