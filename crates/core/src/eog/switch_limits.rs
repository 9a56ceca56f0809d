//! What counts as a long blink.

use serde::{Deserialize, Serialize};

/// Natural blinks seldom last longer than this, however quick those of the calibration were. Tuned.
pub(super) const SHORTEST_S: f64 = 0.55;

/// What a hold must be like to count as a long blink.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct SwitchLimits {
    /// In the channel's unit. `None` goes by the person's natural blinks.
    pub least_height: Option<f64>,
    /// From the start of the closing to the end of the opening.
    pub shortest_s: f64,
    /// For the middle 70% of the opening. Quicker is the return from a look up.
    pub shortest_opening_s: f64,
}

impl SwitchLimits {
    /// Its duration is chosen, and its opening tuned.
    pub const UNCALIBRATED: Self = Self {
        least_height: None,
        shortest_s: 0.7,
        shortest_opening_s: 0.055,
    };
    /// While calibrating, the cue says what a hold is.
    pub const ANY: Self = Self {
        least_height: Some(0.0),
        shortest_s: SHORTEST_S,
        shortest_opening_s: 0.0,
    };
}
