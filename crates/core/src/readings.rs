//! Values as boards and files both write them: their units, their sensors' scales, and numbers cut short.

use serde::{Deserialize, Serialize};

use crate::math::extent;
use crate::signal::MICROVOLTS;

/// What the usual sketch for an AD8232 prints in place of a sample while a lead is off.
pub(crate) const LEAD_OFF: &str = "!";

/// What is plugged into a BITalino input, which the board does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sensor {
    /// Unknown, so values stay in counts.
    #[default]
    Other,
    /// The maker's EOG sensor. Its gain of 2040 is from the `opensignalsreader` package.
    Eog,
    /// The maker's EMG sensor. Its gain of 1009 is from the maker's sample code.
    Emg,
}

impl Sensor {
    /// The count at zero volts, and microvolts a count: `volts = (count / 2^bits − ½) × 3.3 / gain`.
    pub(crate) fn scale(self, bits: i32) -> Option<(f64, f64)> {
        let gain = match self {
            Self::Other => return None,
            Self::Eog => 2040.0,
            Self::Emg => 1009.0,
        };
        Some((2f64.powi(bits - 1), 3.3e6 / 2f64.powi(bits) / gain))
    }
}

/// Seconds in a unit of time.
pub(crate) fn seconds_in(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" | "seg" | "segundos" => Some(1.0),
        "ms" | "msec" | "msecs" | "millis" | "millisec" | "millisecs" | "milliseconds"
        | "milisegundos" => Some(1e-3),
        "us" | "µs" | "μs" | "usec" | "micros" | "microsec" | "microseconds" | "microsegundos" => {
            Some(1e-6)
        }
        "ns" | "nanos" | "nanoseconds" => Some(1e-9),
        "min" | "mins" | "minute" | "minutes" | "minutos" => Some(60.0),
        "hr" | "hrs" | "hour" | "hours" | "horas" => Some(3600.0),
        _ => None,
    }
}

/// A unit as Oculab keeps it, and the factor that brings values to it: every voltage becomes microvolts.
pub(crate) fn normalise(unit: &str) -> (&str, f64) {
    match unit.trim().to_lowercase().as_str() {
        "nv" => (MICROVOLTS, 1e-3),
        // The last is Shift JIS's mu, read as Windows-1252.
        "uv" | "µv" | "μv" | "microvolts" | "ƒêv" => (MICROVOLTS, 1.0),
        "mv" | "millivolts" | "mvolts" => (MICROVOLTS, 1e3),
        "v" | "volt" | "volts" => (MICROVOLTS, 1e6),
        _ => (unit.trim(), 1.0),
    }
}

pub(crate) fn is_unit(text: &str) -> bool {
    seconds_in(text).is_some()
        || normalise(text).0 == MICROVOLTS
        || ["mm", "counts", "deg", "g", "%"].contains(&text)
}

/// Whether a number has lost digits, as `512` does to become `12` or `51`: it is shorter than
/// each of its neighbours, and far from them. Each comes as its length in characters and its value.
pub(crate) fn is_cut_short((length, value): (usize, f64), neighbours: &[(usize, f64)]) -> bool {
    let Some((low, high)) = extent(neighbours.iter().map(|&(_, value)| value)) else {
        return false;
    };
    neighbours.len() >= 3
        && neighbours.iter().all(|&(other, _)| length < other)
        && !(low - 2.0 * (high - low)..=high + 2.0 * (high - low)).contains(&value)
}
