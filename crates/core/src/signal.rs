//! The vocabulary of live signals: what a channel is, and frames of samples.

use serde::{Deserialize, Serialize};

/// The unit to which every known voltage is brought. Its first letter is the micro sign, not Greek mu.
pub const MICROVOLTS: &str = "µV";
/// The unit of a channel that holds a setting of the board, and not a signal.
pub const CODE: &str = "code";

/// What a channel measures. Features ask for roles, never for channel numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Plotted and recorded, but not analysed.
    #[default]
    None,
    /// EOG from beside the eyes. A look to the right is positive.
    Horizontal,
    /// EOG from above and below an eye. A look up and a blink are positive.
    Vertical,
    /// EMG of the muscle that shuts the lid, the orbicularis oculi.
    EyelidEmg,
    /// EMG of any other muscle, for the pointer or as a switch.
    Muscle,
    /// The lid's position as a camera or a sensor measured it.
    MeasuredLid,
}

impl Role {
    /// In the order in which they are offered.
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
    /// As the source gives it, or else [`numbered`].
    pub name: String,
    /// Empty when the scale is unknown.
    pub unit: String,
    /// The converter's lowest and highest values, where known.
    pub range: Option<(f64, f64)>,
}

impl Input {
    /// `range` is in `unit`.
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
    /// From values laid row after row, `width` to a row.
    pub fn from_values(width: usize, values: Vec<f64>) -> Self {
        Self { width, values }
    }

    /// Adds a frame, which must be as wide as those before it.
    pub fn push(&mut self, frame: impl IntoIterator<Item = f64>) {
        let before = self.values.len();
        self.values.extend(frame);
        self.width = self.values.len() - before;
    }

    /// Adds `count` rows of NaN for lost frames.
    pub fn push_missing(&mut self, count: usize, width: usize) {
        self.width = width;
        self.values
            .resize(self.values.len() + count * width, f64::NAN);
    }

    /// Adds all of `other`'s frames, which must be as wide as these.
    pub fn append(&mut self, other: &Self) {
        if !other.is_empty() {
            self.width = other.width;
            self.values.extend_from_slice(&other.values);
        }
    }

    /// The number of frames, lost ones included.
    pub fn len(&self) -> usize {
        self.values.len() / self.width.max(1)
    }

    /// Whether there is no frame, not even a lost one.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Each frame, oldest first.
    pub fn rows(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width.max(1))
    }

    /// Each frame, oldest first, to change in place.
    pub fn rows_mut(&mut self) -> std::slice::ChunksExactMut<'_, f64> {
        self.values.chunks_exact_mut(self.width.max(1))
    }

    /// Every value, row after row.
    pub fn values(&self) -> &[f64] {
        &self.values
    }
}
