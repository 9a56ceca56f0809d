//! Learns the map from EOG to the screen.
//!
//! Levels drift, so the fit uses only changes: the step at each jump of the target, and the sag while it rests.
//! For each channel, `change = a·Δx + b·Δy − droop·∫(level − rest) dt`.

use serde::{Deserialize, Serialize};

use crate::math::{least_squares, mean, median};
use crate::screen::Point;

/// From a target's jump: the eye is still on the old one, and has settled on the new one.
const BEFORE_S: (f64, f64) = (-0.2, 0.12);
const AFTER_S: (f64, f64) = (0.55, 0.85);
const FEWEST_JUMPS: usize = 5;
/// A change this many typical errors from the fit is a blink or a lapse.
const OUTLIER: f64 = 4.0;
/// A slower sag than this is drift, not a high-pass.
const LEAST_DROOP_PER_S: f64 = 0.08;
/// The largest usable error, as a share of the screen.
const WORST_ERROR: f64 = 0.15;

/// A target that the person was asked to look at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cue {
    pub onset_s: f64,
    pub duration_s: f64,
    pub at: Point,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// From a change in (horizontal, vertical) to a move in (x, y).
    pub(super) map: [[f64; 2]; 2],
    /// For each channel, the share of its distance from `rest` that it loses each second.
    pub(super) droop_per_s: [f64; 2],
    pub(super) rest: [f64; 2],
    /// The typical error of one jump, in shares of the screen.
    pub error: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum CalibrationError {
    #[error("too little signal arrived while the targets were shown")]
    TooShort,
    #[error("the {} channel is flat", if *.vertical { "vertical" } else { "horizontal" })]
    Flat { vertical: bool },
    #[error("the two channels move alike, so left and right cannot be told from up and down")]
    Alike,
    #[error("the signal did not follow the targets: it is too noisy, or the eyes were elsewhere")]
    Noisy,
}

/// Evenly spaced, smoothed samples from time zero.
pub(super) struct Trace<'a> {
    pub samples: &'a [[f64; 2]],
    pub step_s: f64,
}

struct Change {
    jump: [f64; 2],
    duration_s: f64,
    change: [f64; 2],
    mean_level: [f64; 2],
}

impl Trace<'_> {
    fn between(&self, channel: usize, from_s: f64, to_s: f64) -> impl Iterator<Item = f64> {
        let index = |time_s: f64| ((time_s / self.step_s).round() as usize).min(self.samples.len());
        let span = self.samples.get(index(from_s)..index(to_s)).unwrap_or_default();
        span.iter().map(move |sample| sample[channel]).filter(|x| x.is_finite())
    }

    fn change(&self, jump: [f64; 2], from: (f64, f64), to: (f64, f64)) -> Option<Change> {
        let (from_s, to_s) = ((from.0 + from.1) / 2.0, (to.0 + to.1) / 2.0);
        let change = [0, 1].map(|k| median(self.between(k, to.0, to.1)) - median(self.between(k, from.0, from.1)));
        let mean_level = [0, 1].map(|k| mean(self.between(k, from_s, to_s)));
        let whole = change.iter().chain(&mean_level).all(|x| x.is_finite());
        whole.then_some(Change { jump, duration_s: to_s - from_s, change, mean_level })
    }

    fn changes(&self, cues: &[Cue]) -> Vec<Change> {
        let around = |time_s: f64, window: (f64, f64)| (time_s + window.0, time_s + window.1);
        let changes = cues.windows(2).flat_map(|pair| {
            let (old, new) = (pair[0], pair[1]);
            let settled = around(new.onset_s, AFTER_S);
            let jump = self.change([new.at.x - old.at.x, new.at.y - old.at.y], around(new.onset_s, BEFORE_S), settled);
            [jump, self.change([0.0; 2], settled, around(new.onset_s + new.duration_s, BEFORE_S))]
        });
        changes.flatten().collect()
    }
}

