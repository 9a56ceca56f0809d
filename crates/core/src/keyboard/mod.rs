//! One on-screen keyboard with four ways in: gaze, glances, a scanning switch, and the muscles' pointer.

mod advice;
mod choosing;
mod draft;
mod dwell;
mod halves;
mod keys;
mod layout;
mod pages;
mod practice;
mod saved_draft;
mod scan;
mod setup;
mod typing;

pub use advice::are_clear;
pub use advice::{Reason, recommend};
pub use keys::{Button, Command, Key};
pub use pages::typable;
pub use practice::{Practice, TypingScore};
pub use setup::{InputMethod, KeyboardSetup, Order, Switch};
pub use typing::{Focus, Keyboard, KeyboardEffect};
