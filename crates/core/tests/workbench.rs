//! The whole path, from the simulator's bytes to traces, an eyelid and typed text.

use oculab_core::eye::CalibrationError;
use oculab_core::filter::{Band, Family, Stage};
use oculab_core::keyboard::{Key, Keyboard};
use oculab_core::link::Link;
use oculab_core::math::extent;
use oculab_core::screen::{Point, Rect};
use oculab_core::settings::{Settings, SettingsError, Setup};
use oculab_core::signal::Role;
use oculab_core::sim::{Demo, Knob};
use oculab_core::workbench::{Replay, Source, Trace, Workbench};

/// The keys as the first view and the Keyboard view show them.
const SMALL_KEYS: Rect = Rect { x: 0.36, y: 0.68, width: 0.63, height: 0.26 };
const LARGE_KEYS: Rect = Rect { x: 0.02, y: 0.25, width: 0.96, height: 0.68 };

struct Rig {
    demo: Demo,
    bench: Workbench,
}

fn deliver(link: &mut Link, bench: &mut Workbench) {
    let Some(board) = link.board() else { return };
    if bench.source().inputs.is_empty() {
        bench.begin(Source::of_board(board), link.rate_hz(), Setup::for_inputs(&board.inputs, link.rate_hz(), 50.0));
    }
    bench.push(&link.take());
}

impl Rig {
    fn new(seed: u64, knobs: &[(Knob, f64)]) -> Self {
        let mut rig = Self { demo: Demo::new(seed), bench: Workbench::default() };
        knobs.iter().for_each(|&(knob, value)| rig.demo.simulator.params.set(knob, value));
        rig.run(5.0);
        rig
    }

    fn calibrated(seed: u64, knobs: &[(Knob, f64)], keys: Rect) -> Self {
        let mut rig = Self::new(seed, knobs);
        rig.bench.keyboard.area = Some(keys);
        rig.bench.gaze.calibrate();
        while rig.bench.gaze.dot().is_some() {
            rig.run(0.1);
        }
        rig
    }

    fn run(&mut self, seconds: f64) {
        self.demo.advance(seconds, &mut self.bench, deliver);
    }

    /// Returns how long it took.
    fn type_phrase(&mut self, phrase: &str) -> f64 {
        self.demo.type_phrase(phrase, &self.bench.keyboard);
        let steps = (0..1200).take_while(|_| (self.run(0.1), self.demo.is_typing()).1).count();
        steps as f64 / 10.0
    }

    fn retune(&mut self, channel: usize, filters: &[Stage]) {
        let mut setup = self.bench.setup().clone();
        setup.channels[channel].filters = filters.to_vec();
        self.bench.configure(setup, 10.0);
    }

    fn shown(&self, trace: Trace, last: i64) -> Vec<f64> {
        let end = self.bench.shown().end() as i64;
        self.bench.shown().series(trace).unwrap().within(end - last..end).collect()
    }
}

fn low_pass(hz: f64) -> Stage {
    Stage::iir(Band::LowPass { hz }, Family::Butterworth, 4)
}

#[test]
fn the_simulator_is_found_like_any_board_with_its_rate_and_roles() {
    let rig = Rig::new(1, &[]);
    let roles: Vec<Role> = rig.bench.setup().channels.iter().map(|channel| channel.role).collect();
    assert_eq!(roles, [Role::Horizontal, Role::Vertical, Role::EyelidEmg, Role::Muscle, Role::Muscle, Role::Muscle]);
    assert_eq!((rig.bench.rate_hz(), rig.bench.lost()), (1000.0, 0));
}

#[test]
fn the_simulators_converter_quantises_and_saturates() {
    let raw = Rig::new(1, &[(Knob::RangeUv, 800.0), (Knob::Bits, 6.0)]).shown(Trace::Raw(1), 4000);
    assert!(raw.iter().all(|uv| uv % 25.0 == 0.0));
    assert_eq!(extent(raw).unwrap().1, 775.0);
}

#[test]
fn the_estimated_lid_shuts_when_the_true_one_does_and_only_then() {
    let mut rig = Rig::new(2, &[(Knob::BlinksPerMinute, 0.0)]);
    for _ in 0..20 {
        rig.demo.simulator.blink();
        rig.run(0.6);
        assert!(extent(rig.shown(Trace::LidClosure, 600)).unwrap().1 > 0.5);
        rig.run(2.0);
        assert!(extent(rig.shown(Trace::LidClosure, 2000)).unwrap().1 < 0.1);
    }
}

