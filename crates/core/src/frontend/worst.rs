//! The worst case: every part at one end or the other of its tolerance.

use super::meter::{METRICS, Meter, Reading};
use super::{Design, MAX_STAGES, Part, Scope};

/// Each part doubles the corners. With more than this many, they are searched.
pub const MAX_CORNER_PARTS: usize = 16;
const CORNERS_A_STEP: u128 = 256;

/// How a worst case was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub parts: usize,
    pub corners_tried: usize,
    /// If not, each figure was pushed each way by changing one part at a time, and a worse corner may exist.
    pub every_corner: bool,
}

/// A corner has a bit for each part that varies, set for the top of its tolerance.
pub(super) struct Worst {
    meter: Meter,
    varying: Vec<(usize, Part)>,
    board: Vec<f64>,
    steps: usize,
    tried: usize,
    /// Each figure's least and greatest value, with its corner.
    pub extremes: [[(f64, u128); 2]; METRICS],
    pub excess_v: [f64; MAX_STAGES],
    pub unstable: Option<u128>,
}

impl Worst {
    pub fn new(design: &Design, scope: &Scope) -> Self {
        let (parts, places) = (design.parts(), design.places());
        // The meter keeps what has not changed, so the parts that cost least to change take the lowest bits.
        let mut varying = Vec::new();
        for in_filter in [false, true] {
            let is_next = |&k: &usize| {
                parts[k].varies() && design.stages[places[k].0].kind.is_filter() == in_filter
            };
            varying.extend(
                design
                    .span(scope)
                    .rev()
                    .filter(is_next)
                    .map(|k| (k, parts[k])),
            );
        }
        Self {
            meter: Meter::new(design, scope),
            varying,
            board: design.nominal(),
            steps: 0,
            tried: 0,
            extremes: [[(f64::NAN, 0); 2]; METRICS],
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
        let Search {
            parts,
            every_corner,
            ..
        } = self.search();
        (if every_corner {
            (1usize << parts).div_ceil(CORNERS_A_STEP as usize)
        } else {
            2 * METRICS
        }) - self.steps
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
            let before = self.extremes[metric][end].1;
            for bit in 0..self.varying.len() {
                self.visit(self.extremes[metric][end].1 ^ (1 << bit));
            }
            if self.extremes[metric][end].1 == before {
                return;
            }
        }
    }

    fn visit(&mut self, corner: u128) {
        set(&mut self.board, &self.varying, corner);
        let Reading { figures, excess_v } = self.meter.read(&self.board);
        self.tried += 1;
        self.excess_v
            .iter_mut()
            .zip(excess_v)
            .for_each(|(most, excess_v)| *most = most.max(excess_v));
        if figures[0].is_nan() {
            self.unstable = Some(corner);
            return;
        }
        for ([least, greatest], figure) in self.extremes.iter_mut().zip(figures) {
            if figure < least.0 || least.0.is_nan() {
                *least = (figure, corner);
            }
            if figure > greatest.0 || greatest.0.is_nan() {
                *greatest = (figure, corner);
            }
        }
    }

    pub fn board(&self, corner: u128) -> Vec<f64> {
        let mut board = self.board.clone();
        set(&mut board, &self.varying, corner);
        board
    }
}

fn set(board: &mut [f64], varying: &[(usize, Part)], mut corner: u128) {
    for &(k, part) in varying {
        board[k] = part.at(if corner & 1 == 1 { 1.0 } else { -1.0 });
        corner >>= 1;
    }
}
