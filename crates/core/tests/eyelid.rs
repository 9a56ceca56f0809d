//! The eyelid estimate, on simulated EMG. No public recording has both a lid's EMG and its position.

use std::f64::consts::TAU;

use oculab_core::eyelid::Estimator;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

#[derive(Clone, Copy, Debug)]
struct Input {
    rate_hz: f64,
    mains_hz: f64,
    burst: f64,
    scale: f64,
    seed: u64,
}

const PLAIN: Input = Input { rate_hz: 1000.0, mains_hz: 50.0, burst: 10.0, scale: 1.0, seed: 1 };

/// A minute with a blink every 3 s from 2 s on, over a DC level, drift, hum and the blink's own slow wave.
fn closure(input: Input, spoil: impl Fn(f64, f64) -> f64) -> Vec<(f64, f64)> {
    let (mut rng, mut estimator) = (Pcg32::seed_from_u64(input.seed), Estimator::new(input.rate_hz).unwrap());
    let sample = |n: usize| {
        let t = n as f64 / input.rate_hz;
        let since_s = (t + 1.0) % 3.0;
        let emg = rng.sample::<f64, _>(StandardNormal) * if since_s < 0.1 { 1.0 + input.burst } else { 1.0 };
        let wave = 4.0 * input.burst * (-((since_s - 0.12) / 0.07).powi(2)).exp();
        let hum = 30.0 * (TAU * input.mains_hz * t).sin() + 5.0 * (3.0 * TAU * input.mains_hz * t).sin();
        let x = 512.0 + 2.0 * t + 80.0 * (0.7 * t).sin() + hum + wave + emg;
        (t, estimator.step(spoil(t, input.scale * x)).closure)
    };
    (0..(60.0 * input.rate_hz) as usize).map(sample).collect()
}

fn highest(trace: &[(f64, f64)], from_s: f64, to_s: f64) -> f64 {
    trace.iter().filter(|point| (from_s..to_s).contains(&point.0)).map(|point| point.1).fold(0.0, f64::max)
}

fn assert_blinks_and_rest(trace: &[(f64, f64)], what: &str) {
    assert!(highest(trace, 0.0, 2.0) < 0.1, "{what}: before the first blink");
    for onset_s in (2..57).step_by(3).map(f64::from) {
        let (blink, rest) = (highest(trace, onset_s, onset_s + 0.4), highest(trace, onset_s + 0.6, onset_s + 3.0));
        assert!(blink > 0.5 && blink <= 1.0 && rest < 0.1, "{what} at {onset_s} s: blink {blink}, rest {rest}");
    }
}

#[test]
fn blinks_read_above_a_half_and_rest_below_a_tenth_through_dc_mains_and_drift() {
    for (seed, rate_hz) in (1..).zip([250.0, 500.0, 1000.0, 3333.0, 10_000.0]) {
        for (mains_hz, scale) in [(50.05, 1.0), (59.95, 1e-6)] {
            let input = Input { rate_hz, mains_hz, scale, seed, burst: 20.0 };
            assert_blinks_and_rest(&closure(input, |_, x| x), &format!("{input:?}"));
        }
    }
}

#[test]
fn weak_and_strong_blinks_are_both_scaled_to_shut() {
    for burst in [6.0, 200.0] {
        assert_blinks_and_rest(&closure(Input { burst, ..PLAIN }, |_, x| x), &format!("burst {burst}"));
    }
}

#[test]
fn lone_spikes_and_lost_samples_are_not_blinks() {
    let in_rest = |t: f64, length_s: f64| (t + 2.9995) % 3.0 > 0.5 && (t + 2.9995) % 3.0 < 0.5 + length_s;
    assert_blinks_and_rest(&closure(PLAIN, |t, x| if in_rest(t, 0.001) { x + 3000.0 } else { x }), "spikes");
    assert_blinks_and_rest(&closure(PLAIN, |t, x| if in_rest(t, 0.007) { f64::NAN } else { x }), "gaps");
}

#[test]
fn with_no_blinks_the_lid_stays_open() {
    for seed in 0..5 {
        assert!(
            highest(&closure(Input { burst: 0.0, seed, ..PLAIN }, |_, x| x), 0.0, 60.0) < 0.1,
            "noise, seed {seed}"
        );
    }
    for level in [0.0, 1023.0] {
        assert_eq!(highest(&closure(PLAIN, |_, _| level), 0.0, 60.0), 0.0, "flat at {level}");
    }
}

#[test]
fn a_rate_too_low_for_emg_is_refused() {
    assert!(Estimator::new(20.0).is_none());
}
