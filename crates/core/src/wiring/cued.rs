//! What each channel did when the person was asked to do something.
//!
//! The answer to a cue is the first large movement in it. The largest would not do: behind a high-pass a look is a
//! kick one way, and its return a kick the other way that is often larger. The answers to like cues then vote, since
//! people miss a cue, and blink unasked.

use super::bands::{Bands, Sampled, deviation};
use super::roles::{EyeEvidence, MuscleEvidence, Response, eye_pickups, muscle_pickups};
use super::{Pickup, Placement};
use crate::cue::{Cue, CueKind, Glance};
use crate::math::median;

/// Nobody answers a cue sooner.
const SOONEST_S: f64 = 0.1;
/// By this time a person has tensed or let go.
const SETTLED_S: f64 = 1.0;
/// A movement is large from this share of the cue's largest. A rebound is up to twice the kick before it.
const LARGE_SHARE: f64 = 0.4;
/// A movement that follows another sooner than this is its rebound, as when the last cue was answered late.
const CALM_S: f64 = 0.3;
/// Gaussian noise stays under this many deviations.
const NOISE_REACH: f64 = 4.0;

pub(super) fn pickups(
    placement: Placement,
    channels: &[Vec<f64>],
    rate_hz: f64,
    cues: &[Cue],
) -> Vec<Pickup> {
    let bands = channels.iter().map(|raw| Bands::new(raw, rate_hz));
    if placement == Placement::Muscle {
        let bands: Vec<Bands> = bands.collect();
        let evidence: Vec<MuscleEvidence> = bands
            .iter()
            .map(|bands| muscle_evidence(bands, cues))
            .collect();
        muscle_pickups(&evidence, &bands)
    } else {
        eye_pickups(
            &bands
                .map(|bands| eye_evidence(&bands, cues))
                .collect::<Vec<_>>(),
        )
    }
}

/// The part of a signal in each cue that asked for something, less the first `lead_s`.
fn during<'a>(
    signal: &'a Sampled,
    cues: &'a [Cue],
    kind: CueKind,
    lead_s: f64,
) -> impl Iterator<Item = &'a [f64]> {
    cues.iter()
        .filter(move |cue| cue.kind == kind)
        .map(move |cue| cue.of(&signal.values, signal.rate_hz, lead_s))
}

fn at_rest(signal: &Sampled, cues: &[Cue]) -> Vec<f64> {
    during(signal, cues, CueKind::Rest, SETTLED_S)
        .flatten()
        .copied()
        .collect()
}

fn eye_evidence(bands: &Bands, cues: &[Cue]) -> EyeEvidence {
    // A person who fidgets while asked to rest may be stiller between the later cues.
    let noise = deviation(&at_rest(&bands.changes, cues))
        .min(deviation(&bands.changes.values))
        .max(bands.least_noise);
    let answers = |kind| {
        cues.iter()
            .filter(move |cue| cue.kind == kind)
            .map(move |cue| first_movement(&bands.changes, cue, noise))
    };
    let leftwards = answers(CueKind::Glance(Glance::Left)).map(|size| -size);
    let rightwards: Vec<f64> = answers(CueKind::Glance(Glance::Right))
        .chain(leftwards)
        .collect();
    // Shutting the eyes starts as a blink does, and stands in if the blinks were missed.
    let closings = [CueKind::Glance(Glance::Blink), CueKind::Shut]
        .map(|kind| agreed(&answers(kind).collect::<Vec<_>>()));
    let blink = closings
        .into_iter()
        .find(|&size| size != 0.0)
        .unwrap_or(0.0);

    let in_blinks = during(
        &bands.activity,
        cues,
        CueKind::Glance(Glance::Blink),
        SOONEST_S,
    );
    let peaks: Vec<f64> = in_blinks
        .map(|blocks| blocks.iter().copied().fold(0.0, f64::max))
        .collect();
    let resting = median(at_rest(&bands.activity, cues)).max(bands.least_noise);
    EyeEvidence {
        look: Response {
            size: agreed(&rightwards),
            noise,
        },
        blink: Response { size: blink, noise },
        burst: Response {
            size: agreed(&peaks),
            noise: resting,
        },
    }
}

/// The signed size of the first large movement that starts from calm in a cue; 0 if none stands above the noise.
fn first_movement(changes: &Sampled, cue: &Cue, noise: f64) -> f64 {
    let Sampled { values, rate_hz } = changes;
    let index = |time_s: f64| ((time_s * rate_hz) as usize).min(values.len());
    let window = index(cue.onset_s + SOONEST_S)..index(cue.end_s());
    let largest = values[window.clone()]
        .iter()
        .map(|change| change.abs())
        .fold(0.0, f64::max);
    let bar = (LARGE_SHARE * largest).max(NOISE_REACH * noise);
    let is_large = |change: &f64| change.abs() >= bar;
    let was_calm = |n: usize| {
        !values[n.saturating_sub(index(CALM_S))..n]
            .iter()
            .any(is_large)
    };
    let Some(start) = window
        .into_iter()
        .find(|&n| is_large(&values[n]) && was_calm(n))
    else {
        return 0.0;
    };
    let sign = values[start].signum();
    sign * values[start..]
        .iter()
        .map(|change| sign * change)
        .take_while(|&size| size > 0.0)
        .fold(0.0, f64::max)
}

/// The size that more than half of the answers reach, going the same way; 0 if there is none.
/// A cue with no answer has no vote, but one answer alone is not enough.
fn agreed(answers: &[f64]) -> f64 {
    let voters = answers.iter().filter(|&&answer| answer != 0.0).count();
    let reached = |sign: f64| {
        let mut sizes: Vec<f64> = answers.iter().map(|answer| sign * answer).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes
            .get((voters / 2).max(1))
            .map_or(0.0, |size| size.max(0.0))
    };
    reached(1.0) - reached(-1.0)
}

fn muscle_evidence(bands: &Bands, cues: &[Cue]) -> MuscleEvidence {
    let efforts = || {
        cues.iter()
            .filter(|cue| matches!(cue.kind, CueKind::Gesture(_)))
    };
    let held = |signal: &Sampled, cue: &Cue| {
        median(
            cue.of(&signal.values, signal.rate_hz, SETTLED_S)
                .iter()
                .copied(),
        )
    };
    let waves: Vec<f64> = efforts().map(|cue| held(&bands.activity, cue)).collect();
    let resting = median(at_rest(&bands.activity, cues)).max(bands.least_noise);

    // Against the rests on both sides, so that a drifting level does not count as a rise.
    let rests: Vec<&Cue> = cues
        .iter()
        .filter(|cue| cue.kind == CueKind::Rest)
        .collect();
    let rise = |cue: &Cue| {
        let before = rests.iter().rfind(|rest| rest.onset_s < cue.onset_s);
        let after = rests.iter().find(|rest| rest.onset_s > cue.onset_s);
        let beside = before
            .into_iter()
            .chain(after)
            .map(|rest| held(&bands.slow, rest));
        held(&bands.slow, cue) - beside.fold(f64::NEG_INFINITY, f64::max)
    };
    let rises: Vec<f64> = efforts().map(rise).collect();
    let wander = median(during(&bands.slow, cues, CueKind::Rest, SETTLED_S).map(deviation))
        .max(bands.least_noise);
    MuscleEvidence {
        wave: Response {
            size: agreed(&waves),
            noise: resting,
        },
        level: Response {
            size: agreed(&rises),
            noise: wander,
        },
    }
}
