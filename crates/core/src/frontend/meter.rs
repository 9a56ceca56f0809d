//! Measuring one board.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::transfer::Shape;
use super::{Design, Kind, MAX_STAGES, Scope, Spec, Transfer, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Metric {
    /// The product of the stages' pass-band gains.
    #[serde(rename = "gain")]
    Gain,
    #[serde(rename = "low_cutoff_hz")]
    LowCutoff,
    #[serde(rename = "high_cutoff_hz")]
    HighCutoff,
    #[serde(rename = "bandwidth_hz")]
    Bandwidth,
    /// Narrower than the bandwidth where one edge peaks: both edges are 3 dB below that peak.
    #[serde(rename = "strict_bandwidth_hz")]
    StrictBandwidth,
    /// How far the response rises above the gain.
    #[serde(rename = "peaking_db")]
    Peaking,
    /// The ends of the output's swing before any clipping, with the input at the frequency of the peak.
    #[serde(rename = "output_low_v")]
    OutputLow,
    #[serde(rename = "output_high_v")]
    OutputHigh,
}

pub(super) const METRICS: usize = 8;

impl Metric {
    pub const ALL: [Self; METRICS] = [
        Self::Gain,
        Self::LowCutoff,
        Self::HighCutoff,
        Self::Bandwidth,
        Self::StrictBandwidth,
        Self::Peaking,
        Self::OutputLow,
        Self::OutputHigh,
    ];

    pub fn id(self) -> &'static str {
        [
            "gain",
            "low_cutoff_hz",
            "high_cutoff_hz",
            "bandwidth_hz",
            "strict_bandwidth_hz",
            "peaking_db",
            "output_low_v",
            "output_high_v",
        ][self as usize]
    }

    pub fn unit(self) -> Unit {
        match self {
            Self::Gain => Unit::Ratio,
            Self::LowCutoff | Self::HighCutoff | Self::Bandwidth | Self::StrictBandwidth => {
                Unit::Hertz
            }
            Self::Peaking => Unit::Decibel,
            Self::OutputLow | Self::OutputHigh => Unit::Volt,
        }
    }
}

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

/// Measures some stages of a design, on board after board.
pub(super) struct Meter {
    stages: Vec<(Kind, Range<usize>)>,
    supply_v: [f64; 2],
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
        let test_input_v = design.stages[scope.start]
            .test_input_v
            .filter(|_| *scope != design.chain());
        Self {
            stages: scope
                .clone()
                .map(|k| (design.stages[k].kind, design.span(&(k..k + 1))))
                .collect(),
            supply_v: design.supply_v,
            rest_v: before
                .iter()
                .fold(0.0, |rest_v, stage| stage.rest_v(rest_v)),
            input_v: test_input_v.unwrap_or(arriving_v),
            both_ways: design.both_ways,
            filters: Vec::new(),
            shapes: Vec::new(),
            scan: Vec::new(),
        }
    }

    pub fn read(&mut self, board: &[f64]) -> Reading {
        let (mut gain, mut rest_v, mut shape, mut filters) = (1.0, self.rest_v, Shape::FLAT, 0);
        let (mut output_v, mut excess_v) = ([0.0; 2], [0.0; MAX_STAGES]);
        for ((kind, span), excess_v) in self.stages.iter().zip(&mut excess_v) {
            let stage = kind.transfer(&board[span.clone()], self.supply_v);
            if stage.is_filter() {
                if self.filters.get(filters) != Some(&stage) {
                    self.filters.truncate(filters);
                    self.shapes.truncate(filters);
                    self.filters.push(stage);
                    self.shapes.push(Shape::of(&self.filters, &mut self.scan));
                }
                shape = self.shapes[filters];
                filters += 1;
            }
            (gain, rest_v) = (gain * stage.gain, stage.rest_v(rest_v));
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
