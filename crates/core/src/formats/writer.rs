//! What each format's writer must do, and why one may refuse.

/// Why a recording does not fit a kind of file. CSV takes any.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum ExportError {
    /// The recording is empty.
    #[error("there are no samples to write")]
    NoSamples,
    /// EDF needs a whole number of each channel's samples in a record.
    #[error("no length of record suits every channel's rate")]
    Rates,
    /// EDF's header gives a channel's range in eight characters.
    #[error("the values of channel \"{name}\" are too large for the header")]
    Range {
        /// The channel's.
        name: String,
    },
}

/// A file as a header and a run of like parts: rows, or records.
pub(super) trait Writer {
    fn header(&self, out: &mut Vec<u8>);
    fn parts(&self) -> usize;
    fn coarse_channels(&self) -> Vec<String> {
        Vec::new()
    }

    fn part(&mut self, index: usize, out: &mut Vec<u8>);
}
