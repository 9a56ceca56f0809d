//! Fits a calibration to the channels that have the roles for it, from a live history or a file alike.

use oculab_core::calibration::CalibrationKind;
use oculab_core::channel::Setup;
use oculab_core::cue::Cue;
use oculab_core::emg::{GestureCalibration, GestureError};
use oculab_core::eog::{
    EogCalibrationError, GazeCalibration, GlanceCalibration, SwitchCalibration,
};
use oculab_core::eyelid::{self, LidError, LidSetup, Span};
use oculab_core::signal::Role;
use serde::{Deserialize, Serialize};

use super::muscles::stated_outputs;

/// Why a calibration failed. The one before it stays in force.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum CalibrationError {
    /// Of the gaze, the glances or the long blink.
    #[error(transparent)]
    Eye(#[from] EogCalibrationError),
    /// Of the gestures.
    #[error(transparent)]
    Gesture(#[from] GestureError),
    /// Of the eyelid.
    #[error(transparent)]
    Lid(#[from] LidError),
    /// A file's cues span more samples than a fit can hold.
    #[error("the cues span more than {longest_s:.0} s")]
    TooLong {
        /// The longest span at this rate and with these channels.
        longest_s: f64,
    },
}

/// A calibration that failed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct FailedCalibration {
    /// Which it was.
    pub kind: CalibrationKind,
    /// Why it failed.
    pub error: CalibrationError,
}

/// The signal in which a person followed some cues.
#[derive(Clone, Copy)]
pub(super) struct CuedSignal<'a> {
    /// A channel's raw samples, from the cues' time zero.
    pub raw: &'a dyn Fn(usize) -> Vec<f64>,
    pub rate_hz: f64,
    pub cues: &'a [Cue],
}

impl CuedSignal<'_> {
    /// The frames of some channels. An absent channel is 0.
    pub fn rows(&self, channels: &[Option<usize>]) -> Vec<Vec<f64>> {
        let columns: Vec<Vec<f64>> = channels
            .iter()
            .map(|channel| channel.map(self.raw).unwrap_or_default())
            .collect();
        let row = |n: usize| {
            columns
                .iter()
                .map(|column| column.get(n).copied().unwrap_or(0.0))
                .collect()
        };
        (0..columns.iter().map(Vec::len).max().unwrap_or(0))
            .map(row)
            .collect()
    }
}

pub(super) fn learn(
    setup: &mut Setup,
    kind: CalibrationKind,
    signal: CuedSignal,
    lid: LidSetup,
) -> Result<(), CalibrationError> {
    let CuedSignal { rate_hz, cues, .. } = signal;
    let eog = || {
        signal
            .rows(&setup.eog())
            .iter()
            .map(|row| [row[0], row[1]])
            .collect::<Vec<_>>()
    };
    match kind {
        CalibrationKind::Recentre | CalibrationKind::SetUp(_) => {}
        CalibrationKind::Switch => {
            setup.calibrations.switch = Some(SwitchCalibration::fit(&eog(), rate_hz, cues)?)
        }
        CalibrationKind::Gaze => {
            setup.calibrations.gaze = Some(GazeCalibration::fit(&eog(), rate_hz, cues)?)
        }
        CalibrationKind::Glances => {
            setup.calibrations.glances = Some(GlanceCalibration::fit(&eog(), rate_hz, cues)?)
        }
        CalibrationKind::Gestures { .. } => {
            setup.calibrations.gestures = Some(fit_gestures(setup, signal)?)
        }
        CalibrationKind::Eyelid => setup.calibrations.lid = Some(fit_span(setup, signal, lid)?),
    }
    Ok(())
}

fn fit_gestures(setup: &Setup, signal: CuedSignal) -> Result<GestureCalibration, GestureError> {
    let muscles: Vec<_> = setup.muscles().into_iter().map(Some).collect();
    GestureCalibration::fit(
        &signal.rows(&muscles),
        signal.rate_hz,
        signal.cues,
        &stated_outputs(setup),
    )
}

fn fit_span(setup: &Setup, signal: CuedSignal, lid: LidSetup) -> Result<Span, LidError> {
    let channel = setup
        .channel_with(Role::EyelidEmg)
        .ok_or(LidError::TooShort)?;
    let own = &setup.channels[channel];
    let emg: Vec<f64> = (signal.raw)(channel)
        .iter()
        .map(|sample| sample * own.gain())
        .collect();
    eyelid::calibrate(&emg, signal.rate_hz, signal.cues, lid, own.sensor_output)
}
