//! Finds blinks whichever way round the leads are.
//!
//! Until a calibration says which way they go, blinks are looked for both ways, and the way with the evidence wins.

use super::blinks::{Blink, Blinks};
use super::switch::SwitchLimits;
use super::{Pair, dot};

/// Clear blinks count by their height, and fade over this long.
const MEMORY_S: f64 = 60.0;
/// A quick look down, or a blink's rebound, is like a blink upside down. So a turn needs several, and a wide lead.
const FEWEST: f64 = 1.5;
const LEAD: f64 = 2.5;
/// A blink must be higher than a few steps of the converter, so noise is never taken for less than one.
const LEAST_NOISE_STEPS: f64 = 0.7;

#[derive(Clone, Copy, Default)]
struct Evidence {
    count: f64,
    heights: f64,
}

/// The search for blinks that go one way.
#[derive(Clone)]
struct Search {
    lid: Pair,
    blinks: Blinks,
    evidence: Evidence,
}

impl Search {
    fn new(step_s: f64, lid: Pair, limits: SwitchLimits) -> Self {
        Self {
            lid,
            blinks: Blinks::new(step_s, limits),
            evidence: Evidence::default(),
        }
    }

    fn step(&mut self, level: Pair, resolution: Pair, now_s: f64, kept: f64) -> Option<Blink> {
        let channel = usize::from(self.lid[1] != 0.0);
        let least_noise = LEAST_NOISE_STEPS * resolution[channel];
        let blink = self
            .blinks
            .step(dot(level, self.lid), level[1 - channel], least_noise, now_s);
        self.evidence.count *= kept;
        self.evidence.heights *= kept;
        let mut blink = blink?;
        let height = blink.event.size[1];
        if blink.is_clear {
            self.evidence.count += 1.0;
            self.evidence.heights += height;
        }
        blink.event.size = self.lid.map(|part| part * height);
        Some(blink)
    }
}

#[derive(Clone)]
pub(super) struct EitherWay {
    step_s: f64,
    expected: Pair,
    chosen: Search,
    /// `None` once the way is known.
    opposite: Option<Search>,
}

impl EitherWay {
    /// `lid` is the way that the channels are expected to move as the lid shuts.
    pub fn new(step_s: f64, lid: Pair) -> Self {
        let search = |lid| Search::new(step_s, lid, SwitchLimits::UNCALIBRATED);
        Self {
            step_s,
            expected: lid,
            chosen: search(lid),
            opposite: Some(search(lid.map(|part| -part))),
        }
    }

    pub fn lid(&self) -> Pair {
        self.chosen.lid
    }

    pub fn blinks(&self) -> &Blinks {
        &self.chosen.blinks
    }

    pub fn expect_lid(&mut self, lid: Pair) {
        if lid != self.expected && self.opposite.is_some() {
            *self = Self::new(self.step_s, lid);
        }
    }

    pub fn fix_lid(&mut self, lid: Pair) {
        if lid != self.chosen.lid {
            self.chosen = Search::new(self.step_s, lid, self.chosen.blinks.limits);
        }
        self.opposite = None;
    }

    pub fn set_limits(&mut self, limits: SwitchLimits) {
        self.chosen.blinks.limits = limits;
    }

    /// What passed for blinks while the amplifier was misjudged says nothing of their size or their way.
    pub fn forget_blinks(&mut self) {
        if let Some(opposite) = self
            .opposite
            .as_mut()
            .filter(|opposite| opposite.lid == self.expected)
        {
            std::mem::swap(opposite, &mut self.chosen);
        }
        for search in [&mut self.chosen].into_iter().chain(&mut self.opposite) {
            *search = Search::new(self.step_s, search.lid, search.blinks.limits);
        }
    }

    /// Forgets the signal, and keeps what it has learnt of blinks.
    pub fn restart(&mut self, step_s: f64) {
        self.step_s = step_s;
        for search in [&mut self.chosen].into_iter().chain(&mut self.opposite) {
            search.blinks.restart(step_s);
        }
    }

    pub fn step(&mut self, level: Pair, resolution: Pair, now_s: f64) -> Option<Blink> {
        let kept = 1.0 - self.step_s / MEMORY_S;
        let blink = self.chosen.step(level, resolution, now_s, kept);
        if let Some(opposite) = &mut self.opposite
            && let Some(reversed) = opposite.step(level, resolution, now_s, kept)
            && opposite.evidence.count > FEWEST
            && opposite.evidence.heights > LEAD * self.chosen.evidence.heights
        {
            std::mem::swap(opposite, &mut self.chosen);
            return Some(reversed);
        }
        blink
    }
}
