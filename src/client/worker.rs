//! One Worker: its requests, its answers, and its death.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use futures::StreamExt;
use futures::channel::{mpsc, oneshot};
use oculab_engine::command::Command;
use oculab_engine::event::Event;
use oculab_engine::query::{Question, Report};
use oculab_worker::Failure;
use oculab_worker::envelope::Envelope;
use oculab_worker::message::{Done, Job, JobError, RecordingEnd, Reply, Request};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent};

use super::script::Script;
use crate::browser::locks;
use crate::browser::time::now_s;

/// A Worker that answers nothing for this long is stuck. Its longest honest step is a few seconds on a slow computer.
const STUCK_S: f64 = 20.0;
/// A longer wait between two ticks is the page's own sleep, and is not held against the Worker.
const LONGEST_COUNTED_S: f64 = 1.0;

/// What a Worker tells of, unasked.
pub enum News {
    Event(Event),
    RecordingEnded(RecordingEnd),
    /// It will say nothing more. The text is for a bug report.
    Died(String),
}

/// What a job gave.
pub struct Finished {
    pub done: Done,
    pub file: Option<Blob>,
}

enum JobNews {
    Progress(f64),
    Ended(Box<Result<Finished, JobError>>),
}

/// Who waits for the answer to a request.
enum Waiter {
    Nobody,
    Tick,
    Query(oneshot::Sender<Report>),
}

type Listener = Closure<dyn Fn(JsValue)>;

/// It ends when the last handle is dropped, and its memory goes back to the system.
pub struct Worker {
    thread: web_sys::Worker,
    on_news: Box<dyn Fn(News)>,
    /// One for each request that has not been answered, oldest first.
    waiting: RefCell<VecDeque<Waiter>>,
    job_number: Cell<u32>,
    job_news: RefCell<Option<mpsc::UnboundedSender<JobNews>>>,
    is_dead: Cell<bool>,
    /// For how long an answer has been awaited.
    silent_s: Cell<f64>,
    _listeners: [Listener; 2],
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}

/// Stops a job when its future is dropped.
struct CancelOnDrop<'a> {
    worker: &'a Worker,
    number: u32,
}

impl Drop for CancelOnDrop<'_> {
    fn drop(&mut self) {
        self.worker
            .post(&Request::CancelJob(self.number), &[], Waiter::Nobody);
    }
}

fn listener(worker: &Weak<Worker>, hear: fn(&Rc<Worker>, JsValue)) -> Listener {
    let worker = worker.clone();
    Closure::new(move |event| {
        if let Some(worker) = worker.upgrade() {
            hear(&worker, event);
        }
    })
}

impl Worker {
    pub fn start(script: &Script, on_news: impl Fn(News) + 'static) -> Result<Rc<Self>, Failure> {
        let thread = script.spawn()?;
        Ok(Rc::new_cyclic(|worker| {
            let on_message = listener(worker, Self::hear_message);
            let on_error = listener(worker, Self::hear_error);
            thread.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
            thread.set_onerror(Some(on_error.as_ref().unchecked_ref()));
            Self {
                thread,
                on_news: Box::new(on_news),
                waiting: RefCell::default(),
                job_number: Cell::default(),
                job_news: RefCell::default(),
                is_dead: Cell::default(),
                silent_s: Cell::default(),
                _listeners: [on_message, on_error],
            }
        }))
    }

    pub fn send(&self, command: Command) {
        self.post(
            &Request::Command {
                command,
                now_s: now_s(),
            },
            &[],
            Waiter::Nobody,
        );
    }

    /// Lets time pass for the engine, unless it is still busy with the last tick. `elapsed_s` is since the last call.
    pub fn tick(&self, elapsed_s: f64) {
        let is_busy = self
            .waiting
            .borrow()
            .iter()
            .any(|waiter| matches!(waiter, Waiter::Tick));
        if !is_busy {
            let tick = Request::Command {
                command: Command::Tick,
                now_s: now_s(),
            };
            return self.post(&tick, &[], Waiter::Tick);
        }
        self.silent_s
            .set(self.silent_s.get() + elapsed_s.min(LONGEST_COUNTED_S));
        if self.silent_s.get() > STUCK_S {
            self.die(format!("no answer in {STUCK_S} s"));
        }
    }

