//! From EMG to the pull on the lid: clean, rectify and average, low-pass.
//!
//! `drive = low_pass(mean over 10 ms of |high_pass(notches(emg))|)`
//!
//! These are the first three steps of ES 2 331 504 A1, which gives the published low-pass and leaves the noise
//! filters to the user. The other constants are chosen. The method was tuned on `light`, `deliberate` and
//! `lid-envelope` of `docs/figures.md`.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage, zero_phase};
use crate::math::samples_in;
use crate::signal::SensorOutput;

/// Below this there is no EMG left in the signal.
pub const LOWEST_RATE_HZ: f64 = 50.0;
/// Removes the DC level, drift, and the slow wave that a blink puts on the same electrodes. It is above both mains
/// frequencies, because a jolt in the hum spreads too wide for a notch.
const HIGH_PASS_HZ: f64 = 80.0;
/// A narrow notch takes a tenth of a second to follow a jolt. This one covers both mains frequencies, and follows at once.
const JOLT_NOTCH: Stage = Stage::Notch {
    hz: 55.0,
    harmonics: 1,
    width_hz: 40.0,
};
/// For `Envelope::WideWave`. Stored calibrations depend on it.
const WIDE_HIGH_PASS_HZ: f64 = 30.0;
/// The envelope's window: short against the 50 ms in which a lid can shut.
const AVERAGE_S: f64 = 0.01;
/// The patent's 10 Hz at 60 dB an octave.
const PUBLISHED: Stage = Stage::iir(Band::LowPass { hz: 10.0 }, Family::Butterworth, 10);
/// A second-order Bessel filter. The lid's own inertia does the rest of the smoothing.
const LOW_DELAY_HZ: f64 = 40.0;
/// After a gap the filters ring, so the envelope is held for twice the gap, up to this long.
const RECOVERY_S: f64 = 0.5;
/// The share of the hum by which the notches' output may waver.
const HUM_LEAK: f64 = 0.004;
/// In steps of the converter: the least by which a level may waver, however flat it has been.
const LEVEL_FLICKER: f64 = 0.5;

/// How the envelope is had from the signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Envelope {
    Wave,
    /// From 30 Hz up: the band in which the first format's calibrations were measured.
    WideWave,
    /// The sensor has made it already.
    Level,
}

impl Envelope {
    /// The stages that remove what is slower than the EMG.
    fn high_pass(self, rate_hz: f64) -> Vec<Stage> {
        let highest_hz = 0.25 * rate_hz;
        let above = |hz: f64| {
            let hz = hz.min(highest_hz);
            Stage::iir(Band::HighPass { hz }, Family::Butterworth, 4)
        };
        match self {
            Self::Wave if HIGH_PASS_HZ <= highest_hz => vec![above(HIGH_PASS_HZ), JOLT_NOTCH],
            Self::Wave => vec![above(HIGH_PASS_HZ)],
            Self::WideWave => vec![above(WIDE_HIGH_PASS_HZ)],
            Self::Level => Vec::new(),
        }
    }
}

impl From<SensorOutput> for Envelope {
    fn from(output: SensorOutput) -> Self {
        match output {
            SensorOutput::Raw => Self::Wave,
            SensorOutput::Level => Self::Level,
        }
    }
}

/// The low-pass that smooths the envelope into the drive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Variant {
    /// A second-order Bessel at 40 Hz.
    #[default]
    LowDelay,
    /// A tenth-order Butterworth at 10 Hz, which delays by about 0.1 s.
    Published,
    /// The published low-pass, forwards and backwards. Live, the low-delay one stands in.
    ZeroPhase,
}

impl Variant {
    /// In the order in which they are offered.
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
        if self == Self::Published {
            Self::LowDelay
        } else {
            Self::Published
        }
    }

    fn low_pass(self, rate_hz: f64) -> Design {
        let low_delay = Stage::iir(
            Band::LowPass {
                hz: LOW_DELAY_HZ.min(0.25 * rate_hz),
            },
            Family::Bessel,
            2,
        );
        let stage = if self == Self::Published {
            PUBLISHED
        } else {
            low_delay
        };
        Design::of_possible(&[stage], rate_hz)
    }
}

/// In samples.
fn envelope_delay(rate_hz: f64) -> f64 {
    (samples_in(AVERAGE_S, rate_hz) + 1) as f64 / 2.0
}

/// One sample at each stage, in the input's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Driven {
    /// Without spikes and hum and, for a raw wave, high-passed.
    pub cleaned: f64,
    /// Rectified and averaged.
    pub envelope: f64,
    /// The envelope after the [`Variant`]'s low-pass.
    pub drive: f64,
    /// How much hum and rounding alone could make rest waver.
    pub(super) least_deviation: f64,
}

