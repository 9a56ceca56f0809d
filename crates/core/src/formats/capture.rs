//! Opens a board's raw bytes, as a terminal saved them, with the decoder that reads the board itself.

use super::error::{ReadError, check_size};
use super::options::ReadOptions;
use super::parser::Parser;
use crate::board::{CaptureOptions, Protocol, decode, is_text};
use crate::packed::PackedRecording;
use crate::recording::Warning;

/// No protocol spends more on a sample. A few frames that turn up by chance in another format fall short of it.
const MOST_BYTES_A_SAMPLE: usize = 12;

pub(super) struct Capture {
    protocol: Protocol,
    rate_hz: Option<f64>,
    bytes: Vec<u8>,
}

fn options(protocol: Protocol, rate_hz: Option<f64>) -> CaptureOptions {
    CaptureOptions {
        protocol: Some(protocol),
        rate_hz,
        ..CaptureOptions::default()
    }
}

impl Capture {
    /// `Some` if `head` is frames of a binary protocol. A board's lines of text are read as a table.
    pub fn claim(head: &[u8], given: ReadOptions) -> Option<Self> {
        if 16 * head.iter().filter(|&&byte| is_text(byte)).count() > 15 * head.len() {
            return None;
        }
        let fills_head = |&protocol: &Protocol| {
            decode(head, options(protocol, None)).is_ok_and(|recording| {
                let samples = recording
                    .channels
                    .iter()
                    .flat_map(|channel| &channel.samples);
                MOST_BYTES_A_SAMPLE * samples.filter(|x| x.is_finite()).count() >= head.len()
            })
        };
        let protocol = Protocol::ALL
            .into_iter()
            .filter(|protocol| !matches!(protocol, Protocol::Text | Protocol::Teleplot))
            .find(fills_head)?;
        Some(Self {
            protocol,
            rate_hz: given.rate_hz,
            bytes: Vec::new(),
        })
    }
}

impl Parser for Capture {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.bytes.extend_from_slice(bytes);
        check_size(0, self.bytes.len())
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError> {
        let decoded = decode(&self.bytes, options(self.protocol, self.rate_hz));
        let mut recording = decoded.map_err(|_| ReadError::UnknownFormat)?;
        if recording.warnings.contains(&Warning::RateUnknown) {
            return Err(ReadError::NeedsRate);
        }
        recording.warnings.push(Warning::ReadAsCapture {
            protocol: self.protocol.id().to_owned(),
        });
        Ok(recording.into())
    }
}
