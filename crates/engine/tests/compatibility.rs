//! What a release stored opens whole. The simulator made the files in `data/format-1`, and they never change.

use oculab_core::filter::Field;
use oculab_engine::settings::Settings;
use oculab_engine::share::SharedSetup;
use oculab_engine::stored::Entry;
use oculab_sim::SimParam;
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
    assert!(entry.setup.calibrations.gaze.is_some() && !entry.cues.is_empty());
    assert_eq!(
        entry.setup.channels[0].filters[0].get(Field::Cutoff),
        Some(12.5)
    );

    let mut recording = entry.begin().unwrap();
    entry.append(&mut recording, 0, include_bytes!("data/format-1/chunk.bin"));
    entry.complete(&mut recording);
    let recording = oculab_core::recording::Recording::from(recording);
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
    SharedSetup::decode(include_str!("data/format-1/link.txt").trim())
        .unwrap()
        .apply(&mut settings);
    assert_eq!(
        (
            settings.window_s,
            settings.simulator.get(SimParam::DriftUv),
            settings.front_end.input_v
        ),
        (5.0, 3.0, 0.002)
    );
}
