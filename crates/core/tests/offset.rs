//! Offset control on the simulated reference board, through the real link.

use oculab_core::board::{
    LIMIT_OUTPUT, Link, LinkConfig, Protocol, Request, SET_OUTPUT, reference_command,
    reference_frame,
};
use oculab_core::eog::report::events_in;
use oculab_core::math::extent;
use oculab_core::offset::{COUNTS_PER_V, GainAdvice, TOP_COUNT, gain_advice};
use oculab_core::screen::Point;
use oculab_core::signal::Frames;
use oculab_sim::{OffsetRig, SimParam};

const RANGE_V: f64 = 3.3;
/// The columns of the stitched channels' sources, and of the codes.
const DC: usize = 6;
const CODES: usize = 8;

/// The frames and the ideal horizontal trace. With `looking` the eye jumps every second.
fn run(rig: &mut OffsetRig, seconds: usize, looking: bool) -> (Frames, Vec<f64>) {
    let (mut frames, mut ideal) = (Frames::default(), Vec::new());
    while frames.len() < 500 * seconds {
        let turn = if looking { frames.len() / 500 } else { 0 };
        rig.person.look_at(Point {
            x: 0.5 + 0.1 * [0.0, 3.0, -3.0, 1.0, -2.0][turn % 5],
            y: 0.5 + 0.1 * [0.0, -3.0, 3.0][turn % 3],
        });
        frames.append(&rig.turn());
        ideal.extend(&rig.ideal);
    }
    (frames, ideal)
}

/// Ten minutes in which the baseline goes through three times the converter's range, after the loop has locked.
fn drifting(seed: u64, steered: bool, looking: bool) -> (Frames, Vec<f64>) {
    let mut rig = OffsetRig::new(seed, steered);
    // The given drift is all of it, and an electrode's spike or shift, or the eye's jitter, is not the amplifier's doing.
    for param in [
        SimParam::DriftUv,
        SimParam::SpikesPerMinute,
        SimParam::StepsPerHour,
        SimParam::SaccadeMissPercent,
    ] {
        rig.person.params.set(param, 0.0);
    }
    rig.person
        .params
        .set(SimParam::BlinksPerMinute, if looking { 15.0 } else { 0.0 });
    rig.drift_v = if steered { -1.48 * RANGE_V } else { 0.0 };
    run(&mut rig, 3, false);
    rig.drift_v_per_s = 3.0 * RANGE_V / 600.0;
    run(&mut rig, 600, looking)
}

fn saturated(frames: &Frames) -> usize {
    frames
        .rows()
        .filter(|row| {
            row[DC..DC + 2]
                .iter()
                .any(|&count| count == 0.0 || count == TOP_COUNT)
        })
        .count()
}

#[test]
fn drift_of_three_ranges_saturates_the_plain_amplifier_and_not_the_steered_one() {
    let (plain, (steered, ideal)) = (drifting(1, false, true).0, drifting(1, true, true));
    // The link holds each frame until the next one confirms it.
    let errors = steered
        .rows()
        .skip(1)
        .zip(&ideal)
        .map(|(row, ideal)| row[0] / COUNTS_PER_V - ideal);
    let (low, high) = extent(errors).unwrap();
    println!(
        "saturated frames: {} plain, {} steered; the stitched trace strays {:.3} V",
        saturated(&plain),
        saturated(&steered),
        high - low
    );
    assert!(saturated(&plain) > plain.len() / 2 && saturated(&steered) == 0 && high - low < 0.12);
}

#[test]
fn no_step_reads_as_a_saccade_though_each_is_off_its_nominal_size() {
    for seed in 1..4 {
        let frames = drifting(seed, true, false).0;
        let rows: Vec<&[f64]> = frames.rows().collect();
        let steps = rows
            .windows(2)
            .filter(|pair| pair[0][CODES] != pair[1][CODES])
            .count();
        assert!(
            (12..=15).contains(&steps),
            "{steps} steps: hysteresis allows no hunting"
        );
        assert_eq!(
            events_in(rows.iter().map(|row| [row[0], row[1]]), 500.0),
            []
        );
        assert!(
            events_in(rows.iter().map(|row| [row[DC], row[DC + 1]]), 500.0).len() >= steps,
            "unstitched, each is one"
        );
    }
}

