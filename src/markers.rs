//! Setting, renaming and removing markers.

use oculab_core::workbench::Workbench;

use crate::app::App;
use crate::engine::Feed;

/// A change to a stored recording's markers is stored with it.
fn edit(app: App, change: impl FnOnce(&mut Workbench)) {
    let stored = app.act(|engine, _| {
        change(&mut engine.bench);
        let Feed::File { stored, .. } = &engine.feed else { return None };
        Some((stored.clone()?, engine.bench.markers().to_vec()))
    });
    if let Some((id, markers)) = stored {
        crate::shelf::amend(app, id, |entry| entry.markers = markers);
    }
}

/// With no `frame` it marks the present. With no `name` it takes the one typed in, or the next number.
pub fn add(app: App, frame: Option<u64>, name: Option<String>) {
    let typed = Some(app.marker_name.read_untracked().trim().to_owned()).filter(|typed| !typed.is_empty());
    edit(app, |bench| {
        if let Some(newest) = bench.live().end().checked_sub(1) {
            let name = name.or(typed).unwrap_or_else(|| (bench.markers().len() + 1).to_string());
            bench.mark(frame.unwrap_or(newest).min(newest), name);
        }
    });
}

/// With no name, the marker is removed.
pub fn rename(app: App, index: usize, name: Option<String>) {
    edit(app, |bench| bench.edit_marker(index, name));
}
