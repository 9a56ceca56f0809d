//! Oculab's reference firmware. `docs/firmware.md` has the protocol.
//!
//! The offset loop closes here, so that everything downstream sees a trace without steps.

use super::framer::{COUNTER_PERIOD, Framer, Shape};
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::offset::{Axis, RATE_HZ, TOP_COUNT, byte_of, codes_of};
use crate::signal::{CODE, Input};

const SYNC: [u8; 2] = [0xA6, 0x59];
const SHAPE: Shape = Shape {
    sync: &SYNC,
    length: 17,
    valid: |frame| crc8(&frame[2..]) == 0,
};
/// The command whose value is the offset byte, `16 * OffsetY + OffsetX`.
pub const SET_OFFSET: u8 = b'O';
/// The command whose value is the PWM duty, from 0 to 255.
pub const SET_OUTPUT: u8 = b'P';
/// The command whose value is how long the duty lasts, in tenths of a second. The first firmware ignores it.
pub const LIMIT_OUTPUT: u8 = b'T';
/// Chosen: 2 s, which outlasts a repeat that an adapter's clumps have made a second late.
const OUTPUT_LIMIT: u8 = 20;
/// How often a steady duty is sent again. Chosen as a quarter of its limit.
const OUTPUT_REPEAT_S: f64 = 0.5;
/// A command that has had no effect after this many frames is sent again. Chosen: 0.1 s, several USB round
/// trips.
const PATIENCE: usize = 50;
/// The vertical AC channel, whose gain is set by the size of blinks.
pub const AC_VERTICAL: &str = "AC V";

/// CRC-8 with the polynomial 0x07. Over a message and its CRC it is 0.
fn crc8(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |crc, byte| {
        (0..8).fold(crc ^ byte, |crc: u8, _| (crc << 1) ^ (0x07 * (crc >> 7)))
    })
}

/// The bytes of a command, where `kind` is [`SET_OFFSET`], [`SET_OUTPUT`] or [`LIMIT_OUTPUT`].
pub fn reference_command(kind: u8, value: u8) -> [u8; 4] {
    [SYNC[0], kind, value, crc8(&[kind, value])]
}

/// Appends one frame to `bytes`.
pub fn reference_frame(counter: u8, offset: u8, counts: [u16; 6], bytes: &mut Vec<u8>) {
    let body: Vec<u8> = [counter, offset]
        .into_iter()
        .chain(counts.into_iter().flat_map(u16::to_be_bytes))
        .collect();
    bytes.extend(
        SYNC.into_iter()
            .chain(body.iter().copied())
            .chain([crc8(&body)]),
    );
}

/// The PWM duty last sent. Each goes with a time limit and is repeated, so the pin falls to 0 if the host dies.
#[derive(Default)]
pub(super) struct OutputLevel {
    level: u8,
    sent_s: f64,
}

impl OutputLevel {
    /// What to send, if anything, for the pin to be at `level`. `frame_s` is when the latest frame came: frames keep
    /// the time, since a hidden tab's timers do not.
    pub fn command(&mut self, level: u8, frame_s: f64) -> Option<Vec<u8>> {
        let is_due = level != 0 && frame_s - self.sent_s >= OUTPUT_REPEAT_S;
        if level == self.level && !is_due {
            return None;
        }
        self.level = level;
        self.sent_s = frame_s;
        let duty = reference_command(SET_OUTPUT, level);
        let limit = reference_command(LIMIT_OUTPUT, OUTPUT_LIMIT);
        Some([duty, limit].concat())
    }
}

/// An offset byte that was sent, and has not yet come back in a frame.
struct Pending {
    byte: u8,
    frames_ago: usize,
}

#[derive(Default)]
struct OffsetLoop {
    axes: [Axis; 2],
    in_force: u8,
    pending: Option<Pending>,
}

impl OffsetLoop {
    fn emit(&mut self, frame: &[u8], lost: usize, out: &mut Decoded) {
        out.lose(lost, 10);
        for _ in 0..lost {
            self.axes.iter_mut().for_each(Axis::skip);
        }
        let count = |k: usize| f64::from(u16::from_be_bytes([frame[4 + 2 * k], frame[5 + 2 * k]]));
        let codes = codes_of(frame[3]);
        let stitched =
            [0, 1].map(|k| (100.0 * self.axes[k].stitch(count(k), codes[k])).round() / 100.0);
        out.frames.push(
            stitched
                .into_iter()
                .chain([2, 3, 4, 5, 0, 1].map(count))
                .chain(codes.map(f64::from)),
        );
        self.in_force = frame[3];
        if let Some(pending) = &mut self.pending
            && pending.byte != self.in_force
            && pending.frames_ago < PATIENCE
        {
            pending.frames_ago += 1;
        } else {
            self.pending = None;
        }
    }
}

pub(super) struct Reference {
    framer: Framer,
    steered: bool,
    control: OffsetLoop,
}

impl Reference {
    pub fn new(steered: bool) -> Self {
        Self {
            framer: Framer::default(),
            steered,
            control: OffsetLoop::default(),
        }
    }
}

impl Decoder for Reference {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        self.framer.push(byte, [SHAPE], |frame, lost| {
            self.control.emit(frame, lost, out)
        });
    }

    fn flush(&mut self, out: &mut Decoded) {
        self.framer
            .flush(|frame, lost| self.control.emit(frame, lost, out));
    }

    fn board(&self) -> Option<Board> {
        self.framer.length()?;
        let stitched = ["EOG H", "EOG V"].map(|name| Input::new(name, "", None));
        let sampled = ["AC H", AC_VERTICAL, "EMG lid", "EMG 1", "DC H", "DC V"]
            .map(|name| Input::new(name, "", Some((0.0, TOP_COUNT))));
        let codes = ["Offset X", "Offset Y"].map(|name| Input::new(name, CODE, None));
        Some(Board::new(
            Protocol::Oculab,
            stitched.into_iter().chain(sampled).chain(codes).collect(),
            Some(RATE_HZ),
        ))
    }

    fn counter_period(&self) -> Option<usize> {
        Some(COUNTER_PERIOD)
    }

    fn steer(&mut self) -> Option<Vec<u8>> {
        let wanted = byte_of(self.control.axes.each_ref().map(Axis::wanted));
        if !self.steered || self.control.pending.is_some() || wanted == self.control.in_force {
            return None;
        }
        self.control.pending = Some(Pending {
            byte: wanted,
            frames_ago: 0,
        });
        Some(reference_command(SET_OFFSET, wanted).into())
    }

    fn stop(&self) -> &'static [u8] {
        // The output goes to zero: `reference_command(SET_OUTPUT, 0)`.
        &[SYNC[0], SET_OUTPUT, 0, 0x0C]
    }
}
