//! The recorder, the markers, and the recordings that the browser has stored.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::channel::Setup;
use oculab_engine::command::{Command, MarkerCommand, RecorderCommand};
use oculab_engine::event::{Origin, RecordingStatus};
use oculab_engine::keys::is_of_stored;
use oculab_engine::marker::FrameMarker;
use oculab_engine::stored::Entry;
use oculab_worker::Failure;
use oculab_worker::database::Database;
use oculab_worker::message::RecordingEnd;
use oculab_worker::time::local_time;

use super::notices::Notices;
use super::preferences::Preferences;
use super::source::Source;
use crate::browser::locks::{self, Lock};
use crate::browser::storage::ask_to_persist;
use crate::client::{Engines, Slot};
use crate::text::{T, date_and_time};

#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub entry: Entry,
    /// Whether some tab is still making it.
    pub is_running: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RecordingList {
    /// Newest first.
    pub recordings: Vec<Listed>,
    /// How many more there are that this version cannot read.
    pub unreadable: usize,
}

impl RecordingList {
    pub async fn read() -> Result<Self, Failure> {
        // Locks first: a recording that ends in between then shows as running, and never as interrupted.
        let locked = locks::held().await;
        let entries = Database::open().await?.entries().await?;
        let listed = |entry: Entry| Listed {
            is_running: !entry.finished && locked.iter().any(|lock| entry.id.starts_with(lock)),
            entry,
        };
        Ok(Self {
            recordings: entries.readable.into_iter().rev().map(listed).collect(),
            unreadable: entries.unreadable,
        })
    }

    /// The newest recording whose tab died under it.
    pub fn interrupted(&self) -> Option<&Entry> {
        let is_interrupted = |listed: &&Listed| !listed.entry.finished && !listed.is_running;
        self.recordings
            .iter()
            .find(is_interrupted)
            .map(|listed| &listed.entry)
    }
}

/// Held from a recording's start until its last write. A recording that outgrows one entry goes on under the same lock.
struct Claim {
    id: String,
    _lock: Option<Lock>,
}

#[derive(Clone, Copy)]
pub struct Recordings {
    /// The live engine's, even while a file is shown.
    pub running: Memo<Option<RecordingStatus>>,
    /// Those of the source that is shown.
    pub markers: ReadSignal<Vec<FrameMarker>>,
    /// The name that the next marker gets.
    marker_name: RwSignal<String>,
    list_changed: Trigger,
    claims: StoredValue<Vec<Claim>, LocalStorage>,
    engines: Engines,
    source: Source,
    preferences: Preferences,
    notices: Notices,
}

pub fn use_recordings() -> Recordings {
    expect_context()
}

/// What a recording of a live source that started now would be called.
pub(super) fn live_name(origin: &Origin) -> String {
    let name = if *origin == Origin::Simulator {
        T::SimulatorRecording
    } else {
        T::BoardRecording
    };
    name.fill(&[&date_and_time(local_time(0.0))])
}

impl Recordings {
    pub(super) fn new(
        engines: Engines,
        source: Source,
        preferences: Preferences,
        notices: Notices,
    ) -> Self {
        let status = engines.mirror.live.status;
        Self {
            running: Memo::new(move |_| status.read().as_ref()?.recording.clone()),
            markers: engines.mirror.markers.read_only(),
            marker_name: RwSignal::default(),
            list_changed: Trigger::new(),
            claims: StoredValue::new_local(Vec::new()),
            engines,
            source,
            preferences,
            notices,
        }
    }

    fn tell_recorder(self, command: RecorderCommand) {
        self.engines.send_to(Slot::Live, Command::Recorder(command));
    }

    /// Starts recording, or stops.
    pub fn toggle(self) {
        if self.running.read_untracked().is_some() {
            return self.tell_recorder(RecorderCommand::Stop);
        }
        ask_to_persist();
        // The time orders the list, and chance keeps two tabs apart.
        let id = format!(
            "{:013}-{:08x}",
            js_sys::Date::now() as u64,
            (js_sys::Math::random() * 4e9) as u32
        );
        self.claims.write_value().push(Claim {
            _lock: Lock::take(&id),
            id: id.clone(),
        });
        let name = live_name(&self.source.origin.get_untracked());
        self.tell_recorder(RecorderCommand::Start {
            id,
            name,
            start: local_time(0.0),
        });
    }

    /// Whether a recording is running, or its last writes are still to be stored.
    pub(super) fn is_unfinished(self) -> bool {
        !self.claims.read_value().is_empty()
    }

