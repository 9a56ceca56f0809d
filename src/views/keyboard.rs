//! The on-screen keyboard. The core decides what is typed; this shows it, and says where the keys are.

use gloo_timers::callback::Timeout;
use leptos::html::{Div, Textarea};
use leptos::prelude::*;
use oculab_core::keyboard::{Key, keys};
use oculab_core::screen::Rect;
use oculab_core::signal::Role;

use super::calibrate::{CalibrateButton, Refused, placed};
use super::channels::RolePrompt;
use super::simulator::PhraseForm;
use super::widgets::{NumberField, within};
use crate::app::app;
use crate::browser::viewport;
use crate::engine::Origin;
use crate::text::{T, decimals, t};
use oculab_core::workbench::Routine;

const COPIED_MS: u32 = 1500;

/// `full` adds what the first view has no room for.
#[component]
pub fn KeyboardPanel(#[prop(optional)] full: bool) -> impl IntoView {
    let app = app();
    let (text, dwell_s) = (app.setting(|settings| settings.text.clone()), app.setting(|settings| settings.dwell_s));
    let has_eog = Memo::new(move |_| {
        [Role::Horizontal, Role::Vertical].iter().all(|&role| app.setup.read().channel_with(role).is_some())
    });
    let error = Memo::new(move |_| app.typing.read().error);
    let tracking = Memo::new(move |_| app.typing.read().pointer.is_some());
    let hint = move || match (error.get(), tracking.get()) {
        (None, _) => T::HintCalibrate.get(),
        (_, false) => T::HintRecentre.get(),
        _ if *app.origin.read() == Origin::Simulator => T::HintMouse.get(),
        _ => T::HintReady.get(),
    };
    let set_text = move |text: &str| app.act(|engine, _| engine.bench.keyboard.set_text(text));
    let set_dwell = move |ms: f64| within(ms, 200.0, 5000.0).map(|ms| app.settings.write().dwell_s = ms / 1000.0);
    let typed = NodeRef::<Textarea>::new();
    Effect::new(move || {
        text.track();
        if let Some(typed) = typed.get().filter(|typed| typed.matches(":focus") != Ok(true)) {
            typed.set_scroll_top(i32::MAX.into())
        }
    });
    view! {
        <section class="panel keyboard">
            <div class="bar">
                <h2>{t(T::Keyboard)}</h2>
                <CalibrateButton routine=Routine::Gaze />
                <CalibrateButton routine=Routine::Recentre />
                <span class="help" title=t(T::CalibrationErrorHint)>
                    {move || error.get().map(|error| T::CalibrationError.fill(&[&decimals(100.0 * error.x, 1), &decimals(100.0 * error.y, 1)]))}
                </span>
                <RolePrompt role=Role::Horizontal />
                <RolePrompt role=Role::Vertical />
                <span class="gap" />
                {full.then(|| view! { <NumberField label=T::Dwell value=Signal::derive(move || Some(1000.0 * dwell_s.get())) on_change=set_dwell /> })}
                <Show when=move || *app.origin.read() == Origin::Simulator && has_eog.get()><PhraseForm /></Show>
            </div>
            <Refused routine=Routine::Gaze />
            <div class="typed">
                <textarea node_ref=typed aria-label=t(T::TypedText) placeholder=hint spellcheck="false" prop:value=text on:input=move |event| set_text(&event_target_value(&event)) />
                <button disabled=move || text.read().is_empty() on:click=move |_| set_text("")>{t(T::Clear)}</button>
            </div>
            <Keys />
            <div class="gaze-pointer" hidden=move || !tracking.get() style=move || app.typing.read().pointer.map(placed) />
        </section>
    }
}

#[component]
fn Keys() -> impl IntoView {
    let app = app();
    let (area, copied) = (NodeRef::<Div>::new(), RwSignal::new(false));
    let paused = Memo::new(move |_| app.typing.read().paused);
    // The timer runs out unless frames keep coming, so gaze types nothing on keys that nobody can see.
    let mut expiry = None;
    app.on_frame(move || {
        let (place, (width, height)) = (area.get()?.get_bounding_client_rect(), viewport());
        let rect = Rect {
            x: place.x() / width,
            y: place.y() / height,
            width: place.width() / width,
            height: place.height() / height,
        };
        app.peek(|engine| engine.bench.keyboard.area = Some(rect));
        expiry.replace(Timeout::new(500, move || app.peek(|engine| engine.bench.keyboard.area = None)));
        app.copy_if_asked(move || {
            copied.try_set(true);
            Timeout::new(COPIED_MS, move || _ = copied.try_set(false)).forget();
        });
        Some(())
    });
    on_cleanup(move || app.peek(|engine| engine.bench.keyboard.area = None));

    let key = move |(key, place): (Key, Rect)| {
        let progress =
            Memo::new(move |_| app.typing.read().dwelling.filter(|dwell| dwell.0 == key).map(|dwell| dwell.1));
        let name = move || match key {
            Key::Character(' ') => T::Space.get().to_owned(),
            Key::Character(character) => character.to_string(),
            Key::Delete => T::Delete.get().to_owned(),
            Key::Pause => if paused.get() { T::Resume } else { T::Pause }.get().to_owned(),
            Key::Copy => if copied.get() { T::Copied } else { T::Copy }.get().to_owned(),
        };
        let [x, y, width, height] = [place.x, place.y, place.width, place.height].map(|share| 100.0 * share);
        view! {
            <button
                class="key"
                class:wide=place.width.gt(&0.15)
                class:awake=key == Key::Pause
                class:dwelling=move || progress.get().is_some()
                style=move || format!("left: {x}%; top: {y}%; width: {width}%; height: {height}%; --dwell: {:.3}", progress.get().unwrap_or(0.0))
                on:click=move |_| app.act(|engine, _| engine.bench.keyboard.press(key))
            >
                <span>{name}</span>
            </button>
        }
    };
    view! { <div class="keys" class:paused=paused node_ref=area role="group" aria-label=t(T::Keyboard)>{keys().map(key).collect_view()}</div> }
}
