//! Takes the drift out of both channels' changes, and measures their noise.
//!
//! `residual = change − median(latest changes)`. Movements are too brief to shift a median, and
//! drift is not.

use super::Pair;
use super::decimator::Decimator;
use super::noise::{Noise, NoiseConfig, rounding_noise};
use crate::math::{RunningMedian, larger, samples_in};

/// Both channels' changes less their drift.
#[derive(Clone, Copy)]
pub(super) struct Residual {
    /// In the channels' units.
    pub change: Pair,
    /// Its standard deviation while the eye rests.
    pub noise: Pair,
}

#[derive(Clone)]
struct Channel {
    median: RunningMedian,
    meter: Noise,

    /// Whether every change so far was 0.
    is_absent: bool,
}

/// Skips the work for a channel that has never changed.
#[derive(Clone)]
pub(super) struct Detrender {
    channels: [Channel; 2],
    /// What the channels' median and meter last gave.
    drift: Pair,
    noise: Pair,
    stride: Decimator,
}

impl Channel {
    #[inline(always)]
    fn estimate(&mut self, change: f64, drift: &mut f64, noise: &mut f64) {
        self.is_absent &= change == 0.0;
        if self.is_absent && self.median.is_full() {
            return;
        }
        *drift = self.median.step(change);
        *noise = self.meter.step(change - *drift);
    }
}

impl Detrender {
    /// The drift is the median over `drift_s`. It and the noise are estimated from one change in
    /// `stride`.
    pub fn new(step_s: f64, stride: usize, drift_s: f64, noise: NoiseConfig) -> Self {
        let stride_s = stride as f64 * step_s;
        let channel = Channel {
            median: RunningMedian::new(samples_in(drift_s, 1.0 / stride_s)),
            meter: Noise::new(stride_s, noise),

            is_absent: true,
        };
        Self {
            channels: [channel.clone(), channel],
            drift: [0.0; 2],
            noise: [f64::INFINITY; 2],
            stride: Decimator::new(stride),
        }
    }

    /// Whether it has seen enough to know the drift.
    pub fn is_warm(&self) -> bool {
        self.channels[0].median.is_full()
    }

    /// Takes the change that led to `level`.
    #[inline(always)]
    pub fn step(&mut self, change: Pair, level: Pair) -> Residual {
        if self.stride.is_due() {
            self.estimate(change);
        }
        Residual {
            change: [0, 1].map(|k| change[k] - self.drift[k]),
            noise: [0, 1].map(|k| larger(self.noise[k], rounding_noise(level[k]))),
        }
    }

    #[inline(always)]
    fn estimate(&mut self, change: Pair) {
        let (mut drift, mut noise) = (self.drift, self.noise);
        let [horizontal, vertical] = &mut self.channels;
        horizontal.estimate(change[0], &mut drift[0], &mut noise[0]);
        vertical.estimate(change[1], &mut drift[1], &mut noise[1]);
        self.drift = drift;
        self.noise = noise;
    }
}
