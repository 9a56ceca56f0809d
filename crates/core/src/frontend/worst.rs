//! The worst case: every part at one end or the other of its tolerance.
//!
//! `n` parts have `2ⁿ` corners. A figure that moves one way with each part has its extremes at corners; one that does
//! not, such as the gain at a resonance, can have them between.

use super::meter::{Meter, Reading};
use super::metric::METRICS;
use super::{Design, MAX_STAGES, Part, Scope};

/// Each part doubles the corners. With more than this many, they are searched.
pub const MAX_CORNER_PARTS: usize = 16;
/// Chosen to keep a step short.
const CORNERS_A_STEP: u128 = 256;

/// How a worst case was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    /// How many parts have a tolerance.
    pub parts: usize,
    /// How many boards were measured, counting repeats.
    pub corners_tried: usize,
    /// Whether all corners were tried. If not, each figure was pushed up and down by changing one part at a time, and a
    /// worse corner may exist.
    pub every_corner: bool,
}

/// A part with a tolerance, and its index in a board.
struct Varying {
    index: usize,
    part: Part,
}

/// The furthest that a figure has gone in one direction, and where.
#[derive(Clone, Copy)]
pub(super) struct Extreme {
    pub value: f64,
    pub corner: u128,
}

impl Extreme {
    const NONE: Self = Self {
        value: f64::NAN,
        corner: 0,
    };
}

/// A corner has a bit for each part that varies, set for the top of its tolerance.
pub(super) struct Worst {
    meter: Meter,
    /// In the order of a corner's bits.
    varying: Vec<Varying>,
    board: Vec<f64>,
    steps: usize,
    tried: usize,
    /// Each figure's least and greatest value. NaN until a stable corner has been tried.
    pub extremes: [[Extreme; 2]; METRICS],
    /// The furthest that any corner takes each stage past its range.
    pub excess_v: [f64; MAX_STAGES],
    /// A corner that oscillates, if one was found.
    pub unstable: Option<u128>,
}

impl Worst {
    pub fn new(design: &Design, scope: &Scope) -> Self {
        let parts = design.parts();
        let places = design.places();
        // The meter keeps what has not changed, so the parts that cost least to change take the lowest bits.
        let mut varying = Vec::new();
        for in_filter in [false, true] {
            for index in design.span(scope).rev() {
                let part = parts[index];
                let (stage, _) = places[index];
                if part.varies() && design.stages[stage].kind.is_filter() == in_filter {
                    varying.push(Varying { index, part });
                }
            }
        }
        Self {
            meter: Meter::new(design, scope),
            varying,
            board: design.nominal(),
            steps: 0,
            tried: 0,
            extremes: [[Extreme::NONE; 2]; METRICS],
            excess_v: [0.0; MAX_STAGES],
            unstable: None,
        }
    }

    pub fn search(&self) -> Search {
        let parts = self.varying.len();
        Search {
            parts,
            corners_tried: self.tried,
            every_corner: parts <= MAX_CORNER_PARTS,
        }
    }

    pub fn steps_left(&self) -> usize {
        let search = self.search();
        let steps = if search.every_corner {
            (1usize << search.parts).div_ceil(CORNERS_A_STEP as usize)
        } else {
            2 * METRICS
        };
        steps - self.steps
    }

    pub fn step(&mut self) {
        if self.search().every_corner {
            let first = self.steps as u128 * CORNERS_A_STEP;
            for corner in first..(first + CORNERS_A_STEP).min(1 << self.varying.len()) {
                self.visit(corner);
            }
        } else {
            self.climb(self.steps / 2, self.steps % 2);
        }
        self.steps += 1;
    }

    /// Pushes a figure down (`end` 0) or up, from the best corner so far, until no one part pushes it further.
    fn climb(&mut self, metric: usize, end: usize) {
        self.visit(0);
        self.visit((1 << self.varying.len()) - 1);
        loop {
            let before = self.extremes[metric][end].corner;
            for bit in 0..self.varying.len() {
                self.visit(self.extremes[metric][end].corner ^ (1 << bit));
            }
            if self.extremes[metric][end].corner == before {
                return;
            }
        }
    }

    fn visit(&mut self, corner: u128) {
        set(&mut self.board, &self.varying, corner);
        let Reading { figures, excess_v } = self.meter.read(&self.board);
        self.tried += 1;
        for (most, excess_v) in self.excess_v.iter_mut().zip(excess_v) {
            *most = most.max(excess_v);
        }
        if figures[0].is_nan() {
            self.unstable = Some(corner);
            return;
        }
        for ([least, greatest], value) in self.extremes.iter_mut().zip(figures) {
            if value < least.value || least.value.is_nan() {
                *least = Extreme { value, corner };
            }
            if value > greatest.value || greatest.value.is_nan() {
                *greatest = Extreme { value, corner };
            }
        }
    }

    pub fn board(&self, corner: u128) -> Vec<f64> {
        let mut board = self.board.clone();
        set(&mut board, &self.varying, corner);
        board
    }
}

fn set(board: &mut [f64], varying: &[Varying], mut corner: u128) {
    for &Varying { index, part } in varying {
        board[index] = part.at_end(corner & 1 == 1);
        corner >>= 1;
    }
}
