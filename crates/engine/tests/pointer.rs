//! The muscles' pointer in the pipeline, on the simulator.

mod rig;

use oculab_core::calibration::CalibrationKind;
use oculab_core::cue::Gesture;
use oculab_core::emg::Exercise;
use oculab_sim::SimParam;
use rig::Rig;

#[test]
fn the_simulators_gestures_move_four_ways_at_the_speed_of_their_effort_and_click_once_a_hold() {
    let mut rig = Rig::new(1, &[(SimParam::CrossTalkPercent, 30.0)])
        .after(CalibrationKind::Gestures { both_ways: true });
    assert_eq!(
        rig.pipeline
            .setup()
            .calibrations
            .gestures
            .as_ref()
            .unwrap()
            .confused,
        None
    );
    rig.pipeline.arena_px = Some([1e5; 2]);
    let mut hold = |gesture: Option<Gesture>, effort: f64| {
        let from = rig.pipeline.muscles.pointer.as_ref().unwrap().at;
        rig.pipeline.muscles.exercise = Some(Exercise::new(from));
        for (gesture, seconds) in [(gesture, 4.0), (None, 1.0)] {
            rig.simulation.user.tense(gesture, effort);
            rig.run(seconds);
        }
        let to = rig.pipeline.muscles.pointer.as_ref().unwrap().at;
        (
            [to.x - from.x, to.y - from.y].map(|share| share * 1e5),
            rig.pipeline
                .muscles
                .exercise
                .as_ref()
                .unwrap()
                .score()
                .misses,
        )
    };
    for (gesture, axis, sign) in [
        (Gesture::Right, 0, 1.0),
        (Gesture::Down, 1, 1.0),
        (Gesture::Left, 0, -1.0),
        (Gesture::Up, 1, -1.0),
    ] {
        let [(gentle, _), (firm, clicks)] = [0.35, 0.9].map(|effort| hold(Some(gesture), effort));
        assert!(
            sign * gentle[axis] > 250.0 && firm[axis] / gentle[axis] > 2.0,
            "{gesture:?}: {gentle:?}, {firm:?}"
        );
        assert!(
            firm[1 - axis].abs() < 0.05 * firm[axis].abs() && clicks == 0,
            "{gesture:?}: {firm:?}"
        );
    }
    assert_eq!(hold(Some(Gesture::Click), 0.6), ([0.0; 2], 1));
    assert_eq!(hold(None, 0.0), ([0.0; 2], 0));
}
