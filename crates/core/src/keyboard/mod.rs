//! One on-screen keyboard with four input methods: gaze, glances, a scanning switch, and the muscles' pointer.
//!
//! The layouts and the default timings were set with the simulated typist, and the other constants are chosen, each for
//! the reason beside it. None has been measured on people typing.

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
mod speech;
mod typing;
mod voice;

pub use advice::are_clear;
pub use advice::{Reason, recommend};
pub use keys::{Button, Command, Key};
pub use pages::typable;
pub use practice::{Practice, TypingScore};
pub use setup::{InputMethod, KeyboardSetup, Order, Switch};
pub use speech::{SpeechState, SpeechWatch};
pub use typing::{Focus, Keyboard, KeyboardEffect};
pub use voice::{Voice, offered_voices, pick_voice};
