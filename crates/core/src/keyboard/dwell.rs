//! The timer that turns a look into a choice.

use super::Key;

/// A look at another key shorter than this is a wobble, and the dwell goes on.
const GRACE_S: f64 = 0.15;
/// After a choice, the time to see it and look away before the same key starts again.
const REST_S: f64 = 0.45;
/// Enough for a double letter. A longer stare is daydreaming.
const TURNS: u32 = 2;

#[derive(Default)]
pub(super) struct Dwell {
    key: Option<Key>,
    held_s: f64,
    elsewhere_s: f64,
    turns: u32,
}

impl Dwell {
    pub fn key(&self) -> Option<Key> {
        self.key
    }

    pub fn progress(&self, dwell_s: f64) -> f64 {
        (self.held_s / dwell_s).clamp(0.0, 1.0)
    }

    /// Whether the key needs a look away before it can be chosen again.
    pub fn is_spent(&self) -> bool {
        match self.key {
            Some(Key::Character(_)) => self.turns >= TURNS,
            Some(Key::Delete) => false,
            _ => self.turns >= 1,
        }
    }

    /// The key was just pressed by hand, with the eyes naturally on it.
    pub fn spend(&mut self, key: Key) {
        *self = Self { key: Some(key), turns: TURNS, held_s: -REST_S, elsewhere_s: 0.0 };
    }

    /// Lets time pass with the gaze on `key`, and returns it if that completes its dwell.
    pub fn step(&mut self, key: Option<Key>, step_s: f64, dwell_s: f64) -> Option<Key> {
        if key != self.key {
            self.elsewhere_s += step_s;
            if self.elsewhere_s >= GRACE_S || self.key.is_none() {
                *self = Self { key, held_s: self.elsewhere_s, ..Self::default() };
            }
            return None;
        }
        self.elsewhere_s = 0.0;
        if self.is_spent() {
            return None;
        }
        self.held_s += step_s;
        let chosen = key.filter(|_| self.held_s >= dwell_s)?;
        (self.held_s, self.turns) = (-REST_S, self.turns + 1);
        Some(chosen)
    }
}
