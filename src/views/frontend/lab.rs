//! What the view's panels share: the design, and the study that follows it.

use std::sync::Arc;

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::frontend::{Design, Metric, Sampling, Scope, Study};

use crate::app::App;
use crate::browser::time::now_s;
use crate::jobs;
use crate::text::T;

/// More runs than this take long enough to need progress and Cancel.
const QUIET_RUNS: usize = 2000;
const SLICE_S: f64 = 0.04;

#[derive(Clone, Copy)]
pub struct Lab {
    pub app: App,
    pub design: Memo<Design>,
    pub sampling: RwSignal<Sampling>,
    /// The last one finished. It stays on show while the next is made.
    pub study: RwSignal<Option<Arc<Study>>>,
    /// The stages and the figure that are pictured.
    pub scope: RwSignal<Scope>,
    pub metric: RwSignal<Metric>,
    /// Fires when the stages are replaced or moved, so that fields drop what was typed in them.
    pub replaced: Trigger,
    /// The design as it was before that, to go back to.
    pub previous: RwSignal<Option<Design>>,
    pending: StoredValue<Option<Study>>,
}

impl Lab {
    pub fn new(app: App) -> Self {
        let design = app.setting(|settings| settings.front_end.clone());
        let chain = design.read_untracked().chain();
        let lab = Self {
            app,
            design,
            sampling: RwSignal::default(),
            study: RwSignal::default(),
            metric: RwSignal::new(design.read_untracked().headline(&chain)),
            scope: RwSignal::new(chain),
            replaced: Trigger::new(),
            previous: RwSignal::default(),
            pending: StoredValue::new(None),
        };
        Effect::new(move || {
            let sampling = lab.sampling.get();
            lab.pending
                .set_value(Study::new(&design.read(), sampling).ok());
            untrack(|| lab.work(sampling.runs));
        });
        lab
    }

    /// Whatever is at work steps the latest study, so an edit takes the place of the one before it.
    fn work(self, runs: usize) {
        if runs > QUIET_RUNS && self.app.job.read().is_none() {
            return jobs::run(
                self.app,
                [T::LabRunning, T::LabFailed],
                runs.to_string(),
                async move |progress| {
                    while let Some(done) = self.step() {
                        progress.report(done).await.inspect_err(|_| {
                            self.sampling
                                .update(|sampling| sampling.runs = Sampling::default().runs);
                        })?;
                    }
                    Ok(())
                },
            );
        }
        spawn_local(async move {
            let mut rested_s = now_s();
            while self.step().is_some() {
                if now_s() - rested_s > SLICE_S {
                    TimeoutFuture::new(0).await;
                    rested_s = now_s();
                }
            }
        });
    }

    /// The share done; `None` once there is nothing to do, or the view is gone.
    fn step(self) -> Option<f64> {
        let mut pending = self.pending.try_write_value()?;
        let done = pending.as_mut()?.step();
        if let Some(study) = pending.take_if(|_| done == 1.0) {
            let stages = self
                .study
                .read_untracked()
                .as_ref()
                .map(|old| old.design.stages.len());
            let scopes = study.design.scopes();
            if stages != Some(study.design.stages.len())
                || !scopes.contains(&self.scope.read_untracked())
            {
                self.scope.set(study.design.chain());
            }
            self.study.set(Some(Arc::new(study)));
        }
        Some(done)
    }

    pub fn is_current(self) -> bool {
        self.read(|study| {
            study.design == *self.design.read() && study.sampling == self.sampling.get()
        })
    }

    /// The default until the first study is done.
    pub fn read<V: Default>(self, look: impl FnOnce(&Study) -> V) -> V {
        self.study
            .get()
            .map(|study| look(&study))
            .unwrap_or_default()
    }

    /// Makes a change, unless it leaves a design that cannot be studied.
    pub fn edit(self, change: impl FnOnce(&mut Design)) -> bool {
        let mut design = self.design.get_untracked();
        change(&mut design);
        self.accept(design)
    }

    fn accept(self, design: Design) -> bool {
        design
            .check()
            .map(|()| self.app.settings.write().front_end = design)
            .is_ok()
    }

    pub fn replace(self, design: Design) {
        self.previous.set(Some(self.design.get_untracked()));
        self.accept(design);
        self.replaced.notify();
    }
}
