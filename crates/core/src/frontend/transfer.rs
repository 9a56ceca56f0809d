//! A stage as a transfer function, and the peak and cutoffs of a cascade of them.
//!
//! With `x = ω²`, a filter's power response is real and rational:
//!
//! ```text
//! |H / gain|² = N / ((1 - a[1] x)² + a[0]² x)
//! ```
//!
//! `N` is 1 for a low-pass, `a[0]² x` for a first-order high-pass, and `(a[1] x)²` for a second-order one. A cascade's
//! is scanned coarsely. Its peaks are then refined by golden section, and its cutoffs by false position.

use std::f64::consts::TAU;

/// Cutoffs are 3 dB below the peak, as a ratio of powers.
const CUTOFF_POWER: f64 = 0.501_187_233_627_272_2;
/// The scan's step in `ω²`: a third of an octave.
const STEP: f64 = 1.587_401;

/// The scan goes this far past the outer poles in `ω²`: four octaves, beyond which the response only falls or is flat.
const MARGIN: f64 = 256.0;
/// `(3 − √5) / 2`
const GOLDEN_SECTION: f64 = 0.381_966;

/// `gain N(s) / (1 + a[0] s + a[1] s²) + offset_v`, where `N` is 1, or for a high-pass the highest term below.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    /// In the pass band, as a ratio.
    pub gain: f64,
    /// In seconds and seconds squared. Both are zero if it is no filter, and the second if it is of first order.
    pub a: [f64; 2],
    /// Whether it blocks DC.
    pub high_pass: bool,
    /// Added after the gain.
    pub offset_v: f64,
    /// Where its output clips.
    pub range_v: [f64; 2],
}

impl Transfer {
    /// Whether its gain depends on frequency.
    pub fn is_filter(&self) -> bool {
        self.a != [0.0; 2]
    }

    /// Whether its poles are in the left half-plane, so that it does not oscillate.
    pub fn is_stable(&self) -> bool {
        !self.is_filter() || self.a[0] > 0.0
    }

    /// Its output with a steady input.
    pub fn rest_v(&self, input_v: f64) -> f64 {
        let passed_v = if self.high_pass {
            0.0
        } else {
            self.gain * input_v
        };
        self.offset_v + passed_v
    }

    /// Its gain at a frequency, including that of the pass band.
    pub fn gain_db(&self, hz: f64) -> f64 {
        10.0 * (self.gain * self.gain * self.power((TAU * hz).powi(2))).log10()
    }

    /// The quality factor of a second-order stage.
    pub(super) fn q(&self) -> Option<f64> {
        (self.a[1] > 0.0).then(|| self.a[1].sqrt() / self.a[0])
    }

    /// `|H / gain|²` at `x = ω²`, which needs no complex numbers and no roots.
    #[inline]
    pub(super) fn power(&self, x: f64) -> f64 {
        let first = self.a[0] * self.a[0] * x;
        let second = self.a[1] * x;
        let highest = if self.a[1] > 0.0 {
            second * second
        } else {
            first
        };
        let numerator = if self.high_pass { highest } else { 1.0 };
        numerator / ((1.0 - second) * (1.0 - second) + first)
    }

    /// Bounds on `ω²` at its poles.
    pub(super) fn poles(&self) -> [f64; 2] {
        let [first, second] = [self.a[0] * self.a[0], self.a[1]];
        let slowest = 1.0 / first.max(second);
        [
            slowest,
            if second > 0.0 {
                1.0 / (slowest * second * second)
            } else {
                slowest
            },
        ]
    }
}

/// What the filters of a cascade do, apart from their gain.
///
/// A cutoff is 3 dB below the peak, but peaking at one edge of the band does not move the other edge's cutoff:
/// a bump at 0.2 Hz says nothing of what happens at 50 Hz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    /// The greatest response, over the pass-band gain.
    pub peak: f64,
    /// Zero with no high-pass.
    pub low_hz: f64,
    /// Infinite with no low-pass.
    pub high_hz: f64,
    /// The bandwidth with both edges 3 dB below the one highest peak.
    pub strict_hz: f64,
}

impl Shape {
    pub const FLAT: Self = Self {
        peak: 1.0,
        low_hz: 0.0,
        high_hz: f64::INFINITY,
        strict_hz: f64::INFINITY,
    };

