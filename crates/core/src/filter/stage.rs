//! What a filter is asked to do, and why a request can be impossible.

use serde::{Deserialize, Serialize};

/// The steepest published filter here, the eyelid's, is of order 10.
const MAX_ORDER: u32 = 10;
/// Chosen to bound the work for each sample.
const MAX_TAPS: u32 = 1023;
/// Chosen: with 50 Hz mains it reaches 1 kHz, above the EMG's band.
const MAX_HARMONICS: u32 = 20;
/// Below this share of the rate, `f64` can no longer place the poles.
const LOWEST_CUTOFF_RATIO: f64 = 1e-7;

/// The frequencies that a stage passes or stops. A cutoff is at half power, 3 dB down.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "pass", rename_all = "snake_case")]
pub enum Band {
    /// Passes what is above the cutoff.
    HighPass {
        /// The cutoff.
        hz: f64,
    },
    /// Passes what is below the cutoff.
    LowPass {
        /// The cutoff.
        hz: f64,
    },
    /// Passes what is between the cutoffs.
    BandPass {
        /// The lower cutoff.
        low_hz: f64,
        /// The upper cutoff, which must be above the lower.
        high_hz: f64,
    },
    /// Passes what is outside the cutoffs.
    BandStop {
        /// The lower cutoff.
        low_hz: f64,
        /// The upper cutoff, which must be above the lower.
        high_hz: f64,
    },
}

/// The shape of a recursive filter's response.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Family {
    /// The flattest pass band.
    Butterworth,
    /// The most even delay, so a step hardly rings. It has the gentlest edge.
    Bessel,
    /// Type I, with 0.5 dB of ripple. It has the steepest edge.
    Chebyshev,
}

/// The taper of a windowed FIR filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Window {
    /// A raised cosine, whose stop band keeps falling away from the edge.
    Hann,
    /// About as steep as Hann's, with a deeper stop band near the edge.
    Hamming,
    /// The deepest stop band, and the widest edge.
    Blackman,
}

/// One filter of a chain.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stage {
    /// A recursive filter. A band has `order` poles at each edge.
    Iir {
        /// What it passes.
        band: Band,
        /// The analog prototype.
        family: Family,
        /// From 1 to 10. Each adds 6 dB an octave.
        order: u32,
    },
    /// A windowed sinc, with linear phase.
    Fir {
        /// What it passes.
        band: Band,
        /// The sinc's taper.
        window: Window,
        /// From 3 to 1023, and odd for a high-pass or a band-stop. The delay is `(taps − 1) / 2` samples.
        taps: u32,
    },
    /// Notches at the first `harmonics` multiples of `hz`, as far as the rate allows.
    Notch {
        /// The fundamental, which must be below half the sample rate.
        hz: f64,
        /// From 1 to 20, counting the fundamental.
        harmonics: u32,
        /// Of each notch, between its half-power points. From 0.01 to `hz`.
        width_hz: f64,
    },
}

/// A number in a [`Stage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// The only frequency of a stage, or the lower of two.
    Cutoff,
    /// A band's `high_hz`.
    UpperCutoff,
    /// A recursive filter's `order`.
    Order,
    /// An FIR filter's `taps`.
    Taps,
    /// A notch's `harmonics`.
    Harmonics,
    /// A notch's `width_hz`.
    Width,
}

