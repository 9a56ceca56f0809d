//! What the user can set about a connection.

use serde::{Deserialize, Serialize};

use super::Protocol;
use crate::readings::Sensor;

/// The amplifier gains of a Cyton, in the order of their codes.
pub const CYTON_GAINS: [u8; 7] = [1, 2, 4, 6, 8, 12, 24];

/// What the user has set by hand. A `None` is found automatically, or left as the board has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct LinkConfig {
    /// The only baud rate to try.
    pub baud: Option<u32>,
    /// The only protocol to listen and ask for.
    pub protocol: Option<Protocol>,
    /// A Cyton's eight inputs, then its Daisy's.
    pub cyton: [CytonInput; 16],
    /// How many channels to ask a SpikerShield for.
    pub spiker_channels: Option<u8>,
    /// The two inputs of a Human SpikerBox.
    pub spiker: [SpikerInput; 2],
    /// What is plugged into A1 to A6 of a BITalino, which gives their scale.
    pub bitalino: [Sensor; 6],
    /// Leaves the reference board's offset where it is.
    pub fixed_offset: bool,
}

/// The settings of one input of a Human SpikerBox. A `None` is left as the box has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct SpikerInput {
    /// Whether its high-pass has the higher of its two cutoffs, which suits EMG. The lower suits EOG.
    pub high_cutoff: Option<bool>,
    /// Whether it has the higher of its two gains.
    pub high_gain: Option<bool>,
}

/// The settings of one input of a Cyton. The default is the board's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CytonInput {
    /// One of [`CYTON_GAINS`]. Any other counts as 24.
    pub gain: u8,
    /// Measured between its own two pins, and not against the shared reference.
    pub bipolar: bool,
}

impl Default for CytonInput {
    fn default() -> Self {
        Self {
            gain: 24,
            bipolar: false,
        }
    }
}
