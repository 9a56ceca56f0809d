//! The keyboard's ways in, alone and with the simulated typist through the whole pipeline.

use std::rc::Rc;

use oculab_core::cue::Glance;
use oculab_core::json::{Json, SerdeJson};
use oculab_core::keyboard::{
    Command, Errand, Key, Keyboard, KeyboardSetup, Order, Reason, Result, Switch, Way, recommend,
};
use oculab_core::screen::{Point, Rect};
use oculab_core::settings::{Language, Settings};
use oculab_core::sim::{Demo, KEYS, Knob, Trial};
use oculab_core::words::Words;
use oculab_core::workbench::{Replay, Routine, Workbench};

const PHRASES: [&str; 4] =
    ["please open the window a little", "what time is the train", "hello there", "my left foot is very cold"];

fn words(language: Language) -> Rc<Words> {
    let lists = [include_str!("../../../www/words/en.txt"), include_str!("../../../www/words/es.txt")];
    Rc::new(Words::parse(lists[language as usize]))
}

fn by(way: Way) -> KeyboardSetup {
    KeyboardSetup { way, ..KeyboardSetup::default() }
}

fn shown(setup: &KeyboardSetup) -> Keyboard {
    let mut keyboard = Keyboard::new("", Default::default());
    keyboard.set_words(words(Language::English));
    keyboard.configure(setup, Language::English);
    keyboard.show(Some(Rect::WHOLE), None);
    keyboard
}

fn trial(setup: &KeyboardSetup, seed: u64) -> Trial {
    Trial::new(Demo::new(seed), setup, Language::English, words(Language::English)).unwrap()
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
    text.chars().for_each(|character| keyboard.apply(&Key::Character(character)));
}

#[test]
fn the_simulated_typist_copies_phrases_by_every_way_in() {
    let by_muscle = KeyboardSetup { switch: Switch::Muscle, ..by(Way::Scan) };
    for (setup, least_cpm) in [
        (by(Way::Gaze), 40.0),
        (by(Way::Glances), 25.0),
        (by(Way::Scan), 12.0),
        (by_muscle, 12.0),
        (by(Way::Pointer), 8.0),
    ] {
        let mut total = Result::default();
        for seed in 1..4 {
            let mut trial = trial(&setup, seed);
            PHRASES.iter().for_each(|phrase| total.add(trial.copy(phrase)));
        }
        println!(
            "{:?} {:?}: {:.1} a minute, {:.2} saved",
            setup.way,
            setup.switch,
            total.characters_per_minute(),
            total.keystroke_savings()
        );
        assert!(
            total.characters_per_minute() >= least_cpm && total.wrong == 0 && total.keystroke_savings() > 0.45,
            "{:?}: {total:?}",
            setup.way
        );
    }
}

#[test]
fn accents_signs_and_digits_are_reached_in_every_layout_and_way() {
    for (way, order) in [(Way::Gaze, Order::ByUse), (Way::Glances, Order::Qwerty), (Way::Scan, Order::Alphabetical)] {
        let setup = KeyboardSetup { order: Some(order), ..by(way) };
        let mut trial = Trial::new(Demo::new(2), &setup, Language::Spanish, words(Language::Spanish)).unwrap();
        assert_eq!(trial.copy("¿ñú, 42?").wrong, 0, "{way:?}");
    }
}

#[test]
fn every_layout_has_every_letter_once() {
    for (order, language) in [Order::Qwerty, Order::Alphabetical, Order::ByUse]
        .into_iter()
        .flat_map(|order| [(order, Language::English), (order, Language::Spanish)])
    {
        let mut keyboard = Keyboard::default();
        keyboard.configure(&KeyboardSetup { order: Some(order), ..by(Way::Glances) }, language);
        let keys: Vec<&Key> = keyboard.buttons().iter().flat_map(|button| button.key.leaves()).collect();
        let letters = ('a'..='z').chain([' ', '.', if language == Language::Spanish { 'ñ' } else { '\'' }]);
        letters.for_each(|letter| {
            assert_eq!(keys.iter().filter(|key| ***key == Key::Character(letter)).count(), 1, "{letter} in {order:?}")
        });
    }
}

#[test]
fn a_rough_gaze_gets_a_few_large_keys_in_two_steps_and_still_types() {
    let mut demo = Demo::new(3);
    demo.simulator.params.set(Knob::DriftUv, 65.0);
    let mut trial = Trial::new(demo, &by(Way::Gaze), Language::English, words(Language::English)).unwrap();
    assert!(trial.bench.keyboard.has_two_steps() && trial.bench.keyboard.buttons().len() == 10);
    assert_eq!(trial.copy("hello there").wrong, 0);
}

