//! The keyboard's ways in, alone and with the simulated typist through the whole pipeline.

use std::rc::Rc;

use oculab_core::cue::Glance;
use oculab_core::keyboard::{
    Command, Errand, Key, Keyboard, KeyboardSetup, Order, Reason, Result, Switch, Way, recommend,
};
use oculab_core::screen::{Point, Rect};
use oculab_core::settings::{Language, Settings};
use oculab_core::sim::{Demo, KEYS, Knob, Trial};
use oculab_core::words::Words;
use oculab_core::workbench::{Replay, Routine, Workbench};

const PHRASES: [&str; 4] = [
    "please open the window a little",
    "what time is the train",
    "hello there",
    "my left foot is very cold",
];

fn words(language: Language) -> Rc<Words> {
    let lists = [
        include_str!("../../../www/words/en.txt"),
        include_str!("../../../www/words/es.txt"),
    ];
    Rc::new(Words::parse(lists[language as usize]))
}

fn by(way: Way) -> KeyboardSetup {
    KeyboardSetup {
        way,
        ..KeyboardSetup::default()
    }
}

fn shown(setup: &KeyboardSetup) -> Keyboard {
    let mut keyboard = Keyboard::new("", Default::default());
    keyboard.set_words(words(Language::English));
    keyboard.configure(setup, Language::English);
    keyboard.show(Some(Rect::WHOLE), None);
    keyboard
}

fn trial(setup: &KeyboardSetup, seed: u64) -> Trial {
    Trial::new(
        Demo::new(seed),
        setup,
        Language::English,
        words(Language::English),
    )
    .unwrap()
}

fn place_of(keyboard: &Keyboard, key: &Key) -> Rect {
    keyboard
        .buttons()
        .iter()
        .find(|button| button.key == *key)
        .unwrap_or_else(|| panic!("no {key:?} after {:?}", keyboard.text()))
        .place
}

fn stare(keyboard: &mut Keyboard, seconds: f64, gaze: impl Fn(usize) -> Point) {
    (0..(seconds * 100.0) as usize).for_each(|n| _ = keyboard.look(gaze(n), 0.01));
}

fn write(keyboard: &mut Keyboard, text: &str) {
    text.chars()
        .for_each(|character| keyboard.apply(&Key::Character(character)));
}

/// Every phrase, by the typical person and by three others.
fn assert_types_usefully(setup: &KeyboardSetup, least_cpm: f64, most_corrected: f64) {
    let mut total = Result::default();
    let (mut whole, mut refusals) = (0, 0);
    for person in 0..4u8 {
        let mut demo = Demo::new(u64::from(person) + 1);
        demo.simulator.params.set(Knob::Person, f64::from(person));
        let mut trial =
            Trial::new(demo, setup, Language::English, words(Language::English)).unwrap();
        refusals += trial.refusals;
        for phrase in PHRASES {
            let result = trial.copy(phrase);
            whole += usize::from(result.wrong == 0);
            total.add(result);
        }
    }
    let (cpm, corrected) = (total.characters_per_minute(), total.corrected_rate());
    println!(
        "{cpm:.1} a minute, {corrected:.2} corrected, {whole} of 16 whole, {refusals} refused: {total:?}"
    );
    assert!(
        cpm >= least_cpm
            && corrected < most_corrected
            && total.error_rate() < 0.03
            && whole >= 12
            && refusals <= 1
    );
}

#[test]
fn simulated_people_type_by_gaze() {
    assert_types_usefully(&by(Way::Gaze), 10.0, 0.5);
}

#[test]
fn simulated_people_type_by_glances() {
    assert_types_usefully(&by(Way::Glances), 7.0, 0.25);
}

#[test]
fn simulated_people_type_by_scan_with_a_long_blink() {
    assert_types_usefully(&by(Way::Scan), 10.0, 0.1);
}

#[test]
fn simulated_people_type_by_scan_with_a_muscle() {
    assert_types_usefully(
        &KeyboardSetup {
            switch: Switch::Muscle,
            ..by(Way::Scan)
        },
        7.0,
        0.25,
    );
}

#[test]
fn simulated_people_type_by_pointer() {
    assert_types_usefully(&by(Way::Pointer), 10.0, 0.1);
}

