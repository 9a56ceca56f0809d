//! Tells the lift that a blink leaves on its channel from a shift of gaze under the blink.
//!
//! A lift is the level's change across a blink, as a share of the blink's height. It differs between people, and in
//! some it varies much, so its range is learnt from the latest blinks that hid no saccade.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::math::{lower_median, median};

/// The median person's in the laboratory recordings.
const USUAL_LIFT: f64 = 0.03;
const MOST: usize = 15;
/// A person's range reaches this many median deviations each way, and further by a doubt that each blink lessens.
const DEVIATIONS: f64 = 5.0;
const FIRST_DOUBT: f64 = 0.1;
/// Nobody's reached further.
const WIDEST_REACH: f64 = 0.25;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Lifts {
    /// Newest first.
    latest: Vec<f64>,
}

impl Lifts {
    /// Notes a blink. Returns how far the gaze moved, if the change is more than a lift or if the other channel shows
    /// that there was a saccade.
    pub fn shift_in(&mut self, change: f64, height: f64, went_sideways: bool) -> Option<f64> {
        let lift = change / height;
        if !lift.is_finite() {
            return None;
        }
        let (usual, range) = self.usual_and_range();
        if went_sideways || !range.contains(&lift) {
            return Some(change - usual * height);
        }
        self.latest.truncate(MOST - 1);
        self.latest.insert(0, lift);
        None
    }

    fn usual_and_range(&self) -> (f64, Range<f64>) {
        if self.latest.is_empty() {
            return (
                USUAL_LIFT,
                USUAL_LIFT - FIRST_DOUBT..USUAL_LIFT + FIRST_DOUBT,
            );
        }
        let usual = median(self.latest.iter().copied());
        let mut deviations: Vec<f64> = self
            .latest
            .iter()
            .map(|lift| (lift - usual).abs())
            .collect();
        // The lower middle one, since two blinks say nothing of a spread.
        let deviation = lower_median(&mut deviations);
        let doubt = FIRST_DOUBT / (1.0 + self.latest.len() as f64).sqrt();
        let reach = (DEVIATIONS * deviation + doubt).min(WIDEST_REACH);
        (usual, usual - reach..usual + reach)
    }
}
