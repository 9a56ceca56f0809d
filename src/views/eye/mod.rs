//! The Eye view: events, gaze, glances and offset control.

mod events;
mod gaze;
mod offset;

use leptos::prelude::*;
use oculab_core::signal::Role;

use super::channels::RolePrompt;
use super::replay::ReplayBar;
use super::traces::{SimulatedBadge, TimeControls, lanes};
use crate::app::app;
use crate::plots::Traces;
use crate::text::{T, t};

#[component]
pub fn EyeView() -> impl IntoView {
    let app = app();
    let lanes =
        Memo::new(move |_| lanes(app, false, |k, _| app.setup.read().eog().contains(&Some(k))));
    view! {
        <main class="eye-view">
            <section class="panel traces">
                <div class="bar"><h2>{t(T::Eye)}</h2><SimulatedBadge /><span class="help gap">{t(T::EventsKey)}</span><TimeControls /></div>
                <div class="bar optional"><RolePrompt role=Role::Horizontal /><RolePrompt role=Role::Vertical /></div>
                <Show when=move || !lanes.read().is_empty() fallback=|| view! { <p class="empty">{t(T::NeedsEog)}</p> }>
                    <Traces lanes label=T::TracesPlot />
                </Show>
                <ReplayBar />
            </section>
            <gaze::GazePanel />
            <events::EventTable />
            <events::MainSequence />
            <gaze::GlancePanel />
            <offset::OffsetPanel />
        </main>
    }
}