#[test]
fn the_advised_gain_puts_the_largest_blink_a_fifth_under_saturation() {
    let ac_at = |gain: f64| {
        let mut rig = OffsetRig::new(1, true);
        rig.ac_gain = gain;
        rig.person.params.set(SimParam::BlinkUv, 1500.0);
        run(&mut rig, 30, false)
            .0
            .rows()
            .map(|row| row[3])
            .collect::<Vec<_>>()
    };
    let Some(GainAdvice::Multiply(factor)) = gain_advice(&ac_at(20.0), (0.0, TOP_COUNT)) else {
        panic!("no factor")
    };
    let (low, high) = extent(ac_at(20.0 * factor)).unwrap();
    assert!(((high - 511.5).max(511.5 - low) / 511.5 - 0.8).abs() < 0.02);
    assert_eq!(
        gain_advice(&ac_at(40.0 * factor), (0.0, TOP_COUNT)),
        Some(GainAdvice::Lower)
    );
}

#[test]
fn a_board_with_no_offset_wired_gets_no_false_step_and_its_output_is_left_at_zero() {
    let mut bytes = Vec::new();
    (0..1000u16)
        .for_each(|n| reference_frame(n as u8, 0x88 - (n / 300) as u8, [900; 6], &mut bytes));
    let mut link = Link::new(
        LinkConfig {
            protocol: Some(Protocol::Oculab),
            ..LinkConfig::default()
        },
        0.0,
    );
    bytes
        .chunks(170)
        .zip(1..)
        .for_each(|(chunk, k)| link.receive(chunk, 0.02 * f64::from(k)));
    assert_eq!(
        extent(link.take().frames.rows().map(|row| row[0])),
        Some((900.0, 900.0))
    );
    assert_eq!(link.stop_command(), reference_command(SET_OUTPUT, 0));
}

#[test]
fn a_steady_duty_is_repeated_with_its_limit_and_a_zero_is_sent_once() {
    let config = LinkConfig {
        protocol: Some(Protocol::Oculab),
        ..LinkConfig::default()
    };
    let mut link = Link::new(config, 0.0);
    link.opened(0.0);
    let mut frames = 0..;
    let mut sent_in_4_s = |duty: f64| {
        let mut sent = Vec::new();
        for n in frames.by_ref().take(2000) {
            let mut bytes = Vec::new();
            reference_frame(n as u8, 0x88, [512; 6], &mut bytes);
            link.receive(&bytes, f64::from(n) / 500.0);
            link.set_output(duty);
            while let Some(request) = link.request() {
                if let Request::Send(bytes) = request {
                    sent.push(bytes);
                }
            }
        }
        sent
    };
    let limited = |level| {
        let limit = reference_command(LIMIT_OUTPUT, 20);
        [reference_command(SET_OUTPUT, level), limit].concat()
    };
    assert_eq!(sent_in_4_s(0.0).len(), 0);
    assert_eq!(sent_in_4_s(0.2), vec![limited(51); 8]);
    assert_eq!(sent_in_4_s(0.0), [limited(0)]);
}

#[test]
fn a_fast_drift_is_not_taken_for_part_of_a_step() {
    let mut rig = OffsetRig::new(1, true);
    for param in [
        SimParam::DriftUv,
        SimParam::SpikesPerMinute,
        SimParam::BlinksPerMinute,
    ] {
        rig.person.params.set(param, 0.0);
    }
    rig.drift_v_per_s = 0.25;
    run(&mut rig, 3, false);
    let (frames, ideal) = run(&mut rig, 16, false);
    let errors = frames
        .rows()
        .skip(1)
        .zip(&ideal)
        .map(|(row, ideal)| row[0] / COUNTS_PER_V - ideal);
    // Six steps that each took in a tenth of a second's drift would come to 0.15 V.
    let (low, high) = extent(errors).unwrap();
    assert!(high - low < 0.06, "{low} to {high} V");
}
