//! A recording as the browser stores it: one entry that describes it, and chunks of raw samples.
//!
//! A chunk is whole frames of little-endian `f64`, filed under the number of its first frame. A gap is NaN.

use serde::{Deserialize, Serialize};

use oculab_core::channel::Setup;
use oculab_core::cue::Cue;
use oculab_core::formats::MAX_SAMPLES;
use oculab_core::recording::{
    Channel, Format, MAX_CHANNELS, Marker, RATES_HZ, Recording, StartTime,
};
use oculab_core::signal::Input;

pub const VERSION: u32 = 1;
const SAMPLE_BYTES: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub version: u32,
    pub id: String,
    pub name: String,
    pub start: StartTime,
    /// Whether the simulator made it.
    pub simulated: bool,
    pub rate_hz: f64,
    pub inputs: Vec<Input>,
    /// Names, roles, filters and calibration, as they were last.
    pub setup: Setup,
    /// Each marker's frame and name.
    pub markers: Vec<(u64, String)>,
    /// What the calibrations made during it asked.
    #[serde(default)]
    pub cues: Vec<Cue>,
    pub frames: u64,
    /// False while it is being made, and after its tab was killed.
    pub finished: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum StoredError {
    #[error("it was made by a newer Oculab")]
    Newer,
    #[error("its description is damaged")]
    Damaged,
}

pub fn encode(values: &[f64], bytes: &mut Vec<u8>) {
    bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
}

impl Entry {
    pub fn duration_s(&self) -> f64 {
        self.frames as f64 / self.rate_hz
    }

    pub fn frames_in(&self, chunk: &[u8]) -> u64 {
        (chunk.len() / SAMPLE_BYTES / self.inputs.len().max(1)) as u64
    }

    /// Whether it has grown as long as can be opened again. A recorder goes on in a new entry.
    pub fn is_full(&self) -> bool {
        self.frames * self.inputs.len() as u64 >= MAX_SAMPLES as u64 / 2
    }

    /// The recording with every sample missing, for [`Entry::fill`].
    pub fn blank(&self) -> Result<Recording, StoredError> {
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
            Channel::new(
                name,
                &input.unit,
                self.rate_hz,
                vec![f64::NAN; self.frames as usize],
            )
        };
        let mut recording = Recording::new(Format::Live);
        recording.channels = self.inputs.iter().enumerate().map(channel).collect();
        recording.markers = self
            .markers
            .iter()
            .map(|(frame, name)| Marker::new(*frame as f64 / self.rate_hz, name))
            .collect();
        recording.start = Some(self.start);
        Ok(recording)
    }

    pub fn fill(recording: &mut Recording, first_frame: u64, chunk: &[u8]) {
        let (width, values) = (
            recording.channels.len(),
            chunk.as_chunks::<SAMPLE_BYTES>().0,
        );
        for (k, channel) in recording.channels.iter_mut().enumerate() {
            let places = channel.samples.iter_mut().skip(first_frame as usize);
            places
                .zip(values.iter().skip(k).step_by(width))
                .for_each(|(place, bytes)| *place = f64::from_le_bytes(*bytes));
        }
    }
}
