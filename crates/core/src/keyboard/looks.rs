//! Where the gaze has lately been. The eyes roll as they shut, so a blink must confirm what was seen before it.

use std::collections::VecDeque;

use crate::screen::Point;

/// Longer than the longest closure that counts as a blink.
const KEPT_S: f64 = 5.0;

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub at_s: f64,
    pub gaze: Point,
    /// The button that was lit.
    pub key: Option<usize>,
}

/// Oldest first.
#[derive(Default)]
pub(super) struct Looks(VecDeque<Look>);

impl Looks {
    pub fn push(&mut self, look: Look) {
        let stale = self.0.partition_point(|old| old.at_s < look.at_s - KEPT_S);
        self.0.drain(..stale);
        self.0.push_back(look);
    }

    /// The last one up to that time.
    pub fn at(&self, time_s: f64) -> Option<Look> {
        self.0.iter().rfind(|look| look.at_s <= time_s).copied()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
