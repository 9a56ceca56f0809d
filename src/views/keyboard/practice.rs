//! A phrase to copy: for practice, or for the simulated person to type.

use leptos::prelude::*;
use oculab_core::calibration::CalibrationKind;
use oculab_core::keyboard::typable;

use crate::app::{App, app};
use crate::engine::Feed;
use crate::text::{T, t};

/// Starts the simulated person on a phrase, after whatever calibration the way in lacks.
fn let_it_type(app: App, phrase: &str) {
    app.act(|engine, _| {
        let (Feed::Simulator(simulation), pipeline) = (&mut engine.feed, &mut engine.pipeline)
        else {
            return;
        };
        let (text, calibrations) = (pipeline.keyboard.text(), &pipeline.setup().calibrations);
        let gap = if text.is_empty() || text.ends_with(char::is_whitespace) {
            ""
        } else {
            " "
        };
        match pipeline.keyboard.practice() {
            Some(practice) => simulation.user.copy(&practice.phrase),
            None => simulation.user.type_until(&format!("{text}{gap}{phrase}")),
        }
        match pipeline.keyboard_calibration() {
            Some(CalibrationKind::Gaze) => pipeline.start(CalibrationKind::Recentre),
            Some(CalibrationKind::Glances) if calibrations.glances.is_none() => {
                pipeline.start(CalibrationKind::Glances)
            }
            Some(calibration_kind @ CalibrationKind::Gestures { .. })
                if calibrations
                    .gestures
                    .as_ref()
                    .is_none_or(|known| known.gestures().count() < 5) =>
            {
                pipeline.start(calibration_kind)
            }
            _ => {}
        }
    });
}

#[component]
pub fn PhraseForm(full: bool) -> impl IntoView {
    let (app, typed) = (app(), RwSignal::new(None::<String>));
    let shown = move || typed.get().unwrap_or_else(|| T::SamplePhrase.get().into());
    let by_itself = app.watch(|engine| {
        engine
            .simulation()
            .is_some_and(|simulation| simulation.user.is_typing())
    });
    let practising = app.watch(|engine| engine.pipeline.keyboard.practice().is_some());
    let phrase = move || {
        let phrase = typable(&untrack(shown));
        if phrase != untrack(shown).trim().to_lowercase() {
            app.mention(T::PhraseTrimmed.fill(&[&phrase]));
        }
        phrase
    };
    let practise = move |_| match practising.get_untracked() {
        true => app.act(|engine, _| engine.pipeline.keyboard.end_practice()),
        false => {
            let phrase = phrase();
            app.act(|engine, _| engine.pipeline.keyboard.practise(&phrase));
        }
    };
    let simulate = move |_| match by_itself.get_untracked() {
        true => app.peek(|engine| {
            engine
                .simulation()
                .into_iter()
                .for_each(|simulation| simulation.user.stop_typing())
        }),
        false => let_it_type(app, &phrase()),
    };
    let is_blank = move || typable(&shown()).is_empty();
    view! {
        <div class="group" hidden=move || !full && !app.is_simulated()>
            <input class="phrase" aria-label=t(T::Phrase) title=t(T::Phrase) maxlength="200" prop:value=shown on:input=move |event| typed.set(Some(event_target_value(&event))) />
            <button hidden=!full disabled=is_blank on:click=practise>{move || if practising.get() { T::Finish } else { T::Practise }.get()}</button>
            <button hidden=move || !app.is_simulated() disabled=is_blank on:click=simulate>{move || if by_itself.get() { T::Stop } else { T::TypeByItself }.get()}</button>
        </div>
    }
}
