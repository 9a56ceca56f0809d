//! Guided calibrations: the button that starts one, what it asks over the whole window, and why it failed.

use oculab_core::cue::{Ask, Glance};
use oculab_core::screen::Point;
use oculab_core::settings::Setup;
use oculab_core::signal::Role;
use oculab_core::workbench::{Prompt, Routine};

use super::widgets::Modal;
use crate::app::app;
use crate::reactive::*;
use crate::text::{T, explain, t};

pub fn placed(at: Point) -> String {
    format!("left: {:.2}%; top: {:.2}%", 100.0 * at.x.clamp(0.0, 1.0), 100.0 * at.y.clamp(0.0, 1.0))
}

/// Whether the channels for a routine have their roles, and whether it has been done.
fn state(routine: Routine, setup: &Setup) -> (bool, bool) {
    match routine {
        Routine::Gaze => (!setup.eog().contains(&None), setup.learnt.gaze.is_some()),
        Routine::Recentre => (setup.learnt.gaze.is_some(), true),
        Routine::Glances => (setup.eog()[0].is_some(), setup.learnt.glances.is_some()),
        Routine::Gestures { .. } => (!setup.muscles().is_empty(), setup.learnt.gestures.is_some()),
        Routine::Eyelid => (setup.channel_with(Role::EyelidEmg).is_some(), true),
    }
}

#[component]
pub fn CalibrateButton(#[prop(into)] routine: Memo<Routine>) -> impl IntoView {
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
pub fn Refused(#[prop(into)] routine: Memo<Routine>) -> impl IntoView {
    let refusal = app().watch(|engine| engine.bench.refusal);
    move || {
        let (_, refusal) = refusal
            .get()
            .filter(|refusal| std::mem::discriminant(&refusal.0) == std::mem::discriminant(&routine.get()))?;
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
        (.., Ask::Gesture(gesture)) => return T::AskGesture.fill(&[explain::gesture(gesture).get()]),
        (.., Ask::Rest) => T::AskRest,
        (.., Ask::Shut) => T::AskShut,
        // Words would draw the eyes from the dot.
        (.., Ask::Look(_) | Ask::Glance(_)) => return String::new(),
    }
    .get()
    .into()
}

#[component]
pub fn Prompts() -> impl IntoView {
    let app = app();
    let cancel = move || {
        app.act(|engine, _| {
            engine.bench.cancel();
            engine.demo().into_iter().for_each(|demo| demo.stop_typing());
        });
    };
    // Made anew for each prompt, so that a repeated one shows as new.
    let shown = move || {
        let prompt = app.prompt.get()?;
        let sign = if let Ask::Glance(glance) = prompt.ask { explain::glance(glance).1 } else { "" };
        let at = if let Ask::Look(at) = prompt.ask { at } else { Point::CENTRE };
        let simulated = (prompt.number == 1 && app.is_simulated()).then(|| T::SimulatorFollows.get());
        Some(view! {
            <p>{words(prompt)}<br /><small>{simulated}</small></p>
            <div class="dot" class:signed=!sign.is_empty() style=placed(at)>{sign}</div>
        })
    };
    view! {
        <Show when=move || app.prompt.read().is_some()>
            <div class="calibration">
                <Modal title=T::Calibrate on_close=cancel>
                    <div aria-live="assertive">{shown}</div>
                    <div class="actions">
                        <span>{move || app.prompt.get().map(|prompt| T::DotCount.fill(&[&prompt.number.to_string(), &prompt.count.to_string()]))}</span>
                        <button on:click=move |_| cancel()>{t(T::Cancel)}</button>
                    </div>
                </Modal>
            </div>
        </Show>
    }
}
