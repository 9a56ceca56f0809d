//! The pointer's settings, and what either method makes of one step.

use serde::{Deserialize, Serialize};

use crate::cue::Gesture;

/// How muscles are turned into motion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// A classifier over all channels chooses one gesture at a time.
    #[default]
    Patterns,
    /// Orosco's: three channels each have one job, by their third cumulant.
    Cumulant,
}

/// The user's settings for the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PointerSetup {
    /// The one that moves the pointer. The other is still worked out.
    pub method: Method,
    /// Multiplies every speed.
    pub speed: f64,
    /// How long a click must be held with [`Method::Patterns`].
    pub hold_s: f64,
    /// The same with [`Method::Cumulant`], in windows of 256 ms. The published value is 4.
    pub hold_windows: u32,
}

impl PointerSetup {
    /// The least and the greatest [`speed`](Self::speed).
    pub const SPEEDS: [f64; 2] = [0.1, 10.0];
}

impl Default for PointerSetup {
    fn default() -> Self {
        Self {
            method: Method::Patterns,
            speed: 1.0,
            hold_s: 0.7,
            hold_windows: 4,
        }
    }
}

/// What the muscles ask for now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PointerMotion {
    /// `None` at rest, and always with [`Method::Cumulant`].
    pub gesture: Option<Gesture>,
    /// The gesture's strength, where 1 is as calibrated. 0 with no gesture.
    pub effort: f64,
    /// Rightwards and downwards, in px/s.
    pub velocity: [f64; 2],
    /// How far the hold of a click has come, from 0 to 1.
    pub hold: f64,
    /// True for the one step in which a hold is completed.
    pub click: bool,
}
