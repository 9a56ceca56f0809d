//! Reads a recording from files, from storage or from the simulator, and has the engine play it.

use std::cell::RefCell;

use oculab_core::formats::{
    CueError, MAX_FILE_BYTES, Preview, ReadError, Reader, read_cues, read_events,
};
use oculab_core::packed::PackedRecording;
use oculab_engine::Engine;
use oculab_engine::job::Host;
use oculab_engine::keys;
use oculab_engine::stored::Entry;
use wasm_bindgen::JsCast;
use web_sys::{Blob, File};

use crate::blobs::slice;
use crate::database::Database;
use crate::message::{Example, JobError, Opened, OpenedRecording, Opening, Reading};

const SLICE_BYTES: f64 = 1e6;
/// No list of markers or cues is larger.
const LIST_BYTES: f64 = 2e6;

pub(crate) async fn open(
    opening: Opening,
    files: Vec<Blob>,
    engine: &RefCell<Engine>,
    host: &mut impl Host,
) -> Result<Opened, JobError> {
    let mut opened = Opened::default();
    let mut stored = None;
    let mut preview = None;
    let (recording, name, kind) = match opening {
        Opening::Files(reading) => {
            let Some(file) = sort_out(files, &mut opened).await? else {
                return Ok(opened);
            };
            let read = read(&file, reading, host).await?;
            let mut recording = read.recording;
            preview = read.preview;
            recording.markers.append(&mut opened.markers);
            (
                recording,
                file.name(),
                keys::file_kind(&file.name(), file.size() as u64),
            )
        }
        Opening::Stored(entry) => {
            let entry = stored.insert(*entry);
            (
                load(entry, host).await?,
                entry.name.clone(),
                keys::stored_kind(&entry.id),
            )
        }
        Opening::Example { example, name } => {
            let recording = match example {
                Example::Lid => oculab_sim::lid_example(1),
                Example::SlowBoard => oculab_sim::slow_example(),
            };
            (recording.into(), name, keys::EXAMPLE_KIND.into())
        }
    };
    let warnings = recording.warnings.clone();
    let rate_hz = recording.rate_hz();
    let key = engine
        .borrow_mut()
        .play(recording, name.clone(), &kind, stored);
    opened.recording = Some(OpenedRecording {
        name,
        key,
        warnings,
        rate_hz,
        preview,
    });
    Ok(opened)
}

/// Puts lists of markers and of cues in `opened`, and returns the first of the other files.
async fn sort_out(files: Vec<Blob>, opened: &mut Opened) -> Result<Option<File>, JobError> {
    let mut recording = None;
    for file in files.into_iter().map(JsCast::unchecked_into::<File>) {
        let bytes = if file.size() < LIST_BYTES {
            slice(&file, 0.0, LIST_BYTES).await?
        } else {
            Vec::new()
        };
        match (read_events(&bytes), read_cues(&bytes)) {
            (Some(markers), _) => opened.markers.extend(markers),
            (_, Ok(cues)) => opened.cues = cues,
            (_, Err(CueError::BadCell { line, column, text })) => {
                return Err(JobError::BadCue {
                    line,
                    column: column.into(),
                    text,
                });
            }
            _ if recording.is_none() => recording = Some(file),
            _ => opened.skipped.push(file.name()),
        }
    }
    Ok(recording)
}

struct ReadFile {
    recording: PackedRecording,
    preview: Option<Preview>,
}

/// Tells an error that the user can put right, by a choice in the preview, from one that they cannot.
fn refusal(error: ReadError, preview: Option<Preview>) -> JobError {
    let is_question = match error {
        ReadError::NeedsRate
        | ReadError::UnclearRate { .. }
        | ReadError::UnclearTimes { .. }
        | ReadError::NeedsDecimalMark { .. } => true,
        ReadError::BadRate(_) | ReadError::NoSamples => preview.is_some(),
        _ => false,
    };
    if is_question {
        let preview = preview.map(Box::new);
        JobError::Unsettled { error, preview }
    } else {
        error.into()
    }
}

async fn read(file: &File, reading: Reading, host: &mut impl Host) -> Result<ReadFile, JobError> {
    if file.size() > MAX_FILE_BYTES as f64 {
        return Err(ReadError::TooLarge.into());
    }
    let mut reader = Reader::with_choices(reading.options, reading.choices, &file.name());
    let mut done = 0.0;
    while done < file.size() {
        let bytes = slice(file, done, done + SLICE_BYTES).await?;
        reader
            .push(&bytes)
            .map_err(|error| refusal(error, reader.preview()))?;
        done += SLICE_BYTES;
        host.report(done / file.size()).await?;
    }
    reader
        .end()
        .map_err(|error| refusal(error, reader.preview()))?;
    let preview = reader.preview();
    match reader.finish_packed() {
        Ok(recording) if recording.frames() == 0 => Err(ReadError::NoSamples.into()),
        Ok(recording) => Ok(ReadFile { recording, preview }),
        Err(error) => Err(refusal(error, preview)),
    }
}

/// Reads a stored recording.
pub(crate) async fn load(entry: &Entry, host: &mut impl Host) -> Result<PackedRecording, JobError> {
    let mut recording = entry.begin().map_err(|_| JobError::EntryDamaged)?;
    let database = Database::open().await?;
    let mut next_frame = 0;
    loop {
        let chunks = database.chunks(&entry.id, next_frame).await?;
        let Some(last) = chunks.last() else { break };
        next_frame = last.first_frame + 1;
        for chunk in &chunks {
            entry.append(&mut recording, chunk.first_frame, &chunk.bytes);
        }
        host.report(next_frame as f64 / entry.frames as f64).await?;
    }
    if next_frame == 0 {
        return Err(JobError::EntryGone);
    }
    entry.complete(&mut recording);
    Ok(recording)
}
