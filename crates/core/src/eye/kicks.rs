//! Saccades behind a strong high-pass, where each is a sharp kick and a slow rebound, and no level holds.

use std::collections::VecDeque;

use super::motion::NO_SACCADE;
use super::{Event, Pair, dot, length, minus};
use crate::math::samples_in;

/// A kick rises and falls within this long, and a rebound does not.
const FLANK_S: f64 = 0.12;
const LEAST_BALANCE: f64 = 0.4;
/// A smaller kick the other way, this soon, is the rebound after all.
const REBOUND_S: f64 = 0.33;
const REBOUND_SHARE: f64 = 0.95;
/// In resting changes of the signal.
const LEAST_SIZE: f64 = 9.0;
const REST_S: f64 = 5.0;
const SLOW_S: f64 = 0.5;
const MEMORY_S: f64 = 20.0;
/// Behind such a high-pass, less of the signal's power than this is slow.
const SLOW_SHARE: f64 = 0.02;

#[derive(Clone)]
pub(super) struct Kicks {
    step_s: f64,
    age_s: f64,
    levels: VecDeque<Pair>,
    rest: Pair,
    /// The horizontal channel after one low-pass and after two.
    slow: [f64; 2],
    /// Its power, slow and whole.
    power: [f64; 2],
    sideways: bool,
    last: Option<(f64, Pair)>,
}

impl Kicks {
    pub fn new(step_s: f64) -> Self {
        let zero = [0.0; 2];
        Self {
            step_s,
            age_s: 0.0,
            levels: VecDeque::new(),
            rest: zero,
            slow: zero,
            power: zero,
            sideways: false,
            last: None,
        }
    }

    /// Whether the amplifier is of this kind. Only the horizontal channel can tell, as a blink is a kick on any.
    pub fn are_the_rule(&self) -> bool {
        self.sideways && self.power[0] < SLOW_SHARE * self.power[1]
    }

    pub fn step(&mut self, level: Pair, noise: Pair, now_s: f64) -> Option<Event> {
        self.age_s += self.step_s;
        self.rest = [0, 1].map(|k| self.rest[k] + (level[k] - self.rest[k]) * self.step_s / self.age_s.min(REST_S));
        let (swing, pace) = (level[0] - self.rest[0], self.step_s / SLOW_S);
        self.slow[0] += pace * (swing - self.slow[0]);
        self.slow[1] += pace * (self.slow[0] - self.slow[1]);
        let keep = 1.0 - self.step_s / MEMORY_S;
        self.power = [keep * self.power[0] + self.slow[1].powi(2), keep * self.power[1] + swing * swing];

        let flank = samples_in(FLANK_S, 1.0 / self.step_s);
        self.levels.truncate(2 * flank);
        self.levels.push_front(level);
        let (before, tip) = (*self.levels.get(2 * flank)?, self.levels[flank]);
        let (rise, fall, off) = (minus(tip, before), minus(tip, level), minus(tip, self.rest));
        let k = usize::from(rise[1].abs() > rise[0].abs());
        let [up, down, off] = [rise, fall, off].map(|pair| pair[k] * rise[k].signum());
        let is_kick = up > LEAST_SIZE * noise[k]
            && down > LEAST_BALANCE * up
            && off > LEAST_BALANCE * up.max(down)
            && self.levels.iter().all(|other| (tip[k] - other[k]) * rise[k] >= 0.0);
        let size = rise.map(|rise| rise * off.min(up) / up);
        let is_rebound = self.last.is_some_and(|(at_s, last)| {
            now_s - at_s < REBOUND_S && dot(size, last) < 0.0 && length(size) < REBOUND_SHARE * length(last)
        });
        if !is_kick || is_rebound {
            return None;
        }
        self.last = Some((now_s, size));
        self.sideways |= k == 0;
        let (peak_s, duration_s) = (now_s - flank as f64 * self.step_s, FLANK_S / 2.0);
        let peak_speed = up / duration_s;
        Some(Event { onset_s: peak_s - duration_s, peak_s, duration_s, size, peak_speed, ..NO_SACCADE })
    }
}
