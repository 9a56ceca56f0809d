//! Seeded chance.

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

pub(super) struct Dice(Pcg32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    pub fn within(&mut self, range: Range<f64>) -> f64 {
        self.0.random_range(range)
    }

    /// Whether something that happens `per_second` times on average happens in this sample.
    pub fn happens(&mut self, per_second: f64) -> bool {
        self.0.random::<f64>() < per_second * super::STEP_S
    }
}
