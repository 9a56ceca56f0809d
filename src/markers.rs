//! Setting, renaming and removing markers.

use std::ops::Range;

use leptos::prelude::*;
use oculab_engine::pipeline::Pipeline;

use crate::app::App;
use crate::engine::Feed;
use crate::text::T;

/// The markers among some frames, counted from the first of those.
pub fn within(pipeline: &Pipeline, frames: &Range<u64>) -> Vec<(u64, String)> {
    let inside = pipeline
        .markers()
        .iter()
        .filter(|marker| frames.contains(&marker.0));
    inside
        .map(|(frame, name)| (frame - frames.start, name.clone()))
        .collect()
}

/// A change to a stored recording's markers is stored with it, be it replayed or only just made.
fn edit(app: App, change: impl FnOnce(&mut Pipeline)) {
    let stored = app.peek(|engine| match &engine.feed {
        Feed::File { stored, .. } => stored.iter().map(|id| (id.clone(), 0..u64::MAX)).collect(),
        _ => engine.recorded.clone(),
    });
    if stored.is_empty() && untrack(|| app.is_file()) {
        app.mention(T::MarkersUnsaved.get());
    }
    let held = |frames: &Range<u64>| app.peek(|engine| within(&engine.pipeline, frames));
    let before: Vec<_> = stored.iter().map(|(_, frames)| held(frames)).collect();
    app.act(|engine, _| change(&mut engine.pipeline));
    for ((id, frames), before) in stored.into_iter().zip(before) {
        let markers = held(&frames);
        if markers != before {
            crate::shelf::amend(app, id, |entry| entry.markers = markers);
        }
    }
}

/// With no `frame` it marks the present. With no `name` it takes the one typed in, or the next number.
pub fn add(app: App, frame: Option<u64>, name: Option<String>) {
    let typed =
        Some(app.marker_name.read_untracked().trim().to_owned()).filter(|typed| !typed.is_empty());
    edit(app, |pipeline| {
        if let Some(newest) = pipeline.live().end().checked_sub(1) {
            let name = name
                .or(typed)
                .unwrap_or_else(|| (pipeline.markers().len() + 1).to_string());
            pipeline.mark(frame.unwrap_or(newest).min(newest), name);
        }
    });
}

/// With no name, the marker is removed.
pub fn rename(app: App, index: usize, name: Option<String>) {
    edit(app, |pipeline| pipeline.edit_marker(index, name));
}
