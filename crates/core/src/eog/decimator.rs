//! Counts samples for work that need not be done on each.

/// Lets one sample in `every` through: the last of each run.
#[derive(Clone)]
pub(super) struct Decimator {
    /// The length of a run.
    pub every: usize,
    /// How many samples are left of this run.
    left: usize,
}

impl Decimator {
    /// `every` must be at least one.
    pub fn new(every: usize) -> Self {
        Self { every, left: every }
    }

    /// Down to the lowest rate from `wanted_hz` up, or just under it, that divides `rate_hz`.
    pub fn down_to(wanted_hz: f64, rate_hz: f64) -> Self {
        Self::new(((rate_hz / wanted_hz + 0.01) as usize).max(1))
    }

    /// Call it once for each sample.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.left -= 1;
        if self.left > 0 {
            return false;
        }
        self.left = self.every;
        true
    }
}
