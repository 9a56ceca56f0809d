//! The muscles on the workbench: their effort, the pointer that they move, and its exercise.

use std::collections::VecDeque;

use super::learning::CuedSignal;
use crate::pointer::{Exercise, GestureCalibration, GestureError, LOWEST_RATE_HZ, Meter, Pointer, PointerSetup, Push};
use crate::settings::Setup;

/// Windows of the cumulant that are kept: 20 s.
const WINDOWS: usize = 80;
/// A muscle's rest may creep up by this share a second, and its greatest effort fade by this.
const CREEP_PER_S: f64 = 0.05;
const FADE_PER_S: f64 = 0.01;
/// In resting RMS: where a muscle counts as tensed, where it has let go, and the least that a bar spans.
const TENSED: f64 = 5.0;
const RELAXED: f64 = 3.0;
const LEAST_SPAN: f64 = 12.0;
/// The filters' start-up is not rest.
const WARM_S: f64 = 0.6;

/// What the muscles have just done.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strain {
    pub push: Option<Push>,
    /// Whether some muscle has just tensed, which needs no calibration.
    pub tensed: bool,
}

pub struct Muscles {
    rate_hz: f64,
    calibration: Option<GestureCalibration>,
    /// For each muscle, its RMS at rest and at its hardest.
    ranges: Vec<(f64, f64)>,
    age_s: f64,
    tense: bool,
    pub channels: Vec<usize>,
    pub meter: Meter,
    pub pointer: Option<Pointer>,
    pub exercise: Option<Exercise>,
    /// For each window, each muscle's c3 and RMS, oldest first.
    pub windows: VecDeque<Vec<(f64, f64)>>,
}

impl Muscles {
    pub(super) fn new(setup: &Setup, rate_hz: f64) -> Self {
        let channels = if rate_hz >= LOWEST_RATE_HZ { setup.muscles() } else { Vec::new() };
        let calibration = setup.learnt.gestures.clone();
        Self {
            rate_hz,
            pointer: calibration.clone().filter(|known| known.channels() == channels.len()).map(Pointer::new),
            calibration,
            ranges: vec![(f64::INFINITY, 0.0); channels.len()],
            age_s: 0.0,
            tense: false,
            meter: Meter::new(channels.len(), rate_hz),
            channels,
            exercise: None,
            windows: VecDeque::new(),
        }
    }

    pub(super) fn configure(&mut self, setup: &Setup, rate_hz: f64) {
        if (&setup.muscles(), &setup.learnt.gestures) != (&self.channels, &self.calibration) {
            *self = Self::new(setup, rate_hz);
        } else if rate_hz != self.rate_hz {
            // What the muscles have shown still holds: only the meter starts again.
            let old = std::mem::replace(self, Self::new(setup, rate_hz));
            if old.channels == self.channels {
                (self.pointer, self.exercise, self.windows) = (old.pointer, old.exercise, old.windows);
                (self.ranges, self.tense) = (old.ranges, old.tense);
            }
        }
    }

    /// Each muscle's effort from 0 to 1, against its hardest lately.
    pub fn efforts(&self) -> impl Iterator<Item = f64> {
        let effort = |(power, (rest, hardest)): (&f64, &(f64, f64))| {
            (power.sqrt() - rest) / (hardest.max(LEAST_SPAN * rest) - rest)
        };
        self.meter
            .powers
            .iter()
            .zip(&self.ranges)
            .map(effort)
            .map(|effort| if effort > 0.0 { effort.min(1.0) } else { 0.0 })
    }

    /// `size_px` is the area in which the pointer moves; with none it keeps still.
    pub(super) fn step(&mut self, row: &[f64], setup: &PointerSetup, size_px: Option<[f64; 2]>) -> Option<Strain> {
        if self.channels.is_empty()
            || !self.meter.step(self.channels.iter().map(|&k| row.get(k).copied().unwrap_or(f64::NAN)))
        {
            return None;
        }
        let step_s = self.meter.step_s;
        if self.meter.window_ended {
            self.windows.drain(..self.windows.len().saturating_sub(WINDOWS - 1));
            self.windows.push_back(self.meter.cumulants.iter().map(|cumulant| (cumulant.c3, cumulant.rms)).collect());
        }
        let push = self.pointer.as_mut().map(|pointer| {
            let push = pointer.step(&self.meter, setup, size_px.unwrap_or([f64::INFINITY; 2]));
            if let Some((exercise, [width, height])) = self.exercise.as_mut().zip(size_px) {
                exercise.step(pointer.at, push.click, step_s, width / height);
            }
            push
        });
        Some(Strain { push, tensed: self.tenses(step_s) })
    }

    fn tenses(&mut self, step_s: f64) -> bool {
        self.age_s += step_s;
        if self.age_s <= WARM_S {
            return false;
        }
        let mut most = 0.0f64;
        for (power, (rest, hardest)) in
            self.meter.powers.iter().zip(&mut self.ranges).filter(|(power, _)| **power > 0.0)
        {
            let rms = power.sqrt();
            // Rest falls no faster than this, so that a gap in the signal does not become it.
            *rest = if rest.is_finite() {
                rms.clamp(*rest * (1.0 - step_s), *rest * (1.0 + CREEP_PER_S * step_s))
            } else {
                rms
            };
            *hardest = rms.max(*hardest * (1.0 - FADE_PER_S * step_s));
            most = most.max(rms / *rest);
        }
        let was_tense = self.tense;
        self.tense = most > if was_tense { RELAXED } else { TENSED };
        self.tense && !was_tense
    }
}

pub(super) fn fit_gestures(setup: &Setup, signal: CuedSignal) -> Result<GestureCalibration, GestureError> {
    let muscles: Vec<_> = setup.muscles().into_iter().map(Some).collect();
    GestureCalibration::fit(&signal.rows(&muscles), signal.rate_hz, signal.cues)
}
