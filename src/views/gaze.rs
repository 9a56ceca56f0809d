//! What is drawn over the whole window for the eyes: the calibration's dot, and the gaze pointer.

use leptos::prelude::*;
use oculab_core::screen::Point;

use super::widgets::Modal;
use crate::app::app;
use crate::engine::Origin;
use crate::text::{T, t};

pub fn placed(at: Point) -> String {
    format!("left: {:.2}%; top: {:.2}%", 100.0 * at.x.clamp(0.0, 1.0), 100.0 * at.y.clamp(0.0, 1.0))
}

#[component]
pub fn GazeOverlay() -> impl IntoView {
    let app = app();
    let dot = Memo::new(move |_| app.typing.read().dot);
    let cancel = move || {
        app.act(|engine, _| {
            engine.bench.gaze.cancel();
            if let Some(demo) = engine.demo() {
                demo.stop_typing()
            }
        });
    };
    // Words would draw the eyes from the dot, so they go once it starts to move.
    let instruction = move || {
        let dot = dot.get().filter(|dot| dot.number == 1)?;
        let simulated = (*app.origin.read() == Origin::Simulator).then(|| T::SimulatorFollows.get());
        Some(view! { <p>{if dot.count == 1 { T::LookAtDot } else { T::FollowDot }.get()}<br />{simulated}</p> })
    };
    view! {
        <Show when=move || dot.get().is_some()>
            <div class="calibration">
                <Modal title=T::Calibrate on_close=cancel>
                    {instruction}
                    <div class="dot" style=move || dot.get().map(|dot| placed(dot.at)) />
                    <div class="actions">
                        <span>{move || dot.get().map(|dot| T::DotCount.fill(&[&dot.number.to_string(), &dot.count.to_string()]))}</span>
                        <button on:click=move |_| cancel()>{t(T::Cancel)}</button>
                    </div>
                </Modal>
            </div>
        </Show>
    }
}

#[component]
pub fn GazePointer() -> impl IntoView {
    let app = app();
    let pointer = Memo::new(move |_| app.typing.read().pointer.map(placed));
    view! { <div class="gaze-pointer" hidden=move || pointer.read().is_none() style=pointer /> }
}
