//! Learns rest and each gesture's pattern over the electrodes, and the published scheme's channels and gains.
//!
//! The signal goes through the same [`Meter`] as in use, and its readings are sorted by cue. `classifier.rs`
//! has the model that is fitted to them.

use serde::{Deserialize, Serialize};

use super::classifier::{Classifier, Hold, Statistics, beyond, floors, likeliest, strongest};
use super::{Meter, Reading, recognise_output};
use crate::cue::{Cue, CueKind, Gesture, excerpt};
use crate::math::{median, quantile};
use crate::signal::SensorOutput;

/// How long into a cue the person has taken it up. Chosen; in `armband` the pointer moves about 0.7 s after a
/// prompt.
const REACTION_S: f64 = 0.8;
/// A gesture must raise some channel's power this many times. Noise alone reaches about 1.2.
const LEAST_RISE: f64 = 1.4;
/// Two gestures are confused if one passes for the other this often. Chosen.
const CONFUSED_SHARE: f64 = 0.15;
/// A level sensor's zero is the level that rest is under for this share of the time. Chosen low, to stay
/// under twitches.
const ZERO_QUANTILE: f64 = 0.1;
/// Right, down and click: the three of the published scheme.
const REQUIRED_GESTURES: usize = 3;

/// Why the gestures could not be learnt.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum GestureError {
    /// There is no channel, or no signal for rest or for one of the three required gestures.
    #[error("the cues must have rest, x, y and click, all within the signal")]
    TooFewCues,
    /// This gesture raised no channel's power enough above rest.
    #[error("the gesture \"{}\" does not stand out from rest on any channel", CueKind::Gesture(*.0).id())]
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

/// How a channel's reading becomes a power.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Sensor {
    Raw,
    Level { zero: f64 },
}

/// What the first format did not store.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Model {
    sensors: Vec<Sensor>,
    /// Each feature's usual power at rest.
    rest: Vec<f64>,
    statistics: Statistics,
}

/// One person's rest and gestures on one placing of the electrodes, for both of the pointer's methods.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GestureCalibration {
    /// Each channel's usual power at rest.
    rest: Vec<f64>,
    pub(super) patterns: Vec<Pattern>,
    /// The first gesture that often passes for another, and that other. It is still usable, with a warning.
    pub confused: Option<(Gesture, Gesture)>,
    #[serde(default)]
    model: Option<Model>,
}

/// The meter at one step, with an entry for each channel.
struct MeterStep {
    readings: Vec<Reading>,
    c3: Vec<f64>,
}

/// The features' powers: each channel's own, and then that of each raw channel's difference.
fn feature_powers(readings: &[Reading], sensors: &[Sensor]) -> Vec<f64> {
    let channels = || readings.iter().zip(sensors);
    let own = channels().map(|(reading, sensor)| match sensor {
        Sensor::Raw => reading.power,
        Sensor::Level { zero } => (reading.level - zero).max(0.0).powi(2),
    });
    let raw = channels().filter(|(_, sensor)| **sensor == Sensor::Raw);
    own.chain(raw.map(|(reading, _)| reading.difference_power))
        .collect()
}

fn medians(rows: &[Vec<f64>]) -> Vec<f64> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|k| median(rows.iter().map(|row| row[k])))
        .collect()
}

/// Each channel's sensor as it was `stated`, or else as its signal shows, or else like the others.
fn sensors(
    rows: &[Vec<f64>],
    rate_hz: f64,
    stated: &[Option<SensorOutput>],
    rest: &[&MeterStep],
) -> Vec<Sensor> {
    let recognised =
        |k: usize| recognise_output(&rows.iter().map(|row| row[k]).collect::<Vec<_>>(), rate_hz);
    let outputs: Vec<_> = stated
        .iter()
        .enumerate()
        .map(|(k, stated)| stated.or_else(|| recognised(k)))
        .collect();
    let count = |output: SensorOutput| {
        outputs
            .iter()
            .filter(|&&known| known == Some(output))
            .count()
    };
    let mostly_level = count(SensorOutput::Level) > count(SensorOutput::Raw);
    let sensor = |(k, output): (usize, &Option<SensorOutput>)| match output {
        Some(SensorOutput::Level) => level_sensor(rest, k),
        None if mostly_level => level_sensor(rest, k),
        _ => Sensor::Raw,
    };
    outputs.iter().enumerate().map(sensor).collect()
}

