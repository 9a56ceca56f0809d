//! Upside Down Labs' Chords: `C7 7C`, a counter, a big-endian `u16` a channel, `01`.
//!
//! The frame does not state its length, and one name covers boards of different widths, so the length is measured.
//!
//! Source: the maker's firmware and its table of boards, upsidedownlabs/Chords-Arduino-Firmware.

use super::framer::{COUNTER_PERIOD, Framer, Shape};
use super::lines::{Lines, is_text};
use super::protocol::{Board, Command, Decoded, Decoder, Protocol, Revival, Script};
use crate::signal::{Input, numbered};

const SYNC: [u8; 2] = [0xC7, 0x7C];
const END: u8 = 0x01;
/// The widest frame looked for: twice the maker's widest board.
const MAX_CHANNELS: usize = 32;
/// Between two commands. The firmware of 2024 runs them together unless the line is quiet for 1 s.
const COMMAND_GAP_S: f64 = 1.3;
/// A Mega that has heard a byte leaves its bootloader after several seconds of quiet. Assumed to be under this.
pub(super) const RELEASE_S: f64 = 6.0;

/// The simulator is a Chords board with named inputs and a known scale.
pub const SIMULATOR_NAME: &str = "OCULAB-SIMULATOR";
/// The simulator's sample rate.
pub const SIMULATOR_RATE_HZ: f64 = 1000.0;
/// What one count of the simulator's converter stands for.
pub const SIMULATOR_UV_PER_COUNT: f64 = 0.25;
const SIMULATOR_INPUTS: [&str; 6] = ["EOG H", "EOG V", "EMG lid", "EMG 1", "EMG 2", "EMG 3"];

/// A row of the maker's table of boards.
struct Model {
    /// How its answer to `WHORU` starts.
    prefix: &'static str,
    bits: i32,
    rate_hz: f64,
}

const fn model(prefix: &'static str, bits: i32, rate_hz: f64) -> Model {
    Model {
        prefix,
        bits,
        rate_hz,
    }
}

const MODELS: [Model; 12] = [
    model("UNO-R3", 10, 250.0),
    model("UNO-CLONE", 10, 250.0),
    model("GENUINO-UNO", 10, 250.0),
    model("NANO-", 10, 250.0),
    model("MEGA-2560", 10, 250.0),
    model("UNO-R4", 14, 500.0),
    model("RPI-PICO", 12, 500.0),
    model("GIGA-R1", 16, 500.0),
    model("STM32", 12, 500.0),
    model("ESP32-S3", 12, 500.0),
    model("NPG-LITE", 12, 500.0),
    model(SIMULATOR_NAME, 16, SIMULATOR_RATE_HZ),
];

/// Appends one frame to `bytes`.
pub fn chords_frame(counter: u8, values: &[u16], bytes: &mut Vec<u8>) {
    bytes.extend(
        SYNC.into_iter()
            .chain([counter])
            .chain(values.iter().flat_map(|v| v.to_be_bytes()))
            .chain([END]),
    );
}

#[derive(Default)]
pub(super) struct Chords {
    framer: Framer,
    lines: Lines,
    name: Option<String>,
    asked: bool,
    answered: bool,
    objected: bool,
}

/// Whether a board of this name has a Mega's bootloader, which any byte keeps from starting the sketch.
pub(super) fn is_mega(name: &str) -> bool {
    name.starts_with("MEGA")
}

fn known(name: &str) -> Option<&'static Model> {
    MODELS.iter().find(|model| name.starts_with(model.prefix))
}

fn emit(frame: &[u8], lost: usize, out: &mut Decoded) {
    out.lose(lost, (frame.len() - 4) / 2);
    out.push_big_endian(&frame[3..frame.len() - 1]);
}

impl Chords {
    /// Takes a line for the board's name if it is a known one, or could be the answer to `WHORU`.
    fn hear(&mut self, line: String) {
        self.objected |= line == "UNKNOWN COMMAND";
        let could_be_name = line.len() <= 40
            && line.starts_with(|c: char| c.is_ascii_alphabetic())
            && line
                .bytes()
                .all(|byte| is_text(byte) && !b":=,".contains(&byte))
            && !["UNKNOWN", "OpenBCI", "On Board", "BITalino"]
                .iter()
                .any(|other| line.contains(other));
        if could_be_name && (self.asked || known(&line).is_some()) {
            self.answered = self.asked;
            self.asked = false;
            self.name = Some(line);
        }
    }
}

impl Decoder for Chords {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        if self.framer.length().is_none()
            && let Some(line) = self.lines.push(byte)
        {
            self.hear(line);
        }
        let shape = |channels: usize| Shape {
            sync: &SYNC,
            length: 2 * channels + 4,
            valid: |f| f.ends_with(&[END]),
        };
        // Only a frame's last byte can complete a proof.
        let widest = if byte == END { MAX_CHANNELS } else { 0 };
        let shapes = (1..widest + 1).map(shape);
        self.framer
            .push(byte, shapes, |frame, lost| emit(frame, lost, out));
    }

    fn flush(&mut self, out: &mut Decoded) {
        self.framer.flush(|frame, lost| emit(frame, lost, out));
    }

    fn board(&self) -> Option<Board> {
        let channels = (self.framer.length()? - 4) / 2;
        let known = self.name.as_deref().and_then(known);
        let range = known.map(|model| (0.0, 2f64.powi(model.bits) - 1.0));
        let inputs = (0..channels)
            .map(|k| Input::new(numbered(k), "", range))
            .collect();
        let mut board = Board {
            name: self.name.clone(),
            ..Board::new(Protocol::Chords, inputs, known.map(|model| model.rate_hz))
        };
        if self.name.as_deref() == Some(SIMULATOR_NAME) {
            for (input, name) in board.inputs.iter_mut().zip(SIMULATOR_INPUTS) {
                input.name = name.to_owned();
            }
            board = board.in_microvolts(|_| Some((32768.0, SIMULATOR_UV_PER_COUNT)));
        }
        Some(board)
    }

    fn counter_period(&self) -> Option<usize> {
        Some(COUNTER_PERIOD)
    }

    fn assume_name(&mut self, name: String) {
        self.name = Some(name);
    }

    fn has_objected(&mut self) -> bool {
        std::mem::take(&mut self.objected)
    }

    fn probe(&mut self) -> &'static [u8] {
        self.asked = true;
        // The first line end closes whatever other probes left in the board's buffer.
        b"\nWHORU\n"
    }

    fn start(&mut self) -> Option<Script> {
        if !self.answered {
            return None;
        }
        self.answered = false;
        Some(vec![Command::after(0.0, b"START\n")])
    }

    fn revive(&mut self) -> Option<Revival> {
        let may_be_mega = self.name.as_deref().is_none_or(is_mega);
        Some(Revival {
            bytes: b"START\n".into(),
            wait_s: if may_be_mega {
                RELEASE_S
            } else {
                COMMAND_GAP_S
            },
        })
    }

    fn stop(&self) -> &'static [u8] {
        b"STOP\n"
    }
}
