//! Says which gesture a moment's powers are, or that they are rest: linear discriminant analysis with several
//! prototypes to a class.
//!
//! A feature is a log amplitude, `f = ½ ln(power + floor)`. A class scores `−½ (f − p)ᵀ Σ⁻¹ (f − p)` at its nearest
//! prototype `p`, where `Σ` is the classes' mean covariance, shrunk towards a multiple of the identity because a few
//! seconds cannot settle it. Rest has a prototype for each time that it was asked for, since a hand never rests the
//! same way twice. A gesture is held once, so its other prototypes are worked out: at effort `e` its power is
//! `rest + e² (gesture − rest)`.
//!
//! The constants were chosen on ten people's armband recordings. `docs/figures.md` has the scores of others.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

use crate::math::mean;

/// Amplitudes under this share of a channel's strongest gesture look alike, however quiet its rest is.
const FLOOR_SHARE: f64 = 0.1;
/// `λ` in `Σ = (1 − λ) S + λ mean(diag S) I`, where `S` is the measured covariance.
const SHRINKAGE: f64 = 0.5;
/// Keeps the covariance of a flat signal invertible.
const LEAST_VARIANCE: f64 = 1e-4;
/// The usual spread of a feature, for a calibration that did not measure it. Assumed.
const ASSUMED_DEVIATION: f64 = 0.15;
/// In calibrated efforts: the prototypes that compete with rest.
const EFFORTS: [f64; 4] = [0.7, 1.0, 1.4, 2.0];
/// These help to tell one gesture from another, and the second keeps one going. If they could start one, they would
/// let a resting hand's tone through.
const GENTLE_EFFORTS: [f64; 2] = [0.35, 0.5];
/// Nothing weaker is a gesture.
const LEAST_EFFORT: f64 = 0.2;
/// Divides the scores, since a hand varies more in use than within one hold.
const TEMPERATURE: f64 = 2.0;

/// What a calibration measured. Each list of powers has one for each feature.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Statistics {
    floors: Vec<f64>,
    /// The usual powers of each rest, and of each gesture.
    rests: Vec<Vec<f64>>,
    gestures: Vec<Vec<f64>>,
    /// The rows of `L`, up to the diagonal, where `L Lᵀ = Σ`.
    cholesky: Vec<Vec<f64>>,
}

/// The powers at each moment of a hold.
pub(super) type Hold = Vec<Vec<f64>>;

impl Statistics {
    /// `strongest` is each feature's usual power in the gesture that raises it most. No hold may be empty.
    pub fn measure(rests: &[Hold], gestures: &[Hold], strongest: &[f64]) -> Self {
        let floors = floors(strongest);
        let logs = |hold: &Hold| -> Hold {
            hold.iter()
                .map(|powers| log_amplitudes(powers, &floors))
                .collect()
        };
        let usual_powers = |hold: &Hold| -> Vec<f64> {
            centre(&logs(hold))
                .iter()
                .zip(&floors)
                .map(|(log, floor)| ((2.0 * log).exp() - floor).max(0.0))
                .collect()
        };
        let classes: Vec<Hold> = [&rests.concat()]
            .into_iter()
            .chain(gestures)
            .map(logs)
            .collect();
        Self {
            rests: rests.iter().map(usual_powers).collect(),
            gestures: gestures.iter().map(usual_powers).collect(),
            cholesky: cholesky(shrunk_covariance(&classes, floors.len())),
            floors,
        }
    }

    /// From usual powers alone, which is all that the first format stored.
    pub fn assume(rest: Vec<f64>, gestures: Vec<Vec<f64>>) -> Self {
        let diagonal_row = |i: usize| [vec![0.0; i], vec![ASSUMED_DEVIATION]].concat();
        Self {
            floors: floors(&strongest(&gestures)),
            cholesky: (0..rest.len()).map(diagonal_row).collect(),
            rests: vec![rest],
            gestures,
        }
    }
}

/// Turns powers into `L⁻¹ f`: features whose covariance is the identity, so plain distances can be compared.
#[derive(Clone, Debug)]
struct Whitener {
    floors: Vec<f64>,
    lower: DMatrix<f64>,
}

