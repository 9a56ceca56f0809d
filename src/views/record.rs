//! Record and Mark, which are in reach from every view, and the list of markers.

use leptos::ev;
use leptos::prelude::*;

use super::simulator::shortcut;
use crate::state::{use_recordings, use_source};
use crate::text::{T, clock, decimals, t};

/// A file can hold thousands, and a field for each would stall the page.
const LISTED: usize = 300;

#[component]
pub fn RecordControls() -> impl IntoView {
    let recordings = use_recordings();
    let source = use_source();
    let recorded_s =
        Memo::new(move |_| Some(recordings.running.read().as_ref()?.duration_s.floor()));
    let no_signal = move || source.inputs.read().is_empty();
    window_event_listener(ev::keydown, move |event| match shortcut(&event) {
        Some(key) if key == "m" => recordings.mark(None, None),
        Some(key) if key.parse::<u8>().is_ok() => recordings.mark(None, Some(key)),
        _ => {}
    });
    let mark = move |event: ev::SubmitEvent| {
        event.prevent_default();
        recordings.mark(None, None);
    };
    view! {
        <form class="joined mark" title=t(T::MarkHint) on:submit=mark>
            <input aria-label=t(T::MarkerName) placeholder=t(T::Marker) maxlength="80" prop:value=move || recordings.marker_name() on:input=move |event| recordings.set_marker_name(event_target_value(&event)) />
            <button disabled=no_signal>{t(T::Mark)} " " <kbd aria-hidden="true">"M"</kbd></button>
        </form>
        <button
            class="record"
            class:on=move || recorded_s.get().is_some()
            disabled=move || recorded_s.get().is_none() && (no_signal() || source.is_file())
            on:click=move |_| recordings.toggle()
        >
            {move || recorded_s.get().map_or(T::Record.get().into(), |seconds| T::StopAt.fill(&[&clock(seconds)]))}
        </button>
    }
}

#[component]
pub fn MarkerList() -> impl IntoView {
    let recordings = use_recordings();
    let source = use_source();
    let first = Memo::new(move |_| recordings.markers.read().len().saturating_sub(LISTED));
    let row = move |index: usize| {
        let marker = Memo::new(move |_| {
            recordings
                .markers
                .read()
                .get(index)
                .cloned()
                .unwrap_or_default()
        });
        let rename = move |event| {
            recordings.rename_marker(
                index,
                Some(event_target_value(&event).trim().to_owned()).filter(|name| !name.is_empty()),
            )
        };
        view! {
            <li class="bar">
                <span class="time">{move || decimals(marker.read().frame as f64 / source.rate_hz.get(), 3)} " s"</span>
                <input class="gap" aria-label=t(T::Name) maxlength="80" prop:value=move || marker.get().name on:change=rename />
                <button class="quiet" aria-label=t(T::RemoveMarker) title=t(T::RemoveMarker) on:click=move |_| recordings.rename_marker(index, None)>"×"</button>
            </li>
        }
    };
    view! {
        <section class="panel markers">
            <div class="bar"><h2>{t(T::Markers)}</h2></div>
            <p class="help">{t(T::MarkHint)}</p>
            <p class="help" hidden=move || first.get() == 0>{move || T::LatestMarkers.fill(&[&LISTED.to_string()])}</p>
            <ul class="scroll"><For each=move || first.get()..recordings.markers.read().len() key=Clone::clone children=row /></ul>
        </section>
    }
}
