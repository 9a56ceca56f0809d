//! Filters against SciPy, and against the properties that define them.

use std::f64::consts::TAU;

use oculab_core::filter::{
    Band, Design, Family, Field, Filter, FilterError, Stage, Window, zero_phase,
};
use oculab_core::presets::Preset;
use serde::Deserialize;

const FAMILIES: [Family; 3] = [Family::Butterworth, Family::Bessel, Family::Chebyshev];

#[derive(Deserialize)]
struct Reference {
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    stage: Stage,
    rate_hz: f64,
    samples: u64,
    zero_phase: bool,
    output: Vec<f64>,
}

/// The input of `scripts/scipy_reference.py`. Its full scale is 1.
fn stimulus(count: u64) -> Vec<f64> {
    let sample = |n: u64| {
        let noise = (n.wrapping_mul(n).wrapping_mul(2654435761) % 1000003) as f64 / 1000003.0 - 0.5;
        0.2 + 0.3 * f64::from(n >= count / 4)
            + 0.2 * (TAU * 7.0 * n as f64 / count as f64).sin()
            + 0.6 * noise
    };
    (0..count).map(sample).collect()
}

fn bands(low_hz: f64, high_hz: f64) -> [Band; 4] {
    [
        Band::HighPass { hz: low_hz },
        Band::LowPass { hz: high_hz },
        Band::BandPass { low_hz, high_hz },
        Band::BandStop { low_hz, high_hz },
    ]
}

fn low_pass(hz: f64, order: u32) -> Stage {
    Stage::iir(Band::LowPass { hz }, Family::Butterworth, order)
}

#[test]
fn output_is_within_1e_5_of_scipy() {
    let reference: Reference = serde_json::from_str(include_str!("data/scipy.json")).unwrap();
    assert!(reference.cases.len() > 150);
    let mut worst = 0f64;
    for case in &reference.cases {
        let design = Design::new(&[case.stage], case.rate_hz).unwrap();
        let mut samples = stimulus(case.samples);
        if case.zero_phase {
            zero_phase(&design, &mut samples);
        } else {
            let mut filter = Filter::new(design);
            samples.iter_mut().for_each(|x| *x = filter.step(*x));
        }
        for (ours, theirs) in samples
            .iter()
            .step_by(samples.len() / case.output.len())
            .zip(&case.output)
        {
            assert!(
                (ours - theirs).abs() < 1e-5,
                "{ours} against {theirs}: {:?} at {} Hz",
                case.stage,
                case.rate_hz
            );
            worst = worst.max((ours - theirs).abs());
        }
    }
    println!(
        "largest difference from SciPy in {} cases: {worst:.1e}",
        reference.cases.len()
    );
}

#[test]
fn every_cutoff_is_at_half_power() {
    for (rate_hz, band) in [73.8, 500.0, 1000.0]
        .into_iter()
        .flat_map(|rate| bands(8.0, 30.0).map(|b| (rate, b)))
    {
        let recursive = FAMILIES
            .into_iter()
            .flat_map(|f| (1..=10).map(move |order| Stage::iir(band, f, order)));
        let windowed = [Window::Hann, Window::Hamming, Window::Blackman].map(|window| Stage::Fir {
            band,
            window,
            taps: 401,
        });
        for stage in recursive.chain(windowed) {
            let design = Design::new(&[stage], rate_hz).unwrap();
            let (low, high) = band.edges_hz();
            for hz in [low].into_iter().chain(high) {
                assert!(
                    (design.gain_db(hz) + 3.0103).abs() < 1e-3,
                    "{stage:?} at {rate_hz} Hz"
                );
            }
        }
    }
}

#[test]
fn a_large_dc_level_makes_no_transient() {
    for (family, band) in FAMILIES
        .into_iter()
        .flat_map(|family| bands(0.05, 40.0).map(|band| (family, band)))
    {
        let mut filter =
            Filter::new(Design::new(&[Stage::iir(band, family, 4)], 10_000.0).unwrap());
        let first = filter.step(60_000.0);
        assert!(
            (0..20_000).all(|_| (filter.step(60_000.0) - first).abs() < 0.6),
            "{family:?} {band:?}"
        );
    }
}

#[test]
fn missing_samples_stay_missing_and_do_not_spread() {
    let mut filter = Filter::new(Design::new(&[low_pass(10.0, 4)], 100.0).unwrap());
    assert!(filter.step(f64::NAN).is_nan());
    filter.step(5.0);
    assert!(filter.step(f64::INFINITY).is_nan());
    assert!((filter.step(5.0) - 5.0).abs() < 1e-9);
    assert!((0..100).all(|_| filter.step(f64::NAN).is_nan()));
    assert!(
        (filter.step(900.0) - 900.0).abs() < 1e-9,
        "after a long gap it settles anew"
    );
}

