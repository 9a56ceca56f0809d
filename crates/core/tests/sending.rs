//! What the keyboard sends to other programs: text, keys, the pointer and switch mode.

mod keys;

use keys::{by, command, gaze_at, hold, place_of, play, sending, shown, taps, twitch, write};
use oculab_core::cue::{Gesture, Glance};
use oculab_core::emg::PointerMotion;
use oculab_core::keyboard::{
    Binding, Command, Flex, InputMethod, Key, Keyboard, KeyboardSetup, MouseAct, Switch, Trigger,
};
use oculab_core::output::Action::{self, ButtonDown, ButtonUp, KeyDown, KeyUp};
use oculab_core::output::MouseButton::{Left, Right};
use oculab_core::output::SystemKey;
use oculab_core::screen::Point;

const METHODS: [InputMethod; 4] = [
    InputMethod::Gaze,
    InputMethod::Glances,
    InputMethod::Scan,
    InputMethod::Pointer,
];
const SPACE: SystemKey = SystemKey::Character(' ');
const HERE: Point = Point { x: 0.2, y: 0.3 };
const THERE: Point = Point { x: 0.8, y: 0.6 };

type Step = fn(&mut Keyboard);

fn more_has(keyboard: &mut Keyboard, wanted: Command) -> bool {
    command(keyboard, Command::More);
    let buttons = keyboard.buttons().iter();
    let mut leaves = buttons.flat_map(|button| button.key.leaves());
    leaves.any(|key| *key == Key::Command(wanted))
}

fn without_moves(keyboard: &mut Keyboard) -> Vec<Action> {
    let mut actions = keyboard.take_actions();
    actions.retain(|action| !matches!(action, Action::MoveTo(_) | Action::MoveBy { .. }));
    actions
}

/// Chooses an act, and rests the gaze on a place for long enough to do it.
fn act_there(keyboard: &mut Keyboard, act: MouseAct) {
    keyboard.apply(&Key::Mouse(act));
    gaze_at(keyboard, HERE, 0.1);
    gaze_at(keyboard, THERE, 1.25);
}

#[test]
fn every_input_method_has_the_key_once_there_is_a_route() {
    for input_method in METHODS {
        let mut keyboard = shown(&by(input_method));
        assert!(!more_has(&mut keyboard, Command::StartSending));
        command(&mut keyboard, Command::StartSending);
        assert!(!keyboard.is_sending());
        keyboard.set_route_connected(true);
        assert!(more_has(&mut keyboard, Command::StartSending));
        command(&mut keyboard, Command::StartSending);
        assert!(keyboard.is_sending() && more_has(&mut keyboard, Command::StopSending));
        keyboard.set_route_connected(false);
        keyboard.set_route_connected(true);
        write(&mut keyboard, "a");
        assert_eq!(
            (keyboard.is_sending(), keyboard.take_actions()),
            (false, vec![])
        );
    }
}

#[test]
fn edits_go_out_as_a_difference() {
    let mut keyboard = sending(&by(InputMethod::Gaze));
    write(&mut keyboard, "que");
    keyboard.take_actions();
    keyboard.apply(&Key::Word("qué".into()));
    let mut wanted = taps(&[SystemKey::Backspace]);
    wanted.push(Action::Text("é ".into()));
    assert_eq!(keyboard.take_actions(), wanted);
    let mut remote = String::from("¿qué ");
    for (key, wanted) in [
        (Key::Character('?'), "¿qué? "),
        (Key::Command(Command::Clear), "¿"),
        (Key::Command(Command::Undo), "¿qué? "),
        (Key::Command(Command::DeleteWord), "¿"),
    ] {
        keyboard.apply(&key);
        play(&keyboard.take_actions(), &mut remote);
        assert_eq!(remote, wanted);
    }
}

