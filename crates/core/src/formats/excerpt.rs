//! What is to be written: a recording, plain or packed, seen under other names or in part, and never copied.

use std::ops::Range;

use crate::packed::{PackedRecording, PackedSamples};
use crate::recording::{Marker, Recording, StartTime};

#[derive(Clone, Copy)]
enum Samples<'a> {
    Plain(&'a [f64]),
    Packed(&'a PackedSamples),
}

/// A stretch of one channel.
#[derive(Clone)]
pub struct ChannelExcerpt<'a> {
    /// What the file calls it.
    pub name: &'a str,
    /// The filters that its samples have been through, as EDF writes them: `HP:0.1Hz LP:35Hz N:50Hz`.
    pub filters: String,
    pub(super) unit: &'a str,
    pub(super) rate_hz: f64,
    samples: Samples<'a>,
    range: Range<usize>,
}

/// A stretch of a recording, for [`Export::of`](super::Export::of).
#[derive(Clone)]
pub struct Excerpt<'a> {
    /// In the order of the file.
    pub channels: Vec<ChannelExcerpt<'a>>,
    /// Timed from the stretch's start.
    pub markers: Vec<Marker>,
    /// When the stretch starts.
    pub start: Option<StartTime>,
}

impl ChannelExcerpt<'_> {
    pub(super) fn len(&self) -> usize {
        self.range.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<f64> {
        let index = self.range.clone().nth(index)?;
        match self.samples {
            Samples::Plain(samples) => samples.get(index).copied(),
            Samples::Packed(samples) => samples.get(index),
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = f64> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}

impl<'a> Excerpt<'a> {
    pub(super) fn of_plain(recording: &'a Recording) -> Self {
        let channels = recording.channels.iter().map(|channel| ChannelExcerpt {
            name: &channel.name,
            filters: String::new(),
            unit: &channel.unit,
            rate_hz: channel.rate_hz,
            samples: Samples::Plain(&channel.samples),
            range: 0..channel.samples.len(),
        });
        Self {
            channels: channels.collect(),
            markers: recording.markers.clone(),
            start: recording.start,
        }
    }

    /// All of a recording.
    pub fn whole(recording: &'a PackedRecording) -> Self {
        let channels = recording.channels.iter().map(|channel| ChannelExcerpt {
            name: &channel.name,
            filters: String::new(),
            unit: &channel.unit,
            rate_hz: channel.rate_hz,
            samples: Samples::Packed(&channel.samples),
            range: 0..channel.samples.len(),
        });
        Self {
            channels: channels.collect(),
            markers: recording.markers.clone(),
            start: recording.start,
        }
    }

    /// Keeps a stretch of it, with its times counted from that stretch's start.
    pub fn cut(&mut self, span_s: &Range<f64>) {
        for channel in &mut self.channels {
            let kept = crate::recording::indices(span_s, channel.rate_hz, channel.len());
            channel.range = channel.range.start + kept.start..channel.range.start + kept.end;
        }
        self.markers = crate::recording::markers_within(&self.markers, span_s);
        self.start = self.start.map(|start| start.after(span_s.start));
    }

    pub(super) fn rate_hz(&self) -> f64 {
        let rates = self.channels.iter().map(|channel| channel.rate_hz);
        rates.reduce(f64::max).unwrap_or(1.0)
    }

    pub(super) fn duration_s(&self) -> f64 {
        let duration_s = |channel: &ChannelExcerpt| channel.len() as f64 / channel.rate_hz;
        self.channels.iter().map(duration_s).fold(0.0, f64::max)
    }

    pub(super) fn frames(&self) -> usize {
        (self.duration_s() * self.rate_hz()).round() as usize
    }
}
