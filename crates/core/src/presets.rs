//! Ready-made filter chains.
//!
//! Those named for a published system have its cutoffs, except the eyelid's, which the patent leaves to the
//! user. The rest are chosen.

use crate::filter::{Band, Family, Stage, Window};
use crate::math::alias_hz;
use crate::signal::Role;

/// A chain by name. Its stages depend on the sample rate and the mains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// No filter.
    None,
    /// A 30 Hz low-pass and a mains notch. It keeps DC, and so the eye's position.
    Eog,
    /// The same behind a 0.1 Hz high-pass, which removes drift and lets a held look fade.
    EogSteady,
    /// A 20 Hz high-pass, and notches at eight multiples of the mains.
    Emg,
    /// The noise filters ahead of the published eyelid estimator.
    Eyelid,
    /// The AC channels of the offset-control system.
    OffsetControlAc,
    /// The band of the cumulant pointer.
    CumulantPointer,
    /// The band of the ESP32 front end.
    Esp32,
    /// The analog band of the dsPIC board, then its 64-tap FIR.
    Dspic,
}

impl Preset {
    /// In the order in which they are offered.
    pub const ALL: [Self; 9] = [
        Self::None,
        Self::Eog,
        Self::EogSteady,
        Self::Emg,
        Self::Eyelid,
        Self::OffsetControlAc,
        Self::CumulantPointer,
        Self::Esp32,
        Self::Dspic,
    ];

    /// The chain that a channel gets along with its role.
    pub fn for_role(role: Role) -> Self {
        match role {
            Role::Horizontal | Role::Vertical => Self::Eog,
            Role::EyelidEmg | Role::Muscle => Self::Emg,
            Role::None | Role::MeasuredLid => Self::None,
        }
    }

    /// The same as [`Preset::stages`], with the notch moved to where the hum appears at this rate, or left out.
    pub fn possible_stages(self, rate_hz: f64, mains_hz: f64) -> Vec<Stage> {
        let possible = |stage| match stage {
            Stage::Notch { hz, harmonics, .. } => hum_notch(hz, harmonics, rate_hz),
            other => Some(other),
        };
        self.stages(rate_hz, mains_hz)
            .into_iter()
            .filter_map(possible)
            .collect()
    }

    /// The chain for a board. An upper edge that the rate cannot hold is lowered to 45% of the rate.
    pub fn stages(self, rate_hz: f64, mains_hz: f64) -> Vec<Stage> {
        let fit = |hz: f64| hz.min((0.45 * rate_hz).floor());
        let high_pass = |hz, order| Stage::iir(Band::HighPass { hz }, Family::Butterworth, order);
        let low_pass =
            |hz, order| Stage::iir(Band::LowPass { hz: fit(hz) }, Family::Butterworth, order);
        // Bessel, so that a saccade's step does not ring.
        let smooth = Stage::iir(Band::LowPass { hz: fit(30.0) }, Family::Bessel, 4);
        match self {
            Self::None => vec![],
            Self::Eog => vec![smooth, Stage::notch(mains_hz, 2)],
            Self::EogSteady => vec![high_pass(0.1, 1), smooth, Stage::notch(mains_hz, 2)],
            Self::Emg => vec![high_pass(20.0, 4), Stage::notch(mains_hz, 8)],
            Self::Eyelid => vec![
                high_pass(30.0, 4),
                low_pass(500.0, 4),
                Stage::notch(mains_hz, 10),
            ],
            Self::OffsetControlAc => vec![high_pass(4.1, 2), low_pass(15.9, 2)],
            Self::CumulantPointer => vec![high_pass(10.0, 4), low_pass(500.0, 4)],
            Self::Esp32 => vec![high_pass(0.1, 2), low_pass(50.2, 2)],
            Self::Dspic => {
                // Far above the board's 500 Hz, 64 taps are too short for 40 Hz: keep their duration.
                let taps = (64.0 * (rate_hz / 500.0).clamp(1.0, 15.0)) as u32;
                let fir = Stage::Fir {
                    band: Band::LowPass { hz: fit(40.0) },
                    window: Window::Hann,
                    taps,
                };
                vec![high_pass(0.048, 1), low_pass(40.0, 4), fir]
            }
        }
    }
}

/// A notch where the hum appears at this rate. `None` if that is among the eyes' own frequencies, or where none fits.
pub fn hum_notch(mains_hz: f64, harmonics: u32, rate_hz: f64) -> Option<Stage> {
    if mains_hz < rate_hz / 2.0 {
        return Some(Stage::notch(mains_hz, harmonics));
    }
    let hz = (100.0 * alias_hz(mains_hz, rate_hz)).round() / 100.0;
    (hz < 0.499 * rate_hz && !crate::health::is_in_eye_band(mains_hz, rate_hz))
        .then_some(Stage::notch(hz, 1))
}
