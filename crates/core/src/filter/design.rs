//! A chain's coefficients at one sample rate, and what they do to each frequency.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::section::Section;
use super::{FilterError, Stage, fir, iir};

/// The coefficients of a chain of stages at one sample rate.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub(super) rate_hz: f64,
    pub(super) sections: Vec<Section>,
    /// How many of the sections are notches. They come first, which lets a running filter bridge gaps.
    pub(super) notches: usize,
    pub(super) kernels: Vec<Vec<f64>>,
}

/// How late a chain's output is: the group delay in the middle of what it passes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub struct Delay {
    /// The group delay.
    pub seconds: f64,
    /// The frequency that has it.
    pub at_hz: f64,
}

impl Design {
    /// Designs every stage, or names the first that cannot be built at this rate.
    pub fn new(stages: &[Stage], rate_hz: f64) -> Result<Self, FilterError> {
        let mut design = Self::of_possible(&[], rate_hz);
        stages.iter().try_for_each(|stage| design.add(*stage))?;
        Ok(design)
    }

    /// Designs the stages that can be built at this rate and leaves out the others.
    pub fn of_possible(stages: &[Stage], rate_hz: f64) -> Self {
        let mut design = Self {
            rate_hz,
            sections: Vec::new(),
            notches: 0,
            kernels: Vec::new(),
        };
        for stage in stages {
            design.add(*stage).ok();
        }
        design
    }

    fn add(&mut self, stage: Stage) -> Result<(), FilterError> {
        let rate_hz = self.rate_hz;
        stage.check(rate_hz)?;
        match stage {
            Stage::Iir {
                band,
                family,
                order,
            } => self
                .sections
                .extend(iir::design(band, family, order, rate_hz)),
            Stage::Fir { band, window, taps } => {
                self.kernels.push(fir::design(band, window, taps, rate_hz)?)
            }
            Stage::Notch {
                hz,
                harmonics,
                width_hz,
            } => {
                for section in iir::notches(hz, harmonics, width_hz, rate_hz) {
                    self.sections.insert(self.notches, section);
                    self.notches += 1;
                }
            }
        }
        Ok(())
    }

    fn response(&self, hz: f64) -> Complex64 {
        let w = TAU * hz / self.rate_hz;
        let recursive = self.sections.iter().map(|section| section.response(w));
        recursive
            .chain(self.kernels.iter().map(|kernel| fir::response(kernel, w)))
            .product()
    }

    /// The multiplications that each sample takes.
    #[cfg(feature = "unstable")]
    pub fn work(&self) -> usize {
        5 * self.sections.len() + self.kernels.iter().map(Vec::len).sum::<usize>()
    }

    /// The gain at a frequency, in decibels.
    pub fn gain_db(&self, hz: f64) -> f64 {
        20.0 * self.response(hz).norm().log10()
    }

    /// The delay at 0 Hz if the chain passes that, else near the geometric middle of its passband.
    pub fn delay(&self) -> Delay {
        const POINTS: i32 = 600;
        let grid = (1..POINTS)
            .rev()
            .map(|k| self.rate_hz / 2.0 * 10f64.powf(-6.0 * f64::from(k) / f64::from(POINTS)));
        let gains: Vec<(f64, f64)> = [0.0]
            .into_iter()
            .chain(grid)
            .map(|hz| (hz, self.gain_db(hz)))
            .collect();
        let peak_db = gains
            .iter()
            .map(|point| point.1)
            .fold(f64::NEG_INFINITY, f64::max);
        // Staying within 0.6 dB of the peak keeps clear of the edges and notches, where delay swings.
        let passed: Vec<f64> = gains
            .iter()
            .filter(|point| point.1 >= peak_db - 0.6)
            .map(|point| point.0)
            .collect();
        let at_hz = if passed.first().is_none_or(|&hz| hz == 0.0) {
            0.0
        } else {
            passed[passed.len() / 2]
        };
        let step_hz = self.rate_hz * 1e-9;
        let turn = (self.response(at_hz + step_hz) / self.response(at_hz)).arg();
        Delay {
            seconds: 0.0 - turn / (TAU * step_hz),
            at_hz,
        }
    }
}
