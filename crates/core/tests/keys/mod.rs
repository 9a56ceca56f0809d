//! A keyboard on show, and ways to work it without a signal.
#![allow(dead_code, reason = "each test file uses a part")]

use std::rc::Rc;

use oculab_core::cue::Gesture;
use oculab_core::keyboard::{Command, Flex, InputMethod, Key, Keyboard, KeyboardSetup};
use oculab_core::output::{Action, SystemKey};
use oculab_core::screen::{Point, Rect};
use oculab_core::words::{Language, Words};

pub fn words(language: Language) -> Rc<Words> {
    let lists = [
        include_str!("../../../../www/words/en.txt"),
        include_str!("../../../../www/words/es.txt"),
    ];
    Rc::new(Words::parse(lists[language as usize]))
}

pub fn by(input_method: InputMethod) -> KeyboardSetup {
    KeyboardSetup {
        input_method,
        ..KeyboardSetup::default()
    }
}

pub fn shown(setup: &KeyboardSetup) -> Keyboard {
    let mut keyboard = Keyboard::new("", Default::default());
    keyboard.set_words(words(Language::English));
    keyboard.configure(setup, Language::English);
    keyboard.show(Some(Rect::WHOLE), None);
    keyboard
}

pub fn place_of(keyboard: &Keyboard, key: &Key) -> Rect {
    keyboard
        .buttons()
        .iter()
        .find(|button| button.key == *key)
        .unwrap_or_else(|| panic!("no {key:?} after {:?}", keyboard.text()))
        .place
}

pub fn stare(keyboard: &mut Keyboard, seconds: f64, gaze: impl Fn(usize) -> Point) {
    (0..(seconds * 100.0) as usize).for_each(|n| _ = keyboard.look(gaze(n), 0.01));
}

pub fn write(keyboard: &mut Keyboard, text: &str) {
    text.chars()
        .for_each(|character| keyboard.apply(&Key::Character(character)));
}

/// A keyboard on show that types in other programs.
pub fn sending(setup: &KeyboardSetup) -> Keyboard {
    let mut keyboard = shown(setup);
    keyboard.set_route_connected(true);
    keyboard.set_sending(true);
    keyboard
}

pub fn command(keyboard: &mut Keyboard, command: Command) {
    keyboard.apply(&Key::Command(command));
}

pub fn taps(keys: &[SystemKey]) -> Vec<Action> {
    let tap = |&key: &SystemKey| [Action::KeyDown(key), Action::KeyUp(key)];
    keys.iter().flat_map(tap).collect()
}

/// Does to the end of another program's text what the actions would.
pub fn play(actions: &[Action], text: &mut String) {
    for action in actions {
        match action {
            Action::Text(more) => text.push_str(more),
            Action::KeyDown(SystemKey::Backspace) => _ = text.pop(),
            _ => {}
        }
    }
}

/// Lets time pass with the gaze at rest, as the pipeline does.
pub fn gaze_at(keyboard: &mut Keyboard, gaze: Point, seconds: f64) {
    for _ in 0..(seconds * 100.0).round() as usize {
        keyboard.tick(0.01, false);
        keyboard.look(gaze, 0.01);
    }
}

/// Lets time pass with a gesture held, or with the muscles at rest.
pub fn hold(keyboard: &mut Keyboard, gesture: Option<Gesture>, seconds: f64) {
    for _ in 0..(seconds * 100.0).round() as usize {
        keyboard.tick(0.01, false);
        keyboard.flex(Flex {
            step_s: 0.01,
            gesture,
            ..Flex::default()
        });
    }
}

/// Tenses muscles, of which each of `tensest` leads in turn for 0.1 s, and then rests.
pub fn twitch(keyboard: &mut Keyboard, tensest: &[usize]) {
    for (n, &muscle) in tensest.iter().enumerate() {
        keyboard.tick(0.1, false);
        keyboard.flex(Flex {
            step_s: 0.1,
            has_tensed: n == 0,
            tensest: Some(muscle),
            ..Flex::default()
        });
    }
    hold(keyboard, None, 0.5);
}
