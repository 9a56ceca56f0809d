//! Whether signals choose keys, aim the system's pointer or press another program's keys.

use super::aim::Aim;
use super::halves::SideToSide;
use crate::cue::Gesture;

/// What the signals are working.
#[derive(Default)]
pub(super) enum Mode {
    #[default]
    Keys,
    Pointing(Aim),
    Switches(SwitchMode),
}

#[derive(Default)]
pub(super) struct SwitchMode {
    /// Whether the muscles have rested since it began. The gesture that chose its key presses nothing.
    pub has_rested: bool,
    pub gesture: Option<Gesture>,
    pub held_s: f64,
    pub side_to_side: SideToSide,
}
