//! Holds summed saccades to the screen.
//!
//! Each saccade adds a little error. This is a histogram filter along one axis: it keeps the chance of every possible
//! offset, blurs it with each saccade, and sharpens it with what is known, such as that the gaze is on the screen.

use crate::math::bell;

/// Offsets are this far apart, in screens, and reach 1.3 screens each way.
const PITCH: f64 = 0.005;
const REACH: usize = 260;
/// Now and then a step is far out: this often, and by this many times its usual error.
const LAPSES: f64 = 0.05;
const LAPSE_SIZE: f64 = 4.0;
/// No offset is ever ruled out.
const LEAST_CHANCE: f64 = 1e-6;
/// How likely a place off the screen is, against one on it.
const OFF_SCREEN: f64 = 0.0005;
/// How sharp the screen's edge is, in screens.
const EDGE: f64 = 0.012;

#[derive(Clone)]
pub(super) struct OffsetPosterior {
    /// The offset that the middle chance is for.
    middle: f64,
    chances: Vec<f64>,
    pub mean: f64,
    pub deviation: f64,
}

impl OffsetPosterior {
    pub fn new(mean: f64, deviation: f64) -> Self {
        let mut posterior = Self {
            middle: mean,
            chances: vec![1.0; 2 * REACH + 1],
            mean,
            deviation,
        };
        posterior.weigh(|offset| bell((offset - mean) / deviation));
        posterior
    }

    /// The sum has moved by a step with this usual error.
    pub fn blur(&mut self, error: f64) {
        let width = (error / PITCH).clamp(0.3, 40.0);
        let weight = |k: f64| {
            (1.0 - LAPSES) * bell(k / width) + LAPSES / LAPSE_SIZE * bell(k / width / LAPSE_SIZE)
        };
        let kernel: Vec<f64> = (0..=(3.0 * LAPSE_SIZE * width) as usize)
            .map(|k| weight(k as f64))
            .collect();
        let old = self.chances.clone();
        for (k, chance) in self.chances.iter_mut().enumerate() {
            let above: f64 = old[k..]
                .iter()
                .zip(&kernel)
                .map(|(chance, weight)| chance * weight)
                .sum();
            let below: f64 = old[..k]
                .iter()
                .rev()
                .zip(&kernel[1..])
                .map(|(chance, weight)| chance * weight)
                .sum();
            *chance = above + below + LEAST_CHANCE;
        }
    }

    /// The eye rests at this place but for the offset, so probably on the screen.
    pub fn on_screen(&mut self, place: f64) {
        let inside = |margin: f64| 1.0 / (1.0 + (-margin / EDGE).exp());
        self.weigh(|offset| OFF_SCREEN + inside(place + offset) * inside(1.0 - place - offset));
    }

    /// Multiplies each offset's chance by how well it fits some evidence.
    pub fn weigh(&mut self, fit: impl Fn(f64) -> f64) {
        for k in 0..self.chances.len() {
            self.chances[k] = self.chances[k] * fit(self.offset(k)) + f64::MIN_POSITIVE;
        }
        let total: f64 = self.chances.iter().sum();
        self.chances.iter_mut().for_each(|chance| *chance /= total);
        self.mean = self.expected(|offset| offset);
        self.deviation = self.expected(|offset| (offset - self.mean).powi(2)).sqrt();
        self.centre_on_mean();
    }

    fn offset(&self, k: usize) -> f64 {
        self.middle + (k as f64 - REACH as f64) * PITCH
    }

    fn expected(&self, value: impl Fn(f64) -> f64) -> f64 {
        self.chances
            .iter()
            .enumerate()
            .map(|(k, chance)| chance * value(self.offset(k)))
            .sum()
    }

    fn centre_on_mean(&mut self) {
        let shift = ((self.mean - self.middle) / PITCH).round();
        let moved = |k: usize| {
            k.checked_add_signed(shift as isize)
                .and_then(|k| self.chances.get(k))
                .copied()
        };
        self.chances = (0..self.chances.len())
            .map(|k| moved(k).unwrap_or(0.0))
            .collect();
        self.middle += shift * PITCH;
    }
}
