//! Continuous offset control: the host steers the amplifier's offset, and adds back exactly what that removed.
//!
//! After the Spanish patent "Sistema de procesado de señales electrooculográficas con control de offset".

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::math::{extent, median};

pub const RATE_HZ: f64 = 500.0;
/// The reference board's converter: 10 bits over 3.3 V.
pub const TOP_COUNT: f64 = 1023.0;
pub const COUNTS_PER_V: f64 = TOP_COUNT / 3.3;
/// The offsets of codes 0 and 15.
pub const OFFSETS_V: (f64, f64) = (-4.98, 4.39);
pub const FIRST_CODE: u8 = 8;
const LAST_CODE: u8 = 15;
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
const STILL: f64 = 0.04 * COUNTS_PER_V;
/// The largest blink should stay this far under saturation.
const HEADROOM: f64 = 0.2;

/// `16 * OffsetY + OffsetX`.
pub fn byte_of([x, y]: [u8; 2]) -> u8 {
    16 * y + x
}

pub fn codes_of(byte: u8) -> [u8; 2] {
    [byte % 16, byte / 16]
}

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
    /// Each step's size and how many measurements are behind it.
    steps: [(f64, f64); LAST_CODE as usize],
    change: Option<Change>,
    /// The stitched trace, newest first.
    recent: VecDeque<f64>,
    since_change: usize,
    level: f64,
    slow_level: f64,
}

impl Default for Axis {
    fn default() -> Self {
        let (steps, recent) = ([(STEP, 0.0); LAST_CODE as usize], VecDeque::new());
        Self {
            code: None,
            added: 0.0,
            steps,
            change: None,
            recent,
            since_change: 0,
            level: 0.0,
            slow_level: 0.0,
        }
    }
}

impl Axis {
    /// Takes a sample in counts and the code in force for it, and returns it as if the offset had never moved.
    pub fn stitch(&mut self, count: f64, code: u8) -> f64 {
        if let Some(old) = self.code.replace(code).filter(|&old| old != code) {
            self.finish();
            let (low, high, sign) = (
                usize::from(old.min(code)),
                usize::from(old.max(code)),
                if code > old { 1.0 } else { -1.0 },
            );
            let expected = sign * self.steps[low..high].iter().map(|step| step.0).sum::<f64>();
            let drift = median(
                self.recent
                    .iter()
                    .zip(self.recent.iter().skip(LAG))
                    .map(|(new, old)| new - old),
            );
            let (between, drift) = (
                (high == low + 1).then_some(low),
                if drift.is_nan() { 0.0 } else { drift },
            );
            self.change = Some(Change {
                between,
                sign,
                expected,
                drift,
                sum: 0.0,
                count: 0,
            });
            (self.since_change, self.slow_level) = (0, self.slow_level + expected);
        }
        if let Some(change) = &mut self.change {
            // A saturated sample measures nothing, and NaN makes the expected size stand.
            let before = self
                .recent
                .get(LAG - 1)
                .copied()
                .filter(|_| 0.0 < count && count < TOP_COUNT);
            (change.sum, change.count) = (
                change.sum + count - self.added - before.unwrap_or(f64::NAN),
                change.count + 1,
            );
        }
        let stitched =
            count - self.added - self.change.as_ref().map_or(0.0, |change| change.size().0);
        if self
            .change
            .as_ref()
            .is_some_and(|change| change.count == MEASURED)
        {
            self.finish();
        }
        self.recent.truncate(KEPT);
        self.recent.push_front(if 0.0 < count && count < TOP_COUNT {
            stitched
        } else {
            f64::NAN
        });
        self.level = count - MIDDLE;
        self.slow_level += (self.level - self.slow_level) / (0.3 * RATE_HZ);
        self.since_change += 1;
        stitched
    }

    /// A frame was lost.
    pub fn skip(&mut self) {
        self.recent.truncate(KEPT);
        self.recent.push_front(f64::NAN);
    }

    fn finish(&mut self) {
        let Some(change) = self.change.take() else {
            return;
        };
        let (size, is_measured) = change.size();
        self.added += size;
        if let Some(step) = change
            .between
            .filter(|_| is_measured)
            .map(|low| &mut self.steps[low])
        {
            step.1 = (step.1 + 1.0).min(REMEMBERED);
            step.0 += (change.sign * size - step.0) / step.1;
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
        match (
            is_due || (self.since_change > BLOCK && self.level.abs() > URGENT),
            self.level > 0.0,
        ) {
            (false, _) => code,
            (true, true) => code.saturating_sub(1),
            (true, false) => (code + 1).min(LAST_CODE),
        }
    }
}

impl Change {
    /// The step's size, and whether that was measured. On a board with no offset wired, it measures nothing at all.
    fn size(&self) -> (f64, bool) {
        let measured = self.sum / self.count as f64 - self.drift;
        let is_credible = [self.expected, self.sign * STEP, 0.0]
            .iter()
            .any(|likely| (measured - likely).abs() < TOLERANCE);
        (
            if is_credible { measured } else { self.expected },
            is_credible,
        )
    }
}

/// What to do with the gain of an AC channel.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum GainAdvice {
    /// It saturates, so by how much cannot be told.
    Lower,
    Multiply(f64),
}

/// From samples that hold some blinks, and the converter's range.
pub fn gain_advice(samples: &[f64], (bottom, top): (f64, f64)) -> Option<GainAdvice> {
    let ((low, high), rest) = (
        extent(samples.iter().copied())?,
        median(samples.iter().copied()),
    );
    if low <= bottom || high >= top {
        return Some(GainAdvice::Lower);
    }
    let factor =
        (1.0 - HEADROOM) * ((top - rest) / (high - rest)).min((rest - bottom) / (rest - low));
    factor.is_finite().then_some(GainAdvice::Multiply(factor))
}
