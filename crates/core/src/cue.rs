//! What a calibration asks a person to do, and when.

use serde::{Deserialize, Serialize};

use crate::screen::Point;

/// A look and its return, or a blink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Glance {
    /// To the person's own left, and back.
    Left,
    /// To their right, and back.
    Right,
    /// Up, and back.
    Up,
    /// Down, and back.
    Down,
    /// An ordinary blink, which is cued so that it can be told from a look up.
    Blink,
}

/// A contraction that the pointer tells from others. Each is named for what it does, whatever the hand's
/// shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Gesture {
    /// Moves the pointer right. `x` in a file of cues.
    Right,
    /// Moves it down. `y` in a file.
    Down,
    /// Clicks when held.
    Click,
    /// Moves it left. Optional, and `back_x` in a file.
    Left,
    /// Moves it up. Optional, and `back_y` in a file.
    Up,
}

/// What a cue asks for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CueKind {
    /// Look at a place on the screen, and stay there.
    Look(Point),
    /// Make one glance.
    Glance(Glance),
    /// Hold a gesture until the cue ends.
    Gesture(Gesture),
    /// Relax, and keep still.
    Rest,
    /// Hold the eyes shut.
    Shut,
}

/// One request to the person, and when it was shown. They answer a little later.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cue {
    /// From the signal's first sample.
    pub onset_s: f64,
    /// How long it was shown.
    pub duration_s: f64,
    /// What was asked for.
    #[serde(rename = "ask")]
    pub kind: CueKind,
}

impl Glance {
    /// All but the blink.
    pub const LOOKS: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    /// Its name in a file of cues.
    pub fn id(self) -> &'static str {
        CueKind::Glance(self).id()
    }
}

impl Gesture {
    /// In the order in which they are calibrated. The first three are required.
    pub const ALL: [Self; 5] = [Self::Right, Self::Down, Self::Click, Self::Left, Self::Up];
}

impl CueKind {
    /// Every kind, with its name in a file of cues. The look's place is a stand-in.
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

    /// Its name in a file of cues. A look is `look` wherever it is.
    pub fn id(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|(_, kind)| *kind == self)
            .map_or("look", |(name, _)| name)
    }
}

impl Cue {
    /// On the same clock as the onset.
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

/// A calibration may see this much signal from before its first cue, to learn the noise. Chosen.
pub const LEAD_S: f64 = 2.0;

/// The part of some samples that a calibration may see, and the cues timed from its start.
pub(crate) fn excerpt<'a, T>(samples: &'a [T], rate_hz: f64, cues: &[Cue]) -> (&'a [T], Vec<Cue>) {
    let index = |time_s: f64| ((time_s * rate_hz).round() as usize).min(samples.len());
    let onsets = cues.iter().map(|cue| cue.onset_s);
    let first = index(onsets.fold(f64::INFINITY, f64::min) - LEAD_S);
    let end = index(cues.iter().map(Cue::end_s).fold(0.0, f64::max)).max(first);
    let shifted = cues.iter().map(|cue| cue.since(first as f64 / rate_hz));
    (&samples[first..end], shifted.collect())
}
