//! Which voice speaks, and how long the scan waits for it.

use oculab_core::keyboard::SpeechState::{Free, Speaking, Stuck};
use oculab_core::keyboard::{KeyboardSetup, SpeechWatch, Voice, offered_voices, pick_voice};

/// A star marks a default.
fn voices(list: &[(&str, &str)]) -> Vec<Voice> {
    let voice = |&(name, locale): &(&str, &str)| Voice {
        name: name.trim_end_matches('*').into(),
        locale: locale.into(),
        is_default: name.ends_with('*'),
    };
    list.iter().map(voice).collect()
}

fn picked(list: &[(&str, &str)], language_tag: &str, chosen: Option<&str>) -> String {
    let voices = voices(list);
    let voice = pick_voice(&voices, language_tag, chosen);
    voice.unwrap().name.clone()
}

#[test]
fn no_joke_voice_is_picked_unasked() {
    for joke in ["Albert", "Bad News*", "Bufón", "Zarvox (English (US))*"] {
        for other in [("Zoe", "en-US"), ("Anna", "de-DE")] {
            assert_eq!(picked(&[(joke, "en-US"), other], "en", None), other.0);
        }
    }
    let in_german = [
        ("Anna*", "de-DE"),
        ("Glocken", "en-US"),
        ("Samantha", "en-US"),
    ];
    assert_eq!(picked(&in_german, "en", None), "Samantha");
}

#[test]
fn the_language_comes_before_the_default_and_a_choice_before_both() {
    let list = [
        ("Mari", "est"),
        ("Daniel", "en-GB"),
        ("Zoe*", "en-US"),
        ("Bells", "en-US"),
        ("Lucía", "es_ES"),
    ];
    assert_eq!(picked(&list, "en", None), "Zoe");
    assert_eq!(picked(&list, "es", None), "Lucía");
    assert_eq!(picked(&list, "en", Some("Bells")), "Bells");
    assert_eq!(picked(&list, "en", Some("Uninstalled")), "Zoe");
    assert_eq!(offered_voices(&voices(&list), "en").len(), 3);
    assert_eq!(offered_voices(&voices(&list[..4]), "es").len(), 4);
    assert_eq!(pick_voice(&[], "en", None), None);
}

#[test]
fn a_set_up_from_before_voices_could_be_chosen_opens() {
    let setup: KeyboardSetup = serde_json::from_str(r#"{"way":"scan","scan_s":1.5}"#).unwrap();
    assert_eq!((setup.scan_s, setup.voices.len()), (1.5, 0));
}

#[test]
fn a_voice_that_never_ends_is_given_up_once_and_then_ignored() {
    let mut watch = SpeechWatch::default();
    watch.begin("I am tired", 100.0);
    let states = [107.9, 108.1, 108.2].map(|now_s| watch.poll(true, now_s));
    assert_eq!(states, [Speaking, Stuck, Free]);
    assert!(watch.is_idle());
}

#[test]
fn either_sign_of_the_end_frees_the_scan() {
    let mut watch = SpeechWatch::default();
    let number = watch.begin("Yes", 0.0);
    watch.end(number);
    assert_eq!(watch.poll(true, 1.0), Free);
    watch.begin("No", 2.0);
    assert_eq!([3.0, 60.0].map(|now_s| watch.poll(false, now_s)), [Free; 2]);
}

#[test]
fn an_utterance_has_its_time_after_those_before_it() {
    let mut watch = SpeechWatch::default();
    let first = watch.begin("I am tired", 0.0);
    watch.begin("I am tired", 1.0);
    watch.end(first);
    let states = [15.9, 16.1].map(|now_s| watch.poll(true, now_s));
    assert_eq!(states, [Speaking, Stuck]);
}

#[test]
fn a_long_text_is_said_whole_while_the_scan_goes_on() {
    let mut watch = SpeechWatch::default();
    watch.begin(&"ñ".repeat(1000), 0.0);
    let states = [19.9, 20.1, 304.0, 306.0].map(|now_s| watch.poll(true, now_s));
    assert_eq!(states, [Speaking, Free, Free, Stuck]);
}
