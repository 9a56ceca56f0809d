//! Which input method the signal can support.

use super::InputMethod;
use super::layout::fits;
use crate::channel::Calibrations;
use crate::eog::GlanceCalibration;
use crate::screen::Rect;

/// The keys in the Keyboard view of a usual window.
const USUAL_AREA: Rect = Rect {
    x: 0.0,
    y: 0.0,
    width: 0.97,
    height: 0.68,
};
/// Simulated people type whole words with calibrations up to this error, in shares of the screen.
const WORST_GAZE: f64 = 0.2;
/// Glances must stand this far above the noise.
const LEAST_CLEARNESS: f64 = 20.0;

/// Why an input method is recommended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The gaze can hit every key of the full layout.
    SharpGaze,
    /// The gaze misses single keys, but will do for whole words.
    RoughGaze,
    /// All four glances stand clear of the noise.
    ClearGlances,
    /// Left and right are clear, and are all that there is.
    ClearSides,
    /// No two of the muscles' gestures are confused.
    ClearGestures,
    /// The scan's switch has been calibrated.
    ClearSwitch,
    /// Both channels are clear and hold their level, and the gaze has not been tried.
    TryGaze,
    /// The gaze is too rough, and glances have not been tried.
    TryGlances,
    /// Nothing that was calibrated is good enough, which leaves scanning.
    OnlySwitch,
}

/// Whether the calibrated glances stand far enough above the noise to type with.
pub fn are_clear(glances: &GlanceCalibration) -> bool {
    glances.clearness >= LEAST_CLEARNESS
}

/// The best input method that the calibrations support.
///
/// `None` until something has been calibrated. `gaze_refused` is whether the gaze's calibration has just failed.
pub fn recommend(calibrations: &Calibrations, gaze_refused: bool) -> Option<(InputMethod, Reason)> {
    let error = match &calibrations.gaze {
        Some(gaze) if !gaze_refused => Some(gaze.error),
        _ => None,
    };
    let glances = calibrations
        .glances
        .as_ref()
        .map(|glances| glances.has_all_ways() && are_clear(glances));
    let coupling = calibrations
        .glances
        .as_ref()
        .and_then(|glances| glances.coupling);
    let holds_level = coupling.is_some_and(|coupling| !coupling.is_strong());
    let gestures = calibrations
        .gestures
        .as_ref()
        .map(|gestures| gestures.confused.is_none());
    Some(match (error, glances, gestures) {
        (Some(error), ..) if fits(error, USUAL_AREA) => (InputMethod::Gaze, Reason::SharpGaze),
        (Some(error), ..) if error.x.max(error.y) <= WORST_GAZE => {
            (InputMethod::Gaze, Reason::RoughGaze)
        }
        (None, Some(true), _) if holds_level && !gaze_refused => {
            (InputMethod::Gaze, Reason::TryGaze)
        }
        (_, Some(true), _) => (InputMethod::Glances, Reason::ClearGlances),
        (.., Some(true)) => (InputMethod::Pointer, Reason::ClearGestures),
        _ if calibrations.switch.is_some() => (InputMethod::Scan, Reason::ClearSwitch),
        _ if calibrations.glances.as_ref().is_some_and(are_clear) => {
            (InputMethod::Glances, Reason::ClearSides)
        }
        (_, None, _) if error.is_some() || gaze_refused => {
            (InputMethod::Glances, Reason::TryGlances)
        }
        (None, None, None) => return None,
        _ => (InputMethod::Scan, Reason::OnlySwitch),
    })
}
