//! Tells a file's format from its first bytes, and hands the rest to that format's parser.

use super::edf::Edf;
use super::error::{MAX_FILE_BYTES, ReadError, check_rate};
use super::names::make_unique;
use super::options::ReadOptions;
use super::parser::Parser;
use super::table::Table;
use super::wav::Wav;
use crate::packed::PackedRecording;
use crate::recording::Recording;

/// Enough to tell any format, and text from binary.
const SNIFF_BYTES: usize = 512;

/// Reads a file from slices of any size. After an error, drop it.
pub struct Reader {
    options: ReadOptions,
    head: Vec<u8>,
    parser: Option<Box<dyn Parser>>,
    bytes: u64,
}

impl Reader {
    /// A reader that has seen no bytes yet.
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            head: Vec::new(),
            parser: None,
            bytes: 0,
        }
    }

    /// Takes the file's next bytes.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.bytes += bytes.len() as u64;
        if self.bytes > MAX_FILE_BYTES {
            return Err(ReadError::TooLarge);
        }
        if let Some(parser) = &mut self.parser {
            return parser.push(bytes);
        }
        let (head, rest) = bytes.split_at(bytes.len().min(SNIFF_BYTES - self.head.len()));
        self.head.extend_from_slice(head);
        if self.head.len() == SNIFF_BYTES {
            self.parser = Some(self.begin()?);
            return self
                .parser
                .as_mut()
                .map_or(Ok(()), |parser| parser.push(rest));
        }
        Ok(())
    }

    fn begin(&self) -> Result<Box<dyn Parser>, ReadError> {
        self.options.rate_hz.map(check_rate).transpose()?;
        let mut parser: Box<dyn Parser> = match self.head.as_slice() {
            [] => return Err(ReadError::Empty),
            head if Wav::claims(head) => Box::<Wav>::default(),
            head if Edf::claims(head) => Box::<Edf>::default(),
            head => Box::new(Table::new(head, self.options)?),
        };
        parser.push(&self.head)?;
        Ok(parser)
    }

    /// The file has ended.
    pub fn finish(self) -> Result<Recording, ReadError> {
        self.packed().map(Recording::from)
    }

    /// The same, with the samples no wider than they need be.
    #[cfg(feature = "unstable")]
    pub fn finish_packed(self) -> Result<PackedRecording, ReadError> {
        self.packed()
    }

    fn packed(mut self) -> Result<PackedRecording, ReadError> {
        let mut recording = self
            .parser
            .take()
            .map_or_else(|| self.begin(), Ok)?
            .finish()?;
        if let Some(rate_hz) = self.options.rate_hz {
            let stated_hz = recording.rate_hz();
            recording
                .channels
                .iter_mut()
                .for_each(|channel| channel.rate_hz = rate_hz * (channel.rate_hz / stated_hz));
            for marker in &mut recording.markers {
                [marker.time_s, marker.duration_s] =
                    [marker.time_s, marker.duration_s].map(|s| s * (stated_hz / rate_hz));
            }
        }
        make_unique(&mut recording.channels);
        recording
            .markers
            .sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        Ok(recording)
    }
}

/// Reads a whole file.
pub fn read(bytes: &[u8], options: ReadOptions) -> Result<Recording, ReadError> {
    let mut reader = Reader::new(options);
    reader.push(bytes)?;
    reader.finish()
}
