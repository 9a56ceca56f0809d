//! Measures a saccade on the wide band, since smoothing makes it slower and longer than it is.
//!
//! Differences of noisy samples overstate speed, so a smoothstep is fitted by least squares
//! instead:
//!
//! ```text
//! level = start + size·(3u² − 2u³)      u = clamp((t − onset) / duration, 0, 1)
//! ```
//!
//! The size follows by linear regression, and the two times by a compass search. The curve's peak
//! speed is 1.5 times its mean speed, which is near what eyes do.

use super::motion::Stroke;
use super::smoother::WideSample;
use super::{Event, EventKind, Pair, dot, length, plus};
use crate::math::{larger, mean, smaller, with_widest_vectors};

/// The fit also sees this much of the rest on each side. Chosen.
pub(super) const MARGIN_S: f64 = 0.03;
/// No saccade is shorter. Chosen.
const SHORTEST_S: f64 = 0.02;
/// The slope of `3u² − 2u³` at its middle.
const PEAK_OVER_MEAN_SPEED: f64 = 1.5;
/// The search halves its step down to this. Chosen as finer than the millisecond that is printed.
const PRECISION_S: f64 = 0.0005;
/// How many floats an AVX2 vector holds.
const LANES: usize = 4;

#[derive(Clone, Copy)]
struct Curve {
    middle_s: f64,
    duration_s: f64,
}

/// The signal along a direction, less its mean, in groups that fill a vector.
struct Centred {
    groups: Vec<Group>,
    count: f64,
}

struct Group {
    times_s: [f64; LANES],
    levels: [f64; LANES],
}

impl Centred {
    fn along(way: Pair, wide: &[WideSample]) -> Self {
        let middle = mean(wide.iter().map(|sample| dot(sample.level, way)));
        let group = |samples: &[WideSample]| {
            // The padding comes before any saccade, so it adds nothing to a sum.
            let mut group = Group {
                times_s: [f64::NEG_INFINITY; LANES],
                levels: [0.0; LANES],
            };
            for (k, sample) in samples.iter().enumerate() {
                group.times_s[k] = sample.time_s;
                group.levels[k] = dot(sample.level, way) - middle;
            }
            group
        };
        Self {
            groups: wide.chunks(LANES).map(group).collect(),
            count: wide.len() as f64,
        }
    }
}

impl Curve {
    /// Regresses the levels on the curve's shape.
    #[inline(always)]
    fn fit(self, samples: &Centred) -> Fit {
        let onset_s = self.middle_s - self.duration_s / 2.0;
        let per_s = 1.0 / self.duration_s;
        let mut shapes = [0.0; LANES];
        let mut squares = [0.0; LANES];
        let mut products = [0.0; LANES];
        for group in &samples.groups {
            for k in 0..LANES {
                let u = smaller(larger((group.times_s[k] - onset_s) * per_s, 0.0), 1.0);
                let shape = u * u * (3.0 - 2.0 * u);
                shapes[k] += shape;
                squares[k] += shape * shape;
                products[k] += shape * group.levels[k];
            }
        }
        let covariance: f64 = products.iter().sum();
        let variance =
            squares.iter().sum::<f64>() - shapes.iter().sum::<f64>().powi(2) / samples.count;
        let size = covariance / variance;
        Fit {
            size,
            explained: size.max(0.0) * covariance,
        }
    }
}

/// The size that fits best, and how much of the signal's sum of squares that explains.
struct Fit {
    size: f64,
    explained: f64,
}

/// The stroke as a saccade. `wide` has the samples around it.
pub(super) fn measure(stroke: &Stroke, wide: &[WideSample]) -> Event {
    let along = |way: Pair| Centred::along(way, wide);
    let samples = along(stroke.size);
    let curve = with_widest_vectors(
        #[inline(always)]
        || best_curve(stroke, &samples),
    );
    let fitted = [[1.0, 0.0], [0.0, 1.0]].map(|channel| curve.fit(&along(channel)).size);
    // A gap in the signal leaves nothing to fit.
    let size = if length(fitted).is_finite() && dot(fitted, stroke.size) > 0.0 {
        fitted
    } else {
        stroke.size
    };
    Event {
        kind: EventKind::Saccade,
        onset_s: curve.middle_s - curve.duration_s / 2.0,
        peak_s: curve.middle_s,
        duration_s: curve.duration_s,
        size: plus(size, stroke.overshoot),
        peak_speed: Some(PEAK_OVER_MEAN_SPEED * length(size) / curve.duration_s),
        width_s: 0.0,
        reported_s: 0.0,
    }
}

/// A compass search, within the stroke.
#[inline(always)]
fn best_curve(stroke: &Stroke, samples: &Centred) -> Curve {
    let span_s = (stroke.end_s - stroke.onset_s).max(SHORTEST_S);
    let is_allowed = |curve: &Curve| {
        (SHORTEST_S..=span_s + 2.0 * MARGIN_S).contains(&curve.duration_s)
            && (stroke.onset_s - MARGIN_S / 2.0..stroke.end_s + MARGIN_S / 2.0)
                .contains(&curve.middle_s)
    };
    let mut best = Curve {
        middle_s: (stroke.onset_s + stroke.end_s) / 2.0,
        duration_s: span_s,
    };
    let mut explained = best.fit(samples).explained;
    let mut step_s = span_s / 8.0;
    while step_s > PRECISION_S / 2.0 {
        let before = explained;
        for [later, longer] in [[0.0, -2.0], [0.0, 2.0], [-1.0, 0.0], [1.0, 0.0]] {
            let curve = Curve {
                middle_s: best.middle_s + later * step_s,
                duration_s: best.duration_s + longer * step_s,
            };
            if !is_allowed(&curve) {
                continue;
            }
            let fit = curve.fit(samples);
            if fit.explained > explained {
                best = curve;
                explained = fit.explained;
            }
        }
        let has_improved = explained > before;
        if !has_improved {
            step_s /= 2.0;
        }
    }
    best
}
