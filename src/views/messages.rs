//! What interrupts a view: notices, a long job's progress, and questions about a file.

use leptos::prelude::*;

use super::file_preview::FilePreview;
use crate::state::{Notice, use_files, use_notices};
use crate::text::{T, t};

#[component]
pub fn Messages() -> impl IntoView {
    let files = use_files();
    let notices = use_notices();
    let notice = move |notice: Notice| {
        let (text, is_error) = (notice.text.clone(), notice.is_error);
        view! {
            <div class="notice" class:error=is_error role="alert">
                <p>{text}</p>
                <button class="quiet" aria-label=t(T::Dismiss) on:click=move |_| notices.dismiss(&notice)>"×"</button>
            </div>
        }
    };
    view! {
        <div class="notices">
            <Show when=move || notices.job().is_some()>
                <div class="notice">
                    <label>
                        {move || notices.job().map(|job| job.label)}
                        <progress value=move || notices.job().map(|job| job.progress) />
                    </label>
                    <button on:click=move |_| notices.cancel_job()>{t(T::Cancel)}</button>
                </div>
            </Show>
            <For each=move || notices.shown() key=Clone::clone children=notice />
        </div>
        {move || files.question().map(|question| view! { <FilePreview question /> })}
    }
}