    /// Of at least one filter; NaN if any is unstable. `scan` is room to work in.
    pub fn of(filters: &[Transfer], scan: &mut Vec<[f64; 2]>) -> Self {
        if !filters.iter().all(Transfer::is_stable) {
            return Self {
                peak: f64::NAN,
                low_hz: f64::NAN,
                high_hz: f64::NAN,
                strict_hz: f64::NAN,
            };
        }
        let power = |x: f64| cascade_power(filters, x);
        scan_power(filters, scan);
        let natural = |high| {
            filters
                .iter()
                .filter(move |f| f.high_pass == high)
                .map(|f| f.poles().iter().product::<f64>().sqrt())
        };
        // The geometric middle of the pass band, if it has two edges.
        let middle = match (
            natural(true).reduce(f64::max),
            natural(false).reduce(f64::min),
        ) {
            (Some(low), Some(high)) => Some((low * high).sqrt()),
            _ => None,
        };
        let highest = |points: &[[f64; 2]], least: f64| {
            points.iter().map(|point| point[1]).fold(least, f64::max)
        };
        // With one edge only, the response ends at 1 on the other side.
        let peak = highest(scan, if middle.is_some() { 0.0 } else { 1.0 });
        let peaks = middle.map_or([peak; 2], |middle| {
            let (below, above) = scan.split_at(scan.partition_point(|point| point[0] < middle));
            [below, above].map(|half| highest(half, peak.min(1.0)))
        });
        let edges = |peaks: [f64; 2]| {
            let [low, high] = peaks.map(|peak| peak * CUTOFF_POWER);
            let first = scan.iter().position(|point| point[1] >= low).unwrap_or(0);
            let last = scan
                .iter()
                .rposition(|point| point[1] >= high)
                .unwrap_or(scan.len());
            let hz = |inside: usize, outside: usize, level| {
                Some(crossing(
                    scan.get(inside)?,
                    scan.get(outside)?,
                    level,
                    power,
                ))
            };
            [
                hz(first, first.wrapping_sub(1), low).unwrap_or(0.0),
                hz(last, last + 1, high).unwrap_or(f64::INFINITY),
            ]
        };
        let [low_hz, high_hz] = edges(peaks);
        let strict = if peaks == [peak; 2] {
            [low_hz, high_hz]
        } else {
            edges([peak; 2])
        };
        Self {
            peak: peak.sqrt(),
            low_hz,
            high_hz,
            strict_hz: strict[1] - strict[0],
        }
    }
}

fn cascade_power(filters: &[Transfer], x: f64) -> f64 {
    filters.iter().map(|filter| filter.power(x)).product()
}

/// Fills `scan` with points `[ω², power]` in rising order, which include the top of each peak.
fn scan_power(filters: &[Transfer], scan: &mut Vec<[f64; 2]>) {
    let power = |x: f64| cascade_power(filters, x);
    let slowest = filters.iter().map(|filter| filter.poles()[0]);
    let fastest = filters.iter().map(|filter| filter.poles()[1]);
    let mut x = slowest.fold(f64::INFINITY, f64::min) / MARGIN;
    let last = fastest.fold(0.0, f64::max) * MARGIN;
    scan.clear();
    while x < last {
        scan.push([x, power(x)]);
        x *= STEP;
    }
    // A resonance with a Q over 2 could fall between the steps.
    for filter in filters {
        let [a1, a2] = filter.a;
        if a2 > 4.0 * a1 * a1 {
            let x = 1.0 / a2;
            scan.insert(scan.partition_point(|point| point[0] < x), [x, power(x)]);
        }
    }
    for k in 1..scan.len() - 1 {
        if scan[k][1] > scan[k - 1][1] && scan[k][1] >= scan[k + 1][1] {
            scan[k] = refine_peak([scan[k - 1], scan[k], scan[k + 1]], power);
        }
    }
}

/// The peak that three points bracket, by golden section.
fn refine_peak([left, mut top, right]: [[f64; 2]; 3], power: impl Fn(f64) -> f64) -> [f64; 2] {
    let mut ends = [left, right];
    // A broad top is settled in a few steps, and a resonance takes many.
    for _ in 0..60 {
        if top[1] - ends[0][1].min(ends[1][1]) < 1e-7 * top[1] {
            break;
        }
        let wider = usize::from(ends[1][0] - top[0] > top[0] - ends[0][0]);
        let x = top[0] + GOLDEN_SECTION * (ends[wider][0] - top[0]);
        let tried = [x, power(x)];
        if tried[1] > top[1] {
            ends[1 - wider] = std::mem::replace(&mut top, tried)
        } else {
            ends[wider] = tried
        }
    }
    top
}

/// The frequency between two points at which the power is `level`, by false position (the Illinois form).
fn crossing(inside: &[f64; 2], outside: &[f64; 2], level: f64, power: impl Fn(f64) -> f64) -> f64 {
    // The reciprocal of the power is nearly a polynomial, even beside a resonance.
    let [mut older, mut newer] = [inside, outside].map(|point| [point[0], level / point[1] - 1.0]);
    for _ in 0..80 {
        if newer[1].abs() < 1e-9 {
            break;
        }
        let x = (older[0] * newer[1] - newer[0] * older[1]) / (newer[1] - older[1]);
        let tried = [x, level / power(x) - 1.0];
        if tried[1] * newer[1] < 0.0 {
            older = newer
        } else {
            older[1] /= 2.0
        }
        newer = tried;
    }
    newer[0].sqrt() / TAU
}