#[test]
fn the_simulated_person_is_calibrated_and_types_through_every_default_fault() {
    let phrase = "hello world";
    for (keys, coupling_hz) in [(SMALL_KEYS, 0.0), (LARGE_KEYS, 0.0), (LARGE_KEYS, 0.05), (LARGE_KEYS, 0.11)] {
        let mut seconds = Vec::new();
        for seed in 0..8 {
            let mut rig = Rig::calibrated(seed, &[(Knob::CouplingHz, coupling_hz)], keys);
            assert_eq!(rig.bench.gaze.refusal(), None);
            seconds.push(rig.type_phrase(phrase));
            assert_eq!(rig.bench.keyboard.text(), phrase, "seed {seed}, {keys:?}, coupling {coupling_hz} Hz");
        }
        println!("{keys:?}, coupling {coupling_hz} Hz: {seconds:?} s");
    }
}

#[test]
fn the_map_undoes_strong_cross_talk_and_inverted_or_swapped_wiring() {
    let mut rig = Rig::new(3, &[(Knob::CrossTalkPercent, 50.0), (Knob::DriftUv, 2.0)]);
    let mut setup = rig.bench.setup().clone();
    setup.assign(0, Role::Vertical, 1000.0, 50.0);
    setup.assign(1, Role::Horizontal, 1000.0, 50.0);
    rig.bench.configure(setup, 10.0);
    rig.bench.gaze.calibrate();
    rig.run(19.0);
    for (x, y) in [(0.2, 0.8), (0.8, 0.7), (0.3, 0.25)] {
        rig.demo.follow_mouse(Point { x, y });
        rig.run(2.0);
        let pointer = rig.bench.gaze.pointer().unwrap();
        assert!((pointer.x - x).hypot(pointer.y - y) < 0.07, "{pointer:?} for {x}, {y}");
    }
}

#[test]
fn calibration_refuses_a_railed_or_unresponsive_signal_and_says_why() {
    let refusal = |knobs: &[_]| Rig::calibrated(4, knobs, LARGE_KEYS).bench.gaze.refusal();
    assert!(matches!(refusal(&[(Knob::RangeUv, 200.0)]), Some(CalibrationError::Flat { .. })));
    assert_eq!(refusal(&[(Knob::EogUvPerDeg, 0.0)]), Some(CalibrationError::Noisy));
}

#[test]
fn blinking_types_nothing_and_nor_does_looking_about_while_paused() {
    let mut rig = Rig::calibrated(5, &[(Knob::BlinksPerMinute, 30.0)], LARGE_KEYS);
    rig.demo.follow_mouse(Point { x: 0.5, y: 0.08 });
    rig.run(120.0);
    rig.bench.keyboard.press(Key::Pause);
    for k in 0..100 {
        rig.demo.follow_mouse(Point { x: 0.1 + f64::from(k * 7 % 9) / 10.0, y: 0.1 + f64::from(k * 5 % 8) / 10.0 });
        rig.run(1.2);
    }
    assert_eq!((rig.bench.keyboard.text(), rig.bench.keyboard.is_paused()), ("", true));
}

fn stare(keyboard: &mut Keyboard, seconds: f64, gaze: impl Fn(usize) -> Point) {
    (0..(seconds * 100.0) as usize).for_each(|n| _ = keyboard.look(Some(gaze(n)), 0.01));
}

fn keyboard_and(key: Key) -> (Keyboard, Rect) {
    let mut keyboard = Keyboard::default();
    keyboard.area = Some(LARGE_KEYS);
    let place = keyboard.place_of(key).unwrap();
    (keyboard, place)
}

#[test]
fn a_gaze_that_wobbles_across_a_keys_edge_goes_on_dwelling() {
    let (mut keyboard, place) = keyboard_and(Key::Character('g'));
    let edge = place.x + place.width;
    stare(&mut keyboard, 0.85, |n| Point { x: edge + if n / 20 % 2 == 0 { -0.005 } else { 0.01 }, ..place.centre() });
    assert_eq!(keyboard.text(), "g");
}

