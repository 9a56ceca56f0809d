//! The vocabulary of live signals: what a channel is, and frames of samples.

use serde::{Deserialize, Serialize};

pub const MICROVOLTS: &str = "µV";
/// The unit of a channel that holds a setting of the board, and not a signal.
pub const CODE: &str = "code";

/// What a channel measures. Features ask for roles, never for channel numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    None,
    Horizontal,
    Vertical,
    EyelidEmg,
    Muscle,
    /// The lid's position as a camera or a sensor measured it.
    MeasuredLid,
}

impl Role {
    pub const ALL: [Self; 6] = [
        Self::None,
        Self::Horizontal,
        Self::Vertical,
        Self::EyelidEmg,
        Self::Muscle,
        Self::MeasuredLid,
    ];

    /// The role that a channel's name announces.
    pub fn named(name: &str) -> Self {
        let name = name.to_ascii_lowercase();
        let has = |words: &[&str]| {
            name.split(|c: char| !c.is_alphabetic())
                .any(|word| words.contains(&word))
        };
        if name.contains("accel") {
            Self::None
        } else if has(&["openness", "closure", "apertura", "cierre"])
            || (has(&["lid", "eyelid"]) && has(&["position"]))
        {
            Self::MeasuredLid
        } else if has(&["lid", "eyelid", "orbicularis", "párpado"]) {
            Self::EyelidEmg
        } else if has(&["emg", "muscle", "músculo"]) {
            Self::Muscle
        } else if has(&["h", "heog", "eogh", "horizontal", "hor"]) {
            Self::Horizontal
        } else if has(&["v", "veog", "eogv", "vertical", "vert"]) {
            Self::Vertical
        } else {
            Self::None
        }
    }

    /// Whether only one channel at a time can have this role.
    pub fn is_single(self) -> bool {
        !matches!(self, Self::None | Self::Muscle)
    }
}

/// What an EMG sensor puts out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SensorOutput {
    /// The muscle's raw wave, which swings both ways.
    Raw,
    /// The muscle's level, rectified and smoothed by the sensor, as from a MyoWare.
    Level,
}

/// What a source says about one of its channels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub name: String,
    /// Empty when the scale is unknown.
    pub unit: String,
    /// The converter's lowest and highest values, where known.
    pub range: Option<(f64, f64)>,
}

impl Input {
    pub fn new(name: impl Into<String>, unit: &str, range: Option<(f64, f64)>) -> Self {
        Self {
            name: name.into(),
            unit: unit.to_owned(),
            range,
        }
    }
}

/// The name of an unnamed channel, from its index.
pub fn numbered(index: usize) -> String {
    format!("ch{}", index + 1)
}

/// Evenly spaced frames of one value a channel. A lost frame is a row of NaN, so that time is the row count.
#[derive(Clone, Debug, Default)]
pub struct Frames {
    width: usize,
    values: Vec<f64>,
}

impl Frames {
    pub fn from_values(width: usize, values: Vec<f64>) -> Self {
        Self { width, values }
    }

    pub fn push(&mut self, frame: impl IntoIterator<Item = f64>) {
        let before = self.values.len();
        self.values.extend(frame);
        self.width = self.values.len() - before;
    }

    pub fn push_missing(&mut self, count: usize, width: usize) {
        self.width = width;
        self.values
            .resize(self.values.len() + count * width, f64::NAN);
    }

    pub fn append(&mut self, other: &Self) {
        if !other.is_empty() {
            self.width = other.width;
            self.values.extend_from_slice(&other.values);
        }
    }

    pub fn len(&self) -> usize {
        self.values.len() / self.width.max(1)
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width.max(1))
    }

    pub fn rows_mut(&mut self) -> std::slice::ChunksExactMut<'_, f64> {
        self.values.chunks_exact_mut(self.width.max(1))
    }

    /// Every value, row after row.
    pub fn values(&self) -> &[f64] {
        &self.values
    }
}
