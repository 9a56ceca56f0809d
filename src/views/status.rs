//! The strip that always says where the signal comes from and how it is doing.

use leptos::prelude::*;
use oculab_core::board::Phase;
use oculab_engine::command::PortFault;
use oculab_engine::event::Origin;
use oculab_engine::event::{Cable, FoundBoard};

use super::health::HealthChips;
use super::record::RecordControls;
use crate::state::{use_plots, use_source};
use crate::text::{T, explain, rounded, t};

fn describe(origin: &Origin) -> String {
    match origin {
        Origin::Simulator => T::Simulator.get().into(),
        Origin::File { name, .. } => name.clone(),
        Origin::Serial {
            cable, baud, board, ..
        } => match (cable, board) {
            (Cable::Linked(Phase::Streaming), Some(FoundBoard { protocol, name })) => {
                let kind = explain::protocol(*protocol).get();
                T::AtBaud.fill(&[
                    &name
                        .as_ref()
                        .map_or(kind.into(), |name| format!("{kind} {name}")),
                    &baud.to_string(),
                ])
            }
            (Cable::Linked(Phase::Stalled), _) => T::Stalled.get().into(),
            (Cable::Linked(Phase::Failed(_)) | Cable::Down(PortFault::Refused(_)), _) => {
                T::NoBoard.get().into()
            }
            (Cable::Linked(_), _) => T::Searching.fill(&[&baud.to_string()]),
            (Cable::Down(PortFault::Unplugged), _) => T::Unplugged.get().into(),
            (Cable::Down(PortFault::Closed), _) => T::Disconnected.get().into(),
        },
    }
}

#[component]
pub fn StatusStrip() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let kind = move || match *source.origin.read() {
        Origin::Simulator => "simulator",
        Origin::Serial { .. } => "serial",
        Origin::File { .. } => "file",
    };
    let rate = move || {
        let hz = rounded(source.rate_hz.get(), 4);
        match *source.origin.read() {
            Origin::File { .. } => format!("{hz} Hz"),
            Origin::Serial {
                measured: false, ..
            } => T::RateAssumed.fill(&[&hz]),
            _ => T::RateMeasured.fill(&[&hz]),
        }
    };
    let is_down = move || source.origin.read().is_down();
    let lost = source.lost;
    view! {
        <footer>
            <div class="status" role="status" data-source=kind data-frames=source.received data-lost=lost>
                <b class="source">{move || describe(&source.origin.read())}</b>
                <Show when=move || !source.inputs.read().is_empty()>
                    <span hidden=is_down>{rate}</span>
                    <span title=t(T::LostHint) class:bad=move || lost.get() != 0>{move || T::Lost.fill(&[&lost.get().to_string()])}</span>
                    <span class="bad" hidden=move || !plots.are_filters_behind.get()>{t(T::FiltersBehind)}</span>
                    <HealthChips />
                </Show>
            </div>
            <small title=t(T::StaysHere)>{t(T::NotMedical)}</small>
            <RecordControls />
        </footer>
    }
}
