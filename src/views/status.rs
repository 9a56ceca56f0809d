//! The strip that always says where the signal comes from and how it is doing.

use leptos::prelude::*;
use oculab_core::board::Phase;

use super::health::HealthChips;
use super::record::RecordControls;
use crate::app::app;
use crate::engine::Origin;
use crate::feeds::serial::Cable;
use crate::text::{T, explain, rounded, t};

fn describe(origin: &Origin) -> String {
    match origin {
        Origin::Simulator => T::Simulator.get().into(),
        Origin::File(name) => name.clone(),
        Origin::Serial {
            cable, baud, board, ..
        } => match (cable, board) {
            (Cable::Linked(Phase::Streaming), Some((protocol, name))) => {
                let kind = explain::protocol(*protocol).get();
                T::AtBaud.fill(&[
                    &name
                        .as_ref()
                        .map_or(kind.into(), |name| format!("{kind} {name}")),
                    &baud.to_string(),
                ])
            }
            (Cable::Linked(Phase::Stalled), _) => T::Stalled.get().into(),
            (Cable::Linked(Phase::Failed(_)) | Cable::Refused(_), _) => T::NoBoard.get().into(),
            (Cable::Linked(_), _) => T::Searching.fill(&[&baud.to_string()]),
            (Cable::Unplugged, _) => T::Unplugged.get().into(),
            (Cable::Closed, _) => T::Disconnected.get().into(),
        },
    }
}

#[component]
pub fn StatusStrip() -> impl IntoView {
    let app = app();
    let kind = move || match *app.origin.read() {
        Origin::Simulator => "simulator",
        Origin::Serial { .. } => "serial",
        Origin::File(_) => "file",
    };
    let rate = move || {
        let hz = rounded(app.rate_hz.get(), 4);
        match *app.origin.read() {
            Origin::File(_) => format!("{hz} Hz"),
            Origin::Serial {
                measured: false, ..
            } => T::RateAssumed.fill(&[&hz]),
            _ => T::RateMeasured.fill(&[&hz]),
        }
    };
    let is_down = move || app.origin.read().is_down();
    let lost = Memo::new(move |_| app.counts.get().1);
    view! {
        <footer>
            <div class="status" role="status" data-source=kind data-frames=move || app.counts.get().0 data-lost=lost>
                <b class="source">{move || describe(&app.origin.read())}</b>
                <Show when=move || !app.source.read().inputs.is_empty()>
                    <span hidden=is_down>{rate}</span>
                    <span title=t(T::LostHint) class:bad=move || lost.get() != 0>{move || T::Lost.fill(&[&lost.get().to_string()])}</span>
                    <HealthChips />
                </Show>
            </div>
            <small title=t(T::StaysHere)>{t(T::NotMedical)}</small>
            <RecordControls />
        </footer>
    }
}