    /// The query is posted at once. Its answer is `None` if the Worker ends first.
    pub fn ask<Q: Question>(&self, query: Q) -> impl Future<Output = Option<Q::Answer>> + use<Q> {
        let (sender, report) = oneshot::channel();
        self.post(&Request::Query(query.into()), &[], Waiter::Query(sender));
        async { Q::answer_in(report.await.ok()?) }
    }

    /// Dropping the future cancels the job.
    pub async fn run(
        &self,
        job: Job,
        files: &[Blob],
        on_progress: impl Fn(f64),
    ) -> Result<Finished, JobError> {
        if self.is_dead.get() {
            return Err(JobError::Died);
        }
        let number = self.job_number.get() + 1;
        let (sender, mut news) = mpsc::unbounded();
        self.job_number.set(number);
        self.job_news.replace(Some(sender));
        let _cancel = CancelOnDrop {
            worker: self,
            number,
        };
        self.post(
            &Request::StartJob {
                number,
                job: job.into(),
            },
            files,
            Waiter::Nobody,
        );
        loop {
            match news.next().await.ok_or(JobError::Died)? {
                JobNews::Progress(share) => on_progress(share),
                JobNews::Ended(outcome) => return *outcome,
            }
        }
    }

    fn post(&self, request: &Request, files: &[Blob], waiter: Waiter) {
        if self.is_dead.get() {
            return;
        }
        let envelope = Envelope::seal(request, files);
        self.waiting.borrow_mut().push_back(waiter);
        self.thread
            .post_message_with_transfer(&envelope.data, &envelope.transfer)
            .expect("an envelope can be posted");
    }

    fn hear_message(self: &Rc<Self>, event: JsValue) {
        let data = event.unchecked_into::<MessageEvent>().data();
        self.silent_s.set(0.0);
        if let Some(lock) = data.as_string() {
            let worker = Rc::downgrade(self);
            locks::when_released(&lock, move || {
                if let Some(worker) = worker.upgrade() {
                    worker.die("the browser ended it".into());
                }
            });
        } else if let Some((reply, files)) = Envelope::open(&data) {
            self.hear_reply(reply, files);
        }
    }

    fn hear_reply(&self, reply: Reply, mut files: Vec<Blob>) {
        match reply {
            Reply::Answer { events, report } => {
                let waiter = self.waiting.borrow_mut().pop_front();
                if let (Some(Waiter::Query(asker)), Some(report)) = (waiter, report) {
                    asker.send(report).ok();
                }
                for event in events {
                    (self.on_news)(News::Event(event));
                }
            }
            Reply::Progress { number, share } => self.tell_job(number, JobNews::Progress(share)),
            Reply::JobEnded { number, outcome } => {
                let outcome = outcome.map(|done| Finished {
                    done,
                    file: files.pop(),
                });
                self.tell_job(number, JobNews::Ended(outcome.into()));
            }
            Reply::RecordingEnded(end) => (self.on_news)(News::RecordingEnded(end)),
            Reply::Panicked(cause) => self.die(cause),
        }
    }

    fn tell_job(&self, number: u32, news: JobNews) {
        if number == self.job_number.get()
            && let Some(sender) = &*self.job_news.borrow()
        {
            sender.unbounded_send(news).ok();
        }
    }

    /// After an uncaught error, such as running out of memory, the Worker's state cannot be trusted.
    fn hear_error(self: &Rc<Self>, event: JsValue) {
        event.unchecked_ref::<web_sys::Event>().prevent_default();
        self.die(Failure::from(event).message);
    }

    fn die(&self, cause: String) {
        if !self.is_dead.replace(true) {
            self.end();
            (self.on_news)(News::Died(cause));
        }
    }

    fn end(&self) {
        self.thread.set_onmessage(None);
        self.thread.set_onerror(None);
        self.thread.terminate();
        self.waiting.take();
        self.job_news.take();
    }
}
