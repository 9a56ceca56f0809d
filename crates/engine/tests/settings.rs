//! Damaged settings, and whose set-up a file gets.

use oculab_core::channel::Setup;
use oculab_core::signal::Input;
use oculab_engine::keys::{file_kind, is_of_stored, similar_setup, stored_kind};
use oculab_engine::pipeline::Source;
use oculab_engine::settings::Settings;
use oculab_engine::share::SIMULATOR_KEY;
use serde_json::{Value, json};

const STORED: &str = include_str!("data/format-1/settings.json");

/// The pointer to every value, at any depth.
fn pointers(value: &Value, at: String, all: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields
            .iter()
            .map(|(key, value)| (key.replace('/', "~1"), value))
            .collect(),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .map(|(k, value)| (k.to_string(), value))
            .collect(),
        _ => Vec::new(),
    };
    for (step, child) in children {
        all.push(format!("{at}/{step}"));
        pointers(child, format!("{at}/{step}"), all);
    }
}

#[test]
fn damage_to_any_one_value_costs_only_its_own_part_of_the_settings() {
    let whole: Value =
        serde_json::from_str(&Settings::from_json(STORED).unwrap().to_json()).unwrap();
    let mut all = Vec::new();
    pointers(&whole, String::new(), &mut all);
    assert!(all.len() > 200);
    for pointer in all {
        let mut damaged = whole.clone();
        *damaged.pointer_mut(&pointer).unwrap() = json!([{ "?": [true] }]);
        let salvaged =
            Settings::salvage(&damaged.to_string()).unwrap_or_else(|| panic!("{pointer}"));
        let salvaged = serde_json::to_value(salvaged).unwrap();
        let part = pointer.split('/').nth(1).unwrap();
        for (key, value) in whole
            .as_object()
            .unwrap()
            .iter()
            .filter(|(key, _)| *key != part)
        {
            assert_eq!(&salvaged[key], value, "{pointer}");
        }
    }
}

#[test]
fn a_damaged_channel_name_leaves_the_rest_of_its_set_up_and_broken_json_gives_nothing() {
    let mut wanted = Settings::from_json(STORED).unwrap();
    let damaged = STORED.replacen("\"left eye\"", "7", 1);
    wanted.setups[SIMULATOR_KEY].channels[0].name.clear();
    assert!(Settings::from_json(&damaged).is_err());
    assert_eq!(Settings::salvage(&damaged), Some(wanted));
    assert_eq!(Settings::salvage(&STORED[..100]), None);
}

#[test]
fn an_impossible_front_end_is_refused_and_goes_back_to_the_default() {
    let damaged = Settings::default().to_json().replace("352.0", "-1");
    assert!(Settings::from_json(&damaged).is_err());
    assert_eq!(Settings::salvage(&damaged), Some(Settings::default()));
}

#[test]
fn another_files_set_up_is_offered_only_to_a_file_with_the_same_channels_and_none_of_its_own() {
    let source = |kind: &str, name: &str| Source::new(kind, vec![Input::new(name, "", None)]);
    let (a, b) = (
        source(&file_kind("pupil A.csv", 9), "ch1"),
        source(&file_kind("pupil B.csv", 9), "ch1"),
    );
    let setup = Setup::for_inputs(&a.inputs, 250.0, 50.0);
    let mut setups = Settings::default().setups;
    setups.insert(source("text", "ch1").key, setup.clone());
    assert_eq!(similar_setup(&setups, &b), None);

    setups.insert("file:ch1/".into(), setup.clone());
    assert_eq!(similar_setup(&setups, &b).unwrap().file_name, None);
    setups.insert(a.key.clone(), setup);
    assert_eq!(
        similar_setup(&setups, &b).unwrap().file_name.unwrap(),
        "pupil A.csv"
    );
    for unsuited in [
        a,
        source(&file_kind("c", 9), "EOG"),
        source(&stored_kind("1"), "ch1"),
    ] {
        assert_eq!(similar_setup(&setups, &unsuited), None);
    }
    assert!(is_of_stored("recording 1:ch1/", "1") && !is_of_stored("recording 1+:ch1/", "1"));
}
