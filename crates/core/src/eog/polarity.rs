//! Finds blinks whichever way round the leads are.
//!
//! Until a calibration says which way they go, blinks are looked for both ways, and the way with
//! the evidence wins. A way's evidence is `Σ height·exp(−age / MEMORY_S)` over its clear blinks.

use super::blinks::{Blink, Blinks};
use super::decimator::Decimator;
use super::lid_trace::{LidMeter, LidReading};
use super::switch_limits::SwitchLimits;
use super::{Pair, dot};

/// Clear blinks count by their height, and fade over this long. Chosen.
const MEMORY_S: f64 = 60.0;
/// A quick look down, or a blink's rebound, is like a blink upside down. So a change of way needs
/// more than this count. Chosen so that two recent blinks pass.
const FEWEST: f64 = 1.5;
/// It also needs this many times the other way's evidence. Tuned.
const LEAD: f64 = 2.5;
/// With this many clear blinks and that lead, the other way is not searched, which saves time.
/// Chosen.
const CONVINCING: f64 = 5.0;
/// It is searched again once the evidence has fallen to this share of its peak, as after the leads
/// are swapped. Chosen to come well before the other way could win.
const WANING: f64 = 0.67;
/// That peak fades over this long. Chosen as ten times [`MEMORY_S`].
const PEAK_MEMORY_S: f64 = 600.0;
/// The evidence is faded and compared once in this many samples. Chosen as much shorter than a
/// blink.
const REVIEW_EVERY: usize = 8;
/// A blink must be higher than a few steps of the converter, so noise is never taken for less than
/// this many. Chosen.
const LEAST_NOISE_STEPS: f64 = 0.7;

#[derive(Clone, Copy, Default)]
struct Evidence {
    count: f64,
    heights: f64,
    /// The most that `heights` has been lately.
    peak: f64,
}

impl Evidence {
    fn fade(&mut self, elapsed_s: f64) {
        let kept = 1.0 - elapsed_s / MEMORY_S;
        self.count *= kept;
        self.heights *= kept;
        self.peak *= 1.0 - elapsed_s / PEAK_MEMORY_S;
    }

    fn add(&mut self, height: f64) {
        self.count += 1.0;
        self.heights += height;
        self.peak = self.peak.max(self.heights);
    }

    fn leads(&self, other: &Self, fewest: f64) -> bool {
        self.count > fewest && self.heights > LEAD * other.heights
    }

    fn rules_out(&self, other: &Self) -> bool {
        self.leads(other, CONVINCING) && self.heights > WANING * self.peak
    }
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

    #[inline(always)]
    fn step(&mut self, reading: LidReading, has_side: bool) -> Option<Blink> {
        let mut blink = self.blinks.step(reading, has_side)?;
        let height = blink.event.size[1];
        if blink.is_clear {
            self.evidence.add(height);
        }
        blink.event.size = self.lid.map(|part| part * height);
        Some(blink)
    }
}

/// Two searches for blinks, of which the one with the evidence reports.
#[derive(Clone)]
pub(super) struct PolaritySearch {
    step_s: f64,
    expected: Pair,
    meter: LidMeter,
    /// The way along which `meter` reads, which is that of either search.
    metered: Pair,
    chosen: Search,
    /// `None` once the way is known.
    opposite: Option<Search>,
    review: Decimator,
    /// Whether `opposite` is ruled out, and so gets no samples.
    is_paused: bool,
}

impl PolaritySearch {
    /// `lid` is the way that the channels are expected to move as the lid shuts.
    pub fn new(step_s: f64, lid: Pair) -> Self {
        let search = |lid| Search::new(step_s, lid, SwitchLimits::UNCALIBRATED);
        Self {
            step_s,
            expected: lid,
            meter: LidMeter::new(step_s),
            metered: lid,
            chosen: search(lid),
            opposite: Some(search(lid.map(|part| -part))),
            review: Decimator::new(REVIEW_EVERY),
            is_paused: false,
        }
    }

    /// The way that has the evidence.
    pub fn lid(&self) -> Pair {
        self.chosen.lid
    }

    /// The search that goes that way.
    pub fn blinks(&self) -> &Blinks {
        &self.chosen.blinks
    }

    /// Starts again from another guess, unless the way is known.
    pub fn expect_lid(&mut self, lid: Pair) {
        if lid != self.expected && self.opposite.is_some() {
            *self = Self::new(self.step_s, lid);
        }
    }

    /// Takes the way as known.
    pub fn fix_lid(&mut self, lid: Pair) {
        if lid != self.chosen.lid {
            self.chosen = Search::new(self.step_s, lid, self.chosen.blinks.limits);
            self.meter = LidMeter::new(self.step_s);
            self.metered = lid;
        }
        self.opposite = None;
    }

    /// Says what makes a hold a long blink.
    pub fn set_limits(&mut self, limits: SwitchLimits) {
        self.chosen.blinks.limits = limits;
    }

    /// What passed for blinks while the amplifier was misjudged says nothing of their size or their
    /// way.
    pub fn forget_blinks(&mut self) {
        if let Some(opposite) = &mut self.opposite
            && opposite.lid == self.expected
        {
            std::mem::swap(opposite, &mut self.chosen);
        }
        self.meter = LidMeter::new(self.step_s);
        for search in [&mut self.chosen].into_iter().chain(&mut self.opposite) {
            *search = Search::new(self.step_s, search.lid, search.blinks.limits);
        }
    }

    /// Forgets the signal, and keeps what it has learnt of blinks.
    pub fn restart(&mut self, step_s: f64) {
        self.step_s = step_s;
        self.meter = LidMeter::new(step_s);
        for search in [&mut self.chosen].into_iter().chain(&mut self.opposite) {
            search.blinks.restart(step_s);
        }
    }

    /// Takes a level with the coupling undone. `resolution` is the converter's step.
    #[inline]
    pub fn step(&mut self, level: Pair, resolution: Pair, now_s: f64) -> Option<Blink> {
        let channel = usize::from(self.metered[1] != 0.0);
        let side = level[1 - channel];
        let least_noise = LEAST_NOISE_STEPS * resolution[channel];
        let reading = self
            .meter
            .step(dot(level, self.metered), side, least_noise, now_s);
        let reading = reading.times(if self.chosen.lid == self.metered {
            1.0
        } else {
            -1.0
        });
        if self.review.is_due() {
            self.review_evidence();
        }
        let blink = self.chosen.step(reading, side != 0.0);
        if self.is_paused {
            blink
        } else {
            self.step_opposite(reading.times(-1.0), side != 0.0)
                .or(blink)
        }
    }

    /// Fades the evidence, and stops or starts the search the other way.
    #[cold]
    fn review_evidence(&mut self) {
        let Some(opposite) = &mut self.opposite else {
            return;
        };
        let elapsed_s = self.review.every as f64 * self.step_s;
        self.chosen.evidence.fade(elapsed_s);
        opposite.evidence.fade(elapsed_s);
        let is_ruled_out = self.chosen.evidence.rules_out(&opposite.evidence);
        if self.is_paused && !is_ruled_out {
            opposite.blinks.restart(self.step_s);
        }
        self.is_paused = is_ruled_out;
    }

    /// Returns a blink only if it wins the other way the lead.
    #[inline(never)]
    fn step_opposite(&mut self, reading: LidReading, has_side: bool) -> Option<Blink> {
        let opposite = self.opposite.as_mut()?;
        let blink = opposite.step(reading, has_side)?;
        if !opposite.evidence.leads(&self.chosen.evidence, FEWEST) {
            return None;
        }
        std::mem::swap(opposite, &mut self.chosen);
        Some(blink)
    }
}
