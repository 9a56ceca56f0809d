//! Holds summed saccades to the screen.
//!
//! Each saccade adds a little error. This is the standard histogram filter, or discrete Bayes
//! filter, along one axis. It keeps the probability of every offset `o` between the sum and the
//! screen:
//!
//! ```text
//! predict   p ← p ∗ ((1 − LAPSES)·N(0, e²) + LAPSES·N(0, (LAPSE_SIZE·e)²))
//! update    p(o) ← p(o)·likelihood(o) / Σ
//! ```
//!
//! `e` is a saccade's usual error. A likelihood is what is known, such as that the gaze is on the
//! screen.

use crate::math::bell;

/// Offsets are this far apart, in screens. Chosen as finer than any calibration's error.
const PITCH: f64 = 0.005;
/// How many there are each way. Chosen to reach 1.3 screens.
const REACH: usize = 260;
/// The share of steps that are far out. Tuned.
const LAPSES: f64 = 0.05;
/// Their error, against the usual one. Tuned.
const LAPSE_SIZE: f64 = 4.0;
/// No offset is ever ruled out. Chosen.
const LEAST_PROBABILITY: f64 = 1e-6;
/// How likely a place off the screen is, against one on it. Tuned.
const OFF_SCREEN: f64 = 0.0005;
/// How sharp the screen's edge is, in screens. Tuned.
const EDGE: f64 = 0.012;

/// The distribution of the offset along one axis, in screens.
#[derive(Clone)]
pub(super) struct OffsetPosterior {
    /// The offset that the middle probability is for.
    middle: f64,
    probabilities: Vec<f64>,
    /// Its mean as of the last update.
    pub mean: f64,
    /// Its standard deviation as of the last update.
    pub deviation: f64,
}

impl OffsetPosterior {
    /// A Gaussian prior.
    pub fn new(mean: f64, deviation: f64) -> Self {
        let mut posterior = Self {
            middle: mean,
            probabilities: vec![1.0; 2 * REACH + 1],
            mean,
            deviation,
        };
        posterior.update(|offset| bell((offset - mean) / deviation));
        posterior
    }

    /// The sum has moved by a step with this usual error.
    pub fn predict(&mut self, error: f64) {
        let width = (error / PITCH).clamp(0.3, 40.0);
        let weight = |k: f64| {
            (1.0 - LAPSES) * bell(k / width) + LAPSES / LAPSE_SIZE * bell(k / width / LAPSE_SIZE)
        };
        let kernel: Vec<f64> = (0..=(3.0 * LAPSE_SIZE * width) as usize)
            .map(|k| weight(k as f64))
            .collect();
        let old = self.probabilities.clone();
        for (k, probability) in self.probabilities.iter_mut().enumerate() {
            let above: f64 = old[k..]
                .iter()
                .zip(&kernel)
                .map(|(probability, weight)| probability * weight)
                .sum();
            let below: f64 = old[..k]
                .iter()
                .rev()
                .zip(&kernel[1..])
                .map(|(probability, weight)| probability * weight)
                .sum();
            *probability = above + below + LEAST_PROBABILITY;
        }
    }

    /// The eye rests at this place but for the offset, so probably on the screen.
    pub fn on_screen(&mut self, place: f64) {
        let inside = |margin: f64| 1.0 / (1.0 + (-margin / EDGE).exp());
        self.update(|offset| OFF_SCREEN + inside(place + offset) * inside(1.0 - place - offset));
    }

    /// Multiplies each offset's probability by its likelihood, and normalises.
    pub fn update(&mut self, likelihood: impl Fn(f64) -> f64) {
        for k in 0..self.probabilities.len() {
            self.probabilities[k] =
                self.probabilities[k] * likelihood(self.offset(k)) + f64::MIN_POSITIVE;
        }
        let total: f64 = self.probabilities.iter().sum();
        for probability in &mut self.probabilities {
            *probability /= total;
        }
        self.mean = self.expected(|offset| offset);
        self.deviation = self.expected(|offset| (offset - self.mean).powi(2)).sqrt();
        self.centre_on_mean();
    }

    fn offset(&self, k: usize) -> f64 {
        self.middle + (k as f64 - REACH as f64) * PITCH
    }

    fn expected(&self, value: impl Fn(f64) -> f64) -> f64 {
        self.probabilities
            .iter()
            .enumerate()
            .map(|(k, probability)| probability * value(self.offset(k)))
            .sum()
    }

    fn centre_on_mean(&mut self) {
        let shift = ((self.mean - self.middle) / PITCH).round();
        let moved = |k: usize| {
            k.checked_add_signed(shift as isize)
                .and_then(|k| self.probabilities.get(k))
                .copied()
        };
        self.probabilities = (0..self.probabilities.len())
            .map(|k| moved(k).unwrap_or(0.0))
            .collect();
        self.middle += shift * PITCH;
    }
}