fn level_sensor(rest: &[&MeterStep], channel: usize) -> Sensor {
    let levels = rest.iter().map(|step| step.readings[channel].level);
    let mut levels: Vec<f64> = levels.filter(|level| level.is_finite()).collect();
    let zero = if levels.is_empty() {
        0.0
    } else {
        quantile(&mut levels, ZERO_QUANTILE)
    };
    Sensor::Level { zero }
}

/// Every step that the meter makes over `rows`.
fn meter_steps(meter: &mut Meter, rows: &[Vec<f64>]) -> Vec<MeterStep> {
    let mut steps = Vec::new();
    for row in rows {
        if meter.step(row.iter().copied()) {
            let c3 = meter.cumulants.iter().map(|cumulant| cumulant.c3.abs());
            steps.push(MeterStep {
                readings: meter.readings.clone(),
                c3: c3.collect(),
            });
        }
    }
    steps
}

/// Each gesture's pattern, from its usual powers and |c3|. `rest` has the channels' own powers alone.
fn patterns(
    gestures: &[Gesture],
    usuals: &[Vec<f64>],
    c3s: &[Vec<f64>],
    rest: &[f64],
) -> Result<Vec<Pattern>, GestureError> {
    let floors = floors(&strongest(usuals));
    let mut patterns = Vec::new();
    for (index, (&gesture, usual)) in gestures.iter().zip(usuals).enumerate() {
        let rises = |k: usize| usual[k] + floors[k] > LEAST_RISE * (rest[k] + floors[k]) + 1e-12;
        if !(0..rest.len()).any(rises) {
            return Err(GestureError::Weak(gesture));
        }
        let channel = own_channel(c3s, index);
        patterns.push(Pattern {
            gesture,
            amplitudes: beyond(usual, rest),
            channel,
            c3: c3s[index][channel].max(1e-30),
        });
    }
    Ok(patterns)
}

/// The channel on which a gesture's |c3| most outdoes that of the other required gestures.
fn own_channel(c3s: &[Vec<f64>], gesture: usize) -> usize {
    let lead = |k: usize| {
        let others = (0..REQUIRED_GESTURES)
            .filter(|&other| other != gesture)
            .map(|other| c3s[other][k]);
        c3s[gesture][k] / others.fold(1e-30, f64::max)
    };
    (0..c3s[gesture].len())
        .max_by(|&a, &b| lead(a).total_cmp(&lead(b)))
        .unwrap_or(0)
}