#[test]
fn a_stare_types_one_letter_then_a_double_and_no_more() {
    let (mut keyboard, place) = keyboard_and(Key::Character('l'));
    stare(&mut keyboard, 0.8 + 0.15 + 0.8, |_| place.centre());
    assert_eq!(keyboard.text(), "l");
    stare(&mut keyboard, 30.0, |_| place.centre());
    assert_eq!(keyboard.text(), "ll");
}

#[test]
fn retuning_gives_the_trace_that_the_new_filter_would_have_drawn_all_along() {
    let chain = [Stage::iir(Band::HighPass { hz: 1.0 }, Family::Bessel, 2), low_pass(5.0)];
    let (mut early, mut late) = (Rig::new(6, &[]), Rig::new(6, &[]));
    early.retune(0, &chain);
    [&mut early, &mut late].into_iter().for_each(|rig| rig.run(40.0));
    late.retune(0, &chain);
    [&mut early, &mut late].into_iter().for_each(|rig| rig.run(1.0));
    let (early, late) = (early.shown(Trace::Filtered(0), 10_000), late.shown(Trace::Filtered(0), 10_000));
    assert!(early.len() == 10_000 && early.iter().zip(late).all(|(a, b)| (a - b).abs() < 1e-6));
}

#[test]
fn a_paused_plot_holds_still_for_any_time_and_is_redrawn_on_retuning() {
    let mut rig = Rig::new(7, &[]);
    rig.bench.set_paused(true);
    let (raw, filtered) = (rig.shown(Trace::Raw(0), 3000), rig.shown(Trace::Filtered(0), 3000));
    rig.run(100.0);
    rig.retune(0, &[]);
    assert_ne!(filtered, raw);
    assert_eq!(rig.shown(Trace::Filtered(0), 3000), raw);
    assert!(rig.bench.live().end() > 100_000);
}

#[test]
fn history_has_every_raw_sample_of_every_channel_however_they_are_shown() {
    let mut rig = Rig::new(8, &[]);
    let raw = rig.shown(Trace::Raw(0), i64::from(u32::MAX));
    let mut setup = rig.bench.setup().clone();
    setup.channels.iter_mut().enumerate().for_each(|(k, channel)| channel.shown = k == 2);
    (setup.channels[0].name, setup.channels[0].inverted) = ("left eye".into(), true);
    rig.bench.configure(setup, 10.0);
    let history = rig.bench.history();
    assert_eq!((history.channels.len(), history.frames() as u64), (6, rig.bench.received()));
    assert_eq!((history.channels[0].name.as_str(), &history.channels[0].samples), ("left eye", &raw));
}

#[test]
fn a_replay_draws_what_was_drawn_live_and_nothing_of_it_outlasts_it() {
    let rig = Rig::new(9, &[]);
    let (mut replay, mut bench) = (Replay::new(rig.bench.history()), Workbench::default());
    bench.begin(replay.source("file"), 1000.0, rig.bench.setup().clone());
    bench.mark(10, "from the file".into());
    while replay.playing {
        replay.advance(0.0167, &mut bench);
    }
    let mut replayed = Rig { demo: Demo::new(1), bench };
    for trace in [Trace::Filtered(1), Trace::LidClosure] {
        assert_eq!(replayed.shown(trace, 4000), rig.shown(trace, 4000));
    }
    replayed.bench.begin(Source::default(), 250.0, Setup::default());
    assert!(replayed.bench.markers().is_empty() && replayed.bench.history().channels.is_empty());
}

#[test]
fn settings_come_back_whole_and_ones_that_cannot_be_read_say_why() {
    let rig = Rig::calibrated(1, &[], LARGE_KEYS);
    let mut settings = Settings::default();
    settings.simulator.set(Knob::DriftUv, 3.0);
    settings.chains.insert("<b>mine</b>".into(), vec![low_pass(0.1 + 0.2), Stage::notch(60.0, 3)]);
    settings
        .setups
        .insert("a".into(), Setup { calibration: rig.bench.gaze.calibration().cloned(), ..rig.bench.setup().clone() });
    assert_eq!(Settings::from_json(&settings.to_json()), Ok(settings));
    assert_eq!(Settings::from_json(r#"{"version":1}"#), Ok(Settings::default()));
    assert_eq!(Settings::from_json(r#"{"version":99,"text":7}"#), Err(SettingsError::Newer(99)));
    assert!(matches!(Settings::from_json("{"), Err(SettingsError::Damaged(_))));
}
