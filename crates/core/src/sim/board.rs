//! The simulator's end of the cable: commands in, Chords frames out.

use super::amplifier::{Amplifier, convert};
use super::body::{Body, Truth};
use super::{CHANNELS, FrontEnd, Knob, Params};
use crate::cue::{Gesture, Glance};
use crate::link::{SIMULATOR_NAME, SIMULATOR_UV_PER_COUNT, chords_frame};
use crate::screen::Point;

/// How far a glance goes, in screens: 30° sideways and 24° up or down.
const GLANCE: Point = Point { x: 0.6, y: 0.8 };

pub struct Simulator {
    pub params: Params,
    pub mains_hz: f64,
    pub front_end: Option<FrontEnd>,
    body: Body,
    amplifier: Amplifier,
    command: Vec<u8>,
    reply: Vec<u8>,
    streaming: bool,
    counter: u8,
}

impl Simulator {
    pub fn new(seed: u64) -> Self {
        Self {
            params: Params::default(),
            mains_hz: 50.0,
            front_end: None,
            body: Body::new(2 * seed),
            amplifier: Amplifier::new(2 * seed + 1),
            command: Vec::new(),
            reply: Vec::new(),
            streaming: false,
            counter: 0,
        }
    }

    /// Takes bytes from the host.
    pub fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte != b'\n' {
                self.command.push(byte);
                continue;
            }
            match std::mem::take(&mut self.command).as_slice() {
                b"WHORU" => self.reply.extend(SIMULATOR_NAME.bytes().chain(*b"\r\n")),
                b"START" => self.streaming = true,
                b"STOP" => self.streaming = false,
                _ => {}
            }
        }
    }

    /// Lives through `samples` milliseconds, and returns what the board sent.
    pub fn read(&mut self, samples: usize) -> Vec<u8> {
        let mut bytes = std::mem::take(&mut self.reply);
        for _ in 0..samples {
            let (range_uv, bits) = (self.params.get(Knob::RangeUv), self.params.get(Knob::Bits));
            let input_uv = self.voltages_uv();
            let input_uv = self.front_end.as_mut().map_or(input_uv, |board| board.step(input_uv));
            let read_uv = input_uv.map(|uv| convert(uv, range_uv, bits));
            if self.streaming {
                let counts = read_uv.map(|uv| (32768.0 + uv / SIMULATOR_UV_PER_COUNT).round() as u16);
                chords_frame(self.counter, &counts, &mut bytes);
                self.counter = self.counter.wrapping_add(1);
            }
        }
        bytes
    }

    /// Lives through a millisecond.
    pub(super) fn voltages_uv(&mut self) -> [f64; CHANNELS] {
        self.amplifier.step(self.body.step(&self.params), &self.params, self.mains_hz)
    }

    /// Gives the eye something to look at. It gets there as a person's would.
    pub fn look_at(&mut self, target: Point) {
        let eye = &mut self.body.eye;
        *eye.back.as_mut().unwrap_or(&mut eye.target) = target;
    }

    /// Whether the eye has made its first jump towards its target, which is near enough to read by.
    pub fn has_landed(&self) -> bool {
        self.body.eye.has_landed()
    }

    /// Whether the eye is open, and rests on its target with nothing left to correct.
    pub fn is_on_target(&self) -> bool {
        self.body.eye.is_on_target() && self.truth().closure < 0.1
    }

    pub fn is_tense(&self) -> bool {
        self.body.efforts != [0.0; 3]
    }

    /// Looks well to one side and back, or blinks.
    pub fn glance(&mut self, glance: Glance) {
        let (x, y) = match glance {
            Glance::Left => (-GLANCE.x, 0.0),
            Glance::Right => (GLANCE.x, 0.0),
            Glance::Up => (0.0, -GLANCE.y),
            Glance::Down => (0.0, GLANCE.y),
            Glance::Blink => return self.blink(),
        };
        let eye = &mut self.body.eye;
        let home = *eye.back.get_or_insert(eye.target);
        eye.target = Point { x: home.x + x, y: home.y + y };
    }

    /// Shuts the eye on purpose.
    pub fn shut_for(&mut self, seconds: f64) {
        self.body.shut_for_s = seconds;
    }

    pub fn blink(&mut self) {
        self.body.blink();
    }

    pub fn hold_shut(&mut self, shut: bool) {
        self.body.held_shut = shut;
    }

    /// Holds a gesture with an effort from 0 to 1, or with none rests. Every gesture uses every muscle.
    pub fn tense(&mut self, gesture: Option<Gesture>, effort: f64) {
        let shares = match gesture {
            None => [0.0; 3],
            Some(Gesture::Right) => [1.0, 0.15, 0.1],
            Some(Gesture::Down) => [0.1, 1.0, 0.15],
            Some(Gesture::Click) => [0.15, 0.1, 1.0],
            Some(Gesture::Left) => [0.8, 0.8, 0.05],
            Some(Gesture::Up) => [0.05, 0.8, 0.8],
        };
        self.body.efforts = shares.map(|share| share * effort.clamp(0.0, 1.0));
    }

    pub fn truth(&self) -> Truth {
        self.body.truth()
    }
}
