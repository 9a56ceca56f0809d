//! Lets a job rest between blocks, so that the engine beside it is served and Cancel is heard.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use oculab_engine::job::{Halt, Host};

use crate::blobs::BlobWriter;
use crate::message::Reply;
use crate::outbox::{post, stopwatch_s};

/// How long a job may keep the plots waiting. Each rest costs 4 ms, the shortest that a timer takes.
const SLICE_S: f64 = 0.03;

pub(crate) struct JobHost {
    pub number: u32,
    pub output: BlobWriter,
    wanted: Rc<Cell<Option<u32>>>,
    rested_s: f64,
}

impl JobHost {
    /// The job is cancelled once `wanted` no longer holds its number.
    pub fn new(number: u32, wanted: Rc<Cell<Option<u32>>>) -> Self {
        Self {
            number,
            output: BlobWriter::default(),
            wanted,
            rested_s: stopwatch_s(),
        }
    }
}

impl Host for JobHost {
    async fn report(&mut self, share: f64) -> Result<(), Halt> {
        if stopwatch_s() - self.rested_s > SLICE_S {
            post(
                &Reply::Progress {
                    number: self.number,
                    share,
                },
                &[],
            );
            TimeoutFuture::new(0).await;
            self.rested_s = stopwatch_s();
        }
        if self.wanted.get() == Some(self.number) {
            Ok(())
        } else {
            Err(Halt::Cancelled)
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.output
            .push(bytes)
            .map_err(|failure| Halt::Unwritten(failure.message))
    }
}
