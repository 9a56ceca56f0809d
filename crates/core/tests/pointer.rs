//! The cumulant, and the pointer on the simulator's muscles.

mod rig;

use oculab_core::cue::{Ask, Cue, Gesture};
use oculab_core::filter::{Design, Filter};
use oculab_core::math::mean;
use oculab_core::pointer::{
    Cumulant, Exercise, GestureCalibration, GestureError, Meter, Method, Pointer, PointerSetup, Push, lagged,
};
use oculab_core::presets::Preset;
use oculab_core::screen::Point;
use oculab_core::sim::Knob;
use oculab_core::workbench::{Refusal, Routine, Trace};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;
use rig::Rig;

fn noise(seed: u64, length: usize) -> Vec<f64> {
    Pcg32::seed_from_u64(seed).sample_iter(StandardNormal).take(length).collect()
}

fn c3_of(samples: &[f64]) -> Vec<f64> {
    let mut cumulant = Cumulant::new(1000.0);
    samples.iter().filter_map(|&x| cumulant.step(x).then_some(cumulant.c3)).collect()
}

#[test]
fn the_lagged_cumulant_equals_sums_done_by_hand() {
    // Centred, the window is -2, -1, 3, 0.
    let by_hand =
        [[-1.0, -11.0, 6.0], [-11.0, 18.0, -1.0], [6.0, -1.0, -11.0]].map(|row| row.map(|sum| sum / 4.0).to_vec());
    assert_eq!(lagged(&[1.0, 2.0, 6.0, 3.0], 1), by_hand);
}

#[test]
fn the_running_cumulant_equals_the_published_sums_in_closed_form() {
    let skewed: Vec<f64> = noise(1, 256 * 12).iter().map(|x| x * x).collect();
    let mut band = Filter::new(Design::new(&Preset::CumulantPointer.stages(1000.0, 50.0), 1000.0).unwrap());
    let y: Vec<f64> = skewed.iter().map(|&x| band.step(x)).collect();
    let smoothed = |power: i32, alpha: f64| -> f64 {
        y.chunks(256)
            .rev()
            .zip(0..)
            .map(|(window, age)| alpha * (1.0 - alpha).powi(age) * mean(window.iter().map(|y| y.powi(power))))
            .sum()
    };
    let d = smoothed(1, 0.05);
    let expected = smoothed(3, 0.35) - 3.0 * d * smoothed(2, 0.35) + 2.0 * d.powi(3);
    assert!(expected > 0.5 && (c3_of(&skewed)[11] - expected).abs() < 1e-9);
}

#[test]
fn the_cumulant_tends_to_zero_on_gaussian_noise_and_is_zero_on_a_dc_level() {
    assert!(mean(c3_of(&noise(2, 512_000))).abs() < 0.01);
    assert!(c3_of(&[512.0; 20_000]).iter().all(|c3| c3.abs() < 1e-12));
}

/// Rest and three gestures of 3 s each, on three channels with these gains.
fn session(gains: [[f64; 3]; 3]) -> (Vec<Vec<f64>>, Vec<Cue>) {
    let asks = [Ask::Rest].into_iter().chain(Gesture::ALL.map(Ask::Gesture)).take(4);
    let cues = asks.zip(0..).map(|(ask, k)| Cue { onset_s: 3.0 * f64::from(k), duration_s: 3.0, ask }).collect();
    let hiss = noise(3, 36_000);
    let sample =
        |n: usize, k: usize| 512.0 + hiss[3 * n + k].powi(2) * (n / 3000).checked_sub(1).map_or(1.0, |g| gains[g][k]);
    ((0..12_000).map(|n| (0..3).map(|k| sample(n, k)).collect()).collect(), cues)
}

#[test]
fn a_dc_level_moves_neither_pointer_and_the_published_one_keeps_its_cap_wrap_and_hold() {
    let (rows, cues) = session([[20.0, 1.0, 1.0], [1.0, 20.0, 1.0], [1.0, 1.0, 20.0]]);
    let calibration = GestureCalibration::fit(&rows, 1000.0, &cues).unwrap();
    let pushes = |method: Method, speed: f64, rows: &[Vec<f64>]| -> Vec<(Push, Point)> {
        let (mut meter, mut pointer) = (Meter::new(3, 1000.0), Pointer::new(calibration.clone()));
        let setup = PointerSetup { method, speed, ..PointerSetup::default() };
        let mut pushes = Vec::new();
        for row in rows {
            if meter.step(row.clone()) {
                pushes.push((pointer.step(&meter, &setup, [800.0; 2]), pointer.at));
            }
        }
        pushes
    };
    for method in [Method::Patterns, Method::Cumulant] {
        let last = *pushes(method, 1.0, &vec![vec![512.0; 3]; 20_000]).last().unwrap();
        assert!((last.1.x - 0.5).hypot(last.1.y - 0.5) < 1e-9 && last.0.hold == 0.0);
    }
    let fast = pushes(Method::Cumulant, 10.0, &rows[3000..6000]);
    assert_eq!(fast.iter().map(|step| step.0.velocity[0]).fold(0.0, f64::max), 1000.0);
    assert!(fast.windows(2).any(|pair| pair[1].1.x < pair[0].1.x - 0.9), "it wraps");
    let clicks: Vec<usize> = pushes(Method::Cumulant, 1.0, &rows[9000..])
        .iter()
        .enumerate()
        .filter(|step| step.1.0.click)
        .map(|step| step.0)
        .collect();
    assert_eq!(clicks, [4 * 256 / 20]);
}

