//! Where the muscles' pointer moves, and the exercise of hitting targets with it.

use leptos::html::Div;
use leptos::prelude::*;
use oculab_core::emg::Exercise;

use crate::state::{use_calibrating, use_plots, use_preferences};
use crate::text::{T, decimals, t};
use crate::views::calibrate::placed;

#[component]
pub fn Arena() -> impl IntoView {
    let calibrating = use_calibrating();
    let plots = use_plots();
    let preferences = use_preferences();
    let area = NodeRef::<Div>::new();
    plots.while_shown(move |shown| {
        let area = area.get()?;
        shown.arena_px = Some([area.client_width(), area.client_height()].map(f64::from));
        Some(())
    });
    let method = preferences.part(|settings| settings.pointer.method);
    let pointer = plots.reading(|readings| readings.pointer);
    let target = plots.reading(|readings| readings.exercise?.target);
    let score = plots.reading(|readings| Some(readings.exercise?.score));
    let start = move |_| calibrating.start_exercise();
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
                    style=move || pointer.get().map(|pointer| format!("{}; --dwell: {:.2}", placed(pointer.at), pointer.motions[method.get() as usize].hold))
                />
            </div>
        </section>
    }
}