impl Driven {
    /// What a missing sample gives: NaN at every stage.
    pub const MISSING: Self = Self {
        cleaned: f64::NAN,
        envelope: f64::NAN,
        drive: f64::NAN,
        least_deviation: 0.0,
    };
}

#[derive(Clone, Debug)]
pub(super) struct Drive {
    rate_hz: f64,
    is_level: bool,
    despiker: Despiker,
    high_pass: Filter,
    notches: Filter,
    /// The samples that the envelope is the mean of.
    averaged: VecDeque<f64>,
    sum: f64,
    low_pass: Filter,
    /// The mean size of what the notches remove, over about a second.
    hum: f64,
    /// The least change between samples, and no more than one count.
    converter_step: f64,
    last: f64,
    /// For how many more samples the envelope is held after a gap.
    recovering: usize,
}

impl Drive {
    pub fn new(rate_hz: f64, variant: Variant, envelope: Envelope) -> Self {
        let filter = |stages: &[Stage]| Filter::new(Design::of_possible(stages, rate_hz));
        // At a low rate, the aliases of many harmonics would leave little of the EMG.
        let fewest = if rate_hz > 200.0 { 3.0 } else { 1.0 };
        let harmonics = (rate_hz / 100.0).clamp(fewest, 7.0) as u32;
        Self {
            rate_hz,
            is_level: envelope == Envelope::Level,
            despiker: Despiker::default(),
            high_pass: filter(&envelope.high_pass(rate_hz)),
            notches: filter(&hum_notches(rate_hz, harmonics, 10.0).collect::<Vec<_>>()),
            averaged: VecDeque::new(),
            sum: 0.0,
            low_pass: Filter::new(variant.low_pass(rate_hz)),
            hum: 0.0,
            converter_step: 1.0,
            last: f64::NAN,
            recovering: 0,
        }
    }

    pub fn step(&mut self, emg: f64) -> Driven {
        let change = (emg - self.last).abs();
        self.last = emg;
        if change > 0.0 {
            self.converter_step = self.converter_step.min(change);
        }
        let emg = self.despiker.step(emg);
        let notched = self.notches.step(emg);
        let cleaned = self.high_pass.step(notched);
        if !cleaned.is_finite() {
            self.recovering = (self.recovering + 2).min(samples_in(RECOVERY_S, self.rate_hz));
            return Driven::MISSING;
        }
        self.hum += ((emg - notched).abs() - self.hum) / self.rate_hz;
        if self.recovering > 0 && !self.averaged.is_empty() {
            self.recovering -= 1;
        } else {
            let rectified = if self.is_level {
                cleaned
            } else {
                cleaned.abs()
            };
            self.average(rectified);
        }
        let envelope = self.sum / self.averaged.len() as f64;
        let flicker = if self.is_level {
            LEVEL_FLICKER * self.converter_step
        } else {
            0.0
        };
        // Rounding leaves a trace of any DC level, which on a flat line is all there is.
        let rounding = flicker + 1e-10 * emg.abs();
        let least_deviation = (HUM_LEAK * self.hum).max(rounding);
        Driven {
            cleaned,
            envelope,
            drive: self.low_pass.step(envelope),
            least_deviation,
        }
    }

    fn average(&mut self, sample: f64) {
        if self.averaged.len() == samples_in(AVERAGE_S, self.rate_hz) {
            self.sum -= self.averaged.pop_front().unwrap_or(0.0);
        }
        self.averaged.push_back(sample);
        self.sum += sample;
    }
}

/// The drive over a whole stretch of EMG, which lets the zero-phase variant look ahead.
pub(super) fn drives(
    emg: &[f64],
    rate_hz: f64,
    variant: Variant,
    envelope: Envelope,
) -> Vec<Driven> {
    let mut drive = Drive::new(rate_hz, variant, envelope);
    let mut all: Vec<Driven> = emg.iter().map(|&sample| drive.step(sample)).collect();
    if variant == Variant::ZeroPhase {
        let early =
            |k: usize| all[(k + envelope_delay(rate_hz) as usize).min(all.len() - 1)].envelope;
        let envelopes: Vec<f64> = (0..all.len()).map(early).collect();
        let mut smooth = envelopes.clone();
        zero_phase(&Variant::Published.low_pass(rate_hz), &mut smooth);
        for ((driven, envelope), drive) in all.iter_mut().zip(envelopes).zip(smooth) {
            driven.envelope = envelope;
            driven.drive = drive;
        }
    }
    all
}
