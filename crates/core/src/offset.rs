//! Continuous offset control: the host steers the amplifier's offset, and adds back exactly what that removed.
//!
//! After the Spanish patent "Sistema de procesado de señales electrooculográficas con control de offset".
//!
//! ```text
//! stitched(n) = count(n) − the sum of the steps so far
//! step = mean over 40 ms of (count(n) − earlier steps − stitched(n − 0.1 s)) − the drift in 0.1 s
//! ```
//!
//! The codes, their voltages, the threshold and the headroom are the patent's. Measuring each step is Oculab's
//! addition, since the patent's steps vary by ±0.04 V, which is degrees of gaze. Its constants are chosen.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::math::{extent, median};

/// The reference firmware's sample rate. The lengths below are in its samples.
pub const RATE_HZ: f64 = 500.0;
/// The reference board's converter: 10 bits over 3.3 V.
pub const TOP_COUNT: f64 = 1023.0;
/// At the converter's input.
pub const COUNTS_PER_V: f64 = TOP_COUNT / 3.3;
/// The offsets of codes 0 and 15.
pub const OFFSETS_V: (f64, f64) = (-4.98, 4.39);
/// The code that the firmware starts with, whose offset is nearest to zero.
pub const FIRST_CODE: u8 = 8;
const LAST_CODE: u8 = 15;
/// The nominal size of one step, in counts.
const STEP: f64 = (OFFSETS_V.1 - OFFSETS_V.0) / LAST_CODE as f64 * COUNTS_PER_V;
const MIDDLE: f64 = TOP_COUNT / 2.0;

/// A step is measured against the samples 0.1 s before, where hum of 50 and of 60 Hz has the same phase.
const LAG: usize = 50;
/// It is the mean over this many samples, so that the brain's own waves average out.
const MEASURED: usize = 20;
/// Stillness is judged on means of this many, and an urgent step waits for as many.
const BLOCK: usize = 10;
/// The drift over that lag is taken off, as the last three seconds show it.
const KEPT: usize = 30 * LAG;
/// A measured step further than this from the expected one had a saccade in it.
const TOLERANCE: f64 = 0.1 * COUNTS_PER_V;
/// How many measurements of a step are averaged.
const REMEMBERED: f64 = 8.0;

/// Half the margin to saturation. A step is well under twice this, which gives the hysteresis.
const THRESHOLD: f64 = 0.5 * MIDDLE;
/// Past this there is no time to wait for the eye to rest.
const URGENT: f64 = 0.85 * MIDDLE;
/// The eye rests while the trace moves by less than this.
const STILL: f64 = 0.04 * COUNTS_PER_V;
/// The largest blink should stay this far under saturation.
const HEADROOM: f64 = 0.2;

/// `16 * OffsetY + OffsetX`.
pub fn byte_of([x, y]: [u8; 2]) -> u8 {
    16 * y + x
}

/// `[OffsetX, OffsetY]`, each from 0 to 15. Undoes [`byte_of`].
pub fn codes_of(byte: u8) -> [u8; 2] {
    [byte % 16, byte / 16]
}

/// What is known of the step between two neighbouring codes.
#[derive(Clone, Copy)]
struct Step {
    /// In counts.
    size: f64,
    /// How many are behind it, up to `REMEMBERED`.
    measurements: f64,
}

/// A change of code whose effect is being measured.
#[derive(Clone)]
struct Change {
    /// The lower of two neighbouring codes; `None` for a leap, which teaches nothing.
    between: Option<usize>,
    sign: f64,
    expected: f64,
    drift: f64,
    sum: f64,
    count: usize,
}

/// One DC channel: its stitched trace, and the code that it wants.
#[derive(Clone)]
pub struct Axis {
    code: Option<u8>,
    /// What the offsets have added since the start.
    added: f64,
    /// From each code to the next.
    steps: [Step; LAST_CODE as usize],
    change: Option<Change>,
    /// The stitched trace, newest first.
    recent: VecDeque<f64>,
    since_change: usize,
    /// The last sample, in counts from mid-scale.
    level: f64,
    /// The same over about 0.3 s, so that a blink causes no step.
    slow_level: f64,
}

impl Default for Axis {
    fn default() -> Self {
        let nominal = Step {
            size: STEP,
            measurements: 0.0,
        };
        Self {
            code: None,
            added: 0.0,
            steps: [nominal; LAST_CODE as usize],
            change: None,
            recent: VecDeque::new(),
            since_change: 0,
            level: 0.0,
            slow_level: 0.0,
        }
    }
}

