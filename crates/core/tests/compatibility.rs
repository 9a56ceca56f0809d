//! What a release stored opens whole. The simulator made the files in `data/format-1`, and they never change.

mod eog;

use oculab_core::cue::{Ask, Glance};
use oculab_core::eye::{Calibration, Detector, Pair, Tracker, UPRIGHT};
use oculab_core::filter::Field;
use oculab_core::settings::Settings;
use oculab_core::shared::Shared;
use oculab_core::sim::Knob;
use oculab_core::stored::Entry;
use serde_json::Value;

const SETTINGS: &str = include_str!("data/format-1/settings.json");
const ENTRY: &str = include_str!("data/format-1/entry.json");

/// Whether `new` still says everything that `old` did.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| keeps(new, old))),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => new == old,
    }
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn settings_of_the_first_format_lose_nothing() {
    let settings = Settings::from_json(SETTINGS).unwrap();
    assert_eq!(
        (settings.text.as_str(), settings.keyboard.dwell_s),
        ("¿qué tal?", 0.25)
    );
    assert!(keeps(&json(&settings.to_json()), &json(SETTINGS)));
}

#[test]
fn a_recording_of_the_first_format_loses_nothing() {
    let entry: Entry = serde_json::from_str(ENTRY).unwrap();
    assert!(keeps(&serde_json::to_value(&entry).unwrap(), &json(ENTRY)));
    assert!(entry.setup.learnt.gaze.is_some() && !entry.cues.is_empty());
    assert_eq!(
        entry.setup.channels[0].filters[0].get(Field::Cutoff),
        Some(12.5)
    );

    let mut recording = entry.blank().unwrap();
    Entry::fill(&mut recording, 0, include_bytes!("data/format-1/chunk.bin"));
    assert_eq!(
        (
            recording.channels.len(),
            recording.frames(),
            recording.rate_hz()
        ),
        (6, 500, 1000.0)
    );
    assert_eq!(
        (
            recording.markers[0].time_s,
            recording.markers[0].name.as_str()
        ),
        (0.1, "flash")
    );
    let missing: Vec<usize> = (0..500)
        .filter(|&n| recording.channels[5].samples[n].is_nan())
        .collect();
    assert_eq!(missing, (200..207).collect::<Vec<_>>());
}

#[test]
fn a_link_of_the_first_format_opens() {
    let mut settings = Settings::default();
    Shared::decode(include_str!("data/format-1/link.txt").trim())
        .unwrap()
        .apply(&mut settings);
    assert_eq!(
        (
            settings.window_s,
            settings.simulator.get(Knob::DriftUv),
            settings.front_end.input_v
        ),
        (5.0, 3.0, 0.002)
    );
}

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
    let calibration: Calibration =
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
        let Ask::Look(at) = cue.ask else {
            unreachable!()
        };
        assert!(
            (gaze.x - at.x).hypot(gaze.y - at.y) < 0.08,
            "{gaze:?} for {at:?}"
        );
    }
}
