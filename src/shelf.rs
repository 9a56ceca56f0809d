//! The recordings that the browser has stored: listing, opening, changing and deleting them.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::channel::Setup;
use oculab_core::recording::Recording;
use oculab_engine::stored::Entry;

use crate::app::App;
use crate::browser::database::Database;
use crate::browser::{Failure, locks};
use crate::feeds::files;
use crate::jobs::{self, Halt, Progress};
use crate::text::T;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shelf {
    /// Newest first, each with whether some tab is still making it.
    pub entries: Vec<(Entry, bool)>,
    /// How many more there are that this version cannot read.
    pub unreadable: usize,
}

impl Shelf {
    pub async fn list() -> Result<Self, Failure> {
        // Locks first: a recording that ends in between then shows as running, and never as interrupted.
        let running = locks::held().await;
        let (entries, unreadable) = Database::open().await?.entries().await?;
        let with_state = |entry: Entry| {
            let is_running = !entry.finished && running.contains(&entry.id);
            (entry, is_running)
        };
        Ok(Self {
            entries: entries.into_iter().rev().map(with_state).collect(),
            unreadable,
        })
    }

    /// The newest recording whose tab died under it.
    pub fn interrupted(&self) -> Option<&Entry> {
        self.entries
            .iter()
            .find(|(entry, running)| !entry.finished && !running)
            .map(|(entry, _)| entry)
    }
}

pub async fn load(entry: &Entry, progress: &mut Progress) -> Result<Recording, Halt> {
    let mut recording = entry
        .blank()
        .map_err(|_| Halt::Failed(T::EntryDamaged.get().into()))?;
    let (database, mut next_frame) = (Database::open().await?, 0);
    loop {
        let chunks = database.chunks(&entry.id, next_frame).await?;
        let Some((last_frame, _)) = chunks.last() else {
            break;
        };
        next_frame = last_frame + 1;
        chunks
            .iter()
            .for_each(|(frame, chunk)| Entry::fill(&mut recording, *frame, chunk));
        progress
            .report(next_frame as f64 / entry.frames as f64)
            .await?;
    }
    if next_frame == 0 {
        Err(Halt::Failed(T::EntryGone.get().into()))
    } else {
        Ok(recording)
    }
}

/// What the settings' keys for a stored recording start with.
pub fn kind(id: &str) -> String {
    format!("recording {id}")
}

/// The set-up that the user last replayed it with, or else the one that it was made with.
pub fn setup(app: App, entry: &Entry) -> Setup {
    let settings = app.settings.read_untracked();
    settings
        .setups
        .iter()
        .find(|(key, _)| key.starts_with(&kind(&entry.id)))
        .map_or(&entry.setup, |(_, setup)| setup)
        .clone()
}

pub fn open(app: App, entry: Entry) {
    jobs::run(
        app,
        [T::Opening, T::OpeningFailed],
        entry.name.clone(),
        async move |progress| {
            let recording = load(&entry, progress).await?;
            files::play(app, entry.name.clone(), recording, Some(&entry));
            window().location().set_hash("#/").ok();
            Ok(())
        },
    );
}

fn change(app: App, work: impl AsyncFnOnce(Database) -> Result<(), Failure> + 'static) {
    spawn_local(async move {
        if let Err(failure) = async { work(Database::open().await?).await }.await {
            app.fail(T::StorageFailed.fill(&[&failure.message]));
        }
        app.shelf_changed.notify();
    });
}

pub fn amend(app: App, id: String, edit: impl FnOnce(&mut Entry) + 'static) {
    change(app, async move |database| database.amend(&id, edit).await);
}

pub fn delete(app: App, id: String) {
    let in_use = app.source.read_untracked().key.clone();
    app.settings
        .write()
        .setups
        .retain(|key, _| !key.starts_with(&kind(&id)) || *key == in_use);
    change(app, async move |database| database.delete(&id).await);
}
