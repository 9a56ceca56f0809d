//! Measuring one board.
//!
//! Each stage's output is taken to swing about its resting level by `input × gain so far × peak so far`, as it would
//! for a sine at the frequency of the peak. A stage clips if that leaves its range.

use std::ops::Range;

use super::metric::METRICS;
use super::transfer::Shape;
use super::{Design, Kind, MAX_STAGES, Scope, Spec, Transfer};

/// What was measured on one board.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// By [`Metric`]. All are NaN if the board is unstable.
    pub figures: [f64; METRICS],
    /// How far each stage's output would go past its range.
    pub excess_v: [f64; MAX_STAGES],
}

impl Reading {
    pub fn is_stable(&self) -> bool {
        !self.figures[0].is_nan()
    }

    pub fn clips(&self) -> bool {
        self.excess_v.iter().any(|&excess_v| excess_v > 0.0)
    }

    pub fn meets(&self, spec: &Spec) -> bool {
        let is_within = spec.limits.iter().all(|limit| {
            let figure = self.figures[limit.metric as usize];
            limit.least.is_none_or(|least| figure >= least)
                && limit.most.is_none_or(|most| figure <= most)
        });
        is_within && self.is_stable() && !(spec.no_clipping && self.clips())
    }
}

impl Design {
    /// The whole chain's figures for one board, by [`Metric`].
    pub fn measure(&self, board: &[f64]) -> [f64; METRICS] {
        Meter::new(self, &self.chain()).read(board).figures
    }
}

/// A stage's circuit, and where its values lie in a board.
struct StageLayout {
    kind: Kind,
    span: Range<usize>,
}

/// Measures some stages of a design, on board after board.
pub(super) struct Meter {
    stages: Vec<StageLayout>,
    supply_v: [f64; 2],
    /// What reaches the first of the stages: its resting level, and the size of the signal.
    rest_v: f64,
    input_v: f64,
    both_ways: bool,
    /// The last board's filters, and the shape up to each. Neighbouring corners share most of them.
    filters: Vec<Transfer>,
    shapes: Vec<Shape>,
    scan: Vec<[f64; 2]>,
}

impl Meter {
    /// Stages inside the chain get what the nominal board brings to them, or their test input.
    pub fn new(design: &Design, scope: &Scope) -> Self {
        let before = &design.transfers(&design.nominal())[..scope.start];
        let arriving_v = design.input_v * before.iter().map(|stage| stage.gain).product::<f64>();
        let input_v = match design.stages[scope.start].test_input_v {
            Some(test_input_v) if *scope != design.chain() => test_input_v,
            _ => arriving_v,
        };
        let layout = |k: usize| StageLayout {
            kind: design.stages[k].kind,
            span: design.span(&(k..k + 1)),
        };
        Self {
            stages: scope.clone().map(layout).collect(),
            supply_v: design.supply_v,
            rest_v: before
                .iter()
                .fold(0.0, |rest_v, stage| stage.rest_v(rest_v)),
            input_v,
            both_ways: design.both_ways,
            filters: Vec::new(),
            shapes: Vec::new(),
            scan: Vec::new(),
        }
    }

    /// The shape of the filters up to `filter`, which is number `index` among them.
    fn shape_through(&mut self, index: usize, filter: Transfer) -> Shape {
        if self.filters.get(index) != Some(&filter) {
            self.filters.truncate(index);
            self.shapes.truncate(index);
            self.filters.push(filter);
            self.shapes.push(Shape::of(&self.filters, &mut self.scan));
        }
        self.shapes[index]
    }

    pub fn read(&mut self, board: &[f64]) -> Reading {
        let mut gain = 1.0;
        let mut rest_v = self.rest_v;
        let mut shape = Shape::FLAT;
        let mut filters = 0;
        let mut output_v = [0.0; 2];
        let mut excess_v = [0.0; MAX_STAGES];
        for (k, excess_v) in excess_v.iter_mut().enumerate().take(self.stages.len()) {
            let StageLayout { kind, span } = &self.stages[k];
            let stage = kind.transfer(&board[span.clone()], self.supply_v);
            if stage.is_filter() {
                shape = self.shape_through(filters, stage);
                filters += 1;
            }
            gain *= stage.gain;
            rest_v = stage.rest_v(rest_v);
            let swing_v = self.input_v * gain * shape.peak;
            output_v = [
                rest_v - if self.both_ways { swing_v } else { 0.0 },
                rest_v + swing_v,
            ];
            *excess_v = (stage.range_v[0] - output_v[0]).max(output_v[1] - stage.range_v[1]);
        }
        let Shape {
            peak,
            low_hz,
            high_hz,
            strict_hz,
        } = shape;
        let peaking_db = if peak > 1.0 + 1e-9 {
            20.0 * peak.log10()
        } else {
            0.0
        };
        let figures = [
            gain,
            low_hz,
            high_hz,
            high_hz - low_hz,
            strict_hz,
            peaking_db,
            output_v[0],
            output_v[1],
        ];
        Reading {
            figures: if peak.is_nan() {
                [f64::NAN; METRICS]
            } else {
                figures
            },
            excess_v,
        }
    }
}
