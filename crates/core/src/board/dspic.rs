//! The dsPIC dongle: two values of four decimals with nothing between them, then CR.
//!
//! A frame is `0.06250.0631\r`, horizontal first. Source of the format and the scale: A. López Martínez,
//! master's thesis, Universidad de Oviedo, 2012.

use super::lines::Lines;
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::signal::Input;

const FRAME_BYTES: f64 = 13.0;
/// The board samples at 500 Hz, but 9600 baud carries no more than this.
const RATE_HZ: f64 = 960.0 / FRAME_BYTES;
/// 0.1250 stands for 5 V, after a gain of 3504.37.
const FULL_SCALE: f64 = 0.125;
const UV_PER_UNIT: f64 = 5e6 / FULL_SCALE / 3504.37;
/// Frames in a row that prove the protocol. Few are needed, since the form is so strict.
const PROOF: usize = 4;

#[derive(Default)]
pub(super) struct Dspic {
    lines: Lines,
    unproven: Vec<[f64; 2]>,
    proven: bool,
}

/// The number that `text` opens with, and the rest. The board's FIR can ring below zero.
fn value(text: &str) -> Option<(f64, &str)> {
    let (number, rest) = text.split_at_checked(6 + usize::from(text.starts_with('-')))?;
    let digits = number
        .strip_prefix('-')
        .unwrap_or(number)
        .strip_prefix("0.")?;
    digits
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then_some((number.parse().ok()?, rest))
}

fn frame(line: &str) -> Option<[f64; 2]> {
    let (horizontal, rest) = value(line)?;
    let (vertical, rest) = value(rest)?;
    rest.is_empty().then_some([horizontal, vertical])
}

impl Decoder for Dspic {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        let Some(line) = self.lines.push(byte) else {
            return;
        };
        match (frame(&line), self.proven) {
            (Some(frame), true) => out.frames.push(frame),
            // With no counter, the length of the damage is all that tells how many frames it held.
            (None, true) => out.lose(
                ((line.len() + 1) as f64 / FRAME_BYTES).round().max(1.0) as usize,
                2,
            ),
            (None, false) => self.unproven.clear(),
            (Some(frame), false) => {
                self.unproven.push(frame);
                self.proven = self.unproven.len() == PROOF;
                if self.proven {
                    for frame in self.unproven.drain(..) {
                        out.frames.push(frame);
                    }
                }
            }
        }
    }

    fn board(&self) -> Option<Board> {
        let inputs =
            ["horizontal", "vertical"].map(|name| Input::new(name, "", Some((0.0, FULL_SCALE))));
        let board = Board::new(Protocol::Dspic, inputs.into(), Some(RATE_HZ));
        self.proven
            .then(|| board.in_microvolts(|_| Some((FULL_SCALE / 2.0, UV_PER_UNIT))))
    }
}
