//! A whole recording in memory.

mod warning;

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

pub use warning::Warning;

/// The most channels in a file or on a board.
pub const MAX_CHANNELS: usize = 256;
/// The sample rates that a file or a board can have.
pub const RATES_HZ: RangeInclusive<f64> = 0.001..=400_000.0;

/// Channels that start together, with what was marked on them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recording {
    /// Where it came from.
    pub format: Format,
    /// They start together, and may differ in rate.
    pub channels: Vec<Channel>,
    /// In order of time.
    pub markers: Vec<Marker>,
    /// `None` if the file does not say.
    pub start: Option<StartTime>,
    /// What the reader dropped, repaired or assumed.
    pub warnings: Vec<Warning>,
}

/// Evenly spaced samples. A missing one is NaN.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Channel {
    /// Unique in its recording.
    pub name: String,
    /// `µV` for any voltage; empty where the scale is unknown.
    pub unit: String,
    /// Samples a second.
    pub rate_hz: f64,
    /// In `unit`.
    pub samples: Vec<f64>,
}

/// A named moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Marker {
    /// From the recording's start.
    pub time_s: f64,
    /// 0 for an instant.
    pub duration_s: f64,
    /// The user's or the file's own text.
    pub name: String,
}

/// When a recording began, on the clock of the place where it was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StartTime {
    /// Year, month and day.
    pub date: [u16; 3],
    /// Hour from 0 to 23, minute and second.
    pub time: [u16; 3],
}

impl StartTime {
    fn days_in_month(self) -> u16 {
        let [year, month, _] = self.date;
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        match month {
            2 => 28 + u16::from(leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    pub(crate) fn is_valid(&self) -> bool {
        let ([_, month, day], [hour, minute, second]) = (self.date, self.time);
        (1..=12).contains(&month)
            && (1..=self.days_in_month()).contains(&day)
            && hour < 24
            && minute < 60
            && second < 60
    }

    /// The time some whole seconds later, up to a century.
    #[must_use]
    pub fn after(mut self, seconds: f64) -> Self {
        let total = self
            .time
            .iter()
            .fold(0, |total, &part| 60 * total + u64::from(part))
            + seconds.clamp(0.0, 3e9) as u64;
        self.time = [total / 3600 % 24, total / 60 % 60, total % 60].map(|part| part as u16);
        for _ in 0..total / 86_400 {
            self.date = match self.date {
                [year, month, day] if day < self.days_in_month() => [year, month, day + 1],
                [year, month @ ..12, _] => [year, month + 1, 1],
                [year, ..] => [year.saturating_add(1), 1, 1],
            };
        }
        self
    }
}

/// Where a recording came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Any other table, of text or in a workbook.
    Csv,
    /// A table from the OpenBCI GUI.
    OpenBci,
    /// A table from BrainFlow.
    BrainFlow,
    /// A table from Upside Down Labs' Chords.
    Chords,
    /// A table from OpenSignals, as for a BITalino.
    OpenSignals,
    /// Whole numbers or floats, as from Spike Recorder.
    Wav,
    /// EDF and EDF+.
    Edf,
    /// BDF and BDF+.
    Bdf,
    /// Raw serial bytes.
    Capture,
    /// Oculab's own, from a live source.
    Live,
}

impl Format {
    /// Its name in the command's output.
    pub fn id(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::OpenBci => "openbci",
            Self::BrainFlow => "brainflow",
            Self::Chords => "chords",
            Self::OpenSignals => "opensignals",
            Self::Wav => "wav",
            Self::Edf => "edf",
            Self::Bdf => "bdf",
            Self::Capture => "capture",
            Self::Live => "oculab",
        }
    }
}

impl Channel {
    /// A channel of these samples.
    pub fn new(name: impl Into<String>, unit: &str, rate_hz: f64, samples: Vec<f64>) -> Self {
        Self {
            name: name.into(),
            unit: unit.to_owned(),
            rate_hz,
            samples,
        }
    }
}

/// The sample of a channel at `own_hz` that is in force at a frame of a clock at `rate_hz`.
pub(crate) fn index_at(own_hz: f64, frame: usize, rate_hz: f64) -> usize {
    if own_hz == rate_hz {
        frame
    } else {
        (frame as f64 * own_hz / rate_hz + 1e-6) as usize
    }
}

impl Marker {
    /// An instant.
    pub fn new(time_s: f64, name: impl Into<String>) -> Self {
        Self {
            time_s,
            duration_s: 0.0,
            name: name.into(),
        }
    }
}

impl Recording {
    /// One with no channels yet.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            channels: Vec::new(),
            markers: Vec::new(),
            start: None,
            warnings: Vec::new(),
        }
    }

    /// The rate of the fastest channel, or 1 if there is none.
    pub fn rate_hz(&self) -> f64 {
        self.channels
            .iter()
            .map(|channel| channel.rate_hz)
            .reduce(f64::max)
            .unwrap_or(1.0)
    }

    /// The length of the longest channel.
    pub fn duration_s(&self) -> f64 {
        self.channels
            .iter()
            .map(|channel| channel.samples.len() as f64 / channel.rate_hz)
            .fold(0.0, f64::max)
    }

    /// The length in samples at the fastest rate.
    pub fn frames(&self) -> usize {
        (self.duration_s() * self.rate_hz()).round() as usize
    }

    /// A channel at the fastest rate, each of its values held until the next. Past its end it is missing.
    pub fn held(&self, channel: usize, frames: Range<usize>) -> impl Iterator<Item = f64> {
        let (channel, rate_hz) = (&self.channels[channel], self.rate_hz());
        frames.map(move |frame| {
            channel
                .samples
                .get(index_at(channel.rate_hz, frame, rate_hz))
                .copied()
                .unwrap_or(f64::NAN)
        })
    }

    /// A stretch of the recording, with its times counted from its start.
    #[must_use]
    pub fn cut(&self, span_s: Range<f64>) -> Self {
        let cut = |channel: &Channel| {
            let kept = indices(&span_s, channel.rate_hz, channel.samples.len());
            Channel::new(
                &channel.name,
                &channel.unit,
                channel.rate_hz,
                channel.samples[kept].to_vec(),
            )
        };
        Self {
            channels: self.channels.iter().map(cut).collect(),
            markers: markers_within(&self.markers, &span_s),
            start: self.start.map(|start| start.after(span_s.start)),
            ..Self::new(self.format)
        }
    }
}

/// Which of `len` samples lie in a span.
pub(crate) fn indices(span_s: &Range<f64>, rate_hz: f64, len: usize) -> Range<usize> {
    let index = |time_s: f64| ((time_s * rate_hz).round() as usize).min(len);
    let first = index(span_s.start);
    first..index(span_s.end).max(first)
}

/// The markers in a span, timed from its start.
pub(crate) fn markers_within(markers: &[Marker], span_s: &Range<f64>) -> Vec<Marker> {
    let inside = markers
        .iter()
        .filter(|marker| span_s.contains(&marker.time_s));
    let retimed = |marker: &Marker| Marker {
        time_s: marker.time_s - span_s.start,
        ..marker.clone()
    };
    inside.map(retimed).collect()
}
