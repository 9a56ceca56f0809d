//! Fits a calibration to the channels that have the roles for it, from a live history or a file alike.

use super::Routine;
use crate::cue::Cue;
use crate::eye::{Calibration, CalibrationError, GlanceCalibration};
use crate::eyelid::{self, LidError, LidSetup};
use crate::pointer::{GestureCalibration, GestureError};
use crate::settings::Setup;
use crate::signal::Role;

/// Why a calibration failed. The one before it stays in force.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Eye(#[from] CalibrationError),
    #[error(transparent)]
    Gesture(#[from] GestureError),
    #[error(transparent)]
    Lid(#[from] LidError),
}

/// `raw` gives a channel's samples from the cues' time zero.
pub(super) fn learn(
    setup: &mut Setup,
    routine: Routine,
    (raw, rate_hz): (&dyn Fn(usize) -> Vec<f64>, f64),
    cues: &[Cue],
    lid: LidSetup,
) -> Result<(), Refusal> {
    let rows = |channels: &[Option<usize>]| {
        let columns: Vec<Vec<f64>> = channels.iter().map(|channel| channel.map(raw).unwrap_or_default()).collect();
        let row = |n: usize| columns.iter().map(|column| column.get(n).copied().unwrap_or(0.0)).collect();
        (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect::<Vec<Vec<f64>>>()
    };
    let eog = || rows(&setup.eog()).iter().map(|row| [row[0], row[1]]).collect::<Vec<_>>();
    match routine {
        Routine::Recentre => {}
        Routine::Gaze => setup.learnt.gaze = Some(Calibration::fit(&eog(), rate_hz, cues)?),
        Routine::Glances => setup.learnt.glances = Some(GlanceCalibration::fit(&eog(), rate_hz, cues)?),
        Routine::Gestures { .. } => {
            let muscles: Vec<_> = setup.muscles().into_iter().map(Some).collect();
            setup.learnt.gestures = Some(GestureCalibration::fit(&rows(&muscles), rate_hz, cues)?);
        }
        Routine::Eyelid => {
            let k = setup.channel_with(Role::EyelidEmg).ok_or(LidError::TooShort)?;
            setup.learnt.lid =
                Some(eyelid::calibrate(&setup.channels[k].filtered(raw(k), rate_hz), rate_hz, cues, lid)?);
        }
    }
    Ok(())
}
