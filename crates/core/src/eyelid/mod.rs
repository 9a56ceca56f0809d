//! Eyelid position from the EMG of the muscle that shuts it, after Spanish patent application ES 2 331 504 A1.

mod estimator;
mod mechanics;
mod scale;

pub use estimator::{Estimator, LOWEST_RATE_HZ, Stages};
