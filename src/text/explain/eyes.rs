//! Glances and the errors of the eyes' calibrations, in the page's words.

use oculab_core::cue::Glance;
use oculab_core::eog::EogCalibrationError;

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

pub(super) fn calibration_error(error: EogCalibrationError) -> T {
    match error {
        EogCalibrationError::TooShort => T::CalibrationTooShort,
        EogCalibrationError::Flat { vertical: true } => T::CalibrationFlatVertical,
        EogCalibrationError::Flat { vertical: false } => T::CalibrationFlatHorizontal,
        EogCalibrationError::Alike => T::CalibrationAlike,
        EogCalibrationError::NoLongBlink => T::CalibrationNoLongBlink,
        EogCalibrationError::Noisy => T::CalibrationNoisy,
    }
}
