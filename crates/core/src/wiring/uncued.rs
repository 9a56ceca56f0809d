//! What each channel shows when nobody was asked to do anything, as in a file.
//!
//! Blinks are brief hills that all go one way. Looks are steps, or behind a high-pass kicks, that go both ways alike.

use super::bands::{Bands, Sampled, deviation};
use super::choice::{EyeEvidence, MuscleEvidence, Response, eye_pickups, muscle_pickups};
use super::{Pickup, Placement};
use crate::math::{median, quantile, samples_in};

/// The peaks of a dozen events a minute fill about this share of the time.
const EVENT_SHARE: f64 = 0.01;
/// A running median over this long ignores a blink, and follows a step.
const BASELINE_S: f64 = 1.0;
/// Behind a high-pass a blink's hill is followed by a dip, and the two differ by at least this share of its steepest change.
const BLINK_LEAN: f64 = 0.35;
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
        muscle_pickups(&bands.iter().map(muscle_evidence).collect::<Vec<_>>(), &bands)
    } else {
        eye_pickups(&bands.map(|bands| eye_evidence(&bands, placement)).collect::<Vec<_>>())
    }
}

/// The value below which `share` of the numbers lie.
fn ranked(values: &[f64], share: f64) -> f64 {
    quantile(&mut values.iter().copied().filter(|value| value.is_finite()).collect::<Vec<_>>(), share)
}

/// The signal less its running median.
fn hills(slow: &Sampled) -> Vec<f64> {
    let half = samples_in(BASELINE_S / 2.0, slow.rate_hz);
    let around = |n: usize| &slow.values[n.saturating_sub(half)..slow.values.len().min(n + half + 1)];
    (0..slow.values.len()).map(|n| slow.values[n] - median(around(n).iter().copied())).collect()
}

fn eye_evidence(bands: &Bands, placement: Placement) -> EyeEvidence {
    let noise = deviation(&bands.changes.values).max(bands.least_noise);
    let sizes: Vec<f64> = bands.changes.values.iter().map(|change| change.abs()).collect();
    let movement = ranked(&sizes, 1.0 - EVENT_SHARE);
    let hills = hills(&bands.slow);
    // How much higher the hills are than the dips are deep.
    let lean = ranked(&hills, 1.0 - EVENT_SHARE) + ranked(&hills, EVENT_SHARE);
    let blink_share =
        if placement == Placement::Forehead { 1.0 } else { (lean.abs() / movement / BLINK_LEAN).min(1.0) };
    let resting = median(bands.activity.values.iter().copied()).max(bands.least_noise);
    EyeEvidence {
        look: Response { size: (1.0 - blink_share) * movement, noise: (1.0 - blink_share) * noise },
        blink: Response { size: blink_share * movement.copysign(lean), noise: blink_share * noise },
        burst: Response { size: ranked(&bands.activity.values, 1.0 - EVENT_SHARE), noise: resting },
    }
}

fn muscle_evidence(bands: &Bands) -> MuscleEvidence {
    let each = |signal: &Sampled, measure: fn(&[f64]) -> f64| -> Vec<f64> {
        signal.values.chunks(samples_in(EFFORT_S, signal.rate_hz)).map(measure).collect()
    };
    let middle = |values: &[f64]| median(values.iter().copied());
    let waves = each(&bands.activity, middle);
    let resting = ranked(&waves, EFFORT_SHARE).max(bands.least_noise);

    // A working muscle's level trembles and a resting one's does not, whereas an unused input wanders always alike.
    let levels = each(&bands.slow, middle);
    let tremors = each(&bands.slow, deviation);
    let calm = ranked(&tremors, EFFORT_SHARE).max(bands.least_noise);
    let rise = ranked(&levels, 1.0 - EFFORT_SHARE) - ranked(&levels, EFFORT_SHARE);
    let trembles = ranked(&tremors, 1.0 - EFFORT_SHARE) > TREMBLING * calm;
    MuscleEvidence {
        wave: Response { size: ranked(&waves, 1.0 - EFFORT_SHARE), noise: resting },
        level: if trembles { Response { size: rise, noise: calm } } else { Response::NONE },
    }
}
