//! Events, glances and gaze, on synthetic signals and on the simulator.

mod rig;

use std::f64::consts::PI;

use oculab_core::cue::{Ask, Cue, Glance};
use oculab_core::eye::report::{event_latencies, events_in};
use oculab_core::eye::{
    Calibration, CalibrationError, Detector, Event, EventKind, GlanceCalibration, Glances, Pair, UPRIGHT,
};
use oculab_core::filter::{Band, Design, Family, Filter, Stage};
use oculab_core::formats::{CueError, read_cues, write_cues};
use oculab_core::math::mean;
use oculab_core::recording::Marker;
use oculab_core::screen::Point;
use oculab_core::signal::Role;
use oculab_core::sim::Knob;
use oculab_core::workbench::{Refusal, Routine};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;
use rig::Rig;

/// From 0 to 1 over `length_s`, starting at 0.
fn ramp(t: f64, length_s: f64) -> f64 {
    0.5 - 0.5 * (PI * (t / length_s).clamp(0.0, 1.0)).cos()
}

fn blink(t: f64) -> f64 {
    200.0 * (ramp(t, 0.09) - ramp(t - 0.09, 0.18))
}

fn look(t: f64, hold_s: f64) -> f64 {
    ramp(t, 0.06) - ramp(t - hold_s, 0.06)
}

/// With a DC level, drift, hum and noise of the same density at any rate.
fn sampled(rate_hz: f64, seconds: f64, eog: impl Fn(f64) -> Pair) -> Vec<Pair> {
    let mut rng = Pcg32::seed_from_u64(1);
    let sample = |n: usize| {
        let t = n as f64 / rate_hz;
        let faults = -9000.0 + 60.0 * (0.3 * t).sin() + 20.0 * (2.0 * PI * 60.0 * t).sin();
        eog(t).map(|x| x + faults + 0.3 * rate_hz.sqrt() * rng.sample::<f64, _>(StandardNormal))
    };
    (0..(seconds * rate_hz) as usize).map(sample).collect()
}

/// Every 10 s: a blink, a double blink, a look up as high as a blink, a look down, a look right, and a long blink.
fn repertoire(t: f64) -> Pair {
    let t = t % 10.0;
    let blinks = blink(t - 1.0) + blink(t - 2.0) + blink(t - 2.4) + 200.0 * (ramp(t - 8.5, 0.1) - ramp(t - 9.2, 0.2));
    [300.0 * look(t - 7.0, 0.5), blinks + 190.0 * look(t - 3.5, 0.6) - 150.0 * look(t - 5.5, 0.5)]
}

#[test]
fn the_same_eye_gives_the_same_events_at_any_rate_and_a_look_up_is_no_blink() {
    use EventKind::{Blink, LongBlink, Saccade};
    let expected = [
        (Blink, 1.0, [0.0, 200.0]),
        (Blink, 2.0, [0.0, 200.0]),
        (Blink, 2.4, [0.0, 200.0]),
        (Saccade, 3.5, [0.0, 190.0]),
        (Saccade, 4.1, [0.0, -190.0]),
        (Saccade, 5.5, [0.0, -150.0]),
        (Saccade, 6.0, [0.0, 150.0]),
        (Saccade, 7.0, [300.0, 0.0]),
        (Saccade, 7.5, [-300.0, 0.0]),
        (LongBlink, 8.5, [0.0, 200.0]),
    ];
    for rate_hz in [73.8, 100.0, 500.0, 1000.0, 10_000.0] {
        // At 73.8 Hz the hum's alias lies within the eye's own band.
        let hum = |t: f64| if rate_hz < 100.0 { 20.0 * (2.0 * PI * 60.0 * t).sin() } else { 0.0 };
        let events = events_in(sampled(rate_hz, 30.0, |t| repertoire(t).map(|x| x - hum(t))), rate_hz);
        assert_eq!(events.len(), 30, "at {rate_hz} Hz: {events:#?}");
        for (event, (kind, onset_s, size)) in events.iter().zip(expected.iter().cycle()) {
            let is_near =
                (event.onset_s % 10.0 - onset_s).abs() < 0.04 && (0..2).all(|k| (event.size[k] - size[k]).abs() < 30.0);
            assert!(event.kind == *kind && is_near, "at {rate_hz} Hz: {event:?} for {onset_s} s");
            assert!(
                event.kind != Blink
                    || (event.reported_s - event.peak_s < 0.2 && (0.15..0.3).contains(&event.duration_s)),
                "{event:?}"
            );
        }
    }
}

