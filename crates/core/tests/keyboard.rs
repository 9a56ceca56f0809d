//! The keyboard's input methods, alone and with the simulated typist through the whole pipeline.

mod keys;

use keys::{by, place_of, shown, stare, write};

use oculab_core::cue::Glance;
use oculab_core::keyboard::{
    Command, InputMethod, Key, Keyboard, KeyboardEffect, KeyboardSetup, Order,
};
use oculab_core::screen::Point;
use oculab_core::words::Language;

#[test]
fn every_layout_has_every_letter_once() {
    for (order, language) in [Order::Qwerty, Order::Alphabetical, Order::ByUse]
        .into_iter()
        .flat_map(|order| [(order, Language::English), (order, Language::Spanish)])
    {
        let mut keyboard = Keyboard::default();
        keyboard.configure(
            &KeyboardSetup {
                order: Some(order),
                ..by(InputMethod::Glances)
            },
            language,
        );
        let keys: Vec<&Key> = keyboard
            .buttons()
            .iter()
            .flat_map(|button| button.key.leaves())
            .collect();
        let letters = ('a'..='z').chain([
            ' ',
            '.',
            if language == Language::Spanish {
                'ñ'
            } else {
                '\''
            },
        ]);
        letters.for_each(|letter| {
            assert_eq!(
                keys.iter()
                    .filter(|key| ***key == Key::Character(letter))
                    .count(),
                1,
                "{letter} in {order:?}"
            )
        });
    }
}

#[test]
fn a_gaze_that_wobbles_across_a_keys_edge_goes_on_dwelling() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    let place = place_of(&keyboard, &Key::Character('g'));
    for n in 0..58 {
        let x = if n == 0 {
            place.centre().x
        } else {
            place.x + place.width + if n / 20 % 2 == 0 { -0.005 } else { 0.01 }
        };
        keyboard.look(
            Point {
                x,
                ..place.centre()
            },
            0.01,
        );
        assert_eq!(
            keyboard.buttons()[keyboard.focus().unwrap().buttons.start].key,
            Key::Character('g')
        );
    }
    stare(&mut keyboard, 0.05, |_| place.centre());
    assert_eq!(keyboard.text(), "g");
}

#[test]
fn a_stare_types_one_letter_then_a_double_and_no_more() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    let place = place_of(&keyboard, &Key::Character('l'));
    stare(&mut keyboard, 0.6 + 0.15 + 0.6, |_| place.centre());
    assert_eq!(keyboard.text(), "l");
    stare(&mut keyboard, 30.0, |_| place.centre());
    assert_eq!(keyboard.text(), "ll");
}

#[test]
fn a_look_away_straight_after_a_double_letter_is_a_new_stare() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    let [l, o] = ['l', 'o'].map(|letter| place_of(&keyboard, &Key::Character(letter)).centre());
    while keyboard.text() != "ll" {
        keyboard.look(l, 0.01);
    }
    stare(&mut keyboard, 0.7, |_| o);
    assert_eq!(keyboard.text(), "llo");
}

#[test]
fn the_language_settles_a_gaze_between_keys_and_leaves_no_letter_out_of_reach() {
    let after_q = |share_into_y: f64| {
        let mut keyboard = shown(&by(InputMethod::Gaze));
        write(&mut keyboard, "q");
        let y = place_of(&keyboard, &Key::Character('y'));
        stare(&mut keyboard, 0.7, |_| Point {
            x: y.x + (1.0 - share_into_y) * y.width,
            ..y.centre()
        });
        keyboard.text().to_owned()
    };
    assert_eq!([0.08, 0.25, 0.5].map(after_q), ["qu", "qy", "qy"]);
}

#[test]
fn two_triggers_150_ms_apart_type_one_letter_and_later_ones_a_double() {
    let mut keyboard = shown(&by(InputMethod::Pointer));
    keyboard.point(place_of(&keyboard, &Key::Character('l')).centre(), 0.0);
    for (wait_s, text) in [(1.0, "l"), (0.15, "l"), (0.8, "ll")] {
        keyboard.tick(wait_s, false);
        keyboard.switch(0.0);
        assert_eq!(keyboard.text(), text);
    }
}

#[test]
fn the_scan_waits_while_a_voice_speaks_and_takes_what_was_lit_as_the_blink_began() {
    let mut keyboard = shown(&by(InputMethod::Scan));
    let lit_after = |keyboard: &mut Keyboard, seconds: f64| {
        (0..(100.0 * seconds) as usize).for_each(|_| keyboard.tick(0.01, false));
        keyboard.focus().unwrap().buttons
    };
    keyboard.speaking = true;
    assert_eq!(lit_after(&mut keyboard, 10.0), 0..6);
    keyboard.speaking = false;
    assert_eq!(lit_after(&mut keyboard, 3.6), 16..26);
    keyboard.switch(0.7);
    assert_eq!(lit_after(&mut keyboard, 0.0), 6..7);
}

