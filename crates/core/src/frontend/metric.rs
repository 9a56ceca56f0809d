//! The figures that are measured on a board.

use serde::{Deserialize, Serialize};

use super::Unit;

/// A figure that is measured on a board. Arrays of figures are indexed by `metric as usize`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Metric {
    /// The product of the stages' pass-band gains.
    #[serde(rename = "gain")]
    Gain,
    /// Where the response has risen to 3 dB below the peak. Zero with no high-pass.
    #[serde(rename = "low_cutoff_hz")]
    LowCutoff,
    /// Where it has fallen to 3 dB below the peak. Infinite with no low-pass.
    #[serde(rename = "high_cutoff_hz")]
    HighCutoff,
    /// The upper cutoff less the lower.
    #[serde(rename = "bandwidth_hz")]
    Bandwidth,
    /// Narrower than the bandwidth where one edge peaks: both edges are 3 dB below that peak.
    #[serde(rename = "strict_bandwidth_hz")]
    StrictBandwidth,
    /// How far the response rises above the gain.
    #[serde(rename = "peaking_db")]
    Peaking,
    /// The bottom of the output's swing before any clipping, with the input at the frequency of the peak.
    #[serde(rename = "output_low_v")]
    OutputLow,
    /// The top of that swing.
    #[serde(rename = "output_high_v")]
    OutputHigh,
}

pub(super) const METRICS: usize = 8;

impl Metric {
    /// In the order of their indices.
    pub const ALL: [Self; METRICS] = [
        Self::Gain,
        Self::LowCutoff,
        Self::HighCutoff,
        Self::Bandwidth,
        Self::StrictBandwidth,
        Self::Peaking,
        Self::OutputLow,
        Self::OutputHigh,
    ];

    /// Its name in JSON and CSV, which carries its unit.
    pub fn id(self) -> &'static str {
        [
            "gain",
            "low_cutoff_hz",
            "high_cutoff_hz",
            "bandwidth_hz",
            "strict_bandwidth_hz",
            "peaking_db",
            "output_low_v",
            "output_high_v",
        ][self as usize]
    }

    /// How its values and limits are read and shown.
    pub fn unit(self) -> Unit {
        match self {
            Self::Gain => Unit::Ratio,
            Self::LowCutoff | Self::HighCutoff | Self::Bandwidth | Self::StrictBandwidth => {
                Unit::Hertz
            }
            Self::Peaking => Unit::Decibel,
            Self::OutputLow | Self::OutputHigh => Unit::Volt,
        }
    }
}
