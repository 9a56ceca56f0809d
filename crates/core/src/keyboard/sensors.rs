//! What the keyboard is told of the muscles, and of which switches there are.

use crate::cue::Gesture;
use crate::emg::PointerMotion;
use crate::screen::Point;

/// What the muscles are doing, at one reading of their meter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flex {
    /// The time since the last reading.
    pub step_s: f64,
    /// Whether some muscle has just tensed, after all were at rest.
    pub has_tensed: bool,
    /// Of the muscles that are tense, the number of the one that is furthest above its rest.
    pub tensest: Option<usize>,
    /// The gesture that is held. With no calibration, any tense muscle is the click.
    pub gesture: Option<Gesture>,
    /// What the calibrated pointer does, and where it is in shares of the keyboard.
    pub pointer: Option<(PointerMotion, Point)>,
}

/// The switches that the channels' roles provide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sensors {
    /// Whether a channel shows blinks.
    pub has_blinks: bool,
    /// How many are on muscles.
    pub muscles: usize,
}

impl Default for Sensors {
    /// All that the keyboard can use.
    fn default() -> Self {
        Self {
            has_blinks: true,
            muscles: 2,
        }
    }
}

/// A muscle has tensed, and which one is not yet sure.
#[derive(Clone, Copy)]
pub(super) struct Twitch {
    pub muscle: usize,
    pub age_s: f64,
}
