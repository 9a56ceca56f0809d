//! Where the muscles' pointer moves, and the exercise of hitting targets with it.

use leptos::html::Div;
use leptos::prelude::*;
use oculab_core::emg::Exercise;

use crate::app::app;
use crate::text::{T, decimals, t};
use crate::views::calibrate::placed;

#[component]
pub fn Arena() -> impl IntoView {
    let (app, area) = (app(), NodeRef::<Div>::new());
    app.while_shown(
        move |pipeline| {
            area.get().map(|area| {
                pipeline.arena_px = Some([area.client_width(), area.client_height()].map(f64::from))
            })
        },
        |pipeline| pipeline.arena_px = None,
    );
    let method = app.setting(|settings| settings.pointer.method);
    let pointer = app.watch(|engine| {
        engine
            .pipeline
            .muscles
            .pointer
            .as_ref()
            .map(|pointer| (pointer.at, pointer.motions.map(|motion| motion.hold)))
    });
    let target = app.watch(|engine| {
        engine
            .pipeline
            .muscles
            .exercise
            .as_ref()
            .and_then(Exercise::target)
    });
    let score = app.watch(|engine| {
        engine
            .pipeline
            .muscles
            .exercise
            .as_ref()
            .map(Exercise::score)
    });
    let start = move |_| {
        app.peek(|engine| {
            engine.pipeline.muscles.exercise = engine
                .pipeline
                .muscles
                .pointer
                .as_ref()
                .map(|pointer| Exercise::new(pointer.at))
        });
    };
    let result = move || {
        let score = score.get()?;
        let [hits, count, misses] =
            [score.hits, Exercise::TARGETS, score.misses].map(|count| count.to_string());
        Some(T::ExerciseScore.fill(&[
            &hits,
            &count,
            &decimals(score.mean_time_s, 1),
            &misses,
            &decimals(score.bits_per_s, 2),
        ]))
    };
    view! {
        <section class="panel pointing">
            <div class="bar">
                <h2>{t(T::Pointing)}</h2>
                <span class="gap" aria-live="polite">{result}</span>
                <button disabled=move || pointer.read().is_none() on:click=start>{t(T::StartExercise)}</button>
            </div>
            <div class="arena" node_ref=area role="img" aria-label=t(T::Arena)>
                <p class="empty" hidden=move || pointer.read().is_some()>{t(T::ArenaEmpty)}</p>
                {move || target.get().map(|(at, radius)| view! { <div class="target" style=format!("{}; height: {}%", placed(at), 200.0 * radius) /> })}
                <div
                    class="muscle-pointer"
                    hidden=move || pointer.read().is_none()
                    style=move || pointer.get().map(|(at, holds)| format!("{}; --dwell: {:.2}", placed(at), holds[method.get() as usize]))
                />
            </div>
        </section>
    }
}
