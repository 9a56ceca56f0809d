//! The timer that turns a look into a choice. Keys are known by their number.

/// A look at another key shorter than this is a wobble, and the dwell goes on.
const GRACE_S: f64 = 0.15;
/// After a choice, the time to see it and look away before the same place starts again.
const REST_S: f64 = 0.5;
/// Enough for a double letter. A longer stare is daydreaming.
const TURNS: u32 = 2;

#[derive(Default)]
pub(super) struct Dwell {
    /// The key that is being dwelt on.
    pub key: Option<usize>,
    /// For how long, since it was last chosen.
    held_s: f64,
    /// For how long the gaze has been off it.
    elsewhere_s: f64,
    /// What is left of the rest after a choice.
    resting_s: f64,
    /// How often this stare has chosen.
    turns: u32,
}

impl Dwell {
    pub fn progress(&self, dwell_s: f64) -> f64 {
        (self.held_s / dwell_s).clamp(0.0, 1.0)
    }

    /// The eyes are on a key for another reason, and must leave it before it counts. `None` is whichever they are on.
    pub fn spend(&mut self, key: Option<usize>) {
        *self = Self {
            key,
            turns: TURNS,
            resting_s: REST_S,
            ..Self::default()
        };
    }

    /// Lets time pass with the gaze on `key`, and returns it if that completes its dwell.
    /// `stayed` is whether the gaze is still where the last choice was made.
    pub fn step(
        &mut self,
        key: Option<usize>,
        stayed: bool,
        step_s: f64,
        dwell_s: f64,
    ) -> Option<usize> {
        self.resting_s -= step_s;
        if key != self.key {
            self.elsewhere_s += step_s;
            if self.elsewhere_s >= GRACE_S || self.key.is_none() {
                // The keys may have changed under an eye that has not moved, and that is the same stare.
                let is_stare = stayed && self.resting_s > REST_S - 2.0 * GRACE_S;
                *self = if is_stare {
                    Self {
                        key,
                        elsewhere_s: 0.0,
                        ..*self
                    }
                } else {
                    Self {
                        key,
                        held_s: self.elsewhere_s,
                        ..Self::default()
                    }
                };
            }
            return None;
        }
        self.elsewhere_s = 0.0;
        if self.turns >= TURNS || self.resting_s > 0.0 {
            return None;
        }
        self.held_s += step_s;
        let chosen = key?;
        if self.held_s < dwell_s {
            return None;
        }
        self.held_s = 0.0;
        self.resting_s = REST_S;
        self.turns += 1;
        Some(chosen)
    }
}
