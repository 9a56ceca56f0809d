//! The raw bytes from a board, for when nothing is recognised.

use leptos::prelude::*;

use crate::app::app;
use crate::export::{current_name, save_bytes};
use crate::text::{T, t};

const ROW_BYTES: usize = 16;
const ROWS: usize = 10;

/// The latest rows, in hexadecimal and as text.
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
    let rows = bytes.chunks(ROW_BYTES);
    let hidden = rows.len().saturating_sub(ROWS);
    rows.skip(hidden).map(row).collect::<Vec<_>>().join("\n")
}

#[component]
pub fn Monitor() -> impl IntoView {
    let app = app();
    let seen = app.watch(|engine| {
        engine
            .connection()
            .map(|c| (c.link.baud(), c.link.heard().len(), dump(c.link.heard())))
            .unwrap_or_default()
    });
    let save = move |_| {
        let heard = app.peek(|engine| {
            engine
                .connection()
                .map(|connection| connection.link.heard().to_vec())
        });
        save_bytes(
            app,
            &format!("{}.bin", current_name(app)),
            &heard.unwrap_or_default(),
        );
    };
    view! {
        <div class="monitor">
            <div class="bar">
                <h3>{t(T::RawBytes)}</h3>
                <span class="help gap">{move || seen.with(|seen| T::BytesAtBaud.fill(&[&seen.1.to_string(), &seen.0.to_string()]))}</span>
                <button title=t(T::CaptureHint) disabled=move || seen.read().1 == 0 on:click=save>{t(T::SaveCapture)}</button>
            </div>
            <pre>{move || seen.get().2}</pre>
        </div>
    }
}
