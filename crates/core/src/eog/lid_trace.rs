//! The recent past of the channel that rises as the lid shuts. A sample is found by its age: 0 is the newest.

use std::collections::VecDeque;
use std::ops::Range;

use super::noise::{Noise, NoiseConfig};
use crate::math::{quantile, samples_in};

/// Longer than the longest closure with its flanks.
const KEPT_S: f64 = 6.0;
/// The mean over this long keeps a quick blink, and removes most muscle noise and alpha waves.
const MEAN_S: f64 = 0.07;
/// Noise is the change over about a blink's rise.
const NOISE_LAG_S: f64 = 0.15;
/// The level at which the eye has rested lately is a low quantile over this long, since blinks lift it.
const LATELY_S: f64 = 2.5;
const LATELY_SHARE: f64 = 0.4;
/// Blinks take up less than the rest of the time.
const HIGH_SHARE: f64 = 0.75;

#[derive(Clone, Copy)]
pub(super) struct LidSample {
    pub level: f64,
    /// The mean of the levels around it.
    pub mean: f64,
    /// The other channel.
    pub side: f64,
}

#[derive(Clone)]
pub(super) struct LidTrace {
    pub step_s: f64,
    /// The latest input, of which the newest sample is the middle.
    window: VecDeque<LidSample>,
    samples: VecDeque<LidSample>,
    meter: Noise,
    /// The standard deviation of the mean's resting change.
    pub noise: f64,
    /// The time of the newest sample.
    pub now_s: f64,
}

impl LidTrace {
    pub fn new(step_s: f64) -> Self {
        Self {
            step_s,
            window: VecDeque::new(),
            samples: VecDeque::new(),
            meter: Noise::new(step_s, NoiseConfig::STEADY),
            noise: f64::INFINITY,
            now_s: 0.0,
        }
    }

    /// `least_noise` is what the converter's steps amount to.
    pub fn push(&mut self, level: f64, side: f64, least_noise: f64, now_s: f64) {
        let half = (MEAN_S / 2.0 / self.step_s) as usize;
        let input = LidSample {
            level,
            mean: level,
            side,
        };
        self.window.push_front(input);
        self.window.resize(2 * half + 1, input);
        let mean =
            self.window.iter().map(|sample| sample.level).sum::<f64>() / self.window.len() as f64;
        let sample = LidSample {
            mean,
            ..self.window[half]
        };
        // Before its start, the signal is taken to have rested.
        self.samples.push_front(sample);
        self.samples.resize(self.count(KEPT_S), sample);
        let change = mean - self.at(self.count(NOISE_LAG_S)).mean;
        self.noise = self
            .meter
            .step(change)
            .max(least_noise)
            .max(1e-9 * level.abs());
        self.now_s = now_s - half as f64 * self.step_s;
    }

    pub fn count(&self, seconds: f64) -> usize {
        samples_in(seconds, 1.0 / self.step_s)
    }

    pub fn seconds(&self, count: usize) -> f64 {
        count as f64 * self.step_s
    }

    pub fn at(&self, age: usize) -> LidSample {
        self.samples[age.min(self.samples.len() - 1)]
    }

    /// The age at which `value` is greatest.
    pub fn age_of_most(&self, ages: Range<usize>, value: impl Fn(LidSample) -> f64) -> usize {
        let mut best = ages.start;
        let mut most = f64::NEG_INFINITY;
        for age in ages {
            let here = value(self.at(age));
            if here > most {
                best = age;
                most = here;
            }
        }
        best
    }

    /// How long the level was above a threshold.
    pub fn time_above(&self, ages: Range<usize>, threshold: f64) -> f64 {
        let share_above = |age: usize| {
            let (a, b) = (self.at(age).level, self.at(age + 1).level);
            if a == b {
                f64::from(a > threshold)
            } else {
                ((a.max(b) - threshold) / (a - b).abs()).clamp(0.0, 1.0)
            }
        };
        ages.map(share_above).sum::<f64>() * self.step_s
    }

    /// The fastest rise of the level in units a second, or with a `sign` of -1 the fastest fall.
    pub fn top_speed(&self, ages: Range<usize>, sign: f64) -> f64 {
        let change = |age: usize| sign * (self.at(age).level - self.at(age + 2).level);
        ages.map(change).fold(0.0, f64::max) / self.seconds(2)
    }

    /// The age at which a rise from `foot` to `top` was last below a threshold.
    pub fn last_below(&self, top: usize, foot: usize, threshold: f64) -> usize {
        (top..foot)
            .find(|&age| self.at(age).level < threshold)
            .unwrap_or(foot)
    }

    /// The age at which such a rise began: a line through a fifth and a half of its height, since its foot is vague.
    pub fn onset(&self, top: usize, foot: usize, base: f64, height: f64) -> usize {
        let [fifth, half] =
            [0.2, 0.5].map(|share| self.last_below(top, foot, base + share * height));
        foot.min(fifth + (fifth - half) / 2)
    }

    /// Where the eye rested before the age `from`, looking back no further than `to`.
    pub fn resting_level(&self, from: usize, to: usize) -> f64 {
        self.recent_quantile(from, to, LATELY_SHARE)
    }

    /// The highest that the eye rested in that time.
    pub fn high_level(&self, from: usize, to: usize) -> f64 {
        self.recent_quantile(from, to, HIGH_SHARE)
    }

    fn recent_quantile(&self, from: usize, to: usize, share: f64) -> f64 {
        let ages = from..=to.clamp(from, from + self.count(LATELY_S));
        quantile(
            &mut ages
                .step_by(4)
                .map(|age| self.at(age).mean)
                .collect::<Vec<_>>(),
            share,
        )
    }
}
