//! The nominal board, the worst case and Monte Carlo runs, for each stage and the whole chain.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::meter::Meter;
use super::metric::METRICS;
use super::worst::Worst;
use super::{Design, DesignError, MAX_RUNS, Metric, Part, Sampling, Scope, Search};
use crate::math::{extent, mean};

/// Chosen to keep a step short.
const RUNS_A_STEP: usize = 50;

/// The tolerance analysis of one design.
///
/// Call [`Study::step`] until it is done. Each step takes about a millisecond. Until then, the results are those of the
/// corners and runs so far.
pub struct Study {
    /// The study's own copy. Changing it does not start the study again.
    pub design: Design,
    /// As given, but with the number of runs brought into range.
    pub sampling: Sampling,
    parts: Vec<Part>,
    /// The chain is first.
    pub(super) scopes: Vec<Measured>,
    /// Whether each run so far met the specification.
    pub(super) passed: Vec<bool>,
    clipped: usize,
    steps: usize,
}

/// The results for one scope.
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

/// One figure's statistics, in its [`Metric::unit`].
///
/// Unstable boards are left out. A cutoff that does not exist is zero or infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    /// With every part at its marked value.
    pub nominal: f64,
    /// The least and the greatest over the corners.
    pub worst: [f64; 2],
    /// Over the runs.
    pub mean: f64,
    /// The sample standard deviation over the runs.
    pub std: f64,
}

/// How a figure is distributed over the runs, in bins of equal width.
#[derive(Clone, Debug, PartialEq)]
pub struct Histogram {
    /// The lower edge of the first bin, which is the least value.
    pub first: f64,
    /// Of each bin, in the figure's unit.
    pub width: f64,
    /// The runs in each bin.
    pub counts: Vec<usize>,
}

/// A fault of the design itself, whatever its specification. Stages count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Warning {
    /// The stage oscillates at some corner.
    Unstable {
        /// Its index in the chain.
        stage: usize,
        /// Whether it does so with the marked values too.
        nominally: bool,
    },
    /// The largest input takes the stage past its range at some corner.
    Clips {
        /// Its index in the chain.
        stage: usize,
        /// How far past, at the worst corner.
        excess_v: f64,
        /// Whether it clips with the marked values too.
        nominally: bool,
    },
    /// With no signal the stage is at an end of its range, so it passes one polarity only.
    OneSided {
        /// The index of the first such stage.
        stage: usize,
    },
}

impl Study {
    /// Measures only the nominal board. Fails if the design does not pass [`Design::check`].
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
            for run in (self.passed.len()..self.sampling.runs).take(RUNS_A_STEP) {
                self.run(run);
            }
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

    /// The values of the parts in one run, counted from 0.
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

    /// A figure's statistics over one of [`Design::scopes`]. Any other scope stands for the chain.
    pub fn figure(&self, scope: &Scope, metric: Metric) -> Figure {
        let Measured { nominal, worst, .. } = self.measured(scope);
        let mean = mean(self.values(scope, metric));
        let (sum, count) = self.values(scope, metric).fold((0.0, 0.0), |(sum, n), x| {
            (sum + (x - mean).powi(2), n + 1.0)
        });
        Figure {
            nominal: nominal[metric as usize],
            worst: worst.extremes[metric as usize].map(|extreme| extreme.value),
            mean,
            std: if count > 0.0 {
                (sum / f64::max(count - 1.0, 1.0)).sqrt()
            } else {
                f64::NAN
            },
        }
    }

    /// How the worst case of a scope was found.
    pub fn search(&self, scope: &Scope) -> Search {
        self.measured(scope).worst.search()
    }

    /// The runs' values of a figure, from the least to the greatest. `None` if it does not vary.
    pub fn histogram(&self, scope: &Scope, metric: Metric, bins: usize) -> Option<Histogram> {
        let (first, last) = extent(self.values(scope, metric))?;
        if first == last || bins == 0 {
            return None;
        }
        let width = (last - first) / bins as f64;
        let mut counts = vec![0; bins];
        for value in self.values(scope, metric) {
            let bin = ((value - first) / width) as usize;
            counts[bin.min(bins - 1)] += 1;
        }
        Some(Histogram {
            first,
            width,
            counts,
        })
    }

    /// The parts that move a figure, each as its index in a board and its share of the variance, largest first.
    ///
    /// Each is swept alone across its tolerance, so the ranking has no sampling noise. To first order, the variance
    /// from a part is proportional to the square of that swing.
    pub fn shares(&self, scope: &Scope, metric: Metric) -> Vec<(usize, f64)> {
        let scope = &self.measured(scope).scope;
        let mut meter = Meter::new(&self.design, scope);
        let mut shares = Vec::new();
        for k in self.design.span(scope) {
            let mut board = self.design.nominal();
            let figures = [-1.0, 0.0, 1.0].map(|place| {
                board[k] = self.parts[k].at(place);
                meter.read(&board).figures[metric as usize]
            });
            let variance = extent(figures).map_or(0.0, |(low, high)| (high - low).powi(2));
            if variance > 0.0 && variance.is_finite() {
                shares.push((k, variance));
            }
        }
        shares.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let total: f64 = shares.iter().map(|(_, variance)| variance).sum();
        shares
            .into_iter()
            .map(|(k, variance)| (k, variance / total))
            .collect()
    }

    /// The share `p` of the `n` runs that meet the specification, and Wilson's 95% interval for it, with `z` = 1.96:
    ///
    /// `(p + z²/2n ± z √(p (1 − p) / n + z²/4n²)) / (1 + z²/n)`
    pub fn passing(&self) -> (f64, [f64; 2]) {
        let n = self.passed.len() as f64;
        let z2 = 1.96 * 1.96;
        let share = self.passed.iter().filter(|&&passed| passed).count() as f64 / n;
        let half = (z2 * (share * (1.0 - share) / n + z2 / (4.0 * n * n))).sqrt();
        let centre = share + z2 / (2.0 * n);
        let end = |half: f64| ((centre + half) / (1.0 + z2 / n)).clamp(0.0, 1.0);
        (share, [end(-half), end(half)])
    }

    /// The share of the runs in which some stage clips.
    pub fn clipping_share(&self) -> f64 {
        self.clipped as f64 / self.passed.len() as f64
    }

    /// The share of the runs in which some stage oscillates.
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
        for measured in &self.scopes {
            if let Some(corner) = measured.worst.unstable {
                return measured.worst.board(corner);
            }
        }
        let chain = &self.scopes[0];
        let nominal = chain.nominal[metric as usize];
        let [low, high] = chain.worst.extremes[metric as usize];
        let is_low_further = nominal - low.value > high.value - nominal;
        let furthest = if is_low_further { low } else { high };
        chain.worst.board(furthest.corner)
    }

    /// The design's faults, in the order of the stages.
    pub fn warnings(&self) -> Vec<Warning> {
        let design = &self.design;
        let mut warnings = Vec::new();
        let mut rest_v = 0.0;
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