#[test]
fn nothing_is_erased_past_where_the_caret_may_have_moved() {
    let barriers: [Step; 9] = [
        |keyboard| keyboard.apply(&Key::System(SystemKey::Left)),
        |keyboard| keyboard.apply(&Key::System(SystemKey::Enter)),
        |keyboard| keyboard.apply(&Key::System(SystemKey::Tab)),
        |keyboard| keyboard.apply(&Key::System(SystemKey::Escape)),
        |keyboard| {
            keyboard.apply(&Key::System(SystemKey::Control));
            write(keyboard, "v");
        },
        |keyboard| act_there(keyboard, MouseAct::Click),
        |keyboard| {
            [true, false]
                .into_iter()
                .for_each(|is| keyboard.set_page_focused(is))
        },
        |keyboard| {
            [false, true]
                .into_iter()
                .for_each(|is| keyboard.set_sending(is))
        },
        |keyboard| {
            command(keyboard, Command::SwitchMode);
            command(keyboard, Command::BackToKeys);
        },
    ];
    for (k, barrier) in barriers.into_iter().enumerate() {
        for eraser in [Command::Clear, Command::Undo, Command::DeleteWord] {
            let mut keyboard = Keyboard::new("mine", Default::default());
            keyboard.set_route_connected(true);
            keyboard.set_sending(true);
            write(&mut keyboard, "old");
            barrier(&mut keyboard);
            write(&mut keyboard, "new");
            (0..6).for_each(|_| command(&mut keyboard, eraser));
            let mut remote = String::from("theirs ");
            play(&keyboard.take_actions(), &mut remote);
            assert_eq!(remote, "theirs old", "{eraser:?} after barrier {k}");
            command(&mut keyboard, Command::Delete);
            assert_eq!(keyboard.take_actions(), taps(&[SystemKey::Backspace]));
            keyboard.set_sending(false);
            assert_eq!(keyboard.text(), "mine");
        }
    }
}

#[test]
fn a_practice_and_a_focused_page_send_no_keys() {
    let mut keyboard = sending(&by(InputMethod::Gaze));
    keyboard.practise("hi");
    keyboard.apply(&Key::Mouse(MouseAct::ScrollDown));
    write(&mut keyboard, "hi");
    assert!(keyboard.result.is_some());
    keyboard.set_page_focused(true);
    write(&mut keyboard, "own");
    keyboard.apply(&Key::System(SystemKey::Control));
    keyboard.apply(&Key::System(SystemKey::Tab));
    assert_eq!(keyboard.take_actions(), []);
    act_there(&mut keyboard, MouseAct::Click);
    assert_eq!(
        without_moves(&mut keyboard),
        [ButtonDown(Left), ButtonUp(Left)]
    );
    keyboard.set_page_focused(false);
    write(&mut keyboard, "x");
    assert_eq!(keyboard.take_actions(), [Action::Text("x".into())]);
    assert_eq!(keyboard.kept().0, "own");
}

#[test]
fn modifiers_stick_for_one_key() {
    use SystemKey::{Alt, Character, Control, Shift};
    let mut keyboard = sending(&by(InputMethod::Gaze));
    for modifier in [Control, Alt, Shift, Alt] {
        keyboard.apply(&Key::System(modifier));
    }
    assert_eq!(keyboard.modifiers(), [Control, Shift]);
    write(&mut keyboard, "tt");
    keyboard.apply(&Key::System(Shift));
    write(&mut keyboard, "ñ");
    assert_eq!(
        keyboard.take_actions(),
        [
            KeyDown(Control),
            KeyDown(Shift),
            KeyDown(Character('t')),
            KeyUp(Character('t')),
            KeyUp(Shift),
            KeyUp(Control),
            Action::Text("t".into()),
            Action::Text("Ñ".into()),
        ]
    );
}

#[test]
fn a_word_spends_the_modifiers_so_that_no_later_key_has_them() {
    for word in [Key::Word("yes".into()), Key::EndWord(String::new())] {
        let mut keyboard = sending(&by(InputMethod::Gaze));
        keyboard.apply(&Key::System(SystemKey::Control));
        keyboard.apply(&word);
        assert_eq!(keyboard.modifiers(), [], "{word:?}");
    }
}

