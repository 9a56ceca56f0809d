//! The two routes to other programs, against pretend far ends.

use oculab_core::output::Action::{
    ButtonDown, ButtonUp, KeyDown, KeyUp, MoveBy, MoveTo, Text, Wheel,
};
use oculab_core::output::{
    Action, CableSetup, Ch9329, ChipError, Held, KeyLayout, MAX_MESSAGE_BYTES, MouseButton,
    PointerMode, RouteError, RouteState, ServeLink, SystemKey,
};
use oculab_core::screen::Point;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const INFO: [u8; 6] = [0x57, 0xAB, 0x00, 0x01, 0x00, 0x03];
const NO_KEYS: [u8; 8] = [0; 8];
/// Noise that is made of these often looks like an answer.
static FRAME_BYTES: [u8; 10] = [0x57, 0xAB, 0, 1, 8, 0x81, 0x82, 0xC2, 0xE4, 0xFF];
const READY: &str = "\"ready\"";

fn answer(command: u8, data: &[u8]) -> Vec<u8> {
    let mut frame = [&[0x57, 0xAB, 0x00, command, data.len() as u8], data].concat();
    frame.push(frame.iter().map(|&byte| u32::from(byte)).sum::<u32>() as u8);
    frame
}

fn info(usb: u8, leds: u8) -> Vec<u8> {
    answer(0x81, &[0x30, usb, leds, 0, 0, 0, 0, 0])
}

/// Answers every frame, a byte at a time, and returns those that are not questions.
fn drain(cable: &mut Ch9329, now_s: f64) -> Vec<Vec<u8>> {
    let mut frames = Vec::new();
    while let Some(frame) = cable.poll(now_s) {
        assert_eq!(cable.poll(now_s), None, "one frame at a time");
        let reply = if frame == INFO {
            info(1, 0)
        } else {
            frames.push(frame.clone());
            answer(frame[3] | 0x80, &[0])
        };
        reply.chunks(1).for_each(|byte| cable.receive(byte));
    }
    frames
}

fn data(frames: &[Vec<u8>]) -> Vec<&[u8]> {
    frames
        .iter()
        .map(|frame| &frame[5..frame.len() - 1])
        .collect()
}

fn ready(layout: KeyLayout, pointer_mode: PointerMode) -> Ch9329 {
    let setup = CableSetup {
        layout,
        pointer_mode,
        port: None,
    };
    let mut cable = Ch9329::new(setup, [1000.0, 500.0]);
    drain(&mut cable, 0.0);
    assert_eq!(*cable.state(), RouteState::Ready);
    cable
}

fn plain() -> Ch9329 {
    ready(KeyLayout::Us, PointerMode::Mixed)
}

fn sent(cable: &mut Ch9329, actions: &[Action]) -> Vec<Vec<u8>> {
    cable.push(actions);
    drain(cable, 0.0)
}

#[test]
fn what_is_held_is_let_go_once_and_in_reverse() {
    let mut held = Held::default();
    let c = SystemKey::Character('c');
    for action in [
        KeyDown(SystemKey::Control),
        KeyDown(SystemKey::Tab),
        KeyDown(c),
        KeyDown(c),
        ButtonDown(MouseButton::Left),
        KeyUp(SystemKey::Tab),
    ] {
        held.note(&action);
    }
    assert_eq!(
        held.release(),
        [
            ButtonUp(MouseButton::Left),
            KeyUp(c),
            KeyUp(SystemKey::Control)
        ]
    );
    assert_eq!(held.release(), []);
}

#[test]
fn frames_are_the_makers_examples() {
    let place = Point {
        x: 320.0 / 4095.0,
        y: 533.0 / 4095.0,
    };
    let frames = sent(
        &mut plain(),
        &[Text("A".into()), MoveTo(place), MoveBy { dx: -3, dy: 0 }],
    );
    let examples: [&[u8]; 4] = [
        &[0x57, 0xAB, 0, 2, 8, 2, 0, 4, 0, 0, 0, 0, 0, 0x12],
        &[0x57, 0xAB, 0, 2, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0x0C],
        &[0x57, 0xAB, 0, 4, 7, 2, 0, 0x40, 1, 0x15, 2, 0, 0x67],
        &[0x57, 0xAB, 0, 5, 5, 1, 0, 0xFD, 0, 0, 0x0A],
    ];
    assert_eq!(frames, examples);
}

#[test]
fn a_port_that_is_no_cable_gets_only_the_question() {
    let mut cable = Ch9329::new(CableSetup::default(), [1000.0, 500.0]);
    cable.release();
    for step in 0..50 {
        cable.push(&[Text("a".into())]);
        cable.receive(b"512,498\r\n");
        assert!(
            cable
                .poll(f64::from(step) / 10.0)
                .is_none_or(|frame| frame == INFO)
        );
    }
    assert_eq!(*cable.state(), RouteState::Failed(RouteError::Silent));
    assert_eq!(cable.parting_bytes(), [0u8; 0]);
}

