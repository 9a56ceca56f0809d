//! Holds summed saccades to the screen.
//!
//! Each saccade adds a little error. This keeps the chance of every possible offset along one axis, blurs it with
//! each saccade, and sharpens it with what is known: the gaze is on the screen, or on a key that was chosen.

use crate::math::bell;

/// Offsets are this far apart, in screens, and reach 1.3 screens each way.
const PITCH: f64 = 0.005;
const REACH: usize = 260;
/// Now and then a step is far out: this often, and by this many times its usual error.
const LAPSES: f64 = 0.02;
const LAPSE_SIZE: f64 = 4.0;
/// How likely a place off the screen is, against one on it.
const OFF_SCREEN: f64 = 0.004;
const EDGE: f64 = 0.012;

#[derive(Clone)]
pub(super) struct Anchor {
    /// The offset that the middle chance is for.
    middle: f64,
    chances: Vec<f64>,
    /// The mean offset, and its standard deviation.
    pub offset: f64,
    pub doubt: f64,
}

impl Anchor {
    pub fn new(offset: f64, doubt: f64) -> Self {
        let mut anchor = Self { middle: offset, chances: vec![1.0; 2 * REACH + 1], offset, doubt };
        anchor.weigh(|other| bell((other - offset) / doubt));
        anchor
    }

    /// The sum has moved by a step with this usual error.
    pub fn blur(&mut self, error: f64) {
        let width = (error / PITCH).clamp(0.3, 40.0);
        let weight = |k: f64| (1.0 - LAPSES) * bell(k / width) + LAPSES / LAPSE_SIZE * bell(k / width / LAPSE_SIZE);
        let kernel: Vec<f64> = (0..=(3.0 * LAPSE_SIZE * width) as usize).map(|k| weight(k as f64)).collect();
        let old = self.chances.clone();
        for (k, chance) in self.chances.iter_mut().enumerate() {
            let above: f64 = old[k..].iter().zip(&kernel).map(|(chance, weight)| chance * weight).sum();
            let below: f64 = old[..k].iter().rev().zip(&kernel[1..]).map(|(chance, weight)| chance * weight).sum();
            *chance = above + below + 1e-6;
        }
    }

    /// The eye rests at this sum, so probably on the screen.
    pub fn on_screen(&mut self, sum: f64) {
        let inside = |margin: f64| 1.0 / (1.0 + (-margin / EDGE).exp());
        self.weigh(|offset| OFF_SCREEN + inside(sum + offset) * inside(1.0 - sum - offset));
    }

    /// Multiplies each offset's chance by how well it fits some evidence.
    pub fn weigh(&mut self, fit: impl Fn(f64) -> f64) {
        let middle = self.middle;
        let offset = |k: usize| middle + (k as f64 - REACH as f64) * PITCH;
        self.chances.iter_mut().enumerate().for_each(|(k, chance)| *chance = *chance * fit(offset(k)) + 1e-30);
        let total: f64 = self.chances.iter().sum();
        self.chances.iter_mut().for_each(|chance| *chance /= total);
        let mean = |of: &dyn Fn(f64) -> f64| {
            self.chances.iter().enumerate().map(|(k, chance)| chance * of(offset(k))).sum::<f64>()
        };
        let centre = mean(&|offset| offset);
        (self.offset, self.doubt) = (centre, mean(&|offset| (offset - centre).powi(2)).sqrt());

        let shift = ((self.offset - self.middle) / PITCH).round();
        let old = self.chances.clone();
        let moved = |k: usize| k.checked_add_signed(shift as isize).and_then(|k| old.get(k)).copied().unwrap_or(0.0);
        self.chances.iter_mut().enumerate().for_each(|(k, chance)| *chance = moved(k));
        self.middle += shift * PITCH;
    }
}
