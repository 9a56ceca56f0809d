//! Plays a recording into the pipeline, as a board would.

use std::ops::Range;
use std::rc::Rc;

use super::{Pipeline, Source};
use oculab_core::board::Decoded;
use oculab_core::recording::Recording;
use oculab_core::signal::{Frames, Input};

pub struct Replay {
    pub playing: bool,
    pub speed: f64,
    pub looping: bool,
    /// The stretch that loops and is exported; `None` is all of it.
    pub selection_s: Option<Range<f64>>,
    recording: Rc<Recording>,
    /// In frames.
    position: f64,
}

impl Replay {
    pub fn new(recording: Recording) -> Self {
        Self {
            playing: true,
            speed: 1.0,
            looping: false,
            selection_s: None,
            recording: Rc::new(recording),
            position: 0.0,
        }
    }

    pub fn recording(&self) -> &Rc<Recording> {
        &self.recording
    }

    /// Sources of one `kind` with the same channels share a set-up.
    pub fn source(&self, kind: &str) -> Source {
        Source::new(
            kind,
            self.recording
                .channels
                .iter()
                .map(|c| Input::new(&c.name, &c.unit, None))
                .collect(),
        )
    }

    pub fn position_s(&self) -> f64 {
        self.position / self.recording.rate_hz()
    }

    pub fn is_at_end(&self) -> bool {
        self.position >= self.recording.frames() as f64
    }

    /// Lets `seconds` of the clock pass.
    pub fn advance(&mut self, seconds: f64, pipeline: &mut Pipeline) {
        if !self.playing {
            return;
        }
        let rate_hz = self.recording.rate_hz();
        let looped = self
            .selection_s
            .clone()
            .filter(|_| self.looping)
            .unwrap_or(0.0..f64::INFINITY);
        let end = (looped.end * rate_hz).min(self.recording.frames() as f64);
        let to = (self.position + seconds * self.speed * rate_hz)
            .min(end)
            .max(self.position);
        self.feed(self.position as usize..to as usize, pipeline);
        self.position = to;
        if to >= end {
            self.playing = self.looping;
            if self.looping {
                self.seek(looped.start, pipeline);
            }
        }
    }

    /// Goes to a time, with the plots showing what led up to it.
    pub fn seek(&mut self, time_s: f64, pipeline: &mut Pipeline) {
        self.position = (time_s * self.recording.rate_hz())
            .round()
            .clamp(0.0, self.recording.frames() as f64);
        let first = (self.position as usize).saturating_sub(pipeline.live().span());
        pipeline.jump_to(first as u64, &self.recording);
        // What led up to it is only for show, and must not type.
        let keyboard = std::mem::take(&mut pipeline.keyboard);
        self.feed(first..self.position as usize, pipeline);
        pipeline.keyboard = keyboard;
    }

    /// Goes to the next marker, or the one before, and puts it in the middle of the window.
    pub fn step_to_marker(&mut self, forwards: bool, window_s: f64, pipeline: &mut Pipeline) {
        let (rate_hz, end_s) = (self.recording.rate_hz(), self.recording.duration_s());
        let stops = pipeline
            .markers()
            .iter()
            .map(|marker| (marker.0 as f64 / rate_hz + window_s / 2.0).min(end_s));
        let ahead_s =
            |stop_s: &f64| (stop_s - self.position_s()) * if forwards { 1.0 } else { -1.0 };
        if let Some(stop_s) = stops
            .filter(|stop_s| ahead_s(stop_s) > 1.0 / rate_hz)
            .min_by(|a, b| ahead_s(a).total_cmp(&ahead_s(b)))
        {
            self.playing = false;
            self.seek(stop_s, pipeline);
        }
    }

    /// A slower channel holds each value until its next.
    fn feed(&self, range: Range<usize>, pipeline: &mut Pipeline) {
        let (rate_hz, channels) = (self.recording.rate_hz(), &self.recording.channels);
        let mut frames = Frames::default();
        for frame in range {
            frames.push(channels.iter().map(|c| {
                c.samples
                    .get(c.index_at(frame, rate_hz))
                    .copied()
                    .unwrap_or(f64::NAN)
            }));
        }
        let lost = frames
            .rows()
            .filter(|row| row.iter().all(|x| x.is_nan()))
            .count() as u64;
        pipeline.push(&Decoded {
            frames,
            lost,
            markers: Vec::new(),
        });
    }
}
