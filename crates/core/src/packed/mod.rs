//! A recording held no wider than its samples need: a 16-bit file takes a quarter of a [`Recording`]'s memory.
//!
//! Packing loses nothing. The readers produce this form, and long work reads it a block at a time.

mod samples;

use std::ops::Range;

pub(crate) use samples::SmallSamples;
pub use samples::{PackedSamples, Scale};

use crate::recording::{Channel, Format, Marker, Recording, StartTime, Warning, index_at};

/// A [`Channel`] with packed samples.
#[derive(Clone, Debug)]
pub struct PackedChannel {
    /// Unique in its recording.
    pub name: String,
    /// `µV` for any voltage; empty where the scale is unknown.
    pub unit: String,
    /// Samples a second.
    pub rate_hz: f64,
    /// A missing one is NaN.
    pub samples: PackedSamples,
}

/// A [`Recording`] with packed samples.
#[derive(Clone, Debug)]
pub struct PackedRecording {
    /// Where it came from.
    pub format: Format,
    /// They start together, and may differ in rate.
    pub channels: Vec<PackedChannel>,
    /// In order of time.
    pub markers: Vec<Marker>,
    /// `None` if the file does not say.
    pub start: Option<StartTime>,
    /// What the reader dropped, repaired or assumed.
    pub warnings: Vec<Warning>,
}

impl PackedChannel {
    /// A channel with no samples yet.
    pub fn new(name: impl Into<String>, unit: &str, rate_hz: f64) -> Self {
        Self {
            name: name.into(),
            unit: unit.to_owned(),
            rate_hz,
            samples: PackedSamples::default(),
        }
    }

    /// How long its samples last.
    pub fn duration_s(&self) -> f64 {
        self.samples.len() as f64 / self.rate_hz
    }

    /// Some frames of a clock at `rate_hz`, each value held until the next. Past the channel's end they are missing.
    pub fn held(&self, frames: Range<usize>, rate_hz: f64) -> Vec<f64> {
        if rate_hz == self.rate_hz {
            return self.samples.read(frames);
        }
        let at = |frame| self.samples.get(index_at(self.rate_hz, frame, rate_hz));
        frames.map(|frame| at(frame).unwrap_or(f64::NAN)).collect()
    }
}

impl PackedRecording {
    /// One with no channels yet.
    pub fn new(format: Format) -> Self {
        Recording::new(format).into()
    }

    /// The rate of the fastest channel, or 1 if there is none.
    pub fn rate_hz(&self) -> f64 {
        let rates = self.channels.iter().map(|channel| channel.rate_hz);
        rates.reduce(f64::max).unwrap_or(1.0)
    }

    /// The length of the longest channel.
    pub fn duration_s(&self) -> f64 {
        let durations = self.channels.iter().map(PackedChannel::duration_s);
        durations.fold(0.0, f64::max)
    }

    /// The length in samples at the fastest rate.
    pub fn frames(&self) -> usize {
        (self.duration_s() * self.rate_hz()).round() as usize
    }

    /// Some frames of a channel at the fastest rate.
    pub fn held(&self, channel: usize, frames: Range<usize>) -> Vec<f64> {
        self.channels[channel].held(frames, self.rate_hz())
    }
}

impl From<Recording> for PackedRecording {
    fn from(recording: Recording) -> Self {
        let pack = |channel: Channel| PackedChannel {
            name: channel.name,
            unit: channel.unit,
            rate_hz: channel.rate_hz,
            samples: channel.samples.into_iter().collect(),
        };
        Self {
            format: recording.format,
            channels: recording.channels.into_iter().map(pack).collect(),
            markers: recording.markers,
            start: recording.start,
            warnings: recording.warnings,
        }
    }
}

impl From<PackedRecording> for Recording {
    fn from(recording: PackedRecording) -> Self {
        let unpack = |channel: PackedChannel| Channel {
            samples: channel.samples.read(0..channel.samples.len()),
            name: channel.name,
            unit: channel.unit,
            rate_hz: channel.rate_hz,
        };
        Self {
            format: recording.format,
            channels: recording.channels.into_iter().map(unpack).collect(),
            markers: recording.markers,
            start: recording.start,
            warnings: recording.warnings,
        }
    }
}
