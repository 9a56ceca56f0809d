//! The controls of a replay.

use std::ops::Range;

use leptos::prelude::*;
use oculab_engine::command::ReplayCommand;

use super::widgets::{Check, Select};
use crate::plots::{Overview, zoomed};
use crate::state::{use_files, use_preferences, use_recordings, use_source};
use crate::text::{T, clock, decimals, number, t};

const SPEEDS: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0];

pub fn describe(span_s: &Range<f64>) -> String {
    T::SelectionSpan.fill(&[&decimals(span_s.start, 1), &decimals(span_s.end, 1)])
}

#[component]
pub fn ReplayBar() -> impl IntoView {
    let source = use_source();
    // Each recording gets controls of its own.
    let opened =
        Memo::new(move |_| Some((source.key.get(), source.replay.read().as_ref()?.duration_s)));
    move || {
        opened
            .get()
            .map(|(_, duration_s)| view! { <Controls duration_s /> }.into_any())
    }
}

#[component]
fn Controls(duration_s: f64) -> impl IntoView {
    let files = use_files();
    let preferences = use_preferences();
    let recordings = use_recordings();
    let source = use_source();
    let span = RwSignal::new((0.0, duration_s));
    let state = Memo::new(move |_| source.replay.get().unwrap_or_default());
    let position_s = Memo::new(move |_| state.read().position_s);
    let selection = Memo::new(move |_| state.read().selection_s.clone());
    let step = move |forwards: bool, name: T, sign: &'static str| {
        let step = move |_| source.steer_replay(ReplayCommand::StepToMarker { forwards });
        view! { <button aria-label=t(name) title=t(name) disabled=move || recordings.markers.read().is_empty() on:click=step>{sign}</button> }
    };
    let zoom = move |factor: f64, name: T, sign: &'static str| {
        let zoom = move |_| {
            span.update(|span| {
                *span = zoomed(*span, factor, position_s.get_untracked(), duration_s)
            })
        };
        view! { <button aria-label=t(name) title=t(name) on:click=zoom>{sign}</button> }
    };
    let select = move |_| {
        let end_s = position_s.get_untracked();
        let shown = (end_s - preferences.read_untracked().window_s).max(0.0)..end_s;
        let selects = selection.read_untracked().is_none() && !shown.is_empty();
        source.steer_replay(ReplayCommand::Select(selects.then_some(shown)));
    };
    view! {
        <div class="replay">
            <Overview span duration_s />
            <div class="bar unlabelled-fields">
                <button class="play" on:click=move |_| source.steer_replay(ReplayCommand::TogglePlay)>{move || if state.read().playing { T::Pause } else { T::Play }.get()}</button>
                <span>{move || format!("{} / {}", clock(position_s.get()), clock(duration_s))}</span>
                <Select
                    label=T::Speed
                    options=|| SPEEDS.map(|speed| (speed, format!("{}×", number(speed)))).into()
                    value=move || Some(state.read().speed)
                    on_change=move |speed| source.steer_replay(ReplayCommand::SetSpeed(speed))
                />
                <span class="bad" hidden=move || !state.read().is_slowed>{t(T::ReplaySlowed)}</span>
                <Check label=T::Loop value=move || state.read().looping on_change=move |on| source.steer_replay(ReplayCommand::SetLooping(on)) />
                <span class="group">{step(false, T::PreviousMarker, "‹ ⚑")}{step(true, T::NextMarker, "⚑ ›")}</span>
                <span class="gap" />
                <button title=t(T::OverviewHint) on:click=select>
                    {move || selection.get().map_or(T::SelectShown.get().into(), |chosen| format!("{} ×", describe(&chosen)))}
                </button>
                <span class="group">{zoom(2.0, T::ZoomOut, "−")}{zoom(0.5, T::ZoomIn, "+")}</span>
                <button hidden=move || !files.is_table() on:click=move |_| files.review_table()>{t(T::ReviewColumns)}</button>
                <button on:click=move |_| files.close()>{t(T::CloseRecording)}</button>
            </div>
        </div>
    }
}
