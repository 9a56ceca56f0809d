//! Blinks and saccades from raw EOG, as they happen.

use std::collections::VecDeque;

use super::blinks::{Blinks, SIDEWAYS_SHARE};
use super::kicks::Kicks;
use super::motion::Motion;
use super::smoother::Smoother;
use super::{Event, Pair, dot, length};

/// The way that the channels move as the lid shuts, when positive means up.
pub const UPRIGHT: Pair = [0.0, 1.0];
/// An upward stroke waits this long to see whether it was the start of a blink.
const BLINK_WAIT_S: f64 = 0.3;
const MARGIN_S: f64 = 0.05;
/// Nor is the lid's slow return a saccade, which is small against the blink.
const BLINK_TAIL_S: f64 = 0.2;
const TAIL_SHARE: f64 = 0.25;
/// Nothing of fewer converter steps is an event.
const LEAST_COUNTS: f64 = 2.5;

/// The state of the eye at one sample of the working rate.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub now_s: f64,
    pub step_s: f64,
    /// NaN while the signal is lost.
    pub level: Pair,
    pub noise: Pair,
    pub moving: bool,
    /// Whether the signal stands as high as a shut eye's.
    pub maybe_shut: bool,
    /// Whether saccades come as kicks, from behind a strong high-pass.
    pub kicks: bool,
}

#[derive(Clone)]
pub struct Detector {
    rate_hz: f64,
    frames: u64,
    lid: Pair,
    /// `None` follows the signal.
    kicks_known: Option<bool>,
    smoother: Smoother,
    motion: Motion,
    kicks: Kicks,
    blinks: Blinks,
    lost: bool,
    last_blink: Option<Event>,
    waiting: VecDeque<Event>,
    found: Vec<Event>,
}

impl Detector {
    /// `lid` is the way that the channels move as the lid shuts.
    pub fn new(rate_hz: f64, lid: Pair) -> Self {
        let smoother = Smoother::new(rate_hz);
        Self {
            rate_hz,
            frames: 0,
            lid,
            kicks_known: None,
            motion: Motion::new(smoother.step_s),
            kicks: Kicks::new(smoother.step_s),
            blinks: Blinks::new(smoother.step_s),
            smoother,
            lost: false,
            last_blink: None,
            waiting: VecDeque::new(),
            found: Vec::new(),
        }
    }

    /// Takes what a calibration has shown of the wiring and the amplifier.
    pub fn adopt(&mut self, lid: Pair, kicks: Option<bool>) {
        if lid != self.lid {
            self.blinks = Blinks::new(self.smoother.step_s);
        }
        (self.lid, self.kicks_known) = (lid, kicks);
    }

    /// Goes on from another frame or at another rate, remembering the size of blinks.
    pub fn restart(&mut self, rate_hz: f64, frame: u64) {
        let old = std::mem::replace(self, Self::new(rate_hz, self.lid));
        (self.frames, self.kicks_known, self.blinks) = (frame, old.kicks_known, old.blinks);
        self.blinks.restart(self.smoother.step_s);
    }

    /// The events that the last [`Moment`] brought.
    pub fn found(&self) -> &[Event] {
        &self.found
    }

    /// Takes one sample of horizontal and vertical EOG; an absent channel is 0. Every few samples there is news.
    pub fn step(&mut self, eog: Pair) -> Option<Moment> {
        self.frames += 1;
        let (level, step_s) = (self.smoother.step(eog)?, self.smoother.step_s);
        let reported_s = (self.frames - 1) as f64 / self.rate_hz;
        let now_s = reported_s - self.smoother.delay_s;
        self.found.clear();
        if !std::mem::replace(&mut self.lost, level[0].is_nan()) && self.lost {
            (self.motion, self.kicks) = (Motion::new(step_s), Kicks::new(step_s));
            self.blinks.restart(step_s);
        }
        if !self.lost {
            self.detect(level, now_s);
            self.found.iter_mut().for_each(|event| event.reported_s = reported_s);
        }
        let (noise, moving, maybe_shut) =
            (self.motion.noise, self.motion.is_moving(), self.blinks.shut_for_s().is_some());
        Some(Moment { now_s, step_s, level, noise, moving, maybe_shut, kicks: self.has_kicks() })
    }

    fn has_kicks(&self) -> bool {
        self.kicks_known.unwrap_or_else(|| self.kicks.are_the_rule())
    }

    fn detect(&mut self, level: Pair, now_s: f64) {
        let (stroke, kick) = (self.motion.step(level, now_s), self.kicks.step(level, self.motion.noise, now_s));
        let least = self.smoother.resolution.map(|step| LEAST_COUNTS * step);
        let height = dot(level, self.lid);
        let k = usize::from(self.lid[1] != 0.0);
        if let Some(blink) = self.blinks.step(height, level[1 - k], least[k].max(1e-8 * height.abs()), now_s) {
            self.last_blink = Some(Event { size: self.lid.map(|part| part * blink.size[1]), ..blink });
            self.found.extend(self.last_blink);
        }
        if self.has_kicks() {
            self.waiting.clear();
            return self.found.extend(kick);
        }
        self.waiting.extend(stroke.filter(|saccade| (0..2).any(|k| saccade.size[k].abs() > least[k])));
        let shut_s = self.blinks.shut_for_s().map_or(f64::INFINITY, |seconds| now_s - seconds);
        while let Some(&saccade) = self.waiting.front() {
            let upward = dot(saccade.size, self.lid) > 0.5 * length(saccade.size);
            if (upward && now_s - saccade.end_s() < BLINK_WAIT_S) || saccade.end_s() > shut_s {
                break;
            }
            self.waiting.pop_front();
            self.found.extend(self.apart_from_blink(saccade));
        }
    }

    fn apart_from_blink(&self, saccade: Event) -> Option<Event> {
        let during = |blink: &Event| {
            let tail_s = if saccade.amplitude() < TAIL_SHARE * blink.amplitude() { BLINK_TAIL_S } else { MARGIN_S };
            (blink.onset_s - MARGIN_S..blink.end_s() + tail_s).contains(&saccade.peak_s)
        };
        let Some(blink) = self.last_blink.filter(during) else { return Some(saccade) };
        let size = [0, 1].map(|k| if self.lid[k] == 0.0 { saccade.size[k] } else { 0.0 });
        (length(size) > SIDEWAYS_SHARE * blink.amplitude()).then_some(Event { size, ..saccade })
    }
}
