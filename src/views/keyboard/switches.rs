//! The options for switches: what stands in for a dwell or the scan's timer, and the keys of switch mode.

use std::sync::Arc;

use leptos::prelude::*;
use oculab_core::keyboard::{Binding, KeyboardSetup, ScanSound, Switch, Trigger};
use oculab_core::output::SystemKey;

use crate::state::use_preferences;
use crate::text::keys::system_key_name;
use crate::text::{T, t};
use crate::views::widgets::{Check, Select};

const NAMED_KEYS: [SystemKey; 13] = [
    SystemKey::Character(' '),
    SystemKey::Enter,
    SystemKey::Tab,
    SystemKey::Escape,
    SystemKey::Backspace,
    SystemKey::Left,
    SystemKey::Right,
    SystemKey::Up,
    SystemKey::Down,
    SystemKey::Shift,
    SystemKey::Control,
    SystemKey::Alt,
    SystemKey::Meta,
];

type FindIndex = Arc<dyn Fn(&KeyboardSetup) -> Option<usize> + Send + Sync>;
type TakeIndex = Box<dyn Fn(&mut KeyboardSetup, usize)>;

/// One list that serves for every type of value, since each use of [`Select`] adds to the download.
fn choice_by_index(
    label: T,
    names: Arc<dyn Fn() -> Vec<String> + Send + Sync>,
    index: FindIndex,
    choose: TakeIndex,
) -> AnyView {
    let preferences = use_preferences();
    let options = move || names().into_iter().enumerate().collect();
    let value = move || index(&preferences.read().keyboard);
    let on_change = move |k| choose(&mut preferences.edit().keyboard, k);
    view! { <Select label options value on_change /> }.into_any()
}

/// A choice among named values for one part of the set-up.
fn choice<V: Copy + PartialEq + Sync>(
    label: T,
    options: &'static [(V, T)],
    get: fn(&KeyboardSetup) -> V,
    set: fn(&mut KeyboardSetup, V),
) -> AnyView {
    choice_by_index(
        label,
        Arc::new(|| options.iter().map(|(_, name)| name.get().into()).collect()),
        Arc::new(move |setup| options.iter().position(|(value, _)| *value == get(setup))),
        Box::new(move |setup, k| set(setup, options[k].0)),
    )
}

#[component]
pub fn GazeOptions() -> impl IntoView {
    let preferences = use_preferences();
    let confirm = choice(
        T::ConfirmBy,
        &[
            (None, T::ByDwell),
            (Some(Switch::LongBlink), T::KindLongBlink),
            (Some(Switch::Muscle), T::Muscle),
        ],
        |setup| setup.confirm,
        |setup, switch| setup.confirm = switch,
    );
    view! {
        {confirm}
        <Check label=T::ShortensDwell value=move || preferences.read().keyboard.shortens_dwell on_change=move |is_on| preferences.edit().keyboard.shortens_dwell = is_on />
    }
}

#[component]
pub fn ScanOptions() -> impl IntoView {
    let switch = choice(
        T::ScanSwitch,
        &[
            (Switch::LongBlink, T::KindLongBlink),
            (Switch::Muscle, T::Muscle),
        ],
        |setup| setup.switch,
        |setup, switch| {
            setup.switch = switch;
            part_switches(setup, |setup| setup.step_switch = Some(Switch::Muscle));
        },
    );
    let stepper = choice(
        T::SteppedBy,
        &[
            (None, T::ByTimer),
            (Some(Switch::LongBlink), T::KindLongBlink),
            (Some(Switch::Muscle), T::Muscle),
        ],
        |setup| setup.step_switch,
        |setup, switch| {
            setup.step_switch = switch;
            part_switches(setup, |setup| setup.switch = Switch::Muscle);
        },
    );
    let sound = choice(
        T::ScanSound,
        &[
            (None, T::ScanSilent),
            (Some(ScanSound::Beep), T::ScanBeeps),
            (Some(ScanSound::Spoken), T::ScanSpoken),
        ],
        |setup| setup.scan_sound,
        |setup, sound| setup.scan_sound = sound,
    );
    view! { {switch}{stepper}{sound} }
}

/// A long blink cannot both step and choose, so the job that was not just chosen goes to a muscle.
fn part_switches(setup: &mut KeyboardSetup, give_to_muscle: fn(&mut KeyboardSetup)) {
    if (setup.switch, setup.step_switch) == (Switch::LongBlink, Some(Switch::LongBlink)) {
        give_to_muscle(setup);
    }
}

fn trigger_name(trigger: Trigger) -> T {
    match trigger {
        Trigger::LongBlink => T::KindLongBlink,
        Trigger::GlanceLeft => T::TriggerGlanceLeft,
        Trigger::GlanceRight => T::TriggerGlanceRight,
        Trigger::GlanceUp => T::TriggerGlanceUp,
        Trigger::GlanceDown => T::TriggerGlanceDown,
        Trigger::GestureClick => T::TriggerGestureClick,
        Trigger::GestureLeft => T::TriggerGestureLeft,
        Trigger::GestureRight => T::TriggerGestureRight,
        Trigger::GestureUp => T::TriggerGestureUp,
        Trigger::GestureDown => T::TriggerGestureDown,
    }
}

/// No key comes first.
fn bindable_keys() -> impl Iterator<Item = Option<SystemKey>> {
    let characters = ('a'..='z').chain('0'..='9').map(SystemKey::Character);
    let keys = NAMED_KEYS.into_iter().chain(characters);
    [None].into_iter().chain(keys.map(Some))
}

fn rebind(setup: &mut KeyboardSetup, trigger: Trigger, change: impl FnOnce(&mut Binding)) {
    let mut binding = setup.switch_keys.get(trigger);
    change(&mut binding);
    setup.switch_keys.set(trigger, binding);
}

#[component]
pub fn SwitchKeys() -> impl IntoView {
    let preferences = use_preferences();
    let row = move |trigger: Trigger| {
        let name = |key: Option<SystemKey>| key.map_or(T::NoKey.get().into(), system_key_name);
        let key = choice_by_index(
            trigger_name(trigger),
            Arc::new(move || bindable_keys().map(name).collect()),
            Arc::new(move |setup| {
                bindable_keys().position(|key| key == setup.switch_keys.get(trigger).key)
            }),
            Box::new(move |setup, k| {
                let key = bindable_keys().nth(k).flatten();
                rebind(setup, trigger, |binding| binding.key = key)
            }),
        );
        let is_held = move || preferences.read().keyboard.switch_keys.get(trigger).is_held;
        let hold = move |is_held| {
            let setup = &mut preferences.edit().keyboard;
            rebind(setup, trigger, |binding| binding.is_held = is_held)
        };
        let held = trigger
            .can_hold()
            .then(|| view! { <Check label=T::HoldKey hint=T::HoldKeyHint value=is_held on_change=hold /> });
        view! { <div class="fields">{key}{held}</div> }
    };
    view! {
        <details>
            <summary>{t(T::SwitchModeKeys)}</summary>
            <p class="help">{t(T::SwitchModeHelp)}</p>
            <div class="switch-keys">{Trigger::ALL.into_iter().map(row).collect_view()}</div>
        </details>
    }
}
