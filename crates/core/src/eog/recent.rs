//! The usual size of recent events.

use std::collections::VecDeque;

use crate::math::quantile;

/// How many are remembered at most. Chosen.
const MOST: usize = 21;

#[derive(Clone, Copy)]
struct Noted {
    time_s: f64,
    size: f64,
}

/// The latest sizes. It follows a quantile and forgets by time, so a few artefacts neither move it
/// far nor for long.
#[derive(Clone)]
pub(super) struct RecentSizes {
    memory_s: f64,
    noted: VecDeque<Noted>,
}

impl RecentSizes {
    /// It forgets a size after `memory_s`.
    pub fn new(memory_s: f64) -> Self {
        Self {
            memory_s,
            noted: VecDeque::new(),
        }
    }

    /// Takes the size of an event at some time.
    pub fn note(&mut self, size: f64, time_s: f64) {
        self.noted
            .retain(|noted| (0.0..self.memory_s).contains(&(time_s - noted.time_s)));
        self.noted.truncate(MOST - 1);
        self.noted.push_front(Noted { time_s, size });
    }

    /// The size below which `share` of them lie, if at least `fewest` are remembered.
    pub fn quantile(&self, share: f64, fewest: usize, now_s: f64) -> Option<f64> {
        let is_recent = |noted: &&Noted| now_s - noted.time_s < self.memory_s;
        let mut sizes: Vec<f64> = self
            .noted
            .iter()
            .filter(is_recent)
            .map(|noted| noted.size)
            .collect();
        (sizes.len() >= fewest).then(|| quantile(&mut sizes, share))
    }
}
