//! The keyboard's commands, and what it shows.

use std::rc::Rc;

use oculab_core::keyboard::{Keyboard, KeyboardEffect};
use oculab_core::words::Words;

use crate::command::{KeyboardCommand, Shown};
use crate::event::KeyboardState;
use crate::pipeline::Pipeline;

pub(super) fn handle(command: KeyboardCommand, keyboard: &mut Keyboard) {
    match command {
        KeyboardCommand::Press(key) => {
            if let Some(index) = keyboard
                .buttons()
                .iter()
                .position(|button| button.key == key)
            {
                keyboard.press(index);
            }
        }
        KeyboardCommand::Apply(key) => keyboard.apply(&key),
        KeyboardCommand::SetText(text) => keyboard.set_text(&text),
        KeyboardCommand::Restore(writing) => keyboard.restore(&writing.text, &writing.words),
        KeyboardCommand::SetWords(list) => keyboard.set_words(Rc::new(Words::parse(&list))),
        KeyboardCommand::SetSpeaking(speaking) => keyboard.speaking = speaking,
        KeyboardCommand::Practise(phrase) => keyboard.practise(&phrase),
        KeyboardCommand::EndPractice => keyboard.end_practice(),
        KeyboardCommand::Select(units) => keyboard.select(units),
        KeyboardCommand::SetRouteConnected(has_route) => keyboard.set_route_connected(has_route),
        KeyboardCommand::SetSending(is_on) => keyboard.set_sending(is_on),
        KeyboardCommand::SetPageFocused(is_focused) => keyboard.set_page_focused(is_focused),
    }
}

/// The keys' size follows the input method and the gaze's error, so this is told again after every change.
pub(super) fn show(shown: Shown, pipeline: &mut Pipeline) {
    pipeline.show_keys(shown.keys);
    pipeline.gaze_shown |= shown.gaze;
    pipeline.arena_px = pipeline.arena_px.or(shown.arena_px);
}

/// Those that need a browser. The pipeline carries out the others itself.
pub(super) fn take_effects(keyboard: &mut Keyboard) -> impl Iterator<Item = KeyboardEffect> {
    keyboard.effects.extract_if(.., |effect| {
        !matches!(
            effect,
            KeyboardEffect::Recentre | KeyboardEffect::Recalibrate
        )
    })
}

pub(super) fn state(pipeline: &Pipeline) -> KeyboardState {
    let keyboard = &pipeline.keyboard;
    KeyboardState {
        buttons: keyboard.buttons().to_vec(),
        is_shifted: keyboard.is_shifted(),
        is_paused: keyboard.is_paused(),
        is_lost: keyboard.is_lost(),
        has_halves: keyboard.has_halves(),
        has_two_steps: keyboard.has_two_steps(),
        lacks_channels: pipeline.keyboard_lacks_channels(),
        calibration: pipeline.keyboard_calibration(),
        last: keyboard.last.clone(),
        practice: keyboard.practice().map(|practice| practice.phrase.clone()),
        result: keyboard.result,
        has_route: keyboard.has_route(),
        sending: keyboard.is_sending(),
        writes_out: keyboard.writes_out(),
        modifiers: keyboard.modifiers().to_vec(),
        pointing: keyboard.pointing(),
        is_switch_mode: keyboard.is_switch_mode(),
        confirmer: keyboard.confirmer(),
        stepper: keyboard.stepper(),
    }
}
