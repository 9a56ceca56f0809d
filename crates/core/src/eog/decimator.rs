//! Counts samples for work that need not be done on each.

/// Lets one sample in `every` through: the last of each run.
#[derive(Clone)]
pub(super) struct Decimator {
    pub every: usize,
    count: usize,
}

impl Decimator {
    pub fn new(every: usize) -> Self {
        Self { every, count: 0 }
    }

    /// Down to the lowest rate from `wanted_hz` up, or just under it, that divides `rate_hz`.
    pub fn down_to(wanted_hz: f64, rate_hz: f64) -> Self {
        Self::new(((rate_hz / wanted_hz + 0.01) as usize).max(1))
    }

    /// Call it once for each sample.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.count += 1;
        if self.count < self.every {
            return false;
        }
        self.count = 0;
        true
    }
}
