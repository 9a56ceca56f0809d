//! The eyelid's position from vertical EOG, for boards with no electrode on the lid's muscle.
//!
//! The lid slides over the charged eye, so the signal rises with it. A large look up does the same,
//! and shows as a brief part closure.

use super::{Detector, SwitchCalibration, UPRIGHT};

/// Follows how far the eye is shut, from one raw vertical channel.
#[derive(Clone)]
pub struct ClosureEstimator {
    detector: Detector,
    closure: f64,
}

impl ClosureEstimator {
    /// It finds the polarity itself, and takes only the amplifier's response from a calibration.
    pub fn new(rate_hz: f64, switch: Option<&SwitchCalibration>) -> Self {
        let mut detector = Detector::new(rate_hz, UPRIGHT);
        if let Some(switch) = switch {
            detector.fix_coupling(switch.coupling);
        }
        Self {
            detector,
            closure: 0.0,
        }
    }

    /// Takes an unfiltered sample. Returns 0 for an open eye, 1 for a shut one, and NaN while the
    /// signal is lost.
    pub fn step(&mut self, vertical: f64) -> f64 {
        if self.detector.step([0.0, vertical]).is_some() {
            self.closure = self.detector.closure();
        }
        self.closure
    }
}
