//! Opens a file for replay, asking for whatever it does not say.

use leptos::prelude::*;
use oculab_core::formats::{MAX_FILE_BYTES, ReadError, ReadOptions, Reader};
use oculab_core::recording::Recording;
use oculab_core::workbench::Replay;
use web_sys::File;

use crate::app::App;
use crate::browser::files::slice;
use crate::engine::{Feed, begin};
use crate::jobs::{self, Halt, Progress};
use crate::text::{T, explain};

const SLICE_BYTES: f64 = 1e6;

/// A fact that a file lacks, and what is needed to try again with it.
#[derive(Clone)]
pub struct Question {
    pub about: ReadError,
    pub files: Vec<File>,
    pub options: ReadOptions,
}

async fn read(
    file: &File,
    options: ReadOptions,
    progress: &mut Progress,
) -> Result<Result<Recording, ReadError>, Halt> {
    if file.size() > MAX_FILE_BYTES as f64 {
        return Ok(Err(ReadError::TooLarge));
    }
    let (mut reader, mut done) = (Reader::new(options), 0.0);
    while done < file.size() {
        if let Err(error) = reader.push(&slice(file, done, done + SLICE_BYTES).await?) {
            return Ok(Err(error));
        }
        done += SLICE_BYTES;
        progress.report(done / file.size()).await?;
    }
    Ok(reader.finish())
}

pub fn open(app: App, files: Vec<File>, options: ReadOptions) {
    let Some(file) = files.first().cloned() else { return };
    app.notices.write().clear();
    jobs::run(app, [T::Opening, T::OpeningFailed], file.name(), async move |progress| {
        match read(&file, options, progress).await? {
            Ok(recording) => play(app, file.name(), recording),
            Err(
                about @ (ReadError::NeedsRate | ReadError::UnclearTimes { .. } | ReadError::NeedsDecimalMark { .. }),
            ) => {
                app.question.set(Some(Question { about, files, options }));
            }
            Err(error) => return Err(Halt::Failed(explain::read_error(&error))),
        }
        Ok(())
    });
}

pub fn play(app: App, name: String, recording: Recording) {
    recording.warnings.iter().for_each(|warning| app.tell(format!("{name}: {}", explain::warning(warning))));
    app.act(|engine, settings| {
        let (rate_hz, markers) = (recording.rate_hz(), recording.markers.clone());
        let replay = Replay::new(recording);
        let source = replay.source();
        engine.switch(Feed::File { name, replay });
        begin(&mut engine.bench, source, rate_hz, settings);
        markers.into_iter().for_each(|marker| engine.bench.mark((marker.time_s * rate_hz).round() as u64, marker.name));
        // The first window is shown full.
        if let Some((replay, bench)) = engine.replay() {
            replay.seek(settings.window_s, bench);
        }
    });
}
