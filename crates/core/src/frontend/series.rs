//! Standard values for a wanted cutoff.
//!
//! A filter's cutoff scales as `1 / RC` when all its resistors, or all its capacitors, change alike, and its Q does not
//! change. The search tries the standard values around that ideal scaling, and keeps the least of
//! `|ln(f / wanted)| + Q_WEIGHT |ln(Q / present Q)|`.

use super::transfer::Shape;
use super::{Stage, Unit};

/// E12 is every second one. They follow custom, and no formula.
const E24: [u8; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

/// How much an error in Q counts against one in the cutoff. Chosen, since the cutoff is what was asked for.
const Q_WEIGHT: f64 = 0.3;
/// Of equal answers, the one that changes the capacitors least wins.
const SHIFT_WEIGHT: f64 = 1e-6;
/// How many E12 steps the capacitors may move each way. A whole decade has every ratio to the resistors' series.
const MOST_SHIFT: i32 = 6;

/// A series of preferred values. Its number is how many it has in a decade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    /// Usual for parts of 10%.
    E12 = 12,
    /// Usual for parts of 5%.
    E24 = 24,
    /// Usual for parts of 1%.
    E96 = 96,
}

/// A filter stage rebuilt from standard values.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    /// With the new values, and the tolerances that it had.
    pub stage: Stage,
    /// The cutoff that those values give.
    pub cutoff_hz: f64,
    /// The quality factor of a Sallen-Key stage. `None` for a first-order one.
    pub q: Option<f64>,
}

impl Series {
    /// Coarsest first.
    pub const ALL: [Self; 3] = [Self::E12, Self::E24, Self::E96];

    /// The value so many steps above 1.
    fn value(self, step: i32) -> f64 {
        let (decade, place) = (
            step.div_euclid(self as i32) - 2,
            step.rem_euclid(self as i32) as usize,
        );
        let hundredths = match self {
            Self::E96 => (100.0 * 10f64.powf(place as f64 / 96.0)).round(),
            _ => 10.0 * f64::from(E24[place * 24 / self as usize]),
        };
        // Dividing by an exact power of ten gives the same number as typing the value.
        if decade < 0 {
            hundredths / 10f64.powi(-decade)
        } else {
            hundredths * 10f64.powi(decade)
        }
    }

    /// The step of the value that is nearest in ratio.
    fn step(self, value: f64) -> i32 {
        let guess = (value.log10() * f64::from(self as i32)).round() as i32;
        let error = |step: &i32| (self.value(*step) / value).ln().abs();
        (guess - 1..=guess + 1)
            .min_by(|a, b| error(a).total_cmp(&error(b)))
            .unwrap_or(guess)
    }

    /// The value of the series that is nearest in ratio to a positive `value`.
    pub fn nearest(self, value: f64) -> f64 {
        self.value(self.step(value))
    }
}

/// The stage with resistors of a series and E12 capacitors, as near as it gets to a cutoff with the Q that it has.
/// `None` if it is no stable filter, or if no parts in range would do.
pub fn suggest(stage: &Stage, cutoff_hz: f64, series: Series) -> Option<Suggestion> {
    let mut scan = Vec::new();
    let present = measured(stage, &mut scan)?;
    let rc_factor = present.cutoff_hz / Unit::Hertz.check(cutoff_hz).ok()?;
    // Resistors take a change of up to ten times, and capacitors the rest.
    let capacitor_factor = rc_factor / rc_factor.clamp(0.1, 10.0);
    let centre = (12.0 * capacitor_factor.log10()).round() as i32;

    let mut best = None;
    let mut least_error = f64::INFINITY;
    for shift in centre - MOST_SHIFT..=centre + MOST_SHIFT {
        for candidate in candidates(stage, rc_factor, shift, series) {
            if !is_in_range(&candidate) {
                continue;
            }
            let Some(found) = measured(&candidate, &mut scan) else {
                continue;
            };
            let cutoff_error = (found.cutoff_hz / cutoff_hz).ln().abs();
            let q_error = match (found.q, present.q) {
                (Some(q), Some(present_q)) => (q / present_q).ln().abs(),
                _ => 0.0,
            };
            let error = cutoff_error + Q_WEIGHT * q_error + SHIFT_WEIGHT * f64::from(shift.abs());
            if best.is_none() || error < least_error {
                least_error = error;
                best = Some(found);
            }
        }
    }
    best
}

/// A stage with its cutoff and Q, or `None` if it is no stable filter.
fn measured(stage: &Stage, scan: &mut Vec<[f64; 2]>) -> Option<Suggestion> {
    let filter = stage.kind.transfer(&stage.values(), [0.0; 2]);
    if !filter.is_filter() || !filter.is_stable() {
        return None;
    }
    let shape = Shape::of(&[filter], scan);
    Some(Suggestion {
        stage: stage.clone(),
        cutoff_hz: if filter.high_pass {
            shape.low_hz
        } else {
            shape.high_hz
        },
        q: filter.q(),
    })
}

/// The stage with its capacitors moved `shift` E12 steps, and each choice of resistors that then makes RC about
/// `rc_factor` times what it was.
fn candidates(stage: &Stage, rc_factor: f64, shift: i32, series: Series) -> Vec<Stage> {
    let order = if stage.kind.is_sallen_key() { 2 } else { 1 };
    // A second capacitor may also move a step against the first, which helps coarse resistors to keep Q.
    let skews: &[i32] = if order == 2 { &[0, -1, 1] } else { &[0] };
    let mut candidates = Vec::new();
    for skew in skews {
        let mut candidate = stage.clone();
        let mut resistor_factor = rc_factor;
        let capacitors = &mut candidate.parts[order..2 * order];
        for (part, shift) in capacitors.iter_mut().zip([shift, shift + skew]) {
            let farads = Series::E12.value(Series::E12.step(part.value) + shift);
            resistor_factor /= (farads / part.value).powf(1.0 / order as f64);
            part.value = farads;
        }
        // Each resistor takes the nearest value, or one beside it.
        for choice in 0..3i32.pow(order as u32) {
            let nudges = [choice % 3 - 1, choice / 3 - 1];
            for (k, nudge) in nudges[..order].iter().enumerate() {
                let nearest = series.step(stage.parts[k].value * resistor_factor);
                candidate.parts[k].value = series.value(nearest + nudge);
            }
            candidates.push(candidate.clone());
        }
    }
    candidates
}

fn is_in_range(stage: &Stage) -> bool {
    let mut parts = stage.parts.iter().zip(stage.kind.slots());
    parts.all(|(part, (_, unit))| unit.check(part.value).is_ok())
}
