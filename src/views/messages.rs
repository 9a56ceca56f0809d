//! What interrupts a view: notices, a long job's progress, and questions about a file.

use leptos::prelude::*;
use oculab_core::formats::{DecimalMark, ReadError};
use oculab_core::recording::RATES_HZ;

use super::widgets::{Modal, NumberField, within};
use crate::state::{FileQuestion, Notice, use_files, use_notices};
use crate::text::{T, explain, t};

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
        {move || files.question().map(|question| view! { <AskAboutFile question /> })}
    }
}

#[component]
fn AskAboutFile(question: FileQuestion) -> impl IntoView {
    let files = use_files();
    let about_rate = !matches!(question.about, ReadError::NeedsDecimalMark { .. });
    let name = question
        .files
        .first()
        .map(web_sys::File::name)
        .unwrap_or_default();
    let explanation = format!("{name}: {}.", explain::read_error(&question.about));
    let rate_hz = RwSignal::new(None);
    let answer = move |decimal: Option<DecimalMark>| {
        let Some(FileQuestion {
            files: chosen,
            mut options,
            ..
        }) = files.take_question()
        else {
            return;
        };
        options.rate_hz = options.rate_hz.or(rate_hz.get_untracked());
        options.decimal = options.decimal.or(decimal);
        files.open(chosen, options);
    };
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        let is_refused = event_target::<web_sys::Element>(&event)
            .query_selector(".problem")
            .is_ok_and(|found| found.is_some());
        if rate_hz.get_untracked().is_some() && !is_refused {
            answer(None);
        }
    };
    let set_rate =
        move |hz| within(hz, *RATES_HZ.start(), *RATES_HZ.end()).map(|hz| rate_hz.set(Some(hz)));
    view! {
        <Modal title=T::OneMoreThing on_close=move || _ = files.take_question()>
            <form on:submit=submit>
                <p>{explanation}</p>
                {about_rate.then(|| view! { <div class="fields"><NumberField label=T::SampleRate value=move || rate_hz.get() on_change=set_rate /></div> })}
                <div class="actions">
                    <button type="button" on:click=move |_| _ = files.take_question()>{t(T::Cancel)}</button>
                    <button type="button" hidden=about_rate on:click=move |_| answer(Some(DecimalMark::Point))>{t(T::CommaIsThousands)}</button>
                    <button type="button" hidden=about_rate on:click=move |_| answer(Some(DecimalMark::Comma))>{t(T::CommaIsDecimal)}</button>
                    <button class="primary" hidden=!about_rate disabled=move || rate_hz.get().is_none()>{t(T::Open)}</button>
                </div>
            </form>
        </Modal>
    }
}
