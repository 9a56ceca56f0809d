//! Standard values for a wanted cutoff.

use super::transfer::Shape;
use super::{Stage, Unit};

/// E12 is every second one. They follow custom, and no formula.
const E24: [u8; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    E12 = 12,
    E24 = 24,
    E96 = 96,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub stage: Stage,
    pub cutoff_hz: f64,
    /// Of a Sallen-Key stage.
    pub q: Option<f64>,
}

impl Series {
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

    pub fn nearest(self, value: f64) -> f64 {
        self.value(self.step(value))
    }
}

/// The stage with resistors of a series and E12 capacitors, as near as it gets to a cutoff with the Q that it has.
/// `None` if it is no stable filter, or if no parts in range would do.
pub fn suggest(stage: &Stage, cutoff_hz: f64, series: Series) -> Option<Suggestion> {
    let mut scan = Vec::new();
    let mut measure = |stage: &Stage| {
        let filter = stage.kind.transfer(&stage.values(), [0.0; 2]);
        let shape =
            (filter.is_filter() && filter.is_stable()).then(|| Shape::of(&[filter], &mut scan))?;
        Some((
            if filter.high_pass {
                shape.low_hz
            } else {
                shape.high_hz
            },
            filter.q(),
        ))
    };
    let (now_hz, now_q) = measure(stage)?;
    let slower = now_hz / Unit::Hertz.check(cutoff_hz).ok()?;
    let order = if stage.kind.is_sallen_key() { 2 } else { 1 };
    // Resistors take a change of up to ten times, and capacitors the rest.
    let centre = (12.0 * (slower / slower.clamp(0.1, 10.0)).log10()).round() as i32;
    let mut best: Option<(f64, Suggestion)> = None;
    // A second capacitor may also move a step against the first, which helps coarse resistors to keep Q.
    let skews: &[i32] = if order == 2 { &[0, -1, 1] } else { &[0] };
    for (shift, skew) in
        (centre - 6..=centre + 6).flat_map(|shift| skews.iter().map(move |&skew| (shift, skew)))
    {
        let (mut tried, mut resistors_take) = (stage.clone(), slower);
        for (part, shift) in tried.parts[order..2 * order]
            .iter_mut()
            .zip([shift, shift + skew])
        {
            let farads = Series::E12.value(Series::E12.step(part.value) + shift);
            resistors_take /= (farads / part.value).powf(1.0 / order as f64);
            part.value = farads;
        }
        for nudges in 0..3i32.pow(order as u32) {
            for (k, nudge) in [nudges % 3 - 1, nudges / 3 - 1]
                .into_iter()
                .enumerate()
                .take(order)
            {
                tried.parts[k].value =
                    series.value(series.step(stage.parts[k].value * resistors_take) + nudge);
            }
            let can_be_bought = tried
                .parts
                .iter()
                .zip(stage.kind.slots())
                .all(|(p, slot)| slot.1.check(p.value).is_ok());
            let Some((hz, q)) = measure(&tried).filter(|_| can_be_bought) else {
                continue;
            };
            let q_error = q
                .zip(now_q)
                .map_or(0.0, |(q, now_q)| (q / now_q).ln().abs());
            // Of equal answers, the one that changes the capacitors least wins.
            let error = (hz / cutoff_hz).ln().abs() + 0.3 * q_error + 1e-6 * f64::from(shift.abs());
            if best.as_ref().is_none_or(|best| error < best.0) {
                best = Some((
                    error,
                    Suggestion {
                        stage: tried.clone(),
                        cutoff_hz: hz,
                        q,
                    },
                ));
            }
        }
    }
    best.map(|best| best.1)
}
