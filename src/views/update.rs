//! The offer of a newer version of the page.

use leptos::prelude::*;

use crate::state::{use_source, use_updates};
use crate::text::{T, t};

/// Stands above every view while a newer version is ready.
#[component]
pub fn UpdateBanner() -> impl IntoView {
    let source = use_source();
    let updates = use_updates();
    view! {
        <Show when=move || updates.is_offered()>
            <div class="banner coach offer" role="alert">
                <p>{t(T::UpdateReady)}" "{move || source.is_file().then(|| T::UpdateClosesFile.get())}</p>
                <button class="primary" on:click=move |_| updates.apply()>{t(T::UpdateNow)}</button>
                <button on:click=move |_| updates.put_off()>{t(T::UpdateLater)}</button>
            </div>
        </Show>
    }
}