#[test]
fn calibration_names_gestures_that_are_alike_weak_or_missing() {
    let fit = |gains, cues: usize| {
        let (rows, all) = session(gains);
        GestureCalibration::fit(&rows, 1000.0, &all[..cues]).map(|calibration| calibration.confused)
    };
    assert_eq!(fit([[20.0, 8.0, 5.0], [8.0, 20.0, 5.0], [5.0, 8.0, 20.0]], 4), Ok(None));
    assert_eq!(
        fit([[20.0, 8.0, 5.0], [40.0, 16.0, 10.0], [5.0, 8.0, 20.0]], 4),
        Ok(Some((Gesture::Right, Gesture::Down)))
    );
    assert_eq!(fit([[20.0, 8.0, 5.0], [1.0; 3], [5.0, 8.0, 20.0]], 4), Err(GestureError::Weak(Gesture::Down)));
    assert_eq!(fit([[20.0; 3]; 3], 3), Err(GestureError::TooFewCues));
}

#[test]
fn the_simulators_gestures_move_four_ways_at_the_speed_of_their_effort_and_click_once_a_hold() {
    let mut rig = Rig::new(1, &[(Knob::CrossTalkPercent, 30.0)]).after(Routine::Gestures { both_ways: true });
    assert_eq!(rig.bench.setup().learnt.gestures.as_ref().unwrap().confused, None);
    rig.bench.arena_px = Some([1e5; 2]);
    let mut hold = |gesture: Option<Gesture>, effort: f64| {
        let from = rig.bench.muscles.pointer.as_ref().unwrap().at;
        rig.bench.muscles.exercise = Some(Exercise::new(from));
        for (gesture, seconds) in [(gesture, 4.0), (None, 1.0)] {
            rig.demo.tense(gesture, effort);
            rig.run(seconds);
        }
        let to = rig.bench.muscles.pointer.as_ref().unwrap().at;
        (
            [to.x - from.x, to.y - from.y].map(|share| share * 1e5),
            rig.bench.muscles.exercise.as_ref().unwrap().score().misses,
        )
    };
    for (gesture, axis, sign) in
        [(Gesture::Right, 0, 1.0), (Gesture::Down, 1, 1.0), (Gesture::Left, 0, -1.0), (Gesture::Up, 1, -1.0)]
    {
        let [(gentle, _), (firm, clicks)] = [0.35, 0.9].map(|effort| hold(Some(gesture), effort));
        assert!(sign * gentle[axis] > 250.0 && firm[axis] / gentle[axis] > 2.0, "{gesture:?}: {gentle:?}, {firm:?}");
        assert!(firm[1 - axis].abs() < 0.05 * firm[axis].abs() && clicks == 0, "{gesture:?}: {firm:?}");
    }
    assert_eq!(hold(Some(Gesture::Click), 0.6), ([0.0; 2], 1));
    assert_eq!(hold(None, 0.0), ([0.0; 2], 0));
}

#[test]
fn the_exercise_reports_time_misses_and_throughput() {
    let mut exercise = Exercise::new(Point { x: 0.32, y: 0.5 });
    let (target, _) = exercise.target().unwrap();
    exercise.step(Point::CENTRE, true, 1.0, 2.0);
    exercise.step(target, true, 3.0, 2.0);
    // The distance is three widths, which is 2 bits.
    let score = exercise.score();
    assert!((score.hits, score.misses, score.mean_time_s) == (1, 1, 4.0) && (score.bits_per_s - 0.5).abs() < 1e-9);
}

#[test]
fn the_guided_eyelid_calibration_sets_the_floor_and_gain_or_says_why_not() {
    let mut rig = Rig::new(2, &[(Knob::BlinksPerMinute, 0.0)]).after(Routine::Eyelid);
    assert!(rig.bench.setup().learnt.lid.is_some());
    for (shut, range) in [(false, 0.0..0.05), (true, 0.9..1.01)] {
        rig.demo.simulator.hold_shut(shut);
        // Far longer than the self-scaling estimate would hold.
        rig.run(25.0);
        assert!(range.contains(&mean(rig.shown(Trace::LidClosure, 5000))), "shut: {shut}");
    }
    let refusal = Rig::new(2, &[(Knob::EmgUv, 0.0)]).after(Routine::Eyelid).bench.refusal;
    assert_eq!(refusal.map(|refusal| refusal.1), Some(Refusal::Lid(oculab_core::eyelid::LidError::NoBlinks)));
}
