//! Opens a file for replay, asking for whatever it does not say.

use leptos::prelude::*;
use oculab_core::cue::Cue;
use oculab_core::formats::{
    CueError, MAX_FILE_BYTES, ReadError, ReadOptions, Reader, read_cues, read_events,
};
use oculab_core::recording::{Marker, Recording};
use oculab_engine::pipeline::Replay;
use oculab_engine::stored::Entry;
use web_sys::File;

use crate::app::App;
use crate::browser::files::slice;
use crate::engine::{Feed, begin};
use crate::jobs::{self, Halt, Progress};
use crate::shelf;
use crate::text::{T, explain};

const SLICE_BYTES: f64 = 1e6;
/// No list of markers is larger.
const EVENTS_BYTES: f64 = 2e6;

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

/// Parts lists of markers and of cues from recordings, and returns those with the first recording.
async fn sort_out(app: App, files: &[File]) -> Result<(Option<File>, Vec<Marker>, Vec<Cue>), Halt> {
    let (mut recording, mut markers, mut cues) = (None, Vec::new(), Vec::new());
    for file in files {
        let bytes = if file.size() < EVENTS_BYTES {
            slice(file, 0.0, EVENTS_BYTES).await?
        } else {
            Vec::new()
        };
        match (read_events(&bytes), read_cues(&bytes)) {
            (Some(listed), _) => markers.extend(listed),
            (_, Ok(listed)) => cues = listed,
            (_, Err(CueError::BadCell { line, column, text })) => {
                return Err(Halt::Failed(T::BadCue.fill(&[
                    &line.to_string(),
                    column,
                    &text,
                ])));
            }
            _ if recording.is_none() => recording = Some(file.clone()),
            _ => app.tell(T::OneAtATime.fill(&[&file.name()])),
        }
    }
    Ok((recording, markers, cues))
}

fn calibrate(app: App, cues: &[Cue]) {
    if !cues.is_empty() {
        let refusal = app.act(|engine, _| {
            engine.pipeline.learn_from_file(cues);
            engine.pipeline.refusal
        });
        refusal.map_or_else(
            || app.mention(T::Calibrated.get()),
            |(_, refusal)| app.fail(explain::refusal(refusal)),
        );
    }
}

pub fn open(app: App, files: Vec<File>, options: ReadOptions) {
    let Some(name) = files
        .iter()
        .max_by(|a, b| a.size().total_cmp(&b.size()))
        .map(File::name)
    else {
        return;
    };
    app.notices.write().clear();
    jobs::run(
        app,
        [T::Opening, T::OpeningFailed],
        name,
        async move |progress| {
            let (file, markers, cues) = sort_out(app, &files).await?;
            let Some(file) = file else {
                let added = app.act(|engine, _| {
                    engine
                        .replay()
                        .map(|(_, pipeline)| pipeline.mark_all(&markers))
                });
                return added
                    .map(|()| calibrate(app, &cues))
                    .ok_or(Halt::Failed(T::OnlyMarkers.get().into()));
            };
            match read(&file, options, progress).await? {
                Ok(recording) if recording.frames() == 0 => {
                    return Err(Halt::Failed(T::FileNoSamples.get().into()));
                }
                Ok(mut recording) => {
                    recording.markers.extend(markers);
                    play(app, file.name(), recording, None);
                    calibrate(app, &cues);
                }
                Err(
                    about @ (ReadError::NeedsRate
                    | ReadError::UnclearTimes { .. }
                    | ReadError::NeedsDecimalMark { .. }),
                ) => {
                    app.question.set(Some(Question {
                        about,
                        files,
                        options,
                    }));
                }
                Err(error) => return Err(Halt::Failed(explain::read_error(&error))),
            }
            Ok(())
        },
    );
}

/// `entry` describes it, if it is one of the browser's own recordings.
pub fn play(app: App, name: String, recording: Recording, entry: Option<&Entry>) {
    recording
        .warnings
        .iter()
        .for_each(|warning| app.tell(format!("{name}: {}", explain::warning(warning))));
    app.act(|engine, settings| {
        let replay = Replay::new(recording);
        let (source, rate_hz) = (
            replay.source(&entry.map_or("file".into(), |entry| shelf::kind(&entry.id))),
            replay.recording().rate_hz(),
        );
        engine.switch(Feed::File {
            name,
            replay,
            stored: entry.map(|entry| entry.id.clone()),
        });
        begin(
            &mut engine.pipeline,
            source,
            rate_hz,
            settings,
            entry.map(|entry| &entry.setup),
        );
        if let Some((replay, pipeline)) = engine.replay() {
            pipeline.mark_all(&replay.recording().markers);
            pipeline.cues = entry.map(|entry| entry.cues.clone()).unwrap_or_default();
            // The first window is shown full.
            replay.seek(settings.window_s, pipeline);
        }
    });
}
