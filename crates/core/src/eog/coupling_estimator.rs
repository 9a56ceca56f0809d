//! Works out the amplifier's response from the signal alone.
//!
//! Eyes rest most of the time and move in short bursts. So of all likely responses, the right one is the one whose
//! inverse leaves the signal still for longest. Each is charged `Δx² / (s² + Δx²)` for every change `Δx` of its
//! restored signal. That is the Geman-McClure loss, a soft count of the changes larger than `s`.
//!
//! The constants were chosen on the headband, SpikerBox and forehead recordings named in `docs/figures.md`.
//!
//! By that test a lone blink could be a step behind a high-pass. But a high-pass leaves as much signal below the
//! resting level as above it, so a strong one is believed only of a signal that has gone both ways. And eyes come
//! back, so a response is charged more if its restored movements keep going one way.

use std::f64::consts::TAU;

use super::coupling::{Coupling, Inverse, Terms};
use super::history::History;
use super::noise::{Noise, NoiseConfig};
use crate::math::{RunningMedian, larger, samples_in};

/// Changes are taken over once and twice this long: about a saccade, and a flank of a blink.
const STRIDE_S: f64 = 0.05;
const LAGS: usize = 2;
/// The scale `s`: in standard deviations of noise, or against the restored signal's own recent peak if that is more.
/// Against one peak for all, a response would be charged for making movements as large as they really are.
const SCALE: f64 = 2.5;
const SCALE_SHARE: f64 = 0.18;
const PEAK_MEMORY_S: f64 = 4.0;
/// What one large change costs.
const COST_OF_MOVING: f64 = 3.0;
/// A change of this many standard deviations is a movement. Only the time after one is counted, as rest says nothing.
const MOVEMENT: f64 = 5.0;
const RESPONSE_S: f64 = 1.0;
/// Evidence fades over this much counted time, so that a change of board is followed.
const MEMORY_S: f64 = 40.0;
/// What a restored signal that only ever moves one way pays on top, as a share of its cost.
const ONE_WAY_PRICE: f64 = 0.3;
/// It may stay this many of its largest changes from where it began, as a held look does.
const FREE_CHANGES: f64 = 2.5;
/// The saving that each stage of a response must earn, and that a change of mind needs.
const PRICE_OF_STAGE: f64 = 1.0;
const HYSTERESIS: f64 = 2.0;
/// Later a change of mind also needs this share of the cost so far, so that near equals do not take turns.
const HYSTERESIS_SHARE: f64 = 0.005;
/// With this lead over every response of the other kind, strong or weak, the kind is settled.
const SETTLED: f64 = 15.0;
/// The resting level is the median over this long. The signal has gone both ways when its lesser area on one side
/// of that level is this share of the greater.
const RESTING_S: f64 = 6.0;
const BOTH_WAYS: f64 = 0.2;

/// Poles about half as far apart again each, since an error of a quarter does the detectors no harm.
const FIRST_ORDER_PER_S: [f64; 9] = [0.35, 0.7, 1.3, 2.0, 3.1, 4.6, 7.0, 11.0, 18.0];
const HIGHER_ORDER_PER_S: [f64; 6] = [1.4, 2.1, 3.1, 4.6, 7.0, 11.0];
/// The dsPIC board's own high-pass.
const SHELF_CORNER_HZ: f64 = 0.048;

#[derive(Clone)]
struct Candidate {
    coupling: Coupling,
    inverse: Inverse,
    price: f64,
    cost: f64,
    travel: [Travel; 2],
}

/// One channel's restored movements, which fade as the cost does.
#[derive(Clone, Copy, Default)]
struct Travel {
    net: f64,
    total: f64,
    largest: f64,
}

impl Travel {
    fn add(&mut self, movement: f64, kept: f64) {
        self.net = kept * self.net + movement;
        self.total = kept * self.total + movement.abs();
        self.largest = larger(movement.abs(), kept * self.largest);
    }

    /// From 0 for movements that come back, to 1 for many that all go one way.
    fn one_way_share(self) -> f64 {
        let excess = self.net.abs() - FREE_CHANGES * self.largest;
        if excess > 0.0 {
            excess / self.total
        } else {
            0.0
        }
    }
}

impl Candidate {
    fn new(coupling: Coupling) -> Self {
        let stages = f64::from(coupling.order) + f64::from(coupling.shelf);
        Self {
            coupling,
            inverse: coupling.inverse(),
            price: PRICE_OF_STAGE * stages,
            cost: 0.0,
            travel: Default::default(),
        }
    }

    fn total(&self) -> f64 {
        let one_way = self.travel[0]
            .one_way_share()
            .max(self.travel[1].one_way_share());
        self.cost * (1.0 + ONE_WAY_PRICE * one_way) + self.price
    }
}

fn candidates() -> Vec<Candidate> {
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
    all.into_iter().map(Candidate::new).collect()
}

/// One channel's changes over one lag.
#[derive(Clone)]
struct Changes {
    noise: Noise,
    /// The sizes of those in the last [`RESPONSE_S`].
    sizes: History<f64>,
    /// For each candidate, the fading peak of its restored changes.
    peaks: Vec<f64>,
}

