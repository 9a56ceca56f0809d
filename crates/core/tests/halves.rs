//! Left and right glances alone work the whole keyboard.

use oculab_core::cue::Glance;
use oculab_core::keyboard::{Command, InputMethod, Key, Keyboard, KeyboardSetup};
use oculab_core::screen::Rect;
use oculab_core::words::Language;

fn keyboard(language: Language) -> Keyboard {
    let mut keyboard = Keyboard::new("", Default::default());
    keyboard.configure(
        &KeyboardSetup {
            input_method: InputMethod::Glances,
            ..KeyboardSetup::default()
        },
        language,
    );
    keyboard.set_sides_only(true);
    keyboard.show(Some(Rect::WHOLE), None);
    keyboard
}

fn keys(keyboard: &Keyboard) -> Vec<Key> {
    keyboard
        .buttons()
        .iter()
        .flat_map(|button| button.key.leaves())
        .cloned()
        .collect()
}

/// Glances towards a key until it is chosen, and returns how many glances that took.
fn choose(keyboard: &mut Keyboard, key: &Key) -> usize {
    for count in 1..=10 {
        let side = keyboard
            .buttons()
            .iter()
            .position(|button| button.key.leaves().contains(&key))
            .unwrap();
        keyboard.tick(3.0, false);
        keyboard.glance([Glance::Left, Glance::Right][side]);
        if keyboard.last.as_ref() == Some(key) {
            return count;
        }
    }
    panic!("{key:?} is out of reach");
}

#[test]
fn every_key_of_every_page_can_be_chosen() {
    let paths: [&[Command]; 4] = [
        &[],
        &[Command::More],
        &[Command::More, Command::Symbols],
        &[Command::More, Command::Phrases],
    ];
    for language in [Language::English, Language::Spanish] {
        for path in paths {
            let at_page = || {
                let mut keyboard = keyboard(language);
                for &command in path {
                    choose(&mut keyboard, &Key::Command(command));
                }
                keyboard
            };
            let all = keys(&at_page());
            assert!(all.len() >= 8);
            for key in &all {
                assert!(choose(&mut at_page(), key) <= 8, "{key:?}");
            }
        }
    }
}

#[test]
fn waiting_undoes_a_wrong_turn_a_step_at_a_time() {
    let mut keyboard = keyboard(Language::English);
    let first = keys(&keyboard);
    keyboard.glance(Glance::Left);
    let second = keys(&keyboard);
    keyboard.glance(Glance::Right);
    let third = keys(&keyboard);
    assert!(first.len() > second.len() && second.len() > third.len());
    for (wait_s, expected) in [
        (9.0, third),
        (1.0, second),
        (10.0, first.clone()),
        (60.0, first),
    ] {
        keyboard.tick(wait_s, false);
        assert_eq!(keys(&keyboard), expected);
    }
}

#[test]
fn only_four_glances_to_alternate_sides_end_a_pause() {
    let stays_paused = |glances: [Glance; 4], gap_s: f64| {
        let mut keyboard = keyboard(Language::English);
        keyboard.apply(&Key::Command(Command::Pause));
        for glance in glances {
            keyboard.tick(gap_s, false);
            keyboard.glance(glance);
        }
        keyboard.is_paused()
    };
    let (left, right) = (Glance::Left, Glance::Right);
    assert!(!stays_paused([left, right, left, right], 3.0));
    assert!(stays_paused([left, right, left, right], 10.0));
    assert!(stays_paused([left, right, right, left], 3.0));
}
