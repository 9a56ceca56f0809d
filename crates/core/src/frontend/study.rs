//! The nominal board, the worst case and Monte Carlo runs, for each stage and the whole chain.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::meter::{METRICS, Meter};
use super::worst::Worst;
use super::{Design, DesignError, MAX_RUNS, Metric, Part, Sampling, Scope, Search};
use crate::math::{extent, mean};

const RUNS_A_STEP: usize = 50;

/// Call [`Study::step`] until it is done. Each step takes about a millisecond.
pub struct Study {
    pub design: Design,
    pub sampling: Sampling,
    parts: Vec<Part>,
    /// The chain is first.
    pub(super) scopes: Vec<Measured>,
    pub(super) passed: Vec<bool>,
    clipped: usize,
    steps: usize,
}

pub(super) struct Measured {
    pub scope: Scope,
    meter: Meter,
    nominal: [f64; METRICS],
    worst: Worst,
    /// Single precision halves the memory, and is far finer than any tolerance.
    pub runs: Vec<[f32; METRICS]>,
}

/// What a study's Monte Carlo runs gave. They take nearly all of its time, so they can be made elsewhere.
#[derive(Debug, Serialize, Deserialize)]
pub struct Runs {
    /// For each scope, each run's figures as little-endian `f32`: bytes cross between threads far faster than numbers.
    figures: Vec<ByteBuf>,
    /// For each run, 1 if it met the specification.
    passed: ByteBuf,
    clipped: usize,
}

/// Unstable boards are left out. A cutoff that does not exist is zero or infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub nominal: f64,
    pub worst: [f64; 2],
    pub mean: f64,
    pub std: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Histogram {
    pub first: f64,
    pub width: f64,
    pub counts: Vec<usize>,
}

/// Stages count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Warning {
    Unstable {
        stage: usize,
        nominally: bool,
    },
    /// The worst corner passes the stage's range by `excess_v`.
    Clips {
        stage: usize,
        excess_v: f64,
        nominally: bool,
    },
    /// With no signal the stage is at an end of its range, so it passes one polarity only.
    OneSided {
        stage: usize,
    },
}

impl Study {
    pub fn new(design: &Design, sampling: Sampling) -> Result<Self, DesignError> {
        design.check()?;
        let measured = |scope| {
            let mut meter = Meter::new(design, &scope);
            let nominal = meter.read(&design.nominal()).figures;
            Measured {
                worst: Worst::new(design, &scope),
                scope,
                meter,
                nominal,
                runs: Vec::new(),
            }
        };
        Ok(Self {
            design: design.clone(),
            sampling: Sampling {
                runs: sampling.runs.clamp(1, MAX_RUNS),
                ..sampling
            },
            parts: design.parts(),
            scopes: design.scopes().into_iter().map(measured).collect(),
            passed: Vec::new(),
            clipped: 0,
            steps: 0,
        })
    }

    /// Does a little more, and returns the share done, which is 1 only at the end.
    pub fn step(&mut self) -> f64 {
        if let Some(measured) = self
            .scopes
            .iter_mut()
            .find(|measured| measured.worst.steps_left() > 0)
        {
            measured.worst.step();
        } else {
            (self.passed.len()..self.sampling.runs)
                .take(RUNS_A_STEP)
                .for_each(|run| self.run(run));
        }
        self.steps += 1;
        let corners: usize = self
            .scopes
            .iter()
            .map(|measured| measured.worst.steps_left())
            .sum();
        let left = corners + (self.sampling.runs - self.passed.len()).div_ceil(RUNS_A_STEP);
        self.steps as f64 / (self.steps + left) as f64
    }

    /// The runs so far, for [`Study::adopt`].
    pub fn runs(&self) -> Runs {
        let bytes = |measured: &Measured| {
            let figures = measured.runs.as_flattened().iter();
            ByteBuf::from(
                figures
                    .flat_map(|figure| figure.to_le_bytes())
                    .collect::<Vec<_>>(),
            )
        };
        let passed: Vec<u8> = self.passed.iter().copied().map(u8::from).collect();
        Runs {
            figures: self.scopes.iter().map(bytes).collect(),
            passed: passed.into(),
            clipped: self.clipped,
        }
    }

    /// Takes the runs of a study of the same design and sampling, so that only the corners are left to step through.
    pub fn adopt(&mut self, runs: Runs) {
        for (measured, bytes) in self.scopes.iter_mut().zip(runs.figures) {
            let run = |figures: &[[u8; 4]; METRICS]| figures.map(f32::from_le_bytes);
            measured.runs = bytes.as_chunks().0.as_chunks().0.iter().map(run).collect();
        }
        self.passed = runs.passed.iter().map(|&passed| passed == 1).collect();
        self.clipped = runs.clipped;
    }

    fn run(&mut self, run: usize) {
        let board = self.board(run);
        for (k, measured) in self.scopes.iter_mut().enumerate() {
            let reading = measured.meter.read(&board);
            measured
                .runs
                .push(reading.figures.map(|figure| figure as f32));
            if k == 0 {
                self.passed.push(reading.meets(&self.design.spec));
                self.clipped += usize::from(reading.clips());
            }
        }
    }

    pub fn board(&self, run: usize) -> Vec<f64> {
        self.sampling.board(&self.parts, run)
    }

    /// A scope that the design does not have stands for the chain.
    fn measured(&self, scope: &Scope) -> &Measured {
        self.scopes
            .iter()
            .find(|measured| measured.scope == *scope)
            .unwrap_or(&self.scopes[0])
    }

