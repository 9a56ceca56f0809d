//! The cumulant, and the pointer on made and simulated muscles.

mod emg;

use emg::{RATE_HZ, noise};
use oculab_core::cue::{Cue, CueKind, Gesture};
use oculab_core::emg::{
    Cumulant, Effort, Exercise, GestureCalibration, GestureError, Meter, Method, Pointer,
    PointerMotion, PointerSetup, lagged, recognise_output,
};
use oculab_core::filter::{Design, Filter};
use oculab_core::math::{bell, mean};
use oculab_core::presets::Preset;
use oculab_core::screen::Point;
use oculab_core::signal::SensorOutput;

fn c3_of(samples: &[f64]) -> Vec<f64> {
    let mut cumulant = Cumulant::new(1000.0);
    samples
        .iter()
        .filter_map(|&x| cumulant.step(x).then_some(cumulant.c3))
        .collect()
}

#[test]
fn the_lagged_cumulant_equals_sums_done_by_hand() {
    // Centred, the window is -2, -1, 3, 0.
    let by_hand = [[-1.0, -11.0, 6.0], [-11.0, 18.0, -1.0], [6.0, -1.0, -11.0]]
        .map(|row| row.map(|sum| sum / 4.0).to_vec());
    assert_eq!(lagged(&[1.0, 2.0, 6.0, 3.0], 1), by_hand);
}

#[test]
fn the_running_cumulant_equals_the_published_sums_in_closed_form() {
    let skewed: Vec<f64> = noise(1, 256 * 12).iter().map(|x| x * x).collect();
    let mut band =
        Filter::new(Design::new(&Preset::CumulantPointer.stages(1000.0, 50.0), 1000.0).unwrap());
    let y: Vec<f64> = skewed.iter().map(|&x| band.step(x)).collect();
    let smoothed = |power: i32, alpha: f64| -> f64 {
        y.chunks(256)
            .rev()
            .zip(0..)
            .map(|(window, age)| {
                alpha * (1.0 - alpha).powi(age) * mean(window.iter().map(|y| y.powi(power)))
            })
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
    let asks = [CueKind::Rest]
        .into_iter()
        .chain(Gesture::ALL.map(CueKind::Gesture))
        .take(4);
    let cues = asks
        .zip(0..)
        .map(|(kind, k)| Cue {
            onset_s: 3.0 * f64::from(k),
            duration_s: 3.0,
            kind,
        })
        .collect();
    let hiss = noise(3, 36_000);
    let sample = |n: usize, k: usize| {
        512.0 + hiss[3 * n + k].powi(2) * (n / 3000).checked_sub(1).map_or(1.0, |g| gains[g][k])
    };
    (
        (0..12_000)
            .map(|n| (0..3).map(|k| sample(n, k)).collect())
            .collect(),
        cues,
    )
}

#[test]
fn a_dc_level_moves_neither_pointer_and_the_published_one_keeps_its_cap_wrap_and_hold() {
    let (rows, cues) = session([[20.0, 1.0, 1.0], [1.0, 20.0, 1.0], [1.0, 1.0, 20.0]]);
    let calibration = GestureCalibration::fit(&rows, 1000.0, &cues, &[None; 3]).unwrap();
    let motions = |method: Method, speed: f64, rows: &[Vec<f64>]| -> Vec<(PointerMotion, Point)> {
        let (mut meter, mut pointer) = (Meter::new(3, 1000.0), Pointer::new(calibration.clone()));
        let setup = PointerSetup {
            method,
            speed,
            ..PointerSetup::default()
        };
        let mut motions = Vec::new();
        for row in rows {
            if meter.step(row.clone()) {
                motions.push((pointer.step(&meter, &setup, [800.0; 2]), pointer.at));
            }
        }
        motions
    };
    for method in [Method::Patterns, Method::Cumulant] {
        let last = *motions(method, 1.0, &vec![vec![512.0; 3]; 20_000])
            .last()
            .unwrap();
        assert!((last.1.x - 0.5).hypot(last.1.y - 0.5) < 1e-9 && last.0.hold == 0.0);
    }
    let fast = motions(Method::Cumulant, 10.0, &rows[3000..6000]);
    assert_eq!(
        fast.iter()
            .map(|step| step.0.velocity[0])
            .fold(0.0, f64::max),
        1000.0
    );
    assert!(
        fast.windows(2).any(|pair| pair[1].1.x < pair[0].1.x - 0.9),
        "it wraps"
    );
    let clicks: Vec<usize> = motions(Method::Cumulant, 1.0, &rows[9000..])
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
        GestureCalibration::fit(&rows, 1000.0, &all[..cues], &[None; 3])
            .map(|calibration| calibration.confused)
    };
    assert_eq!(
        fit([[20.0, 8.0, 5.0], [8.0, 20.0, 5.0], [5.0, 8.0, 20.0]], 4),
        Ok(None)
    );
    assert_eq!(
        fit([[20.0, 8.0, 5.0], [40.0, 16.0, 10.0], [5.0, 8.0, 20.0]], 4),
        Ok(Some((Gesture::Right, Gesture::Down)))
    );
    assert_eq!(
        fit([[20.0, 8.0, 5.0], [1.0; 3], [5.0, 8.0, 20.0]], 4),
        Err(GestureError::Weak(Gesture::Down))
    );
    assert_eq!(fit([[20.0; 3]; 3], 3), Err(GestureError::TooFewCues));
}

