//! OpenBCI's Cyton: `A0`, a counter, eight 24-bit values, six more bytes, `Cx`.
//!
//! With a Daisy, odd frames carry channels 1 to 8 and even frames 9 to 16. Only the banner says so, and a board
//! that is already streaming sends none: then it is told from the two sets of values that take turns.
//!
//! `µV = count × 4.5 V / gain / (2²³ − 1)`. Source: OpenBCI's "Cyton Data Format" and "Cyton SDK" pages.

use super::framer::{COUNTER_PERIOD, Framer, Shape};
use super::options::{CYTON_GAINS, CytonInput};
use super::protocol::{Board, Command, Decoded, Decoder, Protocol, Revival, Script};
use crate::math::median;
use crate::signal::{Input, numbered};

const SHAPE: Shape = Shape {
    sync: &[0xA0],
    length: 33,
    valid: |frame| frame[32] & 0xF0 == 0xC0,
};
/// The highest count, 2²³ − 1.
const FULL_SCALE: f64 = 8_388_607.0;
/// The converter's reference, from the maker's formula.
const REFERENCE_UV: f64 = 4.5e6;
/// Frames that tell whether there is a Daisy. Chosen: a tenth of a second.
const SAMPLE: usize = 24;
/// Text kept while waiting for the `$$$` that ends a reply: several banners' worth.
const BANNER_BYTES: usize = 1024;
/// Between resets of a board that has stopped: over twice the 1.06 s that one takes.
const RESET_GAP_S: f64 = 2.5;
/// How the maker's `x…X` command names each channel.
const CHANNEL_KEYS: &[u8; 16] = b"12345678QWERTYUI";

struct Packet {
    counter: u8,
    lost_before: usize,
    values: [f64; 8],
}

#[derive(Default)]
pub(super) struct Cyton {
    inputs: [CytonInput; 16],
    framer: Framer,
    text: Vec<u8>,
    /// `None` until the banner or the frames have told.
    daisy: Option<bool>,
    waiting: Vec<Packet>,
    /// With a Daisy: the first eight channels of the row under way.
    half: Option<[f64; 8]>,
    script: Option<Script>,
}

fn packet(frame: &[u8], lost_before: usize) -> Packet {
    let value = |k: usize| {
        f64::from(
            i32::from_be_bytes([frame[2 + 3 * k], frame[3 + 3 * k], frame[4 + 3 * k], 0]) >> 8,
        )
    };
    Packet {
        counter: frame[1],
        lost_before,
        values: std::array::from_fn(value),
    }
}

/// Whether each frame is far more like the one before last than like the last.
fn alternates(packets: &[Packet]) -> bool {
    let distance = |a: &Packet, b: &Packet| {
        a.values
            .iter()
            .zip(b.values)
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
    };
    let apart = |step: usize| {
        median(
            packets
                .iter()
                .zip(packets.iter().skip(step))
                .map(|(a, b)| distance(a, b)),
        )
    };
    apart(1) > 1.5 * apart(2)
}

impl Cyton {
    pub fn new(inputs: [CytonInput; 16]) -> Self {
        Self {
            inputs,
            ..Self::default()
        }
    }

    fn width(&self) -> usize {
        if self.daisy == Some(true) { 16 } else { 8 }
    }

    /// A gain that the board does not have counts as its default.
    fn gain_code(&self, k: usize) -> usize {
        CYTON_GAINS
            .iter()
            .position(|&gain| gain == self.inputs[k].gain)
            .unwrap_or(CYTON_GAINS.len() - 1)
    }

    /// The commands for each input that differs from the board's default.
    fn settings(&self, slowly: bool) -> Script {
        let command = |k: usize| {
            let shared = if self.inputs[k].bipolar { b'0' } else { b'1' };
            [
                b'x',
                CHANNEL_KEYS[k],
                b'0',
                b'0' + self.gain_code(k) as u8,
                b'0',
                b'1',
                shared,
                b'0',
                b'X',
            ]
        };
        let changed = (0..self.width()).filter(|&k| self.inputs[k] != CytonInput::default());
        let bytes: Vec<u8> = changed.flat_map(command).collect();
        // Old firmware wants over 10 ms between characters. Newer takes a command of 9 at once.
        let pause_s = if slowly { 0.015 } else { 0.05 };
        let size = if slowly { 1 } else { 9 };
        bytes
            .chunks(size)
            .map(|part| Command::after(pause_s, part))
            .collect()
    }