#[test]
fn cutting_a_signal_short_changes_no_event_already_reported() {
    let samples = sampled(250.0, 20.0, repertoire);
    let all = events_in(samples.clone(), 250.0);
    for length in (0..samples.len()).step_by(137) {
        let told: Vec<Event> =
            all.iter().copied().filter(|event| event.reported_s * 250.0 < length as f64 - 0.5).collect();
        assert_eq!(events_in(samples[..length].to_vec(), 250.0), told);
    }
}

fn tour() -> Vec<Cue> {
    let place = |k: u32| Point { x: f64::from(k * 7 % 10) / 9.0, y: f64::from(k * 3 % 7) / 6.0 };
    (0..30).map(|k| Cue { onset_s: f64::from(k) + 1.0, duration_s: 1.0, ask: Ask::Look(place(k)) }).collect()
}

fn glance_cues() -> Vec<Cue> {
    let asks = Glance::LOOKS.into_iter().chain([Glance::Blink]).cycle().zip(1..=10);
    asks.map(|(glance, k)| Cue { onset_s: 2.0 * f64::from(k), duration_s: 2.0, ask: Ask::Glance(glance) }).collect()
}

#[test]
fn flat_railed_and_noisy_input_has_no_events_and_calibration_says_why() {
    let mut rng = Pcg32::seed_from_u64(2);
    let mut normal = move || rng.sample::<f64, _>(StandardNormal);
    let mut walk = [0.0; 2];
    let wander: Vec<Pair> = (0..60_000)
        .map(|_| {
            walk = walk.map(|x| x + normal());
            walk
        })
        .collect();
    let flicker: Vec<Pair> = (0..60_000).map(|_| [512.0 + (0.18 * normal()).round(); 2]).collect();
    let flat = CalibrationError::Flat { vertical: false };
    for (samples, why) in [
        (vec![[0.0; 2]; 60_000], flat),
        (vec![[1023.0; 2]; 60_000], flat),
        (sampled(250.0, 240.0, |_| [0.0; 2]), CalibrationError::Noisy),
        (wander, CalibrationError::Noisy),
        (flicker, CalibrationError::Noisy),
    ] {
        assert_eq!(events_in(samples.clone(), 250.0), []);
        assert_eq!(Calibration::fit(&samples, 250.0, &tour()), Err(why));
        assert_eq!(GlanceCalibration::fit(&samples, 250.0, &glance_cues()), Err(why));
    }
}

fn high_passed(samples: &[Pair], rate_hz: f64, cutoffs_hz: &[f64]) -> Vec<Pair> {
    let stages: Vec<Stage> =
        cutoffs_hz.iter().map(|&hz| Stage::iir(Band::HighPass { hz }, Family::Butterworth, 1)).collect();
    let mut filters = [(); 2].map(|()| Filter::new(Design::new(&stages, rate_hz).unwrap()));
    samples.iter().map(|eog| [0, 1].map(|k| filters[k].step(eog[k]))).collect()
}

#[test]
fn calibration_learns_the_droop_and_the_reaction_and_rejects_a_lapse() {
    let mut followed = tour();
    followed[11].ask = Ask::Look(Point { x: 0.1, y: 0.1 });
    let eye = |t: f64| {
        let toward = |gaze: Point, cue: &Cue| {
            if let Ask::Look(at) = cue.ask { gaze.towards(at, ramp(t - cue.onset_s - 0.3, 0.06)) } else { gaze }
        };
        let gaze = followed.iter().fold(Point::CENTRE, toward);
        [900.0 * gaze.x - 150.0 * gaze.y, 100.0 * gaze.x - 500.0 * gaze.y]
    };
    for (cutoffs_hz, droop_per_s) in [(&[][..], 0.0), (&[0.048], 0.3), (&[0.106], 0.65)] {
        let fitted =
            Calibration::fit(&high_passed(&sampled(250.0, 32.0, eye), 250.0, cutoffs_hz), 250.0, &tour()).unwrap();
        let rejected: Vec<usize> = (0..29).filter(|&k| fitted.landings[k].rejected).collect();
        assert!(
            (fitted.habits[0].droop_per_s - droop_per_s).abs() < 0.16 && (fitted.reaction_s - 0.3).abs() < 0.05,
            "{fitted:?}"
        );
        assert!(rejected == [10, 11] && fitted.error.x.max(fitted.error.y) < 0.02, "{fitted:?}");
    }
}

