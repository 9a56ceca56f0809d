//! The controls of a replay.

use leptos::prelude::*;

use crate::app::app;
use crate::text::{T, clock, t};

#[component]
pub fn ReplayBar() -> impl IntoView {
    let app = app();
    let state = app.watch(|engine| {
        engine.replay().map(|(replay, _)| (replay.playing, replay.position_s(), replay.recording().duration_s()))
    });
    let seek = move |event| {
        let time_s = event_target_value(&event).parse().unwrap_or(0.0);
        app.act(|engine, _| engine.replay().map(|(replay, bench)| replay.seek(time_s, bench)));
    };
    let toggle = move |_| {
        app.act(|engine, _| {
            let (replay, bench) = engine.replay()?;
            replay.playing = !replay.playing;
            (replay.playing && replay.is_at_end()).then(|| replay.seek(0.0, bench))
        });
    };
    let now = move || state.get().unwrap_or_default();
    view! {
        <Show when=move || state.get().is_some()>
            <div class="bar replay">
                <button on:click=toggle>{move || if now().0 { T::Pause } else { T::Play }.get()}</button>
                <input type="range" aria-label=t(T::Position) step="any" max=move || now().2 prop:value=move || now().1 on:input=seek />
                <span>{move || format!("{} / {}", clock(now().1), clock(now().2))}</span>
            </div>
        </Show>
    }
}