#[test]
fn a_stare_does_not_let_a_modifier_go_again() {
    let mut keyboard = sending(&by(InputMethod::Gaze));
    command(&mut keyboard, Command::SystemKeys);
    let control = place_of(&keyboard, &Key::System(SystemKey::Control));
    gaze_at(&mut keyboard, control.centre(), 4.0);
    assert_eq!(keyboard.modifiers(), [SystemKey::Control]);
}

#[test]
fn the_gaze_does_each_act_where_it_rests_and_comes_back_to_the_keys() {
    let click = |button| vec![ButtonDown(button), ButtonUp(button)];
    for (act, wanted) in [
        (MouseAct::Click, click(Left)),
        (MouseAct::DoubleClick, [click(Left), click(Left)].concat()),
        (MouseAct::RightClick, click(Right)),
        (MouseAct::Move, vec![]),
    ] {
        let mut keyboard = sending(&by(InputMethod::Gaze));
        keyboard.apply(&Key::Mouse(act));
        gaze_at(&mut keyboard, HERE, 3.0);
        assert_eq!(
            keyboard.take_actions(),
            [Action::MoveTo(HERE)],
            "still on the key"
        );
        gaze_at(&mut keyboard, THERE, 5.0);
        let actions = keyboard.take_actions();
        assert_eq!(actions, [vec![Action::MoveTo(THERE); 2], wanted].concat());
        assert_eq!((keyboard.pointing(), keyboard.text()), (None, ""));
    }
}

#[test]
fn a_drag_is_let_go_by_its_drop_and_by_every_way_out() {
    let ends: [Step; 9] = [
        |keyboard| gaze_at(keyboard, HERE, 1.25),
        |keyboard| gaze_at(keyboard, THERE, 15.1),
        |keyboard| _ = keyboard.long_blink(1.2),
        |keyboard| keyboard.tick(0.01, true),
        |keyboard| command(keyboard, Command::Pause),
        |keyboard| keyboard.set_sending(false),
        |keyboard| keyboard.set_route_connected(false),
        |keyboard| keyboard.practise("hi"),
        |keyboard| keyboard.set_input_method(InputMethod::Scan, Switch::Muscle),
    ];
    for (k, end) in ends.into_iter().enumerate() {
        let mut keyboard = sending(&by(InputMethod::Gaze));
        keyboard.apply(&Key::System(SystemKey::Control));
        act_there(&mut keyboard, MouseAct::Drag);
        let held = [KeyDown(SystemKey::Control), ButtonDown(Left)];
        assert_eq!(without_moves(&mut keyboard), held);
        end(&mut keyboard);
        let released = [ButtonUp(Left), KeyUp(SystemKey::Control)];
        assert_eq!(without_moves(&mut keyboard), released, "way {k}");
        assert_eq!(keyboard.pointing(), None);
    }
}

#[test]
fn a_switch_clicks_where_the_gaze_was_before_it() {
    for switch in [Switch::LongBlink, Switch::Muscle] {
        let mut keyboard = sending(&KeyboardSetup {
            confirm: Some(switch),
            ..by(InputMethod::Gaze)
        });
        act_there(&mut keyboard, MouseAct::Click);
        assert_eq!(without_moves(&mut keyboard), []);
        if switch == Switch::Muscle {
            twitch(&mut keyboard, &[0]);
        } else {
            gaze_at(&mut keyboard, Point { x: 0.8, y: 0.0 }, 1.0);
            keyboard.long_blink(1.0);
        }
        let wanted = [Action::MoveTo(THERE), ButtonDown(Left), ButtonUp(Left)];
        assert!(keyboard.take_actions().ends_with(&wanted));
    }
}