#[test]
fn the_exercise_reports_time_misses_and_throughput() {
    let mut exercise = Exercise::new(Point { x: 0.32, y: 0.5 });
    let (target, _) = exercise.target().unwrap();
    exercise.step(Point::CENTRE, true, 1.0, 2.0);
    exercise.step(target, true, 3.0, 2.0);
    // The distance is three widths, which is 2 bits.
    let score = exercise.score();
    assert!(
        (score.hits, score.misses, score.mean_time_s) == (1, 1, 4.0)
            && (score.bits_per_s - 0.5).abs() < 1e-9
    );
}

/// Each channel's RMS.
type Amplitudes = [f64; 3];
type Sensor = fn(u64, f64, &dyn Fn(f64) -> f64) -> Vec<f64>;

const RAW: Sensor = |seed, seconds, amplitude| emg::raw(seed, seconds, amplitude);
const LEVEL: Sensor = |seed, seconds, amplitude| emg::level(seed, seconds, amplitude);
const REST: Amplitudes = [2.0; 3];
const RIGHT: Amplitudes = [20.0, 8.0, 5.0];
const DOWN: Amplitudes = [8.0, 20.0, 5.0];
const CLICK: Amplitudes = [5.0, 8.0, 20.0];

/// Rows of three channels, for amplitudes that are each held for some seconds.
fn performed(sensor: Sensor, seed: u64, script: &[(Amplitudes, f64)]) -> Vec<Vec<f64>> {
    let amplitudes_at = |time_s: f64| {
        let mut end_s = 0.0;
        let held = script.iter().find(|(_, seconds)| {
            end_s += seconds;
            time_s < end_s
        });
        held.map_or(REST, |(amplitudes, _)| *amplitudes)
    };
    let seconds = script.iter().map(|(_, seconds)| seconds).sum();
    let columns = [0, 1, 2].map(|k| {
        sensor(3 * seed + k as u64, seconds, &|time_s| {
            amplitudes_at(time_s)[k]
        })
    });
    (0..columns[0].len())
        .map(|n| columns.iter().map(|column| column[n]).collect())
        .collect()
}

/// The page's calibration, in which the hand is left with some `tone` after its first gesture.
fn calibrated(
    sensor: Sensor,
    tone: Amplitudes,
    stated: Option<SensorOutput>,
) -> GestureCalibration {
    let steps = [
        (CueKind::Rest, REST),
        (CueKind::Gesture(Gesture::Right), RIGHT),
        (CueKind::Rest, tone),
        (CueKind::Gesture(Gesture::Down), DOWN),
        (CueKind::Rest, REST),
        (CueKind::Gesture(Gesture::Click), CLICK),
        (CueKind::Rest, REST),
    ];
    let rows = performed(sensor, 1, &steps.map(|(_, amplitudes)| (amplitudes, 3.0)));
    GestureCalibration::fit(
        &rows,
        RATE_HZ,
        &emg::cues(&steps.map(|(kind, _)| (kind, 3.0))),
        &[stated; 3],
    )
    .unwrap()
}

#[derive(Debug, Default, PartialEq)]
struct Travel {
    right_px: f64,
    down_px: f64,
    clicks: usize,
}

fn travel(calibration: &GestureCalibration, rows: &[Vec<f64>]) -> Travel {
    let mut meter = Meter::new(3, RATE_HZ);
    let mut pointer = Pointer::new(calibration.clone());
    let mut travel = Travel::default();
    for row in rows {
        if meter.step(row.iter().copied()) {
            let motion = pointer.step(&meter, &PointerSetup::default(), [800.0; 2]);
            travel.right_px += motion.velocity[0] * meter.step_s;
            travel.down_px += motion.velocity[1] * meter.step_s;
            travel.clicks += usize::from(motion.click);
        }
    }
    travel
}

/// Each gesture does its own job, faster with more effort, and rest does nothing.
fn assert_works(calibration: &GestureCalibration, sensor: Sensor) {
    let held = |amplitudes| {
        travel(
            calibration,
            &performed(sensor, 2, &[(REST, 1.0), (amplitudes, 3.0), (REST, 1.0)]),
        )
    };
    let [gentle, usual, hard] =
        [0.5, 1.0, 1.5].map(|effort| held(RIGHT.map(|amplitude| effort * amplitude)));
    assert!(
        gentle.right_px > 200.0 && usual.right_px > 2.0 * gentle.right_px,
        "{gentle:?}, {usual:?}"
    );
    assert!(hard.right_px > 1.5 * usual.right_px, "{usual:?}, {hard:?}");
    assert!(
        [gentle, usual, hard]
            .iter()
            .all(|travel| travel.down_px == 0.0 && travel.clicks == 0)
    );
    let down = held(DOWN);
    assert!(
        down.down_px > 800.0 && down.right_px == 0.0 && down.clicks == 0,
        "{down:?}"
    );
    assert_eq!(
        held(CLICK),
        Travel {
            clicks: 1,
            ..Travel::default()
        }
    );
    assert_eq!(held(REST), Travel::default());
}

