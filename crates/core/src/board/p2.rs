//! OpenEEG's packet version 2, which Olimex shields also send: `A5 5A 02`, a counter, six 10-bit values, four switches.
//!
//! Source: the header of ModularEEG's firmware 0.5.4-p2, and Olimex's demo sketch.

use super::framer::{COUNTER_PERIOD, Framer, Shape};
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::signal::{Input, numbered};

const CHANNELS: usize = 6;
/// ModularEEG's rate.
const RATE_HZ: f64 = 256.0;
/// Olimex's sketch claims the same, but sets its timer to 4 ms.
const OLIMEX_RATE_HZ: f64 = 250.0;
/// That sketch has no switches, and always sends this for them.
const OLIMEX_SWITCHES: u8 = 0x01;
const SHAPE: Shape = Shape {
    sync: &[0xA5, 0x5A, 0x02],
    length: 17,
    valid: |frame| frame[4..16].iter().step_by(2).all(|&high| high < 4) && frame[16] < 16,
};

#[derive(Default)]
pub(super) struct P2 {
    framer: Framer,
    /// Whether any frame's switches were not Olimex's.
    has_switches: bool,
}

fn emit(frame: &[u8], lost: usize, has_switches: &mut bool, out: &mut Decoded) {
    *has_switches |= frame[16] != OLIMEX_SWITCHES;
    out.lose(lost, CHANNELS);
    out.push_big_endian(&frame[4..16]);
}

impl Decoder for P2 {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        self.framer.push(byte, [SHAPE], |frame, lost| {
            emit(frame, lost, &mut self.has_switches, out)
        });
    }

    fn flush(&mut self, out: &mut Decoded) {
        self.framer
            .flush(|frame, lost| emit(frame, lost, &mut self.has_switches, out));
    }

    fn board(&self) -> Option<Board> {
        self.framer.length()?;
        let inputs = (0..CHANNELS).map(|k| Input::new(numbered(k), "", Some((0.0, 1023.0))));
        let rate_hz = if self.has_switches {
            RATE_HZ
        } else {
            OLIMEX_RATE_HZ
        };
        Some(Board {
            is_rate_assumed: true,
            ..Board::new(Protocol::P2, inputs.collect(), Some(rate_hz))
        })
    }

    fn counter_period(&self) -> Option<usize> {
        Some(COUNTER_PERIOD)
    }
}
