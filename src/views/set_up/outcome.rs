//! What a set-up found, and what to put right, in plain words.

use leptos::prelude::*;
use oculab_core::channel::Setup;
use oculab_core::keyboard::InputMethod;
use oculab_core::signal::Role;
use oculab_core::wiring::{Pickup, Placement};
use oculab_engine::pipeline::{Advice, Outcome};

use crate::plots::colour_style;
use crate::state::{use_calibrating, use_source};
use crate::text::{T, explain, number, rounded, t};

/// More hidden channels than this are counted, and not named.
const MOST_NAMES: usize = 6;

fn name(setup: &Setup, channel: usize) -> String {
    setup
        .channels
        .get(channel)
        .map(|channel| channel.name.clone())
        .unwrap_or_default()
}

fn sentence(advice: Advice, placement: Placement) -> String {
    let source = use_source();
    let name = |channel| name(&source.setup.read(), channel);
    match advice {
        Advice::NothingSeen if source.is_file() => T::NothingInFile.get().into(),
        Advice::NothingSeen if placement == Placement::Muscle => T::NoMuscleSeen.get().into(),
        Advice::NothingSeen => T::NoEyesSeen.get().into(),
        Advice::TooSlow { least_hz } => {
            T::SetUpTooSlow.fill(&[&rounded(source.rate_hz.get(), 3), &number(least_hz)])
        }
        Advice::Fault { channel, health } => {
            format!("{}: {}", name(channel), explain::health(health).1.get())
        }
        Advice::Weak { channel } => T::WeakChannel.fill(&[&name(channel)]),
        Advice::HumWouldAlias => T::HumWouldAlias.get().into(),
        Advice::NoSideLooks => T::NoSideLooks.get().into(),
        Advice::UnclearGlances => T::UnclearGlances.get().into(),
        Advice::NoLongBlinks => T::NoLongBlinks.get().into(),
        Advice::SidesUnknown => T::SidesUnknown.get().into(),
    }
}

#[component]
pub(super) fn AdviceList() -> impl IntoView {
    let calibrating = use_calibrating();
    let source = use_source();
    let swap_sides = move |_| {
        if let Some(channel) = source.setup.get_untracked().channel_with(Role::Horizontal) {
            source.edit_channel(channel, |channel| channel.inverted = !channel.inverted);
        }
    };
    move || {
        let Outcome {
            advice, placement, ..
        } = calibrating
            .outcome
            .get()
            .filter(|outcome| !outcome.advice.is_empty())?;
        let line = |advice: Advice| {
            let swap = (advice == Advice::SidesUnknown)
                .then(|| view! { <button on:click=swap_sides>{t(T::SwapSides)}</button> });
            view! { <p>{sentence(advice, placement)} " " {swap}</p> }
        };
        Some(
            view! { <div class="advice" role="alert">{advice.into_iter().map(line).collect_view()}</div> },
        )
    }
}

fn pickup(setup: &Setup, pickup: Pickup) -> impl IntoView + use<> {
    let sees = match pickup.role {
        Role::Horizontal => T::SeesSides,
        Role::Vertical => T::SeesBlinks,
        Role::EyelidEmg => T::SeesLidMuscle,
        _ => T::SeesMuscle,
    };
    view! {
        <li class="found" style=colour_style(pickup.channel)>
            <b>{name(setup, pickup.channel)}</b> " " {sees.get()} " " {pickup.inverted.then(|| T::WasFlipped.get())}
        </li>
    }
}

/// What was done besides giving out the roles.
fn facts(setup: &Setup, outcome: &Outcome) -> Vec<String> {
    let hidden: Vec<String> = outcome
        .hidden
        .iter()
        .map(|&channel| name(setup, channel))
        .collect();
    let mut facts = vec![match outcome.wiring.mains_hz {
        Some(hz) => T::HumFiltered.fill(&[&number(hz)]),
        None => T::NoHum.get().into(),
    }];
    facts.extend(outcome.coupling.map(|coupling| match coupling.order {
        0 => T::AmplifierHolds.get().into(),
        _ if coupling.is_strong() => T::AmplifierFades.fill(&[&rounded(coupling.corner_hz, 1)]),
        _ => T::AmplifierSags.fill(&[&rounded(coupling.corner_hz, 1)]),
    }));
    match hidden.len() {
        0 => {}
        1..=MOST_NAMES => facts.push(T::UnusedHidden.fill(&[&hidden.join(", ")])),
        count => facts.push(T::UnusedHidden.fill(&[&T::ChannelCount.fill(&[&count.to_string()])])),
    }
    facts
}

fn next_step(setup: &Setup, outcome: &Outcome) -> T {
    match outcome.input_method {
        None => T::TryLid,
        Some(_) if outcome.placement == Placement::Muscle && setup.muscles().len() > 1 => {
            T::TryMuscles
        }
        Some(_) if outcome.placement == Placement::Muscle => T::TryMuscle,
        Some(InputMethod::Scan) => T::TryScan,
        Some(_) if setup.sees_only_sides() => T::TrySides,
        Some(_) => T::TryGlances,
    }
}

#[component]
pub fn OutcomeCard() -> impl IntoView {
    let calibrating = use_calibrating();
    let source = use_source();
    let found = move || {
        let outcome = calibrating.outcome.get()?;
        let setup = source.setup.get();
        Some(view! {
            <ul>
                {outcome.wiring.pickups.iter().map(|&found| pickup(&setup, found)).collect_view()}
                {facts(&setup, &outcome).into_iter().map(|fact| view! { <li>{fact}</li> }).collect_view()}
            </ul>
            <p class="next" hidden=source.is_file()>{next_step(&setup, &outcome).get()}</p>
        })
    };
    view! {
        <section class="panel outcome" aria-label=t(T::SetUpDone)>
            <div class="bar">
                <h2 class="gap">{t(T::SetUpDone)}</h2>
                <button on:click=move |_| calibrating.ask_placement()>{t(T::StartAgain)}</button>
                <button class="primary" on:click=move |_| calibrating.dismiss_outcome()>{t(T::Done)}</button>
            </div>
            <div class="scroll" tabindex="0" aria-live="polite">{found}<AdviceList /></div>
        </section>
    }
    .into_any()
}
