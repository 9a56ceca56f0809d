//! Pointing at targets, scored by Fitts's law.
//!
//! A target's difficulty is `log2(1 + distance / width)` bits, which is the law's Shannon form.

use serde::{Deserialize, Serialize};

use crate::math::mean;
use crate::screen::Point;

struct Target {
    centre: Point,
    /// As a share of the area's height.
    radius: f64,
}

const fn target(x: f64, y: f64, radius: f64) -> Target {
    Target {
        centre: Point { x, y },
        radius,
    }
}

#[derive(Clone, Debug)]
struct Hit {
    difficulty_bits: f64,
    time_s: f64,
}

/// Chosen to need every direction, and to shrink as the person gets used to it.
const TARGETS: [Target; 6] = [
    target(0.8, 0.5, 0.16),
    target(0.8, 0.82, 0.13),
    target(0.25, 0.78, 0.13),
    target(0.55, 0.25, 0.11),
    target(0.15, 0.3, 0.11),
    target(0.6, 0.65, 0.09),
];

/// How an exercise has gone so far. The means are 0 before the first hit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// Targets that were clicked.
    pub hits: usize,
    /// Clicks outside the target.
    pub misses: usize,
    /// From a target's appearing to its hit.
    pub mean_time_s: f64,
    /// The mean of `log2(1 + distance / width) / time`.
    pub bits_per_s: f64,
}

/// A fixed round of targets, each of which stays until it is hit.
#[derive(Clone, Debug)]
pub struct Exercise {
    from: Point,
    elapsed_s: f64,
    hits: Vec<Hit>,
    misses: usize,
}

impl Exercise {
    /// How many make a round.
    pub const TARGETS: usize = TARGETS.len();

    /// Starts with the pointer at `from`.
    pub fn new(from: Point) -> Self {
        Self {
            from,
            elapsed_s: 0.0,
            hits: Vec::new(),
            misses: 0,
        }
    }

    /// The present target's centre, and its radius as a share of the area's height. `None` once all are hit.
    pub fn target(&self) -> Option<(Point, f64)> {
        TARGETS
            .get(self.hits.len())
            .map(|target| (target.centre, target.radius))
    }

    /// Lets `step_s` pass with the pointer `at` a place. `aspect` is the area's width over its height.
    pub fn step(&mut self, at: Point, click: bool, step_s: f64, aspect: f64) {
        self.elapsed_s += step_s;
        if !click {
            return;
        }
        let Some((target, radius)) = self.target() else {
            return;
        };
        let distance = |from: Point| (aspect * (from.x - target.x)).hypot(from.y - target.y);
        if distance(at) <= radius {
            self.hits.push(Hit {
                difficulty_bits: (1.0 + distance(self.from) / (2.0 * radius)).log2(),
                time_s: self.elapsed_s,
            });
            self.elapsed_s = 0.0;
            self.from = at;
        } else {
            self.misses += 1;
        }
    }

    /// Can be read during the round as well as after it.
    pub fn score(&self) -> Score {
        let average = |of: fn(&Hit) -> f64| {
            if self.hits.is_empty() {
                0.0
            } else {
                mean(self.hits.iter().map(of))
            }
        };
        Score {
            hits: self.hits.len(),
            misses: self.misses,
            mean_time_s: average(|hit| hit.time_s),
            bits_per_s: average(|hit| hit.difficulty_bits / hit.time_s),
        }
    }
}
