//! From a serial port's bytes to frames of samples.
//!
//! A [`Link`] finds the baud rate and protocol of a live board; [`decode`] does the same for saved bytes.

mod capture;
mod chords;
mod connection;
mod dspic;
mod framer;
mod lines;
mod plotter;
mod protocol;
mod rate;
mod search;

pub use capture::{CaptureError, CaptureOptions, decode};
pub use chords::{SIMULATOR_NAME, SIMULATOR_UV_PER_COUNT, chords_frame};
pub use connection::{Link, Phase, Request};
pub use protocol::{Board, Decoded, Protocol};
pub use search::{BAUDS, Choice, Diagnosis};