    /// Listens for the banner, which also comes unasked whenever the board is switched on.
    fn hear(&mut self, byte: u8, out: &mut Decoded) {
        if self.text.len() == BANNER_BYTES {
            self.text.drain(..BANNER_BYTES / 2);
        }
        self.text.push(byte);
        if !self.text.ends_with(b"$$$") {
            return;
        }
        let reply = String::from_utf8_lossy(&std::mem::take(&mut self.text)).into_owned();
        if reply.contains("OpenBCI") {
            let daisy = Some(reply.contains("Daisy"));
            if let Some(board) = self.board().filter(|_| daisy != self.daisy) {
                out.end_part(board);
            }
            self.daisy = daisy;
            self.half = None;
            // Version 1, which does not name its firmware, drops characters that come close together.
            let mut script = self.settings(!reply.contains("Firmware"));
            script.push(Command::after(0.05, b"b"));
            self.script = Some(script);
        } else if reply.contains("Failure") && self.daisy.is_none() {
            // The dongle answered, and cannot reach its board.
            self.script = Some(Script::new());
        }
    }

    fn emit(&mut self, ended: bool, out: &mut Decoded) {
        if self.daisy.is_none() {
            if self.waiting.is_empty() || (self.waiting.len() < SAMPLE && !ended) {
                return;
            }
            self.daisy = Some(alternates(&self.waiting));
            self.script = Some(self.settings(true));
        }
        for Packet {
            counter,
            lost_before,
            values,
        } in self.waiting.drain(..)
        {
            if self.daisy == Some(false) {
                out.lose(lost_before, 8);
                out.frames.push(values);
                continue;
            }
            for back in (0..=lost_before).rev() {
                let values = if back == 0 { values } else { [f64::NAN; 8] };
                if counter.wrapping_sub(back as u8) % 2 == 1 {
                    self.half = Some(values);
                } else if let Some(first) = self.half.take() {
                    out.lost += u64::from(first[0].is_nan() || values[0].is_nan());
                    out.frames.push(first.into_iter().chain(values));
                }
            }
        }
    }
}

impl Decoder for Cyton {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        self.hear(byte, out);
        self.framer.push(byte, [SHAPE], |frame, lost| {
            self.waiting.push(packet(frame, lost))
        });
        self.emit(false, out);
    }

    fn flush(&mut self, out: &mut Decoded) {
        self.framer
            .flush(|frame, lost| self.waiting.push(packet(frame, lost)));
        self.emit(true, out);
    }

    fn board(&self) -> Option<Board> {
        self.framer.length().and(self.daisy)?;
        let inputs = (0..self.width())
            .map(|k| Input::new(numbered(k), "", Some((-FULL_SCALE - 1.0, FULL_SCALE))));
        let board = Board::new(
            Protocol::Cyton,
            inputs.collect(),
            Some(2000.0 / self.width() as f64),
        );
        let scale = |k: usize| {
            Some((
                0.0,
                REFERENCE_UV / f64::from(CYTON_GAINS[self.gain_code(k)]) / FULL_SCALE,
            ))
        };
        Some(Board {
            name: (self.width() == 16).then(|| "+ Daisy".into()),
            ..board.in_microvolts(scale)
        })
    }

    fn counter_period(&self) -> Option<usize> {
        Some(COUNTER_PERIOD * 8 / self.width())
    }

    /// A Cyton ignores the line end. It makes a Chords board object at once, which saves waiting for a banner.
    fn probe(&mut self) -> &'static [u8] {
        b"v\n"
    }

    /// A board that was switched off has lost its settings, so it is reset, and its banner brings them again.
    fn revive(&mut self) -> Option<Revival> {
        Some(Revival {
            bytes: b"v".into(),
            wait_s: RESET_GAP_S,
        })
    }

    fn start(&mut self) -> Option<Script> {
        self.script.take()
    }

    fn stop(&self) -> &'static [u8] {
        b"s"
    }
}
