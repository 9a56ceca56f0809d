//! Typing and pointing in other programs, with no I/O of its own.
//!
//! The keyboard emits [`Action`]s, and one of two routes carries them: [`ServeLink`] to `oculab serve`, or
//! [`Ch9329`] to a cable that is a USB keyboard and mouse.

mod action;
mod ch9329;
mod frame;
mod held;
mod hid;
mod key_layout;
mod queue;
mod route;
mod serve_link;

pub use action::{Action, MouseButton, SystemKey};
pub use ch9329::{CableSetup, Ch9329};
pub use frame::ChipError;
pub use held::Held;
pub use hid::PointerMode;
pub use key_layout::KeyLayout;
pub use route::{RouteError, RouteState};
pub use serve_link::{MAX_MESSAGE_BYTES, Reply, SOCKET_PATH, ServeLink, TOKEN_MARK};
