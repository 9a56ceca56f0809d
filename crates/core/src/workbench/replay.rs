//! Plays a recording into the workbench, as a board would.

use std::ops::Range;
use std::rc::Rc;

use super::{Source, Workbench};
use crate::link::Decoded;
use crate::recording::Recording;
use crate::signal::{Frames, Input};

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

    pub fn source(&self) -> Source {
        Source::new("file", self.recording.channels.iter().map(|c| Input::new(&c.name, &c.unit, None)).collect())
    }

    pub fn position_s(&self) -> f64 {
        self.position / self.recording.rate_hz()
    }

    pub fn is_at_end(&self) -> bool {
        self.position >= self.recording.frames() as f64
    }

    /// Lets `seconds` of the clock pass.
    pub fn advance(&mut self, seconds: f64, bench: &mut Workbench) {
        if !self.playing {
            return;
        }
        let rate_hz = self.recording.rate_hz();
        let looped = self.selection_s.clone().filter(|_| self.looping).unwrap_or(0.0..f64::INFINITY);
        let end = (looped.end * rate_hz).min(self.recording.frames() as f64);
        let to = (self.position + seconds * self.speed * rate_hz).min(end).max(self.position);
        self.feed(self.position as usize..to as usize, bench);
        self.position = to;
        if to >= end {
            self.playing = self.looping;
            if self.looping {
                self.seek(looped.start, bench);
            }
        }
    }

    /// Goes to a time, with the plots showing what led up to it.
    pub fn seek(&mut self, time_s: f64, bench: &mut Workbench) {
        self.position = (time_s * self.recording.rate_hz()).round().clamp(0.0, self.recording.frames() as f64);
        let first = (self.position as usize).saturating_sub(bench.live().span());
        bench.jump_to(first as u64);
        // What led up to it is only for show, and must not type.
        let keys = bench.keyboard.area.take();
        self.feed(first..self.position as usize, bench);
        bench.keyboard.area = keys;
    }

    /// A slower channel holds each value until its next.
    fn feed(&self, range: Range<usize>, bench: &mut Workbench) {
        let (rate_hz, channels) = (self.recording.rate_hz(), &self.recording.channels);
        let mut frames = Frames::default();
        for frame in range {
            frames
                .push(channels.iter().map(|c| c.samples.get(c.index_at(frame, rate_hz)).copied().unwrap_or(f64::NAN)));
        }
        let lost = frames.rows().filter(|row| row.iter().all(|x| x.is_nan())).count() as u64;
        bench.push(&Decoded { frames, lost });
    }
}
