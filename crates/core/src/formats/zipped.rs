//! Opens the recording in a zip, or the table in a workbook, which is a zip too.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::choices::{Choices, Preview, position};
use super::error::{MAX_UNPACKED_BYTES, ReadError};
use super::events::read_events;
use super::foreign::{BINARY_EXCEL, OPEN_DOCUMENT};
use super::options::ReadOptions;
use super::parser::Parser;
use super::plain;
use super::sniff::Sniffer;
use super::table::Table;
use super::workbook::{Workbook, bad_archive};
use crate::packed::PackedRecording;
use crate::recording::{Marker, Warning};

const SLICE_BYTES: usize = 1 << 18;
/// No list of markers is larger.
const LIST_BYTES: u64 = 2_000_000;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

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

/// A file in a zip.
struct Entry {
    index: usize,
    name: String,
    bytes: u64,
}

/// Hands `take` one file, a slice at a time.
fn unpack(
    archive: &mut Archive,
    index: usize,
    mut take: impl FnMut(&[u8]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut file = archive.by_index(index).map_err(bad_archive)?;
    let mut slice = vec![0; SLICE_BYTES];
    loop {
        match file.read(&mut slice).map_err(bad_archive)? {
            0 => return Ok(()),
            count => take(&slice[..count])?,
        }
    }
}

fn unpack_whole(archive: &mut Archive, index: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    unpack(archive, index, |slice| {
        bytes.extend_from_slice(slice);
        Ok(())
    })?;
    Ok(bytes)
}

/// Measures each file by unpacking it, since the sizes that a zip states can be false.
fn entries(archive: &mut Archive) -> Result<Vec<Entry>, ReadError> {
    let mut entries = Vec::new();
    let mut total = 0;
    for index in 0..archive.len() {
        let before = total;
        unpack(archive, index, |slice| {
            total += slice.len() as u64;
            (total <= MAX_UNPACKED_BYTES)
                .then_some(())
                .ok_or(ReadError::TooLargeUnpacked)
        })?;
        entries.push(Entry {
            index,
            name: archive
                .name_for_index(index)
                .and_then(Result::ok)
                .unwrap_or_default()
                .into_owned(),
            bytes: total - before,
        });
    }
    Ok(entries)
}

/// Whether it is a folder, or something that an operating system adds.
fn is_clutter(entry: &Entry) -> bool {
    let file_name = entry.name.rsplit(['/', '\\']).next().unwrap_or_default();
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
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(bad_archive)?;
        let mut entries = entries(&mut archive)?;
        let holds = |name: &str| entries.iter().any(|entry| entry.name == name);
        if holds("xl/workbook.xml") {
            return self.open_workbook(bytes);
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
            return self.open(&unpack_whole(&mut archive, only.index)?, true);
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
            && let Some(markers) = read_events(&unpack_whole(archive, list.index)?)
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
        unpack(archive, entry.index, |slice| parser.push(slice))
            .and_then(|()| parser.end())
            .map_err(|error| error.or_foreign(&entry.name))
    }

    fn open_workbook(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        let mut workbook = Workbook::open(bytes)?;
        self.parts = workbook.sheets();
        self.first_that_reads(|this, part| {
            let table = Table::new(b"", this.options, this.choices.clone())?;
            let table = this.parser.insert(Box::new(table));
            workbook.write_sheet(&this.parts[part], |line| table.push(line.as_bytes()))?;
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
        if (self.bytes.len() + bytes.len()) as u64 > MAX_UNPACKED_BYTES {
            return Err(ReadError::TooLargeUnpacked);
        }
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