/// Has the typist mend every slip, and returns the text that it ends with.
fn typed(trial: &mut Trial, goal: &str) -> String {
    trial.demo.type_until(goal);
    let until_s = trial.bench.now_s() + 60.0 * goal.chars().count() as f64;
    while trial.demo.is_typing() && trial.bench.now_s() < until_s {
        trial.run(0.02);
    }
    trial.bench.keyboard.text().trim().to_lowercase()
}

#[test]
fn the_typist_looks_up_at_its_text_and_the_phrase() {
    let mut trial = trial(&by(Way::Scan), 1);
    trial.demo.type_until("i am here");
    let mut looks_up = Vec::new();
    while trial.demo.is_typing() && looks_up.len() < 3000 {
        trial.run(0.1);
        looks_up.push(trial.demo.simulator.truth().gaze.y < KEYS.0.y);
    }
    // The phrase at the start, and the text after each of two words.
    assert!(
        looks_up
            .windows(2)
            .filter(|pair| pair[1] && !pair[0])
            .count()
            >= 2
    );
}

#[test]
fn a_stop_after_a_suggestion_goes_before_its_space_and_counts_as_no_correction() {
    let mut trial = trial(&by(Way::Scan), 1);
    assert_eq!(typed(&mut trial, "thank you, i am"), "thank you, i am");

    let mut keyboard = shown(&by(Way::Gaze));
    keyboard.practise("hello, you");
    write(&mut keyboard, "hr");
    let keys = [
        Key::Command(Command::Delete),
        Key::Word("Hello".into()),
        Key::Character(','),
        Key::Word("you".into()),
    ];
    keys.iter().for_each(|key| keyboard.apply(key));
    let result = keyboard.result.unwrap();
    assert_eq!(
        (result.wrong, result.erased, result.corrected_rate()),
        (0, 1, 1.0 / 11.0)
    );
}

#[test]
fn accents_signs_and_digits_are_reached_in_every_layout_and_way() {
    for (way, order) in [
        (Way::Gaze, Order::ByUse),
        (Way::Glances, Order::Qwerty),
        (Way::Scan, Order::Alphabetical),
    ] {
        let setup = KeyboardSetup {
            order: Some(order),
            ..by(way)
        };
        let mut trial = Trial::new(
            Demo::new(2),
            &setup,
            Language::Spanish,
            words(Language::Spanish),
        )
        .unwrap();
        assert_eq!(typed(&mut trial, "¿ñú, 42?"), "¿ñú, 42?", "{way:?}");
    }
}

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
                ..by(Way::Glances)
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
fn the_typical_persons_gaze_gets_a_few_large_keys_in_two_steps() {
    let has_large_keys = |&seed: &u64| {
        let keyboard = trial(&by(Way::Gaze), seed).bench.keyboard;
        keyboard.has_two_steps() && keyboard.buttons().len() == 10
    };
    let count = (1..=10).filter(has_large_keys).count();
    assert!(count >= 8, "{count} of 10 calibrations");
}

#[test]
fn the_recommendation_follows_what_the_calibrations_showed() {
    let mut trial = trial(&by(Way::Gaze), 1);
    trial.bench.start(Routine::Glances);
    trial.run(40.0);
    let mut learnt = trial.bench.setup().learnt.clone();
    learnt.gaze.as_mut().unwrap().error = Point { x: 0.02, y: 0.04 };
    assert_eq!(
        recommend(&learnt, false),
        Some((Way::Gaze, Reason::SharpGaze))
    );
    learnt.gaze.as_mut().unwrap().error.y = 0.09;
    assert_eq!(
        recommend(&learnt, false),
        Some((Way::Glances, Reason::ClearGlances))
    );
    learnt.glances.as_mut().unwrap().clearness = 12.0;
    assert_eq!(
        recommend(&learnt, false),
        Some((Way::Gaze, Reason::RoughGaze))
    );
    assert_eq!(
        recommend(&learnt, true),
        Some((Way::Scan, Reason::OnlySwitch))
    );
    assert_eq!(recommend(&Default::default(), false), None);
}

#[test]
fn a_gaze_that_wobbles_across_a_keys_edge_goes_on_dwelling() {
    let mut keyboard = shown(&by(Way::Gaze));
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
    let mut keyboard = shown(&by(Way::Gaze));
    let place = place_of(&keyboard, &Key::Character('l'));
    stare(&mut keyboard, 0.6 + 0.15 + 0.6, |_| place.centre());
    assert_eq!(keyboard.text(), "l");
    stare(&mut keyboard, 30.0, |_| place.centre());
    assert_eq!(keyboard.text(), "ll");
}

