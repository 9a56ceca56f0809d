//! The guided set-up: where the electrodes are, and then what was found. The core does the finding.

mod outcome;
mod pictures;

use leptos::prelude::*;
use oculab_core::wiring::Placement;

pub use outcome::OutcomeCard;
pub use pictures::Mime;

use crate::app::{App, app};
use crate::text::{T, t};

/// Whether the first view asks where the electrodes are.
pub fn is_asking(app: App) -> bool {
    let setup = app.setup.read();
    app.set_up_wanted.get() || (setup.lacks_roles() && !setup.skipped)
}

/// Whether the first view shows what a set-up found.
pub fn has_succeeded(app: App) -> bool {
    app.outcome
        .read()
        .as_ref()
        .is_some_and(|outcome| !outcome.wiring.pickups.is_empty())
}

fn put_outcome_away(app: App) {
    app.act(|engine, _| engine.pipeline.outcome = None);
}

fn ask(app: App) {
    put_outcome_away(app);
    app.set_up_wanted.set(true);
    window().location().set_hash("#/").ok();
}

fn skip(app: App) {
    put_outcome_away(app);
    app.set_up_wanted.set(false);
    app.edit_setup(|setup| setup.skipped = setup.lacks_roles());
}

/// Opens the set-up, on a board or a file.
#[component]
pub fn SetUpButton(#[prop(optional)] primary: bool) -> impl IntoView {
    let app = app();
    let is_hidden = move || app.is_simulated() || app.setup.read().channels.is_empty();
    view! { <button class:primary=primary hidden=is_hidden title=t(T::SetUpHint) on:click=move |_| ask(app)>{t(T::SetUp)}</button> }
}

/// Offers the set-up on the views that have no room for it.
#[component]
pub fn SetUpBanner() -> impl IntoView {
    let app = app();
    view! {
        <Show when=move || is_asking(app)>
            <div class="banner coach">
                <p>{t(T::NotSetUp)}</p>
                <SetUpButton primary=true />
                <button on:click=move |_| skip(app)>{t(T::Skip)}</button>
            </div>
        </Show>
    }
}

#[component]
pub fn PlacementCard() -> impl IntoView {
    let app = app();
    let choice = move |placement: Placement, name: T, help: T| {
        let choose = move |_| {
            app.act(|engine, settings| engine.pipeline.set_up(placement, settings.mains_hz))
        };
        view! {
            <button class="placement" aria-label=t(name) aria-description=t(help) disabled=move || app.origin.read().is_down() on:click=choose>
                {pictures::electrodes(placement)}
                <span><b>{t(name)}</b>{t(help)}</span>
            </button>
        }
    };
    view! {
        <section class="panel set-up" aria-label=t(T::SetUp)>
            <div class="bar">
                <h2>{move || if app.is_file() { T::WhereWereElectrodes } else { T::WhereAreElectrodes }.get()}</h2>
                <span class="gap">{move || if app.is_file() { T::ChooseForFile } else { T::ChooseForBoard }.get()}</span>
                <button on:click=move |_| skip(app)>{t(T::Skip)}</button>
            </div>
            <outcome::AdviceList />
            <div class="choices">
                {choice(Placement::Eyes, T::RoundTheEyes, T::RoundTheEyesHelp)}
                {choice(Placement::Forehead, T::OnTheForehead, T::OnTheForeheadHelp)}
                {choice(Placement::Muscle, T::OnAMuscle, T::OnAMuscleHelp)}
            </div>
            <p class="help" hidden=move || app.is_file()>{t(T::ElectrodeTips)}</p>
        </section>
    }
    .into_any()
}
