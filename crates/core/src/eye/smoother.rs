//! Two raw EOG channels, cleaned and thinned to a rate at which the eye's logic is cheap.

use super::Pair;
use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};

const WORKING_RATE_HZ: f64 = 100.0;
const LOW_PASS_HZ: f64 = 20.0;
/// A notch lower than this would ring after every saccade.
const LOWEST_NOTCH_HZ: f64 = 22.0;
/// A gap this short is bridged with the last value.
const BRIDGED_S: f64 = 0.25;

#[derive(Clone)]
pub(super) struct Smoother {
    channels: [(Despiker, Filter); 2],
    keep_every: usize,
    count: usize,
    last_raw: Pair,
    last: Pair,
    missing_s: f64,
    /// The smallest change seen between two samples, which is the converter's step.
    pub resolution: Pair,
    /// The time between the samples that come out.
    pub step_s: f64,
    pub delay_s: f64,
}

impl Smoother {
    pub fn new(rate_hz: f64) -> Self {
        let low_pass = Stage::iir(Band::LowPass { hz: LOW_PASS_HZ.min(0.2 * rate_hz) }, Family::Bessel, 4);
        let stages: Vec<Stage> = hum_notches(rate_hz, 1, LOWEST_NOTCH_HZ).chain([low_pass]).collect();
        let design = Design::of_possible(&stages, rate_hz);
        let (delay_s, keep_every) = (design.delay().seconds, ((rate_hz / WORKING_RATE_HZ + 0.01) as usize).max(1));
        let channel = (Despiker::default(), Filter::new(design));
        Self {
            channels: [channel.clone(), channel],
            keep_every,
            count: 0,
            last_raw: [f64::NAN; 2],
            last: [f64::NAN; 2],
            missing_s: 0.0,
            resolution: [f64::INFINITY; 2],
            step_s: keep_every as f64 / rate_hz,
            delay_s: delay_s + 1.0 / rate_hz,
        }
    }

    /// Every few samples, the level of both channels; NaN in a long gap.
    pub fn step(&mut self, mut eog: Pair) -> Option<Pair> {
        for (k, (despiker, filter)) in self.channels.iter_mut().enumerate() {
            let change = (eog[k] - std::mem::replace(&mut self.last_raw[k], eog[k])).abs();
            if change > 0.0 && change < self.resolution[k] {
                self.resolution[k] = change;
            }
            // No amplifier gives such values, and their squares would overflow.
            eog[k] = filter.step(despiker.step(if eog[k].abs() < 1e100 { eog[k] } else { f64::NAN }));
        }
        self.count += 1;
        if self.count < self.keep_every {
            return None;
        }
        self.count = 0;
        if eog.iter().all(|x| x.is_finite()) {
            (self.last, self.missing_s) = (eog, 0.0);
        } else {
            self.missing_s += self.step_s;
        }
        Some(if self.missing_s < BRIDGED_S { self.last } else { [f64::NAN; 2] })
    }
}