    pub(super) fn hear_end(self, end: &RecordingEnd) {
        let mut running_id = self.running.get_untracked().map(|running| running.id);
        if let Some(failure) = &end.failure {
            if running_id.take_if(|id| *id == end.id).is_some() {
                self.tell_recorder(RecorderCommand::Abandon);
            }
            self.notices.fail(match failure.name.as_str() {
                "QuotaExceededError" => T::StorageFull.get().into(),
                _ => T::RecordingFailed.fill(&[&failure.message]),
            });
        } else {
            self.notices.mention(T::RecordingKept.fill(&[&end.name]));
        }
        let goes_on = |claim: &Claim| {
            running_id
                .as_ref()
                .is_some_and(|id| id.starts_with(&claim.id))
        };
        self.claims
            .write_value()
            .retain(|claim| !end.id.starts_with(&claim.id) || goes_on(claim));
        self.list_changed.notify();
    }

    /// What a new live engine must be told, to go on with the recording that the last one was making.
    pub(super) async fn restore_command(self) -> Option<Command> {
        let running = self.running.get_untracked()?;
        let stored = async { Database::open().await?.entry(&running.id).await }.await;
        let command = match stored {
            Ok(Some(entry)) => RecorderCommand::Resume {
                // The last writes may not have been done.
                ended_s: running.ended_s - (running.duration_s - entry.duration_s()),
                entry: entry.into(),
            },
            Ok(None) => {
                let name = live_name(&self.engines.mirror.live.status.get_untracked()?.origin);
                RecorderCommand::Start {
                    id: running.id,
                    name,
                    start: local_time(0.0),
                }
            }
            Err(failure) => {
                self.notices
                    .fail(T::RecordingFailed.fill(&[&failure.message]));
                return None;
            }
        };
        Some(Command::Recorder(command))
    }

    pub fn marker_name(self) -> String {
        self.marker_name.get()
    }

    pub fn set_marker_name(self, name: String) {
        self.marker_name.set(name);
    }

    fn change_markers(self, command: MarkerCommand) {
        if matches!(
            self.source.origin.get_untracked(),
            Origin::File { stored: None, .. }
        ) {
            self.notices.mention(T::MarkersUnsaved.get());
        }
        self.engines.send(Command::Markers(command));
    }

    /// With no `frame` it marks the present. With no `name` it takes the one typed in, or the next number.
    pub fn mark(self, frame: Option<u64>, name: Option<String>) {
        let typed = self.marker_name.read_untracked().trim().to_owned();
        let name = name.or((!typed.is_empty()).then_some(typed));
        self.change_markers(MarkerCommand::Add { frame, name });
    }

    /// With no name, the marker is removed.
    pub fn rename_marker(self, index: usize, name: Option<String>) {
        self.change_markers(MarkerCommand::Edit { index, name });
    }

    /// Has the calling effect run again whenever the stored recordings may have changed.
    pub fn track_list(self) {
        self.list_changed.track();
    }

    pub fn refresh_list(self) {
        self.list_changed.notify();
    }

    /// The set-up that the user last replayed it with, or else the one that it was made with.
    pub(super) fn setup_of(self, entry: &Entry) -> Setup {
        let settings = self.preferences.read_untracked();
        let own = settings
            .setups
            .iter()
            .find(|(key, _)| is_of_stored(key, &entry.id));
        let suits = |setup: &&Setup| setup.channels.len() == entry.inputs.len();
        own.map(|(_, setup)| setup)
            .filter(suits)
            .unwrap_or(&entry.setup)
            .clone()
    }

    fn change_stored(self, work: impl AsyncFnOnce(Database) -> Result<(), Failure> + 'static) {
        spawn_local(async move {
            if let Err(failure) = async { work(Database::open().await?).await }.await {
                self.notices
                    .fail(T::StorageFailed.fill(&[&failure.message]));
            }
            self.list_changed.notify();
        });
    }

    pub fn amend(self, id: String, edit: impl FnOnce(&mut Entry) + 'static) {
        self.change_stored(async move |database| database.amend(&id, edit).await);
    }

    pub fn delete(self, id: String) {
        let in_use = self.source.key.get_untracked();
        self.preferences
            .edit()
            .setups
            .retain(|key, _| !is_of_stored(key, &id) || *key == in_use);
        self.change_stored(async move |database| database.delete(&id).await);
    }
}
