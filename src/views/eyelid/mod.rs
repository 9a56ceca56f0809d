//! The eyelid estimate: a drawn eye, its trace, and the stages that lead to it.

mod blinks;
mod drawn;
mod model;
mod tuning;

use drawn::DrawnEye;
use oculab_core::eyelid::LOWEST_RATE_HZ;
use oculab_core::signal::Role;
use oculab_core::workbench::Trace;

use crate::app::{App, app};
use crate::plots::{Lane, Traces};
use crate::reactive::*;
use crate::text::{T, explain, number, t};
use crate::views::channels::RolePrompt;
use crate::views::replay::ReplayBar;
use crate::views::simulator::with_demo;
use crate::views::traces::{TimeControls, lanes, unit_of};
use crate::views::widgets::Check;

const STAGES: [(Trace, T, T); 4] = [
    (Trace::LidEmg, T::StageCleaned, T::AboutCleaned),
    (Trace::LidEnvelope, T::StageEnvelope, T::AboutEnvelope),
    (Trace::LidDrive, T::StageDrive, T::AboutDrive),
    (Trace::LidClosure, T::StageClosure, T::AboutClosure),
];

fn lane(app: App, trace: Trace, name: T) -> Option<Lane> {
    let setup = app.setup.read();
    let channel = setup.channel_with(Role::EyelidEmg)?;
    let is_closure = trace == Trace::LidClosure;
    Some(Lane {
        name: name.get().into(),
        unit: if is_closure { T::ClosureUnit.get().into() } else { unit_of(&setup.channels[channel]) },
        channel,
        trace,
        raw_gain: None,
        raw_centred: false,
        fixed_range: is_closure.then_some((-0.03, 1.25)),
        beside: None,
    })
}

#[component]
fn BlinkButton() -> impl IntoView {
    let app = app();
    view! {
        <button hidden=move || !app.is_simulated() title=t(T::SimulatorHelp) on:click=move |_| with_demo(app, |demo| demo.simulator.blink())>
            {t(T::Blink)} " " <kbd>"B"</kbd>
        </button>
    }
}

/// Shows its children once there is an estimate, and until then what is missing.
#[component]
fn WhenEstimated(children: ChildrenFn) -> impl IntoView {
    let app = app();
    let has_role = move || app.setup.read().channel_with(Role::EyelidEmg).is_some();
    let missing = move || {
        view! {
            <div class="empty">
                <RolePrompt role=Role::EyelidEmg />
                {move || app.setup.read().channels.is_empty().then(|| T::NoChannels.get())}
                {move || has_role().then(|| T::TooSlowForEmg.fill(&[&number(LOWEST_RATE_HZ)]))}
            </div>
        }
    };
    view! { <Show when=move || has_role() && LOWEST_RATE_HZ.le(&app.rate_hz.get()) fallback=missing>{children()}</Show> }
}

#[component]
pub fn EyelidPanel() -> impl IntoView {
    let app = app();
    let lanes = Memo::new(move |_| lane(app, Trace::LidClosure, T::Closure).into_iter().collect::<Vec<_>>());
    view! {
        <section class="panel eyelid">
            <div class="bar">
                <h2>{t(T::Eyelid)}</h2>
                <span class="gap" />
                <a href="#/eyelid">{t(T::SeeStages)}</a>
                <BlinkButton />
            </div>
            <WhenEstimated>
                <DrawnEye />
                <Traces lanes label=T::StagesPlot />
            </WhenEstimated>
        </section>
    }
}

/// Each stage, with the other variant behind the closure if they are `compared`, and any measured lid.
fn stage_lanes(app: App, compared: bool) -> Vec<Lane> {
    let mut all: Vec<Lane> = STAGES.into_iter().filter_map(|(trace, name, _)| lane(app, trace, name)).collect();
    if let Some(closure) = all.last_mut().filter(|_| compared) {
        let other = explain::variant(app.settings.read().lid.variant.other());
        (closure.beside, closure.unit) = (Some(Trace::LidOther), T::OrangeIs.fill(&[other.get()]));
    }
    all.extend(lanes(app, false, |_, channel| channel.role == Role::MeasuredLid));
    all
}

#[component]
pub fn EyelidView() -> impl IntoView {
    let (app, compared) = (app(), RwSignal::new(true));
    let lanes = Memo::new(move |_| stage_lanes(app, compared.get()));
    view! {
        <main class="eyelid-view">
            <div class="column side">
                <section class="panel">
                    <div class="bar"><h2 class="gap">{t(T::Eyelid)}</h2><BlinkButton /></div>
                    <DrawnEye />
                    <tuning::Tuning />
                    <details>
                        <summary>{t(T::HowItWorks)}</summary>
                        <dl>{STAGES.map(|(_, name, about)| view! { <dt>{t(name)}</dt><dd>{t(about)}</dd> })}</dl>
                    </details>
                    <p class="help">{t(T::EyelidCaveat)}</p>
                </section>
                <model::ModelPanel />
                <tuning::OutputPanel />
            </div>
            <section class="panel traces">
                <div class="bar">
                    <h2 class="gap">{t(T::Stages)}</h2>
                    <Check label=T::Compare value=move || compared.get() on_change=move |on| compared.set(on) />
                    <TimeControls />
                </div>
                <WhenEstimated><Traces lanes label=T::StagesPlot /></WhenEstimated>
                <ReplayBar />
            </section>
            <blinks::BlinkPanels />
        </main>
    }
}
