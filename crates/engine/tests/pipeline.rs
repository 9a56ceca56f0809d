//! The whole path, from the simulator's bytes to traces and an eyelid.

mod rig;

use oculab_core::calibration::CalibrationKind;
use oculab_core::channel::Setup;
use oculab_core::eyelid::{LidSetup, Variant, estimate};
use oculab_core::filter::{Band, Family, Stage};
use oculab_core::math::extent;
use oculab_core::signal::Role;
use oculab_engine::pipeline::{Pipeline, Replay, Source, Trace, Tuning};
use oculab_engine::settings::{Settings, SettingsError};
use oculab_engine::share::{SIMULATOR_KEY, ShareError, SharedSetup};
use oculab_engine::simulation::Simulation;
use oculab_sim::{SimParam, lid_example};
use rig::Rig;

impl Rig {
    fn retune(&mut self, channel: usize, filters: &[Stage]) {
        let mut setup = self.pipeline.setup().clone();
        setup.channels[channel].filters = filters.to_vec();
        self.pipeline.configure(setup, Tuning::default());
    }
}

fn low_pass(hz: f64) -> Stage {
    Stage::iir(Band::LowPass { hz }, Family::Butterworth, 4)
}

#[test]
fn the_simulator_is_found_like_any_board_with_its_rate_and_roles() {
    let rig = Rig::new(1, &[]);
    let roles: Vec<Role> = rig
        .pipeline
        .setup()
        .channels
        .iter()
        .map(|channel| channel.role)
        .collect();
    assert_eq!(
        roles,
        [
            Role::Horizontal,
            Role::Vertical,
            Role::EyelidEmg,
            Role::Muscle,
            Role::Muscle,
            Role::Muscle
        ]
    );
    assert_eq!((rig.pipeline.rate_hz(), rig.pipeline.lost()), (1000.0, 0));
}

#[test]
fn the_simulators_converter_quantises_and_saturates() {
    let raw = Rig::new(1, &[(SimParam::RangeUv, 800.0), (SimParam::Bits, 6.0)])
        .shown(Trace::Raw(1), 4000);
    assert!(raw.iter().all(|uv| uv % 25.0 == 0.0));
    assert_eq!(extent(raw).unwrap().1, 775.0);
}

#[test]
fn the_estimated_lid_shuts_when_the_true_one_does_and_only_then() {
    let mut rig = Rig::new(2, &[(SimParam::BlinksPerMinute, 0.0)]);
    for _ in 0..20 {
        rig.simulation.user.simulator.blink();
        rig.run(0.6);
        assert!(extent(rig.shown(Trace::LidClosure, 600)).unwrap().1 > 0.5);
        rig.run(2.0);
        assert!(extent(rig.shown(Trace::LidClosure, 2000)).unwrap().1 < 0.1);
    }
}

#[test]
fn retuning_gives_the_trace_that_the_new_filter_would_have_drawn_all_along() {
    let chain = [
        Stage::iir(Band::HighPass { hz: 1.0 }, Family::Bessel, 2),
        low_pass(5.0),
    ];
    let (mut early, mut late) = (Rig::new(6, &[]), Rig::new(6, &[]));
    early.retune(0, &chain);
    [&mut early, &mut late]
        .into_iter()
        .for_each(|rig| rig.run(40.0));
    late.retune(0, &chain);
    [&mut early, &mut late]
        .into_iter()
        .for_each(|rig| rig.run(1.0));
    let (early, late) = (
        early.shown(Trace::Filtered(0), 10_000),
        late.shown(Trace::Filtered(0), 10_000),
    );
    assert!(early.len() == 10_000 && early.iter().zip(late).all(|(a, b)| (a - b).abs() < 1e-6));
}

#[test]
fn a_paused_plot_holds_still_for_any_time_and_is_redrawn_on_retuning() {
    let mut rig = Rig::new(7, &[]);
    rig.pipeline.set_paused(true);
    let (raw, filtered) = (
        rig.shown(Trace::Raw(0), 3000),
        rig.shown(Trace::Filtered(0), 3000),
    );
    rig.run(100.0);
    rig.retune(0, &[]);
    assert_ne!(filtered, raw);
    assert_eq!(rig.shown(Trace::Filtered(0), 3000), raw);
    assert!(rig.pipeline.live().end() > 100_000);
}

#[test]
fn history_has_every_raw_sample_of_every_channel_however_they_are_shown() {
    let mut rig = Rig::new(8, &[]);
    let raw = rig.shown(Trace::Raw(0), i64::from(u32::MAX));
    let mut setup = rig.pipeline.setup().clone();
    setup
        .channels
        .iter_mut()
        .enumerate()
        .for_each(|(k, channel)| channel.shown = k == 2);
    (setup.channels[0].name, setup.channels[0].inverted) = ("left eye".into(), true);
    rig.pipeline.configure(setup, Tuning::default());
    let history = oculab_core::recording::Recording::from(rig.pipeline.history());
    assert_eq!(
        (history.channels.len(), history.frames() as u64),
        (6, rig.pipeline.received())
    );
    assert_eq!(
        (
            history.channels[0].name.as_str(),
            &history.channels[0].samples
        ),
        ("left eye", &raw)
    );
}