#[test]
fn half_a_second_of_silence_fails_and_the_next_answer_lets_everything_go() {
    let mut cable = plain();
    cable.push(&[KeyDown(SystemKey::Left), Text("stale".into())]);
    assert!(cable.poll(0.25).is_some());
    cable.poll(0.74);
    assert_eq!(*cable.state(), RouteState::Ready);
    cable.poll(0.75);
    assert_eq!(*cable.state(), RouteState::Failed(RouteError::Silent));
    assert_eq!(
        data(&drain(&mut cable, 0.75)),
        [&NO_KEYS[..], &[1, 0, 0, 0, 0]]
    );
    assert_eq!(*cable.state(), RouteState::Ready);
}

#[test]
fn each_refusal_has_its_name_and_a_damaged_frame_is_sent_three_times() {
    for (status, error, tries) in [
        (0xE1, ChipError::Timeout, 3),
        (0xE2, ChipError::Header, 3),
        (0xE3, ChipError::Command, 1),
        (0xE4, ChipError::Sum, 3),
        (0xE5, ChipError::Parameter, 1),
        (0xE6, ChipError::Failed, 1),
        (0x77, ChipError::Unknown(0x77), 1),
    ] {
        let mut cable = plain();
        cable.push(&[Text("a".into())]);
        for _ in 0..tries {
            assert_eq!(*cable.state(), RouteState::Ready);
            assert_eq!(cable.poll(0.0).unwrap()[7], 0x04);
            cable.receive(&answer(0xC2, &[status]));
        }
        assert_eq!(*cable.state(), RouteState::Failed(RouteError::Chip(error)));
    }
}

#[test]
fn a_wrong_sum_and_an_unplugged_keyboard_end_are_failures() {
    let mut wrong_sum = info(1, 0);
    wrong_sum[6] ^= 0x10;
    for (reply, error) in [
        (wrong_sum, RouteError::Garbled),
        (info(0, 0), RouteError::NoUsb),
    ] {
        let mut cable = plain();
        assert_eq!(cable.poll(1.0).unwrap(), INFO);
        cable.receive(&[0x00, 0x57]);
        cable.receive(&reply);
        assert_eq!(*cable.state(), RouteState::Failed(error));
    }
}

#[test]
fn a_full_queue_is_a_failure_and_moves_never_fill_it() {
    let mut cable = plain();
    cable.push(&vec![MoveBy { dx: 1, dy: 0 }; 100_000]);
    assert_eq!(*cable.state(), RouteState::Ready);
    cable.push(&[Text("a".repeat(2000))]);
    assert_eq!(*cable.state(), RouteState::Failed(RouteError::Overrun));
}

#[test]
fn a_character_that_the_layout_lacks_is_reported_and_keeps_its_place() {
    let mut cable = plain();
    let frames = sent(
        &mut cable,
        &[Text("ñ¿ñ".into()), KeyDown(SystemKey::Character('é'))],
    );
    assert_eq!(cable.take_lacking(), ['ñ', '¿', 'é']);
    assert_eq!(frames, sent(&mut cable, &[Text("???".into())]));
    assert_eq!(cable.take_lacking(), []);
}

#[test]
fn held_keys_stay_down_through_others() {
    let c = SystemKey::Character('c');
    let actions = [
        KeyDown(SystemKey::Control),
        KeyDown(c),
        KeyUp(c),
        KeyUp(SystemKey::Control),
    ];
    assert_eq!(
        data(&sent(&mut plain(), &actions)),
        [
            [1, 0, 0, 0, 0, 0, 0, 0],
            [1, 0, 6, 0, 0, 0, 0, 0],
            [1, 0, 0, 0, 0, 0, 0, 0],
            NO_KEYS
        ]
    );
}

#[test]
fn each_pointer_mode_drags_and_scrolls_with_the_mouse_that_its_system_heeds() {
    let drag = [
        ButtonDown(MouseButton::Left),
        MoveTo(Point { x: 0.2, y: 0.2 }),
        MoveBy { dx: 100, dy: 0 },
        MoveBy { dx: 100, dy: -50 },
        ButtonUp(MouseButton::Left),
        Wheel(2),
    ];
    let frames = |mode| sent(&mut ready(KeyLayout::Us, mode), &drag);
    let mixed: [&[u8]; 6] = [
        &[1, 1, 0, 0, 0],
        &[2, 0, 0x33, 3, 0x33, 3, 0],
        &[1, 1, 127, 206, 0],
        &[1, 1, 73, 0, 0],
        &[1, 0, 0, 0, 0],
        &[1, 0, 0, 0, 254],
    ];
    assert_eq!(data(&frames(PointerMode::Mixed)), mixed);
    assert_eq!(
        data(&frames(PointerMode::Absolute)),
        [
            [2, 1, 0, 8, 0, 8, 0],
            [2, 1, 0x33, 3, 0x33, 3, 0],
            [2, 1, 0x66, 6, 0x9A, 1, 0],
            [2, 0, 0x66, 6, 0x9A, 1, 0],
            [2, 0, 0x66, 6, 0x9A, 1, 254],
        ]
    );
    // Wherever the pointer was, the screen's edges bring it to a known place.
    let (mut x, mut y) = (987, 456);
    for report in data(&frames(PointerMode::Relative)) {
        assert_eq!(report[0], 1);
        x = (x + i32::from(report[2] as i8)).max(0);
        y = (y + i32::from(report[3] as i8)).max(0);
    }
    assert_eq!((x, y), (400, 50));
}

