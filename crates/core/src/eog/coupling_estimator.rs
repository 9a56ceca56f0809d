//! Works out the amplifier's response from the signal alone: blind deconvolution over a fixed list
//! of candidates.
//!
//! Eyes rest most of the time and move in short bursts. So the right response is the one whose
//! inverse leaves the signal still for longest. For every change `Δx` of a candidate's restored
//! signal,
//!
//! ```text
//! cost ← kept·cost + LOSS_WEIGHT · Δx² / (s² + Δx²)
//! total = cost·(1 + ONE_WAY_PENALTY·one_way_share) + STAGE_PENALTY·stages
//! ```
//!
//! The fraction is the Geman-McClure loss, a soft count of the changes larger than `s`.
//!
//! By that test a lone blink could be a step behind a high-pass. But a high-pass leaves as much
//! signal below the resting level as above it, so a strong one is accepted only for a signal that
//! has gone both ways. And eyes come back, hence the penalty on restored movements that keep going
//! one way.
//!
//! The constants were tuned on the headband, SpikerBox and forehead recordings named in
//! `docs/figures.md`.

use std::f64::consts::TAU;

use super::coupling::{Coupling, TERMS, Terms};
use super::decimator::Decimator;
use super::history::History;
use super::noise::{Noise, NoiseConfig, rounding_noise};
use crate::math::{RunningMedian, larger, samples_in, with_widest_vectors};

/// Changes are taken over multiples of this. Chosen as about a saccade.
const STRIDE_S: f64 = 0.05;
/// How many multiples. Chosen so that the longest is about a flank of a blink.
const LAGS: usize = 2;
/// The scale `s`, in standard deviations of noise. Tuned.
const SCALE: f64 = 2.5;
/// Or as a share of the restored signal's own recent peak, if that is more. Against one peak for
/// all, a candidate would lose for making movements as large as they really are. Tuned.
const SCALE_SHARE: f64 = 0.18;
/// The time constant of that peak. Tuned.
const PEAK_MEMORY_S: f64 = 4.0;
/// What one large change costs. Tuned.
const LOSS_WEIGHT: f64 = 3.0;
/// A change of this many standard deviations is a movement. Tuned.
const MOVEMENT: f64 = 5.0;
/// Only this long after a movement is counted, as rest says nothing. Tuned.
const RESPONSE_S: f64 = 1.0;
/// Evidence fades over this much counted time, so that a change of board is followed. Tuned.
const MEMORY_S: f64 = 40.0;
/// What is added for a restored signal that only ever moves one way, as a share of its cost. Tuned.
const ONE_WAY_PENALTY: f64 = 0.3;
/// It may stay this many of its largest changes from where it began, as a held look does. Tuned.
const FREE_CHANGES: f64 = 2.5;
/// What each stage of a response must save. Tuned.
const STAGE_PENALTY: f64 = 1.0;
/// What another candidate must save to replace the best. Tuned.
const HYSTERESIS: f64 = 2.0;
/// It must also save this share of its cost, so that near equals do not take turns. Tuned.
const HYSTERESIS_SHARE: f64 = 0.005;
/// With this lead over every response of the other kind, strong or weak, the kind is settled.
/// Tuned.
const SETTLED: f64 = 15.0;
/// The resting level is the median over this long. Tuned.
const RESTING_S: f64 = 6.0;
/// The signal has gone both ways when its lesser area on one side of that level is this share of
/// the greater. Tuned.
const BOTH_WAYS: f64 = 0.2;

/// The poles of one stage. Chosen about half as far apart again each, since an error of a quarter
/// does the detectors no harm.
const FIRST_ORDER_PER_S: [f64; 9] = [0.35, 0.7, 1.3, 2.0, 3.1, 4.6, 7.0, 11.0, 18.0];
/// The poles of two or three stages. Chosen in the same way.
const HIGHER_ORDER_PER_S: [f64; 6] = [1.4, 2.1, 3.1, 4.6, 7.0, 11.0];
/// The dsPIC board's own high-pass: 3.3 MΩ and 1 µF by its parts list.
const SHELF_CORNER_HZ: f64 = 0.048;

/// DC, the shelf without and with its high-pass, the first orders, and two orders of two families.
const CANDIDATES: usize = 3 + FIRST_ORDER_PER_S.len() + 4 * HIGHER_ORDER_PER_S.len();

/// A number for each candidate. Side by side, several are worked on in one instruction.
type PerCandidate = [f64; CANDIDATES];
/// One channel of the [`Terms`].
type ChannelTerms = [f64; TERMS];

/// One channel's restored movements, which fade as the cost does.
#[derive(Clone, Copy)]
struct Travel {
    net: PerCandidate,
    total: PerCandidate,
    largest: PerCandidate,
}

