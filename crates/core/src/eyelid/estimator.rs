//! The estimator's chain: clean, rectify and average, low-pass, move the lid, scale.

use super::mechanics::Mechanics;
use super::scale::Scale;
use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};
use crate::math::samples_in;

/// Below this there is no EMG left in the signal.
pub const LOWEST_RATE_HZ: f64 = 50.0;
/// Removes the DC level, drift, and the slow wave that a blink puts on the same electrodes.
const HIGH_PASS_HZ: f64 = 30.0;
const AVERAGE_S: f64 = 0.01;
/// 10 Hz at 60 dB an octave, as published.
const DRIVE: Stage = Stage::iir(Band::LowPass { hz: 10.0 }, Family::Butterworth, 10);
/// After a gap the filters ring, so the envelope is held for twice the gap, up to this long.
const RECOVERY_S: f64 = 0.5;
/// The share of the hum below which the notches cannot be trusted.
const HUM_LEAK: f64 = 0.05;

/// One sample at each stage. All but `closure` are in the input's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stages {
    pub cleaned: f64,
    pub envelope: f64,
    pub drive: f64,
    /// 0 is open and 1 is shut.
    pub closure: f64,
}

impl Stages {
    pub const MISSING: Self = Self { cleaned: f64::NAN, envelope: f64::NAN, drive: f64::NAN, closure: f64::NAN };
}

#[derive(Clone, Debug)]
pub struct Estimator {
    rate_hz: f64,
    despiker: Despiker,
    high_pass: Filter,
    notches: Filter,
    rectified: Vec<f64>,
    next: usize,
    sum: f64,
    drive: Filter,
    mechanics: Mechanics,
    scale: Scale,
    hum: f64,
    recovering: usize,
}

impl Estimator {
    /// `None` if the rate is below [`LOWEST_RATE_HZ`].
    pub fn new(rate_hz: f64) -> Option<Self> {
        let filter = |stages: &[Stage]| Filter::new(Design::of_possible(stages, rate_hz));
        let high_pass = Stage::iir(Band::HighPass { hz: HIGH_PASS_HZ.min(0.25 * rate_hz) }, Family::Butterworth, 4);
        // At a low rate, the aliases of many harmonics would leave little of the EMG.
        let harmonics = (rate_hz / 100.0).clamp(1.0, 7.0) as u32;
        (rate_hz >= LOWEST_RATE_HZ).then(|| Self {
            rate_hz,
            despiker: Despiker::default(),
            high_pass: filter(&[high_pass]),
            notches: filter(
                &hum_notches(rate_hz, harmonics.max(3 * u32::from(rate_hz > 200.0)), 10.0).collect::<Vec<_>>(),
            ),
            rectified: vec![0.0; samples_in(AVERAGE_S, rate_hz)],
            next: 0,
            sum: 0.0,
            drive: filter(&[DRIVE]),
            mechanics: Mechanics::new(rate_hz),
            scale: Scale::new(rate_hz),
            hum: 0.0,
            recovering: 0,
        })
    }

    pub fn step(&mut self, emg: f64) -> Stages {
        let emg = self.despiker.step(emg);
        let notched = self.notches.step(emg);
        let cleaned = self.high_pass.step(notched);
        if !cleaned.is_finite() {
            self.recovering = (self.recovering + 2).min(samples_in(RECOVERY_S, self.rate_hz));
            return Stages::MISSING;
        }
        self.hum += ((emg - notched).abs() - self.hum) / self.rate_hz;
        if self.recovering > 0 {
            self.recovering -= 1;
        } else {
            self.sum += cleaned.abs() - std::mem::replace(&mut self.rectified[self.next], cleaned.abs());
            self.next = (self.next + 1) % self.rectified.len();
        }
        let envelope = self.sum.max(0.0) / self.rectified.len() as f64;
        let drive = self.drive.step(envelope);
        // Rounding leaves a trace of any DC level, which on a flat line is all there is.
        let resolution = (HUM_LEAK * self.hum).max(1e-9 * emg.abs());
        Stages { cleaned, envelope, drive, closure: self.scale.step(self.mechanics.step(drive), resolution) }
    }
}
