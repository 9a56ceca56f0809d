//! A keyboard on show, and ways to work it without a signal.

use std::rc::Rc;

use oculab_core::keyboard::{InputMethod, Key, Keyboard, KeyboardSetup};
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
