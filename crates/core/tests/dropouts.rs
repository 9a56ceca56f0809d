//! A stream that breaks off: it comes back by itself, and time is neither shortened nor stretched.

mod pretend;
mod wire;

use oculab_core::board::{Phase, Protocol};
use pretend::Bench;
use pretend::firmware::Firmware;
use pretend::models::*;

/// A bench whose rate has had time to be measured well.
fn streaming(model: Model, seed: u64) -> Bench {
    let mut bench = Bench::new(model, seed);
    bench.wait_for_frames(20.0);
    bench.run(10.0);
    bench
}

/// How far the frames' time is behind the clock.
fn lag_s(bench: &Bench) -> f64 {
    bench.now_s - bench.frames.len() as f64 / bench.model.rows_hz()
}

fn drop_out(bench: &mut Bench, seconds: f64) {
    bench.is_out_of_range = true;
    bench.run(seconds);
    bench.is_out_of_range = false;
}

#[test]
fn with_a_counter_the_frames_of_a_dropout_are_counted_exactly() {
    for (seed, seconds) in (0..).zip([0.1, 0.5, 1.024, 1.5, 5.0, 6.8, 30.0]) {
        let mut bench = streaming(UNO_CHORDS, seed);
        drop_out(&mut bench, seconds);
        bench.run(1.0);
        assert_eq!(bench.lost as usize, bench.withheld, "{seconds} s");
        let is_in_place =
            |(n, row): (usize, &[f64])| row[0].is_nan() || row[0] == f64::from(wire::count(n, 0));
        assert!(
            bench.frames.rows().enumerate().all(is_in_place),
            "{seconds} s"
        );
    }
}

#[test]
fn every_board_comes_back_from_a_dropout_or_a_restart_after_a_gap_of_the_true_length() {
    let mishaps: [fn(&mut Bench); 4] = [
        |bench| drop_out(bench, 0.4),
        |bench| drop_out(bench, 6.8),
        |bench| {
            bench.switch_off();
            bench.run(0.5);
            bench.restart();
        },
        |bench| {
            bench.switch_off();
            bench.run(9.0);
            bench.restart();
        },
    ];
    for model in MODELS {
        for (k, mishap) in mishaps.into_iter().enumerate() {
            let mut bench = streaming(model, k as u64);
            let before_s = lag_s(&bench);
            mishap(&mut bench);
            bench.run(14.0);
            let what = format!("{}, mishap {k}", model.label);
            assert_eq!(bench.link.phase(), &Phase::Streaming, "{what}");
            assert!(bench.harms().is_empty(), "{what}: {:?}", bench.harms());
            let slip_s = lag_s(&bench) - before_s;
            assert!(slip_s.abs() < 0.1, "{what}: {slip_s} s");
            let rate_hz = bench.link.rate_hz();
            assert!(
                (rate_hz / model.rows_hz() - 1.0).abs() < 0.005,
                "{what}: {rate_hz} Hz"
            );
        }
    }
}

#[test]
fn frames_that_are_only_late_leave_no_gap() {
    let clumped = Model {
        clump_s: 0.5,
        ..CYTON
    };
    for model in [UNO_9600, UNO_CHORDS, BITALINO, HUMAN, clumped] {
        let mut bench = streaming(model, 1);
        let sent = bench.sent.len();
        for busy_s in [0.3, 1.0, 5.0] {
            bench.is_page_busy = true;
            bench.run(busy_s);
            bench.is_page_busy = false;
            bench.run(2.0);
        }
        assert_eq!((bench.lost, bench.sent.len()), (0, sent), "{model:?}");
    }
}

#[test]
fn a_page_that_is_busy_before_the_rate_is_well_known_leaves_no_gap() {
    for seed in 0..20 {
        let mut bench = Bench::new(
            Model {
                clump_s: 0.016,
                ..UNO_9600
            },
            seed,
        );
        bench.wait_for_frames(20.0);
        bench.is_page_busy = true;
        bench.run(20.0);
        bench.is_page_busy = false;
        bench.run(2.0);
        assert_eq!(bench.lost, 0, "seed {seed}");
    }
}

#[test]
fn a_dropout_among_half_second_clumps_has_its_true_length() {
    let firmware = Firmware::Streams(Protocol::Chords);
    let mut bench = streaming(
        Model {
            firmware,
            clump_s: 0.5,
            ..CYTON
        },
        1,
    );
    drop_out(&mut bench, 5.0);
    bench.run(4.0);
    assert_eq!(bench.lost as usize, bench.withheld);
}

#[test]
fn a_sketch_that_slows_down_for_good_gets_its_new_rate() {
    let mut bench = streaming(UNO_9600, 1);
    bench.model.rate_hz = 2.0;
    bench.run(10.0);
    let lost = bench.lost;
    bench.run(10.0);
    assert!(
        (bench.link.rate_hz() - 2.0).abs() < 0.1,
        "{}",
        bench.link.rate_hz()
    );
    assert_eq!(bench.lost, lost);
}
