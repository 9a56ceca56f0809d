//! Two raw EOG channels, cleaned and thinned to a rate at which the eye's logic is cheap.

use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};

const WORKING_RATE_HZ: f64 = 100.0;
const LOW_PASS_HZ: f64 = 20.0;
/// A notch lower than this would ring after every saccade.
const LOWEST_NOTCH_HZ: f64 = 22.0;

pub(super) struct Smoother {
    channels: [(Despiker, Filter); 2],
    keep_every: usize,
    count: usize,
    /// The time between the samples that come out.
    pub step_s: f64,
}

impl Smoother {
    pub fn new(rate_hz: f64) -> Self {
        let low_pass = Stage::iir(Band::LowPass { hz: LOW_PASS_HZ.min(0.2 * rate_hz) }, Family::Bessel, 4);
        let stages: Vec<Stage> = hum_notches(rate_hz, 1, LOWEST_NOTCH_HZ).chain([low_pass]).collect();
        let channel = (Despiker::default(), Filter::new(Design::of_possible(&stages, rate_hz)));
        let keep_every = ((rate_hz / WORKING_RATE_HZ) as usize).max(1);
        Self { channels: [channel.clone(), channel], keep_every, count: 0, step_s: keep_every as f64 / rate_hz }
    }

    pub fn step(&mut self, mut eog: [f64; 2]) -> Option<[f64; 2]> {
        for ((despiker, filter), x) in self.channels.iter_mut().zip(&mut eog) {
            *x = filter.step(despiker.step(*x));
        }
        self.count = (self.count + 1) % self.keep_every;
        (self.count == 0).then_some(eog)
    }
}
