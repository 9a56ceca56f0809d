//! Why a file cannot be read, and the limits on one.

use crate::recording::{MAX_CHANNELS, RATES_HZ};

/// The largest file.
pub const MAX_FILE_BYTES: u64 = 2_000_000_000;
/// The most samples in a file, over all channels: 1.2 GB in memory, which a browser tab can hold.
pub const MAX_SAMPLES: usize = 150_000_000;
/// The longest line of text.
pub const MAX_LINE_BYTES: usize = 1_000_000;

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum ReadError {
    #[error("the file is empty")]
    Empty,
    #[error("the file is neither a table of text nor a format that Oculab reads")]
    UnknownFormat,
    #[error("the file ends inside its header")]
    CutHeader,
    /// `field` is the format's own name for it.
    #[error("the header's field \"{field}\" has the impossible value \"{value}\"")]
    BadHeader {
        #[cfg_attr(
            feature = "unstable",
            serde(deserialize_with = "crate::literal::leaked")
        )]
        field: crate::literal::Literal,
        value: String,
    },
    #[error("the file holds no samples")]
    NoSamples,
    /// Read it again with [`ReadOptions::rate_hz`](super::ReadOptions::rate_hz).
    #[error("the file does not state its sample rate")]
    NeedsRate,
    /// Read it again with [`ReadOptions::rate_hz`](super::ReadOptions::rate_hz).
    #[error(
        "the sample rate cannot be told from column \"{column}\": its unit is unclear, or its times do not advance"
    )]
    UnclearTimes { column: String },
    /// Read it again with [`ReadOptions::decimal`](super::ReadOptions::decimal).
    #[error("the comma in \"{text}\" could mark decimals or thousands")]
    NeedsDecimalMark { text: String },
    #[error("a sample rate of {0} Hz is not from {min} to {max} Hz", min = RATES_HZ.start(), max = RATES_HZ.end())]
    BadRate(f64),
    #[error("the file is larger than the limit of {} GB", MAX_FILE_BYTES / 1_000_000_000)]
    TooLarge,
    #[error("the file has more than the limit of {} million samples", MAX_SAMPLES / 1_000_000)]
    TooManySamples,
    #[error("the file has {0} channels, and the limit is {MAX_CHANNELS}")]
    TooManyChannels(usize),
    #[error("line {line} is longer than the limit of {MAX_LINE_BYTES} bytes")]
    LineTooLong { line: usize },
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
