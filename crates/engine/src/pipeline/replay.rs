//! Plays a recording into the pipeline, as a board would.

use std::ops::Range;
use std::rc::Rc;

use super::state::{Pipeline, Source};
use oculab_core::board::Decoded;
use oculab_core::packed::PackedRecording;
use oculab_core::signal::{Frames, Input};

/// Frames are handed on in blocks of about this many samples, so that no copy is large.
const BLOCK_SAMPLES: usize = 65_536;

/// A recording, and how far it has been played.
pub struct Replay {
    /// Whether time moves it on.
    pub playing: bool,
    /// 1 is real time.
    pub speed: f64,
    /// Whether it starts again at the end of the selection.
    pub looping: bool,
    /// The stretch that loops and is exported; `None` is all of it.
    pub selection_s: Option<Range<f64>>,
    recording: Rc<PackedRecording>,
    /// In frames.
    position: f64,
}

impl Replay {
    /// It starts playing from the beginning.
    pub fn new(recording: impl Into<PackedRecording>) -> Self {
        Self {
            playing: true,
            speed: 1.0,
            looping: false,
            selection_s: None,
            recording: Rc::new(recording.into()),
            position: 0.0,
        }
    }

    /// What it plays.
    pub fn recording(&self) -> &Rc<PackedRecording> {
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

    /// The time that it has reached.
    pub fn position_s(&self) -> f64 {
        self.position / self.recording.rate_hz()
    }

    /// Whether nothing is left to play.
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
        pipeline.catch_up();
        pipeline.keyboard = keyboard;
    }

    /// Goes to the next marker, or the one before, and puts it in the middle of the window.
    pub fn step_to_marker(&mut self, forwards: bool, window_s: f64, pipeline: &mut Pipeline) {
        let (rate_hz, end_s) = (self.recording.rate_hz(), self.recording.duration_s());
        let stops = pipeline
            .markers()
            .iter()
            .map(|marker| (marker.frame as f64 / rate_hz + window_s / 2.0).min(end_s));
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
        let width = self.recording.channels.len();
        let rate_hz = self.recording.rate_hz();
        let length = BLOCK_SAMPLES / width.max(1);
        for first in range.clone().step_by(length) {
            let block = first..range.end.min(first + length);
            let mut values = vec![0.0; block.len() * width];
            for (k, channel) in self.recording.channels.iter().enumerate() {
                let places = values.iter_mut().skip(k).step_by(width);
                for (place, sample) in places.zip(channel.held(block.clone(), rate_hz)) {
                    *place = sample;
                }
            }
            let frames = Frames::from_values(width, values);
            let missing = frames.rows().filter(|row| row.iter().all(|x| x.is_nan()));
            let lost = missing.count() as u64;
            pipeline.push(&Decoded {
                frames,
                lost,
                ..Decoded::default()
            });
        }
    }
}
