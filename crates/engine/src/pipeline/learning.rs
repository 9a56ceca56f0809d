//! Fits a calibration to the channels that have the roles for it, from a live history or a file alike.

use oculab_core::calibration::CalibrationKind;
use oculab_core::channel::Setup;
use oculab_core::cue::Cue;
use oculab_core::emg::GestureError;
use oculab_core::eog::{
    EogCalibrationError, GazeCalibration, GlanceCalibration, SwitchCalibration,
};
use oculab_core::eyelid::{LidError, LidSetup};

/// Why a calibration failed. The one before it stays in force.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum CalibrationError {
    #[error(transparent)]
    Eye(#[from] EogCalibrationError),
    #[error(transparent)]
    Gesture(#[from] GestureError),
    #[error(transparent)]
    Lid(#[from] LidError),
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
    calibration_kind: CalibrationKind,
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
    match calibration_kind {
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
            setup.calibrations.gestures = Some(super::muscles::fit_gestures(setup, signal)?)
        }
        CalibrationKind::Eyelid => {
            setup.calibrations.lid = Some(super::lid::fit_span(setup, signal, lid)?)
        }
    }
    Ok(())
}
