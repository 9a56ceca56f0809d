//! The eyelid estimate: a drawn eye, its trace, and the stages that lead to it.

mod blinks;
mod drawn;
mod model;
mod tuning;

use drawn::DrawnEye;
use leptos::prelude::*;
use oculab_core::eyelid::LOWEST_RATE_HZ;
use oculab_core::signal::{Role, SensorOutput};
use oculab_engine::pipeline::{LidSignal, LidSource, Trace};

use crate::app::{App, app};
use crate::plots::{Lane, Traces};
use crate::text::{T, explain, number, t};
use crate::views::channels::RolePrompt;
use crate::views::replay::ReplayBar;
use crate::views::set_up::SetUpButton;
use crate::views::simulator::with_demo;
use crate::views::traces::{TimeControls, lanes, unit_of};
use crate::views::widgets::Check;

const STAGES: [(Trace, T, T); 4] = [
    (Trace::LidEmg, T::StageCleaned, T::AboutCleaned),
    (Trace::LidEnvelope, T::StageEnvelope, T::AboutEnvelope),
    (Trace::LidDrive, T::StageDrive, T::AboutDrive),
    (Trace::LidClosure, T::StageClosure, T::AboutClosure),
];

type Source = Memo<Option<LidSource>>;

fn source(app: App) -> Source {
    app.watch(|engine| engine.pipeline.shown().lid_source())
}

fn is_from_eog(source: Source) -> bool {
    source
        .get()
        .is_some_and(|source| source.signal == LidSignal::VerticalEog)
}

fn lane(app: App, source: Source, trace: Trace, name: T) -> Option<Lane> {
    let setup = app.setup.read();
    let channel = source.get()?.channel;
    let is_closure = trace == Trace::LidClosure;
    Some(Lane {
        name: name.get().into(),
        unit: if is_closure {
            T::ClosureUnit.get().into()
        } else {
            unit_of(setup.channels.get(channel)?)
        },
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
        <button hidden=move || !app.is_simulated() title=t(T::SimulatorHelp) on:click=move |_| with_demo(app, |simulation| simulation.user.simulator.blink())>
            {t(T::Blink)} " " <kbd>"B"</kbd>
        </button>
    }
}

/// Says which channel moves the lid, and what kind of signal that is.
#[component]
fn SourceLine(source: Source) -> impl IntoView {
    let app = app();
    let words = move || {
        let LidSource { channel, signal } = source.get()?;
        let sentence = match signal {
            LidSignal::Emg(SensorOutput::Raw) => T::LidFromWave,
            LidSignal::Emg(SensorOutput::Level) => T::LidFromLevel,
            LidSignal::VerticalEog => T::LidFromEog,
        };
        Some(sentence.fill(&[&app.setup.read().channels.get(channel)?.name]))
    };
    view! { <p class="help lid-source">{words}</p> }
}

/// Shows its children once there is an estimate, and until then what is missing.
/// Only a view that `asks_role` speaks of roles.
#[component]
fn WhenEstimated(
    source: Source,
    #[prop(optional)] asks_role: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let app = app();
    let reason = move || {
        let setup = app.setup.read();
        if setup.channels.is_empty() {
            T::NoChannels.get().into()
        } else if setup.channel_with(Role::EyelidEmg).is_some() {
            T::TooSlowForEmg.fill(&[&number(LOWEST_RATE_HZ)])
        } else if setup.lacks_roles() {
            T::LidNeedsSetUp.get().into()
        } else {
            T::LidSeesNoBlinks.get().into()
        }
    };
    let missing = move || {
        view! {
            <div class="empty">
                <p>{reason}</p>
                <SetUpButton />
                {asks_role.then(|| view! { <RolePrompt role=Role::EyelidEmg /> })}
            </div>
        }
    };
    view! { <Show when=move || source.read().is_some() fallback=missing>{children()}</Show> }
}

#[component]
pub fn EyelidPanel() -> impl IntoView {
    let app = app();
    let source = source(app);
    let lanes = Memo::new(move |_| {
        lane(app, source, Trace::LidClosure, T::Closure)
            .into_iter()
            .collect::<Vec<_>>()
    });
    view! {
        <section class="panel eyelid">
            <div class="bar">
                <h2>{t(T::Eyelid)}</h2>
                <span class="gap" />
                <a href="#/eyelid">{t(T::SeeStages)}</a>
                <BlinkButton />
            </div>
            <WhenEstimated source>
                <DrawnEye />
                <SourceLine source />
                <Traces lanes label=T::StagesPlot />
            </WhenEstimated>
        </section>
    }
}

/// Each stage, with the other variant behind the closure if they are `compared`, and any measured lid.
fn stage_lanes(app: App, source: Source, compared: bool) -> Vec<Lane> {
    let mut all: Vec<Lane>;
    if is_from_eog(source) {
        all = lanes(app, false, |_, channel| channel.role == Role::Vertical);
        all.extend(lane(app, source, Trace::LidClosure, T::Closure));
    } else {
        all = STAGES
            .into_iter()
            .filter_map(|(trace, name, _)| lane(app, source, trace, name))
            .collect();
        if compared && let Some(closure) = all.last_mut() {
            let other = explain::variant(app.settings.read().lid.variant.other());
            (closure.beside, closure.unit) =
                (Some(Trace::LidOther), T::OrangeIs.fill(&[other.get()]));
        }
    }
    all.extend(lanes(app, false, |_, channel| {
        channel.role == Role::MeasuredLid
    }));
    all
}

#[component]
pub fn EyelidView() -> impl IntoView {
    let (app, compared) = (app(), RwSignal::new(true));
    let source = source(app);
    let lanes = Memo::new(move |_| stage_lanes(app, source, compared.get()));
    let about_eog =
        || view! { <p class="help">{t(T::AboutLidFromEog)}</p><RolePrompt role=Role::EyelidEmg /> };
    view! {
        <main class="eyelid-view">
            <div class="column side">
                <section class="panel">
                    <div class="bar"><h2 class="gap">{t(T::Eyelid)}</h2><BlinkButton /></div>
                    <DrawnEye />
                    <SourceLine source />
                    <Show when=move || !is_from_eog(source) fallback=about_eog>
                        <tuning::Tuning />
                        <details>
                            <summary>{t(T::HowItWorks)}</summary>
                            <dl>{STAGES.map(|(_, name, about)| view! { <dt>{t(name)}</dt><dd>{t(about)}</dd> })}</dl>
                        </details>
                    </Show>
                    <p class="help">{t(T::EyelidCaveat)}</p>
                </section>
                <Show when=move || !is_from_eog(source)><model::ModelPanel /></Show>
                <tuning::OutputPanel />
            </div>
            <section class="panel traces">
                <div class="bar">
                    <h2 class="gap">{move || if is_from_eog(source) { T::StagesFromEog } else { T::Stages }.get()}</h2>
                    <Show when=move || !is_from_eog(source)>
                        <Check label=T::Compare value=move || compared.get() on_change=move |on| compared.set(on) />
                    </Show>
                    <TimeControls />
                </div>
                <WhenEstimated source asks_role=true><Traces lanes label=T::StagesPlot /></WhenEstimated>
                <ReplayBar />
            </section>
            <blinks::BlinkPanels />
        </main>
    }
}
