//! Reads a recording from files, from storage or from the simulator, and has the engine play it.

use std::cell::RefCell;

use oculab_core::formats::{
    CueError, MAX_FILE_BYTES, ReadError, ReadOptions, Reader, read_cues, read_events,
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
use crate::message::{Example, JobError, Opened, OpenedRecording, Opening};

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
    let (recording, name, kind) = match opening {
        Opening::Files(options) => {
            let Some(file) = sort_out(files, &mut opened).await? else {
                return Ok(opened);
            };
            let mut recording = read(&file, options, host).await?;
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
    let key = engine
        .borrow_mut()
        .play(recording, name.clone(), &kind, stored);
    opened.recording = Some(OpenedRecording {
        name,
        key,
        warnings,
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

async fn read(
    file: &File,
    options: ReadOptions,
    host: &mut impl Host,
) -> Result<PackedRecording, JobError> {
    if file.size() > MAX_FILE_BYTES as f64 {
        return Err(ReadError::TooLarge.into());
    }
    let mut reader = Reader::new(options);
    let mut done = 0.0;
    while done < file.size() {
        reader.push(&slice(file, done, done + SLICE_BYTES).await?)?;
        done += SLICE_BYTES;
        host.report(done / file.size()).await?;
    }
    let recording = reader.finish_packed()?;
    if recording.frames() == 0 {
        return Err(ReadError::NoSamples.into());
    }
    Ok(recording)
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
