//! The page's side of its Workers: starts them, sends commands, and turns events into signals.

mod cable;
mod engines;
mod mirror;
mod script;
mod worker;

pub use cable::CableDriver;
pub use engines::{Engines, FileEngine, Slot};
pub use script::Script;
pub use worker::{Finished, News};
