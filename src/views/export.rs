//! The dialog that asks how to export.

use leptos::prelude::*;
use oculab_core::formats::{Target, write_cues};
use oculab_engine::job::ExportOptions;
use oculab_engine::query::{ExportFacts, ExportFactsQuery};

use super::replay::describe;
use super::widgets::{Check, Modal, Select};
use crate::state::{ON_CHANGE_S, Subject, use_downloads, use_plots, use_source};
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
    let downloads = use_downloads();
    let plots = use_plots();
    let source = use_source();
    let target = RwSignal::new(Target::AnnotatedCsv);
    let filtered = RwSignal::new(false);
    let only_selection = RwSignal::new(true);
    move || {
        let chosen = subject.get()?;
        let is_current = chosen == Subject::Current;
        let replay = source.replay.get_untracked().filter(|_| is_current);
        let selection = replay.and_then(|replay| replay.selection_s);
        let described = selection.as_ref().map(describe);
        let more = children.clone();
        let facts = RwSignal::new(ExportFacts::default());
        let stem = match &chosen {
            Subject::Stored(entry) => {
                facts.write().cues.clone_from(&entry.cues);
                entry.name.clone()
            }
            Subject::Current => {
                plots.follow(
                    ON_CHANGE_S,
                    || Some(ExportFactsQuery),
                    move |answer| facts.set(answer),
                );
                downloads.current_name()
            }
        };
        let save_cues = move |_| {
            let name = format!("{}.csv", T::CuesName.fill(&[&stem]));
            downloads.save_text(&name, &write_cues(&facts.read_untracked().cues));
        };
        let go = move |_| {
            let span_s = selection.clone().filter(|_| only_selection.get_untracked());
            downloads.export(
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
                {move || facts.read().history_s.map(|seconds| view! { <p class="help">{T::ExportsHistory.fill(&[&clock(seconds)])}</p> })}
                <div class="actions">
                    {more.map(|more| more())}
                    <button hidden=move || facts.read().cues.is_empty() on:click=save_cues>{t(T::SaveCues)}</button>
                    <span class="gap" />
                    <button on:click=move |_| subject.set(None)>{t(T::Cancel)}</button>
                    <button class="primary" on:click=go>{t(T::Save)}</button>
                </div>
            </Modal>
        })
    }
}
