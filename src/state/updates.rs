//! A newer version of the page: looking for one, and changing to it when the user asks and nothing would be lost.

use gloo_timers::callback::Interval;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::notices::Notices;
use super::preferences::Preferences;
use super::recordings::Recordings;
use crate::browser::offline::OfflineCopy;
use crate::text::T;

/// A browser looks by itself only when a page is loaded. Chosen: an hour, for one small request.
const LOOK_MS: u32 = 3_600_000;

/// The store of the offer to update.
#[derive(Clone, Copy)]
pub struct Updates {
    is_offered: RwSignal<bool>,
    copy: StoredValue<Option<OfflineCopy>, LocalStorage>,
    recordings: Recordings,
    preferences: Preferences,
    notices: Notices,
}

/// The page's [`Updates`].
pub fn use_updates() -> Updates {
    expect_context()
}

impl Updates {
    /// Has the page kept for use without a network, and looks for updates from then on.
    pub(super) fn new(recordings: Recordings, preferences: Preferences, notices: Notices) -> Self {
        let updates = Self {
            is_offered: RwSignal::default(),
            copy: StoredValue::new_local(None),
            recordings,
            preferences,
            notices,
        };
        spawn_local(async move {
            let Some(copy) = OfflineCopy::keep().await else {
                return;
            };
            updates.copy.set_value(Some(copy.clone()));
            copy.on_update(move || updates.is_offered.set(true));
            let look = move || spawn_local(copy.clone().look_for_update());
            Interval::new(LOOK_MS, look).forget();
        });
        updates
    }

    /// Whether a newer version is ready, and the user has not put it off.
    pub fn is_offered(self) -> bool {
        self.is_offered.get()
    }

    /// Withdraws the offer until the page is next loaded, or a still newer version comes.
    pub fn put_off(self) {
        self.is_offered.set(false);
    }

    /// Reloads into the newer version, or says what must be done first.
    pub fn apply(self) {
        spawn_local(async move {
            if self.obstacle().is_none()
                && let Some(copy) = self.copy.get_value()
            {
                copy.switch_to_update().await;
            }
            // Asked again, since the switch takes a moment.
            match self.obstacle() {
                Some(obstacle) => self.notices.mention(obstacle.get()),
                None => _ = window().location().reload(),
            }
        });
    }

    /// What a reload would now lose, in words for the user.
    fn obstacle(self) -> Option<T> {
        if self.recordings.is_unfinished() {
            Some(T::UpdateAfterRecording)
        } else if untrack(|| self.notices.job()).is_some() {
            Some(T::UpdateAfterJob)
        } else if !self.preferences.is_text_stored() {
            Some(T::UpdateAfterText)
        } else {
            None
        }
    }
}
