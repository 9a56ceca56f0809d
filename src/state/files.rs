//! Opens a recording in an engine of its own, asking for whatever a file does not say.

use leptos::prelude::*;
use oculab_core::formats::{ReadError, ReadOptions};
use oculab_engine::command::{CalibrationCommand, Command, MarkerCommand, ReplayCommand};
use oculab_engine::stored::Entry;
use oculab_worker::message::{Done, Example, Job, JobError, Opened, Opening};
use web_sys::{Blob, File};

use super::notices::{Notices, Progress, Trouble};
use super::preferences::Preferences;
use crate::client::{Engines, FileEngine, Slot};
use crate::text::{T, explain};

/// A fact that a file lacks, and what is needed to try again with it.
#[derive(Clone)]
pub struct FileQuestion {
    pub about: ReadError,
    pub files: Vec<File>,
    pub options: ReadOptions,
}

/// All that is needed to open a recording, or to open it again.
#[derive(Clone)]
struct Recipe {
    name: String,
    opening: Opening,
    files: Vec<File>,
}

#[derive(Clone, Copy)]
pub struct Files {
    question: RwSignal<Option<FileQuestion>>,
    /// That of the open recording, until its engine has been restarted once.
    recipe: StoredValue<Option<Recipe>, LocalStorage>,
    engines: Engines,
    preferences: Preferences,
    notices: Notices,
}

pub fn use_files() -> Files {
    expect_context()
}

impl Files {
    pub(super) fn new(engines: Engines, preferences: Preferences, notices: Notices) -> Self {
        Self {
            question: RwSignal::default(),
            recipe: StoredValue::new_local(None),
            engines,
            preferences,
            notices,
        }
    }

    pub fn question(self) -> Option<FileQuestion> {
        self.question.get()
    }

    /// Puts the question away.
    pub fn take_question(self) -> Option<FileQuestion> {
        self.question.write().take()
    }

    /// Opens a recording with any lists of markers and cues, or adds those lists to the open one.
    pub fn open(self, files: Vec<File>, options: ReadOptions) {
        let Some(largest) = files.iter().max_by(|a, b| a.size().total_cmp(&b.size())) else {
            return;
        };
        self.notices.clear();
        self.start(Recipe {
            name: largest.name(),
            opening: Opening::Files(options),
            files,
        });
    }

    pub fn open_stored(self, entry: Entry) {
        self.start(Recipe {
            name: entry.name.clone(),
            opening: Opening::Stored(entry.into()),
            files: Vec::new(),
        });
    }

    pub fn open_example(self, example: Example, name: T) {
        let name = name.get().to_owned();
        self.start(Recipe {
            opening: Opening::Example {
                example,
                name: name.clone(),
            },
            name,
            files: Vec::new(),
        });
    }

    /// Goes back to the live source, which has run on meanwhile.
    pub fn close(self) {
        self.engines.close_file();
    }

    fn start(self, recipe: Recipe) {
        self.notices.run_job(
            [T::Opening, T::OpeningFailed],
            recipe.name.clone(),
            async move |progress| match (
                self.read(&recipe, Some(progress)).await,
                recipe.opening.clone(),
            ) {
                (Ok((opened, engine)), _) => self.take_up(opened, engine, recipe),
                (
                    Err(JobError::Read(
                        about @ (ReadError::NeedsRate
                        | ReadError::UnclearTimes { .. }
                        | ReadError::NeedsDecimalMark { .. }),
                    )),
                    Opening::Files(options),
                ) => {
                    self.question.set(Some(FileQuestion {
                        about,
                        files: recipe.files,
                        options,
                    }));
                    Ok(())
                }
                (Err(error), _) => Err(error.into()),
            },
        );
    }

    async fn read(
        self,
        recipe: &Recipe,
        progress: Option<Progress>,
    ) -> Result<(Opened, FileEngine), JobError> {
        let files: Vec<Blob> = recipe.files.iter().cloned().map(Blob::from).collect();
        let report = |share| {
            if let Some(progress) = progress {
                progress.report(share);
            }
        };
        let (finished, engine) = self
            .engines
            .run_apart(Job::Open(recipe.opening.clone()), &files, report)
            .await?;
        let Done::Opened(opened) = finished.done else {
            unreachable!("opening gives what it opened")
        };
        Ok((opened, engine))
    }

    fn take_up(self, opened: Opened, engine: FileEngine, recipe: Recipe) -> Result<(), Trouble> {
        for name in &opened.skipped {
            self.notices.tell(T::OneAtATime.fill(&[name]));
        }
        if let Some(recording) = &opened.recording {
            for warning in &recording.warnings {
                self.notices
                    .tell(format!("{}: {}", recording.name, explain::warning(warning)));
            }
            self.show(engine, &recording.key);
            if matches!(recipe.opening, Opening::Stored(_)) {
                window().location().set_hash("#/").ok();
            }
            self.recipe.set_value(Some(recipe));
        } else if self.engines.shown_slot() == Slot::File {
            self.engines
                .send(Command::Markers(MarkerCommand::AddAll(opened.markers)));
        } else {
            return Err(Trouble(T::OnlyMarkers.get().into()));
        }
        if !opened.cues.is_empty() {
            self.engines
                .send(Command::Calibration(CalibrationCommand::FromCues(
                    opened.cues,
                )));
        }
        Ok(())
    }

    /// Its stored set-up goes first, since cues need the roles.
    fn show(self, engine: FileEngine, key: &str) {
        self.engines.show_file(engine);
        if let Some(setup) = self.preferences.read_untracked().setups.get(key) {
            self.engines.send(Command::SetSetup {
                key: key.into(),
                setup: setup.clone().into(),
            });
        }
    }

    /// Opens the recording again after its engine has died, where it was and with its markers. Returns whether it
    /// did: a second death is likely the recording's own doing, and closes it.
    pub(super) async fn reopen(self) -> bool {
        let mirror = self.engines.mirror;
        let markers = mirror.markers.get_untracked();
        let replay = mirror
            .file
            .status
            .get_untracked()
            .and_then(|status| status.replay);
        let recipe = self.recipe.write_value().take();
        let read = match &recipe {
            Some(recipe) => self.read(recipe, None).await.ok(),
            None => None,
        };
        // The user may have closed it, or opened another, meanwhile.
        if self.engines.shown_slot() == Slot::Live || self.recipe.read_value().is_some() {
            return true;
        }
        let Some((
            Opened {
                recording: Some(recording),
                ..
            },
            engine,
        )) = read
        else {
            self.close();
            return false;
        };
        self.show(engine, &recording.key);
        self.engines
            .send(Command::Markers(MarkerCommand::Restore(markers)));
        if let Some(replay) = replay {
            self.engines
                .send(Command::Replay(ReplayCommand::Seek(replay.position_s)));
        }
        true
    }
}
