//! Simulated people type through the whole pipeline.

#[path = "../../core/tests/keys/mod.rs"]
mod keys;
mod typist;

use keys::{by, place_of, shown, stare, words, write};
use oculab_core::keyboard::{
    Command, InputMethod, Key, KeyboardEffect, KeyboardSetup, Order, Reason, Switch, TypingScore,
    recommend,
};
use oculab_core::screen::Point;
use oculab_core::words::Language;
use oculab_engine::pipeline::Pipeline;
use oculab_engine::settings::Settings;
use oculab_engine::simulation::Simulation;
use oculab_engine::trial::KEYS;
use oculab_engine::trial::Trial;
use oculab_sim::SimParam;
use typist::typed;

use oculab_core::calibration::CalibrationKind;

const PHRASES: [&str; 4] = [
    "please open the window a little",
    "what time is the train",
    "hello there",
    "my left foot is very cold",
];

fn trial(setup: &KeyboardSetup, seed: u64) -> Trial {
    Trial::new(
        Simulation::new(seed),
        setup,
        Language::English,
        words(Language::English),
    )
    .unwrap()
}

/// Every phrase, by the typical person and by three others.
fn assert_types_usefully(setup: &KeyboardSetup, least_cpm: f64, most_corrected: f64) {
    let mut total = TypingScore::default();
    let (mut whole, mut refusals) = (0, 0);
    for person in 0..4u8 {
        let mut simulation = Simulation::new(u64::from(person) + 1);
        simulation
            .user
            .simulator
            .params
            .set(SimParam::Person, f64::from(person));
        let mut trial = Trial::new(
            simulation,
            setup,
            Language::English,
            words(Language::English),
        )
        .unwrap();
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
    assert_types_usefully(&by(InputMethod::Gaze), 10.0, 0.5);
}

#[test]
fn simulated_people_type_by_glances() {
    assert_types_usefully(&by(InputMethod::Glances), 7.0, 0.25);
}

#[test]
fn simulated_people_type_by_scan_with_a_long_blink() {
    assert_types_usefully(&by(InputMethod::Scan), 10.0, 0.1);
}

#[test]
fn simulated_people_type_by_scan_with_a_muscle() {
    assert_types_usefully(
        &KeyboardSetup {
            switch: Switch::Muscle,
            ..by(InputMethod::Scan)
        },
        7.0,
        0.25,
    );
}

#[test]
fn simulated_people_type_by_pointer() {
    assert_types_usefully(&by(InputMethod::Pointer), 10.0, 0.1);
}

#[test]
fn the_typist_looks_up_at_its_text_and_the_phrase() {
    let mut trial = trial(&by(InputMethod::Scan), 1);
    trial.simulation.user.type_until("i am here");
    let mut looks_up = Vec::new();
    while trial.simulation.user.is_typing() && looks_up.len() < 3000 {
        trial.run(0.1);
        looks_up.push(trial.simulation.user.simulator.truth().gaze.y < KEYS.area.y);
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
fn accents_signs_and_digits_are_reached_in_every_layout_and_way() {
    for (input_method, order) in [
        (InputMethod::Gaze, Order::ByUse),
        (InputMethod::Glances, Order::Qwerty),
        (InputMethod::Scan, Order::Alphabetical),
    ] {
        let setup = KeyboardSetup {
            order: Some(order),
            ..by(input_method)
        };
        let mut trial = Trial::new(
            Simulation::new(2),
            &setup,
            Language::Spanish,
            words(Language::Spanish),
        )
        .unwrap();
        assert_eq!(
            typed(&mut trial, "¿ñú, 42?"),
            "¿ñú, 42?",
            "{input_method:?}"
        );
    }
}

#[test]
fn the_typical_persons_gaze_gets_a_few_large_keys_in_two_steps() {
    let has_large_keys = |&seed: &u64| {
        let keyboard = trial(&by(InputMethod::Gaze), seed).pipeline.keyboard;
        keyboard.has_two_steps() && keyboard.buttons().len() == 10
    };
    let count = (1..=10).filter(has_large_keys).count();
    assert!(count >= 8, "{count} of 10 calibrations");
}

#[test]
fn the_recommendation_follows_what_the_calibrations_showed() {
    let mut trial = trial(&by(InputMethod::Gaze), 1);
    trial.pipeline.start(CalibrationKind::Glances);
    trial.run(40.0);
    let mut calibrations = trial.pipeline.setup().calibrations.clone();
    calibrations.gaze.as_mut().unwrap().error = Point { x: 0.02, y: 0.04 };
    assert_eq!(
        recommend(&calibrations, false),
        Some((InputMethod::Gaze, Reason::SharpGaze))
    );
    calibrations.gaze.as_mut().unwrap().error.y = 0.09;
    assert_eq!(
        recommend(&calibrations, false),
        Some((InputMethod::Gaze, Reason::RoughGaze))
    );
    calibrations.gaze.as_mut().unwrap().error.y = 0.24;
    assert_eq!(
        recommend(&calibrations, false),
        Some((InputMethod::Glances, Reason::ClearGlances))
    );
    calibrations.gaze = None;
    assert_eq!(
        recommend(&calibrations, false),
        Some((InputMethod::Gaze, Reason::TryGaze))
    );
    calibrations.glances.as_mut().unwrap().clearness = 12.0;
    assert_eq!(
        recommend(&calibrations, true),
        Some((InputMethod::Scan, Reason::OnlySwitch))
    );
    assert_eq!(recommend(&Default::default(), false), None);
}

#[test]
fn minutes_of_natural_blinking_and_looking_about_type_nothing_by_blink_or_while_paused() {
    for (input_method, paused) in [
        (InputMethod::Scan, false),
        (InputMethod::Scan, true),
        (InputMethod::Gaze, true),
        (InputMethod::Glances, true),
    ] {
        let mut trial = trial(&by(input_method), 5);
        trial
            .simulation
            .user
            .simulator
            .params
            .set(SimParam::BlinksPerMinute, 30.0);
        paused.then(|| trial.pipeline.keyboard.apply(&Key::Command(Command::Pause)));
        trial.pipeline.keyboard.last = None;
        for k in 0..200 {
            trial.simulation.user.simulator.look_at(Point {
                x: f64::from(k * 7 % 11) / 10.0,
                y: f64::from(k * 5 % 9) / 8.0,
            });
            trial.run(0.5 + f64::from(k % 4) * 0.4);
        }
        assert_eq!(
            trial.pipeline.keyboard.last, None,
            "{input_method:?}, paused: {paused}"
        );
    }
}

/// Looks once at each button on the way to a command. Returns whether every look chose its button.
fn look_at_command(trial: &mut Trial, command: Command) -> bool {
    let wanted = Key::Command(command);
    loop {
        let keyboard = &trial.pipeline.keyboard;
        let Some(button) = keyboard
            .buttons()
            .iter()
            .find(|button| button.key.leaves().contains(&&wanted))
            .cloned()
        else {
            return false;
        };
        let until_s = trial.pipeline.now_s() + 5.0;
        trial.pipeline.keyboard.last = None;
        trial
            .simulation
            .user
            .simulator
            .look_at(KEYS.area.place(button.place).centre());
        while trial.pipeline.keyboard.last.is_none() && trial.pipeline.now_s() < until_s {
            trial.run(0.05);
        }
        let is_chosen = trial.pipeline.keyboard.last == Some(button.key.clone());
        if !is_chosen || button.key == wanted {
            return is_chosen;
        }
    }
}

/// With all the simulator's faults, and no second look: the typist would mend a miss, but this counts it.
#[test]
fn eyes_alone_change_the_speed_speak_clear_pause_and_calibrate_mostly_at_the_first_look() {
    type Check = fn(&Pipeline) -> bool;
    let effects: [(Command, Check); 5] = [
        (Command::Slower, |pipeline| {
            pipeline.keyboard.setup().dwell_s == 0.72
        }),
        (Command::Speak, |pipeline| {
            pipeline.keyboard.effects == [KeyboardEffect::Speak("yes".into())]
        }),
        (Command::Clear, |pipeline| {
            pipeline.keyboard.text().is_empty()
        }),
        (Command::Pause, |pipeline| pipeline.keyboard.is_paused()),
        (Command::Recalibrate, |pipeline| {
            pipeline
                .prompt()
                .is_some_and(|prompt| prompt.calibration_kind == CalibrationKind::Gaze)
        }),
    ];
    let mut total = 0;
    for (turn, (command, has_effect)) in (0..).zip(effects) {
        let works = |&seed: &u64| {
            let mut trial = trial(&by(InputMethod::Gaze), 10 * turn + seed);
            trial.pipeline.keyboard.set_text("yes");
            let is_chosen =
                look_at_command(&mut trial, Command::More) && look_at_command(&mut trial, command);
            trial.run(0.05);
            is_chosen && has_effect(&trial.pipeline)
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
        let mut trial = trial(&by(InputMethod::Gaze), seed);
        trial.pipeline.keyboard.apply(&Key::Command(Command::Pause));
        let is_paused = [(); 2].map(|()| {
            let shut_s = trial.simulation.user.simulator.long_blink();
            trial.run(shut_s + 1.0);
            trial.pipeline.keyboard.is_paused()
        });
        is_paused == [true, false]
            && trial
                .pipeline
                .prompt()
                .is_some_and(|prompt| prompt.calibration_kind == CalibrationKind::Recentre)
    };
    let count = (1..=10).filter(works).count();
    assert!(count >= 9, "{count} of 10");
}

#[test]
fn a_lost_signal_pauses_typing_until_it_is_back() {
    let mut trial = trial(&by(InputMethod::Scan), 1);
    trial.pipeline.push_break(2.0);
    assert!(trial.pipeline.keyboard.is_lost() && trial.pipeline.keyboard.focus().is_none());
    trial.run(0.5);
    assert!(!trial.pipeline.keyboard.is_lost());
    trial
        .simulation
        .user
        .simulator
        .params
        .set(SimParam::RangeUv, 200.0);
    trial
        .simulation
        .user
        .simulator
        .look_at(Point { x: 0.0, y: 0.5 });
    trial.run(1.0);
    assert!(trial.pipeline.keyboard.is_lost(), "railed");
}

#[test]
fn a_stop_after_a_suggestion_goes_before_its_space_and_counts_as_no_correction() {
    let mut trial = trial(&by(InputMethod::Scan), 1);
    assert_eq!(typed(&mut trial, "thank you, i am"), "thank you, i am");

    let mut keyboard = shown(&by(InputMethod::Gaze));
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
fn a_dwell_of_250_ms_is_kept_and_in_force() {
    let mut settings = Settings::default();
    settings.keyboard.dwell_s = 0.25;
    let mut keyboard = shown(&Settings::from_json(&settings.to_json()).unwrap().keyboard);
    let place = place_of(&keyboard, &Key::Character('a'));
    stare(&mut keyboard, 0.27, |_| place.centre());
    assert_eq!(keyboard.text(), "a");
}
