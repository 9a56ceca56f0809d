//! Cleaning that the estimators do for themselves, so that they hold whatever filters the user has chosen.

use crate::filter::Stage;
use crate::math::{alias_hz, larger, smaller};

/// Replaces a lone sample that jumps far from both its neighbours. It delays the signal by one sample.
#[derive(Clone, Debug, Default)]
pub struct Despiker {
    last: Option<[f64; 2]>,
    usual_step: f64,
    begun: bool,
}

impl Despiker {
    #[inline]
    pub fn step(&mut self, x: f64) -> f64 {
        if !x.is_finite() {
            // The sample held back takes this one's place, so that what follows the gap is not a step late.
            return self.last.take().map_or(f64::NAN, |last| last[1]);
        }
        let Some([before, mut middle]) = self.last.replace([x; 2]) else {
            return if std::mem::replace(&mut self.begun, true) {
                f64::NAN
            } else {
                x
            };
        };
        let jump = larger(middle - larger(before, x), smaller(before, x) - middle);
        if jump > 8.0 * self.usual_step && jump > 4.0 * (x - before).abs() {
            middle = (before + x) / 2.0;
        }
        self.usual_step += 0.1 * ((middle - before).abs() - self.usual_step);
        self.last = Some([middle, x]);
        middle
    }
}

/// Notches where 50 Hz, 60 Hz and their first `harmonics` multiples appear at this rate, if above `lowest_hz`.
pub fn hum_notches(rate_hz: f64, harmonics: u32, lowest_hz: f64) -> impl Iterator<Item = Stage> {
    let tones = (1..=harmonics).flat_map(|k| [50.0, 60.0].map(|mains_hz| f64::from(k) * mains_hz));
    let mut places: Vec<f64> = tones
        .map(|hz| alias_hz(hz, rate_hz).min(0.499 * rate_hz))
        .filter(|&hz| hz >= lowest_hz)
        .collect();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| (*a - *b).abs() < 0.5);
    places.into_iter().map(|hz| Stage::Notch {
        hz,
        harmonics: 1,
        width_hz: 4.0,
    })
}
