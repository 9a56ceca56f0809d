//! Keeps the settings across reloads, and in step between tabs.

use leptos::ev;
use leptos::prelude::*;
use oculab_engine::settings::{Settings, SettingsError};

use oculab_engine::share::{SIMULATOR_KEY, SharedSetup};

use crate::app::App;
use crate::browser::storage;
use crate::text::T;

const KEY: &str = "oculab.settings";
/// Settings that could not be read are put here, and not thrown away.
const DAMAGED_KEY: &str = "oculab.settings.damaged";

pub fn load() -> Result<Settings, SettingsError> {
    let Some(json) = storage::get(KEY) else {
        return Ok(Settings::default());
    };
    Settings::from_json(&json).inspect_err(|error| {
        if matches!(error, SettingsError::Damaged(_)) {
            storage::set(DAMAGED_KEY, &json);
        }
    })
}

/// Saves every change from now on. `problem` is what `load` met.
pub fn keep(app: App, problem: Option<SettingsError>) {
    // A newer version's settings are left as they are, so nothing is saved over them.
    let writable = StoredValue::new(true);
    let report = move |problem: SettingsError| {
        let newer = matches!(problem, SettingsError::Newer(_));
        writable.set_value(!newer);
        app.fail(
            if newer {
                T::SettingsNewer
            } else {
                T::SettingsDamaged
            }
            .get(),
        );
    };
    problem.map(report);

    // What this tab last read or wrote. Writing back what another tab sent would echo for ever.
    let known = StoredValue::new(String::new());
    Effect::new(move || {
        let mut settings = app.settings.get();
        app.own
            .read()
            .iter()
            .for_each(|own| own.apply(&mut settings));
        let json = settings.to_json();
        if writable.get_value() && *known.read_value() != json && !storage::set(KEY, &json) {
            untrack(|| app.fail(T::SettingsNotSaved.get()));
        }
        known.set_value(json);
    });
    window_event_listener(ev::storage, move |event| {
        match (event.key().as_deref() == Some(KEY)).then(load) {
            Some(Ok(mut theirs)) => {
                // Each tab stays the authority on its own source, if the other has never heard of it.
                let key = app.source.read_untracked().key.clone();
                if !key.is_empty() {
                    theirs
                        .setups
                        .entry(key)
                        .or_insert_with(|| app.setup.get_untracked());
                }
                known.set_value(theirs.to_json());
                if app.own.read_untracked().is_some() {
                    app.own.set(Some(SharedSetup::of(&theirs, SIMULATOR_KEY)));
                    SharedSetup::of(&app.settings.read_untracked(), SIMULATOR_KEY)
                        .apply(&mut theirs);
                }
                app.settings.set(theirs);
            }
            Some(Err(problem)) => report(problem),
            None => {}
        }
    });
}

/// From now on, what a link can change is tried out and not saved.
pub fn borrow(app: App) {
    if app.own.read_untracked().is_none() {
        app.own.set(Some(SharedSetup::of(
            &app.settings.read_untracked(),
            SIMULATOR_KEY,
        )));
    }
}

pub fn give_back(app: App) {
    if let Some(own) = app.own.write().take() {
        own.apply(&mut app.settings.write());
    }
}
