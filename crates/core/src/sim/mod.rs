//! A simulated person wired to a simulated board.
//!
//! It speaks Chords over the same [`Link`](crate::link::Link) as a real board. What it knows of the true gaze
//! and lid is for display and tests: estimates come from its bytes alone.

mod amplifier;
mod board;
mod body;
mod demo;
mod dice;
mod example;
mod eye;
mod front_end;
mod muscle;
mod offset_board;
mod params;
mod trial;
mod typist;

pub use board::Simulator;
pub use body::Truth;
pub use demo::{Demo, plug_in};
pub use example::{lid_example, slow_example};
pub use front_end::FrontEnd;
pub use offset_board::{DriftComparison, OffsetRig};
pub use params::{Knob, Params};
pub use trial::{KEYS, Trial};

pub const RATE_HZ: f64 = 1000.0;
const STEP_S: f64 = 1.0 / RATE_HZ;
const CHANNELS: usize = 6;