#[test]
fn a_change_of_pointer_mode_lets_the_button_go_where_it_went_down() {
    let mut cable = ready(KeyLayout::Us, PointerMode::Absolute);
    sent(&mut cable, &[ButtonDown(MouseButton::Right)]);
    cable.configure(CableSetup::default());
    assert!(data(&drain(&mut cable, 0.0)).contains(&&[2, 0, 0, 8, 0, 8, 0][..]));
}

fn linked() -> ServeLink {
    let mut link = ServeLink::default();
    link.receive(READY);
    link
}

fn message(link: &mut ServeLink, now_s: f64) -> Option<Vec<Action>> {
    let json = link.poll(now_s)?;
    assert!(json.len() <= MAX_MESSAGE_BYTES);
    Some(serde_json::from_str(&json).unwrap())
}

#[test]
fn moves_merge_while_the_command_is_busy_but_never_across_a_click() {
    let mut link = linked();
    let step = MoveBy { dx: 2, dy: -1 };
    link.push(std::slice::from_ref(&step));
    assert_eq!(message(&mut link, 0.0), Some(vec![step.clone()]));
    let nowhere = MoveTo(Point {
        x: f64::NAN,
        y: 0.0,
    });
    link.push(&[step.clone(), step.clone(), ButtonDown(MouseButton::Left)]);
    link.push(&[
        step,
        MoveTo(Point { x: 0.1, y: 0.1 }),
        MoveTo(Point { x: 7.0, y: 0.5 }),
        nowhere,
    ]);
    assert_eq!(message(&mut link, 0.0), None);
    link.receive(READY);
    let merged = [
        MoveBy { dx: 4, dy: -2 },
        ButtonDown(MouseButton::Left),
        MoveTo(Point { x: 1.0, y: 0.5 }),
    ];
    assert_eq!(message(&mut link, 0.0).unwrap(), merged);
}

#[test]
fn the_longest_actions_fit_the_commands_cap() {
    let mut link = linked();
    let tiny = f64::MIN_POSITIVE;
    let far = MoveBy {
        dx: i32::MIN,
        dy: i32::MIN,
    };
    for _ in 0..100 {
        link.push(&[
            MoveTo(Point { x: tiny, y: tiny }),
            far.clone(),
            KeyDown(SystemKey::Character('\u{1}')),
        ]);
    }
    assert_eq!(message(&mut link, 0.0).unwrap().len(), 32);
}

#[test]
fn stopping_drops_what_waits_and_lets_go_of_what_was_sent() {
    let mut link = linked();
    link.push(&[KeyDown(SystemKey::Shift)]);
    link.poll(0.0);
    link.push(&[
        Text("late".into()),
        KeyUp(SystemKey::Shift),
        KeyDown(SystemKey::Alt),
    ]);
    link.release();
    link.release();
    link.receive(READY);
    assert_eq!(message(&mut link, 0.0).unwrap(), [KeyUp(SystemKey::Shift)]);
}

#[test]
fn an_idle_link_beats_four_times_a_second_and_notices_a_command_that_has_hung() {
    let mut link = linked();
    assert_eq!(message(&mut link, 0.2), None);
    assert_eq!(message(&mut link, 0.25), Some(vec![]));
    link.poll(5.0);
    assert_eq!(*link.state(), RouteState::Ready);
    link.poll(5.3);
    link.receive(READY);
    assert_eq!(*link.state(), RouteState::Failed(RouteError::Silent));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_cable_recovers_from_any_noise(
        noise in prop::collection::vec(prop::sample::select(&FRAME_BYTES[..]), 0..200),
    ) {
        let mut cable = plain();
        cable.push(&[Text("abc".into())]);
        for chunk in noise.chunks(7) {
            cable.poll(0.0);
            cable.receive(chunk);
        }
        for second in 1..8 {
            drain(&mut cable, f64::from(second));
        }
        prop_assert_eq!(cable.state(), &RouteState::Ready);
        prop_assert_eq!(cable.poll(7.0), None);
    }
}
