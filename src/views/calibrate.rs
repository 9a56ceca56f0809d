//! Guided calibrations: the button that starts one, what it asks over the whole window, and why it failed.

use leptos::prelude::*;
use oculab_core::cue::{Ask, Glance};
use oculab_core::screen::Point;
use oculab_core::settings::Setup;
use oculab_core::signal::Role;
use oculab_core::wiring::Placement;
use oculab_core::workbench::{Prompt, Routine};

use super::set_up::Mime;
use super::widgets::Modal;
use crate::app::app;
use crate::text::{T, explain, t};

pub fn placed(at: Point) -> String {
    format!(
        "left: {:.2}%; top: {:.2}%",
        100.0 * at.x.clamp(0.0, 1.0),
        100.0 * at.y.clamp(0.0, 1.0)
    )
}

/// Whether the channels for a routine have their roles, and whether it has been done.
fn state(routine: Routine, setup: &Setup) -> (bool, bool) {
    match routine {
        Routine::Gaze => (!setup.eog().contains(&None), setup.learnt.gaze.is_some()),
        Routine::Recentre => (setup.learnt.gaze.is_some(), true),
        Routine::Glances => (setup.eog()[0].is_some(), setup.learnt.glances.is_some()),
        Routine::Gestures { .. } => (!setup.muscles().is_empty(), setup.learnt.gestures.is_some()),
        Routine::Eyelid => (setup.channel_with(Role::EyelidEmg).is_some(), true),
        Routine::Switch => (setup.eog()[1].is_some(), setup.learnt.switch.is_some()),
        Routine::SetUp(_) => (!setup.channels.is_empty(), !setup.lacks_roles()),
    }
}

#[component]
pub fn CalibrateButton(#[prop(into)] routine: Signal<Routine>) -> impl IntoView {
    let app = app();
    let state = Memo::new(move |_| state(routine.get(), &app.setup.read()));
    view! {
        <button
            class:primary=move || !state.get().1
            disabled=move || !state.get().0 || app.is_file()
            title=move || app.is_file().then(|| T::CalibrateFile.get())
            on:click=move |_| app.act(|engine, _| engine.bench.start(routine.get_untracked()))
        >
            {move || if routine.get() == Routine::Recentre { T::Recentre } else { T::Calibrate }.get()}
        </button>
    }
    .into_any()
}

/// Why the last calibration of this kind failed.
#[component]
pub fn Refused(#[prop(into)] routine: Signal<Routine>) -> impl IntoView {
    let refusal = app().watch(|engine| engine.bench.refusal);
    move || {
        let (_, refusal) = refusal.get().filter(|refusal| {
            std::mem::discriminant(&refusal.0) == std::mem::discriminant(&routine.get())
        })?;
        Some(view! { <p class="problem" role="alert">{explain::refusal(refusal)}</p> })
    }
}

fn words(prompt: Prompt) -> String {
    match (prompt.number, prompt.routine, prompt.ask) {
        (1, Routine::Gaze, _) => T::FollowDot,
        (1, Routine::Recentre, _) => T::LookAtDot,
        (1, Routine::Glances, _) => T::GlancesIntro,
        (1, Routine::Gestures { .. }, _) => T::GesturesIntro,
        (1, Routine::Eyelid, _) => T::EyelidIntro,
        (.., Ask::Glance(Glance::Blink)) => T::Blink,
        (.., Ask::Gesture(gesture)) => {
            return T::AskGesture.fill(&[explain::gesture(gesture).get()]);
        }
        (.., Ask::Rest) => T::AskRest,
        (.., Ask::Shut) => T::AskShut,
        // Words would draw the eyes from the dot.
        (.., Ask::Look(_) | Ask::Glance(_)) => return String::new(),
    }
    .get()
    .into()
}

/// A prompt for a newcomer, which is acted out and always has words.
fn acted_out(prompt: Prompt) -> impl IntoView {
    let on_muscle = prompt.routine == Routine::SetUp(Placement::Muscle);
    let (order, help) = match prompt.ask {
        Ask::Rest if on_muscle => (
            T::RelaxMuscle,
            (prompt.number == 1).then_some(T::RelaxMuscleHelp),
        ),
        Ask::Rest | Ask::Look(_) => (T::KeepStill, Some(T::KeepStillHelp)),
        Ask::Gesture(_) => (T::TenseAndHold, Some(T::TenseHelp)),
        Ask::Shut => (T::ShutASecond, None),
        Ask::Glance(Glance::Blink) => (T::BlinkOnce, None),
        Ask::Glance(Glance::Left) => (T::LookLeft, None),
        Ask::Glance(Glance::Right) => (T::LookRight, None),
        Ask::Glance(Glance::Up) => (T::LookUp, None),
        Ask::Glance(Glance::Down) => (T::LookDown, None),
    };
    view! { <Mime ask=prompt.ask on_muscle /><p><b>{order.get()}</b><br /><small>{help.map(T::get)}</small></p> }
}

#[component]
pub fn Prompts() -> impl IntoView {
    let app = app();
    let cancel = move || {
        app.act(|engine, _| {
            engine.bench.cancel();
            engine
                .demo()
                .into_iter()
                .for_each(|demo| demo.stop_typing());
        });
    };
    // Made anew for each prompt, so that a repeated one shows as new.
    let shown = move |prompt: Prompt| {
        if matches!(prompt.routine, Routine::SetUp(_) | Routine::Switch) {
            return acted_out(prompt).into_any();
        }
        let sign = if let Ask::Glance(glance) = prompt.ask {
            explain::glance(glance).1
        } else {
            ""
        };
        let at = if let Ask::Look(at) = prompt.ask {
            at
        } else {
            Point::CENTRE
        };
        let simulated =
            (prompt.number == 1 && app.is_simulated()).then(|| T::SimulatorFollows.get());
        view! {
            <p>{words(prompt)}<br /><small>{simulated}</small></p>
            <div class="dot" class:signed=!sign.is_empty() style=placed(at)>{sign}</div>
        }
        .into_any()
    };
    let number = move || app.prompt.get().map(|prompt| prompt.number);
    let for_number = move |_| app.prompt.get_untracked().map(shown);
    view! {
        <Show when=move || app.prompt.read().is_some()>
            <div class="calibration">
                <Modal title=T::Calibrate on_close=cancel>
                    <div aria-live="assertive" data-ask=move || app.prompt.get().map(|prompt| prompt.ask.id()) data-number=number>
                        <For each=move || app.prompt.get().map(|prompt| (prompt.number, prompt.routine == Routine::Recentre)) key=Clone::clone children=for_number />
                    </div>
                    <div class="actions">
                        <progress aria-hidden="true" value=move || app.prompt.get().map(|prompt| prompt.number as f64 / prompt.count as f64) />
                        <span>{move || app.prompt.get().map(|prompt| T::DotCount.fill(&[&prompt.number.to_string(), &prompt.count.to_string()]))}</span>
                        <button on:click=move |_| cancel()>{t(T::Cancel)}</button>
                    </div>
                </Modal>
            </div>
        </Show>
    }
}
