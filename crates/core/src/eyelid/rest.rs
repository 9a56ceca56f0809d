//! Follows the resting level of the lid model's output, and how much it wavers there.
//!
//! Both are read from the lower quantiles of the last seconds, which blinks do not reach.
//!
//! With `q` the quantiles, `deviation = q(0.4) − q(0.1)` and `level = q(0.4) + deviation / 4`, as for Gaussian
//! noise. The patent has no such step, and without it the rectified noise holds the lid part shut. The times
//! are chosen.

use std::collections::VecDeque;

use crate::math::{quantile, samples_in};
use crate::signal::SensorOutput;

/// A note is one kept sample of the position. The lid is too slow for more to add anything.
const NOTE_EVERY_S: f64 = 0.02;
/// Rest is measured afresh after this many notes.
const NOTES_TO_A_MEASURE: usize = 5;
/// How many notes are kept: 12 s of a raw wave, and 5 s of a level, whose offset drifts.
const RAW_NOTES: usize = 600;
const LEVEL_NOTES: usize = 250;
/// The filters' start-up is not rest, and rest must be seen for a moment before anything is told from it.
const SETTLE_NOTES: usize = 15;
const WARM_NOTES: usize = 15;
/// With fewer notes than this, the deviation is widened.
const TRUSTED_NOTES: f64 = 120.0;
/// A raw wave's deviation is at least this share of its resting level. A recorded lid at rest gave 0.13.
const LEAST_DEVIATION_SHARE: f64 = 0.12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rest {
    pub level: f64,
    /// The standard deviation.
    pub deviation: f64,
}

impl Rest {
    /// From positions of which at least the lower 40% are rest. `None` if none is a number.
    pub fn of(positions: impl IntoIterator<Item = f64>, output: SensorOutput) -> Option<Self> {
        let mut positions: Vec<f64> = positions
            .into_iter()
            .filter(|position| position.is_finite())
            .collect();
        // On a bell curve these lie one deviation apart, and the upper one a quarter of a deviation under the mean.
        let low = quantile(&mut positions, 0.1);
        let middle = quantile(&mut positions, 0.4);
        let measured = middle - low;
        let least = if output == SensorOutput::Raw {
            LEAST_DEVIATION_SHARE * middle
        } else {
            0.0
        };
        (!positions.is_empty()).then_some(Self {
            level: middle + 0.25 * measured,
            deviation: measured.max(least),
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct RestTracker {
    output: SensorOutput,
    note_every: usize,
    samples: usize,
    notes: VecDeque<f64>,
    rest: Option<Rest>,
}

impl RestTracker {
    pub fn new(rate_hz: f64, output: SensorOutput) -> Self {
        Self {
            output,
            note_every: samples_in(NOTE_EVERY_S, rate_hz),
            samples: 0,
            notes: VecDeque::new(),
            rest: None,
        }
    }

    /// `None` for the first 0.6 s.
    pub fn rest(&self) -> Option<Rest> {
        self.rest
    }

    pub fn observe(&mut self, position: f64) {
        self.samples += 1;
        let note = self.samples / self.note_every;
        if !self.samples.is_multiple_of(self.note_every) || note <= SETTLE_NOTES {
            return;
        }
        let kept = match self.output {
            SensorOutput::Raw => RAW_NOTES,
            SensorOutput::Level => LEVEL_NOTES,
        };
        if self.notes.len() == kept {
            self.notes.pop_front();
        }
        self.notes.push_back(position);
        if self.notes.len() >= WARM_NOTES && note.is_multiple_of(NOTES_TO_A_MEASURE) {
            // Few notes understate the deviation.
            let caution = (TRUSTED_NOTES / self.notes.len() as f64).sqrt().max(1.0);
            let measured = Rest::of(self.notes.iter().copied(), self.output);
            self.rest = measured.map(|rest| Rest {
                deviation: caution * rest.deviation,
                ..rest
            });
        }
    }
}
