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

use serde::{Deserialize, Serialize};

use crate::math::mean;

/// Amplitudes under this share of a channel's strongest gesture look alike, however quiet its rest is.
const FLOOR_SHARE: f64 = 0.1;
const SHRINKAGE: f64 = 0.5;
/// Keeps the covariance of a flat signal invertible.
const LEAST_VARIANCE: f64 = 1e-4;
/// The usual spread of a feature, for a calibration that did not measure it.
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
            cholesky: cholesky(&shrunk_covariance(&classes, floors.len())),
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

    /// `L⁻¹ f`: features in which the covariance is the identity, so that plain distances can be compared.
    fn whitened(&self, powers: &[f64]) -> Vec<f64> {
        solve_lower(&self.cholesky, &log_amplitudes(powers, &self.floors))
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

/// Its rows up to the diagonal.
fn shrunk_covariance(classes: &[Hold], size: usize) -> Vec<Vec<f64>> {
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
    let added = SHRINKAGE * mean((0..size).map(|i| covariance(i, i))) + LEAST_VARIANCE;
    let cell = |i: usize, j: usize| {
        (1.0 - SHRINKAGE) * covariance(i, j) + if i == j { added } else { 0.0 }
    };
    (0..size)
        .map(|i| (0..=i).map(|j| cell(i, j)).collect())
        .collect()
}

fn cholesky(lower_half: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for (i, cells) in lower_half.iter().enumerate() {
        let mut row = solve_lower(&factor, cells);
        row.push((cells[i] - dot(&row, &row)).sqrt());
        factor.push(row);
    }
    factor
}

/// Forward substitution.
fn solve_lower(rows: &[Vec<f64>], values: &[f64]) -> Vec<f64> {
    let mut solution = Vec::with_capacity(rows.len() + 1);
    for (row, value) in rows.iter().zip(values) {
        solution.push((value - dot(row, &solution)) / row.last().unwrap_or(&1.0));
    }
    solution
}

#[derive(Clone, Debug)]
struct Class {
    firm: Vec<Vec<f64>>,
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
    statistics: Statistics,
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
        let own_rest: Vec<f64> = rest.iter().copied().take(channels).collect();
        let class = |gesture: &Vec<f64>| {
            let prototype = |effort: f64| {
                let power = |(&held, &rest): (&f64, &f64)| {
                    held.min(rest) + effort.powi(2) * (held - rest).max(0.0)
                };
                statistics.whitened(&gesture.iter().zip(rest).map(power).collect::<Vec<_>>())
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
                .map(|powers| statistics.whitened(powers))
                .collect(),
            rest: own_rest,
            statistics,
        }
    }

    /// `held` is the gesture under way, which may ease off further than one may start.
    pub fn classify(&self, powers: &[f64], held: Option<usize>) -> Verdict {
        let features = self.statistics.whitened(powers);
        let score = |prototypes: &[Vec<f64>]| {
            let squared_distance = |to: &Vec<f64>| {
                features
                    .iter()
                    .zip(to)
                    .map(|(a, b)| (a - b).powi(2))
                    .sum::<f64>()
            };
            greatest(
                prototypes
                    .iter()
                    .map(|prototype| -0.5 * squared_distance(prototype)),
            )
        };
        let mut firm: Vec<f64> = self
            .classes
            .iter()
            .map(|class| score(&class.firm))
            .collect();
        if let Some(held) = held {
            firm[held] = firm[held].max(score(&self.classes[held].gentle[1..]));
        }
        let any: Vec<f64> = self
            .classes
            .iter()
            .zip(&firm)
            .map(|(class, firm)| score(&class.gentle).max(*firm))
            .collect();
        // The gestures rank among themselves at any effort, and the best meets rest with the best firm score.
        let handicap = greatest(any.iter().copied()) - greatest(firm);

        let amplitudes = beyond(powers, &self.rest);
        let effort = |class: &Class| {
            dot(&amplitudes, &class.amplitudes) / dot(&class.amplitudes, &class.amplitudes)
        };
        let efforts: Vec<f64> = self.classes.iter().map(effort).collect();
        let admitted = |(score, &effort): (&f64, &f64)| {
            if effort >= LEAST_EFFORT {
                score - handicap
            } else {
                f64::NEG_INFINITY
            }
        };
        let scores: Vec<f64> = any.iter().zip(&efforts).map(admitted).collect();

        let rest_score = score(&self.rest_prototypes);
        let best = greatest(scores.iter().copied()).max(rest_score);
        let weight = |score: f64| ((score - best) / TEMPERATURE).exp();
        let total = weight(rest_score) + scores.iter().copied().map(weight).sum::<f64>();
        Verdict {
            probabilities: scores.iter().map(|&score| weight(score) / total).collect(),
            efforts,
        }
    }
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
