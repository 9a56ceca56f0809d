//! Blinks and saccades from raw EOG, as they happen.
//!
//! ```text
//! raw → smoother → undo the coupling ─┬→ strokes, faint steps → fit on the wide band → saccades
//!            └→ estimate the coupling └→ hills, holds → blinks
//! ```

use std::collections::VecDeque;

use super::coupling::{Coupling, Integrator, Inverse, Terms};
use super::coupling_estimator::CouplingEstimator;
use super::faint_steps::FaintSteps;
use super::motion::{Motion, Stroke};
use super::polarity::PolaritySearch;
use super::saccade_fit::{self, MARGIN_S};
use super::saccades::{LidState, SaccadeQueue};
use super::smoother::{HISTORY_S, Smoother, WideSample};
use super::switch_limits::SwitchLimits;
use super::{Event, Pair, dot, minus, plus};

/// The way that the channels move as the lid shuts, when positive means up.
pub const UPRIGHT: Pair = [0.0, 1.0];
/// Nothing of fewer converter steps is a saccade. Chosen.
const LEAST_STEPS: f64 = 2.5;
/// Until the coupling is settled, a saccade waits this long for its rebound, which would pass for
/// another. Chosen.
const REBOUND_S: f64 = 1.0;

/// The state of the eye at one sample of the smooth band.
#[derive(Clone, Copy, Debug)]
pub struct EogSample {
    /// The time that it describes, from the first sample, with the filters' delay taken off.
    pub now_s: f64,
    /// The time from one of these to the next.
    pub step_s: f64,
    /// Smoothed, with the amplifier's response still in it. NaN while the signal is lost.
    pub level: Pair,
    /// The standard deviation of a resting eye's change over 30 ms.
    pub noise: Pair,
    /// Whether a saccade or a flank of a blink is under way.
    pub moving: bool,
    /// Whether the signal stands as high as a shut eye's.
    pub maybe_shut: bool,
}

#[derive(Clone)]
struct PastSample {
    time_s: f64,
    terms: Terms,
}

/// Finds blinks and saccades. Call [`Self::step`] with every sample, and after each [`EogSample`]
/// read [`Self::found`].
#[derive(Clone)]
pub struct Detector {
    rate_hz: f64,
    frames: u64,
    smoother: Smoother,
    integrator: Integrator,
    /// `None` once a calibration has given the coupling.
    estimator: Option<CouplingEstimator>,
    coupling: Coupling,
    inverse: Inverse,
    /// Newest first.
    past: VecDeque<PastSample>,
    /// [`HISTORY_S`] in smooth samples.
    past_kept: usize,
    motion: Motion,
    faint_steps: FaintSteps,
    blinks: PolaritySearch,
    saccades: SaccadeQueue,
    /// Saccades that wait for the coupling to be settled.
    unconfirmed: VecDeque<Event>,
    /// The end of the latest event that has been reported.
    reported_until_s: f64,
    /// What that was when the past was last gone over again. Nothing before it is reported twice.
    replayed_until_s: f64,
    found: Vec<Event>,
    /// How long the middle of the last blink's opening took, if the eye was held shut.
    pub(super) last_opening_s: Option<f64>,
}

impl Detector {
    /// `lid` is the way that the channels are expected to move as the lid shuts.
    pub fn new(rate_hz: f64, lid: Pair) -> Self {
        let smoother = Smoother::new(rate_hz);
        let step_s = smoother.step_s;
        Self {
            rate_hz,
            frames: 0,
            smoother,
            integrator: Integrator::new(step_s),
            estimator: Some(CouplingEstimator::new(step_s)),
            coupling: Coupling::DC,
            inverse: Coupling::DC.inverse(),
            past: VecDeque::new(),
            past_kept: (HISTORY_S / step_s) as usize,
            motion: Motion::new(step_s, false),
            faint_steps: FaintSteps::new(step_s),
            blinks: PolaritySearch::new(step_s, lid),
            saccades: SaccadeQueue::default(),
            unconfirmed: VecDeque::new(),
            reported_until_s: f64::NEG_INFINITY,
            replayed_until_s: f64::NEG_INFINITY,
            found: Vec::new(),
            last_opening_s: None,
        }
    }

