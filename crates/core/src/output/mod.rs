//! Typing and pointing in other programs, with no I/O of its own.

mod action;

pub use action::{Action, MouseButton, SystemKey};
