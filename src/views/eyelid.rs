//! The eyelid estimate: a drawn eye, its trace, and the stages that lead to it.

use leptos::prelude::*;
use oculab_core::eyelid::LOWEST_RATE_HZ;
use oculab_core::signal::Role;
use oculab_core::workbench::Trace;

use super::channels::RolePrompt;
use super::replay::ReplayBar;
use super::simulator::with_demo;
use super::traces::{TimeControls, unit_of};
use crate::app::{App, app};
use crate::engine::Origin;
use crate::plots::{Lane, Traces};
use crate::text::{T, decimals, number, t};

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
    })
}

/// The upper lid's edge, from one corner of the eye to the other.
fn lid_edge(closure: f64) -> String {
    format!("M12 62Q100 {:.1} 188 62", -22.0 + 146.0 * closure)
}

#[component]
fn DrawnEye() -> impl IntoView {
    let app = app();
    let state = app.watch(|engine| {
        let estimate = engine.bench.shown().series(Trace::LidClosure).map(|series| series.latest());
        let paused = engine.bench.is_paused();
        let truth = engine.demo().filter(|_| !paused).map(|demo| demo.simulator.truth().closure);
        (estimate.filter(|closure| closure.is_finite()).unwrap_or(0.0), truth)
    });
    let closure = move || state.get().0;
    let opening = move || format!("{}Q100 124 12 62Z", lid_edge(closure()));
    let iris = move || {
        app.typing.read().pointer.map(|at| {
            format!("translate({:.1} {:.1})", 60.0 * (at.x.clamp(0.0, 1.0) - 0.5), 20.0 * (at.y.clamp(0.0, 1.0) - 0.5))
        })
    };
    view! {
        <figure class="eye">
            <svg viewBox="0 0 200 104" role="img" aria-label=t(T::DrawnEye) data-closure=move || format!("{:.2}", closure())>
                <clipPath id="opening"><path d=opening /></clipPath>
                <path class="lid" d="M12 62Q100 -42 188 62Q100 124 12 62Z" />
                <g clip-path="url(#opening)">
                    <rect class="white" width="200" height="104" />
                    <g transform=iris>
                        <circle class="iris" cx="100" cy="56" r="31" />
                        <circle class="pupil" cx="100" cy="56" r="13" />
                        <circle class="white" cx="110" cy="46" r="5" />
                    </g>
                </g>
                <path class="edge" d=opening />
                <path class="true-edge" d=move || state.get().1.map(lid_edge) />
            </svg>
            <figcaption>
                <b>{move || T::Shut.fill(&[&decimals(100.0 * closure(), 0)])}</b>
                <small hidden=move || *app.origin.read() != Origin::Simulator>{t(T::TrueLid)}</small>
            </figcaption>
        </figure>
    }
}

#[component]
fn BlinkButton() -> impl IntoView {
    let app = app();
    view! {
        <button hidden=move || *app.origin.read() != Origin::Simulator title=t(T::SimulatorHelp) on:click=move |_| with_demo(app, |demo| demo.simulator.blink())>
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

#[component]
pub fn EyelidView() -> impl IntoView {
    let app = app();
    let lanes = Memo::new(move |_| {
        STAGES.into_iter().filter_map(|(trace, name, _)| lane(app, trace, name)).collect::<Vec<_>>()
    });
    view! {
        <main class="eyelid-view">
            <section class="panel">
                <div class="bar"><h2>{t(T::Eyelid)}</h2><span class="gap" /><BlinkButton /></div>
                <DrawnEye />
                <dl>{STAGES.map(|(_, name, about)| view! { <dt>{t(name)}</dt><dd>{t(about)}</dd> })}</dl>
                <p class="help">{t(T::EyelidCaveat)}</p>
            </section>
            <section class="panel">
                <div class="bar"><h2>{t(T::Stages)}</h2><span class="gap" /><TimeControls /></div>
                <WhenEstimated><Traces lanes label=T::StagesPlot /></WhenEstimated>
                <ReplayBar />
            </section>
        </main>
    }
}
