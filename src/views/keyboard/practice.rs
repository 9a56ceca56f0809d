//! A phrase to copy: for practice, or for the simulated person to type.

use leptos::prelude::*;
use oculab_core::keyboard::typable;
use oculab_core::workbench::Routine;

use crate::app::{App, app};
use crate::engine::Feed;
use crate::text::{T, t};

/// Starts the simulated person on a phrase, after whatever calibration the way in lacks.
fn let_it_type(app: App, phrase: &str) {
    app.act(|engine, _| {
        let (Feed::Simulator(demo), bench) = (&mut engine.feed, &mut engine.bench) else {
            return;
        };
        let (text, learnt) = (bench.keyboard.text(), &bench.setup().learnt);
        let gap = if text.is_empty() || text.ends_with(char::is_whitespace) {
            ""
        } else {
            " "
        };
        match bench.keyboard.practice() {
            Some(practice) => demo.copy(&practice.phrase),
            None => demo.type_until(&format!("{text}{gap}{phrase}")),
        }
        match bench.keyboard_routine() {
            Some(Routine::Gaze) => bench.start(Routine::Recentre),
            Some(Routine::Glances) if learnt.glances.is_none() => bench.start(Routine::Glances),
            Some(routine @ Routine::Gestures { .. })
                if learnt
                    .gestures
                    .as_ref()
                    .is_none_or(|known| known.gestures().count() < 5) =>
            {
                bench.start(routine)
            }
            _ => {}
        }
    });
}

#[component]
pub fn PhraseForm(full: bool) -> impl IntoView {
    let (app, typed) = (app(), RwSignal::new(None::<String>));
    let shown = move || typed.get().unwrap_or_else(|| T::SamplePhrase.get().into());
    let by_itself = app.watch(|engine| engine.demo().is_some_and(|demo| demo.is_typing()));
    let practising = app.watch(|engine| engine.bench.keyboard.practice().is_some());
    let phrase = move || {
        let phrase = typable(&untrack(shown));
        if phrase != untrack(shown).trim().to_lowercase() {
            app.mention(T::PhraseTrimmed.fill(&[&phrase]));
        }
        phrase
    };
    let practise = move |_| match practising.get_untracked() {
        true => app.act(|engine, _| engine.bench.keyboard.end_practice()),
        false => {
            let phrase = phrase();
            app.act(|engine, _| engine.bench.keyboard.practise(&phrase));
        }
    };
    let simulate = move |_| match by_itself.get_untracked() {
        true => app.peek(|engine| {
            engine
                .demo()
                .into_iter()
                .for_each(|demo| demo.stop_typing())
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