impl GestureCalibration {
    /// `rows` have an unfiltered sample of each muscle, and `outputs` has what the user said of each one's sensor.
    pub fn fit(
        rows: &[Vec<f64>],
        rate_hz: f64,
        cues: &[Cue],
        outputs: &[Option<SensorOutput>],
    ) -> Result<Self, GestureError> {
        let (rows, cues) = excerpt(rows, rate_hz, cues);
        let channels = outputs.len();
        let mut meter = Meter::new(channels, rate_hz);
        let steps = meter_steps(&mut meter, rows);
        let spans = |kind: CueKind| {
            let cued = cues.iter().filter(move |cue| cue.kind == kind);
            cued.map(|cue| cue.of(&steps, 1.0 / meter.step_s, REACTION_S))
                .filter(|span| !span.is_empty())
        };
        let during = |gesture: Gesture| spans(CueKind::Gesture(gesture)).flatten();
        let cued: Vec<Gesture> = Gesture::ALL
            .into_iter()
            .filter(|&gesture| during(gesture).next().is_some())
            .collect();
        let at_rest: Vec<&MeterStep> = spans(CueKind::Rest).flatten().collect();
        if channels == 0
            || at_rest.is_empty()
            || !cued.starts_with(&Gesture::ALL[..REQUIRED_GESTURES])
        {
            return Err(GestureError::TooFewCues);
        }

        let sensors = sensors(rows, rate_hz, outputs, &at_rest);
        let powers = |step: &MeterStep| feature_powers(&step.readings, &sensors);
        let rests: Vec<Hold> = spans(CueKind::Rest)
            .map(|span| span.iter().map(powers).collect())
            .collect();
        let holds: Vec<Hold> = cued
            .iter()
            .map(|&gesture| during(gesture).map(powers).collect())
            .collect();
        let rest = medians(&rests.concat());
        let usuals: Vec<Vec<f64>> = holds.iter().map(|hold| medians(hold)).collect();
        let usual_c3 = |&gesture: &Gesture| {
            let c3s: Vec<_> = during(gesture).map(|step| step.c3.clone()).collect();
            medians(&c3s)
        };
        let c3s: Vec<Vec<f64>> = cued.iter().map(usual_c3).collect();

        let patterns = patterns(&cued, &usuals, &c3s, &rest[..channels])?;
        let statistics = Statistics::measure(&rests, &holds, &strongest(&usuals));
        let mut calibration = Self {
            rest: rest[..channels].to_vec(),
            patterns,
            confused: None,
            model: Some(Model {
                sensors,
                rest,
                statistics,
            }),
        };
        calibration.confused = calibration.first_confusion(&holds);
        Ok(calibration)
    }

    fn first_confusion(&self, holds: &[Hold]) -> Option<(Gesture, Gesture)> {
        let classifier = self.classifier();
        for (hold, meant) in holds.iter().zip(self.gestures()) {
            let seen: Vec<_> = hold
                .iter()
                .map(|powers| likeliest(&classifier.classify(powers, None).probabilities))
                .collect();
            for (index, other) in self
                .gestures()
                .enumerate()
                .filter(|(_, other)| *other != meant)
            {
                let mistaken = seen.iter().filter(|&&seen| seen == Some(index)).count();
                if mistaken as f64 > CONFUSED_SHARE * seen.len() as f64 {
                    return Some((meant, other));
                }
            }
        }
        None
    }

    /// The gestures that were learnt, in the order of [`Gesture::ALL`].
    pub fn gestures(&self) -> impl Iterator<Item = Gesture> {
        self.patterns.iter().map(|pattern| pattern.gesture)
    }

    /// What each channel's sensor was taken to put out.
    pub fn outputs(&self) -> Vec<SensorOutput> {
        let output = |k: usize| match self.model.as_ref().and_then(|model| model.sensors.get(k)) {
            Some(Sensor::Level { .. }) => SensorOutput::Level,
            Some(Sensor::Raw) | None => SensorOutput::Raw,
        };
        (0..self.rest.len()).map(output).collect()
    }

    /// Whether it was made for as many channels, and agrees with what the user has said of each one's sensor.
    pub fn suits(&self, stated: &[Option<SensorOutput>]) -> bool {
        let agrees = |(stated, own): (&Option<SensorOutput>, SensorOutput)| {
            stated.is_none_or(|stated| stated == own)
        };
        stated.len() == self.rest.len() && stated.iter().zip(self.outputs()).all(agrees)
    }

    /// What its classifier takes.
    pub(super) fn powers(&self, readings: &[Reading]) -> Vec<f64> {
        match &self.model {
            Some(model) => feature_powers(readings, &model.sensors),
            None => readings.iter().map(|reading| reading.power).collect(),
        }
    }

    pub(super) fn classifier(&self) -> Classifier {
        let channels = self.rest.len();
        if let Some(model) = &self.model {
            return Classifier::new(model.statistics.clone(), &model.rest, channels);
        }
        let powers = |pattern: &Pattern| {
            pattern
                .amplitudes
                .iter()
                .zip(&self.rest)
                .map(|(amplitude, rest)| amplitude.powi(2) + rest)
                .collect()
        };
        let statistics = Statistics::assume(
            self.rest.clone(),
            self.patterns.iter().map(powers).collect(),
        );
        Classifier::new(statistics, &self.rest, channels)
    }
}
