//! The Front end view: a chain of analog stages, and what their tolerances do.

mod answers;
mod chain;
mod field;
mod figures;
mod files;
mod in_place;
mod lab;
mod schematic;
mod words;

use leptos::prelude::*;

use lab::Lab;

#[component]
pub fn FrontEndView() -> impl IntoView {
    let lab = Lab::new();
    view! {
        <main class="lab">
            <div class="column">{files::panel(lab)}{chain::panel(lab)}</div>
            <div class="column" aria-busy=move || (!lab.is_current()).to_string()>
                {figures::table(lab)}{figures::pictures(lab)}{answers::panel(lab)}{in_place::panel(lab)}{figures::published(lab)}
            </div>
        </main>
    }
    .into_any()
}
