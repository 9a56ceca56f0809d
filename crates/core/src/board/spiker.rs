//! Backyard Brains' SpikerShield and SpikerBox: two bytes of seven bits a channel, the top bit set only on a
//! frame's first byte. Messages, markers among them, can break in at any point.
//!
//! Source of the format, the commands and the models' rates: the maker's USB communication guide, revision 7.

use super::protocol::{Board, Command, Decoded, Decoder, Protocol, Script};
use crate::signal::{Input, numbered};

/// The bytes before a message.
const OPEN: [u8; 6] = [0xFF, 0xFF, 0x01, 0x01, 0x80, 0xFF];
/// The bytes after it.
const CLOSE: [u8; 6] = [0xFF, 0xFF, 0x01, 0x01, 0x81, 0xFF];
/// A message this long has lost its end. Assumed: the maker's are a few dozen bytes.
const MESSAGE_BYTES: usize = 256;
const MAX_CHANNELS: usize = 6;
/// One bit a frame is weak evidence, so the proof is long.
const PROOF: usize = 48;
/// How many frames a shield gets to change its number of channels. Assumed: most of a second at the fastest
/// rate.
const PATIENCE: usize = 8000;

#[derive(Default)]
pub(super) struct Spiker {
    wanted_channels: Option<u8>,
    /// Bytes that may be opening a message or, with `in_message`, its text so far.
    held: Vec<u8>,
    in_message: bool,
    frame: Vec<u8>,
    /// Bytes since the frame's first; `None` before any first byte.
    length: Option<usize>,
    channels: usize,
    unproven: Decoded,
    proven: bool,
    hardware: Option<String>,
    asked: bool,
    started: bool,
    script: Option<Script>,
}

impl Spiker {
    pub fn new(wanted_channels: Option<u8>) -> Self {
        Self {
            wanted_channels: wanted_channels.filter(|&n| (1..=MAX_CHANNELS).contains(&n.into())),
            ..Self::default()
        }
    }

    fn message(&mut self, text: &str, out: &mut Decoded) {
        for (name, value) in text.split(';').filter_map(|item| item.split_once(':')) {
            match name.trim() {
                "EVNT" => {
                    let out = if self.proven {
                        &mut *out
                    } else {
                        &mut self.unproven
                    };
                    // The frame in hand has not come out yet, and the marker follows it.
                    out.markers.push((
                        out.frames.len() + usize::from(self.length.is_some()),
                        value.trim().to_owned(),
                    ));
                }
                "HWT" => {
                    self.hardware = Some(value.trim().to_owned());
                    if std::mem::take(&mut self.asked) {
                        self.script = Some(vec![Command::after(0.0, b"start:;\n")]);
                        self.started = true;
                    }
                }
                _ => {}
            }
        }
    }

    fn end_message_if_due(&mut self, out: &mut Decoded) {
        if let Some(text) = self.held.strip_suffix(&CLOSE) {
            let text = String::from_utf8_lossy(text).into_owned();
            self.message(&text, out);
        } else if self.held.len() <= MESSAGE_BYTES {
            return;
        } else if self.proven {
            // A message that never closes has swallowed samples.
            out.lose(MESSAGE_BYTES / (2 * self.channels), self.channels);
        }
        self.held.clear();
        self.in_message = false;
    }

    fn sample_byte(&mut self, byte: u8, out: &mut Decoded) {
        if byte & 0x80 != 0 {
            self.end_frame(out);
            self.length = Some(0);
        }
        if let Some(length) = &mut self.length {
            *length += 1;
            if *length <= 2 * MAX_CHANNELS {
                self.frame.push(byte & 0x7F);
            }
        }
    }

    fn end_frame(&mut self, out: &mut Decoded) {
        let Some(length) = self.length.take() else {
            return;
        };
        let values = self
            .frame
            .chunks_exact(2)
            .map(|pair| 128.0 * f64::from(pair[0]) + f64::from(pair[1]));
        if self.proven && length == 2 * self.channels {
            out.frames.push(values);
        } else if self.proven {
            out.lose(
                ((length + self.channels) / (2 * self.channels)).max(1),
                self.channels,
            );
        } else {
            if length != 2 * self.channels {
                self.unproven = Decoded::default();
                self.channels = if length.is_multiple_of(2) && length <= 2 * MAX_CHANNELS {
                    length / 2
                } else {
                    0
                };
            }
            if self.channels > 0 {
                self.unproven.frames.push(values);
                self.prove(out);
            }
        }
        self.frame.clear();
    }

    fn prove(&mut self, out: &mut Decoded) {
        let wanted = self
            .wanted_channels
            .filter(|&wanted| usize::from(wanted) != self.channels);
        match (self.unproven.frames.len(), wanted) {
            (PROOF, Some(wanted)) => {
                self.script = Some(vec![Command::after(0.0, format!("c:{wanted};\n"))]);
            }
            (PROOF | PATIENCE, _) => {
                self.proven = true;
                *out = std::mem::take(&mut self.unproven);
            }
            _ => {}
        }
    }
}

impl Decoder for Spiker {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        self.held.push(byte);
        if self.in_message {
            self.end_message_if_due(out);
            return;
        }
        while !OPEN.starts_with(&self.held) {
            let first = self.held.remove(0);
            self.sample_byte(first, out);
        }
        if self.held == OPEN {
            self.held.clear();
            self.in_message = true;
        }
    }

    fn flush(&mut self, out: &mut Decoded) {
        if self.length == Some(2 * self.channels) {
            self.end_frame(out);
        }
    }

    fn board(&self) -> Option<Board> {
        let (bits, rate_hz) = match (self.hardware.as_deref(), self.channels) {
            (Some("HUMANSB"), _) => (Some(14), 5000.0),
            (Some("NRNSBPRO"), _) => (Some(14), 10_000.0),
            (Some("UNIBOX"), _) => (Some(14), 42_661.5),
            (Some("MSBPCDC" | "NSBPCDC"), channels) => {
                (Some(10), if channels > 2 { 5000.0 } else { 10_000.0 })
            }
            (known, channels) => (known.map(|_| 10), 10_000.0 / channels as f64),
        };
        let inputs = (0..self.channels).map(|k| {
            Input::new(
                numbered(k),
                "",
                bits.map(|bits| (0.0, 2f64.powi(bits) - 1.0)),
            )
        });
        self.proven.then(|| Board {
            name: self.hardware.clone(),
            ..Board::new(Protocol::Spiker, inputs.collect(), Some(rate_hz))
        })
    }

    /// Only the Pro models wait to be started, and they answer this.
    fn probe(&mut self) -> &'static [u8] {
        self.asked = true;
        b"?:;\n"
    }

    fn start(&mut self) -> Option<Script> {
        self.script.take()
    }

    fn stop(&self) -> &'static [u8] {
        if self.started { b"h:;\n" } else { b"" }
    }
}
