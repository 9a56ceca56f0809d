//! Works out how a person is wired to a board: which channels are in use, what each sees, and which way up.
//!
//! Every measure is a ratio to the channel's own noise or to another channel, so units, gain and rate do not matter.
//! It does not use the eyes' detector, which needs to be told what is found here.
//!
//! `bands` filters each channel, `cued` or `uncued` measures how it responded, and `roles` compares the
//! channels. The method is Oculab's own. Its constants are assumed, each for the reason given beside it.

use serde::{Deserialize, Serialize};

mod bands;
mod cued;
mod roles;
mod uncued;

use crate::cue::Cue;
use crate::health::hum;
use crate::signal::Role;

/// Where the person says that the electrodes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Placement {
    /// Beside the eyes, above and below one, or both.
    Eyes,
    /// One pair above the eyes, which sees blinks but not sideways looks.
    Forehead,
    /// Over one or more muscles.
    Muscle,
}

/// A channel that is in use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pickup {
    /// Its index among the source's channels.
    pub channel: usize,
    /// What it was found to measure.
    pub role: Role,
    /// Whether it must be flipped for right, up and a blink to be positive.
    pub inverted: bool,
    /// Its response over its noise.
    pub clearness: f64,
}

/// What was found about a board's channels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Wiring {
    /// In the order of the channels. Empty if none responded.
    pub pickups: Vec<Pickup>,
    /// 50 or 60. `None` if no channel hums.
    pub mains_hz: Option<f64>,
}

impl Pickup {
    /// Whether it stands so little above the noise that some of what the person does will be missed.
    pub fn is_weak(&self) -> bool {
        match self.role {
            Role::Horizontal | Role::Vertical => self.clearness < 2.0 * roles::LEAST_MOVEMENT,
            _ => self.clearness < roles::CLEAR_EFFORT,
        }
    }
}

impl Wiring {
    /// From the raw channels of a person who followed `cues`. A channel with no samples is passed over.
    pub fn from_cues(
        placement: Placement,
        channels: &[Vec<f64>],
        rate_hz: f64,
        cues: &[Cue],
    ) -> Self {
        Self::new(
            cued::pickups(placement, channels, rate_hz, cues),
            channels,
            rate_hz,
        )
    }

    /// From the signal's shape alone. That cannot tell left from right, so a horizontal channel is never flipped.
    pub fn without_cues(placement: Placement, channels: &[Vec<f64>], rate_hz: f64) -> Self {
        Self::new(
            uncued::pickups(placement, channels, rate_hz),
            channels,
            rate_hz,
        )
    }

    fn new(mut pickups: Vec<Pickup>, channels: &[Vec<f64>], rate_hz: f64) -> Self {
        pickups.sort_by_key(|pickup| pickup.channel);
        // Unused inputs are asked too: they often hum the loudest.
        let hums = channels.iter().filter_map(|raw| hum(raw, rate_hz));
        let loudest = hums.max_by(|a, b| a.amplitude.total_cmp(&b.amplitude));
        Self {
            pickups,
            mains_hz: loudest.map(|hum| hum.mains_hz),
        }
    }

    /// The first channel with this role.
    pub fn with_role(&self, role: Role) -> Option<&Pickup> {
        self.pickups.iter().find(|pickup| pickup.role == role)
    }
}
