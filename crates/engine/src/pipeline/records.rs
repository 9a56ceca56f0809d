//! What the pipeline has kept: raw samples, their health, and the markers on them.

use std::rc::Rc;

use super::{Pipeline, Trace};
use oculab_core::health::{HISTORY_S, Health, assess, assess_level};
use oculab_core::recording::{Channel, Format, Marker, Recording};
use oculab_core::signal::{Role, SensorOutput};

impl Pipeline {
    /// Starts or stops keeping raw samples for [`Pipeline::take_unwritten`].
    pub fn keep_unwritten(&mut self, wanted: bool) {
        self.unwritten = wanted.then(Vec::new);
    }

    /// The samples since the last call, as a stored chunk.
    pub fn take_unwritten(&mut self) -> Vec<u8> {
        self.unwritten
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
    }

    pub fn health(&self) -> Vec<Health> {
        let reversed = self
            .setup
            .channel_with(Role::Vertical)
            .filter(|_| self.eyes.looks_reversed());
        let judge = |k| match self.health_of(k, &self.latest(k, HISTORY_S)) {
            Health::Mains { .. } | Health::Drifting | Health::Good if reversed == Some(k) => {
                Health::UpsideDown
            }
            health => health,
        };
        (0..self.source.inputs.len()).map(judge).collect()
    }

    /// Judges some of a channel's raw samples by what the channel is known to be.
    pub(super) fn health_of(&self, k: usize, raw: &[f64]) -> Health {
        let input = &self.source.inputs[k];
        match self.setup.channels.get(k) {
            // A lid rests against its stops, which would read as flat or clipping.
            Some(channel) if channel.role == Role::MeasuredLid => Health::Good,
            Some(channel) if channel.sensor_output == Some(SensorOutput::Level) => {
                assess_level(raw, input, self.rate_hz())
            }
            _ => assess(raw, input, self.rate_hz()),
        }
    }

    /// The latest `seconds` of a channel's raw samples.
    pub fn latest(&self, channel: usize, seconds: f64) -> Vec<f64> {
        let end = self.live.end() as i64;
        let frames = end - (seconds * self.rate_hz()) as i64..end;
        self.live
            .series(Trace::Raw(channel))
            .map_or_else(Vec::new, |raw| raw.slices(frames).concat())
    }

    /// The markers, timed from the source's start.
    pub fn timed_markers(&self) -> Vec<Marker> {
        self.markers
            .iter()
            .map(|(frame, name)| Marker::new(*frame as f64 / self.rate_hz(), name))
            .collect()
    }

    pub fn mark(&mut self, frame: u64, name: String) {
        self.markers.insert(
            self.markers.partition_point(|marker| marker.0 <= frame),
            (frame, name),
        );
    }

    pub fn mark_all(&mut self, markers: &[Marker]) {
        markers.iter().for_each(|marker| {
            self.mark(
                (marker.time_s * self.rate_hz()).round() as u64,
                marker.name.clone(),
            )
        });
    }

    /// Renames a marker or, with no name, removes it.
    pub fn edit_marker(&mut self, index: usize, name: Option<String>) {
        match (self.markers.get_mut(index), name) {
            (Some(marker), Some(name)) => marker.1 = name,
            (Some(_), None) => drop(self.markers.remove(index)),
            _ => {}
        }
    }

    pub fn markers(&self) -> &[(u64, String)] {
        &self.markers
    }

    /// All that there is: the whole of a file, or the raw history.
    pub(super) fn whole(&self) -> Rc<Recording> {
        self.file.clone().unwrap_or_else(|| Rc::new(self.history()))
    }

    /// Where that starts.
    pub fn first_frame(&self) -> u64 {
        self.live
            .series(Trace::Raw(0))
            .filter(|_| self.file.is_none())
            .map_or(0, |raw| raw.frames().start)
    }

    /// How far back [`Pipeline::history`] reaches.
    pub fn history_s(&self) -> f64 {
        self.live.series(Trace::Raw(0)).map_or(0.0, |raw| {
            (raw.frames().end - raw.frames().start) as f64 / self.rate_hz()
        })
    }

    /// The raw history of every channel, shown or not, under the user's names.
    pub fn history(&self) -> Recording {
        let mut recording = Recording::new(Format::Live);
        let mut first = 0;
        for (k, (setup, input)) in self
            .setup
            .channels
            .iter()
            .zip(&self.source.inputs)
            .enumerate()
        {
            let Some(raw) = self.live.series(Trace::Raw(k)) else {
                continue;
            };
            first = raw.frames().start;
            recording.channels.push(Channel::new(
                &setup.name,
                &input.unit,
                self.rate_hz(),
                raw.within(0..i64::MAX).collect(),
            ));
        }
        let marker = |(frame, name): &(u64, String)| {
            Some(Marker::new(
                frame.checked_sub(first)? as f64 / self.rate_hz(),
                name,
            ))
        };
        recording.markers = self.markers.iter().filter_map(marker).collect();
        recording
    }
}
