//! Glances, on drawn signals.

mod eog;

use eog::{
    COUPLINGS_HZ, FIVE, blink, five_ways, glance_cues, glances_in, high_passed, look, ramp, sampled,
};
use oculab_core::cue::{Cue, CueKind, Glance};
use oculab_core::eog::{GlanceCalibration, Pair};

#[test]
fn a_stray_saccade_does_not_turn_a_run_of_glances_the_other_way() {
    for (meant, opposite, way) in [
        (Glance::Left, Glance::Right, [1.0, 0.0]),
        (Glance::Down, Glance::Up, [0.0, 1.0]),
    ] {
        for every_s in [1.0, 1.2, 1.5] {
            // The stray saccade comes just when a glance before the first would have returned.
            let samples = sampled(250.0, 5.0 + 8.0 * every_s, |t| {
                let looks: f64 = (0..8)
                    .map(|k| look(t - 4.0 - f64::from(k) * every_s, 0.35))
                    .sum();
                way.map(|part| 400.0 * part * (ramp(t - 4.35 + every_s, 0.06) - looks))
            });
            assert_eq!(
                glances_in(&samples, None),
                [&[opposite][..], &[meant; 7]].concat(),
                "every {every_s} s"
            );
        }
    }
}

#[test]
fn a_look_and_its_return_count_once_on_any_coupling_wiring_and_number_of_channels() {
    for cutoffs_hz in COUPLINGS_HZ {
        let coupled = high_passed(&five_ways(), 250.0, cutoffs_hz);
        assert_eq!(glances_in(&coupled, None), FIVE.repeat(4), "{cutoffs_hz:?}");
        let one: Vec<Pair> = coupled.iter().map(|eog| [eog[0], 0.0]).collect();
        assert_eq!(
            glances_in(&one, None),
            FIVE[..2].repeat(4),
            "one channel, {cutoffs_hz:?}"
        );
        let reversed: Vec<Pair> = coupled.iter().map(|eog| eog.map(|x| -x)).collect();
        let calibration = GlanceCalibration::fit(&reversed, 250.0, &glance_cues()).unwrap();
        assert_eq!(
            glances_in(&reversed, Some(calibration)),
            FIVE.repeat(4),
            "reversed, {cutoffs_hz:?}"
        );
    }
}

#[test]
fn behind_the_strongest_high_pass_looks_count_and_a_blink_is_no_look() {
    let coupled = high_passed(&five_ways(), 250.0, &[4.0, 0.7, 0.7]);
    let calibration = GlanceCalibration::fit(&coupled, 250.0, &glance_cues()).unwrap();
    for calibration in [None, Some(calibration)] {
        let mut seen = glances_in(&coupled, calibration);
        seen.retain(|&glance| glance != Glance::Blink);
        assert_eq!(seen, Glance::LOOKS.repeat(4));
    }
}

#[test]
fn a_look_may_be_held_for_two_seconds() {
    let sizes = [-400.0, -400.0, 400.0, -400.0, 400.0, 400.0];
    let named = sizes.map(|size| {
        if size < 0.0 {
            Glance::Left
        } else {
            Glance::Right
        }
    });
    for hold_s in [0.3, 1.0, 2.0] {
        let samples = sampled(250.0, 30.0, |t| {
            [sizes[(t / 5.0) as usize] * look(t % 5.0 - 1.5, hold_s), 0.0]
        });
        for cutoffs_hz in COUPLINGS_HZ {
            let one: Vec<Pair> = high_passed(&samples, 250.0, cutoffs_hz)
                .iter()
                .map(|eog| [eog[0], 0.0])
                .collect();
            assert_eq!(
                glances_in(&one, None),
                named,
                "{hold_s} s behind {cutoffs_hz:?}"
            );
        }
    }
}

#[test]
fn someone_who_holds_for_long_may_glance_again_soon() {
    let cue = |(k, glance): (u32, Glance)| Cue {
        onset_s: 4.0 * f64::from(k),
        duration_s: 4.0,
        kind: CueKind::Glance(glance),
    };
    let cues: Vec<Cue> = (1..=4)
        .zip([Glance::Left, Glance::Right].repeat(2))
        .map(cue)
        .collect();
    let asked = sampled(250.0, 20.0, |t| {
        [
            [400.0, -400.0][(t / 4.0) as usize % 2] * look(t % 4.0 - 0.5, 1.4),
            0.0,
        ]
    });
    let calibration = GlanceCalibration::fit(&asked, 250.0, &cues).unwrap();
    let hurried = sampled(250.0, 16.0, |t| {
        [
            if t < 2.2 {
                0.0
            } else {
                400.0 * look(t % 2.2, 1.6)
            },
            0.0,
        ]
    });
    assert_eq!(glances_in(&hurried, Some(calibration)), [Glance::Right; 6]);
}

#[test]
fn a_look_unlike_the_calibrations_is_no_glance() {
    let calibration = GlanceCalibration::fit(&five_ways(), 250.0, &glance_cues()).unwrap();
    let seen = |reach: Pair, hold_s: f64| {
        let samples = sampled(250.0, 8.0, |t| {
            reach.map(|size| size * look(t - 3.0, hold_s))
        });
        glances_in(&samples, Some(calibration.clone()))
    };
    for (reach, hold_s) in [
        ([280.0, 0.0], 0.55),
        ([600.0, 60.0], 0.25),
        ([400.0, 0.0], 1.2),
    ] {
        assert_eq!(
            seen(reach, hold_s),
            [Glance::Right],
            "{reach:?} for {hold_s} s"
        );
    }
    let unlike = [
        ("small", [180.0, 0.0], 0.55),
        ("far", [1000.0, 0.0], 0.55),
        ("slanted", [330.0, -180.0], 0.55),
        ("fleeting", [400.0, 0.0], 0.14),
        ("lingering", [400.0, 0.0], 2.0),
    ];
    for (why, reach, hold_s) in unlike {
        assert_eq!(seen(reach, hold_s), [], "{why}: {calibration:?}");
    }
}

#[test]
fn a_blink_on_top_of_a_calibrations_look_up_does_not_put_later_ones_out_of_reach() {
    let glancing = |blinks_until_s: f64| {
        sampled(250.0, 22.0, move |t| {
            let (since_s, turn) = (
                t % 2.0 - 0.3,
                if t < 2.0 {
                    4
                } else {
                    (t / 2.0 - 1.0) as usize % 5
                },
            );
            let size = 400.0 * look(since_s, 0.3);
            let on_top = if t < blinks_until_s {
                3.0 * blink(since_s)
            } else {
                0.0
            };
            [
                [-size, 0.0],
                [size, 0.0],
                [0.0, 0.7 * size + on_top],
                [0.0, -0.7 * size],
                [0.0; 2],
            ][turn]
        })
    };
    for blinks_until_s in [10.0, 22.0] {
        let calibration =
            GlanceCalibration::fit(&glancing(blinks_until_s), 250.0, &glance_cues()).unwrap();
        assert_eq!(
            glances_in(&glancing(0.0), Some(calibration)),
            Glance::LOOKS.repeat(2)
        );
    }
}
