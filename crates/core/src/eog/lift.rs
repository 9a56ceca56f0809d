//! Tells the lift that a blink leaves on its channel from a shift of gaze under the blink.
//!
//! A lift is the level's change across a blink, as a share of the blink's height. It differs
//! between people, and in some it varies much, so its range is learnt from the latest `n` blinks
//! that hid no saccade. With their median absolute deviation, it is
//!
//! ```text
//! median ± min(DEVIATIONS·MAD + PRIOR_REACH / √(1 + n), WIDEST_REACH)
//! ```

use serde::{Deserialize, Serialize};

use crate::math::{lower_median, median};

/// The median person's in the laboratory recordings.
const USUAL_LIFT: f64 = 0.03;
/// How many lifts are remembered. Chosen.
const MOST: usize = 15;
/// A person's range reaches this many median absolute deviations each way. Tuned.
const DEVIATIONS: f64 = 5.0;
/// How far it reaches before any blink has been seen. Tuned.
const PRIOR_REACH: f64 = 0.1;
/// No recorded person's reached further.
const WIDEST_REACH: f64 = 0.25;

/// One person's latest lifts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Lifts {
    /// Newest first.
    latest: Vec<f64>,
}

/// A lift is within `reach` of `usual`.
struct Expected {
    usual: f64,
    reach: f64,
}

impl Lifts {
    /// Notes a blink. Returns how far the gaze moved, if the change is more than a lift or if the
    /// other channel shows that there was a saccade.
    pub fn shift_in(&mut self, change: f64, height: f64, went_sideways: bool) -> Option<f64> {
        let lift = change / height;
        if !lift.is_finite() {
            return None;
        }
        let Expected { usual, reach } = self.expected();
        if went_sideways || !(usual - reach..usual + reach).contains(&lift) {
            return Some(change - usual * height);
        }
        self.latest.truncate(MOST - 1);
        self.latest.insert(0, lift);
        None
    }

    fn expected(&self) -> Expected {
        if self.latest.is_empty() {
            return Expected {
                usual: USUAL_LIFT,
                reach: PRIOR_REACH,
            };
        }
        let usual = median(self.latest.iter().copied());
        let mut deviations: Vec<f64> = self
            .latest
            .iter()
            .map(|lift| (lift - usual).abs())
            .collect();
        // The lower middle one, since two blinks say nothing of a spread.
        let deviation = lower_median(&mut deviations);
        let uncertainty = PRIOR_REACH / (1.0 + self.latest.len() as f64).sqrt();
        let reach = (DEVIATIONS * deviation + uncertainty).min(WIDEST_REACH);
        Expected { usual, reach }
    }
}