/// Least squares, again and again without the worst rows. Returns the fit and each row's residual.
fn robust<const N: usize>(rows: &[([f64; N], f64)]) -> Option<([f64; N], Vec<f64>)> {
    let mut residuals = vec![0.0; rows.len()];
    let mut fit = None;
    for round in 0..8 {
        // The first rounds cut deep, since outliers have bent the fit towards themselves.
        let limit = if round < 4 { 2.0 } else { OUTLIER * 1.48 } * median(residuals.iter().map(|r: &f64| r.abs()));
        let kept = rows.iter().zip(&residuals).filter(|(_, residual)| residual.abs() <= limit);
        let Some(x) = least_squares(kept.map(|(row, _)| *row)) else { break };
        residuals =
            rows.iter().map(|(row, value)| value - row.iter().zip(x).map(|(a, b)| a * b).sum::<f64>()).collect();
        fit = Some(x);
    }
    Some((fit?, residuals))
}

struct ChannelFit {
    gains: [f64; 2],
    droop_per_s: f64,
    rest: f64,
    residuals: Vec<f64>,
}

fn fit_channel(changes: &[Change], k: usize) -> Option<ChannelFit> {
    let level = mean(changes.iter().map(|change| change.mean_level[k]));
    let sagging =
        |c: &Change| ([c.jump[0], c.jump[1], (level - c.mean_level[k]) * c.duration_s, c.duration_s], c.change[k]);
    if let Some(([a, b, droop_per_s, slope], residuals)) = robust(&changes.iter().map(sagging).collect::<Vec<_>>())
        && droop_per_s > LEAST_DROOP_PER_S
    {
        return Some(ChannelFit { gains: [a, b], droop_per_s, rest: level + slope / droop_per_s, residuals });
    }
    let (gains, residuals) = robust(&changes.iter().map(|c| (c.jump, c.change[k])).collect::<Vec<_>>())?;
    Some(ChannelFit { gains, droop_per_s: 0.0, rest: level, residuals })
}

impl Calibration {
    pub(super) fn fit(trace: &Trace<'_>, cues: &[Cue]) -> Result<Self, CalibrationError> {
        let changes = trace.changes(cues);
        let jumps = || (0..changes.len()).filter(|&k| changes[k].jump != [0.0; 2]);
        if jumps().count() < FEWEST_JUMPS {
            return Err(CalibrationError::TooShort);
        }
        let is_flat = |k: &usize| {
            median(jumps().map(|j| changes[j].change[*k].abs() - 1e-9 * changes[j].mean_level[*k].abs())) <= 0.0
        };
        if let Some(k) = (0..2).find(is_flat) {
            return Err(CalibrationError::Flat { vertical: k == 1 });
        }
        let (h, v) = fit_channel(&changes, 0).zip(fit_channel(&changes, 1)).ok_or(CalibrationError::TooShort)?;
        let ([a, b], [c, d]) = (h.gains, v.gains);
        let follows = |fit: &ChannelFit| {
            median(jumps().map(|j| fit.residuals[j].abs())) < WORST_ERROR * fit.gains[0].hypot(fit.gains[1])
        };
        if !(follows(&h) && follows(&v)) {
            return Err(CalibrationError::Noisy);
        }
        let determinant = a * d - b * c;
        if determinant.abs() < 0.2 * a.hypot(b) * c.hypot(d) {
            return Err(CalibrationError::Alike);
        }
        let map = [[d, -b], [-c, a]].map(|row| row.map(|cell| cell / determinant));
        let [x, y] =
            map.map(|row| 1.48 * median(jumps().map(|j| (row[0] * h.residuals[j] + row[1] * v.residuals[j]).abs())));
        if x.max(y) > WORST_ERROR {
            return Err(CalibrationError::Noisy);
        }
        Ok(Self { map, droop_per_s: [h.droop_per_s, v.droop_per_s], rest: [h.rest, v.rest], error: Point { x, y } })
    }
}