#[test]
fn raw_and_level_sensors_are_recognised_and_both_move_the_pointer() {
    for (sensor, output) in [(RAW, SensorOutput::Raw), (LEVEL, SensorOutput::Level)] {
        let calibration = calibrated(sensor, REST, None);
        assert_eq!(calibration.outputs(), [output; 3]);
        assert_works(&calibration, sensor);
    }
}

#[test]
fn what_the_user_says_of_a_sensor_overrules_its_signal_and_a_calibration_made_otherwise() {
    let calibration = calibrated(LEVEL, REST, Some(SensorOutput::Raw));
    assert_eq!(calibration.outputs(), [SensorOutput::Raw; 3]);
    assert!(calibration.suits(&[None; 3]) && !calibration.suits(&[Some(SensorOutput::Level); 3]));
}

#[test]
fn rest_and_a_slow_wave_that_swings_both_ways_are_not_a_level() {
    assert_eq!(recognise_output(&emg::raw(1, 20.0, |_| 2.0), RATE_HZ), None);
    assert_eq!(recognise_output(&[512.0; 5000], RATE_HZ), None);
    // A blink behind a high-pass: far larger than its EMG, up and then half as far down.
    let blink =
        |since_s: f64| 400.0 * (bell((since_s - 1.0) / 0.08) - 0.5 * bell((since_s - 1.3) / 0.15));
    let mut samples = emg::raw(1, 20.0, |_| 2.0);
    for (n, sample) in samples.iter_mut().enumerate() {
        *sample += blink(n as f64 / RATE_HZ % 4.0);
    }
    assert_eq!(recognise_output(&samples, RATE_HZ), Some(SensorOutput::Raw));
}

#[test]
fn a_resting_tone_that_the_calibration_saw_does_not_move_the_pointer() {
    let tone = RIGHT.map(|amplitude| 0.4 * amplitude);
    let calibration = calibrated(RAW, tone, None);
    assert_eq!(
        travel(&calibration, &performed(RAW, 2, &[(tone, 30.0)])),
        Travel::default()
    );
    assert!(
        travel(
            &calibration,
            &performed(RAW, 2, &[(tone, 1.0), (RIGHT, 3.0)])
        )
        .right_px
            > 800.0
    );
}

#[test]
fn a_click_that_starts_like_a_direction_lands_where_it_was_aimed() {
    let calibration = calibrated(RAW, REST, None);
    for (start_s, most_px) in [(0.2, 0.0), (0.3, 20.0)] {
        let slip = travel(
            &calibration,
            &performed(RAW, 2, &[(REST, 1.0), (RIGHT, start_s), (CLICK, 2.0)]),
        );
        assert!(
            slip.clicks == 1 && slip.right_px <= most_px,
            "{start_s} s: {slip:?}"
        );
    }
}

#[test]
fn lost_and_huge_samples_leave_the_pointer_working() {
    for sensor in [RAW, LEVEL] {
        let calibration = calibrated(sensor, REST, None);
        let mut rows = performed(sensor, 2, &[(REST, 4.0), (RIGHT, 3.0)]);
        rows[1000..2000].fill(vec![f64::NAN; 3]);
        rows[2500..2510].fill(vec![1e300; 3]);
        assert_eq!(travel(&calibration, &rows[..4000]), Travel::default());
        assert!(travel(&calibration, &rows).right_px > 800.0);
    }
}

#[test]
fn a_muscle_tenses_once_a_hold_with_no_calibration_on_either_sensor() {
    for (sensor, output) in [(RAW, SensorOutput::Raw), (LEVEL, SensorOutput::Level)] {
        let mut meter = Meter::new(1, RATE_HZ);
        let mut effort = Effort::default();
        let mut tense = Vec::new();
        for sample in sensor(1, 33.0, &|time_s| {
            if time_s % 6.0 > 4.0 { 20.0 } else { 2.0 }
        }) {
            if meter.step([sample]) {
                effort.step(meter.readings[0], output, meter.step_s);
                tense.push(effort.is_tense);
            }
        }
        let onsets_s: Vec<usize> = (1..tense.len())
            .filter(|&k| tense[k] && !tense[k - 1])
            .map(|k| k / 50)
            .collect();
        assert_eq!(onsets_s, [4, 10, 16, 22, 28], "{output:?}");
    }
}

#[test]
fn a_calibration_of_the_first_format_still_works() {
    assert_works(
        &serde_json::from_str(include_str!("data/muscles-format-1/gestures.json")).unwrap(),
        RAW,
    );
}
