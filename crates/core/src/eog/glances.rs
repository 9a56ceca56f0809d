//! Glances as commands: a look and its return count once.

use super::excursion::{Excursion, Excursions};
use super::recent::RecentSizes;
use super::{EogSample, Event, EventKind, GlanceCalibration, Pair};
use crate::cue::Glance;

/// Without a calibration, a glance is at least this many standard deviations of noise. Tuned.
const LEAST_SIZE: f64 = 8.0;
/// And at least this share of the large ones lately. Tuned.
const LEAST_SHARE: f64 = 0.4;
/// The first has no others to be measured against, and must be clearer. Chosen below the 20 and
/// more that recorded glances had.
const LEAST_FIRST_SIZE: f64 = 16.0;
/// The quantile of the recent sizes that counts as large. Chosen.
const LARGE_QUANTILE: f64 = 0.75;
/// How long a size is remembered. Chosen.
const MEMORY_S: f64 = 120.0;
/// Out and back this fast is a spike. Tuned.
const SPIKE_S: f64 = 0.065;

/// Turns a detector's events into left, right, up, down and blink.
#[derive(Clone)]
pub struct Glances {
    calibration: Option<GlanceCalibration>,
    /// Without a calibration: the signs that make positive mean right and up.
    signs: Pair,
    sizes: [RecentSizes; 2],
    excursions: Excursions,
}

impl Glances {
    /// Without a calibration, `signs` must make positive mean right and up.
    pub fn new(calibration: Option<GlanceCalibration>, signs: Pair) -> Self {
        let sizes = [(); 2].map(|()| RecentSizes::new(MEMORY_S));
        let excursions = Excursions::new(
            calibration
                .as_ref()
                .and_then(|calibration| calibration.held_s),
        );
        Self {
            calibration,
            signs,
            sizes,
            excursions,
        }
    }

    /// Takes each of a detector's events, and returns the glance that it completes.
    pub fn push(&mut self, event: &Event, sample: &EogSample) -> Option<Glance> {
        let widest_blink_s = self
            .calibration
            .as_ref()
            .and_then(|calibration| calibration.widest_blink_s);
        if event.kind == EventKind::LongBlink {
            self.excursions.take();
        }
        if event.is_blink() {
            let is_look = event.kind == EventKind::Blink
                && widest_blink_s.is_some_and(|widest_s| event.width_s > widest_s);
            let as_look = if is_look {
                self.calibration.as_ref()?.name(event.size)
            } else {
                None
            };
            return Some(as_look.unwrap_or(Glance::Blink));
        }
        let excursion = self.excursions.push(*event)?;
        let glance = match &self.calibration {
            Some(calibration) if calibration.is_lesser_look(&excursion) => {
                // Or its return would pair with the next look, and make a glance the other way.
                self.excursions.take();
                return None;
            }
            Some(calibration) if calibration.is_in_time(excursion.held_s) => {
                calibration.name(excursion.reach)?
            }
            Some(_) => return None,
            None => self.guess(excursion, sample)?,
        };
        self.excursions.take();
        let is_blink = glance == Glance::Up
            && widest_blink_s.is_some_and(|widest_s| excursion.held_s < widest_s);
        Some(if is_blink { Glance::Blink } else { glance })
    }

    fn guess(
        &mut self,
        Excursion { held_s, reach, .. }: Excursion,
        sample: &EogSample,
    ) -> Option<Glance> {
        let k = usize::from(reach[1].abs() > reach[0].abs());
        let size = reach[k].abs();
        if held_s < SPIKE_S || size <= LEAST_SIZE * sample.noise[k] {
            return None;
        }
        let large = self.sizes[k].quantile(LARGE_QUANTILE, 1, sample.now_s);
        let least = large.map_or(LEAST_FIRST_SIZE * sample.noise[k], |large| {
            LEAST_SHARE * large
        });
        self.sizes[k].note(size, sample.now_s);
        let names = [[Glance::Left, Glance::Right], [Glance::Down, Glance::Up]];
        (size >= least).then_some(names[k][usize::from(reach[k] * self.signs[k] > 0.0)])
    }
}
