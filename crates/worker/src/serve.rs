//! The message loop.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use futures::channel::mpsc::{self, UnboundedSender};
use oculab_engine::Engine;
use oculab_engine::stored::Write;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, MessageEvent};

use crate::envelope::Envelope;
use crate::host::JobHost;
use crate::message::{Reply, Request};
use crate::outbox::{post, scope, stopwatch_s};
use crate::{jobs, storing};

struct Server {
    engine: Rc<RefCell<Engine>>,
    writes: UnboundedSender<Write>,
    /// The number of the job that may go on.
    wanted_job: Rc<Cell<Option<u32>>>,
}

/// Makes this Worker answer the page's requests from now on.
pub fn serve() {
    std::panic::set_hook(Box::new(|panic| {
        post(&Reply::Panicked(panic.to_string()), &[])
    }));
    let (writes, unwritten) = mpsc::unbounded();
    spawn_local(storing::store_all(unwritten));
    let server = Server {
        engine: Rc::new(RefCell::new(Engine::new(stopwatch_s))),
        writes,
        wanted_job: Rc::default(),
    };
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        if let Some((request, files)) = Envelope::open(&event.data()) {
            post(&server.answer(request, files), &[]);
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

impl Server {
    fn answer(&self, request: Request, files: Vec<Blob>) -> Reply {
        let mut engine = self.engine.borrow_mut();
        let mut events = Vec::new();
        let mut report = None;
        match request {
            Request::Command { command, now_s } => {
                engine.handle(command, now_s);
                events = engine.take_events();
                for write in engine.take_writes() {
                    self.writes
                        .unbounded_send(write)
                        .expect("storing never ends");
                }
            }
            Request::Query(query) => report = Some(engine.answer(&query)),
            Request::StartJob { number, job } => {
                self.wanted_job.set(Some(number));
                let host = JobHost::new(number, self.wanted_job.clone());
                spawn_local(jobs::run(*job, files, self.engine.clone(), host));
            }
            Request::CancelJob(number) => self
                .wanted_job
                .set(self.wanted_job.get().filter(|&wanted| wanted != number)),
        }
        Reply::Answer { events, report }
    }
}
