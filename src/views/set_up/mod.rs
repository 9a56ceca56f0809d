//! The guided set-up: where the electrodes are, and then what was found. The engine does the finding.

mod outcome;
mod pictures;

use leptos::prelude::*;
use oculab_core::wiring::Placement;

use crate::state::{use_calibrating, use_source};
use crate::text::{T, t};

pub use outcome::OutcomeCard;
pub use pictures::Mime;

/// Opens the set-up, on a board or a file.
#[component]
pub fn SetUpButton(#[prop(optional)] primary: bool) -> impl IntoView {
    let calibrating = use_calibrating();
    let source = use_source();
    let is_hidden = move || source.is_simulated() || source.setup.read().channels.is_empty();
    view! { <button class:primary=primary hidden=is_hidden title=t(T::SetUpHint) on:click=move |_| calibrating.ask_placement()>{t(T::SetUp)}</button> }
}

/// Offers the set-up on the views that have no room for it.
#[component]
pub fn SetUpBanner() -> impl IntoView {
    let calibrating = use_calibrating();
    view! {
        <Show when=move || calibrating.is_asking()>
            <div class="banner coach">
                <p>{t(T::NotSetUp)}</p>
                <SetUpButton primary=true />
                <button on:click=move |_| calibrating.skip_set_up()>{t(T::Skip)}</button>
            </div>
        </Show>
    }
}

#[component]
pub fn PlacementCard() -> impl IntoView {
    let calibrating = use_calibrating();
    let source = use_source();
    let choice = move |placement: Placement, name: T, help: T| {
        let choose = move |_| calibrating.set_up(placement);
        view! {
            <button class="placement" aria-label=t(name) aria-description=t(help) disabled=move || source.origin.read().is_down() on:click=choose>
                {pictures::electrodes(placement)}
                <span><b>{t(name)}</b>{t(help)}</span>
            </button>
        }
    };
    view! {
        <section class="panel set-up" aria-label=t(T::SetUp)>
            <div class="bar">
                <h2>{move || if source.is_file() { T::WhereWereElectrodes } else { T::WhereAreElectrodes }.get()}</h2>
                <span class="gap">{move || if source.is_file() { T::ChooseForFile } else { T::ChooseForBoard }.get()}</span>
                <button on:click=move |_| calibrating.skip_set_up()>{t(T::Skip)}</button>
            </div>
            <outcome::AdviceList />
            <div class="choices">
                {choice(Placement::Eyes, T::RoundTheEyes, T::RoundTheEyesHelp)}
                {choice(Placement::Forehead, T::OnTheForehead, T::OnTheForeheadHelp)}
                {choice(Placement::Muscle, T::OnAMuscle, T::OnAMuscleHelp)}
            </div>
            <p class="help" hidden=move || source.is_file()>{t(T::ElectrodeTips)}</p>
        </section>
    }
    .into_any()
}