    fn values(&self, scope: &Scope, metric: Metric) -> impl Iterator<Item = f64> {
        self.measured(scope)
            .runs
            .iter()
            .map(move |run| f64::from(run[metric as usize]))
            .filter(|x| x.is_finite())
    }

    pub fn figure(&self, scope: &Scope, metric: Metric) -> Figure {
        let Measured { nominal, worst, .. } = self.measured(scope);
        let mean = mean(self.values(scope, metric));
        let (sum, count) = self.values(scope, metric).fold((0.0, 0.0), |(sum, n), x| {
            (sum + (x - mean).powi(2), n + 1.0)
        });
        Figure {
            nominal: nominal[metric as usize],
            worst: worst.extremes[metric as usize].map(|extreme| extreme.0),
            mean,
            std: if count > 0.0 {
                (sum / f64::max(count - 1.0, 1.0)).sqrt()
            } else {
                f64::NAN
            },
        }
    }

    pub fn search(&self, scope: &Scope) -> Search {
        self.measured(scope).worst.search()
    }

    /// `None` if the figure does not vary.
    pub fn histogram(&self, scope: &Scope, metric: Metric, bins: usize) -> Option<Histogram> {
        let (first, last) =
            extent(self.values(scope, metric)).filter(|(low, high)| low < high && bins > 0)?;
        let (width, mut counts) = ((last - first) / bins as f64, vec![0; bins]);
        self.values(scope, metric)
            .for_each(|x| counts[(((x - first) / width) as usize).min(bins - 1)] += 1);
        Some(Histogram {
            first,
            width,
            counts,
        })
    }

    /// The parts that move a figure, each with its share of the variance, largest first.
    /// Each is swept alone across its tolerance, so the ranking has no sampling noise.
    pub fn shares(&self, scope: &Scope, metric: Metric) -> Vec<(usize, f64)> {
        let scope = &self.measured(scope).scope;
        let (mut meter, mut shares) = (Meter::new(&self.design, scope), Vec::<(usize, f64)>::new());
        for k in self.design.span(scope) {
            let mut board = self.design.nominal();
            let figures = [-1.0, 0.0, 1.0].map(|place| {
                board[k] = self.parts[k].at(place);
                meter.read(&board).figures[metric as usize]
            });
            let variance = extent(figures).map_or(0.0, |(low, high)| (high - low).powi(2));
            if variance > 0.0 && variance.is_finite() {
                shares.insert(
                    shares.partition_point(|other| other.1 >= variance),
                    (k, variance),
                );
            }
        }
        let total: f64 = shares.iter().map(|share| share.1).sum();
        shares
            .into_iter()
            .map(|(k, variance)| (k, variance / total))
            .collect()
    }

    /// The share of boards that meet the specification, and its 95% interval (Wilson's).
    pub fn passing(&self) -> (f64, [f64; 2]) {
        let (n, z2) = (self.passed.len() as f64, 1.96 * 1.96);
        let share = self.passed.iter().filter(|&&passed| passed).count() as f64 / n;
        let half = (z2 * (share * (1.0 - share) / n + z2 / (4.0 * n * n))).sqrt();
        (
            share,
            [-half, half]
                .map(|half| ((share + z2 / (2.0 * n) + half) / (1.0 + z2 / n)).clamp(0.0, 1.0)),
        )
    }

    pub fn clipping_share(&self) -> f64 {
        self.clipped as f64 / self.passed.len() as f64
    }

    pub fn unstable_share(&self) -> f64 {
        mean(
            self.scopes[0]
                .runs
                .iter()
                .map(|run| f64::from(run[0].is_nan())),
        )
    }

    /// A corner that oscillates, or else the one that takes a figure of the chain furthest from nominal.
    pub fn worst_board(&self, metric: Metric) -> Vec<f64> {
        let mut scopes = self.scopes.iter().map(|measured| &measured.worst);
        scopes
            .find_map(|worst| Some(worst.board(worst.unstable?)))
            .unwrap_or_else(|| {
                let Measured { nominal, worst, .. } = &self.scopes[0];
                let ([low, high], nominal) =
                    (worst.extremes[metric as usize], nominal[metric as usize]);
                worst.board(if nominal - low.0 > high.0 - nominal {
                    low.1
                } else {
                    high.1
                })
            })
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let (design, mut warnings, mut rest_v) = (&self.design, Vec::new(), 0.0);
        let nominal = Meter::new(design, &design.chain()).read(&design.nominal());
        let mut is_one_sided = false;
        for (stage, transfer) in design.transfers(&design.nominal()).iter().enumerate() {
            if self.measured(&(stage..stage + 1)).worst.unstable.is_some() {
                warnings.push(Warning::Unstable {
                    stage,
                    nominally: !transfer.is_stable(),
                });
            }
            let excess_v = self.scopes[0].worst.excess_v[stage].max(nominal.excess_v[stage]);
            if excess_v > 0.0 {
                warnings.push(Warning::Clips {
                    stage,
                    excess_v,
                    nominally: nominal.excess_v[stage] > 0.0,
                });
            }
            rest_v = transfer.rest_v(rest_v);
            if !is_one_sided && transfer.range_v.contains(&rest_v) {
                is_one_sided = true;
                warnings.push(Warning::OneSided { stage });
            }
        }
        warnings
    }
}
