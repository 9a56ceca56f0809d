//! Writes a recording a slice at a time, so that the caller can show progress and stop.

use super::csv_out::Csv;
use super::edf_out::EdfOut;
use super::excerpt::Excerpt;
use super::writer::{ExportError, Writer};
use crate::recording::Recording;

/// The kind of file to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum Target {
    /// `time_s`, then a column a channel.
    Csv,
    /// CSV with units in its headings, and a last column of markers if there are any.
    AnnotatedCsv,
    /// EDF+, with 16 bits a sample.
    Edf,
    /// BDF+, with 24.
    Bdf,
}

const SLICE_BYTES: usize = 1 << 20;

/// The bytes of a file, about a megabyte at a time.
pub struct Export<'a> {
    writer: Box<dyn Writer + 'a>,
    /// The next part; `None` before the header.
    next: Option<usize>,
}

impl<'a> Export<'a> {
    /// Checks that the recording fits the kind of file.
    pub fn new(recording: &'a Recording, target: Target) -> Result<Self, ExportError> {
        Self::begin(Excerpt::of_plain(recording), target)
    }

    /// The same for a packed recording, or a part of one.
    #[cfg(feature = "unstable")]
    pub fn of(excerpt: Excerpt<'a>, target: Target) -> Result<Self, ExportError> {
        Self::begin(excerpt, target)
    }

    fn begin(recording: Excerpt<'a>, target: Target) -> Result<Self, ExportError> {
        let writer: Box<dyn Writer> = match target {
            Target::Csv | Target::AnnotatedCsv => {
                Box::new(Csv::new(recording, target == Target::AnnotatedCsv))
            }
            Target::Edf | Target::Bdf => Box::new(EdfOut::new(recording, target == Target::Bdf)?),
        };
        Ok(Self { writer, next: None })
    }

    /// The names of the channels that the file's steps are too coarse for, because a few stray values stretch their range.
    pub fn coarse_channels(&self) -> Vec<String> {
        self.writer.coarse_channels()
    }

    /// The share written so far, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.next.unwrap_or(0) as f64 / self.writer.parts().max(1) as f64
    }
}

impl Iterator for Export<'_> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut out = Vec::new();
        let next = self.next.get_or_insert_with(|| {
            self.writer.header(&mut out);
            0
        });
        while *next < self.writer.parts() && out.len() < SLICE_BYTES {
            self.writer.part(*next, &mut out);
            *next += 1;
        }
        (!out.is_empty()).then_some(out)
    }
}
