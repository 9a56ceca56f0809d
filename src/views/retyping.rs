//! A field takes effect at each key, so on its way to a refused `6000` it has taken `600`. This says what to go back to.

use leptos::prelude::*;

/// The value from before the present run of keys, once there is such a run.
#[derive(Clone, Copy)]
pub struct Retyping(RwSignal<Option<Option<f64>>>);

impl Retyping {
    pub fn new() -> Self {
        Self(RwSignal::new(None))
    }

    /// The text has gone from `old` to `new`. Returns the value that was in force before this number was begun.
    pub fn before(self, old: &str, new: &str, value: Option<f64>) -> Option<f64> {
        if !old.starts_with(new) && !new.starts_with(old) {
            self.end();
        }
        *self.0.write().get_or_insert(value)
    }

    /// Whether the field holds this value because it went back to it.
    pub fn went_back_to(self, value: Option<f64>) -> bool {
        *self.0.read_untracked() == Some(value)
    }

    pub fn end(self) {
        self.0.set(None);
    }
}