impl Whitener {
    /// Stored rows may have been edited, so a missing cell counts as the identity's.
    fn new(statistics: &Statistics) -> Self {
        let rows = &statistics.cholesky;
        let cell = |i: usize, j: usize| rows[i].get(j).copied().unwrap_or(f64::from(i == j));
        Self {
            floors: statistics.floors.clone(),
            lower: DMatrix::from_fn(rows.len(), rows.len(), cell),
        }
    }

    fn whiten(&self, powers: &[f64]) -> Vec<f64> {
        let logs = log_amplitudes(powers, &self.floors);
        let size = logs.len().min(self.lower.nrows());
        let mut features = DVector::from_column_slice(&logs[..size]);
        let lower = self.lower.view((0, 0), (size, size));
        lower.solve_lower_triangular_unchecked_mut(&mut features);
        features.data.into()
    }
}

/// Each feature's greatest power among some gestures.
pub(super) fn strongest(gestures: &[Vec<f64>]) -> Vec<f64> {
    let greater = |a: Vec<f64>, b: Vec<f64>| a.iter().zip(b).map(|(a, b)| a.max(b)).collect();
    gestures.iter().cloned().reduce(greater).unwrap_or_default()
}

pub(super) fn floors(strongest: &[f64]) -> Vec<f64> {
    strongest
        .iter()
        .map(|power| FLOOR_SHARE.powi(2) * power + 1e-30)
        .collect()
}

fn log_amplitudes(powers: &[f64], floors: &[f64]) -> Vec<f64> {
    powers
        .iter()
        .zip(floors)
        .map(|(power, floor)| 0.5 * (power + floor).ln())
        .collect()
}

fn centre(rows: &[Vec<f64>]) -> Vec<f64> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|k| mean(rows.iter().map(|row| row[k])))
        .collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `Σ`: the mean of the classes' covariances, shrunk.
fn shrunk_covariance(classes: &[Hold], size: usize) -> DMatrix<f64> {
    let centres: Vec<Vec<f64>> = classes.iter().map(|rows| centre(rows)).collect();
    let covariance = |i: usize, j: usize| {
        let within = |(rows, centre): (&Hold, &Vec<f64>)| {
            mean(
                rows.iter()
                    .map(|row| (row[i] - centre[i]) * (row[j] - centre[j])),
            )
        };
        mean(classes.iter().zip(&centres).map(within))
    };
    let measured = DMatrix::from_fn(size, size, covariance);
    let added = SHRINKAGE * mean(measured.diagonal().iter().copied()) + LEAST_VARIANCE;
    (1.0 - SHRINKAGE) * measured + DMatrix::from_diagonal_element(size, size, added)
}

/// The rows of `L` as they are stored. Shrinkage makes `Σ` positive definite unless it holds NaN, and then so does `L`.
fn cholesky(covariance: DMatrix<f64>) -> Vec<Vec<f64>> {
    let size = covariance.nrows();
    let lower = match covariance.cholesky() {
        Some(factor) => factor.unpack(),
        None => DMatrix::repeat(size, size, f64::NAN),
    };
    let row = |i: usize| (0..=i).map(|j| lower[(i, j)]).collect();
    (0..size).map(row).collect()
}

/// One gesture.
#[derive(Clone, Debug)]
struct Class {
    /// Whitened prototypes at `EFFORTS`.
    firm: Vec<Vec<f64>>,
    /// The same at `GENTLE_EFFORTS`.
    gentle: Vec<Vec<f64>>,
    /// Each channel's RMS beyond rest, as calibrated.
    amplitudes: Vec<f64>,
}

