//! The Eye view: events, gaze, glances and offset control.

mod events;
mod gaze;
mod offset;

use leptos::prelude::*;
use oculab_core::signal::Role;
use oculab_engine::query::EyeQuery;

use super::channels::RolePrompt;
use super::replay::ReplayBar;
use super::traces::{SimulatedBadge, TimeControls, lanes};
use crate::plots::Traces;
use crate::state::{use_plots, use_source};
use crate::text::{T, t};

#[component]
pub fn EyeView() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let report = plots.report(|| EyeQuery);
    let lanes =
        Memo::new(move |_| lanes(false, |k, _| source.setup.read().eog().contains(&Some(k))));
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
            <events::EventTable report />
            <events::MainSequence report />
            <gaze::GlancePanel />
            <offset::OffsetPanel report />
        </main>
    }
}