#[test]
fn delay_is_what_theory_gives() {
    let delay_s = |stage| Design::new(&[stage], 1000.0).unwrap().delay().seconds;
    assert!((delay_s(low_pass(10.0, 10)) - 0.1017).abs() < 2e-4);
    for band in bands(50.0, 200.0) {
        assert!(
            (delay_s(Stage::Fir {
                band,
                window: Window::Hann,
                taps: 101
            }) - 0.05)
                .abs()
                < 1e-6
        );
    }
    assert_eq!(Design::new(&[], 1000.0).unwrap().delay().seconds, 0.0);
}

#[test]
fn an_impossible_stage_names_its_field() {
    let fir = |band, taps| Stage::Fir {
        band,
        window: Window::Hann,
        taps,
    };
    for (stage, field) in [
        (low_pass(125.0, 4), Field::Cutoff),
        (low_pass(0.0, 4), Field::Cutoff),
        (low_pass(f64::NAN, 4), Field::Cutoff),
        (low_pass(10.0, 0), Field::Order),
        (low_pass(10.0, 11), Field::Order),
        (
            Stage::iir(bands(30.0, 10.0)[2], Family::Bessel, 2),
            Field::UpperCutoff,
        ),
        (fir(Band::HighPass { hz: 40.0 }, 64), Field::Taps),
        (fir(Band::HighPass { hz: 0.5 }, 65), Field::Taps),
        (fir(Band::LowPass { hz: 0.5 }, 65), Field::Taps),
        (Stage::notch(50.0, 0), Field::Harmonics),
        (Stage::notch(50.0, 1).with(Field::Width, -1.0), Field::Width),
    ] {
        assert_eq!(
            Design::new(&[stage], 250.0).unwrap_err().field(),
            field,
            "{stage:?}"
        );
    }
}

#[test]
fn a_notch_above_nyquist_says_where_the_hum_went() {
    let error = |rate_hz| Design::new(&[Stage::notch(50.0, 1)], rate_hz).unwrap_err();
    assert_eq!(
        error(75.0),
        FilterError::NotchAliases {
            hz: 50.0,
            alias_hz: 25.0
        }
    );
    assert_eq!(
        [100.0, 99.98, 20.0].map(error),
        [FilterError::HumAtNyquist { hz: 50.0 }; 3]
    );
    assert_eq!(
        [50.0, 49.9, 25.0].map(error),
        [FilterError::HumAtZero { hz: 50.0 }; 3]
    );
}

#[test]
fn presets_can_be_built_at_every_rate_but_for_an_aliased_notch() {
    for (preset, rate_hz) in Preset::ALL
        .into_iter()
        .flat_map(|p| [73.8, 75.0, 250.0, 1000.0, 3333.0, 10050.0].map(|r| (p, r)))
    {
        for stage in preset.stages(rate_hz, 50.0) {
            let built = Design::new(&[stage], rate_hz);
            assert!(
                matches!(built, Ok(_) | Err(FilterError::NotchAliases { .. })),
                "{preset:?} at {rate_hz}: {built:?}"
            );
        }
    }
}

#[test]
fn a_short_gap_lets_no_burst_of_hum_through() {
    let mut filter =
        Filter::new(Design::new(&[low_pass(200.0, 2), Stage::notch(50.0, 3)], 1000.0).unwrap());
    let input = |n: u32| {
        if (3000..3007).contains(&n) {
            f64::NAN
        } else {
            512.0 + 100.0 * (TAU * f64::from(n) / 20.0).sin()
        }
    };
    let output: Vec<f64> = (0..4000).map(|n| filter.step(input(n))).collect();
    assert!(output[3007..].iter().all(|y| (y - 512.0).abs() < 0.01));
}

#[test]
fn channels_filtered_side_by_side_equal_each_filtered_alone_through_gaps_and_any_split() {
    use oculab_core::presets::Preset;
    for width in [1, 2, 6, 8, 11, 16] {
        let design = |k: usize| {
            Design::new(
                &Preset::ALL[(k + 1) % if k < 8 { 8 } else { 9 }].stages(1000.0, 50.0),
                1000.0,
            )
            .unwrap()
        };
        let mut together: Vec<Filter> = (0..width).map(|k| Filter::new(design(k))).collect();
        let mut alone = together.clone();
        let sample = |n: usize| {
            if n % 977 < 3 || (9000..13_000).contains(&n) {
                f64::NAN
            } else {
                500.0 + (n * n % 101) as f64
            }
        };
        let mut frames: Vec<f64> = (0..3000 * width).map(sample).collect();
        let expected: Vec<f64> = frames
            .iter()
            .enumerate()
            .map(|(n, &x)| alone[n % width].step(x))
            .collect();
        frames
            .chunks_mut(1300 * width)
            .for_each(|part| oculab_core::filter::filter_frames(&mut together, part));
        assert!(
            frames
                .iter()
                .zip(expected)
                .all(|(a, b)| *a == b || (a.is_nan() && b.is_nan())),
            "{width} channels"
        );
    }
}