/// What one moment looks like. Each list has an entry for each gesture, in the calibration's order.
#[derive(Clone, Debug)]
pub(super) struct Verdict {
    /// What is left of 1 is the probability of rest.
    pub probabilities: Vec<f64>,
    /// 1 is as calibrated.
    pub efforts: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Classifier {
    whitener: Whitener,
    /// Each channel's usual power at rest.
    rest: Vec<f64>,
    rest_prototypes: Vec<Vec<f64>>,
    classes: Vec<Class>,
}

/// Each channel's RMS beyond rest.
pub(super) fn beyond(powers: &[f64], rest: &[f64]) -> Vec<f64> {
    powers
        .iter()
        .zip(rest)
        .map(|(power, rest)| (power - rest).max(0.0).sqrt())
        .collect()
}

impl Classifier {
    /// `rest` has the usual power of every feature. The first `channels` features are the channels' own powers.
    pub fn new(statistics: Statistics, rest: &[f64], channels: usize) -> Self {
        let whitener = Whitener::new(&statistics);
        let own_rest: Vec<f64> = rest.iter().copied().take(channels).collect();
        let class = |gesture: &Vec<f64>| {
            let prototype = |effort: f64| {
                let power = |(&held, &rest): (&f64, &f64)| {
                    held.min(rest) + effort.powi(2) * (held - rest).max(0.0)
                };
                whitener.whiten(&gesture.iter().zip(rest).map(power).collect::<Vec<_>>())
            };
            Class {
                firm: EFFORTS.map(prototype).into(),
                gentle: GENTLE_EFFORTS.map(prototype).into(),
                amplitudes: beyond(gesture, &own_rest),
            }
        };
        Self {
            classes: statistics.gestures.iter().map(class).collect(),
            rest_prototypes: statistics
                .rests
                .iter()
                .map(|powers| whitener.whiten(powers))
                .collect(),
            rest: own_rest,
            whitener,
        }
    }

    /// `held` is the gesture under way, which may ease off further than one may start.
    pub fn classify(&self, powers: &[f64], held: Option<usize>) -> Verdict {
        let features = self.whitener.whiten(powers);
        let efforts = self.efforts(powers);
        let mut scores = self.gesture_scores(&features, held);
        for (score, &effort) in scores.iter_mut().zip(&efforts) {
            let is_admitted = effort >= LEAST_EFFORT;
            if !is_admitted {
                *score = f64::NEG_INFINITY;
            }
        }

        // A softmax over rest and the gestures.
        let rest_score = score(&features, &self.rest_prototypes);
        let best = greatest(scores.iter().copied()).max(rest_score);
        let weight = |score: f64| ((score - best) / TEMPERATURE).exp();
        let total = weight(rest_score) + scores.iter().copied().map(weight).sum::<f64>();
        Verdict {
            probabilities: scores.iter().map(|&score| weight(score) / total).collect(),
            efforts,
        }
    }

    /// Each gesture's effort: the projection of the amplitudes beyond rest on its calibrated ones.
    fn efforts(&self, powers: &[f64]) -> Vec<f64> {
        let amplitudes = beyond(powers, &self.rest);
        let effort = |class: &Class| {
            dot(&amplitudes, &class.amplitudes) / dot(&class.amplitudes, &class.amplitudes)
        };
        self.classes.iter().map(effort).collect()
    }

    /// The gestures rank among themselves at any effort, and the best meets rest with the best firm score.
    fn gesture_scores(&self, features: &[f64], held: Option<usize>) -> Vec<f64> {
        let firm_score = |class: &Class| score(features, &class.firm);
        let mut firm: Vec<f64> = self.classes.iter().map(firm_score).collect();
        if let Some(held) = held {
            firm[held] = firm[held].max(score(features, &self.classes[held].gentle[1..]));
        }
        let any_score = |(class, firm): (&Class, &f64)| score(features, &class.gentle).max(*firm);
        let any: Vec<f64> = self.classes.iter().zip(&firm).map(any_score).collect();
        let handicap = greatest(any.iter().copied()) - greatest(firm);
        any.iter().map(|score| score - handicap).collect()
    }
}

/// `−½ |f − p|²` at the nearest prototype.
fn score(features: &[f64], prototypes: &[Vec<f64>]) -> f64 {
    let at = |prototype: &Vec<f64>| {
        let squares = features.iter().zip(prototype).map(|(f, p)| (f - p).powi(2));
        -0.5 * squares.sum::<f64>()
    };
    greatest(prototypes.iter().map(at))
}

fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// The gesture that is likelier than every other, and than rest.
pub(super) fn likeliest(probabilities: &[f64]) -> Option<usize> {
    let rest = 1.0 - probabilities.iter().sum::<f64>();
    let candidates = (0..probabilities.len()).filter(|&k| probabilities[k] > rest);
    candidates.max_by(|&a, &b| probabilities[a].total_cmp(&probabilities[b]))
}
