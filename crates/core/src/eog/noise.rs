//! How much a signal changes while the eye rests. Every threshold is a multiple of this.
//!
//! The eye rests most of the time, so a low quantile of the changes' sizes is the noise's, whatever else happens.

use std::collections::VecDeque;

use crate::math::samples_in;

const WARM_UP_S: f64 = 0.4;
const UPDATE_S: f64 = 0.2;
/// The quietest changes of so short a while follow a sudden rise in noise, as when a muscle tenses.
const RECENT_S: f64 = 1.5;
const RECENT: Quantile = Quantile {
    share: 0.15,
    deviations: 0.27,
};
/// In a signal with no noise, the noise is taken to be this share of its movements.
const LEAST_SHARE: f64 = 0.009;
/// Those movements are the third largest of ten blocks, so that a knock on an electrode is not one of them.
const BLOCK_S: f64 = 2.0;
const BLOCKS: usize = 10;
const BLOCK_RANK: usize = 2;
/// Any change counts as one for about this long.
const AFTERMATH_S: f64 = 0.4;

/// A quantile of the changes' sizes, and how many standard deviations of noise it stands for.
#[derive(Clone, Copy)]
struct Quantile {
    share: f64,
    deviations: f64,
}

#[derive(Clone, Copy)]
pub(super) struct NoiseConfig {
    memory_s: f64,
    quantile: Quantile,
    follows_rises: bool,
}

impl NoiseConfig {
    /// For changes over a few hundredths of a second, few of which fall in a movement.
    pub const QUICK: Self = Self {
        memory_s: 4.0,
        quantile: Quantile {
            share: 0.5,
            deviations: 0.674,
        },
        follows_rises: true,
    };
    /// For slower changes, of which frequent blinks or saccades can spoil more than half.
    pub const STEADY: Self = Self {
        memory_s: 12.0,
        quantile: Quantile {
            share: 0.3,
            deviations: 0.385,
        },
        follows_rises: false,
    };
}

#[derive(Clone)]
pub(super) struct Noise {
    config: NoiseConfig,
    step_s: f64,
    /// Newest first, as bits, which rank as the sizes do and compare faster.
    sizes: VecDeque<u64>,
    scratch: Vec<u64>,
    until_update: usize,
    deviation: f64,
    block_s: f64,
    block_peak: f64,
    block_peaks: VecDeque<f64>,
    usual_peak: f64,
    fading_peak: f64,
}

impl Noise {
    pub fn new(step_s: f64, config: NoiseConfig) -> Self {
        Self {
            config,
            step_s,
            sizes: VecDeque::new(),
            scratch: Vec::new(),
            until_update: samples_in(WARM_UP_S, 1.0 / step_s),
            deviation: f64::INFINITY,
            block_s: 0.0,
            block_peak: 0.0,
            block_peaks: VecDeque::new(),
            usual_peak: 0.0,
            fading_peak: 0.0,
        }
    }

    /// Returns the standard deviation of a resting change, which is infinite until enough has been seen.
    pub fn step(&mut self, change: f64) -> f64 {
        self.sizes.push_front(change.abs().to_bits());
        self.follow_peaks(change.abs());
        self.until_update -= 1;
        if self.until_update == 0 {
            self.update();
        }
        self.deviation
            .max(LEAST_SHARE * self.usual_peak.max(self.fading_peak))
    }

    fn follow_peaks(&mut self, size: f64) {
        self.fading_peak = size.max(self.fading_peak * (1.0 - self.step_s / AFTERMATH_S));
        self.block_peak = size.max(self.block_peak);
        self.block_s += self.step_s;
        if self.block_s >= BLOCK_S {
            self.block_s = 0.0;
            self.block_peaks.truncate(BLOCKS - 1);
            self.block_peaks
                .push_front(std::mem::take(&mut self.block_peak));
            let mut peaks = Vec::from(self.block_peaks.clone());
            peaks.sort_unstable_by(|a, b| b.total_cmp(a));
            self.usual_peak = peaks.get(BLOCK_RANK).copied().unwrap_or(0.0);
        }
    }

    fn update(&mut self) {
        let rate_hz = 1.0 / self.step_s;
        self.sizes
            .truncate(samples_in(self.config.memory_s, rate_hz));
        // The longer the history, the less one more sample can change.
        self.until_update = samples_in(UPDATE_S, rate_hz).max(self.sizes.len() / 20);
        // An absent channel has nothing to sort.
        if self.fading_peak == 0.0 {
            self.deviation = 0.0;
            return;
        }
        self.scratch.clear();
        self.scratch.extend(&self.sizes);
        let recent = samples_in(RECENT_S, rate_hz).min(self.scratch.len());
        let risen = if self.config.follows_rises {
            RECENT.deviation_of(&mut self.scratch[..recent])
        } else {
            0.0
        };
        self.deviation = risen.max(self.config.quantile.deviation_of(&mut self.scratch));
    }
}

impl Quantile {
    /// There must be a size.
    fn deviation_of(self, sizes: &mut [u64]) -> f64 {
        let rank = ((sizes.len() - 1) as f64 * self.share).round() as usize;
        f64::from_bits(*sizes.select_nth_unstable(rank).1) / self.deviations
    }
}