    /// Takes it as known which way blinks go. With a `lid` of zero, none are looked for.
    pub fn fix_lid(&mut self, lid: Pair) {
        self.blinks.fix_lid(lid);
    }

    /// Starts from another guess of which way blinks go.
    pub(super) fn expect_lid(&mut self, lid: Pair) {
        self.blinks.expect_lid(lid);
    }

    /// Takes the amplifier's response as known.
    pub fn fix_coupling(&mut self, coupling: Coupling) {
        self.estimator = None;
        self.adopt(coupling);
    }

    /// Says what makes a hold a long blink.
    pub(super) fn set_switch_limits(&mut self, limits: SwitchLimits) {
        self.blinks.set_limits(limits);
    }

    /// The way that the channels move as the lid shuts, as far as is known.
    pub fn lid(&self) -> Pair {
        self.blinks.lid()
    }

    /// The amplifier's response, as far as is known.
    pub fn coupling(&self) -> Coupling {
        self.coupling
    }

    /// The time between smooth samples.
    pub(super) fn step_s(&self) -> f64 {
        self.smoother.step_s
    }

    /// The latest smooth sample with the coupling undone.
    pub(super) fn restored_level(&self) -> Option<Pair> {
        self.past
            .front()
            .map(|sample| self.inverse.restore(&sample.terms))
    }

    /// From 0 for an open eye to 1 for a shut one; NaN while the signal is lost.
    pub fn closure(&self) -> f64 {
        if self.past.is_empty() {
            f64::NAN
        } else {
            self.blinks.blinks().closure()
        }
    }

    /// Goes on from another frame or at another rate, remembering the amplifier and the person's
    /// blinks.
    pub fn restart(&mut self, rate_hz: f64, frame: u64) {
        self.rate_hz = rate_hz;
        self.frames = frame;
        self.smoother = Smoother::new(rate_hz);
        self.past_kept = (HISTORY_S / self.smoother.step_s) as usize;
        self.reported_until_s = f64::NEG_INFINITY;
        self.replayed_until_s = f64::NEG_INFINITY;
        self.forget_signal();
    }

    /// The events that the last [`EogSample`] brought.
    pub fn found(&self) -> &[Event] {
        &self.found
    }

    /// Takes one sample of horizontal and vertical EOG; an absent channel is 0. Every few samples
    /// it returns the eye's state.
    #[inline(always)]
    pub fn step(&mut self, eog: Pair) -> Option<EogSample> {
        self.frames += 1;
        let level = self.smoother.step(eog)?;
        Some(self.step_smooth(level))
    }

    fn step_smooth(&mut self, level: Pair) -> EogSample {
        let reported_s = (self.frames - 1) as f64 / self.rate_hz;
        let now_s = reported_s - self.smoother.delay_s;
        self.found.clear();
        if level[0].is_finite() {
            self.take(level, now_s);
        } else if !self.past.is_empty() {
            self.forget_signal();
        }
        for event in &mut self.found {
            event.reported_s = reported_s;
            self.reported_until_s = self.reported_until_s.max(event.end_s());
        }
        EogSample {
            now_s,
            step_s: self.smoother.step_s,
            level,
            noise: self.motion.noise,
            moving: self.motion.is_moving(),
            maybe_shut: self.blinks.blinks().shut_since_s().is_some(),
        }
    }

    fn forget_signal(&mut self) {
        self.past.clear();
        self.integrator = Integrator::new(self.smoother.step_s);
        if let Some(estimator) = &mut self.estimator {
            estimator.restart(self.smoother.step_s);
        }
        self.restart_finders();
    }

    fn restart_finders(&mut self) {
        let step_s = self.smoother.step_s;
        self.motion = Motion::new(step_s, self.coupling.is_strong());
        self.faint_steps = FaintSteps::new(step_s);
        self.blinks.restart(step_s);
        self.saccades = SaccadeQueue::default();
        self.unconfirmed.clear();
    }

    fn take(&mut self, level: Pair, now_s: f64) {
        let terms = self.integrator.step(level);
        if let Some(estimator) = &mut self.estimator
            && let Some(coupling) = estimator.step(&terms)
        {
            self.adopt(coupling);
        }
        if self.past.len() > self.past_kept {
            self.past.pop_back();
        }
        self.past.push_front(PastSample {
            time_s: now_s,
            terms,
        });
        self.detect(self.inverse.restore(&terms), now_s);
        let is_settled = self
            .estimator
            .as_ref()
            .is_none_or(CouplingEstimator::is_settled);
        while let Some(&saccade) = self.unconfirmed.front()
            && (is_settled || now_s - saccade.end_s() > REBOUND_S)
        {
            self.unconfirmed.pop_front();
            self.found.push(saccade);
        }
    }

