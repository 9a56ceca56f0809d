//! Learns what open and shut look like, from the signal alone.
//!
//! Rest is read from the lower quantiles of the last seconds, which blinks do not reach.
//! Shut is the height of the latest blinks.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::math::{median, quantile, samples_in};

const NOTE_EVERY_S: f64 = 0.02;
const NOTES: usize = 1000;
/// The filters' start-up is not rest, and rest must be seen for a moment before anything is told from it.
const SETTLE_NOTES: usize = 15;
const WARM_NOTES: usize = 15;
const BLINKS: usize = 7;
/// In standard deviations of rest: what still counts as open, and the least that can count as shut.
pub(super) const DEAD_BAND: f64 = 4.0;
const LEAST_SPAN: f64 = 12.0;
/// The lid is shut a little before the estimate of a usual blink peaks.
pub(super) const SHUT_SHARE: f64 = 0.9;

/// A scale that a calibration or a fit has fixed: the model's output when the lid is open, and when it is shut.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub floor: f64,
    pub shut: f64,
}

impl Span {
    pub(super) fn closure(self, position: f64) -> f64 {
        ((position - self.floor) / (self.shut - self.floor)).clamp(0.0, 1.0)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Scale {
    note_every: usize,
    samples: usize,
    notes: VecDeque<f64>,
    floor: f64,
    least_span: f64,
    /// The height of the blink under way.
    peak: f64,
    peaks: VecDeque<f64>,
    shut: f64,
}

impl Scale {
    pub fn new(rate_hz: f64) -> Self {
        Self {
            note_every: samples_in(NOTE_EVERY_S, rate_hz),
            samples: 0,
            notes: VecDeque::new(),
            floor: f64::INFINITY,
            least_span: f64::INFINITY,
            peak: 0.0,
            peaks: VecDeque::new(),
            shut: 0.0,
        }
    }

    /// From the lid model's output to a closure. Nothing smaller than `resolution` is a blink.
    pub fn step(&mut self, position: f64, resolution: f64) -> f64 {
        self.samples += 1;
        if self.samples.is_multiple_of(self.note_every) && self.samples > SETTLE_NOTES * self.note_every {
            self.note(position);
        }
        let height = (position - self.floor).max(0.0);
        let least_span = self.least_span.max(resolution).max(f64::MIN_POSITIVE);
        if height > least_span / 2.0 {
            self.peak = self.peak.max(height);
        } else if self.peak > 0.0 && height < least_span / 4.0 {
            self.learn();
        }
        // The first blink is measured against itself.
        let shut = if self.peaks.is_empty() { SHUT_SHARE * self.peak } else { self.shut };
        (height / least_span.max(shut)).min(1.0)
    }

    fn note(&mut self, position: f64) {
        if self.notes.len() == NOTES {
            self.notes.pop_front();
        }
        self.notes.push_back(position);
        if self.notes.len() >= WARM_NOTES && (self.samples / self.note_every).is_multiple_of(5) {
            let mut notes: Vec<f64> = self.notes.iter().copied().collect();
            let (low, middle) = (quantile(&mut notes, 0.1), quantile(&mut notes, 0.4));
            // Those quantiles of a bell curve lie one deviation apart. Few notes understate it.
            let deviation = (middle - low).max(middle * 0.3 * (WARM_NOTES as f64 / notes.len() as f64).sqrt());
            self.floor = middle + (0.25 + DEAD_BAND) * deviation;
            self.least_span = (LEAST_SPAN * deviation).max(middle);
        }
    }

    fn learn(&mut self) {
        if self.peaks.len() == BLINKS {
            self.peaks.pop_front();
        }
        self.peaks.push_back(std::mem::take(&mut self.peak));
        // Of two, the smaller: one artefact must not make every later blink look slight.
        self.shut = SHUT_SHARE * -median(self.peaks.iter().map(|peak| -peak));
    }
}
