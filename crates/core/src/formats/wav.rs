//! Reads WAV as it arrives. Spike Recorder leaves the sizes at 0 when it crashes, and names its channels at the end.

use super::error::{ReadError, check_rate, check_size};
use super::parser::Parser;
use super::text::decode;
use crate::packed::{PackedChannel, PackedRecording};
use crate::recording::{Format, Warning};

/// The largest chunk, other than the samples, that is looked into.
const KEPT_BYTES: u64 = 1 << 16;

#[derive(Default)]
enum State {
    #[default]
    Riff,
    ChunkHeader,
    /// Each with the bytes that are left of it.
    Kept([u8; 4], usize),
    Skipped(u64),
    Samples(Option<u64>),
}

type Sample = fn(&[u8]) -> f64;

#[derive(Default)]
pub(super) struct Wav {
    state: State,
    held: Vec<u8>,
    /// The bytes in a sample, and how to read one.
    coding: Option<(usize, Sample)>,
    channels: Vec<PackedChannel>,
    padded: bool,
}

pub(super) fn signed_little_endian(bytes: &[u8]) -> f64 {
    let top_aligned = bytes
        .iter()
        .fold(0u32, |whole, &byte| whole >> 8 | u32::from(byte) << 24);
    f64::from(top_aligned as i32 >> (32 - 8 * bytes.len()))
}

pub(super) fn signed_16(bytes: &[u8]) -> f64 {
    i16::from_le_bytes([bytes[0], bytes[1]]).into()
}

fn unsigned(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .rev()
        .fold(0, |whole, &byte| whole << 8 | u64::from(byte))
}

impl Wav {
    pub fn claims(head: &[u8]) -> bool {
        head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WAVE")
    }

    fn format(&mut self, chunk: &[u8]) -> Result<(), ReadError> {
        let bad = |field, value: u64| ReadError::BadHeader {
            field,
            value: value.to_string(),
        };
        let field = |at: usize, size: usize| {
            chunk
                .get(at..at + size)
                .map(unsigned)
                .ok_or(bad("fmt size", chunk.len() as u64))
        };
        let tag = if field(0, 2)? == 0xFFFE {
            field(24, 2)?
        } else {
            field(0, 2)?
        };
        let (channels, rate_hz, bits) = (
            field(2, 2)? as usize,
            check_rate(field(4, 4)? as f64)?,
            field(14, 2)?,
        );
        let sample: Sample = match (tag, bits) {
            (1, 8) => |bytes| f64::from(bytes[0]) - 128.0,
            (1, 16 | 24 | 32) => signed_little_endian,
            (3, 32) => |bytes| f32::from_bits(unsigned(bytes) as u32).into(),
            (3, 64) => |bytes| f64::from_bits(unsigned(bytes)),
            (1 | 3, _) => return Err(bad("bits per sample", bits)),
            _ => return Err(bad("format tag", tag)),
        };
        check_size(channels, 0)?;
        if channels == 0 {
            return Err(bad("channels", 0));
        }
        self.coding = Some((bits as usize / 8, sample));
        self.channels = vec![PackedChannel::new("", "", rate_hz); channels];
        Ok(())
    }

    fn names(&mut self, list: &[u8]) {
        let Some(at) = list.windows(4).position(|id| id == b"cnam") else {
            return;
        };
        let text = list
            .get(at + 8..)
            .unwrap_or_default()
            .split(|&byte| byte == 0)
            .next()
            .unwrap_or_default();
        self.channels
            .iter_mut()
            .zip(decode(text).split(';'))
            .for_each(|(channel, name)| channel.name = name.trim().into());
    }

    /// Takes what it can from the front of `bytes`, and returns how much. `None` needs more.
    fn step(&mut self, bytes: &[u8]) -> Result<Option<usize>, ReadError> {
        let (used, next) = match self.state {
            State::Riff if bytes.len() >= 12 => (12, State::ChunkHeader),
            State::ChunkHeader if bytes.len() >= 8 => {
                let (id, size) = (
                    [bytes[0], bytes[1], bytes[2], bytes[3]],
                    unsigned(&bytes[4..8]),
                );
                self.padded = size % 2 == 1;
                match &id {
                    b"data" => (
                        8,
                        State::Samples(Some(size).filter(|&size| size != 0 && size != 0xFFFF_FFFF)),
                    ),
                    b"fmt " | b"LIST" if size <= KEPT_BYTES => (8, State::Kept(id, size as usize)),
                    _ => (8, State::Skipped(size + size % 2)),
                }
            }
            State::Kept(id, size) if bytes.len() >= size => {
                if &id == b"LIST" {
                    self.names(&bytes[..size]);
                } else if self.coding.is_none() {
                    self.format(&bytes[..size])?;
                }
                (size, State::Skipped(self.padded.into()))
            }
            State::Skipped(0) => (0, State::ChunkHeader),
            State::Skipped(left) if !bytes.is_empty() => {
                let used = left.min(bytes.len() as u64);
                (used as usize, State::Skipped(left - used))
            }
            State::Samples(left) => return self.samples(bytes, left),
            _ => return Ok(None),
        };
        self.state = next;
        Ok(Some(used))
    }

    fn samples(&mut self, bytes: &[u8], left: Option<u64>) -> Result<Option<usize>, ReadError> {
        let (size, sample) = self.coding.ok_or(ReadError::BadHeader {
            field: "fmt",
            value: String::new(),
        })?;
        let frame = size * self.channels.len();
        if let Some(left) = left.filter(|&left| left < frame as u64) {
            self.state = State::Skipped(left + u64::from(self.padded));
            return Ok(Some(0));
        }
        let frames = left.unwrap_or(u64::MAX).min(bytes.len() as u64) as usize / frame;
        check_size(
            0,
            (self.channels[0].samples.len() + frames) * self.channels.len(),
        )?;
        for (k, channel) in self.channels.iter_mut().enumerate() {
            let frames = bytes[..frames * frame].chunks_exact(frame);
            let cells = frames.map(|frame| &frame[k * size..][..size]);
            if size == 2 {
                // By far the commonest, and several times as fast without a call for each sample.
                channel.samples.extend(cells.map(signed_16));
            } else {
                let finite = |value: f64| if value.is_finite() { value } else { f64::NAN };
                channel.samples.extend(cells.map(sample).map(finite));
            }
        }
        self.state = State::Samples(left.map(|left| left - (frames * frame) as u64));
        Ok((frames > 0).then_some(frames * frame))
    }
}

impl Parser for Wav {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        let mut held = std::mem::take(&mut self.held);
        held.extend_from_slice(bytes);
        let mut used = 0;
        while let Some(more) = self.step(&held[used..])? {
            used += more;
        }
        held.drain(..used);
        self.held = held;
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError> {
        match self.channels.first() {
            None => Err(ReadError::CutHeader),
            Some(channel) if channel.samples.is_empty() => Err(ReadError::NoSamples),
            Some(_) => {
                let warnings = matches!(self.state, State::Samples(_))
                    .then_some(Warning::WrongLength)
                    .into_iter()
                    .collect();
                Ok(PackedRecording {
                    channels: self.channels,
                    warnings,
                    ..PackedRecording::new(Format::Wav)
                })
            }
        }
    }
}
