//! Why a file cannot be read, and the limits on one.

use super::foreign::{Advice, Foreign};
use crate::recording::{MAX_CHANNELS, RATES_HZ};

/// The largest file.
pub const MAX_FILE_BYTES: u64 = 2_000_000_000;
/// The most samples in a file, over all channels: at most 1.2 GB in memory, which a browser tab can hold.
pub const MAX_SAMPLES: usize = 150_000_000;
/// The most that a zip or a workbook may hold once unpacked. It is read whole, so a browser tab must hold it.
pub const MAX_UNPACKED_BYTES: u64 = 500_000_000;
/// The longest line of text.
pub const MAX_LINE_BYTES: usize = 1_000_000;

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum ReadError {
    /// The file has no bytes.
    #[error("the file is empty")]
    Empty,
    /// Nothing in its first bytes is known.
    #[error("the file is neither a table of text nor a format that Oculab reads")]
    UnknownFormat,
    /// It is too short to hold its own header.
    #[error("the file ends inside its header")]
    CutHeader,
    /// A field of the header cannot be right.
    #[error("the header's field \"{field}\" has the impossible value \"{value}\"")]
    BadHeader {
        /// The format's own name for it.
        #[cfg_attr(
            feature = "unstable",
            serde(deserialize_with = "crate::literal::leaked")
        )]
        field: crate::literal::Literal,
        /// As it stands in the file.
        value: String,
    },
    /// It has a header, and nothing after that.
    #[error("the file holds no samples")]
    NoSamples,
    /// Read it again with [`ReadOptions::rate_hz`](super::ReadOptions::rate_hz).
    #[error("the file does not state its sample rate")]
    NeedsRate,
    /// Read it again with [`ReadOptions::rate_hz`](super::ReadOptions::rate_hz).
    #[error(
        "the sample rate cannot be told from column \"{column}\": its unit is unclear, or its times do not advance"
    )]
    UnclearTimes {
        /// The column's heading.
        column: String,
    },
    /// Read it again with [`ReadOptions::decimal`](super::ReadOptions::decimal).
    #[error("the comma in \"{text}\" could mark decimals or thousands")]
    NeedsDecimalMark {
        /// The first such cell.
        text: String,
    },
    /// The rate, stated or given, is outside [`RATES_HZ`].
    #[error("a sample rate of {0} Hz is not from {min} to {max} Hz", min = RATES_HZ.start(), max = RATES_HZ.end())]
    BadRate(f64),
    /// It is over [`MAX_FILE_BYTES`].
    #[error("the file is larger than the limit of {} GB", MAX_FILE_BYTES / 1_000_000_000)]
    TooLarge,
    /// It is over [`MAX_SAMPLES`].
    #[error("the file has more than the limit of {} million samples", MAX_SAMPLES / 1_000_000)]
    TooManySamples,
    /// This count is over [`MAX_CHANNELS`].
    #[error("the file has {0} channels, and the limit is {MAX_CHANNELS}")]
    TooManyChannels(usize),
    /// A line is over [`MAX_LINE_BYTES`].
    #[error("line {line} is longer than the limit of {MAX_LINE_BYTES} bytes")]
    LineTooLong {
        /// Its number, from 1.
        line: usize,
    },
    /// A well-known format that Oculab does not read.
    #[error("Oculab does not read {format} files: {advice}")]
    Foreign {
        /// The format's usual name.
        format: String,
        /// How to get a file that does open.
        advice: Advice,
    },
    /// A zip or a workbook cannot be unpacked.
    #[error("the zip or workbook cannot be unpacked: {cause}")]
    BadArchive {
        /// What is wrong with it.
        cause: String,
    },
    /// A zip or a workbook is over [`MAX_UNPACKED_BYTES`].
    #[error("unpacked, the file is larger than the limit of {} MB", MAX_UNPACKED_BYTES / 1_000_000)]
    TooLargeUnpacked,
    /// Read it again with [`ReadOptions::rate_hz`](super::ReadOptions::rate_hz).
    #[error("the stated sample rate \"{text}\" could have decimals or thousands")]
    UnclearRate {
        /// As it stands in the file.
        text: String,
    },
    /// The user named a column, a sheet or a packed file that is not there.
    #[error("there is no \"{name}\" in the file, which has {}", .present.join(", "))]
    NotInFile {
        /// What was asked for.
        name: String,
        /// What there is of that kind.
        present: Vec<String>,
    },
    /// The user gave the time column a unit that is not one of time.
    #[error("\"{unit}\" is not a unit of time, such as s, ms, us or min")]
    BadTimeUnit {
        /// What was given.
        unit: String,
    },
}

impl From<Foreign> for ReadError {
    fn from(foreign: Foreign) -> Self {
        Self::Foreign {
            format: foreign.name.to_owned(),
            advice: foreign.advice,
        }
    }
}

impl ReadError {
    /// Names the format of a file that was not understood, where only the ending of its name tells it.
    pub(super) fn or_foreign(self, file_name: &str) -> Self {
        match (&self, Foreign::of_name(file_name)) {
            (Self::UnknownFormat | Self::NoSamples | Self::LineTooLong { .. }, Some(foreign)) => {
                foreign.into()
            }
            _ => self,
        }
    }
}

pub(super) fn check_rate(rate_hz: f64) -> Result<f64, ReadError> {
    if RATES_HZ.contains(&rate_hz) {
        Ok(rate_hz)
    } else {
        Err(ReadError::BadRate(rate_hz))
    }
}

pub(super) fn check_size(channels: usize, samples: usize) -> Result<(), ReadError> {
    match (channels > MAX_CHANNELS, samples > MAX_SAMPLES) {
        (true, _) => Err(ReadError::TooManyChannels(channels)),
        (_, true) => Err(ReadError::TooManySamples),
        _ => Ok(()),
    }
}