fn glances_in(samples: &[Pair], calibration: Option<GlanceCalibration>) -> Vec<Glance> {
    let mut detector = Detector::new(250.0, UPRIGHT);
    calibration.iter().for_each(|known| known.teach(&mut detector));
    let mut glances = Glances::new(calibration, [1.0; 2]);
    let mut seen = Vec::new();
    for &eog in samples {
        let Some(moment) = detector.step(eog) else { continue };
        seen.extend(detector.found().iter().filter_map(|event| glances.push(event, &moment)));
    }
    seen
}

#[test]
fn a_stray_saccade_does_not_turn_a_run_of_glances_the_other_way() {
    for (meant, opposite, way) in [(Glance::Left, Glance::Right, [1.0, 0.0]), (Glance::Down, Glance::Up, [0.0, 1.0])] {
        for every_s in [1.0, 1.2, 1.5] {
            // The stray saccade comes just when a glance before the first would have returned.
            let samples = sampled(250.0, 5.0 + 8.0 * every_s, |t| {
                let looks: f64 = (0..8).map(|k| look(t - 4.0 - f64::from(k) * every_s, 0.35)).sum();
                way.map(|part| 400.0 * part * (ramp(t - 4.35 + every_s, 0.06) - looks))
            });
            assert_eq!(glances_in(&samples, None), [&[opposite][..], &[meant; 7]].concat(), "every {every_s} s");
        }
    }
}

#[test]
fn a_look_and_its_return_count_once_on_any_coupling_wiring_and_number_of_channels() {
    let script = [Glance::Left, Glance::Right, Glance::Up, Glance::Down, Glance::Blink];
    let five = sampled(250.0, 42.0, |t| {
        let (since_s, turn) = (t % 2.0 - 0.3, if t < 2.0 { 5 } else { (t / 2.0 - 1.0) as usize % 5 });
        let size = 400.0 * look(since_s, 0.55);
        [[-size, 0.0], [size, 0.0], [0.1 * size, 0.7 * size], [0.0, -0.7 * size], [0.0, 2.5 * blink(since_s)], [0.0; 2]]
            [turn]
    });
    // Behind the strongest high-pass a blink is no command, and must not pass for a look.
    for (cutoffs_hz, script) in [(&[][..], &script[..]), (&[0.1], &script), (&[4.0, 0.7, 0.7], &script[..4])] {
        let coupled = high_passed(&five, 250.0, cutoffs_hz);
        assert_eq!(glances_in(&coupled, None), script.repeat(4), "{cutoffs_hz:?}");
        let one: Vec<Pair> = coupled.iter().map(|eog| [eog[0], 0.0]).collect();
        assert_eq!(glances_in(&one, None), script[..2].repeat(4), "one channel, {cutoffs_hz:?}");
        let reversed: Vec<Pair> = coupled.iter().map(|eog| eog.map(|x| -x)).collect();
        let calibration = GlanceCalibration::fit(&reversed, 250.0, &glance_cues()).unwrap();
        assert_eq!(glances_in(&reversed, Some(calibration)), script.repeat(4), "reversed, {cutoffs_hz:?}");
    }
}

#[test]
fn a_blink_on_top_of_a_calibrations_look_up_does_not_put_later_ones_out_of_reach() {
    let glancing = |blinks_until_s: f64| {
        sampled(250.0, 22.0, move |t| {
            let (since_s, turn) = (t % 2.0 - 0.3, if t < 2.0 { 4 } else { (t / 2.0 - 1.0) as usize % 5 });
            let size = 400.0 * look(since_s, 0.3);
            let on_top = if t < blinks_until_s { 3.0 * blink(since_s) } else { 0.0 };
            [[-size, 0.0], [size, 0.0], [0.0, 0.7 * size + on_top], [0.0, -0.7 * size], [0.0; 2]][turn]
        })
    };
    for blinks_until_s in [10.0, 22.0] {
        let calibration = GlanceCalibration::fit(&glancing(blinks_until_s), 250.0, &glance_cues()).unwrap();
        assert_eq!(glances_in(&glancing(0.0), Some(calibration)), Glance::LOOKS.repeat(2));
    }
}

#[test]
fn a_marker_is_answered_by_the_next_blink_and_the_next_saccade() {
    let (events, markers) = (events_in(sampled(250.0, 10.0, repertoire), 250.0), [Marker::new(1.5, "flash")]);
    let latencies = event_latencies(&events, &markers);
    let answers: Vec<(usize, f64)> =
        latencies.iter().enumerate().filter_map(|(k, found)| Some((k, ((*found)?.1 * 10.0).round()))).collect();
    assert_eq!(answers, [(1, 5.0), (3, 20.0)]);
}