impl Axis {
    /// Takes a sample in counts and the code in force for it, and returns it as if the offset had never moved.
    pub fn stitch(&mut self, count: f64, code: u8) -> f64 {
        if let Some(old) = self.code.replace(code)
            && old != code
        {
            self.finish();
            self.begin(old, code);
        }
        let is_in_range = 0.0 < count && count < TOP_COUNT;
        let mut stitched = count - self.added;
        if let Some(change) = &mut self.change {
            // A saturated sample measures nothing, and NaN makes the expected size stand.
            let before = match self.recent.get(LAG - 1) {
                Some(&before) if is_in_range => before,
                _ => f64::NAN,
            };
            change.sum = change.sum + count - self.added - before;
            change.count += 1;
            stitched -= change.size();
            if change.count == MEASURED {
                self.finish();
            }
        }
        self.remember(if is_in_range { stitched } else { f64::NAN });
        self.level = count - MIDDLE;
        self.slow_level += (self.level - self.slow_level) / (0.3 * RATE_HZ);
        self.since_change += 1;
        stitched
    }

    /// A frame was lost.
    pub fn skip(&mut self) {
        self.remember(f64::NAN);
    }

    fn remember(&mut self, stitched: f64) {
        self.recent.truncate(KEPT);
        self.recent.push_front(stitched);
    }

    /// Starts to measure a change of code.
    fn begin(&mut self, old: u8, new: u8) {
        let low = usize::from(old.min(new));
        let high = usize::from(old.max(new));
        let sign = if new > old { 1.0 } else { -1.0 };
        let sizes = self.steps[low..high].iter().map(|step| step.size);
        let expected = sign * sizes.sum::<f64>();
        self.change = Some(Change {
            between: (high == low + 1).then_some(low),
            sign,
            expected,
            drift: self.drift(),
            sum: 0.0,
            count: 0,
        });
        self.since_change = 0;
        self.slow_level += expected;
    }

    /// How far the trace usually moves in `LAG` samples. 0 until that has been seen.
    fn drift(&self) -> f64 {
        let pairs = self.recent.iter().zip(self.recent.iter().skip(LAG));
        let drift = median(pairs.map(|(new, old)| new - old));
        if drift.is_nan() { 0.0 } else { drift }
    }

    /// Books the change under way, and learns its step's size.
    fn finish(&mut self) {
        let Some(change) = self.change.take() else {
            return;
        };
        self.added += change.size();
        if let Some(low) = change.between
            && let Some(size) = change.measured()
        {
            let step = &mut self.steps[low];
            step.measurements = (step.measurements + 1.0).min(REMEMBERED);
            step.size += (change.sign * size - step.size) / step.measurements;
        }
    }

    /// The code that should be in force.
    pub fn wanted(&self) -> u8 {
        let code = self.code.unwrap_or(FIRST_CODE);
        let mean =
            |from: usize| self.recent.iter().skip(from).take(BLOCK).sum::<f64>() / BLOCK as f64;
        // A step made while the eye rests can be measured.
        let is_still = || (1..LAG / BLOCK).all(|k| (mean(k * BLOCK) - mean(0)).abs() < STILL);
        let is_due = self.since_change > 2 * LAG
            && self.level.abs().min(self.slow_level.abs()) > THRESHOLD
            && is_still();
        let is_urgent = self.since_change > BLOCK && self.level.abs() > URGENT;
        if !is_due && !is_urgent {
            code
        } else if self.level > 0.0 {
            code.saturating_sub(1)
        } else {
            (code + 1).min(LAST_CODE)
        }
    }
}

impl Change {
    /// In counts: as measured, or else as expected.
    fn size(&self) -> f64 {
        self.measured().unwrap_or(self.expected)
    }

    /// `None` if the measurement is not credible. Zero is: a board may have no offset wired.
    fn measured(&self) -> Option<f64> {
        let measured = self.sum / self.count as f64 - self.drift;
        let is_credible = [self.expected, self.sign * STEP, 0.0]
            .iter()
            .any(|likely| (measured - likely).abs() < TOLERANCE);
        is_credible.then_some(measured)
    }
}

/// What to do with the gain of an AC channel.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum GainAdvice {
    /// It saturates, so by how much cannot be told.
    Lower,
    /// This factor would put the largest peak at 80% of saturation.
    Multiply(f64),
}

/// From samples that hold some blinks, and the converter's range. `None` if the samples are flat or missing.
pub fn gain_advice(samples: &[f64], (bottom, top): (f64, f64)) -> Option<GainAdvice> {
    let (low, high) = extent(samples.iter().copied())?;
    let rest = median(samples.iter().copied());
    if low <= bottom || high >= top {
        return Some(GainAdvice::Lower);
    }
    let factor =
        (1.0 - HEADROOM) * ((top - rest) / (high - rest)).min((rest - bottom) / (rest - low));
    factor.is_finite().then_some(GainAdvice::Multiply(factor))
}
