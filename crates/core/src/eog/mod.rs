//! What the eyes do, from one or two channels of EOG.
//!
//! A [`Detector`] finds blinks and saccades. [`Glances`] makes commands of them, and a [`Tracker`]
//! a point on the screen. All of it is causal, and scales itself to the signal's own noise.
//!
//! # Terms
//!
//! - A *stroke* is a quick move of the signal: a saccade, or a flank of a blink.
//! - A *hill* is a rise and fall that might be a blink, and a *hold* one with a wait between.
//! - The *coupling* is the amplifier's response to slow signals, and *droop* a held level's decay.
//! - A *lid* is the direction in which the two channels move as the eye shuts.
//!
//! # Where the methods and constants come from
//!
//! A file names the publication that it follows, if there is one. A constant marked *tuned* is a
//! threshold of a method that was adjusted against the recordings that `docs/figures.md` lists, and
//! may suit other people less. One marked *chosen* was set by judgement. Neither has an outside
//! source.

mod blink_model;
mod blink_unit;
mod blink_weights;
mod blinks;
mod calibration;
mod closure;
mod coupling;
mod coupling_estimator;
mod decimator;
mod detector;
mod detrender;
mod event;
mod excursion;
mod faint_steps;
mod fixations;
mod glance_calibration;
mod glances;
mod hill_examples;
mod hills;
mod history;
mod holds;
mod lid_shadow;
mod lid_trace;
mod lift;
mod motion;
mod noise;
mod offset_posterior;
mod polarity;
mod recent;
pub mod report;
mod restorer;
mod saccade_fit;
mod saccade_kalman;
mod saccade_sum;
mod saccades;
mod sliding_quantile;
mod smoother;
mod summed_path;
mod survey;
mod switch;
mod switch_limits;
mod tracker;

pub use calibration::{EogCalibrationError, GazeCalibration, Landing};
pub use closure::ClosureEstimator;
pub use coupling::Coupling;
pub use detector::{Detector, EogSample, UPRIGHT};
pub use event::{Event, EventKind};
pub use fixations::{Fixation, Fixations, Interval};
pub use glance_calibration::GlanceCalibration;
pub use glances::Glances;
pub use hill_examples::{HillExample, hill_examples};
pub use switch::SwitchCalibration;
pub use tracker::Tracker;

/// Below this a saccade falls between samples. Chosen.
pub const LOWEST_RATE_HZ: f64 = 20.0;

/// Horizontal and vertical.
pub type Pair = [f64; 2];

fn plus(a: Pair, b: Pair) -> Pair {
    [a[0] + b[0], a[1] + b[1]]
}

fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}

fn times(a: Pair, factor: f64) -> Pair {
    [a[0] * factor, a[1] * factor]
}

fn dot(a: Pair, b: Pair) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn length(a: Pair) -> f64 {
    dot(a, a).sqrt()
}

/// A quick test, with no division, that `length(over(a, unit))` is at most `limit`. It may fail
/// where that is only just so.
fn is_well_within(a: Pair, unit: Pair, limit: f64) -> bool {
    // Chosen just under 1/√2.
    const EACH_SHARE: f64 = 0.7;
    (0..2).all(|k| a[k].abs() <= EACH_SHARE * limit * unit[k])
}

/// `a` in units of `unit`. A channel that is absent or flat counts for nothing.
fn over(a: Pair, unit: Pair) -> Pair {
    let part = |k: usize| if unit[k] > 0.0 { a[k] / unit[k] } else { 0.0 };
    [part(0), part(1)]
}
