//! Record and Mark, which are in reach from every view, and the list of markers.

use leptos::ev;
use leptos::prelude::*;

use super::simulator::shortcut;
use crate::app::app;
use crate::engine::Origin;
use crate::text::{T, clock, decimals, t};
use crate::{markers, recorder};

/// A file can hold thousands, and a field for each would stall the page.
const LISTED: usize = 300;

#[component]
pub fn RecordControls() -> impl IntoView {
    let app = app();
    let no_signal = move || app.source.read().inputs.is_empty();
    window_event_listener(ev::keydown, move |event| match shortcut(&event) {
        Some(key) if key == "m" => markers::add(app, None, None),
        Some(key) if key.parse::<u8>().is_ok() => markers::add(app, None, Some(key)),
        _ => {}
    });
    let mark = move |event: ev::SubmitEvent| {
        event.prevent_default();
        markers::add(app, None, None);
    };
    view! {
        <form class="joined mark" title=t(T::MarkHint) on:submit=mark>
            <input aria-label=t(T::MarkerName) placeholder=t(T::Marker) maxlength="80" prop:value=app.marker_name on:input=move |event| app.marker_name.set(event_target_value(&event)) />
            <button disabled=no_signal>{t(T::Mark)} " " <kbd aria-hidden="true">"M"</kbd></button>
        </form>
        <button
            class="record"
            class:on=move || app.recorded_s.get().is_some()
            disabled=move || no_signal() || matches!(*app.origin.read(), Origin::File(_))
            on:click=move |_| recorder::toggle(app)
        >
            {move || app.recorded_s.get().map_or(T::Record.get().into(), |seconds| T::StopAt.fill(&[&clock(seconds as f64)]))}
        </button>
    }
}

#[component]
pub fn MarkerList() -> impl IntoView {
    let app = app();
    let first = Memo::new(move |_| app.markers.read().len().saturating_sub(LISTED));
    let row = move |index: usize| {
        let marker = Memo::new(move |_| app.markers.read().get(index).cloned().unwrap_or_default());
        let rename = move |event| {
            markers::rename(
                app,
                index,
                Some(event_target_value(&event).trim().to_owned()).filter(|name| !name.is_empty()),
            )
        };
        view! {
            <li class="bar">
                <span class="time">{move || decimals(marker.read().0 as f64 / app.rate_hz.get(), 3)} " s"</span>
                <input class="gap" aria-label=t(T::Name) maxlength="80" prop:value=move || marker.get().1 on:change=rename />
                <button class="quiet" aria-label=t(T::RemoveMarker) title=t(T::RemoveMarker) on:click=move |_| markers::rename(app, index, None)>"×"</button>
            </li>
        }
    };
    view! {
        <section class="panel markers">
            <div class="bar"><h2>{t(T::Markers)}</h2></div>
            <p class="help">{t(T::MarkHint)}</p>
            <p class="help" hidden=move || first.get() == 0>{move || T::LatestMarkers.fill(&[&LISTED.to_string()])}</p>
            <ul class="scroll"><For each=move || first.get()..app.markers.read().len() key=Clone::clone children=row /></ul>
        </section>
    }
}