#[test]
fn the_gaze_holds_for_minutes_through_drift_blinks_droop_and_swapped_wiring() {
    for (seed, coupling_hz, swapped) in [(1, 0.0, false), (2, 0.05, false), (3, 0.11, false), (4, 0.0, true)] {
        let mut rig = Rig::new(seed, &[(Knob::CouplingHz, coupling_hz), (Knob::CrossTalkPercent, 30.0)]);
        let mut setup = rig.bench.setup().clone();
        [Role::Vertical, Role::Horizontal]
            .into_iter()
            .enumerate()
            .filter(|_| swapped)
            .for_each(|(k, role)| setup.assign(k, role, 1000.0, 50.0));
        rig.bench.configure(setup, Default::default());
        let (mut rig, mut rng) = (rig.after(Routine::Gaze), Pcg32::seed_from_u64(seed));
        let miss = |_| {
            rig.demo.follow_mouse(Point { x: rng.random(), y: rng.random() });
            rig.run(1.5);
            let (gaze, truth) = (rig.bench.eyes.gaze().unwrap(), rig.demo.simulator.truth().gaze);
            [(gaze.x - truth.x).abs(), (gaze.y - truth.y).abs()]
        };
        let misses: Vec<Pair> = (0..120).map(miss).collect();
        let [x, y] = [0, 1].map(|k| mean(misses.iter().map(|miss| miss[k])));
        println!(
            "coupling {coupling_hz} Hz: {x:.3} and {y:.3} of the screen; {:?}",
            rig.bench.setup().learnt.gaze.as_ref().unwrap().error
        );
        assert!(x < 0.07 && y < 0.13);
    }
}

#[test]
fn a_long_blink_recentres_and_natural_ones_do_not() {
    let mut rig = Rig::new(5, &[(Knob::BlinksPerMinute, 40.0)]).after(Routine::Gaze);
    rig.bench.gaze_shown = true;
    assert!((0..1200).all(|_| (rig.run(0.1), rig.bench.prompt()).1.is_none()));
    rig.demo.simulator.shut_for(0.6);
    rig.run(1.2);
    assert_eq!(rig.bench.prompt().map(|prompt| prompt.routine), Some(Routine::Recentre));
}

#[test]
fn a_guided_calibration_of_a_railed_or_dead_signal_is_refused() {
    let refusal = |knobs: &[_]| Rig::new(4, knobs).after(Routine::Gaze).bench.refusal.unwrap().1;
    assert!(matches!(refusal(&[(Knob::RangeUv, 200.0)]), Refusal::Eye(CalibrationError::Flat { .. })));
    assert_eq!(refusal(&[(Knob::EogUvPerDeg, 0.0)]), Refusal::Eye(CalibrationError::Noisy));
}

#[test]
fn cues_come_back_from_a_file_however_it_was_saved_and_a_bad_one_is_named() {
    let cues = [tour(), glance_cues()].concat().into_iter().map(|cue| cue.since(-0.5)).step_by(11).collect::<Vec<_>>();
    let mut sorted = cues.clone();
    sorted.sort_by(|a, b| a.onset_s.total_cmp(&b.onset_s));
    let spanish =
        format!("\u{feff}Mi prueba\r\n{}", write_cues(&cues).replace(',', ";").replace('.', ",").to_uppercase());
    assert_eq!(read_cues(spanish.as_bytes()), Ok(sorted));
    let bad = CueError::BadCell { line: 2, column: "cue", text: "wink".into() };
    assert_eq!(read_cues(b"onset_s,duration_s,cue\n1,1,wink\n"), Err(bad));
    assert_eq!(read_cues(b"time_s,h\n0,1\n"), Err(CueError::NoHeader));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_samples_cause_a_panic_or_an_event_that_is_not_a_number(
        runs in prop::collection::vec((prop_oneof![any::<f64>(), -500.0..500.0, Just(f64::NAN)], -500.0..500.0, 1..90usize), 0..200),
        rate_hz in 20.0..400.0,
    ) {
        let samples: Vec<Pair> = runs.iter().flat_map(|&(h, v, length)| vec![[h, v]; length]).collect();
        _ = (Calibration::fit(&samples, rate_hz, &tour()), GlanceCalibration::fit(&samples, rate_hz, &glance_cues()));
        prop_assert!(events_in(samples, rate_hz).iter().all(|event| (event.onset_s + event.duration_s + event.amplitude()).is_finite()));
    }
}
