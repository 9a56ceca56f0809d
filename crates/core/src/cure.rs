//! What the page can do by itself about a channel's fault.

use serde::{Deserialize, Serialize};

use crate::channel::ChannelSetup;
use crate::filter::{Band, Design, Family, Stage};
use crate::health::Health;
use crate::math::alias_hz;
use crate::presets::hum_notch;
use crate::signal::Role;

/// A fault that the filters weaken to a twentieth no longer shows. Chosen.
const HIDDEN_DB: f64 = -26.0;
/// The frequency that stands for drift, which takes minutes. Assumed.
const DRIFT_HZ: f64 = 0.002;
/// As in the preset for EOG without drift.
const HIGH_PASS_HZ: f64 = 0.1;

/// A change to a channel's set-up that answers its [`Health`]. It never touches the recorded samples.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cure {
    /// Notches the hum, in place of any mains notch that is there.
    Notch {
        /// 50 or 60. The notch goes where that appears at the sample rate.
        mains_hz: f64,
    },
    /// Removes drift, and with it a held gaze.
    HighPass,
    /// Flips the channel's sign.
    Invert,
    /// For a dead channel that nothing uses.
    Hide,
}

/// Whether a channel's filters already keep its fault out of the trace.
pub fn is_filtered_out(health: Health, channel: &ChannelSetup, rate_hz: f64) -> bool {
    let fault_hz = match health {
        Health::Mains { hz } => alias_hz(hz, rate_hz),
        Health::Drifting => DRIFT_HZ,
        _ => return false,
    };
    Design::of_possible(&channel.filters, rate_hz).gain_db(fault_hz) <= HIDDEN_DB
}

impl Cure {
    /// `None` if there is nothing to cure, or if that takes hands.
    pub fn of(health: Health, channel: &ChannelSetup, rate_hz: f64) -> Option<Self> {
        match health {
            _ if is_filtered_out(health, channel, rate_hz) => None,
            Health::Mains { hz } => hum_notch(hz, 1, rate_hz).map(|_| Self::Notch { mains_hz: hz }),
            Health::Drifting => Some(Self::HighPass),
            Health::UpsideDown => Some(Self::Invert),
            Health::Flat | Health::Railed if channel.role == Role::None => Some(Self::Hide),
            _ => None,
        }
    }

    /// Makes the change. It does not check whether that was done before.
    pub fn apply(self, channel: &mut ChannelSetup, rate_hz: f64) {
        match self {
            Self::Notch { mains_hz } => {
                // A notch for the other grid does no good, so the new one takes its place.
                let other_hz = if mains_hz == 50.0 { 60.0 } else { 50.0 };
                let mut count = 3;
                channel.filters.retain(|stage| match *stage {
                    Stage::Notch { hz, harmonics, .. } if hz == other_hz || hz == mains_hz => {
                        count = harmonics;
                        false
                    }
                    _ => true,
                });
                channel.filters.extend(hum_notch(mains_hz, count, rate_hz));
            }
            Self::HighPass => {
                channel.filters.insert(
                    0,
                    Stage::iir(Band::HighPass { hz: HIGH_PASS_HZ }, Family::Butterworth, 1),
                );
            }
            Self::Invert => channel.inverted = !channel.inverted,
            Self::Hide => channel.shown = false,
        }
    }
}