/// Why a stage cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FilterError {
    /// A notch is at or above half the rate, and one at its alias would work.
    #[error("{hz} Hz is too low: the lowest frequency at this rate is {lowest_hz:.6} Hz")]
    TooLow {
        /// Which frequency.
        field: Field,
        /// Its value.
        hz: f64,
        /// The least that would do.
        lowest_hz: f64,
    },
    /// A cutoff is at or above half the rate.
    #[error("{hz} Hz is not below half the sample rate ({nyquist_hz:.1} Hz)")]
    AboveNyquist {
        /// Which cutoff.
        field: Field,
        /// Its value.
        hz: f64,
        /// Half the rate.
        nyquist_hz: f64,
    },
    /// A notch is at or above half the rate.
    #[error(
        "a notch at {hz} Hz is not below half the sample rate: at this rate that hum appears at {alias_hz:.1} Hz"
    )]
    NotchAliases {
        /// The frequency asked for.
        hz: f64,
        /// Where sampling folds it to.
        alias_hz: f64,
    },
    /// A notch's frequency folds to half the rate.
    #[error(
        "at this rate {hz} Hz hum appears at half the sample rate, where no notch fits: a low-pass weakens it"
    )]
    HumAtNyquist {
        /// The frequency asked for.
        hz: f64,
    },
    /// A notch's frequency folds to under 1 Hz.
    #[error(
        "at this rate {hz} Hz hum appears as an offset or a slow drift, which no notch can remove"
    )]
    HumAtZero {
        /// The frequency asked for.
        hz: f64,
    },
    /// A band's cutoffs are equal, or in the wrong order.
    #[error("the upper cutoff ({high_hz} Hz) must be above the lower ({low_hz} Hz)")]
    Reversed {
        /// The one given as the lower.
        low_hz: f64,
        /// The one given as the upper.
        high_hz: f64,
    },
    /// A count or a width is outside its limits.
    #[error("the {} must be from {min} to {max}", field.noun())]
    OutOfRange {
        /// Which number.
        field: Field,
        /// The least allowed.
        min: f64,
        /// The greatest allowed.
        max: f64,
    },
    /// An even, symmetric FIR has a zero at half the rate, so it cannot be a high-pass or a band-stop.
    #[error("an FIR filter that passes the highest frequencies needs an odd number of taps")]
    EvenTaps,
    /// An FIR is too short to reach half power at its cutoff.
    #[error("{taps} taps are too few to place this cutoff at this rate")]
    TooFewTaps {
        /// The number asked for.
        taps: u32,
    },
}

impl Field {
    fn noun(self) -> &'static str {
        match self {
            Self::Cutoff => "cutoff",
            Self::UpperCutoff => "upper cutoff",
            Self::Order => "order",
            Self::Taps => "number of taps",
            Self::Harmonics => "number of harmonics",
            Self::Width => "notch width in Hz",
        }
    }
}

impl FilterError {
    /// The number to change.
    pub fn field(&self) -> Field {
        match *self {
            Self::TooLow { field, .. }
            | Self::AboveNyquist { field, .. }
            | Self::OutOfRange { field, .. } => field,
            Self::NotchAliases { .. } | Self::HumAtNyquist { .. } | Self::HumAtZero { .. } => {
                Field::Cutoff
            }
            Self::Reversed { .. } => Field::UpperCutoff,
            Self::EvenTaps | Self::TooFewTaps { .. } => Field::Taps,
        }
    }
}

impl Band {
    /// The lower or only cutoff, and the upper one if there are two.
    pub fn edges_hz(self) -> (f64, Option<f64>) {
        match self {
            Self::HighPass { hz } | Self::LowPass { hz } => (hz, None),
            Self::BandPass { low_hz, high_hz } | Self::BandStop { low_hz, high_hz } => {
                (low_hz, Some(high_hz))
            }
        }
    }

    fn edge_mut(&mut self, field: Field) -> Option<&mut f64> {
        match (self, field) {
            (Self::HighPass { hz } | Self::LowPass { hz }, Field::Cutoff) => Some(hz),
            (Self::BandPass { low_hz, .. } | Self::BandStop { low_hz, .. }, Field::Cutoff) => {
                Some(low_hz)
            }
            (
                Self::BandPass { high_hz, .. } | Self::BandStop { high_hz, .. },
                Field::UpperCutoff,
            ) => Some(high_hz),
            _ => None,
        }
    }

    fn check(self, rate_hz: f64) -> Result<(), FilterError> {
        let (low_hz, upper) = self.edges_hz();
        check_frequency(Field::Cutoff, low_hz, rate_hz)?;
        let Some(high_hz) = upper else { return Ok(()) };
        check_frequency(Field::UpperCutoff, high_hz, rate_hz)?;
        if high_hz > low_hz {
            Ok(())
        } else {
            Err(FilterError::Reversed { low_hz, high_hz })
        }
    }
}

