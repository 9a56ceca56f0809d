//! Measures a saccade on the wide band, since smoothing makes it slower and longer than it is.
//!
//! Differences of noisy samples overstate speed, so a curve is fitted by least squares instead:
//! `level = start + size·(3u² − 2u³)`, where `u` goes from 0 to 1 over the saccade. Its peak speed is 1.5 times its
//! mean speed, which is near what eyes do.

use super::motion::Stroke;
use super::{Event, EventKind, Pair, dot, length, plus};

/// The fit also sees this much of the rest on each side.
pub(super) const MARGIN_S: f64 = 0.03;
/// No saccade is shorter.
const SHORTEST_S: f64 = 0.02;
const PEAK_OVER_MEAN_SPEED: f64 = 1.5;
/// The search halves its step down to this.
const PRECISION_S: f64 = 0.0005;

#[derive(Clone, Copy)]
struct Curve {
    middle_s: f64,
    duration_s: f64,
}

impl Curve {
    /// The size that fits best, and how much of the signal's variance that explains.
    fn fit(self, samples: &[(f64, f64)]) -> Fit {
        let (mut shape_sum, mut shape_squares, mut level_sum, mut products) = (0.0, 0.0, 0.0, 0.0);
        for &(time_s, level) in samples {
            let u = ((time_s - self.middle_s) / self.duration_s + 0.5).clamp(0.0, 1.0);
            let shape = u * u * (3.0 - 2.0 * u);
            shape_sum += shape;
            shape_squares += shape * shape;
            level_sum += level;
            products += shape * level;
        }
        let count = samples.len() as f64;
        let covariance = products - shape_sum * level_sum / count;
        let size = covariance / (shape_squares - shape_sum * shape_sum / count);
        Fit {
            size,
            explained: size.max(0.0) * covariance,
        }
    }
}

struct Fit {
    size: f64,
    explained: f64,
}

/// `wide` has each sample's time and level around the stroke.
pub(super) fn measure(stroke: &Stroke, wide: &[(f64, Pair)]) -> Event {
    let along = |way: Pair| {
        wide.iter()
            .map(|&(time_s, level)| (time_s, dot(level, way)))
            .collect::<Vec<_>>()
    };
    let curve = best_curve(stroke, &along(stroke.size));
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
fn best_curve(stroke: &Stroke, samples: &[(f64, f64)]) -> Curve {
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
        for (later_s, longer_s) in [
            (0.0, -2.0 * step_s),
            (0.0, 2.0 * step_s),
            (-step_s, 0.0),
            (step_s, 0.0),
        ] {
            let curve = Curve {
                middle_s: best.middle_s + later_s,
                duration_s: best.duration_s + longer_s,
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