#[test]
fn the_recommendation_follows_what_the_calibrations_showed() {
    let mut trial = trial(&by(Way::Gaze), 1);
    trial.bench.start(Routine::Glances);
    trial.run(30.0);
    let mut learnt = trial.bench.setup().learnt.clone();
    assert_eq!(recommend(&learnt, false), Some((Way::Gaze, Reason::SharpGaze)));
    learnt.gaze.as_mut().unwrap().error.y = 0.09;
    assert_eq!(recommend(&learnt, false), Some((Way::Glances, Reason::ClearGlances)));
    learnt.glances.as_mut().unwrap().clearness = 12.0;
    assert_eq!(recommend(&learnt, false), Some((Way::Gaze, Reason::RoughGaze)));
    assert_eq!(recommend(&learnt, true), Some((Way::Scan, Reason::OnlySwitch)));
    assert_eq!(recommend(&Default::default(), false), None);
}

#[test]
fn a_gaze_that_wobbles_across_a_keys_edge_goes_on_dwelling() {
    let mut keyboard = shown(&by(Way::Gaze));
    let place = place_of(&keyboard, &Key::Character('g'));
    for n in 0..58 {
        let x =
            if n == 0 { place.centre().x } else { place.x + place.width + if n / 20 % 2 == 0 { -0.005 } else { 0.01 } };
        keyboard.look(Point { x, ..place.centre() }, 0.01);
        assert_eq!(keyboard.buttons()[keyboard.focus().unwrap().buttons.start].key, Key::Character('g'));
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
        stare(&mut keyboard, 0.7, |_| Point { x: y.x + (1.0 - share_into_y) * y.width, ..y.centre() });
        keyboard.text().to_owned()
    };
    assert_eq!([0.08, 0.25, 0.5].map(after_q), ["qu", "qy", "qy"]);
}

#[test]
fn a_dwell_of_250_ms_is_kept_and_in_force() {
    let mut settings = Settings::default();
    settings.keyboard.dwell_s = 0.25;
    let mut keyboard = shown(&Settings::from_json::<SerdeJson>(&SerdeJson::write(&settings)).unwrap().keyboard);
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
    assert_eq!(lit_after(&mut keyboard, 2.8), 16..26);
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
        let group = keyboard.buttons().iter().find(|button| is_there(button.place.centre())).unwrap().key.clone();
        keyboard.glance(glance);
        assert_eq!(
            keyboard.buttons().iter().flat_map(|button| button.key.leaves()).collect::<Vec<_>>(),
            group.leaves()
        );
    }
}

#[test]
fn minutes_of_natural_blinking_and_looking_about_type_nothing_by_blink_or_while_paused() {
    for (way, paused) in [(Way::Scan, false), (Way::Scan, true), (Way::Gaze, true), (Way::Glances, true)] {
        let mut trial = trial(&by(way), 5);
        trial.demo.simulator.params.set(Knob::BlinksPerMinute, 30.0);
        paused.then(|| trial.bench.keyboard.apply(&Key::Command(Command::Pause)));
        let changes = trial.bench.keyboard.changes;
        for k in 0..200 {
            trial.demo.simulator.look_at(Point { x: f64::from(k * 7 % 11) / 10.0, y: f64::from(k * 5 % 9) / 8.0 });
            trial.run(0.5 + f64::from(k % 4) * 0.4);
        }
        assert_eq!(trial.bench.keyboard.changes, changes, "{way:?}, paused: {paused}");
    }
}

#[test]
fn eyes_alone_pause_resume_change_the_speed_speak_clear_and_calibrate() {
    // This script looks once at each key, and does not correct itself as the typist does.
    let mut demo = Demo::new(1);
    demo.simulator.params.set(Knob::DriftUv, 3.0);
    let mut trial = Trial::new(demo, &by(Way::Gaze), Language::English, words(Language::English)).unwrap();
    trial.demo.simulator.params.set(Knob::BlinksPerMinute, 0.0);
    trial.bench.keyboard.set_text("yes");
    let choose = |trial: &mut Trial, commands: &[Command]| {
        for &command in commands {
            let (changes, place) =
                (trial.bench.keyboard.changes, place_of(&trial.bench.keyboard, &Key::Command(command)));
            trial.demo.simulator.look_at(KEYS.0.place(place).centre());
            assert!((0..100).any(|_| (trial.run(0.05), trial.bench.keyboard.changes).1 != changes), "{command:?}");
        }
    };
    choose(
        &mut trial,
        &[Command::More, Command::Slower, Command::Speak, Command::More, Command::Clear, Command::More, Command::Pause],
    );
    let keyboard = &trial.bench.keyboard;
    assert_eq!(
        (keyboard.setup().dwell_s, &keyboard.errands[..], keyboard.text()),
        (0.72, &[Errand::Speak("yes".into())][..], "")
    );
    for is_paused in [true, false] {
        trial.demo.simulator.shut_for(0.6);
        trial.run(1.5);
        assert_eq!(trial.bench.keyboard.is_paused(), is_paused);
    }
    assert!((0..99).any(|_| (trial.run(0.05), trial.bench.prompt()).1.is_none()), "the dot that follows a pause");
    trial.run(0.05);
    choose(&mut trial, &[Command::More, Command::Recalibrate]);
    assert_eq!(trial.bench.prompt().map(|prompt| prompt.routine), Some(Routine::Gaze));
}