#[test]
fn a_look_away_straight_after_a_double_letter_is_a_new_stare() {
    let mut keyboard = shown(&by(Way::Gaze));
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
        let mut keyboard = shown(&by(Way::Gaze));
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
fn a_dwell_of_250_ms_is_kept_and_in_force() {
    let mut settings = Settings::default();
    settings.keyboard.dwell_s = 0.25;
    let mut keyboard = shown(&Settings::from_json(&settings.to_json()).unwrap().keyboard);
    let place = place_of(&keyboard, &Key::Character('a'));
    stare(&mut keyboard, 0.27, |_| place.centre());
    assert_eq!(keyboard.text(), "a");
}

#[test]
fn two_triggers_150_ms_apart_type_one_letter_and_later_ones_a_double() {
    let mut keyboard = shown(&by(Way::Pointer));
    keyboard.point(place_of(&keyboard, &Key::Character('l')).centre(), 0.0);
    for (wait_s, text) in [(1.0, "l"), (0.15, "l"), (0.8, "ll")] {
        keyboard.tick(wait_s, false);
        keyboard.switch(0.0);
        assert_eq!(keyboard.text(), text);
    }
}

#[test]
fn the_scan_waits_while_a_voice_speaks_and_takes_what_was_lit_as_the_blink_began() {
    let mut keyboard = shown(&by(Way::Scan));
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
        let mut keyboard = shown(&by(Way::Glances));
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
fn minutes_of_natural_blinking_and_looking_about_type_nothing_by_blink_or_while_paused() {
    for (way, paused) in [
        (Way::Scan, false),
        (Way::Scan, true),
        (Way::Gaze, true),
        (Way::Glances, true),
    ] {
        let mut trial = trial(&by(way), 5);
        trial.demo.simulator.params.set(Knob::BlinksPerMinute, 30.0);
        paused.then(|| trial.bench.keyboard.apply(&Key::Command(Command::Pause)));
        let changes = trial.bench.keyboard.changes;
        for k in 0..200 {
            trial.demo.simulator.look_at(Point {
                x: f64::from(k * 7 % 11) / 10.0,
                y: f64::from(k * 5 % 9) / 8.0,
            });
            trial.run(0.5 + f64::from(k % 4) * 0.4);
        }
        assert_eq!(
            trial.bench.keyboard.changes, changes,
            "{way:?}, paused: {paused}"
        );
    }
}

/// Looks once at each button on the way to a command. Returns whether every look chose its button.
fn look_at_command(trial: &mut Trial, command: Command) -> bool {
    let wanted = Key::Command(command);
    loop {
        let keyboard = &trial.bench.keyboard;
        let Some(button) = keyboard
            .buttons()
            .iter()
            .find(|button| button.key.leaves().contains(&&wanted))
            .cloned()
        else {
            return false;
        };
        let (changes, until_s) = (keyboard.changes, trial.bench.now_s() + 5.0);
        trial
            .demo
            .simulator
            .look_at(KEYS.0.place(button.place).centre());
        while trial.bench.keyboard.changes == changes && trial.bench.now_s() < until_s {
            trial.run(0.05);
        }
        let is_chosen = trial.bench.keyboard.changes != changes
            && trial.bench.keyboard.last == Some(button.key.clone());
        if !is_chosen || button.key == wanted {
            return is_chosen;
        }
    }
}

/// With all the simulator's faults, and no second look: the typist would mend a miss, but this counts it.
#[test]
fn eyes_alone_change_the_speed_speak_clear_pause_and_calibrate_mostly_at_the_first_look() {
    type Check = fn(&Workbench) -> bool;
    let effects: [(Command, Check); 5] = [
        (Command::Slower, |bench| {
            bench.keyboard.setup().dwell_s == 0.72
        }),
        (Command::Speak, |bench| {
            bench.keyboard.errands == [Errand::Speak("yes".into())]
        }),
        (Command::Clear, |bench| bench.keyboard.text().is_empty()),
        (Command::Pause, |bench| bench.keyboard.is_paused()),
        (Command::Recalibrate, |bench| {
            bench
                .prompt()
                .is_some_and(|prompt| prompt.routine == Routine::Gaze)
        }),
    ];
    let mut total = 0;
    for (turn, (command, has_effect)) in (0..).zip(effects) {
        let works = |&seed: &u64| {
            let mut trial = trial(&by(Way::Gaze), 10 * turn + seed);
            trial.bench.keyboard.set_text("yes");
            let is_chosen =
                look_at_command(&mut trial, Command::More) && look_at_command(&mut trial, command);
            trial.run(0.05);
            is_chosen && has_effect(&trial.bench)
        };
        let count = (0..10).filter(works).count();
        println!("{command:?}: {count} of 10");
        assert!(count >= 4, "{command:?}: {count} of 10");
        total += count;
    }
    assert!(total >= 33, "{total} of 50");
}

#[test]
fn two_long_blinks_end_a_pause_and_recentre_and_one_does_not() {
    let works = |&seed: &u64| {
        let mut trial = trial(&by(Way::Gaze), seed);
        trial.bench.keyboard.apply(&Key::Command(Command::Pause));
        let is_paused = [(); 2].map(|()| {
            let shut_s = trial.demo.simulator.long_blink();
            trial.run(shut_s + 1.0);
            trial.bench.keyboard.is_paused()
        });
        is_paused == [true, false]
            && trial
                .bench
                .prompt()
                .is_some_and(|prompt| prompt.routine == Routine::Recentre)
    };
    let count = (1..=10).filter(works).count();
    assert!(count >= 9, "{count} of 10");
}

#[test]
fn a_lost_signal_pauses_typing_until_it_is_back() {
    let mut trial = trial(&by(Way::Scan), 1);
    trial.bench.push_break(2.0);
    assert!(trial.bench.keyboard.is_lost() && trial.bench.keyboard.focus().is_none());
    trial.run(0.5);
    assert!(!trial.bench.keyboard.is_lost());
    trial.demo.simulator.params.set(Knob::RangeUv, 200.0);
    trial.demo.simulator.look_at(Point { x: 0.0, y: 0.5 });
    trial.run(1.0);
    assert!(trial.bench.keyboard.is_lost(), "railed");
}

#[test]
fn capitals_suggestions_deleting_and_undo_edit_the_text_and_teach_its_words() {
    let mut keyboard = shown(&by(Way::Gaze));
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
    let mut keyboard = shown(&by(Way::Gaze));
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
    let mut keyboard = shown(&by(Way::Gaze));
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
    for (way, offered) in [
        (Way::Gaze, [true, true, true]),
        (Way::Glances, [false, true, false]),
        (Way::Scan, [false, true, true]),
        (Way::Pointer, [false, true, true]),
    ] {
        let mut keyboard = shown(&by(way));
        keyboard.apply(&Key::Command(Command::More));
        let keys: Vec<&Key> = keyboard
            .buttons()
            .iter()
            .flat_map(|button| button.key.leaves())
            .collect();
        assert_eq!(
            asked.map(|command| keys.contains(&&Key::Command(command))),
            offered,
            "{way:?}"
        );
    }
    let mut keyboard = shown(&by(Way::Pointer));
    keyboard.apply(&Key::Command(Command::Faster));
    assert_eq!(
        (&keyboard.errands[..], keyboard.setup().dwell_s),
        (&[Errand::ScalePointerSpeed(1.2)][..], 0.6)
    );
}

#[test]
fn a_replay_types_beside_the_users_text_and_words_and_not_into_them() {
    let mut trial = trial(&by(Way::Scan), 1);
    for _ in 0..20 {
        trial.demo.simulator.long_blink();
        trial.run(2.3);
    }
    let (source, setup) = (trial.bench.source().clone(), trial.bench.setup().clone());
    let (mut replay, mut bench) = (Replay::new(trial.bench.history()), Workbench::default());
    bench.keyboard = shown(&by(Way::Scan));
    bench.keyboard.set_text("call my sister");
    bench.begin(replay.source("file"), 1000.0, setup.clone());
    replay.seek(0.0, &mut bench);
    let mut has_typed = false;
    for _ in 0..1000 {
        replay.advance(0.1, &mut bench);
        has_typed |= bench.keyboard.shows_replay() && !bench.keyboard.text().is_empty();
    }
    assert!(has_typed);
    assert_eq!(
        (
            bench.keyboard.kept().0,
            bench.keyboard.kept().1.list().len()
        ),
        ("call my sister", 0)
    );
    bench.begin(source, 1000.0, setup);
    assert_eq!(
        (bench.keyboard.text(), bench.keyboard.shows_replay()),
        ("call my sister", false)
    );
}
