//! Undoes a known coupling on a detector's samples, and starts again after a gap.

use super::coupling::{Coupling, Integrator, Inverse};
use super::{EogSample, Pair};

#[derive(Clone)]
pub(super) struct Restorer {
    inverse: Inverse,
    /// `None` before the first sample, and in a gap.
    integrator: Option<Integrator>,
}

impl Restorer {
    pub fn new(coupling: Coupling) -> Self {
        Self {
            inverse: coupling.inverse(),
            integrator: None,
        }
    }

    /// The level before the amplifier.
    pub fn restore(&mut self, sample: &EogSample) -> Pair {
        if sample.level[0].is_nan() {
            self.integrator = None;
            return sample.level;
        }
        self.integrator
            .take_if(|integrator| !integrator.has_step(sample.step_s));
        let integrator = self
            .integrator
            .get_or_insert_with(|| Integrator::new(sample.step_s));
        self.inverse.restore(&integrator.step(sample.level))
    }
}
