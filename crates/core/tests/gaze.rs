//! Gaze, on drawn signals and on the simulator.

mod eog;
mod rig;

use eog::{blink, following, high_passed, ramp, sampled, tour};
use oculab_core::cue::{Ask, Cue};
use oculab_core::eye::report::gaze_path;
use oculab_core::eye::{Calibration, CalibrationError, Pair};
use oculab_core::math::mean;
use oculab_core::screen::Point;
use oculab_core::signal::Role;
use oculab_core::sim::{Knob, SCREEN_DEG};
use oculab_core::workbench::{Refusal, Routine};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use rig::Rig;

#[test]
fn calibration_learns_the_droop_and_the_reaction_and_rejects_a_lapse() {
    let mut followed = tour();
    followed[11].ask = Ask::Look(Point { x: 0.1, y: 0.1 });
    let eye = |t: f64| following(&followed, t);
    for (cutoffs_hz, droop_per_s) in [(&[][..], 0.0), (&[0.048], 0.3), (&[0.106], 0.65)] {
        let fitted = Calibration::fit(
            &high_passed(&sampled(250.0, 32.0, eye), 250.0, cutoffs_hz),
            250.0,
            &tour(),
        )
        .unwrap();
        let rejected: Vec<usize> = (0..29).filter(|&k| fitted.landings[k].rejected).collect();
        assert!(
            (fitted.droop_per_s() - droop_per_s).abs() < 0.16,
            "{fitted:?}"
        );
        assert!((fitted.reaction_s - 0.3).abs() < 0.05, "{fitted:?}");
        assert!(
            rejected == [10, 11] && fitted.error.x.max(fitted.error.y) < 0.02,
            "{fitted:?}"
        );
    }
}

/// The tour, and then a new place each second until 120 s.
fn long_tour() -> Vec<Cue> {
    let mut rng = Pcg32::seed_from_u64(3);
    let mut place = || {
        Ask::Look(Point {
            x: rng.random(),
            y: rng.random(),
        })
    };
    let later = (31..120).map(|k| Cue {
        onset_s: f64::from(k),
        duration_s: 1.0,
        ask: place(),
    });
    tour().into_iter().chain(later).collect()
}

/// The mean vertical miss from some time on, with the tour as the calibration.
fn vertical_miss(samples: &[Pair], followed: &[Cue], from_s: f64) -> f64 {
    let points = gaze_path(samples, 250.0, &tour()).unwrap().points;
    let miss = |cue: &Cue| {
        let Ask::Look(at) = cue.ask else { return None };
        let point = points
            .iter()
            .find(|point| point.time_s > cue.end_s() - 0.05)?;
        Some((point.at.y - at.y).abs())
    };
    mean(
        followed
            .iter()
            .filter(|cue| cue.onset_s >= from_s)
            .filter_map(miss),
    )
}

#[test]
fn the_lift_that_a_blink_leaves_does_not_move_the_gaze() {
    let mut followed = tour();
    followed.push(Cue {
        onset_s: 31.0,
        duration_s: 30.0,
        ask: Ask::Look(Point::CENTRE),
    });
    let samples = sampled(250.0, 61.0, |t| {
        let lifted = |since_s: f64| {
            2.0 * blink(since_s) + 30.0 * ramp(since_s, 0.1) * (-since_s.max(0.0) / 1.5).exp()
        };
        let blinks: f64 = (0..10).map(|k| lifted(t - 34.0 - 2.5 * f64::from(k))).sum();
        let [horizontal, vertical] = following(&followed, t);
        [horizontal, vertical + blinks]
    });
    // One lift alone is 0.06 of the screen.
    let miss = vertical_miss(&samples, &followed, 31.0);
    assert!(miss < 0.02, "{miss}");
}

