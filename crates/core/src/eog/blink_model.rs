//! How much a hill is like a blink: a multilayer perceptron with one hidden layer.
//!
//! ```text
//! log-odds = b + Σᵢ vᵢ tanh(bᵢ + wᵢ·x)
//! ```
//!
//! `scripts/fit_blinks.py` fits its weights, and says to what.

use super::blink_unit::Unit;
use super::blink_weights::{OUTPUT_BIAS, UNITS};
use super::hills::SHAPE_FEATURES;

/// The least that this log is allowed. Chosen, and the same as in the fit.
const LEAST_LOG_SHARE: f64 = -2.0;
/// The most that it is allowed. Chosen, and the same as in the fit.
const MOST_LOG_SHARE: f64 = 0.3;

/// What a hill's shape brings to each hidden unit.
pub(super) struct Shape([f64; UNITS.len()]);

impl Shape {
    /// Takes what [`super::hills::Hill::features`] gives.
    pub fn new(features: &[f64; SHAPE_FEATURES]) -> Self {
        Self(
            UNITS
                .each_ref()
                .map(|unit| unit.bias + weighted_sum(&unit.weights, features)),
        )
    }

    /// The log of the odds that the hill is a blink. `share` is its height over that of the
    /// person's usual blink.
    pub fn log_odds(&self, share: Option<f64>) -> f64 {
        let size = share.map_or([0.0, 0.0], |share| {
            [1.0, share.ln().clamp(LEAST_LOG_SHARE, MOST_LOG_SHARE)]
        });
        let output = |(unit, input): (&Unit, &f64)| {
            unit.output_weight * tanh(input + weighted_sum(&unit.weights[SHAPE_FEATURES..], &size))
        };
        OUTPUT_BIAS + UNITS.iter().zip(&self.0).map(output).sum::<f64>()
    }
}

fn weighted_sum(weights: &[f64], features: &[f64]) -> f64 {
    weights
        .iter()
        .zip(features)
        .map(|(weight, feature)| weight * feature)
        .sum()
}

/// Several times as fast as the library's, whose care for digits near 0 is lost in a sum.
fn tanh(x: f64) -> f64 {
    1.0 - 2.0 / ((2.0 * x).exp() + 1.0)
}
