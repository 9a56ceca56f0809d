//! The Worker's way out, and its clock.

use wasm_bindgen::JsCast;
use web_sys::{Blob, DedicatedWorkerGlobalScope};

use crate::envelope::Envelope;
use crate::message::Reply;

pub(crate) fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Real seconds, for telling how long work has taken.
pub(crate) fn stopwatch_s() -> f64 {
    scope()
        .performance()
        .map_or(0.0, |performance| performance.now() / 1000.0)
}

pub(crate) fn post(reply: &Reply, files: &[Blob]) {
    let envelope = Envelope::seal(reply, files);
    if matches!(reply, Reply::Answer { .. }) {
        envelope.mark_as_answer();
    }
    scope()
        .post_message_with_transfer(&envelope.data, &envelope.transfer)
        .expect("an envelope can be posted");
}
