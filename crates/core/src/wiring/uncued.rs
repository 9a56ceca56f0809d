//! What each channel shows when nobody was asked to do anything, as in a file.
//!
//! Blinks are brief hills that all go one way. Looks are steps, or behind a high-pass kicks, that go both ways alike.

use super::bands::{Bands, Sampled, deviation};
use super::roles::{
    EyeEvidence, LEAST_MOVEMENT, MuscleEvidence, Response, eye_pickups, muscle_pickups,
};
use super::{Pickup, Placement};
use crate::emg::recognise_output;
use crate::math::{median, quantile, samples_in};
use crate::signal::SensorOutput;

/// The peaks of a dozen events a minute fill about this share of the time.
const EVENT_SHARE: f64 = 0.01;
/// A running median over this long ignores a blink, and follows a step.
const BASELINE_S: f64 = 1.0;
/// Behind a high-pass a blink's hill is followed by a dip, and the two differ by about this share of its steepest change.
const BLINK_LEAN: f64 = 0.5;
/// A muscle is taken to rest for at least this share of a recording, and to work for at least as much.
const EFFORT_SHARE: f64 = 0.1;
/// Efforts are measured over this long, so that a knock is none.
const EFFORT_S: f64 = 0.5;
/// In steady noise, the deviations of such stretches differ by less than this factor.
const TREMBLING: f64 = 5.0;

pub(super) fn pickups(placement: Placement, channels: &[Vec<f64>], rate_hz: f64) -> Vec<Pickup> {
    let bands = channels.iter().map(|raw| Bands::new(raw, rate_hz));
    if placement == Placement::Muscle {
        let bands: Vec<Bands> = bands.collect();
        let evidence = |(raw, bands): (&Vec<f64>, &Bands)| {
            let is_level = recognise_output(raw, rate_hz) == Some(SensorOutput::Level);
            muscle_evidence(bands, is_level)
        };
        let evidence: Vec<MuscleEvidence> = channels.iter().zip(&bands).map(evidence).collect();
        muscle_pickups(&evidence, &bands)
    } else {
        let shapes: Vec<Shape> = bands.map(|bands| Shape::of(&bands)).collect();
        // Blinks leak into a horizontal channel, so each is judged against the one that leans the most.
        let clear = shapes
            .iter()
            .filter(|shape| shape.movement.clearness() >= LEAST_MOVEMENT);
        let most_lean = clear
            .map(|shape| shape.lean.abs())
            .fold(BLINK_LEAN, f64::max);
        let evidence = |shape: &Shape| match placement {
            Placement::Forehead => shape.evidence(1.0),
            _ => shape.evidence((shape.lean.abs() / most_lean).min(1.0)),
        };
        eye_pickups(&shapes.iter().map(evidence).collect::<Vec<_>>())
    }
}

/// The value below which `share` of the numbers lie.
fn ranked(values: &[f64], share: f64) -> f64 {
    quantile(
        &mut values
            .iter()
            .copied()
            .filter(|value| value.is_finite())
            .collect::<Vec<_>>(),
        share,
    )
}

/// The signal less its running median.
fn hills(slow: &Sampled) -> Vec<f64> {
    let half = samples_in(BASELINE_S / 2.0, slow.rate_hz);
    let around =
        |n: usize| &slow.values[n.saturating_sub(half)..slow.values.len().min(n + half + 1)];
    (0..slow.values.len())
        .map(|n| slow.values[n] - median(around(n).iter().copied()))
        .collect()
}

struct Shape {
    /// The size of its large movements.
    movement: Response,
    /// How much higher its hills are than its dips are deep, as a share of that.
    lean: f64,
    burst: Response,
}

impl Shape {
    fn of(bands: &Bands) -> Self {
        let noise = deviation(&bands.changes.values).max(bands.least_noise);
        let sizes: Vec<f64> = bands
            .changes
            .values
            .iter()
            .map(|change| change.abs())
            .collect();
        let size = ranked(&sizes, 1.0 - EVENT_SHARE);
        let hills = hills(&bands.slow);
        let resting = median(bands.activity.values.iter().copied()).max(bands.least_noise);
        Self {
            movement: Response { size, noise },
            lean: (ranked(&hills, 1.0 - EVENT_SHARE) + ranked(&hills, EVENT_SHARE)) / size,
            burst: Response {
                size: ranked(&bands.activity.values, 1.0 - EVENT_SHARE),
                noise: resting,
            },
        }
    }

    /// With this share of its movement put down to blinks, and the rest to looks.
    fn evidence(&self, blink_share: f64) -> EyeEvidence {
        let part = |share: f64| Response {
            size: share * self.movement.size,
            noise: share.abs() * self.movement.noise,
        };
        EyeEvidence {
            look: part(1.0 - blink_share),
            blink: part(blink_share.copysign(self.lean)),
            burst: self.burst,
        }
    }
}

/// The slow waves of eyes and cables rise and tremble too, so a level counts only if the sensor `is_level`.
fn muscle_evidence(bands: &Bands, is_level: bool) -> MuscleEvidence {
    let each = |signal: &Sampled, measure: fn(&[f64]) -> f64| -> Vec<f64> {
        signal
            .values
            .chunks(samples_in(EFFORT_S, signal.rate_hz))
            .map(measure)
            .collect()
    };
    let middle = |values: &[f64]| median(values.iter().copied());
    let waves = each(&bands.activity, middle);
    let resting = ranked(&waves, EFFORT_SHARE).max(bands.least_noise);

    // A working muscle's level trembles and a resting one's does not, whereas an unused input wanders always alike.
    let levels = each(&bands.slow, middle);
    let tremors = each(&bands.slow, deviation);
    let resting_tremor = ranked(&tremors, EFFORT_SHARE).max(bands.least_noise);
    let rise = ranked(&levels, 1.0 - EFFORT_SHARE) - ranked(&levels, EFFORT_SHARE);
    let trembles = ranked(&tremors, 1.0 - EFFORT_SHARE) > TREMBLING * resting_tremor;
    MuscleEvidence {
        wave: Response {
            size: ranked(&waves, 1.0 - EFFORT_SHARE),
            noise: resting,
        },
        level: if is_level && trembles {
            Response {
                size: rise,
                noise: resting_tremor,
            }
        } else {
            Response::NONE
        },
    }
}
