//! The protocols that Oculab speaks, and what each one's decoder must do.

use serde::{Deserialize, Serialize};

use super::{LinkConfig, bitalino, chords, cyton, dspic, p2, plotter, reference, spiker, teleplot};
use crate::signal::{Frames, Input};

/// A board's wire format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    Oculab,
    Chords,
    P2,
    Cyton,
    Bitalino,
    Dspic,
    Teleplot,
    Text,
    Spiker,
}

impl Protocol {
    /// Hardest to match by chance first: of two that recognise the same bytes, the earlier wins.
    pub const ALL: [Self; 9] = [
        Self::Oculab,
        Self::Chords,
        Self::P2,
        Self::Cyton,
        Self::Bitalino,
        Self::Dspic,
        Self::Teleplot,
        Self::Text,
        Self::Spiker,
    ];

    /// Its name in settings and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Oculab => "oculab",
            Self::Chords => "chords",
            Self::Dspic => "dspic",
            Self::Text => "text",
            Self::P2 => "p2",
            Self::Cyton => "cyton",
            Self::Bitalino => "bitalino",
            Self::Teleplot => "teleplot",
            Self::Spiker => "spiker",
        }
    }

    /// The baud rates that its boards are known to use.
    pub(super) fn bauds(self) -> &'static [u32] {
        match self {
            Self::Chords => &[115_200, 230_400],
            Self::Dspic => &[9600],
            Self::P2 => &[57_600, 115_200],
            Self::Oculab | Self::Cyton | Self::Bitalino => &[115_200],
            Self::Spiker => &[230_400, 222_222, 500_000],
            Self::Text | Self::Teleplot => &super::BAUDS,
        }
    }

    fn decoder(self, choice: LinkConfig, live: bool) -> Box<dyn Decoder> {
        match self {
            Self::Oculab => Box::new(reference::Reference::new(!choice.fixed_offset)),
            Self::Chords => Box::<chords::Chords>::default(),
            Self::Dspic => Box::<dspic::Dspic>::default(),
            Self::Text => Box::<plotter::Plotter>::default(),
            Self::P2 => Box::<p2::P2>::default(),
            Self::Cyton => Box::new(cyton::Cyton::new(choice.cyton)),
            Self::Bitalino => Box::new(bitalino::Bitalino::new(choice.bitalino)),
            Self::Teleplot => Box::new(teleplot::Teleplot::new(live)),
            Self::Spiker => Box::new(spiker::Spiker::new(choice.spiker_channels)),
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
    /// For each input `(zero, factor)`: a value in its unit is `(sent - zero) * factor`.
    pub(super) scales: Vec<(f64, f64)>,
}

impl Board {
    /// A board whose values are used as sent.
    pub(super) fn new(
        protocol: Protocol,
        inputs: Vec<Input>,
        nominal_rate_hz: Option<f64>,
    ) -> Self {
        Self {
            protocol,
            name: None,
            scales: vec![(0.0, 1.0); inputs.len()],
            inputs,
            nominal_rate_hz,
        }
    }

    /// The same board with each input that has a `scale` in microvolts.
    pub(super) fn in_microvolts(mut self, scale: impl Fn(usize) -> Option<(f64, f64)>) -> Self {
        for (k, input) in self.inputs.iter_mut().enumerate() {
            let Some((zero, factor)) = scale(k) else {
                continue;
            };
            self.scales[k] = (zero, factor);
            input.unit = crate::signal::MICROVOLTS.to_owned();
            input.range = input
                .range
                .map(|(low, high)| ((low - zero) * factor, (high - zero) * factor));
        }
        self
    }

    pub(super) fn scale(&self, frames: &mut Frames) {
        let values = frames
            .rows_mut()
            .flat_map(|row| row.iter_mut().zip(&self.scales));
        values.for_each(|(value, (zero, factor))| *value = (*value - zero) * factor);
    }
}

/// What came out of some bytes.
#[derive(Clone, Debug, Default)]
pub struct Decoded {
    pub frames: Frames,
    /// How many of the frames stand in for lost ones.
    pub lost: u64,
    /// The markers that the board sent, each with its place among the frames.
    pub markers: Vec<(usize, String)>,
}

/// Commands, each with the pause in seconds that must come before it.
pub(super) type Script = Vec<(f64, Vec<u8>)>;

impl Decoded {
    pub(super) fn push_big_endian(&mut self, pairs: &[u8]) {
        self.frames.push(
            pairs
                .chunks_exact(2)
                .map(|pair| f64::from(u16::from_be_bytes([pair[0], pair[1]]))),
        );
    }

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

    /// Once a board has made itself known: the commands that set it up and start it.
    fn start(&mut self) -> Option<Script> {
        None
    }

    /// While the board streams: a command that its latest frames call for.
    fn steer(&mut self) -> Option<Vec<u8>> {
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
    pub fn field(choice: LinkConfig, live: bool) -> Vec<Self> {
        let protocols = Protocol::ALL
            .into_iter()
            .filter(|&protocol| choice.protocol.is_none_or(|named| named == protocol));
        protocols
            .map(|protocol| Self {
                protocol,
                decoder: protocol.decoder(choice, live),
                out: Decoded::default(),
            })
            .collect()
    }

    pub fn push(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| self.decoder.push(byte, &mut self.out));
    }

    pub fn flush(&mut self) {
        self.decoder.flush(&mut self.out);
    }
}
