//! The recent past of the channel that rises as the lid shuts. A sample is found by its age: 0 is
//! the newest.

use std::ops::Range;

use super::history::History;
use super::noise::{Noise, NoiseConfig, rounding_noise};
use crate::math::{larger, quantile, quantile_rank, samples_in};

/// How much is kept. Chosen as longer than the longest closure with its flanks.
const KEPT_S: f64 = 6.0;
/// The mean over this long keeps a quick blink, and removes most muscle noise and alpha waves.
/// Tuned.
const MEAN_S: f64 = 0.07;
/// Noise is the change over this long. Chosen as about a blink's rise.
const NOISE_LAG_S: f64 = 0.15;
/// The level at which the eye has rested lately is a quantile over this long. Tuned.
const LATELY_S: f64 = 2.5;
/// That quantile is a low one, since blinks lift the level. Tuned.
const LATELY_SHARE: f64 = 0.4;
/// The quantile for the highest rest. Blinks take up less than the rest of the time. Tuned.
const HIGH_SHARE: f64 = 0.75;

/// One sample along the lid's axis.
#[derive(Clone, Copy)]
pub(super) struct LidSample {
    /// Smoothed, with the coupling undone.
    pub level: f64,
    /// The mean of the levels around it.
    pub mean: f64,
    /// The other channel.
    pub side: f64,
}

/// A sample with what was known as it came.
#[derive(Clone, Copy)]
pub(super) struct LidReading {
    sample: LidSample,
    noise: f64,
    time_s: f64,
}

impl LidReading {
    /// With a `sign` of −1, what the same signal would give with its leads swapped.
    pub fn times(mut self, sign: f64) -> Self {
        self.sample.level *= sign;
        self.sample.mean *= sign;
        self
    }
}

#[derive(Clone, Copy)]
struct LidInput {
    level: f64,
    side: f64,
}

/// Averages the level and measures its noise. One serves the traces of both polarities.
#[derive(Clone)]
pub(super) struct LidMeter {
    /// The latest input. A reading is of the middle one, which is this old in samples and in
    /// seconds.
    inputs: History<LidInput>,
    middle: usize,
    delay_s: f64,
    /// The weight of each input in a mean.
    weight: f64,
    /// The means of the last [`NOISE_LAG_S`], which is `lag` samples.
    means: History<f64>,
    lag: usize,
    noise: Noise,
}

impl LidMeter {
    /// For levels that come `step_s` apart.
    pub fn new(step_s: f64) -> Self {
        let middle = (MEAN_S / 2.0 / step_s) as usize;
        let lag = samples_in(NOISE_LAG_S, 1.0 / step_s);
        Self {
            inputs: History::new(2 * middle + 1),
            middle,
            delay_s: middle as f64 * step_s,
            weight: 1.0 / (2 * middle + 1) as f64,
            means: History::new(lag + 1),
            lag,
            noise: Noise::new(step_s, NoiseConfig::STEADY),
        }
    }

    /// `least_noise` is what the converter's steps amount to.
    #[inline(always)]
    pub fn step(&mut self, level: f64, side: f64, least_noise: f64, now_s: f64) -> LidReading {
        self.inputs.push_padded(LidInput { level, side });
        let inputs = &*self.inputs;
        let mean = inputs.iter().rev().map(|input| input.level).sum::<f64>() * self.weight;
        self.means.push_padded(mean);
        let noise = self.noise.step(mean - self.means.at(self.lag));
        LidReading {
            sample: LidSample {
                level: inputs[self.middle].level,
                mean,
                side: inputs[self.middle].side,
            },
            noise: larger(noise, larger(least_noise, rounding_noise(level))),
            time_s: now_s - self.delay_s,
        }
    }
}

/// The last [`KEPT_S`] of readings, with the measures that blinks are judged by.
#[derive(Clone)]
pub(super) struct LidTrace {
    /// The time between samples.
    pub step_s: f64,
    rate_hz: f64,
    samples: History<LidSample>,
    /// The standard deviation of the mean's resting change.
    pub noise: f64,
    /// The time of the newest sample.
    pub now_s: f64,
}

impl LidTrace {
    /// For readings that come `step_s` apart.
    pub fn new(step_s: f64) -> Self {
        let rate_hz = 1.0 / step_s;
        Self {
            step_s,
            rate_hz,
            samples: History::new(samples_in(KEPT_S, rate_hz)),
            noise: f64::INFINITY,
            now_s: 0.0,
        }
    }

    /// Takes the next reading.
    #[inline]
    pub fn push(&mut self, reading: LidReading) {
        self.samples.push_padded(reading.sample);
        self.noise = reading.noise;
        self.now_s = reading.time_s;
    }

    /// How many samples some time lasts, and at least one.
    pub fn count(&self, seconds: f64) -> usize {
        samples_in(seconds, self.rate_hz)
    }

    /// How long some samples last.
    pub fn seconds(&self, count: usize) -> f64 {
        count as f64 * self.step_s
    }

    /// The sample of some age, or the oldest that is kept. There must be one.
    #[inline]
    pub fn at(&self, age: usize) -> LidSample {
        self.samples.at(age)
    }

    /// The samples of some ages, as far back as they are kept.
    pub fn between(&self, ages: Range<usize>) -> &[LidSample] {
        let end = ages.end.min(self.samples.len());
        &self.samples[ages.start.min(end)..end]
    }

    /// The least age at which `value` is greatest.
    pub fn age_of_most(&self, ages: Range<usize>, value: impl Fn(LidSample) -> f64) -> usize {
        let mut best = ages.start;
        let mut most = f64::NEG_INFINITY;
        for (age, &sample) in (ages.start..).zip(self.between(ages)) {
            let here = value(sample);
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
            match (a > threshold, b > threshold) {
                (true, true) => 1.0,
                (false, false) => 0.0,
                _ => (a.max(b) - threshold) / (a - b).abs(),
            }
        };
        ages.map(share_above).sum::<f64>() * self.step_s
    }

    /// The fastest rise of the level in units a second, or with a `sign` of -1 the fastest fall.
    pub fn top_speed(&self, ages: Range<usize>, sign: f64) -> f64 {
        let change = |age: usize| sign * (self.at(age).level - self.at(age + 2).level);
        ages.map(change).fold(0.0, larger) / self.seconds(2)
    }

    /// The age at which a rise from `foot` to `top` was last below a threshold.
    pub fn last_below(&self, top: usize, foot: usize, threshold: f64) -> usize {
        (top..foot)
            .find(|&age| self.at(age).level < threshold)
            .unwrap_or(foot)
    }

    /// The age at which such a rise began: a line through a fifth and a half of its height, since
    /// its foot is vague.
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

    /// Whether that resting level is more than `margin` above `base`. Counting is quicker than
    /// finding the level.
    pub fn rested_above(&self, from: usize, to: usize, base: f64, margin: f64) -> bool {
        let means = self.recent_means(from, to);
        let count = means.len();
        let above = means.filter(|mean| mean - base > margin).count();
        count - above <= quantile_rank(count, LATELY_SHARE)
    }

    fn recent_quantile(&self, from: usize, to: usize, share: f64) -> f64 {
        quantile(&mut self.recent_means(from, to).collect::<Vec<_>>(), share)
    }

    /// Neighbouring means are much alike, so every fourth is enough.
    fn recent_means(&self, from: usize, to: usize) -> impl ExactSizeIterator<Item = f64> {
        let last = to.clamp(from, from + self.count(LATELY_S));
        let kept = self.between(from..last + 1);
        kept.iter().step_by(4).map(|sample| sample.mean)
    }
}
