//! Glances and the errors of the eyes' calibrations, in the page's words.

use oculab_core::cue::Glance;
use oculab_core::eye::CalibrationError;

use crate::text::T;

/// Its name, and its sign.
pub fn glance(glance: Glance) -> (T, &'static str) {
    match glance {
        Glance::Left => (T::Left, "←"),
        Glance::Right => (T::Right, "→"),
        Glance::Up => (T::Up, "↑"),
        Glance::Down => (T::Down, "↓"),
        Glance::Blink => (T::Blink, "◡"),
    }
}

pub(super) fn calibration_error(error: CalibrationError) -> T {
    match error {
        CalibrationError::TooShort => T::CalibrationTooShort,
        CalibrationError::Flat { vertical: true } => T::CalibrationFlatVertical,
        CalibrationError::Flat { vertical: false } => T::CalibrationFlatHorizontal,
        CalibrationError::Alike => T::CalibrationAlike,
        CalibrationError::NoLongBlink => T::CalibrationNoLongBlink,
        CalibrationError::Noisy => T::CalibrationNoisy,
    }
}
