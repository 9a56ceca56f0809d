//! The protocols that Oculab speaks, and what each one's decoder must do.

use serde::{Deserialize, Serialize};

use super::{chords, dspic, plotter};
use crate::signal::{Frames, Input};

/// A board's wire format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    Chords,
    Dspic,
    Text,
}

impl Protocol {
    /// Hardest to match by chance first: of two that recognise the same bytes, the earlier wins.
    pub const ALL: [Self; 3] = [Self::Chords, Self::Dspic, Self::Text];

    /// Its name in settings and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Chords => "chords",
            Self::Dspic => "dspic",
            Self::Text => "text",
        }
    }

    /// The baud rates that its boards are known to use.
    pub(super) fn bauds(self) -> &'static [u32] {
        match self {
            Self::Chords => &[115_200, 230_400],
            Self::Dspic => &[9600],
            Self::Text => &super::BAUDS,
        }
    }

    pub(super) fn decoder(self) -> Box<dyn Decoder> {
        match self {
            Self::Chords => Box::<chords::Chords>::default(),
            Self::Dspic => Box::<dspic::Dspic>::default(),
            Self::Text => Box::<plotter::Plotter>::default(),
        }
    }
}

/// What a decoder has learnt about the board.
#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub protocol: Protocol,
    pub name: Option<String>,
    pub inputs: Vec<Input>,
    /// The maker's figure. The rate in use is measured.
    pub nominal_rate_hz: Option<f64>,
    /// A value in the inputs' unit is `(sent - zero) * factor`.
    pub(super) zero: f64,
    pub(super) factor: f64,
}

impl Board {
    /// A board whose values are used as sent.
    pub(super) fn new(protocol: Protocol, inputs: Vec<Input>, nominal_rate_hz: Option<f64>) -> Self {
        Self { protocol, name: None, inputs, nominal_rate_hz, zero: 0.0, factor: 1.0 }
    }

    /// The same board with its values, and its inputs' ranges, in microvolts.
    pub(super) fn in_microvolts(mut self, zero: f64, factor: f64) -> Self {
        for input in &mut self.inputs {
            input.unit = crate::signal::MICROVOLTS.to_owned();
            input.range = input.range.map(|(low, high)| ((low - zero) * factor, (high - zero) * factor));
        }
        Self { zero, factor, ..self }
    }

    pub(super) fn scale(&self, frames: &mut Frames) {
        frames.rows_mut().flatten().for_each(|value| *value = (*value - self.zero) * self.factor);
    }
}

/// What came out of some bytes.
#[derive(Clone, Debug, Default)]
pub struct Decoded {
    pub frames: Frames,
    /// How many of the frames stand in for lost ones.
    pub lost: u64,
}

impl Decoded {
    pub(super) fn lose(&mut self, count: usize, width: usize) {
        self.frames.push_missing(count, width);
        self.lost += count as u64;
    }
}

/// One protocol's reader. It takes a byte at a time, so no split of the input can change the result.
pub(super) trait Decoder {
    /// Frames come out only once the decoder is sure of the protocol, and then include those that convinced it.
    fn push(&mut self, byte: u8, out: &mut Decoded);

    /// The stream has paused or ended: gives up a frame that was waiting for the next to confirm it.
    fn flush(&mut self, _out: &mut Decoded) {}

    /// `Some` once the decoder is sure of the protocol.
    fn board(&self) -> Option<Board>;

    /// What to ask a silent board.
    fn probe(&mut self) -> &'static [u8] {
        b""
    }

    /// Once a board has answered the probe: the command that starts it.
    fn start(&mut self) -> Option<Vec<u8>> {
        None
    }

    /// The command that stops the board.
    fn stop(&self) -> &'static [u8] {
        b""
    }
}

/// A protocol's decoder with what it has made of the bytes so far.
pub(super) struct Candidate {
    pub protocol: Protocol,
    pub decoder: Box<dyn Decoder>,
    pub out: Decoded,
}

impl Candidate {
    /// One for the named protocol, or one for each.
    pub fn field(named: Option<Protocol>) -> Vec<Self> {
        let protocols = Protocol::ALL.into_iter().filter(|&protocol| named.is_none_or(|named| named == protocol));
        protocols.map(|protocol| Self { protocol, decoder: protocol.decoder(), out: Decoded::default() }).collect()
    }

    pub fn push(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.decoder.push(byte, &mut self.out));
    }

    pub fn flush(&mut self) {
        self.decoder.flush(&mut self.out);
    }
}
