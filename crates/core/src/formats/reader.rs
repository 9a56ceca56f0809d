//! Reads a file of any format.

use super::choices::Choices;
use super::error::{MAX_FILE_BYTES, ReadError, check_rate};
use super::names::make_unique;
use super::options::ReadOptions;
use super::parser::Parser;
use super::plain;
use super::sniff::Sniffer;
use super::zipped::Zipped;
use crate::packed::PackedRecording;
use crate::recording::Recording;

/// Reads a file from slices of any size. After an error, drop it.
pub struct Reader {
    options: ReadOptions,
    /// Empty if it is unknown.
    file_name: String,
    parser: Box<Sniffer>,
    bytes: u64,
    has_ended: bool,
}

impl Reader {
    /// A reader that has seen no bytes yet.
    pub fn new(options: ReadOptions) -> Self {
        Self::begin(options, Choices::default(), "")
    }

    /// The same, with the user's corrections. The name serves only to say which format a refused file is in.
    #[cfg(feature = "unstable")]
    pub fn with_choices(options: ReadOptions, choices: Choices, file_name: &str) -> Self {
        Self::begin(options, choices, file_name)
    }

    fn begin(options: ReadOptions, choices: Choices, file_name: &str) -> Self {
        let choose = move |head: &[u8]| -> Result<Box<dyn Parser>, ReadError> {
            options.rate_hz.map(check_rate).transpose()?;
            if Zipped::claims(head) {
                Ok(Box::new(Zipped::new(options, choices.clone())))
            } else {
                plain::parser(head, options, &choices)
            }
        };
        Self {
            options,
            file_name: file_name.to_owned(),
            parser: Box::new(Sniffer::new(Box::new(choose))),
            bytes: 0,
            has_ended: false,
        }
    }

    /// Takes the file's next bytes.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.bytes += bytes.len() as u64;
        if self.bytes > MAX_FILE_BYTES {
            return Err(ReadError::TooLarge);
        }
        self.parser
            .push(bytes)
            .map_err(|error| error.or_foreign(&self.file_name))
    }

    fn end_once(&mut self) -> Result<(), ReadError> {
        if std::mem::replace(&mut self.has_ended, true) {
            return Ok(());
        }
        self.parser
            .end()
            .map_err(|error| error.or_foreign(&self.file_name))
    }

    /// Says that the file has ended, so that a short one has a [`preview`](Self::preview) before it is finished.
    #[cfg(feature = "unstable")]
    pub fn end(&mut self) -> Result<(), ReadError> {
        self.end_once()
    }

    /// How a table was read. It can be asked after an error too, to show the user what the error is about.
    #[cfg(feature = "unstable")]
    pub fn preview(&self) -> Option<super::choices::Preview> {
        self.parser.preview()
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
        self.end_once()?;
        let mut recording = self.parser.finish()?;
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
