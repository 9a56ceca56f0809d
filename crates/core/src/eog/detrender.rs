//! Takes the drift out of both channels' changes, and measures their noise.
//!
//! `residual = change − median(latest changes)`. Movements are too brief to shift a median, and drift is not.

use super::Pair;
use super::noise::{Noise, NoiseConfig, rounding_noise};
use crate::math::{RunningMedian, larger, samples_in};

/// A change less its drift.
#[derive(Clone, Copy)]
pub(super) struct Residual<T> {
    pub change: T,
    /// Its standard deviation while the eye rests.
    pub noise: T,
}

#[derive(Clone)]
struct Channel {
    drift: RunningMedian,
    noise: Noise,
    /// Whether every change so far was 0.
    is_absent: bool,
}

#[derive(Clone)]
pub(super) struct Detrender {
    channels: [Channel; 2],
}

impl Detrender {
    /// The drift is the median over `drift_s`.
    pub fn new(step_s: f64, drift_s: f64, noise: NoiseConfig) -> Self {
        let channel = Channel {
            drift: RunningMedian::new(samples_in(drift_s, 1.0 / step_s)),
            noise: Noise::new(step_s, noise),
            is_absent: true,
        };
        Self {
            channels: [channel.clone(), channel],
        }
    }

    /// Whether it has seen enough to know the drift.
    pub fn is_warm(&self) -> bool {
        self.channels[0].drift.is_full()
    }

    /// Takes the change that led to `level`.
    #[inline(always)]
    pub fn step(&mut self, change: Pair, level: Pair) -> Residual<Pair> {
        let horizontal = self.channels[0].step(change[0], level[0]);
        let vertical = self.channels[1].step(change[1], level[1]);
        Residual {
            change: [horizontal.change, vertical.change],
            noise: [horizontal.noise, vertical.noise],
        }
    }
}

impl Channel {
    #[inline(always)]
    fn step(&mut self, change: f64, level: f64) -> Residual<f64> {
        let least_noise = rounding_noise(level);
        if self.is_absent {
            self.is_absent = change == 0.0;
            if self.is_absent && self.drift.is_full() {
                return Residual {
                    change,
                    noise: least_noise,
                };
            }
        }
        let change = change - self.drift.step(change);
        Residual {
            change,
            noise: larger(self.noise.step(change), least_noise),
        }
    }
}
