//! Pointing at targets, scored by Fitts's law.

use serde::{Deserialize, Serialize};

use crate::math::mean;
use crate::screen::Point;

/// Each target's place, and its radius as a share of the area's height.
const TARGETS: [(f64, f64, f64); 6] = [
    (0.8, 0.5, 0.16),
    (0.8, 0.82, 0.13),
    (0.25, 0.78, 0.13),
    (0.55, 0.25, 0.11),
    (0.15, 0.3, 0.11),
    (0.6, 0.65, 0.09),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub hits: usize,
    pub misses: usize,
    pub mean_time_s: f64,
    /// The mean of `log2(1 + distance / width) / time`.
    pub bits_per_s: f64,
}

#[derive(Clone, Debug)]
pub struct Exercise {
    from: Point,
    elapsed_s: f64,
    /// Each hit's difficulty in bits, and its time.
    hits: Vec<(f64, f64)>,
    misses: usize,
}

impl Exercise {
    pub const TARGETS: usize = TARGETS.len();

    pub fn new(from: Point) -> Self {
        Self {
            from,
            elapsed_s: 0.0,
            hits: Vec::new(),
            misses: 0,
        }
    }

    /// The place and radius; `None` once all have been hit.
    pub fn target(&self) -> Option<(Point, f64)> {
        TARGETS
            .get(self.hits.len())
            .map(|&(x, y, radius)| (Point { x, y }, radius))
    }

    /// `aspect` is the area's width over its height.
    pub fn step(&mut self, at: Point, click: bool, step_s: f64, aspect: f64) {
        self.elapsed_s += step_s;
        let Some((target, radius)) = self.target().filter(|_| click) else {
            return;
        };
        let distance = |from: Point| (aspect * (from.x - target.x)).hypot(from.y - target.y);
        if distance(at) <= radius {
            self.hits.push((
                (1.0 + distance(self.from) / (2.0 * radius)).log2(),
                std::mem::take(&mut self.elapsed_s),
            ));
            self.from = at;
        } else {
            self.misses += 1;
        }
    }

    pub fn score(&self) -> Score {
        let average = |of: fn(&(f64, f64)) -> f64| {
            if self.hits.is_empty() {
                0.0
            } else {
                mean(self.hits.iter().map(of))
            }
        };
        Score {
            hits: self.hits.len(),
            misses: self.misses,
            mean_time_s: average(|hit| hit.1),
            bits_per_s: average(|hit| hit.0 / hit.1),
        }
    }
}