impl Travel {
    const NONE: Self = Self {
        net: [0.0; CANDIDATES],
        total: [0.0; CANDIDATES],
        largest: [0.0; CANDIDATES],
    };

    #[inline(always)]
    fn add(&mut self, movements: &PerCandidate, kept: f64) {
        for (k, movement) in movements.iter().enumerate() {
            self.net[k] = kept * self.net[k] + movement;
            self.total[k] = kept * self.total[k] + movement.abs();
            self.largest[k] = larger(movement.abs(), kept * self.largest[k]);
        }
    }

    /// For one candidate: from 0 for movements that come back, to 1 for many that all go one way.
    fn one_way_share(&self, k: usize) -> f64 {
        let excess = self.net[k].abs() - FREE_CHANGES * self.largest[k];
        if excess > 0.0 {
            excess / self.total[k]
        } else {
            0.0
        }
    }
}

fn candidates() -> [Coupling; CANDIDATES] {
    let high_pass = |order, butterworth, pole: f64| Coupling {
        order,
        corner_hz: pole / TAU,
        butterworth,
        shelf: false,
    };
    let mut all = vec![
        Coupling::DC,
        Coupling {
            shelf: true,
            ..Coupling::DC
        },
    ];
    all.push(Coupling {
        order: 1,
        corner_hz: SHELF_CORNER_HZ,
        butterworth: false,
        shelf: true,
    });
    all.extend(FIRST_ORDER_PER_S.map(|pole| high_pass(1, false, pole)));
    for order in [2, 3] {
        for butterworth in [false, true] {
            all.extend(HIGHER_ORDER_PER_S.map(|pole| high_pass(order, butterworth, pole)));
        }
    }
    std::array::from_fn(|k| all[k])
}

/// One channel's changes over one lag.
#[derive(Clone)]
struct Changes {
    noise: Noise,
    /// The sizes of those in the last [`RESPONSE_S`].
    sizes: History<f64>,
    /// For each candidate, the fading peak of its restored changes. `None` between movements.
    peaks: Option<PerCandidate>,
}

#[derive(Clone)]
struct Channel {
    latest: History<ChannelTerms>,
    changes: [Changes; LAGS],
    resting: RunningMedian,
    /// Whether every level so far was 0.
    is_absent: bool,
}

impl Channel {
    fn new(stride_s: f64) -> Self {
        let changes = Changes {
            noise: Noise::new(stride_s, NoiseConfig::STEADY),
            sizes: History::new(samples_in(RESPONSE_S, 1.0 / stride_s) + 1),
            peaks: None,
        };
        Self {
            latest: History::new(LAGS),
            changes: std::array::from_fn(|_| changes.clone()),
            resting: RunningMedian::new(samples_in(RESTING_S, 1.0 / stride_s)),
            is_absent: true,
        }
    }
}

#[derive(Clone)]
struct Evidence {
    candidates: [Coupling; CANDIDATES],
    /// For each of the terms, its weight in each candidate's inverse.
    weights: [PerCandidate; TERMS],
    costs: PerCandidate,
    travel: [Travel; 2],
    best: usize,
    is_settled: bool,
    /// The signal's area above its resting level, and below it.
    area_above: f64,
    area_below: f64,
}

/// Keeps a running cost for every candidate response.
#[derive(Clone)]
pub(super) struct CouplingEstimator {
    evidence: Box<Evidence>,
    channels: [Channel; 2],
    stride: Decimator,
    stride_s: f64,
}

impl CouplingEstimator {
    /// For samples that come `step_s` apart.
    pub fn new(step_s: f64) -> Self {
        let stride = samples_in(STRIDE_S, 1.0 / step_s);
        let stride_s = stride as f64 * step_s;
        Self {
            evidence: Box::new(Evidence::new()),
            channels: [Channel::new(stride_s), Channel::new(stride_s)],
            stride: Decimator::new(stride),
            stride_s,
        }
    }

    /// Forgets the signal, and keeps the evidence.
    pub fn restart(&mut self, step_s: f64) {
        *self = Self {
            evidence: self.evidence.clone(),
            ..Self::new(step_s)
        };
    }

    /// Whether it is clear yet if the high-pass is strong.
    pub fn is_settled(&self) -> bool {
        self.evidence.is_settled
    }

    /// Takes both channels, which are taken to have like amplifiers. Returns the best response
    /// whenever it has been reconsidered.
    #[inline]
    pub fn step(&mut self, both: &Terms) -> Option<Coupling> {
        if !self.stride.is_due() {
            return None;
        }
        if self.observe(both) {
            Some(self.evidence.choose())
        } else {
            None
        }
    }

