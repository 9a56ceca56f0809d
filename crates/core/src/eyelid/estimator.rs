//! The estimator's chain: the drive moves the lid, and the scale says what is open and what is shut.

use serde::{Deserialize, Serialize};

use super::drive::{Drive, Driven, LOWEST_RATE_HZ, Variant, drives};
use super::mechanics::{Mechanics, Model};
use super::scale::{Scale, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LidSetup {
    pub model: Model,
    pub variant: Variant,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stages {
    pub driven: Driven,
    /// 0 is open and 1 is shut.
    pub closure: f64,
}

#[derive(Clone, Debug)]
pub struct Estimator {
    drive: Drive,
    mechanics: Mechanics,
    scale: Scale,
    span: Option<Span>,
}

impl Estimator {
    /// With no `span` it scales itself. `None` if the rate is below [`LOWEST_RATE_HZ`].
    pub fn new(rate_hz: f64, setup: LidSetup, span: Option<Span>) -> Option<Self> {
        (rate_hz >= LOWEST_RATE_HZ).then(|| Self {
            drive: Drive::new(rate_hz, setup.variant),
            mechanics: Mechanics::new(setup.model, rate_hz),
            scale: Scale::new(rate_hz),
            span,
        })
    }

    pub fn step(&mut self, emg: f64) -> Stages {
        let driven = self.drive.step(emg);
        self.follow(driven)
    }

    /// Moves the lid by a drive that was worked out elsewhere.
    pub fn follow(&mut self, driven: Driven) -> Stages {
        if !driven.drive.is_finite() {
            return Stages { driven, closure: f64::NAN };
        }
        let position = self.mechanics.step(driven.drive);
        let closure =
            self.span.map_or_else(|| self.scale.step(position, driven.resolution), |span| span.closure(position));
        Stages { driven, closure }
    }
}

/// The estimate over a whole stretch of EMG, in any variant.
pub fn estimate(emg: &[f64], rate_hz: f64, setup: LidSetup, span: Option<Span>) -> Option<Vec<Stages>> {
    let mut estimator = Estimator::new(rate_hz, setup, span)?;
    Some(
        drives(emg.iter().copied(), rate_hz, setup.variant)
            .into_iter()
            .map(|driven| estimator.follow(driven))
            .collect(),
    )
}
