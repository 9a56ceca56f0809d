//! A recording as the browser stores it: one entry that describes it, and chunks of raw samples.
//!
//! A chunk is whole frames of little-endian `f64`, filed under the number of its first frame. A gap is NaN.

use serde::{Deserialize, Serialize};

use oculab_core::channel::Setup;
use oculab_core::cue::Cue;
use oculab_core::formats::MAX_SAMPLES;
use oculab_core::packed::{PackedChannel, PackedRecording};
use oculab_core::recording::{Format, MAX_CHANNELS, RATES_HZ, StartTime};
use oculab_core::signal::Input;

use crate::marker::FrameMarker;

/// The format that is written.
pub const VERSION: u32 = 1;
const SAMPLE_BYTES: usize = 8;

/// All of a recording but its samples.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// The format that it was written in.
    pub version: u32,
    /// Its key. Later recordings have greater ones.
    pub id: String,
    /// The user's name for it.
    pub name: String,
    /// When it began.
    pub start: StartTime,
    /// Whether the simulator made it.
    pub simulated: bool,
    /// As it was last measured.
    pub rate_hz: f64,
    /// Its channels, as the source named them.
    pub inputs: Vec<Input>,
    /// Names, roles, filters and calibration, as they were last.
    pub setup: Setup,
    /// In order of time.
    pub markers: Vec<FrameMarker>,
    /// What the calibrations made during it asked.
    #[serde(default)]
    pub cues: Vec<Cue>,
    /// Its length, gaps included.
    pub frames: u64,
    /// False while it is being made, and after its tab was killed.
    pub finished: bool,
}

/// An entry with its newest chunk. Both are to be stored, or neither.
#[derive(Clone, Debug, PartialEq)]
pub struct Write {
    /// Its length includes the chunk.
    pub entry: Entry,
    /// It may be empty.
    pub chunk: Vec<u8>,
}

impl Write {
    /// The frame under which the chunk is filed.
    pub fn first_frame(&self) -> u64 {
        self.entry.frames - self.entry.frames_in(&self.chunk)
    }
}

/// Why a stored recording cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum StoredError {
    /// Its format is unknown here.
    #[error("it was made by a newer Oculab")]
    Newer,
    /// Its size or rate is impossible.
    #[error("its description is damaged")]
    Damaged,
}

/// Adds samples to a chunk.
pub fn encode(values: &[f64], bytes: &mut Vec<u8>) {
    bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
}

impl Entry {
    /// Its length, gaps included.
    pub fn duration_s(&self) -> f64 {
        self.frames as f64 / self.rate_hz
    }

    /// How many frames one of its chunks holds.
    pub fn frames_in(&self, chunk: &[u8]) -> u64 {
        (chunk.len() / SAMPLE_BYTES / self.inputs.len().max(1)) as u64
    }

    /// Whether it has grown as long as can be opened again. A recorder goes on in a new entry.
    pub fn is_full(&self) -> bool {
        !self.has_room_for(1)
    }

    /// Whether some more frames would leave it well within what can be opened.
    pub fn has_room_for(&self, frames: u64) -> bool {
        let samples = self
            .frames
            .saturating_add(frames)
            .saturating_mul(self.inputs.len() as u64);
        samples <= MAX_SAMPLES as u64 / 2
    }

    /// The recording with no samples yet, for [`Entry::append`] and then [`Entry::complete`].
    pub fn begin(&self) -> Result<PackedRecording, StoredError> {
        if self.version > VERSION {
            return Err(StoredError::Newer);
        }
        let width = self.inputs.len();
        if !(1..=MAX_CHANNELS).contains(&width)
            || self.frames > (MAX_SAMPLES / width) as u64
            || !RATES_HZ.contains(&self.rate_hz)
        {
            return Err(StoredError::Damaged);
        }
        let channel = |(k, input): (usize, &Input)| {
            let name = self
                .setup
                .channels
                .get(k)
                .map_or(&input.name, |setup| &setup.name);
            PackedChannel::new(name, &input.unit, self.rate_hz)
        };
        let mut recording = PackedRecording::new(Format::Live);
        recording.channels = self.inputs.iter().enumerate().map(channel).collect();
        recording.markers = self
            .markers
            .iter()
            .map(|marker| marker.timed(self.rate_hz))
            .collect();
        recording.start = Some(self.start);
        Ok(recording)
    }

    /// Adds the next chunk. Frames that no chunk holds are missing.
    pub fn append(&self, recording: &mut PackedRecording, first_frame: u64, chunk: &[u8]) {
        let width = recording.channels.len();
        let values = chunk.as_chunks::<SAMPLE_BYTES>().0;
        for (k, channel) in recording.channels.iter_mut().enumerate() {
            channel
                .samples
                .pad_to(first_frame.min(self.frames) as usize);
            let room = self.frames as usize - channel.samples.len();
            let own = values.iter().skip(k).step_by(width).take(room);
            channel
                .samples
                .extend(own.map(|bytes| f64::from_le_bytes(*bytes)));
        }
    }

    /// Gives the recording its full length, after its last chunk.
    pub fn complete(&self, recording: &mut PackedRecording) {
        for channel in &mut recording.channels {
            channel.samples.pad_to(self.frames as usize);
        }
    }
}
