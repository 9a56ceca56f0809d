//! The settings: kept across reloads and in step between tabs, with a link's or a lesson's overlay.

use std::ops::{Deref, DerefMut};

use leptos::ev;
use leptos::prelude::*;
use oculab_engine::settings::{Settings, SettingsError};
use oculab_engine::share::{SIMULATOR_KEY, SharedSetup};

use super::notices::Notices;
use crate::browser::storage;
use crate::text::T;

const KEY: &str = "oculab.settings";
/// Settings that could not be read whole are put here, and not thrown away.
const DAMAGED_KEY: &str = "oculab.settings.damaged";

#[derive(Clone, Copy)]
pub struct Preferences {
    settings: RwSignal<Settings>,
    /// The user's own set-up, while a link's or a lesson's is in force.
    saved_setup: RwSignal<Option<SharedSetup>>,
    /// The text of damaged settings, until the user has decided on them.
    damaged: RwSignal<Option<String>>,
    /// Whether what can be read of those is already in force.
    is_salvaged: RwSignal<bool>,
    /// A newer version's settings are left as they are, so nothing is saved over them.
    is_writable: RwSignal<bool>,
    /// What this tab last read or wrote. Writing back what another tab sent would echo for ever.
    known_json: StoredValue<String>,
    notices: Notices,
}

pub fn use_preferences() -> Preferences {
    expect_context()
}

impl Preferences {
    /// Loads the settings, and saves every change from then on.
    pub(super) fn new(notices: Notices) -> Self {
        let preferences = Self {
            settings: RwSignal::default(),
            saved_setup: RwSignal::default(),
            damaged: RwSignal::new(storage::get(DAMAGED_KEY)),
            is_salvaged: RwSignal::default(),
            is_writable: RwSignal::new(true),
            known_json: StoredValue::default(),
            notices,
        };
        preferences
            .settings
            .set(preferences.load().unwrap_or_default());
        Effect::new(move || preferences.save());
        Effect::new(move || {
            if !preferences.is_writable.get() {
                untrack(|| notices.fail(T::SettingsNewer.get()));
            }
        });
        window_event_listener(ev::storage, move |event| {
            if event.key().as_deref() == Some(KEY) {
                preferences.follow_other_tab();
            }
        });
        preferences
    }

    /// `None` if nothing is stored, or nothing of it can be read.
    fn load(self) -> Option<Settings> {
        let json = storage::get(KEY)?;
        match Settings::from_json(&json) {
            Ok(settings) => Some(settings),
            Err(SettingsError::Newer(_)) => {
                self.is_writable.set(false);
                None
            }
            Err(SettingsError::Damaged(_)) => {
                let salvaged = Settings::salvage(&json);
                self.keep_damaged(json);
                self.is_salvaged.set(true);
                salvaged
            }
        }
    }

    fn keep_damaged(self, json: String) {
        storage::set(DAMAGED_KEY, &json);
        self.damaged.set(Some(json));
    }

    fn save(self) {
        let mut settings = self.settings.get();
        if let Some(own) = &*self.saved_setup.read() {
            own.apply(&mut settings);
        }
        let json = settings.to_json();
        let is_due = self.is_writable.get_untracked() && *self.known_json.read_value() != json;
        if is_due && !storage::set(KEY, &json) {
            untrack(|| self.notices.fail(T::SettingsNotSaved.get()));
        }
        self.known_json.set_value(json);
    }

    fn follow_other_tab(self) {
        let Some(mut theirs) = self.load() else {
            return;
        };
        self.known_json.set_value(theirs.to_json());
        if self.saved_setup.read_untracked().is_some() {
            self.saved_setup
                .set(Some(SharedSetup::of(&theirs, SIMULATOR_KEY)));
            SharedSetup::of(&self.settings.read_untracked(), SIMULATOR_KEY).apply(&mut theirs);
        }
        self.settings.set(theirs);
    }

    /// Whatever reads this in a view follows every change. [`Preferences::part`] is narrower.
    pub fn read(self) -> impl Deref<Target = Settings> {
        self.settings.read()
    }

    pub fn read_untracked(self) -> impl Deref<Target = Settings> {
        self.settings.read_untracked()
    }

    /// One part of the settings, which notifies only when that part changes.
    pub fn part<V: PartialEq + Send + Sync + 'static>(self, part: fn(&Settings) -> V) -> Memo<V> {
        Memo::new(move |_| part(&self.settings.read()))
    }

    /// A change is saved, and sent to the engines, once this is dropped.
    pub fn edit(&self) -> impl DerefMut<Target = Settings> {
        self.settings.write()
    }

    pub fn update(self, change: impl FnOnce(&mut Settings)) {
        self.settings.update(change);
    }

    /// Whether the typed text, if there is any, would come back after a reload.
    pub(super) fn is_text_stored(self) -> bool {
        let text = &self.settings.read_untracked().text;
        let stored = storage::get(KEY).and_then(|json| Settings::from_json(&json).ok());
        text.is_empty() || stored.is_some_and(|stored| stored.text == *text)
    }

    pub fn has_overlay(self) -> bool {
        self.saved_setup.read().is_some()
    }

    /// From now on, what a link can change is tried out and not saved.
    pub fn begin_overlay(self) {
        if self.saved_setup.read_untracked().is_none() {
            let own = SharedSetup::of(&self.settings.read_untracked(), SIMULATOR_KEY);
            self.saved_setup.set(Some(own));
        }
    }

    /// Makes what is being tried out the user's own.
    pub fn keep_overlay(self) {
        self.saved_setup.set(None);
    }

    /// Goes back to the user's own.
    pub fn drop_overlay(self) {
        if let Some(own) = self.saved_setup.write().take() {
            own.apply(&mut self.settings.write());
        }
    }

    /// The text of settings that could not be read whole.
    pub fn damaged_copy(self) -> Option<String> {
        self.damaged.get()
    }

    /// Whether the copy has anything to give that is not already in force.
    pub fn can_restore_copy(self) -> bool {
        !self.is_salvaged.get()
            && self
                .damaged
                .read()
                .as_deref()
                .and_then(Settings::salvage)
                .is_some()
    }

    /// Takes what can be read of the copy. The present settings become the copy, so this can be undone.
    pub fn restore_copy(self) {
        let Some(restored) = self
            .damaged
            .get_untracked()
            .as_deref()
            .and_then(Settings::salvage)
        else {
            return;
        };
        self.drop_overlay();
        let replaced = std::mem::replace(&mut *self.settings.write(), restored);
        self.keep_damaged(replaced.to_json());
    }

    pub fn discard_copy(self) {
        storage::remove(DAMAGED_KEY);
        self.damaged.set(None);
    }
}
