//! The dialog that asks how to export.

use leptos::prelude::*;
use oculab_core::formats::{Target, write_cues};

use super::replay::describe;
use super::widgets::{Check, Modal, Select};
use crate::app::app;
use crate::export::{ExportOptions, Subject, current_name, save, save_text};
use crate::text::{T, clock, t};

const TARGETS: [(Target, T); 3] = [
    (Target::AnnotatedCsv, T::AsCsv),
    (Target::Edf, T::AsEdf),
    (Target::Bdf, T::AsBdf),
];

/// Open while `subject` is set. `children` are further buttons.
#[component]
pub fn ExportDialog(
    subject: RwSignal<Option<Subject>>,
    #[prop(optional)] children: Option<ChildrenFn>,
) -> impl IntoView {
    let app = app();
    let (target, filtered, only_selection) = (
        RwSignal::new(Target::AnnotatedCsv),
        RwSignal::new(false),
        RwSignal::new(true),
    );
    move || {
        let chosen = subject.get()?;
        let (selection, live_s) = app.peek(|engine| match (&chosen, engine.replay()) {
            (Subject::Current, Some((replay, _))) => (replay.selection_s.clone(), None),
            (Subject::Current, None) => (None, Some(engine.pipeline.history_s())),
            _ => (None, None),
        });
        let (described, more) = (selection.as_ref().map(describe), children.clone());
        let (stem, cues) = match &chosen {
            Subject::Stored(entry) => (entry.name.clone(), entry.cues.clone()),
            Subject::Current => (
                current_name(app),
                app.peek(|engine| engine.pipeline.cues_since(engine.pipeline.first_frame())),
            ),
        };
        let has_cues = !cues.is_empty();
        let save_cues = move |_| {
            save_text(
                app,
                &format!("{}.csv", T::CuesName.fill(&[&stem])),
                &write_cues(&cues),
            )
        };
        let go = move |_| {
            let span_s = selection.clone().filter(|_| only_selection.get_untracked());
            save(
                app,
                chosen.clone(),
                ExportOptions {
                    target: target.get_untracked(),
                    filtered: filtered.get_untracked(),
                    span_s,
                },
            );
            subject.set(None);
        };
        Some(view! {
            <Modal title=T::Export on_close=move || subject.set(None)>
                <Select label=T::FileFormat options=|| TARGETS.map(|(target, name)| (target, name.get().into())).into() value=move || Some(target.get()) on_change=move |chosen| target.set(chosen) />
                <Select
                    label=T::Samples
                    options=|| vec![(false, T::SamplesRaw.get().into()), (true, T::SamplesFiltered.get().into())]
                    value=move || Some(filtered.get())
                    on_change=move |chosen| filtered.set(chosen)
                />
                {described.map(|span| view! { <p><Check label=T::OnlySelection value=move || only_selection.get() on_change=move |on| only_selection.set(on) /> " " {span}</p> })}
                {live_s.map(|seconds| view! { <p class="help">{T::ExportsHistory.fill(&[&clock(seconds)])}</p> })}
                <div class="actions">
                    {more.map(|more| more())}
                    <button hidden=!has_cues on:click=save_cues>{t(T::SaveCues)}</button>
                    <span class="gap" />
                    <button on:click=move |_| subject.set(None)>{t(T::Cancel)}</button>
                    <button class="primary" on:click=go>{t(T::Save)}</button>
                </div>
            </Modal>
        })
    }
}
