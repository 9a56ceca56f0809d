//! From EMG to the pull on the lid: clean, rectify and average, low-pass.

use serde::{Deserialize, Serialize};

use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage, zero_phase};
use crate::math::samples_in;

/// Below this there is no EMG left in the signal.
pub const LOWEST_RATE_HZ: f64 = 50.0;
/// Removes the DC level, drift, and the slow wave that a blink puts on the same electrodes.
const HIGH_PASS_HZ: f64 = 30.0;
const AVERAGE_S: f64 = 0.01;
/// 10 Hz at 60 dB an octave.
const PUBLISHED: Stage = Stage::iir(Band::LowPass { hz: 10.0 }, Family::Butterworth, 10);
/// The lid's own inertia does the rest of the smoothing.
const LOW_DELAY: Stage = Stage::iir(Band::LowPass { hz: 20.0 }, Family::Bessel, 2);
/// After a gap the filters ring, so the envelope is held for twice the gap, up to this long.
const RECOVERY_S: f64 = 0.5;
/// The share of the hum below which the notches cannot be trusted.
const HUM_LEAK: f64 = 0.05;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Variant {
    #[default]
    LowDelay,
    Published,
    /// The published low-pass, forwards and backwards. Live, the low-delay one stands in.
    ZeroPhase,
}

impl Variant {
    pub const ALL: [Self; 3] = [Self::LowDelay, Self::Published, Self::ZeroPhase];

    /// What it adds to the lid's own lag: one sample for spikes, half the average, and the low-pass.
    pub fn delay_s(self, rate_hz: f64) -> f64 {
        if self == Self::ZeroPhase {
            0.0
        } else {
            envelope_delay(rate_hz) / rate_hz + self.low_pass(rate_hz).delay().seconds
        }
    }

    /// The one to compare it with.
    #[must_use]
    pub fn other(self) -> Self {
        if self == Self::Published { Self::LowDelay } else { Self::Published }
    }

    fn low_pass(self, rate_hz: f64) -> Design {
        Design::of_possible(&[if self == Self::Published { PUBLISHED } else { LOW_DELAY }], rate_hz)
    }
}

/// In samples.
fn envelope_delay(rate_hz: f64) -> f64 {
    (samples_in(AVERAGE_S, rate_hz) + 1) as f64 / 2.0
}

/// One sample at each stage, in the input's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Driven {
    pub cleaned: f64,
    pub envelope: f64,
    pub drive: f64,
    /// Nothing smaller than this is a blink.
    pub(super) resolution: f64,
}

impl Driven {
    pub const MISSING: Self = Self { cleaned: f64::NAN, envelope: f64::NAN, drive: f64::NAN, resolution: 0.0 };
}

#[derive(Clone, Debug)]
pub(super) struct Drive {
    rate_hz: f64,
    despiker: Despiker,
    high_pass: Filter,
    notches: Filter,
    rectified: Vec<f64>,
    next: usize,
    sum: f64,
    low_pass: Filter,
    hum: f64,
    recovering: usize,
}

impl Drive {
    pub fn new(rate_hz: f64, variant: Variant) -> Self {
        let filter = |stages: &[Stage]| Filter::new(Design::of_possible(stages, rate_hz));
        let high_pass = Stage::iir(Band::HighPass { hz: HIGH_PASS_HZ.min(0.25 * rate_hz) }, Family::Butterworth, 4);
        // At a low rate, the aliases of many harmonics would leave little of the EMG.
        let harmonics = ((rate_hz / 100.0).clamp(1.0, 7.0) as u32).max(3 * u32::from(rate_hz > 200.0));
        Self {
            rate_hz,
            despiker: Despiker::default(),
            high_pass: filter(&[high_pass]),
            notches: filter(&hum_notches(rate_hz, harmonics, 10.0).collect::<Vec<_>>()),
            rectified: vec![0.0; samples_in(AVERAGE_S, rate_hz)],
            next: 0,
            sum: 0.0,
            low_pass: Filter::new(variant.low_pass(rate_hz)),
            hum: 0.0,
            recovering: 0,
        }
    }

    pub fn step(&mut self, emg: f64) -> Driven {
        let emg = self.despiker.step(emg);
        let notched = self.notches.step(emg);
        let cleaned = self.high_pass.step(notched);
        if !cleaned.is_finite() {
            self.recovering = (self.recovering + 2).min(samples_in(RECOVERY_S, self.rate_hz));
            return Driven::MISSING;
        }
        self.hum += ((emg - notched).abs() - self.hum) / self.rate_hz;
        if self.recovering > 0 {
            self.recovering -= 1;
        } else {
            self.sum += cleaned.abs() - std::mem::replace(&mut self.rectified[self.next], cleaned.abs());
            self.next = (self.next + 1) % self.rectified.len();
        }
        let envelope = self.sum.max(0.0) / self.rectified.len() as f64;
        // Rounding leaves a trace of any DC level, which on a flat line is all there is.
        let resolution = (HUM_LEAK * self.hum).max(1e-9 * emg.abs());
        Driven { cleaned, envelope, drive: self.low_pass.step(envelope), resolution }
    }
}

/// The drive over a whole stretch of EMG, which lets the zero-phase variant look ahead.
pub fn drives(emg: impl IntoIterator<Item = f64>, rate_hz: f64, variant: Variant) -> Vec<Driven> {
    let mut drive = Drive::new(rate_hz, variant);
    let mut all: Vec<Driven> = emg.into_iter().map(|x| drive.step(x)).collect();
    if variant == Variant::ZeroPhase {
        let early = |k: usize| all[(k + envelope_delay(rate_hz) as usize).min(all.len() - 1)].envelope;
        let envelopes: Vec<f64> = (0..all.len()).map(early).collect();
        let mut smooth = envelopes.clone();
        zero_phase(&Variant::Published.low_pass(rate_hz), &mut smooth);
        for ((driven, envelope), drive) in all.iter_mut().zip(envelopes).zip(smooth) {
            (driven.envelope, driven.drive) = (envelope, drive);
        }
    }
    all
}
