//! Streams the pipeline's raw samples to the database as they arrive.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::channel::Setup;
use oculab_engine::pipeline::Pipeline;
use oculab_engine::stored::{Entry, VERSION};

use crate::app::App;
use crate::browser::database::{Database, ask_to_persist};
use crate::browser::locks::Lock;
use crate::browser::time::{local_time, now_s};
use crate::engine::Feed;
use crate::text::{T, date_and_time};

/// What a killed tab loses, with the time that a write takes.
const WRITE_EVERY_S: f64 = 0.25;

/// The writes still to do. They go one at a time, so that a failure leaves no hole behind it.
#[derive(Default)]
struct Queue {
    writes: VecDeque<(Entry, Vec<u8>)>,
    busy: bool,
    failed: bool,
    /// Here, so that it is held until the last write is done.
    _lock: Option<Lock>,
}

pub struct Recorder {
    app: App,
    entry: Entry,
    first_frame: u64,
    written_s: f64,
    queue: Rc<RefCell<Queue>>,
}

impl Recorder {
    fn new(app: App, pipeline: &mut Pipeline, simulated: bool) -> Self {
        let start = local_time(0.0);
        // The time orders the list, and chance keeps two tabs apart.
        let id = format!(
            "{:013}-{:08x}",
            js_sys::Date::now() as u64,
            (js_sys::Math::random() * 4e9) as u32
        );
        let queue = Rc::new(RefCell::new(Queue {
            _lock: Lock::take(&id),
            ..Queue::default()
        }));
        let entry = Entry {
            version: VERSION,
            id,
            name: untrack(|| {
                if simulated {
                    T::SimulatorRecording
                } else {
                    T::BoardRecording
                }
                .fill(&[&date_and_time(start)])
            }),
            start,
            simulated,
            rate_hz: pipeline.rate_hz(),
            inputs: pipeline.source().inputs.clone(),
            setup: Setup::default(),
            markers: Vec::new(),
            cues: Vec::new(),
            frames: 0,
            finished: false,
        };
        pipeline.keep_unwritten(true);
        Self {
            app,
            entry,
            first_frame: pipeline.live().end(),
            written_s: now_s(),
            queue,
        }
    }

    pub fn duration_s(&self) -> f64 {
        self.entry.duration_s()
    }

    /// Stores what has arrived if that is due, and returns the recorder that goes on.
    pub fn tend(mut self, pipeline: &mut Pipeline) -> Option<Self> {
        if self.queue.borrow().failed {
            pipeline.keep_unwritten(false);
            return None;
        }
        if now_s() - self.written_s >= WRITE_EVERY_S {
            self.write(pipeline);
        }
        if self.entry.is_full() {
            let (app, simulated) = (self.app, self.entry.simulated);
            self.finish(pipeline);
            return Some(Self::new(app, pipeline, simulated));
        }
        Some(self)
    }

    /// Returns the recording's id, and which of the source's frames it holds.
    pub fn finish(mut self, pipeline: &mut Pipeline) -> (String, Range<u64>) {
        self.entry.finished = true;
        self.write(pipeline);
        pipeline.keep_unwritten(false);
        (
            self.entry.id,
            self.first_frame..self.first_frame + self.entry.frames,
        )
    }

    fn write(&mut self, pipeline: &mut Pipeline) {
        let (entry, chunk) = (&mut self.entry, pipeline.take_unwritten());
        entry.frames += entry.frames_in(&chunk);
        entry.rate_hz = pipeline.rate_hz();
        entry.setup.clone_from(pipeline.setup());
        entry.cues = pipeline.cues_since(self.first_frame);
        entry.markers = crate::markers::within(pipeline, &(self.first_frame..u64::MAX));
        self.written_s = now_s();
        let mut queue = self.queue.borrow_mut();
        if entry.frames > 0 && !queue.failed {
            queue.writes.push_back((entry.clone(), chunk));
            if !std::mem::replace(&mut queue.busy, true) {
                spawn_local(drain(self.app, self.queue.clone()));
            }
        }
    }
}

async fn drain(app: App, queue: Rc<RefCell<Queue>>) {
    let next = || queue.borrow_mut().writes.pop_front();
    while let Some((entry, chunk)) = next() {
        match async { Database::open().await?.append(&entry, &chunk).await }.await {
            Ok(()) if entry.finished => app.mention(T::RecordingKept.fill(&[&entry.name])),
            Ok(()) => {}
            Err(failure) => {
                queue.replace_with(|queue| Queue {
                    failed: true,
                    _lock: queue._lock.take(),
                    ..Queue::default()
                });
                let is_full = failure.name == "QuotaExceededError";
                app.fail(if is_full {
                    T::StorageFull.get().into()
                } else {
                    T::RecordingFailed.fill(&[&failure.message])
                });
                // If even this does not fit, the recording is offered as interrupted, which loses nothing.
                async {
                    Database::open()
                        .await?
                        .amend(&entry.id, |entry| entry.finished = true)
                        .await
                }
                .await
                .ok();
            }
        }
    }
    queue.borrow_mut().busy = false;
}

/// Starts recording, or stops.
pub fn toggle(app: App) {
    app.act(|engine, _| {
        if !engine.stop_recording() {
            ask_to_persist();
            engine.recorder = Some(Recorder::new(
                app,
                &mut engine.pipeline,
                matches!(engine.feed, Feed::Simulator(_)),
            ));
        }
    });
}
