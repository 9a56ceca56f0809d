//! The raw bytes from a board, for when nothing is recognised.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_engine::query::HeardQuery;

use crate::state::{use_downloads, use_plots};
use crate::text::{T, t};

const ROW_BYTES: usize = 16;
const ROWS: usize = 10;

/// Rows of bytes, in hexadecimal and as text.
fn dump(bytes: &[u8]) -> String {
    let row = |row: &[u8]| {
        let hex: Vec<String> = row.iter().map(|byte| format!("{byte:02X}")).collect();
        let text: String = row
            .iter()
            .map(|&byte| {
                if (b' '..=b'~').contains(&byte) {
                    byte.into()
                } else {
                    '·'
                }
            })
            .collect();
        format!("{:48} {text}", hex.join(" "))
    };
    bytes
        .chunks(ROW_BYTES)
        .map(row)
        .collect::<Vec<_>>()
        .join("\n")
}

#[component]
pub fn Monitor() -> impl IntoView {
    let downloads = use_downloads();
    let plots = use_plots();
    let seen = plots.report(|| HeardQuery {
        most: Some(ROWS * ROW_BYTES),
    });
    let save = move |_| {
        spawn_local(async move {
            if let Some(heard) = plots.ask(HeardQuery { most: None }).await {
                downloads.save_bytes(&format!("{}.bin", downloads.current_name()), &heard.latest);
            }
        });
    };
    view! {
        <div class="monitor">
            <div class="bar">
                <h3>{t(T::RawBytes)}</h3>
                <span class="help gap">{move || seen.with(|seen| T::BytesAtBaud.fill(&[&seen.count.to_string(), &seen.baud.to_string()]))}</span>
                <button title=t(T::CaptureHint) disabled=move || seen.read().count == 0 on:click=save>{t(T::SaveCapture)}</button>
            </div>
            <pre>{move || dump(&seen.read().latest)}</pre>
        </div>
    }
}
