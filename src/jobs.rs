//! Long work, done in slices with progress and a way to cancel.

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::app::App;
use crate::browser::Failure;
use crate::browser::time::now_s;
use crate::text::T;

/// How long a job may keep the page from drawing.
const SLICE_S: f64 = 0.03;

#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub label: String,
    pub progress: f64,
    pub cancelled: bool,
}

/// Why a job ended early.
pub enum Halt {
    Cancelled,
    Failed(String),
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure.message)
    }
}

pub struct Progress {
    app: App,
    rested_s: f64,
}

impl Progress {
    /// Shows the share done, and lets the page draw if it is due to.
    pub async fn report(&mut self, progress: f64) -> Result<(), Halt> {
        if now_s() - self.rested_s > SLICE_S && !document().hidden() {
            self.app
                .job
                .update(|job| job.iter_mut().for_each(|job| job.progress = progress));
            TimeoutFuture::new(0).await;
            self.rested_s = now_s();
        }
        if self
            .app
            .job
            .read_untracked()
            .as_ref()
            .is_some_and(|job| job.cancelled)
        {
            Err(Halt::Cancelled)
        } else {
            Ok(())
        }
    }
}

/// Runs one job at a time. If it fails, the user is told `failed` with its `subject` and the cause.
pub fn run(
    app: App,
    [doing, failed]: [T; 2],
    subject: String,
    work: impl AsyncFnOnce(&mut Progress) -> Result<(), Halt> + 'static,
) {
    if app.job.read_untracked().is_some() {
        return app.mention(T::Busy.get());
    }
    app.job.set(Some(Job {
        label: doing.fill(&[&subject]),
        progress: 0.0,
        cancelled: false,
    }));
    spawn_local(async move {
        if let Err(Halt::Failed(cause)) = work(&mut Progress {
            app,
            rested_s: now_s(),
        })
        .await
        {
            app.fail(failed.fill(&[&subject, &cause]));
        }
        app.job.set(None);
    });
}
