//! Calibrations of the eyes that a release stored still work.

mod eog;

use oculab_core::cue::{CueKind, Glance};
use oculab_core::eog::{Detector, GazeCalibration, Pair, Tracker, UPRIGHT};

/// Release 7a01ef2 fitted the files in `data/eyes-format-1` to the signals that these two tests draw.
#[test]
fn glance_calibrations_of_the_first_format_still_read_swapped_leads() {
    let stored = [
        (include_str!("data/eyes-format-1/glances.json"), &[][..]),
        (
            include_str!("data/eyes-format-1/glances-kicks.json"),
            &[4.0, 0.7, 0.7],
        ),
    ];
    for (text, cutoffs_hz) in stored {
        let coupled = eog::high_passed(&eog::five_ways(), 250.0, cutoffs_hz);
        let swapped: Vec<Pair> = coupled.iter().map(|eog| eog.map(|level| -level)).collect();
        let mut seen = eog::glances_in(&swapped, Some(serde_json::from_str(text).unwrap()));
        seen.retain(|&glance| glance != Glance::Blink);
        assert_eq!(seen, Glance::LOOKS.repeat(4), "{cutoffs_hz:?}");
    }
}

#[test]
fn a_gaze_calibration_of_the_first_format_still_follows_the_eye() {
    let calibration: GazeCalibration =
        serde_json::from_str(include_str!("data/eyes-format-1/gaze.json")).unwrap();
    let mut detector = Detector::new(250.0, UPRIGHT);
    calibration.teach(&mut detector);
    let mut tracker = Tracker::new(calibration);
    let tour = eog::tour();
    let samples = eog::high_passed(
        &eog::sampled(250.0, 32.0, |t| eog::following(&tour, t)),
        250.0,
        &[0.1],
    );
    let mut gazes = Vec::new();
    for second in samples.chunks(250) {
        for &eog in second {
            if let Some(sample) = detector.step(eog) {
                tracker.step(sample, detector.found());
            }
        }
        gazes.push(tracker.gaze());
    }
    // It is not told where the eye starts, and finds that from the screen's edges.
    for (cue, gaze) in tour.iter().zip(&gazes[1..]).skip(10) {
        let CueKind::Look(at) = cue.kind else {
            unreachable!()
        };
        assert!(
            (gaze.x - at.x).hypot(gaze.y - at.y) < 0.08,
            "{gaze:?} for {at:?}"
        );
    }
}