#[test]
fn each_glance_opens_the_group_on_its_side() {
    for (glance, is_there) in Glance::LOOKS.into_iter().zip([
        |at: Point| at.x < 0.4,
        |at: Point| at.x > 0.6,
        |at: Point| at.y < 0.4,
        |at: Point| at.y > 0.6,
    ]) {
        let mut keyboard = shown(&by(InputMethod::Glances));
        let group = keyboard
            .buttons()
            .iter()
            .find(|button| is_there(button.place.centre()))
            .unwrap()
            .key
            .clone();
        keyboard.glance(glance);
        assert_eq!(
            keyboard
                .buttons()
                .iter()
                .flat_map(|button| button.key.leaves())
                .collect::<Vec<_>>(),
            group.leaves()
        );
    }
}

#[test]
fn capitals_suggestions_deleting_and_undo_edit_the_text_and_teach_its_words() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    let mut then = |key: Key| {
        keyboard.apply(&key);
        keyboard.text().to_owned()
    };
    let script = [
        (Key::Command(Command::Shift), ""),
        (Key::Character('ñ'), "Ñ"),
        (Key::Word("Ñandú".into()), "Ñandú "),
        (Key::Command(Command::Delete), "Ñ"),
        (Key::Word("Ñandú".into()), "Ñandú "),
        (Key::Character('?'), "Ñandú? "),
        (Key::Character('x'), "Ñandú? x"),
        (Key::Command(Command::DeleteWord), "Ñandú? "),
        (Key::Command(Command::Clear), ""),
        (Key::Command(Command::Undo), "Ñandú? "),
        (Key::Command(Command::Undo), "Ñandú? x"),
    ];
    script
        .into_iter()
        .for_each(|(key, text)| assert_eq!(then(key), text));
    write(&mut keyboard, " zorblat z");
    assert!(
        keyboard
            .buttons()
            .iter()
            .any(|button| button.key == Key::Word("zorblat".into()))
    );
    assert_eq!(
        keyboard
            .kept()
            .1
            .list()
            .iter()
            .find(|word| word.0.to_lowercase() == "ñandú")
            .unwrap()
            .1,
        1
    );
}

#[test]
fn an_overlooked_suggestion_makes_room_for_two_letters_and_then_returns() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    let offered = ["good ", "m", "o", "r"].map(|letters| {
        write(&mut keyboard, letters);
        keyboard
            .buttons()
            .iter()
            .any(|button| button.key == Key::Word("morning".into()))
    });
    assert_eq!(offered, [true, false, false, true]);
}

#[test]
fn a_practice_is_scored_and_leaves_the_users_text_and_words_alone() {
    let mut keyboard = shown(&by(InputMethod::Gaze));
    keyboard.set_text("mine");
    keyboard.practise("Good morning");
    write(&mut keyboard, "gopd ");
    keyboard.apply(&Key::Word("morning".into()));
    keyboard.tick(30.0, false);
    assert_eq!(keyboard.kept().0, "mine");
    keyboard.end_practice();
    let result = keyboard.result.unwrap();
    assert_eq!(
        [
            result.characters_per_minute(),
            result.error_rate(),
            result.keystroke_savings()
        ],
        [24.0, 1.0 / 12.0, 0.5]
    );
    assert_eq!(
        (keyboard.text(), keyboard.kept().1.list().len()),
        ("mine", 0)
    );
}

#[test]
fn more_offers_only_what_the_way_in_can_use() {
    let asked = [Command::Recentre, Command::Recalibrate, Command::Faster];
    for (input_method, offered) in [
        (InputMethod::Gaze, [true, true, true]),
        (InputMethod::Glances, [false, true, false]),
        (InputMethod::Scan, [false, true, true]),
        (InputMethod::Pointer, [false, true, true]),
    ] {
        let mut keyboard = shown(&by(input_method));
        keyboard.apply(&Key::Command(Command::More));
        let keys: Vec<&Key> = keyboard
            .buttons()
            .iter()
            .flat_map(|button| button.key.leaves())
            .collect();
        assert_eq!(
            asked.map(|command| keys.contains(&&Key::Command(command))),
            offered,
            "{input_method:?}"
        );
    }
    let mut keyboard = shown(&by(InputMethod::Pointer));
    keyboard.apply(&Key::Command(Command::Faster));
    assert_eq!(
        (&keyboard.effects[..], keyboard.setup().dwell_s),
        (&[KeyboardEffect::ScalePointerSpeed(1.2)][..], 0.6)
    );
}
