//! The eyelid in the pipeline, on the simulator.

mod rig;

use oculab_core::calibration::CalibrationKind;
use oculab_core::channel::Setup;
use oculab_core::eyelid::{LidChannel, LidError, LidSetup, estimate};
use oculab_core::math::mean;
use oculab_core::signal::{Role, SensorOutput};
use oculab_engine::analysis::{LidSignal, LidSource};
use oculab_engine::pipeline::{CalibrationError, Pipeline, Replay, Trace, Tuning};
use oculab_sim::{SimParam, lid_example};
use rig::Rig;

#[test]
fn the_guided_calibration_keeps_a_held_eye_shut_or_says_why_it_failed() {
    let mut rig = Rig::new(2, &[(SimParam::BlinksPerMinute, 0.0)]).after(CalibrationKind::Eyelid);
    assert!(rig.pipeline.setup().calibrations.lid.is_some());
    for (shut, range) in [(false, 0.0..0.05), (true, 0.9..1.01)] {
        rig.simulation.user.simulator.hold_shut(shut);
        // Far longer than the self-scaling estimate would hold.
        rig.run(25.0);
        assert!(
            range.contains(&mean(rig.shown(Trace::LidClosure, 5000))),
            "shut: {shut}"
        );
    }
    let refusal = Rig::new(2, &[(SimParam::EmgUv, 0.0), (SimParam::BlinkUv, 0.0)])
        .after(CalibrationKind::Eyelid)
        .pipeline
        .failed_calibration;
    assert_eq!(
        refusal.map(|failed| failed.error),
        Some(CalibrationError::Lid(LidError::NoBlinks))
    );
}

#[test]
fn the_pipeline_gives_the_commands_numbers_whatever_filters_the_plot_has() {
    let example = lid_example(1);
    let whole = estimate(
        &example.channels[0].samples,
        1000.0,
        LidSetup::default(),
        LidChannel::default(),
    )
    .unwrap();
    let (mut replay, mut pipeline) = (Replay::new(example), Pipeline::default());
    let setup = Setup::for_inputs(&replay.source("file").inputs, 1000.0, 50.0);
    assert!(!setup.channels[0].filters.is_empty());
    pipeline.begin(replay.source("file"), 1000.0, setup);
    while replay.playing {
        replay.advance(0.1, &mut pipeline);
    }
    assert!(
        pipeline
            .live()
            .series(Trace::LidClosure)
            .unwrap()
            .within(0..i64::MAX)
            .collect::<Vec<_>>()
            == whole
                .iter()
                .map(|stages| stages.closure)
                .collect::<Vec<_>>()
    );
}

#[test]
fn with_no_emg_channel_the_lid_follows_the_vertical_eog() {
    let mut rig = Rig::new(3, &[(SimParam::BlinksPerMinute, 0.0)]);
    let source = |rig: &Rig| rig.pipeline.shown().lid_source();
    assert_eq!(
        source(&rig),
        Some(LidSource {
            channel: 2,
            signal: LidSignal::Emg(SensorOutput::Raw)
        })
    );
    let mut setup = rig.pipeline.setup().clone();
    setup.channels[2].role = Role::None;
    rig.pipeline.configure(setup.clone(), Tuning::default());
    assert_eq!(
        source(&rig),
        Some(LidSource {
            channel: 1,
            signal: LidSignal::VerticalEog
        })
    );
    for blink in 0..8 {
        rig.simulation.user.simulator.blink();
        rig.run(2.0);
        let closure = rig.shown(Trace::LidClosure, 2000);
        assert!(
            closure[..500].iter().any(|&closure| closure > 0.5),
            "blink {blink}"
        );
        assert!(
            mean(closure[1000..].iter().copied()) < 0.1,
            "after blink {blink}"
        );
    }
    assert!(rig.pipeline.live().lid_blinks().unwrap().len() >= 8);

    setup.channels[1].role = Role::None;
    rig.pipeline.configure(setup, Tuning::default());
    assert_eq!(source(&rig), None);
}
