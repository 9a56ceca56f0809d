//! The keys write at the caret of the page's own box.

mod keys;

use keys::{by, command, shown, write};
use oculab_core::keyboard::{Command, InputMethod, Key, Keyboard};
use oculab_core::output::SystemKey;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn holding(text: &str) -> Keyboard {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    keyboard.set_text(text);
    keyboard
}

#[test]
fn keys_write_at_the_caret_and_replace_a_selection() {
    let mut keyboard = holding("añ dog");
    keyboard.select(2..2);
    write(&mut keyboard, "o");
    assert_eq!((keyboard.text(), keyboard.selection()), ("año dog", 3..3));
    keyboard.select(4..7);
    keyboard.apply(&Key::System(SystemKey::Enter));
    assert_eq!(keyboard.text(), "año \n");
    command(&mut keyboard, Command::Undo);
    assert_eq!((keyboard.text(), keyboard.selection()), ("año dog", 4..7));
    keyboard.apply(&Key::System(SystemKey::Left));
    command(&mut keyboard, Command::DeleteWord);
    assert_eq!((keyboard.text(), keyboard.selection()), ("dog", 0..0));
}

#[test]
fn arrows_and_delete_take_whole_graphemes() {
    let mut keyboard = holding("e\u{301}👩‍👩‍👧🇪🇸");
    let mut carets = Vec::new();
    for _ in 0..4 {
        keyboard.apply(&Key::System(SystemKey::Left));
        carets.push(keyboard.selection().start);
    }
    assert_eq!(carets, [10, 2, 0, 0]);
    keyboard.select(3..3);
    assert_eq!(keyboard.selection(), 2..2, "half of a surrogate pair");
    keyboard.apply(&Key::System(SystemKey::Right));
    command(&mut keyboard, Command::Delete);
    assert_eq!(keyboard.text(), "e\u{301}🇪🇸");
}

#[test]
fn suggestions_and_learning_use_the_text_before_the_caret() {
    let mut keyboard = holding("than very much");
    keyboard.select(4..4);
    let thank = Key::Word("thank".into());
    assert!(keyboard.buttons().iter().any(|button| button.key == thank));
    keyboard.apply(&thank);
    write(&mut keyboard, "zq ");
    assert_eq!(keyboard.text(), "thank zq very much");
    let learnt = |keyboard: &Keyboard| {
        let mut words = keyboard.kept().1.list();
        words.sort();
        words.into_iter().map(|(word, _)| word).collect::<Vec<_>>()
    };
    assert_eq!(learnt(&keyboard), ["thank", "zq"]);
    command(&mut keyboard, Command::Delete);
    assert_eq!(keyboard.text(), "thank zqvery much");
    assert_eq!(learnt(&keyboard), ["thank"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_selection_and_keys_can_be_undone(
        text in "[a ñ\u{301}👩\u{200d}🇪\r\n'.ß]{0,12}",
        steps in prop::collection::vec((0..9usize, 0..30usize, 0..30usize), 0..30),
    ) {
        let keys = [
            Key::Character('ß'),
            Key::Character('.'),
            Key::Word("año".into()),
            Key::System(SystemKey::Left),
            Key::System(SystemKey::Right),
            Key::Command(Command::Shift),
            Key::Command(Command::Delete),
            Key::Command(Command::DeleteWord),
        ];
        let mut keyboard = Keyboard::new(&text, Default::default());
        for &(key, start, end) in &steps {
            match keys.get(key) {
                Some(key) => keyboard.apply(key),
                None => keyboard.select(start..end),
            }
            prop_assert!(keyboard.selection().end <= keyboard.text().encode_utf16().count());
        }
        steps.iter().for_each(|_| command(&mut keyboard, Command::Undo));
        prop_assert_eq!(keyboard.text(), text);
    }
}