#[test]
fn slow_gestures_add_up_to_whole_pixels_and_cannot_point_for_ever() {
    let mut keyboard = sending(&by(InputMethod::Pointer));
    keyboard.apply(&Key::Mouse(MouseAct::ScrollUp));
    assert_eq!(keyboard.take_actions(), [Action::Wheel(-3)]);
    keyboard.apply(&Key::Mouse(MouseAct::Click));
    let motion = PointerMotion {
        velocity: [2.0, -1.0],
        ..PointerMotion::default()
    };
    for _ in 0..8 * 70 {
        keyboard.tick(0.125, false);
        keyboard.flex(Flex {
            step_s: 0.125,
            pointer: Some((motion, Point::CENTRE)),
            ..Flex::default()
        });
    }
    let mut moved = (0, 0);
    for action in keyboard.take_actions() {
        let Action::MoveBy { dx, dy } = action else {
            panic!("{action:?}")
        };
        moved = (moved.0 + dx, moved.1 + dy);
    }
    assert_eq!((moved, keyboard.pointing()), ((120, -60), None));
}

/// With the gesture to the right holding D, the glance up bound to nothing, and no keys on the screen.
fn switching() -> Keyboard {
    let mut setup = by(InputMethod::Glances);
    let held = Binding {
        key: Some(SystemKey::Character('d')),
        is_held: true,
    };
    setup.switch_keys.set(Trigger::GestureRight, held);
    setup.switch_keys.set(Trigger::GlanceUp, Binding::default());
    let mut keyboard = sending(&setup);
    command(&mut keyboard, Command::SwitchMode);
    keyboard.show(None, None);
    keyboard
}

#[test]
fn switch_mode_taps_a_key_for_each_signal() {
    let mut keyboard = switching();
    hold(&mut keyboard, Some(Gesture::Click), 5.0);
    assert_eq!(keyboard.take_actions(), [], "the click that chose the mode");
    hold(&mut keyboard, None, 0.5);
    keyboard.long_blink(1.2);
    Glance::LOOKS
        .into_iter()
        .for_each(|glance| keyboard.glance(glance));
    hold(&mut keyboard, Some(Gesture::Up), 1.0);
    use SystemKey::{Down, Left, Right, Up};
    assert_eq!(
        keyboard.take_actions(),
        taps(&[SPACE, Left, Right, Down, Up])
    );
}

#[test]
fn a_held_switch_is_let_go_with_its_gesture_and_by_every_way_out() {
    let ends: [Step; 6] = [
        |keyboard| hold(keyboard, None, 0.1),
        |keyboard| keyboard.tick(0.01, true),
        |keyboard| keyboard.set_page_focused(true),
        |keyboard| keyboard.set_route_connected(false),
        |keyboard| command(keyboard, Command::Pause),
        |keyboard| _ = keyboard.long_blink(2.5),
    ];
    for (k, end) in ends.into_iter().enumerate() {
        let mut keyboard = switching();
        hold(&mut keyboard, None, 0.5);
        hold(&mut keyboard, Some(Gesture::Right), 10.0);
        assert_eq!(
            keyboard.take_actions(),
            [KeyDown(SystemKey::Character('d'))]
        );
        end(&mut keyboard);
        assert_eq!(
            keyboard.take_actions(),
            [KeyUp(SystemKey::Character('d'))],
            "way {k}"
        );
    }
}

#[test]
fn each_kind_of_signal_can_stop_switch_mode() {
    fn sideways(keyboard: &mut Keyboard, count: usize) {
        for glance in [Glance::Left, Glance::Right]
            .into_iter()
            .cycle()
            .take(count)
        {
            keyboard.glance(glance);
        }
    }
    let tries: [[Step; 2]; 3] = [
        [
            |keyboard| _ = keyboard.long_blink(1.6),
            |keyboard| _ = keyboard.long_blink(2.4),
        ],
        [
            |keyboard| hold(keyboard, Some(Gesture::Click), 3.5),
            |keyboard| hold(keyboard, Some(Gesture::Click), 1.0),
        ],
        [
            |keyboard| sideways(keyboard, 5),
            |keyboard| sideways(keyboard, 6),
        ],
    ];
    for [too_little, enough] in tries {
        let mut keyboard = switching();
        hold(&mut keyboard, None, 0.5);
        too_little(&mut keyboard);
        assert!(keyboard.is_switch_mode());
        enough(&mut keyboard);
        assert!(!keyboard.is_switch_mode());
    }
}
