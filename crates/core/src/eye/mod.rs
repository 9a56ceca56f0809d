//! What the eyes do, from one or two channels of EOG.
//!
//! A [`Detector`] finds blinks and saccades. [`Glances`] makes commands of them, and a [`Tracker`] a point on the
//! screen. All of it is causal, and scales itself to the signal's own noise.

mod anchor;
mod blinks;
mod calibration;
mod detector;
mod event;
mod excursion;
mod glances;
mod kicks;
mod motion;
pub mod report;
mod smoother;
mod steps;
mod tracker;
mod usual;

pub use calibration::{Calibration, CalibrationError, Landing};
pub use detector::{Detector, Moment, UPRIGHT};
pub use event::{Event, EventKind};
pub use glances::{GlanceCalibration, Glances};
pub use steps::Habit;
pub use tracker::Tracker;

/// Below this a saccade falls between samples.
pub const LOWEST_RATE_HZ: f64 = 20.0;

/// Horizontal and vertical.
pub type Pair = [f64; 2];

fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Pair, b: Pair) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn length(a: Pair) -> f64 {
    dot(a, a).sqrt()
}

/// `a` in units of `unit`. A channel that is absent or flat counts for nothing.
fn over(a: Pair, unit: Pair) -> Pair {
    [0, 1].map(|k| if unit[k] > 0.0 { a[k] / unit[k] } else { 0.0 })
}
