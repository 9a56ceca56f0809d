//! The controls of a replay.

use std::ops::Range;

use leptos::prelude::*;
use oculab_engine::pipeline::{Pipeline, Replay};

use super::widgets::{Check, Select};
use crate::app::app;
use crate::feeds::close_file;
use crate::plots::{Overview, zoomed};
use crate::text::{T, clock, decimals, number, t};

const SPEEDS: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0];

pub fn describe(span_s: &Range<f64>) -> String {
    T::SelectionSpan.fill(&[&decimals(span_s.start, 1), &decimals(span_s.end, 1)])
}

#[component]
pub fn ReplayBar() -> impl IntoView {
    let app = app();
    // Each recording gets controls of its own.
    let opened = app.watch(|engine| {
        engine.replay().map(|(replay, _)| {
            (
                std::rc::Rc::as_ptr(replay.recording()).addr(),
                replay.recording().duration_s(),
            )
        })
    });
    move || {
        opened
            .get()
            .map(|(_, duration_s)| view! { <Controls duration_s /> }.into_any())
    }
}

#[component]
fn Controls(duration_s: f64) -> impl IntoView {
    let app = app();
    let span = RwSignal::new((0.0, duration_s));
    let state = app.watch(|engine| {
        engine
            .replay()
            .map(|(r, _)| (r.playing, r.speed, r.looping))
            .unwrap_or_default()
    });
    let position_s = app.watch(|engine| {
        engine
            .replay()
            .map_or(0.0, |(replay, _)| replay.position_s())
    });
    let selection = app.watch(|engine| {
        engine
            .replay()
            .and_then(|(replay, _)| replay.selection_s.clone())
    });
    let change = move |change: &dyn Fn(&mut Replay, &mut Pipeline)| {
        app.act(|engine, _| {
            engine
                .replay()
                .map_or((), |(replay, pipeline)| change(replay, pipeline))
        });
    };
    let toggle = move |_| {
        change(&|replay, pipeline| {
            replay.playing = !replay.playing;
            if replay.playing && replay.is_at_end() {
                replay.seek(0.0, pipeline);
            }
        });
    };
    let window_s = move || app.settings.read_untracked().window_s;
    let step = move |forwards: bool, name: T, sign: &'static str| {
        let step = move |_| {
            let window_s = window_s();
            change(&|replay, pipeline| replay.step_to_marker(forwards, window_s, pipeline));
        };
        view! { <button aria-label=t(name) title=t(name) disabled=move || app.markers.read().is_empty() on:click=step>{sign}</button> }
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
        let shown = (position_s.get_untracked() - window_s()).max(0.0)..position_s.get_untracked();
        change(&|replay, _| {
            replay.selection_s = Some(shown.clone())
                .filter(|shown| replay.selection_s.is_none() && !shown.is_empty())
        });
    };
    view! {
        <div class="replay">
            <Overview span duration_s />
            <div class="bar unlabelled-fields">
                <button class="play" on:click=toggle>{move || if state.get().0 { T::Pause } else { T::Play }.get()}</button>
                <span>{move || format!("{} / {}", clock(position_s.get()), clock(duration_s))}</span>
                <Select
                    label=T::Speed
                    options=|| SPEEDS.map(|speed| (speed, format!("{}×", number(speed)))).into()
                    value=move || Some(state.get().1)
                    on_change=move |speed| change(&|replay, _| replay.speed = speed)
                />
                <Check label=T::Loop value=move || state.get().2 on_change=move |on| change(&|replay, _| replay.looping = on) />
                <span class="group">{step(false, T::PreviousMarker, "‹ ⚑")}{step(true, T::NextMarker, "⚑ ›")}</span>
                <span class="gap" />
                <button title=t(T::OverviewHint) on:click=select>
                    {move || selection.get().map_or(T::SelectShown.get().into(), |chosen| format!("{} ×", describe(&chosen)))}
                </button>
                <span class="group">{zoom(2.0, T::ZoomOut, "−")}{zoom(0.5, T::ZoomIn, "+")}</span>
                <button on:click=move |_| close_file(app)>{t(T::CloseRecording)}</button>
            </div>
        </div>
    }
}
