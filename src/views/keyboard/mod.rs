//! The on-screen keyboard. The core decides what is typed; this shows it, and says where the keys are.

mod effects;
mod hint;
mod keys;
mod options;
mod practice;

use leptos::html::Textarea;
use leptos::prelude::*;
use oculab_core::calibration::CalibrationKind;
use oculab_core::keyboard::{Command, InputMethod, Key};
use oculab_core::signal::Role;

use super::calibrate::{CalibrateButton, Refused};
use super::set_up::SetUpButton;
use super::widgets::Select;
use crate::app::app;
use crate::engine::Origin;
use crate::export::save_text;
use crate::text::{T, t};

const INPUT_METHODS: [(InputMethod, T); 4] = [
    (InputMethod::Gaze, T::Gaze),
    (InputMethod::Glances, T::Glances),
    (InputMethod::Scan, T::WayScan),
    (InputMethod::Pointer, T::WayPointer),
];

/// Fills the display with the keys. The gaze is calibrated for the window's size, so that is done anew.
fn fill_screen(filling: RwSignal<bool>) -> impl Fn(leptos::ev::MouseEvent) {
    let app = app();
    let change = window_event_listener(leptos::ev::fullscreenchange, move |_| {
        filling.set(document().fullscreen_element().is_some())
    });
    on_cleanup(move || change.remove());
    move |_| {
        filling.update(|filling| *filling ^= true);
        if filling.get_untracked() {
            document()
                .document_element()
                .iter()
                .for_each(|page| drop(page.request_fullscreen()));
            let is_calibrated = app.setup.read_untracked().calibrations.gaze.is_some()
                && !untrack(|| app.is_file());
            app.act(|engine, _| {
                (is_calibrated && engine.pipeline.gaze_shown)
                    .then(|| engine.pipeline.start(CalibrationKind::Gaze))
            });
        } else if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }
}

#[component]
fn TypedText(full: bool, copied: RwSignal<bool>) -> impl IntoView {
    let app = app();
    let (text, area) = (
        app.watch(|engine| engine.pipeline.keyboard.text().to_owned()),
        NodeRef::<Textarea>::new(),
    );
    Effect::new(move || {
        text.read();
        if let Some(area) = area.get().filter(|area| area.matches(":focus") != Ok(true)) {
            area.set_scroll_top(i32::MAX.into())
        }
    });
    let command = move |command: Command| {
        let name = move || {
            if command == Command::Copy && copied.get() {
                T::Copied
            } else {
                keys::name(command)
            }
            .get()
        };
        view! { <button disabled=move || text.read().is_empty() on:click=move |_| app.act(|engine, _| engine.pipeline.keyboard.apply(&Key::Command(command)))>{name}</button> }
    };
    // A quick phrase is shown too, since there may be no voice, or nobody who can hear it.
    let said = app.watch(|engine| match &engine.pipeline.keyboard.last {
        Some(Key::Phrase(phrase)) => phrase.clone(),
        _ => String::new(),
    });
    view! {
        <div class="typed">
            <p class="said" aria-live="polite">{said}</p>
            <textarea node_ref=area aria-label=t(T::TypedText) spellcheck="false" prop:value=text on:input=move |event| app.act(|engine, _| engine.pipeline.keyboard.set_text(&event_target_value(&event))) />
            <div class="group">
                {[Command::Speak, Command::Copy, Command::Clear].map(command)}
                <button hidden=!full disabled=move || text.read().is_empty() on:click=move |_| save_text(app, "oculab.txt", &text.get_untracked())>{t(T::SaveText)}</button>
            </div>
        </div>
    }
}

/// `full` adds what the first view has no room for.
#[component]
pub fn KeyboardPanel(#[prop(optional)] full: bool) -> impl IntoView {
    let app = app();
    let (input_method, filling, copied) = (
        app.setting(|settings| settings.keyboard.input_method),
        RwSignal::new(false),
        RwSignal::new(false),
    );
    let calibration_kind = app.watch(|engine| engine.pipeline.keyboard_calibration());
    let calibration = Memo::new(move |_| calibration_kind.get().unwrap_or(CalibrationKind::Gaze));
    // The word list is the page's largest file, so the first view leaves it until the keyboard is touched.
    let touched = RwSignal::new(full);
    // Someone on a board may have no hand to touch it with.
    Effect::new(move || {
        if matches!(*app.origin.read(), Origin::Serial { .. })
            && app
                .setup
                .read()
                .channels
                .iter()
                .any(|channel| channel.role != Role::None)
        {
            touched.set(true);
        }
    });
    effects::load_words(app, touched);
    effects::run(app, copied);
    let lacks_channels = app.watch(|engine| engine.pipeline.keyboard_lacks_channels());
    view! {
        <section class="panel keyboard" class:filling=filling class:glancing=move || input_method.get() == InputMethod::Glances on:pointerdown=move |_| touched.set(true) on:focusin=move |_| touched.set(true)>
            <div class="bar unlabelled">
                <h2>{t(T::Keyboard)}</h2>
                <Select label=T::WayIn options=|| INPUT_METHODS.map(|(input_method, name)| (input_method, name.get().into())).into() value=move || Some(input_method.get()) on_change=move |input_method| app.settings.write().keyboard.input_method = input_method />
                <Show when=move || calibration_kind.get().is_some()><CalibrateButton calibration_kind=calibration /></Show>
                <Show when=move || input_method.get() == InputMethod::Gaze && app.setup.read().calibrations.gaze.is_some()><CalibrateButton calibration_kind=CalibrationKind::Recentre /></Show>
                <Show when=move || full && lacks_channels.get()><SetUpButton /></Show>
                <span class="badge" hidden=move || !full || !app.is_simulated()>{t(T::SimulatedSignal)}</span>
                <span class="gap" />
                <practice::PhraseForm full />
                {full.then(|| view! {
                    <options::Options />
                    <button on:click=fill_screen(filling)>{move || if filling.get() { T::LeaveFullScreen } else { T::FullScreen }.get()}</button>
                })}
            </div>
            <Refused calibration_kind=calibration />
            <TypedText full copied />
            <hint::Hint full />
            <keys::Keys />
        </section>
    }
    .into_any()
}
