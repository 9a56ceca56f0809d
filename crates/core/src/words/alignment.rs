//! How well a row of fixations fits a word's keys, by dynamic programming.
//!
//! Each fixation is a look at the word's next key, a second look at the same key, or a stray. A key may get no look. For
//! each beginning of the word and each count of fixations, only the cheapest explanation is kept, with its own belief
//! about the gaze's offset, which is known as per-survivor processing. A cost is minus the logarithm of
//! a likelihood, and never falls as a word goes on. The chances here are assumed.

use super::gaze_offset::{GazeOffset, cost_of_density};
use crate::screen::Point;

/// The chance that a letter gets no look, and how much less it is for a word's first and last.
const SKIPPED: f64 = 0.04;
const END_SKIPPED_SHARE: f64 = 0.1;
/// The chance of a second look at a key, as after a saccade that fell short.
const REPEATED: f64 = 0.04;
/// The chance that a fixation of `USUAL_S` is a stray. Shorter ones are more often so, by the square of the time.
const STRAY: f64 = 0.04;
const USUAL_S: f64 = 0.3;
/// A stray may be anywhere on this many keys.
const KEYS: f64 = 30.0;

/// A rest of the eyes on the keyboard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fixation {
    /// In keys from the top left of the letters, with y downwards: the middle of `q` is 0.5, 0.5.
    pub at: Point,
    /// How long the eyes rested.
    pub duration_s: f64,
}

/// One explanation of some fixations.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub cost: f64,
    pub offset: GazeOffset,
    /// Whether its last key had no look.
    has_skipped: bool,
}

/// The cheapest explanations by one beginning of a word: of no fixation, of the first, of the first two, and so on.
pub(super) struct Row {
    paths: Vec<Path>,
    /// No word that begins so can cost less.
    pub least_cost: f64,
    is_start: bool,
}

pub(super) struct Aligner<'a> {
    fixations: &'a [Fixation],
    /// One for each fixation.
    stray_costs: Vec<f64>,
}

impl Path {
    fn plus(self, cost: f64) -> Self {
        Self {
            cost: self.cost + cost,
            ..self
        }
    }

    fn look(mut self, key: Point, seen: Point) -> Self {
        self.cost += self.offset.observe(key, seen);
        self.has_skipped = false;
        self
    }

    fn stray(mut self, cost: f64) -> Self {
        self.offset = self.offset.aged();
        self.plus(cost)
    }

    fn or_cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

impl Row {
    fn new(paths: Vec<Path>, is_start: bool) -> Self {
        Self {
            least_cost: paths
                .iter()
                .map(|path| path.cost)
                .fold(f64::INFINITY, f64::min),
            paths,
            is_start,
        }
    }

    /// The explanation of all the fixations, if the word ends here.
    pub fn ended(&self) -> Path {
        let path = self.paths[self.paths.len() - 1];
        if path.has_skipped {
            path.plus(-END_SKIPPED_SHARE.ln())
        } else {
            path
        }
    }
}

impl<'a> Aligner<'a> {
    pub fn new(fixations: &'a [Fixation]) -> Self {
        let stray_cost = |fixation: &Fixation| {
            let chance = (STRAY * (USUAL_S / fixation.duration_s).powi(2)).clamp(STRAY / 10.0, 0.5);
            cost_of_density(chance / KEYS)
        };
        Self {
            fixations,
            stray_costs: fixations.iter().map(stray_cost).collect(),
        }
    }

    /// Before the first key, every fixation is a stray.
    pub fn start(&self, offset: GazeOffset) -> Row {
        let mut paths = vec![Path {
            cost: 0.0,
            offset,
            has_skipped: false,
        }];
        for (k, &cost) in self.stray_costs.iter().enumerate() {
            paths.push(paths[k].stray(cost));
        }
        Row::new(paths, true)
    }

    /// The row of a beginning that is one key longer than that of `before`.
    pub fn extend(&self, before: &Row, key: Point) -> Row {
        let skip_cost = -(SKIPPED
            * if before.is_start {
                END_SKIPPED_SHARE
            } else {
                1.0
            })
        .ln();
        let skipping = |path: Path| Path {
            has_skipped: true,
            ..path.plus(skip_cost)
        };
        let mut paths = Vec::with_capacity(before.paths.len());
        paths.push(skipping(before.paths[0]));
        for (k, fixation) in self.fixations.iter().enumerate() {
            let so_far: Path = paths[k];
            let again = so_far.plus(-REPEATED.ln());
            let best = before.paths[k]
                .look(key, fixation.at)
                .or_cheaper(skipping(before.paths[k + 1]))
                .or_cheaper(so_far.stray(self.stray_costs[k]));
            // The look's own cost takes the most time to work out, and cannot help a path that is already dearer.
            let is_hopeless = again.cost >= best.cost;
            paths.push(if is_hopeless {
                best
            } else {
                best.or_cheaper(again.look(key, fixation.at))
            });
        }
        Row::new(paths, false)
    }
}
