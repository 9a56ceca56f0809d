//! An on-screen keyboard whose keys are chosen by resting the gaze on them.

mod dwell;
mod layout;
mod typing;

pub use layout::{Key, keys};
pub use typing::Keyboard;