impl Stage {
    /// A recursive filter.
    pub const fn iir(band: Band, family: Family, order: u32) -> Self {
        Self::Iir {
            band,
            family,
            order,
        }
    }

    /// Notches 2 Hz wide at `hz` and its multiples.
    pub const fn notch(hz: f64, harmonics: u32) -> Self {
        Self::Notch {
            hz,
            harmonics,
            width_hz: 2.0,
        }
    }

    /// One of the stage's numbers, if it has that one.
    pub fn get(mut self, field: Field) -> Option<f64> {
        self.count_mut(field)
            .map(|count| f64::from(*count))
            .or_else(|| self.frequency_mut(field).copied())
    }

    /// The stage with one number changed. A count is rounded; a field that it lacks changes nothing.
    #[must_use]
    pub fn with(mut self, field: Field, value: f64) -> Self {
        if let Some(count) = self.count_mut(field) {
            *count = value.round() as u32;
        } else if let Some(hz) = self.frequency_mut(field) {
            *hz = value;
        }
        self
    }

    fn count_mut(&mut self, field: Field) -> Option<&mut u32> {
        match (self, field) {
            (Self::Iir { order, .. }, Field::Order) => Some(order),
            (Self::Fir { taps, .. }, Field::Taps) => Some(taps),
            (Self::Notch { harmonics, .. }, Field::Harmonics) => Some(harmonics),
            _ => None,
        }
    }

    fn frequency_mut(&mut self, field: Field) -> Option<&mut f64> {
        match (self, field) {
            (Self::Iir { band, .. } | Self::Fir { band, .. }, _) => band.edge_mut(field),
            (Self::Notch { hz, .. }, Field::Cutoff) => Some(hz),
            (Self::Notch { width_hz, .. }, Field::Width) => Some(width_hz),
            _ => None,
        }
    }

    pub(super) fn check(self, rate_hz: f64) -> Result<(), FilterError> {
        match self {
            Self::Iir { band, order, .. } => {
                band.check(rate_hz)?;
                check_range(Field::Order, order.into(), 1.0, MAX_ORDER.into())
            }
            Self::Fir { band, taps, .. } => {
                band.check(rate_hz)?;
                check_range(Field::Taps, taps.into(), 3.0, MAX_TAPS.into())?;
                let passes_nyquist = matches!(band, Band::HighPass { .. } | Band::BandStop { .. });
                if passes_nyquist && taps % 2 == 0 {
                    Err(FilterError::EvenTaps)
                } else {
                    Ok(())
                }
            }
            Self::Notch {
                hz,
                harmonics,
                width_hz,
            } => {
                if hz.is_finite() && hz >= rate_hz / 2.0 {
                    // Advice to move the notch is only of use where one can stand.
                    return Err(match crate::math::alias_hz(hz, rate_hz) {
                        alias_hz if alias_hz > 0.499 * rate_hz => FilterError::HumAtNyquist { hz },
                        alias_hz if alias_hz < 1.0 => FilterError::HumAtZero { hz },
                        alias_hz => FilterError::NotchAliases { hz, alias_hz },
                    });
                }
                check_frequency(Field::Cutoff, hz, rate_hz)?;
                check_range(
                    Field::Harmonics,
                    harmonics.into(),
                    1.0,
                    MAX_HARMONICS.into(),
                )?;
                check_range(Field::Width, width_hz, 0.01, hz)
            }
        }
    }
}

fn check_frequency(field: Field, hz: f64, rate_hz: f64) -> Result<(), FilterError> {
    let lowest_hz = rate_hz * LOWEST_CUTOFF_RATIO;
    let nyquist_hz = rate_hz / 2.0;
    if hz >= nyquist_hz {
        Err(FilterError::AboveNyquist {
            field,
            hz,
            nyquist_hz,
        })
    } else if hz >= lowest_hz {
        Ok(())
    } else {
        Err(FilterError::TooLow {
            field,
            hz,
            lowest_hz,
        })
    }
}

fn check_range(field: Field, value: f64, min: f64, max: f64) -> Result<(), FilterError> {
    if (min..=max).contains(&value) {
        Ok(())
    } else {
        Err(FilterError::OutOfRange { field, min, max })
    }
}