#[test]
fn a_replay_draws_what_was_drawn_live_and_nothing_of_it_outlasts_it() {
    let rig = Rig::new(9, &[]);
    let (mut replay, mut pipeline) = (Replay::new(rig.pipeline.history()), Pipeline::default());
    pipeline.begin(replay.source("file"), 1000.0, rig.pipeline.setup().clone());
    pipeline.mark(10, "from the file".into());
    while replay.playing {
        replay.advance(0.0167, &mut pipeline);
    }
    let mut replayed = Rig {
        simulation: Simulation::new(1),
        pipeline,
    };
    for trace in [Trace::Filtered(1), Trace::LidClosure] {
        assert_eq!(replayed.shown(trace, 4000), rig.shown(trace, 4000));
    }
    replayed
        .pipeline
        .begin(Source::default(), 250.0, Setup::default());
    assert!(
        replayed.pipeline.markers().is_empty() && replayed.pipeline.history().channels.is_empty()
    );
}

#[test]
fn settings_come_back_whole_and_ones_that_cannot_be_read_say_why() {
    let rig = Rig::new(1, &[])
        .after(CalibrationKind::Gaze)
        .after(CalibrationKind::Glances)
        .after(CalibrationKind::Gestures { both_ways: false });
    let mut settings = Settings::default();
    settings.simulator.set(SimParam::DriftUv, 3.0);
    settings.chains.insert(
        "<b>mine</b>".into(),
        vec![low_pass(0.1 + 0.2), Stage::notch(60.0, 3)],
    );
    settings
        .setups
        .insert("a".into(), rig.pipeline.setup().clone());
    assert_eq!(Settings::from_json(&settings.to_json()), Ok(settings));
    assert_eq!(
        Settings::from_json(r#"{"version":1}"#),
        Ok(Settings::default())
    );
    assert_eq!(
        Settings::from_json(r#"{"version":99,"text":7}"#),
        Err(SettingsError::Newer(99))
    );
    assert!(matches!(
        Settings::from_json("{"),
        Err(SettingsError::Damaged(_))
    ));
}

#[test]
fn a_replay_in_zero_phase_draws_what_the_whole_file_gives() {
    let (mut replay, mut pipeline) = (Replay::new(lid_example(1)), Pipeline::default());
    let lid = LidSetup {
        variant: Variant::ZeroPhase,
        ..LidSetup::default()
    };
    let setup = Setup::for_inputs(&replay.source("file").inputs, 1000.0, 50.0);
    let emg: Vec<f64> = replay.recording().channels[0].samples.iter().collect();
    pipeline.begin(replay.source("file"), 1000.0, setup.clone());
    pipeline.configure(
        setup,
        Tuning {
            lid,
            ..Tuning::default()
        },
    );
    replay.seek(25.0, &mut pipeline);
    let (whole, drawn) = (
        estimate(&emg, 1000.0, lid, Default::default()).unwrap(),
        pipeline.live().series(Trace::LidDrive).unwrap(),
    );
    assert!((1000..25_000).all(|n| (drawn.at(n) - whole[n as usize].driven.drive).abs() < 1e-3));
}

#[test]
fn a_link_carries_the_set_up_and_nothing_of_the_person_and_a_broken_one_is_refused() {
    let rig = Rig::new(1, &[]).after(CalibrationKind::Gaze);
    assert_eq!(rig.pipeline.source().key, SIMULATOR_KEY);
    let mut theirs = Settings::default();
    theirs.setups.insert(
        SIMULATOR_KEY.into(),
        Setup::for_inputs(&rig.pipeline.source().inputs, 1000.0, 50.0),
    );
    let mut expected = theirs.clone();
    expected.simulator.set(SimParam::MainsUv, 300.0);
    expected.setups.get_mut(SIMULATOR_KEY).unwrap().channels[4].filters = vec![low_pass(7.0)];
    (expected.front_end.input_v, expected.front_end.name) = (0.001, String::new());

    let mut mine = expected.clone();
    let own = mine.setups.get_mut(SIMULATOR_KEY).unwrap();
    (own.calibrations, own.channels[0].name) = (
        rig.pipeline.setup().calibrations.clone(),
        "Ana's eye".into(),
    );
    (mine.text, mine.front_end.name) = ("private".into(), "Ana's board".into());
    let link = SharedSetup::of(&mine, SIMULATOR_KEY).encode();
    assert_eq!(link, SharedSetup::of(&expected, SIMULATOR_KEY).encode());
    SharedSetup::decode(&link).unwrap().apply(&mut theirs);
    assert_eq!(theirs, expected);

    assert!(
        (0..link.len())
            .all(|length| SharedSetup::decode(&link[..length]) == Err(ShareError::Broken))
    );
    assert_eq!(SharedSetup::decode("2.abc"), Err(ShareError::Newer));
}

#[test]
fn a_better_measure_of_the_rate_keeps_what_the_muscles_have_shown() {
    let mut rig = Rig::new(3, &[]);
    rig.run(5.0);
    let before = rig.pipeline.muscles.windows.clone();
    rig.pipeline.set_rate(1001.0);
    assert!(before.len() > 10);
    assert_eq!(rig.pipeline.muscles.windows, before);
}
