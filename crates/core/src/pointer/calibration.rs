//! Learns each gesture's pattern over the electrodes, and the published scheme's channels and gains.

use serde::{Deserialize, Serialize};

use super::Meter;
use crate::cue::{Ask, Cue, Gesture, excerpt};
use crate::math::{mean, median};

/// How long into a cue the person has taken it up.
const REACTION_S: f64 = 0.8;
/// A gesture must raise some channel's power this many times.
const LEAST_RISE: f64 = 1.8;
/// Two gestures are confused if one passes for the other this often.
const CONFUSED_SHARE: f64 = 0.15;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum GestureError {
    #[error("the cues must have rest, x, y and click, all within the signal")]
    TooFewCues,
    #[error("the gesture \"{}\" does not stand out from rest on any channel", Ask::Gesture(*.0).id())]
    Weak(Gesture),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Pattern {
    pub gesture: Gesture,
    /// Each channel's RMS beyond rest.
    amplitudes: Vec<f64>,
    /// For the published scheme: the gesture's own channel, and its usual |c3| there.
    pub channel: usize,
    pub c3: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GestureCalibration {
    rest: Vec<f64>,
    pub(super) patterns: Vec<Pattern>,
    /// Two gestures that cannot be told apart.
    pub confused: Option<(Gesture, Gesture)>,
}

/// The powers and cumulants at one moment.
type Reading = (Vec<f64>, Vec<f64>);

fn beyond(powers: &[f64], rest: &[f64]) -> Vec<f64> {
    powers.iter().zip(rest).map(|(power, rest)| (power - rest).max(0.0).sqrt()).collect()
}

impl GestureCalibration {
    /// `rows` have a sample of each muscle.
    pub fn fit(rows: &[Vec<f64>], rate_hz: f64, cues: &[Cue]) -> Result<Self, GestureError> {
        let (rows, cues) = excerpt(rows, rate_hz, cues);
        let channels = rows.first().map_or(0, Vec::len);
        let mut meter = Meter::new(channels, rate_hz);
        let read = |row: &Vec<f64>| {
            meter
                .step(row.iter().copied())
                .then(|| (meter.powers.clone(), meter.cumulants.iter().map(|one| one.c3.abs()).collect()))
        };
        let readings: Vec<Reading> = rows.iter().filter_map(read).collect();
        let during = |ask: Ask| -> Vec<&Reading> {
            cues.iter()
                .filter(|cue| cue.ask == ask)
                .flat_map(|cue| cue.of(&readings, 1.0 / meter.step_s, REACTION_S))
                .collect()
        };
        let usual = |ask: Ask| -> Reading {
            let readings = during(ask);
            (0..channels)
                .map(|k| (median(readings.iter().map(|one| one.0[k])), median(readings.iter().map(|one| one.1[k]))))
                .unzip()
        };
        let asked: Vec<Gesture> =
            Gesture::ALL.into_iter().filter(|&gesture| !during(Ask::Gesture(gesture)).is_empty()).collect();
        if channels == 0 || during(Ask::Rest).is_empty() || !asked.starts_with(&Gesture::ALL[..3]) {
            return Err(GestureError::TooFewCues);
        }
        // The mean, since rest varies and its noisier moments must not move the pointer.
        let rest: Vec<f64> = (0..channels).map(|k| mean(during(Ask::Rest).iter().map(|one| one.0[k]))).collect();
        let usuals: Vec<Reading> = asked.iter().map(|&gesture| usual(Ask::Gesture(gesture))).collect();
        let mut patterns: Vec<Pattern> = Vec::new();
        for (g, (&gesture, (powers, c3))) in asked.iter().zip(&usuals).enumerate() {
            if !powers.iter().zip(&rest).any(|(power, rest)| *power > LEAST_RISE * rest + 1e-12) {
                return Err(GestureError::Weak(gesture));
            }
            let others = |k: usize| {
                usuals[..3]
                    .iter()
                    .enumerate()
                    .filter(|other| other.0 != g)
                    .map(|other| other.1.1[k])
                    .fold(1e-30, f64::max)
            };
            let channel =
                (0..channels).max_by(|&a, &b| (c3[a] / others(a)).total_cmp(&(c3[b] / others(b)))).unwrap_or(0);
            patterns.push(Pattern { gesture, amplitudes: beyond(powers, &rest), channel, c3: c3[channel].max(1e-30) });
        }
        let mut calibration = Self { rest, patterns, confused: None };
        let passes_for = |&(one, other): &(Gesture, Gesture)| {
            let readings = during(Ask::Gesture(one));
            let mistaken = readings.iter().filter(|reading| calibration.nearest(&reading.0).0 == other).count();
            one != other && mistaken as f64 > CONFUSED_SHARE * readings.len() as f64
        };
        calibration.confused =
            asked.iter().flat_map(|&one| asked.iter().map(move |&other| (one, other))).find(passes_for);
        Ok(calibration)
    }

    pub fn gestures(&self) -> impl Iterator<Item = Gesture> {
        self.patterns.iter().map(|pattern| pattern.gesture)
    }

    pub fn channels(&self) -> usize {
        self.rest.len()
    }

    /// The gesture whose pattern is nearest whatever the effort, and that effort: 1 is as calibrated.
    pub fn nearest(&self, powers: &[f64]) -> (Gesture, f64) {
        let now = beyond(powers, &self.rest);
        // Square roots, so that the quiet channels have a say too.
        let likeness = |pattern: &Pattern| {
            now.iter().zip(&pattern.amplitudes).map(|(a, b)| (a * b).sqrt()).sum::<f64>()
                / pattern.amplitudes.iter().sum::<f64>().sqrt()
        };
        let along = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let best = self.patterns.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        best.map_or((Gesture::Click, 0.0), |best| {
            (best.gesture, along(&now, &best.amplitudes) / along(&best.amplitudes, &best.amplitudes))
        })
    }
}
