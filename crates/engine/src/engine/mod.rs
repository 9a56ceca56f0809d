//! One source and its pipeline, behind messages.

mod board;
mod health;
mod keyboard;
mod playback;
mod recorder;
mod reporting;
mod simulator;
mod state;

pub use state::Engine;
