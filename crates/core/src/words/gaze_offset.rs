//! The gaze's error on a keyboard, as a Kalman filter follows it from one look to the next. All sizes are in keys.
//!
//! Along each axis, a look at a key is seen at `key + offset + jitter`. The jitter is new at each look, and the offset is
//! shared between neighbouring looks:
//!
//! ```text
//! offset ← PERSISTENCE · offset + noise,   with the noise such that the offset's variance settles at OFFSET_VARIANCE
//! ```
//!
//! The constants are read off the variance and the autocorrelation of the gaze's errors, for three of the five people in
//! the recordings of `targets`, on keys of 5° by 6°.

use crate::screen::Point;

const PERSISTENCE: f64 = 0.88;
/// Across, and up and down.
const OFFSET_VARIANCE: [f64; 2] = [0.4, 0.22];
const JITTER_VARIANCE: f64 = 0.06;
/// Of the Student's t distribution that a miss follows. Real errors have longer tails than a Gaussian's.
const DEGREES_OF_FREEDOM: f64 = 6.0;

/// What is believed of the offset before the next look.
#[derive(Clone, Copy, Debug)]
pub(super) struct GazeOffset {
    mean: [f64; 2],
    variance: [f64; 2],
}

impl Default for GazeOffset {
    fn default() -> Self {
        Self {
            mean: [0.0; 2],
            variance: OFFSET_VARIANCE,
        }
    }
}

/// Minus the logarithm of a density, with that of a look which could not fit better taken as 0.
pub(super) fn cost_of_density(density: f64) -> f64 {
    -(density * std::f64::consts::TAU * JITTER_VARIANCE).ln()
}

impl GazeOffset {
    /// The belief one look later, if that look told nothing.
    pub fn aged(mut self) -> Self {
        let kept = PERSISTENCE * PERSISTENCE;
        for (k, settled) in OFFSET_VARIANCE.into_iter().enumerate() {
            self.mean[k] *= PERSISTENCE;
            self.variance[k] = kept * self.variance[k] + (1.0 - kept) * settled;
        }
        self
    }

    /// Takes in that a look at `key` was seen at `seen`, and returns its cost, as [`cost_of_density`] measures it.
    pub fn observe(&mut self, key: Point, seen: Point) -> f64 {
        let miss = [seen.x - key.x - self.mean[0], seen.y - key.y - self.mean[1]];
        let spread = self.variance.map(|variance| variance + JITTER_VARIANCE);
        let distance_squared = miss[0] * miss[0] / spread[0] + miss[1] * miss[1] / spread[1];
        for k in 0..2 {
            let gain = self.variance[k] / spread[k];
            self.mean[k] += gain * miss[k];
            self.variance[k] *= 1.0 - gain;
        }
        *self = self.aged();
        let width = (spread[0] * spread[1]).sqrt() / JITTER_VARIANCE;
        width.ln()
            + (DEGREES_OF_FREEDOM / 2.0 + 1.0) * (distance_squared / DEGREES_OF_FREEDOM).ln_1p()
    }
}