#[test]
fn a_lost_signal_pauses_typing_until_it_is_back() {
    let mut trial = trial(&by(Way::Scan), 1);
    trial.bench.push_break(2.0);
    assert!(trial.bench.keyboard.is_lost() && trial.bench.keyboard.focus().is_none());
    trial.run(0.5);
    assert!(!trial.bench.keyboard.is_lost());
    trial.demo.simulator.params.set(Knob::RangeUv, 200.0);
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
    script.into_iter().for_each(|(key, text)| assert_eq!(then(key), text));
    write(&mut keyboard, " zorblat z");
    assert!(keyboard.buttons().iter().any(|button| button.key == Key::Word("zorblat".into())));
    assert_eq!(keyboard.kept().1.list().iter().find(|word| word.0.to_lowercase() == "ñandú").unwrap().1, 1);
}

#[test]
fn an_overlooked_suggestion_makes_room_for_two_letters_and_then_returns() {
    let mut keyboard = shown(&by(Way::Gaze));
    let offered = ["good ", "m", "o", "r"].map(|letters| {
        write(&mut keyboard, letters);
        keyboard.buttons().iter().any(|button| button.key == Key::Word("morning".into()))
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
        [result.characters_per_minute(), result.error_rate(), result.keystroke_savings()],
        [24.0, 1.0 / 12.0, 0.5]
    );
    assert_eq!((keyboard.text(), keyboard.kept().1.list().len()), ("mine", 0));
}

#[test]
fn more_offers_only_what_the_way_in_can_use() {
    let asked = [Command::Recentre, Command::Recalibrate, Command::Faster];
    for (way, offered) in [
        (Way::Gaze, [true, true, true]),
        (Way::Glances, [false, true, false]),
        (Way::Scan, [false, false, true]),
        (Way::Pointer, [false, true, true]),
    ] {
        let mut keyboard = shown(&by(way));
        keyboard.apply(&Key::Command(Command::More));
        let keys: Vec<&Key> = keyboard.buttons().iter().flat_map(|button| button.key.leaves()).collect();
        assert_eq!(asked.map(|command| keys.contains(&&Key::Command(command))), offered, "{way:?}");
    }
    let mut keyboard = shown(&by(Way::Pointer));
    keyboard.apply(&Key::Command(Command::Faster));
    assert_eq!((&keyboard.errands[..], keyboard.setup().dwell_s), (&[Errand::ScalePointerSpeed(1.2)][..], 0.6));
}

#[test]
fn a_replay_types_beside_the_users_text_and_words_and_not_into_them() {
    let mut trial = trial(&by(Way::Scan), 1);
    for _ in 0..20 {
        trial.demo.simulator.shut_for(0.6);
        trial.run(2.3);
    }
    let (source, setup) = (trial.bench.source().clone(), trial.bench.setup().clone());
    let (mut replay, mut bench) = (Replay::new(trial.bench.history()), Workbench::default());
    bench.keyboard = shown(&by(Way::Scan));
    bench.keyboard.set_text("call my sister");
    bench.begin(replay.source("file"), 1000.0, setup.clone());
    replay.seek(0.0, &mut bench);
    let mut has_typed = false;
    for _ in 0..460 {
        replay.advance(0.1, &mut bench);
        has_typed |= bench.keyboard.shows_replay() && !bench.keyboard.text().is_empty();
    }
    assert!(has_typed);
    assert_eq!((bench.keyboard.kept().0, bench.keyboard.kept().1.list().len()), ("call my sister", 0));
    bench.begin(source, 1000.0, setup);
    assert_eq!((bench.keyboard.text(), bench.keyboard.shows_replay()), ("call my sister", false));
}
