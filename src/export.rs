//! Saves a recording as a file, raw or filtered.

use std::ops::Range;
use std::rc::Rc;

use leptos::prelude::*;
use oculab_core::channel::Setup;
use oculab_core::filter::{Design, Filter};
use oculab_core::formats::{Export, Target};
use oculab_core::recording::{Marker, Recording};
use oculab_engine::pipeline::Pipeline;
use oculab_engine::stored::Entry;

use crate::app::App;
use crate::browser::files::Download;
use crate::browser::time::local_time;
use crate::engine::Feed;
use crate::jobs::{self, Halt, Progress};
use crate::shelf;
use crate::text::{T, date_and_time, explain};

const FILTER_SLICE: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// The replay, or the live history.
    Current,
    Stored(Box<Entry>),
}

#[derive(Clone, Debug)]
pub struct ExportOptions {
    pub target: Target,
    pub filtered: bool,
    pub span_s: Option<Range<f64>>,
}

/// A name for a file of what the pipeline shows, without an ending.
pub fn current_name(app: App) -> String {
    app.peek(|engine| match &engine.feed {
        Feed::File {
            name,
            stored: Some(_),
            ..
        } => name.clone(),
        Feed::File { name, .. } => name
            .rsplit_once('.')
            .map_or(&**name, |(stem, _)| stem)
            .to_owned(),
        Feed::Simulator(_) => T::SimulatorRecording.fill(&[&date_and_time(local_time(0.0))]),
        Feed::Serial(_) => T::BoardRecording.fill(&[&date_and_time(local_time(0.0))]),
    })
}

/// What the pipeline holds, with the markers as they now are.
fn current(app: App) -> Recording {
    app.peek(|engine| {
        let Some((replay, pipeline)) = engine.replay() else {
            let mut history = engine.pipeline.history();
            history.start = Some(local_time(history.duration_s() + engine.silent_s()));
            return history;
        };
        let mut recording = Rc::unwrap_or_clone(replay.recording().clone());
        let rate_hz = recording.rate_hz();
        // One that has not been touched keeps its exact time and its duration.
        let original = |frame: u64| {
            replay
                .recording()
                .markers
                .iter()
                .find(|marker| (marker.time_s * rate_hz).round() as u64 == frame)
        };
        let marker = |(frame, name): &(u64, String)| {
            let mut marker = original(*frame)
                .cloned()
                .unwrap_or(Marker::new(*frame as f64 / rate_hz, ""));
            marker.name.clone_from(name);
            marker
        };
        recording.markers = pipeline.markers().iter().map(marker).collect();
        recording
    })
}

/// Gives the channels their user's names and, if wished, runs their filters from the start.
async fn apply(
    recording: &mut Recording,
    setup: &Setup,
    filtered: bool,
    progress: &mut Progress,
) -> Result<(), Halt> {
    for (k, (channel, own)) in recording
        .channels
        .iter_mut()
        .zip(&setup.channels)
        .enumerate()
    {
        channel.name.clone_from(&own.name);
        if filtered {
            channel.unit.clone_from(&own.unit);
            let mut filter = Filter::new(Design::of_possible(&own.filters, channel.rate_hz));
            for slice in channel.samples.chunks_mut(FILTER_SLICE) {
                slice
                    .iter_mut()
                    .for_each(|x| *x = filter.step(*x * own.gain()));
                progress
                    .report(k as f64 / setup.channels.len() as f64)
                    .await?;
            }
        }
    }
    Ok(())
}

/// Saves a table, under the name of what the pipeline shows.
pub fn save_table(app: App, name: T, table: fn(&Pipeline) -> String) {
    let name = format!("{}.csv", name.fill(&[&current_name(app)]));
    save_text(app, &name, &app.peek(|engine| table(&engine.pipeline)));
}

pub fn save_text(app: App, name: &str, text: &str) {
    save_bytes(app, name, text.as_bytes());
}

pub fn save_bytes(app: App, name: &str, bytes: &[u8]) {
    let mut download = Download::default();
    if let Err(failure) = download.push(bytes).and_then(|()| download.save(name)) {
        app.fail(T::SavingFailed.fill(&[name, &failure.message]));
    }
}

pub fn save(app: App, subject: Subject, options: ExportOptions) {
    let (stem, setup) = match &subject {
        Subject::Current => (current_name(app), app.setup.get_untracked()),
        Subject::Stored(entry) => (entry.name.clone(), shelf::setup(app, entry)),
    };
    let ending = match options.target {
        Target::Edf => "edf",
        Target::Bdf => "bdf",
        _ => "csv",
    };
    let name = format!(
        "{}.{ending}",
        if options.filtered {
            T::FilteredName.fill(&[&stem])
        } else {
            stem
        }
    );
    jobs::run(
        app,
        [T::Saving, T::SavingFailed],
        name.clone(),
        async move |progress| {
            let mut recording = match &subject {
                Subject::Current => current(app),
                Subject::Stored(entry) => shelf::load(entry, progress).await?,
            };
            apply(&mut recording, &setup, options.filtered, progress).await?;
            if let Some(span_s) = options.span_s {
                recording = recording.cut(span_s);
            }
            let mut export = Export::new(&recording, options.target)
                .map_err(|error| Halt::Failed(explain::export_error(&error)))?;
            let mut download = Download::default();
            while let Some(slice) = export.next() {
                download.push(&slice)?;
                progress.report(export.progress()).await?;
            }
            Ok(download.save(&name)?)
        },
    );
}