    /// Returns whether there was a movement to learn from.
    fn observe(&mut self, both: &Terms) -> bool {
        let mut has_movement = false;
        for (k, channel) in self.channels.iter_mut().enumerate() {
            let terms = both.map(|term| term[k]);
            let level = terms[0];
            channel.is_absent &= level == 0.0;
            if channel.is_absent && channel.resting.is_full() {
                continue;
            }
            let off_rest = level - channel.resting.step(level);
            for (changes, before) in channel.changes.iter_mut().zip(channel.latest.iter()) {
                let change: ChannelTerms = std::array::from_fn(|term| terms[term] - before[term]);
                let noise = changes.noise.step(change[0]).max(rounding_noise(level));
                changes.sizes.push(change[0].abs());
                // Counting, unlike `any`, compiles to vector instructions.
                let movements = changes
                    .sizes
                    .iter()
                    .filter(|&&size| size > MOVEMENT * noise)
                    .count();
                if movements > 0 && (noise * noise).is_normal() {
                    let peaks = changes.peaks.get_or_insert([0.0; CANDIDATES]);
                    with_widest_vectors(
                        #[inline(always)]
                        || {
                            self.evidence
                                .add_loss(k, &change, noise, peaks, self.stride_s)
                        },
                    );
                    self.evidence.area_above += (off_rest - noise).max(0.0);
                    self.evidence.area_below += (-off_rest - noise).max(0.0);
                    has_movement = true;
                } else {
                    changes.peaks = None;
                }
            }
            channel.latest.push(terms);
        }
        has_movement
    }
}

impl Evidence {
    fn new() -> Self {
        let candidates = candidates();
        Self {
            candidates,
            weights: std::array::from_fn(|term| candidates.map(|one| one.inverse().0[term])),
            costs: [0.0; CANDIDATES],
            travel: [Travel::NONE; 2],
            best: 0,
            is_settled: false,
            area_above: 0.0,
            area_below: 0.0,
        }
    }

    /// Adds one change of one channel to every candidate's cost.
    #[inline(always)]
    fn add_loss(
        &mut self,
        channel: usize,
        change: &ChannelTerms,
        noise: f64,
        peaks: &mut PerCandidate,
        stride_s: f64,
    ) {
        let kept = 1.0 - stride_s / MEMORY_S / LAGS as f64;
        let peak_kept = 1.0 - stride_s / PEAK_MEMORY_S;
        self.area_above *= kept;
        self.area_below *= kept;
        let mut movements = [0.0; CANDIDATES];
        for k in 0..CANDIDATES {
            let restored: f64 = (0..TERMS)
                .map(|term| self.weights[term][k] * change[term])
                .sum();
            let size = restored.abs();
            peaks[k] = larger(size, peak_kept * peaks[k]);
            let scale = larger(SCALE * noise, SCALE_SHARE * peaks[k]);
            let moving = size * size / (scale * scale + size * size);
            self.costs[k] = kept * self.costs[k] + LOSS_WEIGHT * moving;
            movements[k] = moving * restored;
        }
        self.travel[channel].add(&movements, kept);
    }

    /// A candidate's cost with its penalties.
    fn total(&self, k: usize) -> f64 {
        let Coupling { order, shelf, .. } = self.candidates[k];
        let stages = f64::from(order) + f64::from(shelf);
        let one_way = larger(
            self.travel[0].one_way_share(k),
            self.travel[1].one_way_share(k),
        );
        self.costs[k] * (1.0 + ONE_WAY_PENALTY * one_way) + STAGE_PENALTY * stages
    }

    fn choose(&mut self) -> Coupling {
        let Self {
            area_above: above,
            area_below: below,
            ..
        } = *self;
        let went_both_ways = above.min(below) > BOTH_WAYS * above.max(below);
        let is_strong = |k: usize| self.candidates[k].is_strong();
        let present = self.total(self.best);
        // A total is never below its cost, so the cost alone rules most candidates out.
        let least = (0..CANDIDATES)
            .filter(|&k| self.costs[k] < present && (went_both_ways || !is_strong(k)))
            .min_by(|&a, &b| self.total(a).total_cmp(&self.total(b)));
        if let Some(k) = least
            && self.total(k) + HYSTERESIS + HYSTERESIS_SHARE * self.costs[k] < present
        {
            self.best = k;
        }
        let is_rival = |k: usize| {
            is_strong(k) != is_strong(self.best) && self.total(k) < self.total(self.best) + SETTLED
        };
        self.is_settled = self.is_settled || !(0..CANDIDATES).any(is_rival);
        self.candidates[self.best]
    }
}
