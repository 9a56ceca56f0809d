//! The estimator's chain: the drive moves the lid, and the scale says what is open and what is shut.
//!
//! It takes the unfiltered samples and does its own cleaning, so the page and the command give the same numbers.

use serde::{Deserialize, Serialize};

use super::drive::{Drive, Driven, Envelope, LOWEST_RATE_HZ, Variant, drives};
use super::mechanics::{Mechanics, Model};
use super::scale::{Scale, Span};
use crate::emg::{OutputRecogniser, recognise_output};
use crate::math::samples_in;
use crate::signal::SensorOutput;

/// Work on a whole recording recognises the sensor from this much of its start. Chosen to hold many blinks.
pub const RECOGNISED_FROM_S: f64 = 120.0;

/// The user's settings for the estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LidSetup {
    /// How the lid answers the drive.
    pub model: Model,
    /// How the drive is smoothed.
    pub variant: Variant,
}

/// What is known of the lid's channel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LidChannel {
    /// What the user said of the sensor. With none it is as calibrated, or else recognised.
    pub output: Option<SensorOutput>,
    /// With none, or one that was made for another kind of sensor, the estimate scales itself.
    pub span: Option<Span>,
}

impl LidChannel {
    fn usable_span(self) -> Option<Span> {
        self.span.filter(|span| span.suits(self.output))
    }

    fn known_output(self) -> Option<SensorOutput> {
        self.output.or(self.span.map(Span::output))
    }

    /// The same with its sensor decided once and for all, from the start of a recording if need be.
    #[must_use]
    pub fn decided_by(self, emg: &[f64], rate_hz: f64) -> Self {
        Self {
            output: Some(decide(self.known_output(), emg, rate_hz)),
            ..self
        }
    }

    /// The drive over a whole stretch, for [`Estimator::follow`]. An undecided sensor counts as raw.
    pub fn drives(self, emg: &[f64], rate_hz: f64, variant: Variant) -> Vec<Driven> {
        drives(
            emg,
            rate_hz,
            variant,
            self.envelope(self.known_output().unwrap_or(SensorOutput::Raw)),
        )
    }

    fn envelope(self, output: SensorOutput) -> Envelope {
        let is_first_format = self.usable_span().is_some_and(|span| span.basis.is_none());
        if is_first_format {
            Envelope::WideWave
        } else {
            output.into()
        }
    }
}

pub(super) fn decide(known: Option<SensorOutput>, emg: &[f64], rate_hz: f64) -> SensorOutput {
    let start = &emg[..emg.len().min(samples_in(RECOGNISED_FROM_S, rate_hz))];
    known
        .or_else(|| recognise_output(start, rate_hz))
        .unwrap_or(SensorOutput::Raw)
}

/// One sample's passage through the estimator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stages {
    /// The stages before the lid's mechanics.
    pub driven: Driven,
    /// 0 is open and 1 is shut. NaN for a missing sample.
    pub closure: f64,
}

/// The estimate for one kind of sensor.
#[derive(Clone, Debug)]
struct Chain {
    drive: Drive,
    mechanics: Mechanics,
    scale: Scale,
}

impl Chain {
    fn step(&mut self, emg: f64) -> Stages {
        let driven = self.drive.step(emg);
        self.follow(driven)
    }

    fn follow(&mut self, driven: Driven) -> Stages {
        if !driven.drive.is_finite() {
            return Stages {
                driven,
                closure: f64::NAN,
            };
        }
        let position = self.mechanics.step(driven.drive);
        Stages {
            driven,
            closure: self.scale.step(position, driven.least_deviation),
        }
    }
}

/// The live estimate of one lid. It reads as open for the first 0.6 s, while it learns rest.
#[derive(Clone, Debug)]
pub struct Estimator {
    output: SensorOutput,
    chain: Chain,
    undecided: Option<Undecided>,
}

/// While the sensor is left to be recognised, the chain for the other kind runs too, so that it can take over at once.
#[derive(Clone, Debug)]
struct Undecided {
    recogniser: OutputRecogniser,
    spare: Chain,
}

impl Estimator {
    /// `None` if the rate is below [`LOWEST_RATE_HZ`].
    pub fn new(rate_hz: f64, setup: LidSetup, channel: LidChannel) -> Option<Self> {
        let is_fast_enough = rate_hz >= LOWEST_RATE_HZ;
        if !is_fast_enough {
            return None;
        }
        let chain = |output: SensorOutput| Chain {
            drive: Drive::new(rate_hz, setup.variant, channel.envelope(output)),
            mechanics: Mechanics::new(setup.model, rate_hz),
            scale: Scale::new(rate_hz, output, channel.usable_span()),
        };
        let undecided = || Undecided {
            recogniser: OutputRecogniser::new(rate_hz),
            spare: chain(SensorOutput::Level),
        };
        let output = channel.known_output().unwrap_or(SensorOutput::Raw);
        Some(Self {
            output,
            chain: chain(output),
            undecided: channel.known_output().is_none().then(undecided),
        })
    }

    /// What it now takes the sensor to put out.
    pub fn output(&self) -> SensorOutput {
        self.output
    }

    /// Takes the next unfiltered sample, or NaN for a lost one.
    pub fn step(&mut self, emg: f64) -> Stages {
        if let Some(Undecided { recogniser, spare }) = &mut self.undecided {
            if let Some(output) = recogniser.step(emg)
                && output != self.output
            {
                self.output = output;
                std::mem::swap(&mut self.chain, spare);
            }
            spare.step(emg);
        }
        self.chain.step(emg)
    }

    /// Moves the lid by a drive from [`LidChannel::drives`].
    pub fn follow(&mut self, driven: Driven) -> Stages {
        self.chain.follow(driven)
    }
}

/// The estimate over a whole stretch of EMG, in any variant. `None` if the rate is below [`LOWEST_RATE_HZ`].
pub fn estimate(
    emg: &[f64],
    rate_hz: f64,
    setup: LidSetup,
    channel: LidChannel,
) -> Option<Vec<Stages>> {
    if setup.variant != Variant::ZeroPhase {
        let mut estimator = Estimator::new(rate_hz, setup, channel)?;
        return Some(emg.iter().map(|&sample| estimator.step(sample)).collect());
    }
    let channel = channel.decided_by(emg, rate_hz);
    let mut estimator = Estimator::new(rate_hz, setup, channel)?;
    Some(
        channel
            .drives(emg, rate_hz, setup.variant)
            .into_iter()
            .map(|driven| estimator.follow(driven))
            .collect(),
    )
}
