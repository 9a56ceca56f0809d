//! Messages over the view, and the one long job that may be running.

use futures::future::{AbortHandle, Abortable};
use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_worker::Failure;
use oculab_worker::message::JobError;

use crate::text::{T, explain};

const MENTION_MS: u32 = 15_000;

/// A message over the view.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Notice {
    pub is_error: bool,
    pub text: String,
}

/// A job as it is shown.
#[derive(Clone)]
pub struct RunningJob {
    pub label: String,
    /// From 0 to 1.
    pub progress: f64,
    abort: AbortHandle,
}

/// Why a job failed, in words for the user.
pub struct Trouble(pub String);

impl From<JobError> for Trouble {
    fn from(error: JobError) -> Self {
        Self(explain::job_error(&error))
    }
}

impl From<Failure> for Trouble {
    fn from(failure: Failure) -> Self {
        Self(failure.message)
    }
}

/// Moves a job's bar.
#[derive(Clone, Copy)]
pub struct Progress(RwSignal<Option<RunningJob>>);

impl Progress {
    pub fn report(self, share: f64) {
        if let Some(job) = &mut *self.0.write() {
            job.progress = share;
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Notices {
    shown: RwSignal<Vec<Notice>>,
    job: RwSignal<Option<RunningJob>>,
}

pub fn use_notices() -> Notices {
    expect_context()
}

impl Notices {
    pub fn shown(self) -> Vec<Notice> {
        self.shown.get()
    }

    pub fn job(self) -> Option<RunningJob> {
        self.job.get()
    }

    /// Tells of something until it is dismissed.
    pub fn tell(self, text: impl Into<String>) {
        self.add(Notice {
            is_error: false,
            text: text.into(),
        });
    }

    /// Tells of something and then goes away: it needs no answer, or its reader may have no hand to dismiss it.
    pub fn mention(self, text: impl Into<String>) {
        let notice = Notice {
            is_error: false,
            text: text.into(),
        };
        if self.add(notice.clone()) {
            Timeout::new(MENTION_MS, move || self.dismiss(&notice)).forget();
        }
    }

    pub fn fail(self, text: impl Into<String>) {
        self.add(Notice {
            is_error: true,
            text: text.into(),
        });
    }

    /// Returns whether it is new.
    fn add(self, notice: Notice) -> bool {
        let is_new = !self.shown.read_untracked().contains(&notice);
        if is_new {
            self.shown.write().push(notice);
        }
        is_new
    }

    pub fn dismiss(self, notice: &Notice) {
        self.shown.write().retain(|other| other != notice);
    }

    pub fn clear(self) {
        self.shown.write().clear();
    }

    /// Runs one job at a time, with a bar and Cancel, which drops the work.
    /// If it fails, the user is told `failed` with its `subject` and the cause.
    pub fn run_job(
        self,
        [doing, failed]: [T; 2],
        subject: String,
        work: impl AsyncFnOnce(Progress) -> Result<(), Trouble> + 'static,
    ) {
        if self.job.read_untracked().is_some() {
            return self.mention(T::Busy.get());
        }
        let (abort, registration) = AbortHandle::new_pair();
        self.job.set(Some(RunningJob {
            label: doing.fill(&[&subject]),
            progress: 0.0,
            abort,
        }));
        spawn_local(async move {
            let outcome = Abortable::new(work(Progress(self.job)), registration).await;
            if let Ok(Err(Trouble(cause))) = outcome {
                self.fail(failed.fill(&[&subject, &cause]));
            }
            self.job.set(None);
        });
    }

    pub fn cancel_job(self) {
        if let Some(job) = &*self.job.read_untracked() {
            job.abort.abort();
        }
    }
}
