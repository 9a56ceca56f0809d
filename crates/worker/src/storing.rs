//! Stores a recording's writes. They go one at a time, so that a failure leaves no hole behind it.

use futures::StreamExt;
use futures::channel::mpsc::UnboundedReceiver;
use oculab_engine::stored::Write;

use crate::database::Database;
use crate::failure::Failure;
use crate::message::{RecordingEnd, Reply};
use crate::outbox::post;

pub(crate) async fn store_all(mut writes: UnboundedReceiver<Write>) {
    let mut failed_id = None;
    while let Some(write) = writes.next().await {
        if failed_id.as_ref() == Some(&write.entry.id) {
            continue;
        }
        let failure = store(&write).await.err();
        if failure.is_some() {
            failed_id = Some(write.entry.id.clone());
            // If even this does not fit, the recording is offered as interrupted, which loses nothing.
            finish(&write.entry.id).await.ok();
        }
        if failure.is_some() || write.entry.finished {
            let end = RecordingEnd {
                id: write.entry.id,
                name: write.entry.name,
                failure,
            };
            post(&Reply::RecordingEnded(end), &[]);
        }
    }
}

async fn store(write: &Write) -> Result<(), Failure> {
    Database::open().await?.append(write).await
}

async fn finish(id: &str) -> Result<(), Failure> {
    Database::open()
        .await?
        .amend(id, |entry| entry.finished = true)
        .await
}
