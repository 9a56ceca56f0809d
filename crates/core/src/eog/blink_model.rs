//! How much a hill is like a blink: a perceptron with one hidden layer, `b + Σ vᵢ tanh(bᵢ + wᵢ·x)`.
//!
//! `scripts/fit_blinks.py` fits its weights, and says to what.

use super::blink_weights::{OUTPUT_BIAS, UNITS};
use super::hills::SHAPE_FEATURES;

/// The shape's features, then whether the usual height is known, and the log of the hill's height over it.
const FEATURES: usize = SHAPE_FEATURES + 2;
/// That log is held between these.
const LEAST_LOG_SHARE: f64 = -2.0;
const MOST_LOG_SHARE: f64 = 0.3;

pub(super) struct Unit {
    pub output_weight: f64,
    pub bias: f64,
    pub weights: [f64; FEATURES],
}

/// The log of the odds that a hill is a blink. `share` is its height over that of the person's usual blink.
pub(super) fn log_odds(shape: &[f64; SHAPE_FEATURES], share: Option<f64>) -> f64 {
    let size = share.map_or([0.0, 0.0], |share| {
        [1.0, share.ln().clamp(LEAST_LOG_SHARE, MOST_LOG_SHARE)]
    });
    let output = |unit: &Unit| {
        let features = shape.iter().chain(&size);
        let input: f64 = unit
            .weights
            .iter()
            .zip(features)
            .map(|(weight, feature)| weight * feature)
            .sum();
        unit.output_weight * (unit.bias + input).tanh()
    };
    OUTPUT_BIAS + UNITS.iter().map(output).sum::<f64>()
}
