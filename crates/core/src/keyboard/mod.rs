//! One on-screen keyboard with four ways in: gaze, glances, a scanning switch, and the muscles' pointer.

mod advice;
mod aside;
mod choosing;
mod draft;
mod dwell;
mod halves;
mod keys;
mod layout;
mod pages;
mod practice;
mod scan;
mod setup;
mod typing;

pub(crate) use advice::are_clear;
pub use advice::{Reason, recommend};
pub use keys::{Button, Command, Key};
pub use pages::typable;
pub use practice::{Practice, Result};
pub use setup::{KeyboardSetup, Order, Switch, Way};
pub use typing::{Errand, Focus, Keyboard};
