//! Switches in place of timers, the dwell's length, and the scan's sounds.

mod keys;

use keys::{by, gaze_at, hold, place_of, shown, twitch, write};
use oculab_core::keyboard::{
    InputMethod, Key, Keyboard, KeyboardEffect, KeyboardSetup, ScanSound, Sensors, Switch,
};
use oculab_core::screen::Point;

fn confirming(switch: Switch) -> Keyboard {
    shown(&KeyboardSetup {
        confirm: Some(switch),
        ..by(InputMethod::Gaze)
    })
}

fn gaze_at_letter(keyboard: &mut Keyboard, letter: char, seconds: f64) {
    let place = place_of(keyboard, &Key::Character(letter));
    gaze_at(keyboard, place.centre(), seconds);
}

#[test]
fn a_long_blink_confirms_the_key_from_before_the_eyes_rolled() {
    let mut keyboard = confirming(Switch::LongBlink);
    gaze_at_letter(&mut keyboard, 'b', 3.0);
    gaze_at_letter(&mut keyboard, 't', 1.2);
    assert_eq!(keyboard.text(), "");
    assert!(keyboard.long_blink(1.2));
    assert_eq!(keyboard.text(), "b");
}

#[test]
fn a_blink_off_the_keys_or_a_very_long_one_is_left_for_recentring() {
    let mut keyboard = confirming(Switch::LongBlink);
    gaze_at_letter(&mut keyboard, 'b', 4.0);
    assert!(!keyboard.long_blink(2.6));
    gaze_at(&mut keyboard, Point { x: 0.5, y: -0.2 }, 2.0);
    assert!(!keyboard.long_blink(1.2));
    assert_eq!(keyboard.text(), "");
}

#[test]
fn a_twitch_confirms_and_with_no_muscle_the_dwell_comes_back() {
    let mut keyboard = confirming(Switch::Muscle);
    gaze_at_letter(&mut keyboard, 'b', 3.0);
    assert!(!keyboard.long_blink(1.2));
    twitch(&mut keyboard, &[0]);
    assert_eq!(keyboard.text(), "b");
    keyboard.set_sensors(Sensors {
        has_blinks: true,
        muscles: 0,
    });
    gaze_at_letter(&mut keyboard, 'q', 0.9);
    assert_eq!(keyboard.text(), "bq");
}

#[test]
fn a_likely_letter_is_chosen_sooner_within_bounds() {
    let hundredths = |setup: &KeyboardSetup, letter| {
        let mut keyboard = shown(setup);
        write(&mut keyboard, "q");
        let is_typed = |_: &usize| {
            gaze_at_letter(&mut keyboard, letter, 0.01);
            keyboard.text().len() > 1
        };
        (0..100).find(is_typed).unwrap()
    };
    let mut setup = by(InputMethod::Gaze);
    assert!((38..=40).contains(&hundredths(&setup, 'u')));
    assert!((59..=60).contains(&hundredths(&setup, 'x')));
    setup.shortens_dwell = false;
    assert!((59..=60).contains(&hundredths(&setup, 'u')));
    setup.shortens_dwell = true;
    setup.dwell_s = 0.2;
    assert!((19..=20).contains(&hundredths(&setup, 'u')));
}

#[test]
fn one_switch_steps_and_the_other_chooses_with_no_timer() {
    type Act = fn(&mut Keyboard);
    let blink: Act = |keyboard| {
        hold(keyboard, None, 1.2);
        keyboard.long_blink(1.2);
        hold(keyboard, None, 0.5);
    };
    // The other muscle is the first to pick up each twitch.
    let first: Act = |keyboard| twitch(keyboard, &[1, 0, 0]);
    let second: Act = |keyboard| twitch(keyboard, &[0, 1, 1]);
    for (switch, stepper, choose, step) in [
        (Switch::LongBlink, Switch::Muscle, blink, first),
        (Switch::Muscle, Switch::LongBlink, second, blink),
        (Switch::Muscle, Switch::Muscle, first, second),
    ] {
        let mut keyboard = shown(&KeyboardSetup {
            switch,
            step_switch: Some(stepper),
            ..by(InputMethod::Scan)
        });
        for act in [step, step, choose, step, choose] {
            act(&mut keyboard);
            hold(&mut keyboard, None, 7.0);
        }
        assert_eq!(
            keyboard.text(),
            "i",
            "{stepper:?} steps, {switch:?} chooses"
        );
    }
}

#[test]
fn with_one_muscle_for_two_switches_the_timer_comes_back() {
    let mut keyboard = shown(&KeyboardSetup {
        switch: Switch::Muscle,
        step_switch: Some(Switch::Muscle),
        ..by(InputMethod::Scan)
    });
    keyboard.set_sensors(Sensors {
        has_blinks: false,
        muscles: 1,
    });
    hold(&mut keyboard, None, 2.8);
    twitch(&mut keyboard, &[0]);
    twitch(&mut keyboard, &[0]);
    assert_eq!(keyboard.text(), "e");
}

#[test]
fn each_step_is_sounded_once_and_none_over_the_users_speech() {
    fn heard(keyboard: &mut Keyboard, seconds: usize) -> Vec<Key> {
        let mut first_keys = Vec::new();
        for _ in 0..10 * seconds {
            hold(keyboard, None, 0.1);
            for effect in keyboard.effects.drain(..) {
                let KeyboardEffect::ScanStep(keys) = effect else {
                    panic!("{effect:?}")
                };
                first_keys.push(keys[0].clone());
            }
        }
        first_keys
    }
    let mut setup = by(InputMethod::Scan);
    assert_eq!(heard(&mut shown(&setup), 4), []);
    setup.scan_sound = Some(ScanSound::Spoken);
    let mut keyboard = shown(&setup);
    let first = keyboard.buttons()[0].key.clone();
    let [e, a, n] = ['e', 'a', 'n'].map(Key::Character);
    assert_eq!(heard(&mut keyboard, 4), [first, e, a.clone()]);
    keyboard.speaking = true;
    assert_eq!(heard(&mut keyboard, 3), []);
    keyboard.speaking = false;
    assert_eq!(heard(&mut keyboard, 1)[..2], [a, n]);
}