#[test]
fn the_gaze_comes_back_by_itself_after_an_artefact() {
    type Artefact = fn(f64) -> f64;
    let artefacts: [(&str, Artefact); 4] = [
        ("an electrode's step", |t| 1000.0 * ramp(t, 0.05)),
        ("a huge step", |t| -30_000.0 * ramp(t, 0.02)),
        ("a jerk and a slow return", |t| {
            2500.0 * (ramp(t, 0.1) - ramp(t - 0.5, 6.0))
        }),
        ("a lost signal", |t| {
            if (0.0..3.0).contains(&t) {
                f64::NAN
            } else {
                800.0 * ramp(t, 1.0)
            }
        }),
    ];
    let followed = long_tour();
    for (name, artefact) in artefacts {
        let samples = sampled(250.0, 120.0, |t| {
            let [horizontal, vertical] = following(&followed, t);
            [horizontal, vertical + artefact(t - 50.6)]
        });
        let miss = vertical_miss(&samples, &followed, 80.0);
        assert!(miss < 0.06, "{miss} after {name}");
    }
}

#[test]
fn the_gaze_holds_for_minutes_through_drift_blinks_droop_and_swapped_wiring() {
    for (seed, coupling_hz, swapped) in [
        (1, 0.0, false),
        (2, 0.05, false),
        (3, 0.11, false),
        (4, 0.0, true),
    ] {
        let mut rig = Rig::new(
            seed,
            &[
                (Knob::CouplingHz, coupling_hz),
                (Knob::CrossTalkPercent, 30.0),
            ],
        );
        let mut setup = rig.bench.setup().clone();
        [Role::Vertical, Role::Horizontal]
            .into_iter()
            .enumerate()
            .filter(|_| swapped)
            .for_each(|(k, role)| setup.assign(k, role, 1000.0, 50.0));
        rig.bench.configure(setup, Default::default());
        let (mut rig, mut rng) = (rig.after(Routine::Gaze), Pcg32::seed_from_u64(seed));
        let miss = |_| {
            rig.demo.follow_mouse(Point {
                x: rng.random(),
                y: rng.random(),
            });
            rig.run(1.5);
            let (gaze, truth) = (
                rig.bench.eyes.gaze().unwrap(),
                rig.demo.simulator.truth().gaze,
            );
            [(gaze.x - truth.x).abs(), (gaze.y - truth.y).abs()]
        };
        let misses: Vec<Pair> = (0..120).map(miss).collect();
        let [x, y] = [0, 1].map(|k| mean(misses.iter().map(|miss| miss[k])));
        println!(
            "coupling {coupling_hz} Hz: {x:.3} and {y:.3} of the screen; {:?}",
            rig.bench.setup().learnt.gaze.as_ref().unwrap().error
        );
        // About twice the error of real people, who had little cross-talk and never blinked during a saccade.
        assert!(x * SCREEN_DEG[0] < 6.5 && y * SCREEN_DEG[1] < 6.0);
    }
}

#[test]
fn a_long_blink_recentres_and_natural_ones_do_not() {
    let mut rig = Rig::new(5, &[(Knob::BlinksPerMinute, 40.0)]).after(Routine::Gaze);
    rig.bench.gaze_shown = true;
    assert!((0..1200).all(|_| (rig.run(0.1), rig.bench.prompt()).1.is_none()));
    rig.demo.simulator.shut_for(0.6);
    rig.run(1.2);
    assert_eq!(
        rig.bench.prompt().map(|prompt| prompt.routine),
        Some(Routine::Recentre)
    );
}

#[test]
fn a_guided_calibration_of_a_railed_or_dead_signal_is_refused() {
    let refusal = |knobs: &[_]| {
        Rig::new(4, knobs)
            .after(Routine::Gaze)
            .bench
            .refusal
            .unwrap()
            .1
    };
    assert!(matches!(
        refusal(&[(Knob::RangeUv, 200.0)]),
        Refusal::Eye(CalibrationError::Flat { .. })
    ));
    assert_eq!(
        refusal(&[(Knob::EogUvPerDeg, 0.0)]),
        Refusal::Eye(CalibrationError::Noisy)
    );
}
