//! Tells a sensor that puts out a muscle's level from one that puts out its raw wave.
//!
//! The signal is cut into blocks, each with its mean and its power above 25 Hz. Then, when a muscle works:
//!
//! - a raw wave gains fast power while its mean stays, or a blink's slow wave swings the mean to both sides of rest;
//! - a level rises from rest and returns, never goes under it, and gains little fast power.
//!
//! Every test is a ratio, so the unit and the offset do not matter. At rest the two cannot be told apart.
//!
//! The method is Oculab's own. A constant that quotes no measurement is assumed.

use std::collections::VecDeque;

use crate::clean::Despiker;
use crate::filter::{Band, Design, Family, Filter, Stage};
use crate::math::{quantile, samples_in};
use crate::signal::SensorOutput;

/// A whole number of cycles of either mains frequency, so that hum leaves the mean alone.
const BLOCK_S: f64 = 0.1;
/// A minute.
const KEPT_BLOCKS: usize = 600;
const FEWEST_BLOCKS: usize = 15;
const JUDGE_EVERY_BLOCKS: usize = 3;
/// An undershoot follows a peak within this many blocks, so newer peaks are not judged yet.
const UNDERSHOOT_BLOCKS: usize = 6;
/// A muscle tenses within this many blocks, and drift does not.
const RISE_BLOCKS: usize = 4;
const FAST_ABOVE_HZ: f64 = 25.0;
/// A burst has this many times the fast power of rest. Noise alone stays under 3.
const BURST_POWER: f64 = 6.0;
/// A rise is this many times the usual change from block to block. Recorded levels gave 49 or more, raw waves under 35.
const LEAST_RISE: f64 = 30.0;
/// Fast RMS as a share of the rise. Recorded levels gave at most 0.15, and raw waves on an arm 1.6 or more.
const MOST_RIPPLE: f64 = 0.25;
/// The fall under rest as a share of the rise. Recorded levels drifted by up to 0.16, and blinks undershot by 0.4.
const MOST_DRIFT: f64 = 0.15;
const LEAST_UNDERSHOOT: f64 = 0.35;

#[derive(Clone, Copy, Debug)]
struct Block {
    mean: f64,
    fast_power: f64,
}

/// Watches one channel's unfiltered samples. Its verdict stands until the signal shows otherwise.
#[derive(Clone, Debug)]
pub struct OutputRecogniser {
    despiker: Despiker,
    high_pass: Filter,
    block_length: usize,
    count: usize,
    sum: f64,
    fast_energy: f64,
    blocks: VecDeque<Block>,
    unjudged_blocks: usize,
    verdict: Option<SensorOutput>,
}

impl OutputRecogniser {
    /// Starts with no verdict, and needs at least 1.5 s of signal for one.
    pub fn new(rate_hz: f64) -> Self {
        let high_pass = Stage::iir(
            Band::HighPass {
                hz: FAST_ABOVE_HZ.min(0.25 * rate_hz),
            },
            Family::Butterworth,
            4,
        );
        Self {
            despiker: Despiker::default(),
            high_pass: Filter::new(Design::of_possible(&[high_pass], rate_hz)),
            block_length: samples_in(BLOCK_S, rate_hz),
            count: 0,
            sum: 0.0,
            fast_energy: 0.0,
            blocks: VecDeque::new(),
            unjudged_blocks: 0,
            verdict: None,
        }
    }

    /// The verdict so far: `None` until the muscle has worked.
    pub fn step(&mut self, sample: f64) -> Option<SensorOutput> {
        let sample = self.despiker.step(sample);
        self.sum += sample;
        self.fast_energy += self.high_pass.step(sample).powi(2);
        self.count += 1;
        if self.count == self.block_length {
            self.end_block();
        }
        self.verdict
    }

    fn end_block(&mut self) {
        let length = self.block_length as f64;
        let block = Block {
            mean: self.sum / length,
            fast_power: self.fast_energy / length,
        };
        self.count = 0;
        self.sum = 0.0;
        self.fast_energy = 0.0;
        if !block.fast_power.is_finite() {
            return;
        }
        if self.blocks.len() == KEPT_BLOCKS {
            self.blocks.pop_front();
        }
        self.blocks.push_back(block);
        self.unjudged_blocks += 1;
        if self.unjudged_blocks >= JUDGE_EVERY_BLOCKS && self.blocks.len() >= FEWEST_BLOCKS {
            self.unjudged_blocks = 0;
            self.verdict = judge(self.blocks.make_contiguous()).or(self.verdict);
        }
    }
}

/// What a sensor puts out, from unfiltered samples in which the muscle rests, works and rests again for a second.
/// `None` if they do not show it.
pub fn recognise_output(samples: &[f64], rate_hz: f64) -> Option<SensorOutput> {
    let mut recogniser = OutputRecogniser::new(rate_hz);
    for &sample in samples {
        recogniser.step(sample);
    }
    recogniser.verdict
}

fn judge(blocks: &[Block]) -> Option<SensorOutput> {
    let mut means: Vec<f64> = blocks.iter().map(|block| block.mean).collect();
    // A level's first ripple comes before its rise, so the newest powers wait.
    let mut powers: Vec<f64> = blocks[..blocks.len() - RISE_BLOCKS]
        .iter()
        .map(|block| block.fast_power)
        .collect();
    let changes: Vec<f64> = means
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .collect();
    let usual_change = quantile(&mut changes.clone(), 0.35);

    let quickest_change = means
        .windows(RISE_BLOCKS + 1)
        .map(|run| (run[RISE_BLOCKS] - run[0]).abs())
        .fold(0.0, f64::max);
    let resting_power = quantile(&mut powers, 0.25);
    let burst_power = quantile(&mut powers, 0.995);
    if (burst_power - resting_power).sqrt() > MOST_RIPPLE * quickest_change {
        return (burst_power > BURST_POWER * resting_power).then_some(SensorOutput::Raw);
    }
    let rise = greatest_hill(&means);
    if rise <= LEAST_RISE * usual_change {
        return None;
    }
    let rest = resting_mean(&means, &changes, usual_change);
    let fall = rest - quantile(&mut means, 0.005);
    if fall < MOST_DRIFT * rise {
        Some(SensorOutput::Level)
    } else {
        (fall > LEAST_UNDERSHOOT * rise).then_some(SensorOutput::Raw)
    }
}

/// The height of the highest hill that rose quickly and has been seen to fall again.
fn greatest_hill(means: &[f64]) -> f64 {
    let mut lowest_after = f64::INFINITY;
    let mut greatest = 0.0f64;
    for k in (RISE_BLOCKS..means.len()).rev() {
        lowest_after = lowest_after.min(means[k]);
        if k + UNDERSHOOT_BLOCKS < means.len() {
            let foot = means[k - RISE_BLOCKS].max(lowest_after);
            greatest = greatest.max(means[k] - foot);
        }
    }
    greatest
}

/// Rest is where the signal is steady. A clipped level is steady too, so this is the lower quartile of those blocks.
fn resting_mean(means: &[f64], changes: &[f64], usual_change: f64) -> f64 {
    let steady = means
        .iter()
        .zip(changes)
        .filter(|(_, change)| **change <= usual_change)
        .map(|(mean, _)| *mean);
    quantile(&mut steady.collect::<Vec<_>>(), 0.25)
}
