//! How much a signal changes while the eye rests. Every threshold is a multiple of this.
//!
//! The eye rests most of the time, so a low quantile of the changes' sizes is the noise's, whatever
//! else happens. For Gaussian noise and the quantile `p`,
//!
//! ```text
//! σ = quantile(|change|, p) / Φ⁻¹((1 + p) / 2)
//! ```
//!
//! With `p = ½` that is the usual estimate from the median absolute deviation.

use super::history::History;
use super::sliding_quantile::SlidingQuantile;
use crate::math::{larger, samples_in};

/// The first estimate comes after this long. Chosen.
const WARM_UP_S: f64 = 0.4;
/// Later ones are at least this far apart. Chosen.
const UPDATE_S: f64 = 0.2;
/// The quietest changes of so short a while follow a sudden rise in noise, as when a muscle tenses.
/// Tuned.
const RECENT_S: f64 = 1.5;
/// Those quietest changes. Tuned: Gaussian noise has 0.19 deviations here, so in steady noise this
/// estimate stays below the other.
const RECENT: Quantile = Quantile {
    share: 0.15,
    deviations: 0.27,
};
/// In a signal with no noise, the noise is taken to be this share of its movements. Tuned.
const LEAST_SHARE: f64 = 0.009;
/// Those movements are measured by the peaks of blocks this long. Chosen.
const BLOCK_S: f64 = 2.0;
/// How many blocks are remembered. Chosen.
const BLOCKS: usize = 10;
/// How many of the highest peaks are passed over, so that a knock on an electrode is no such
/// movement. Chosen.
const BLOCK_RANK: usize = 2;
/// Any change counts as one for about this long. Chosen.
const AFTERMATH_S: f64 = 0.4;

/// The least noise at a level. Rounding leaves a trace of any DC level, which on a flat line is all
/// there is. The share is chosen, well above that trace.
pub(super) fn rounding_noise(level: f64) -> f64 {
    1e-9 * level.abs()
}

/// A quantile of the changes' sizes, and how many standard deviations of noise it stands for.
#[derive(Clone, Copy)]
struct Quantile {
    share: f64,
    deviations: f64,
}

/// Which quantile is taken, and over how long.
#[derive(Clone, Copy)]
pub(super) struct NoiseConfig {
    memory_s: f64,
    quantile: Quantile,
    follows_rises: bool,
}

impl NoiseConfig {
    /// For changes over a few hundredths of a second, few of which fall in a movement. Its memory
    /// is tuned.
    pub const QUICK: Self = Self {
        memory_s: 4.0,
        quantile: Quantile {
            share: 0.5,
            deviations: 0.674,
        },
        follows_rises: true,
    };
    /// For slower changes, of which frequent blinks or saccades can spoil more than half. Its
    /// memory and share are tuned.
    pub const STEADY: Self = Self {
        memory_s: 12.0,
        quantile: Quantile {
            share: 0.3,
            deviations: 0.385,
        },
        follows_rises: false,
    };
}

/// The running estimate for one series of changes.
#[derive(Clone)]
pub(super) struct Noise {
    step_s: f64,
    /// The sizes since the last update.
    fresh: Vec<f64>,
    sizes: SlidingQuantile,
    /// How many standard deviations the quantile of `sizes` stands for.
    deviations: f64,
    /// The sizes of the last [`RECENT_S`], if rises are followed.
    recent: Option<SlidingQuantile>,
    /// The fewest samples from one update to the next, and how many the next waits for.
    update_every: usize,
    update_after: usize,
    deviation: f64,
    block_s: f64,
    block_peak: f64,
    block_peaks: History<f64>,
    usual_peak: f64,
    fading_peak: f64,
    /// The share of `fading_peak` that outlasts a sample.
    peak_kept: f64,
}

impl Noise {
    /// For changes that come `step_s` apart.
    pub fn new(step_s: f64, config: NoiseConfig) -> Self {
        let count = |seconds| samples_in(seconds, 1.0 / step_s);
        Self {
            step_s,
            fresh: Vec::new(),
            sizes: SlidingQuantile::new(count(config.memory_s), config.quantile.share),
            deviations: config.quantile.deviations,
            recent: config
                .follows_rises
                .then(|| SlidingQuantile::new(count(RECENT_S), RECENT.share)),
            update_every: count(UPDATE_S),
            update_after: count(WARM_UP_S),
            deviation: f64::INFINITY,
            block_s: 0.0,
            block_peak: 0.0,
            block_peaks: History::new(BLOCKS),
            usual_peak: 0.0,
            fading_peak: 0.0,
            peak_kept: 1.0 - step_s / AFTERMATH_S,
        }
    }

    /// Returns the standard deviation of a resting change, which is infinite until enough has been
    /// seen.
    #[inline]
    pub fn step(&mut self, change: f64) -> f64 {
        let size = change.abs();
        self.fresh.push(size);
        self.fading_peak = larger(size, self.fading_peak * self.peak_kept);
        self.block_peak = larger(size, self.block_peak);
        self.block_s += self.step_s;
        if self.block_s >= BLOCK_S {
            self.end_block();
        }
        if self.fresh.len() == self.update_after {
            self.update();
        }
        let least = LEAST_SHARE * larger(self.usual_peak, self.fading_peak);
        larger(self.deviation, least)
    }

    #[cold]
    fn end_block(&mut self) {
        self.block_s = 0.0;
        self.block_peaks.push(std::mem::take(&mut self.block_peak));
        let mut peaks = [0.0; BLOCKS];
        peaks[..self.block_peaks.len()].copy_from_slice(&self.block_peaks);
        peaks.sort_unstable_by(|a, b| b.total_cmp(a));
        self.usual_peak = peaks[BLOCK_RANK];
    }

    #[cold]
    fn update(&mut self) {
        self.sizes.extend(&self.fresh);
        if let Some(recent) = &mut self.recent {
            recent.extend(&self.fresh);
        }
        self.fresh.clear();
        // The longer the history, the less one more sample can change.
        self.update_after = self.update_every.max(self.sizes.len() / 20);
        // An absent channel has nothing to rank.
        if self.fading_peak == 0.0 {
            self.deviation = 0.0;
            return;
        }
        self.deviation = self.sizes.quantile() / self.deviations;
        if let Some(recent) = &mut self.recent {
            self.deviation = self.deviation.max(recent.quantile() / RECENT.deviations);
        }
    }
}
