//! A pointer moved by muscles: as published, from third-order cumulants, and by learnt patterns.
//!
//! A [`Meter`] turns samples into a [`Reading`] of each muscle every 20 ms. [`Effort`] makes a switch of one
//! muscle's readings. A [`Pointer`] needs a [`GestureCalibration`], which is fitted to a person who followed
//! cues.

mod calibration;
mod classifier;
mod cumulant;
mod cursor;
mod effort;
mod exercise;
mod meter;
mod motion;
mod patterns;
mod published;
mod sensor;

pub use calibration::{GestureCalibration, GestureError};
pub use cumulant::{Cumulant, lagged};
pub use cursor::Pointer;
pub use effort::Effort;
pub use exercise::{Exercise, Score};
pub use meter::{LOWEST_RATE_HZ, Meter, Reading, STEP_S};
pub use motion::{Method, PointerMotion, PointerSetup};
pub use sensor::{OutputRecogniser, recognise_output};
