//! How much a hill's shape is like a blink's: a perceptron with one hidden layer.
//!
//! `scripts/fit_blinks.py` fits its weights, and says to what.

use super::blink_weights::{HIDDEN_BIASES, HIDDEN_WEIGHTS, OUTPUT_BIAS, OUTPUT_WEIGHTS};
use super::hills::FEATURES;

/// The log of the odds that the hill is a blink.
pub(super) fn log_odds(features: &[f64; FEATURES]) -> f64 {
    let mut sum = OUTPUT_BIAS;
    for (unit, weights) in HIDDEN_WEIGHTS.iter().enumerate() {
        let input: f64 = weights.iter().zip(features).map(|(weight, feature)| weight * feature).sum();
        sum += OUTPUT_WEIGHTS[unit] * (input + HIDDEN_BIASES[unit]).tanh();
    }
    sum
}
