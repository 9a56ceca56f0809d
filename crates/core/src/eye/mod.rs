//! Gaze from two channels of EOG.

mod calibration;
mod gaze;
mod smoother;
mod tracker;

pub use calibration::{Calibration, CalibrationError, Cue};
pub use gaze::{Dot, Gaze};