    /// What showed the coupling was itself misread, so the past is gone over again for what is not
    /// yet reported.
    #[cold]
    fn adopt(&mut self, coupling: Coupling) {
        if coupling == self.coupling {
            return;
        }
        if coupling.is_strong() != self.coupling.is_strong() {
            self.blinks.forget_blinks();
        }
        self.coupling = coupling;
        self.inverse = coupling.inverse();
        self.replayed_until_s = self.reported_until_s;
        self.restart_finders();
        for age in (0..self.past.len()).rev() {
            let PastSample { time_s, terms } = self.past[age];
            self.detect(self.inverse.restore(&terms), time_s);
        }
    }

    /// Runs the finders on a level with the coupling undone.
    #[inline(always)]
    fn detect(&mut self, level: Pair, time_s: f64) {
        let resolution = self.smoother.resolution;

        let stroke = self.motion.step(level, time_s);
        if let Some(blink) = self.blinks.step(level, resolution, time_s) {
            if blink.event.onset_s > self.replayed_until_s {
                self.found.push(blink.event);
            }
            self.last_opening_s = blink.opening_s;
            self.saccades.note_blink(blink.event);
            self.faint_steps.note_blink(blink.event.end_s());
        }
        if let Some(stroke) = stroke {
            self.faint_steps.note_stroke(stroke.end_s);
        }
        let faint = self.faint_steps.step(level, time_s);
        if let Some(faint) = &faint {
            self.queue(faint);
        }
        if let Some(stroke) = &stroke {
            self.queue(stroke);
        }
        if !self.saccades.is_idle() {
            self.release_saccades(time_s);
        }
    }

    #[cold]
    fn queue(&mut self, stroke: &Stroke) {
        let resolution = self.smoother.resolution;
        if (0..2).any(|k| stroke.net_size()[k].abs() > LEAST_STEPS * resolution[k]) {
            self.saccades.push(self.measure(stroke));
        }
    }

    /// Takes from the queue the saccades that have turned out to be no part of a blink.
    #[inline(never)]
    fn release_saccades(&mut self, now_s: f64) {
        let way = self.lid();
        let level_at = |time_s: f64| match self.past.iter().find(|sample| sample.time_s <= time_s) {
            Some(sample) if self.coupling.keeps_levels() => {
                dot(self.inverse.restore(&sample.terms), way)
            }
            _ => f64::NAN,
        };
        let shut_since_s = self.blinks.blinks().shut_since_s();
        let lid = LidState {
            way,
            shut_since_s,
            level_at: &level_at,
            now_s,
        };
        while let Some(saccade) = self.saccades.pop(&lid) {
            if saccade.peak_s > self.replayed_until_s {
                self.unconfirmed.push_back(saccade);
            }
        }
    }

    fn measure(&self, stroke: &Stroke) -> Event {
        let wide = self.smoother.wide_band(
            stroke.onset_s - MARGIN_S,
            stroke.end_s + MARGIN_S,
            self.past[0].time_s,
        );
        let restored: Vec<_> = wide
            .map(|WideSample { time_s, level }| WideSample {
                time_s,
                level: plus(level, self.correction_at(time_s)),
            })
            .collect();
        saccade_fit::measure(stroke, &restored)
    }

    /// What undoing the coupling adds. It is smooth, so it serves for the wide band too.
    fn correction_at(&self, time_s: f64) -> Pair {
        if self.coupling == Coupling::DC {
            return [0.0; 2];
        }
        let age = ((self.past[0].time_s - time_s) / self.smoother.step_s).max(0.0);
        let at = |age: usize| {
            let terms = &self.past[age.min(self.past.len() - 1)].terms;
            minus(self.inverse.restore(terms), terms[0])
        };
        let (newer, older) = (at(age as usize), at(age as usize + 1));
        [0, 1].map(|k| newer[k] + age.fract() * (older[k] - newer[k]))
    }
}
