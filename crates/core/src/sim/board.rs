//! The simulator's end of the cable: commands in, Chords frames out.

use super::Params;
use super::amplifier::Amplifier;
use super::body::{Body, Truth};
use crate::link::{SIMULATOR_NAME, SIMULATOR_UV_PER_COUNT, chords_frame};
use crate::screen::Point;

pub struct Simulator {
    pub params: Params,
    pub mains_hz: f64,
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
            let read_uv = self.amplifier.step(self.body.step(&self.params), &self.params, self.mains_hz);
            if self.streaming {
                let counts = read_uv.map(|uv| (32768.0 + uv / SIMULATOR_UV_PER_COUNT).round() as u16);
                chords_frame(self.counter, &counts, &mut bytes);
                self.counter = self.counter.wrapping_add(1);
            }
        }
        bytes
    }

    /// Gives the eye something to look at. It gets there as a person's would.
    pub fn look_at(&mut self, target: Point) {
        self.body.eye.target = target;
    }

    pub fn blink(&mut self) {
        self.body.blink();
    }

    pub fn hold_shut(&mut self, shut: bool) {
        self.body.held_shut = shut;
    }

    /// Sets the effort, from 0 to 1, of one of the three muscles.
    pub fn tense(&mut self, muscle: usize, effort: f64) {
        if let Some(asked) = self.body.efforts.get_mut(muscle) {
            *asked = effort.clamp(0.0, 1.0);
        }
    }

    pub fn truth(&self) -> Truth {
        self.body.truth()
    }
}