#[derive(Clone)]
struct Channel {
    latest: History<Terms>,
    changes: [Changes; LAGS],
    resting: RunningMedian,
}

impl Channel {
    fn new(stride_s: f64) -> Self {
        let changes = Changes {
            noise: Noise::new(stride_s, NoiseConfig::STEADY),
            sizes: History::new(samples_in(RESPONSE_S, 1.0 / stride_s) + 1),
            peaks: Vec::new(),
        };
        Self {
            latest: History::new(LAGS),
            changes: std::array::from_fn(|_| changes.clone()),
            resting: RunningMedian::new(samples_in(RESTING_S, 1.0 / stride_s)),
        }
    }
}

#[derive(Clone)]
struct Evidence {
    candidates: Vec<Candidate>,
    best: usize,
    is_settled: bool,
    /// The signal's area above its resting level, and below it.
    areas: [f64; 2],
}

#[derive(Clone)]
pub(super) struct CouplingEstimator {
    evidence: Evidence,
    channels: [Channel; 2],
    /// It looks at one sample in this many.
    stride: usize,
    stride_s: f64,
    count: usize,
}

impl CouplingEstimator {
    pub fn new(step_s: f64) -> Self {
        let stride = samples_in(STRIDE_S, 1.0 / step_s);
        let stride_s = stride as f64 * step_s;
        let evidence = Evidence {
            candidates: candidates(),
            best: 0,
            is_settled: false,
            areas: [0.0; 2],
        };
        Self {
            evidence,
            channels: [Channel::new(stride_s), Channel::new(stride_s)],
            stride,
            stride_s,
            count: 0,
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

    /// Takes both channels, which are taken to have like amplifiers. Returns the best response when there is news of it.
    #[inline]
    pub fn step(&mut self, both: &[Terms; 2]) -> Option<Coupling> {
        self.count += 1;
        if self.count < self.stride {
            return None;
        }
        self.count = 0;
        self.weigh(both).then(|| self.evidence.choose())
    }

    /// Returns whether there was a movement to learn from.
    fn weigh(&mut self, both: &[Terms; 2]) -> bool {
        let mut has_news = false;
        for (k, (channel, terms)) in self.channels.iter_mut().zip(both).enumerate() {
            let level = terms[0];
            let off_rest = level - channel.resting.step(level);
            for (changes, before) in channel.changes.iter_mut().zip(channel.latest.iter()) {
                let change: Terms = std::array::from_fn(|term| terms[term] - before[term]);
                let noise = changes.noise.step(change[0]).max(1e-9 * level.abs());
                changes.sizes.push(change[0].abs());
                let is_movement = |&size: &f64| size > MOVEMENT * noise;
                if noise.is_normal() && changes.sizes.iter().any(is_movement) {
                    self.evidence
                        .charge(k, &change, noise, &mut changes.peaks, self.stride_s);
                    self.evidence.areas[usize::from(off_rest < 0.0)] +=
                        (off_rest.abs() - noise).max(0.0);
                    has_news = true;
                } else {
                    changes.peaks.clear();
                }
            }
            channel.latest.push(*terms);
        }
        has_news
    }
}

impl Evidence {
    fn charge(
        &mut self,
        channel: usize,
        change: &Terms,
        noise: f64,
        peaks: &mut Vec<f64>,
        stride_s: f64,
    ) {
        let kept = 1.0 - stride_s / MEMORY_S / LAGS as f64;
        self.areas = self.areas.map(|area| kept * area);
        peaks.resize(self.candidates.len(), 0.0);
        for (candidate, peak) in self.candidates.iter_mut().zip(peaks) {
            let restored = candidate.inverse.restore(change);
            let size = restored.abs();
            *peak = larger(size, *peak * (1.0 - stride_s / PEAK_MEMORY_S));
            let square = (size / larger(SCALE * noise, SCALE_SHARE * *peak)).powi(2);
            let moving = square / (1.0 + square);
            candidate.cost = kept * candidate.cost + COST_OF_MOVING * moving;
            candidate.travel[channel].add(moving * restored, kept);
        }
    }

    fn choose(&mut self) -> Coupling {
        let [above, below] = self.areas;
        let went_both_ways = above.min(below) > BOTH_WAYS * above.max(below);
        let mut least = self.best;
        let mut least_total = f64::INFINITY;
        for (k, candidate) in self.candidates.iter().enumerate() {
            // The cost alone rules most of them out.
            if candidate.cost < least_total && (went_both_ways || !candidate.coupling.is_strong()) {
                let total = candidate.total();
                if total < least_total {
                    least = k;
                    least_total = total;
                }
            }
        }
        let margin = HYSTERESIS_SHARE * self.candidates[least].cost;
        if least_total + HYSTERESIS + margin < self.candidates[self.best].total() {
            self.best = least;
        }
        let best = &self.candidates[self.best];
        let is_rival = |other: &Candidate| {
            other.coupling.is_strong() != best.coupling.is_strong()
                && other.total() < best.total() + SETTLED
        };
        self.is_settled = self.is_settled || !self.candidates.iter().any(is_rival);
        best.coupling
    }
}
