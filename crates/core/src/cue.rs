//! What a calibration asks a person to do, and when.

use serde::{Deserialize, Serialize};

use crate::screen::Point;

/// A look and its return, or a blink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Glance {
    Left,
    Right,
    Up,
    Down,
    Blink,
}

/// A contraction that the pointer tells from others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Gesture {
    Right,
    Down,
    Click,
    Left,
    Up,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CueKind {
    Look(Point),
    Glance(Glance),
    Gesture(Gesture),
    Rest,
    /// Hold the eyes shut.
    Shut,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cue {
    pub onset_s: f64,
    pub duration_s: f64,
    #[serde(rename = "ask")]
    pub kind: CueKind,
}

impl Glance {
    pub const LOOKS: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    pub fn id(self) -> &'static str {
        CueKind::Glance(self).id()
    }
}

impl Gesture {
    pub const ALL: [Self; 5] = [Self::Right, Self::Down, Self::Click, Self::Left, Self::Up];
}

impl CueKind {
    /// Every ask, with its name in a file of cues.
    pub const NAMED: [(&str, Self); 13] = [
        ("look", Self::Look(Point::CENTRE)),
        ("left", Self::Glance(Glance::Left)),
        ("right", Self::Glance(Glance::Right)),
        ("up", Self::Glance(Glance::Up)),
        ("down", Self::Glance(Glance::Down)),
        ("blink", Self::Glance(Glance::Blink)),
        ("rest", Self::Rest),
        ("x", Self::Gesture(Gesture::Right)),
        ("y", Self::Gesture(Gesture::Down)),
        ("click", Self::Gesture(Gesture::Click)),
        ("back_x", Self::Gesture(Gesture::Left)),
        ("back_y", Self::Gesture(Gesture::Up)),
        ("shut", Self::Shut),
    ];

    pub fn id(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|named| named.1 == self)
            .map_or("look", |named| named.0)
    }
}

impl Cue {
    pub fn end_s(&self) -> f64 {
        self.onset_s + self.duration_s
    }

    /// The same cue on a clock that starts `seconds` later.
    #[must_use]
    pub fn since(self, seconds: f64) -> Self {
        Self {
            onset_s: self.onset_s - seconds,
            ..self
        }
    }

    /// Its part of some samples, leaving out `lead_s` in which the person reacts.
    pub(crate) fn of<'a, T>(&self, samples: &'a [T], rate_hz: f64, lead_s: f64) -> &'a [T] {
        let index = |time_s: f64| ((time_s * rate_hz) as usize).min(samples.len());
        &samples[index(self.onset_s + lead_s.min(self.duration_s / 2.0))..index(self.end_s())]
    }
}

/// A calibration may see this much signal from before its first cue, to learn the noise.
pub const LEAD_S: f64 = 2.0;

/// The part of some samples that a calibration may see, and the cues timed from its start.
pub(crate) fn excerpt<'a, T>(samples: &'a [T], rate_hz: f64, cues: &[Cue]) -> (&'a [T], Vec<Cue>) {
    let index = |time_s: f64| ((time_s * rate_hz).round() as usize).min(samples.len());
    let first = index(
        cues.iter()
            .map(|cue| cue.onset_s)
            .fold(f64::INFINITY, f64::min)
            - LEAD_S,
    );
    let end = index(cues.iter().map(Cue::end_s).fold(0.0, f64::max)).max(first);
    (
        &samples[first..end],
        cues.iter()
            .map(|cue| cue.since(first as f64 / rate_hz))
            .collect(),
    )
}
