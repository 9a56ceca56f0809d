//! Opens the recording in a zip, or the table in a workbook, which is a zip too.

use super::archive::{Archive, Entry, check_unpacked};
use super::choices::{Choices, Preview, position};
use super::error::ReadError;
use super::events::read_events;
use super::foreign::{BINARY_EXCEL, OPEN_DOCUMENT};
use super::options::ReadOptions;
use super::parser::Parser;
use super::plain;
use super::sniff::Sniffer;
use super::table::Table;
use super::workbook::Workbook;
use crate::packed::PackedRecording;
use crate::recording::{Marker, Warning};

/// No list of markers is larger.
const LIST_BYTES: u64 = 2_000_000;

/// A zip's index is at its end, so nothing is read until all of it has come.
pub(super) struct Zipped {
    options: ReadOptions,
    choices: Choices,
    bytes: Vec<u8>,
    /// The sheets, or the files that could be recordings.
    parts: Vec<String>,
    /// Which of them `parser` reads.
    part: usize,
    parser: Option<Box<dyn Parser>>,
    markers: Vec<Marker>,
}

/// Whether it is a folder, or something that an operating system adds.
fn is_clutter(entry: &Entry) -> bool {
    let file_name = entry.name.rsplit('/').next().unwrap_or_default();
    entry.bytes == 0 || file_name.starts_with('.')
}

impl Zipped {
    pub fn claims(head: &[u8]) -> bool {
        head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
    }

    pub fn new(options: ReadOptions, choices: Choices) -> Self {
        Self {
            options,
            choices,
            bytes: Vec::new(),
            parts: Vec::new(),
            part: 0,
            parser: None,
            markers: Vec::new(),
        }
    }

    /// `is_nested` says that this zip came out of another, and so may hold no more.
    fn open(&mut self, bytes: &[u8], is_nested: bool) -> Result<(), ReadError> {
        let mut archive = Archive::open(bytes)?;
        let mut entries = archive.entries.clone();
        let holds = |name: &str| archive.find(name).is_some();
        if holds("xl/workbook.xml") {
            return self.open_workbook(archive);
        } else if holds("xl/workbook.bin") {
            return Err(BINARY_EXCEL.into());
        } else if holds("content.xml") && holds("mimetype") {
            return Err(OPEN_DOCUMENT.into());
        } else if is_nested {
            return Err(ReadError::UnknownFormat);
        }
        entries.retain(|entry| !is_clutter(entry));
        // The recording is larger than the notes that come with it.
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.bytes));
        self.take_markers(&mut archive, &mut entries)?;
        if let [only] = &entries[..]
            && only.name.to_lowercase().ends_with(".xlsx")
        {
            return self.open(&archive.unpack_whole(only)?, true);
        }
        self.parts = entries.iter().map(|entry| entry.name.clone()).collect();
        self.first_that_reads(|this, part| this.open_entry(&mut archive, &entries[part]))
    }

    /// Takes out Spike Recorder's list of markers, if one recording comes with it.
    fn take_markers(
        &mut self,
        archive: &mut Archive,
        entries: &mut Vec<Entry>,
    ) -> Result<(), ReadError> {
        if let [_, list] = &entries[..]
            && list.bytes < LIST_BYTES
            && let Some(markers) = read_events(&archive.unpack_whole(list)?)
        {
            self.markers = markers;
            entries.pop();
        }
        Ok(())
    }

    fn open_entry(&mut self, archive: &mut Archive, entry: &Entry) -> Result<(), ReadError> {
        let (options, choices) = (self.options, self.choices.clone());
        let sniffer = Sniffer::new(Box::new(move |head| plain::parser(head, options, &choices)));
        let parser = self.parser.insert(Box::new(sniffer));
        archive
            .unpack(entry, |slice| parser.push(slice))
            .and_then(|()| parser.end())
            .map_err(|error| error.or_foreign(&entry.name))
    }

    fn open_workbook(&mut self, archive: Archive) -> Result<(), ReadError> {
        let mut workbook = Workbook::open(archive)?;
        self.parts = workbook.sheets();
        self.first_that_reads(|this, part| {
            let table = Table::new(b"", this.options, this.choices.clone())?;
            let table = this.parser.insert(Box::new(table));
            workbook.write_sheet(part, |line| table.push(line.as_bytes()))?;
            table.end()
        })
    }

    /// Opens the part that the user chose, or else the first that holds samples.
    fn first_that_reads(
        &mut self,
        mut open: impl FnMut(&mut Self, usize) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let candidates = match &self.choices.part {
            Some(name) => {
                let part = position(&self.parts, name).ok_or_else(|| ReadError::NotInFile {
                    name: name.clone(),
                    present: self.parts.clone(),
                })?;
                part..part + 1
            }
            None => 0..self.parts.len(),
        };
        let mut first_refusal = None;
        for part in candidates {
            self.part = part;
            match open(self, part) {
                Err(
                    refusal @ (ReadError::Empty
                    | ReadError::NoSamples
                    | ReadError::UnknownFormat
                    | ReadError::Foreign { .. }),
                ) => first_refusal = first_refusal.or(Some(refusal)),
                outcome => return outcome,
            }
        }
        Err(first_refusal.unwrap_or(ReadError::NoSamples))
    }
}

impl Parser for Zipped {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        check_unpacked((self.bytes.len() + bytes.len()) as u64)?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    fn end(&mut self) -> Result<(), ReadError> {
        let bytes = std::mem::take(&mut self.bytes);
        self.open(&bytes, false)
    }

    fn preview(&self) -> Option<Preview> {
        Some(Preview {
            parts: self.parts.clone(),
            part: self.part,
            ..self.parser.as_ref()?.preview()?
        })
    }

    fn finish(mut self: Box<Self>) -> Result<PackedRecording, ReadError> {
        let mut recording = self.parser.ok_or(ReadError::NoSamples)?.finish()?;
        recording.markers.append(&mut self.markers);
        if self.parts.len() > 1 && self.choices.part.is_none() {
            recording.warnings.push(Warning::PartsLeftOut {
                opened: self.parts[self.part].clone(),
                count: self.parts.len(),
            });
        }
        Ok(recording)
    }
}
