//! Recordings in IndexedDB: their entries by id, and their chunks by id and first frame.

use futures::StreamExt;
use futures::channel::mpsc;
use idb::{DatabaseEvent, Factory, KeyRange, ObjectStore, ObjectStoreParams, TransactionMode};
use js_sys::{Array, Uint8Array};
use oculab_engine::stored::{Entry, VERSION, Write};
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, from_value};
use wasm_bindgen::JsValue;

use crate::failure::Failure;

const NAME: &str = "oculab";
const ENTRIES: &str = "recordings";
const CHUNKS: &str = "chunks";
/// How many chunks are read at a time.
const BATCH: u32 = 64;

/// An open connection. It is closed when dropped.
pub struct Database(idb::Database);

impl Drop for Database {
    fn drop(&mut self) {
        self.0.close();
    }
}

/// Every entry in the database.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entries {
    /// Oldest first.
    pub readable: Vec<Entry>,
    /// How many more there are that this version cannot read.
    pub unreadable: usize,
}

/// Some whole frames of a recording.
pub(crate) struct Chunk {
    pub first_frame: u64,
    pub bytes: Vec<u8>,
}

struct Transaction {
    inner: idb::Transaction,
    entries: ObjectStore,
    chunks: ObjectStore,
}

impl Transaction {
    fn put_entry(&self, entry: &Entry) -> Result<(), Failure> {
        let value = entry.serialize(&Serializer::new().serialize_missing_as_null(true))?;
        self.entries.put(&value, Some(&entry.id.as_str().into()))?;
        Ok(())
    }

    /// Full storage shows only here, as an abort. Awaiting the transaction itself would lose the reason for that.
    async fn commit(mut self) -> Result<(), Failure> {
        let (on_complete, mut outcomes) = mpsc::unbounded();
        let on_abort = on_complete.clone();
        self.inner
            .on_complete(move |_| _ = on_complete.unbounded_send(true));
        self.inner
            .on_abort(move |_| _ = on_abort.unbounded_send(false));
        match outcomes.next().await {
            Some(true) => Ok(()),
            _ => Err(JsValue::from(self.inner.error()).into()),
        }
    }
}

fn chunk_key(id: &str, frame: f64) -> JsValue {
    Array::of2(&id.into(), &frame.into()).into()
}

fn chunks_from(id: &str, frame: u64) -> Result<KeyRange, idb::Error> {
    KeyRange::bound(
        &chunk_key(id, frame as f64),
        &chunk_key(id, f64::INFINITY),
        None,
        None,
    )
}

impl Database {
    /// Opens it, or creates it on a first visit.
    pub async fn open() -> Result<Self, Failure> {
        let mut request = Factory::new()?.open(NAME, None)?;
        request.on_upgrade_needed(|event| {
            let Ok(database) = event.database() else {
                return;
            };
            for store in [ENTRIES, CHUNKS] {
                // A store that could not be made fails the first transaction, which is reported.
                database
                    .create_object_store(store, ObjectStoreParams::new())
                    .ok();
            }
        });
        Ok(Self(request.await?))
    }

    fn begin(&self, mode: TransactionMode) -> Result<Transaction, idb::Error> {
        let inner = self.0.transaction(&[ENTRIES, CHUNKS], mode)?;
        Ok(Transaction {
            entries: inner.object_store(ENTRIES)?,
            chunks: inner.object_store(CHUNKS)?,
            inner,
        })
    }

    /// Lists the recordings.
    pub async fn entries(&self) -> Result<Entries, Failure> {
        let all = self
            .begin(TransactionMode::ReadOnly)?
            .entries
            .get_all(None, None)?
            .await?;
        let count = all.len();
        let parsed = all
            .into_iter()
            .filter_map(|value| from_value::<Entry>(value).ok());
        let readable: Vec<Entry> = parsed.filter(|entry| entry.version <= VERSION).collect();
        Ok(Entries {
            unreadable: count - readable.len(),
            readable,
        })
    }

    /// `None` if there is no such recording.
    pub async fn entry(&self, id: &str) -> Result<Option<Entry>, Failure> {
        let stored = self
            .begin(TransactionMode::ReadOnly)?
            .entries
            .get(JsValue::from(id))?
            .await?;
        Ok(stored.map(from_value).transpose()?)
    }

    /// Stores an entry with its newest chunk: both, or neither.
    pub(crate) async fn append(&self, write: &Write) -> Result<(), Failure> {
        let transaction = self.begin(TransactionMode::ReadWrite)?;
        transaction.put_entry(&write.entry)?;
        if !write.chunk.is_empty() {
            let key = chunk_key(&write.entry.id, write.first_frame() as f64);
            transaction
                .chunks
                .put(&Uint8Array::from(&write.chunk[..]), Some(&key))?;
        }
        transaction.commit().await
    }

    /// Changes an entry as it now stands, which another tab may have changed or deleted.
    pub async fn amend(&self, id: &str, change: impl FnOnce(&mut Entry)) -> Result<(), Failure> {
        let transaction = self.begin(TransactionMode::ReadWrite)?;
        let stored = transaction.entries.get(JsValue::from(id))?.await?;
        let Some(Ok(mut entry)) = stored.map(from_value) else {
            return Ok(());
        };
        change(&mut entry);
        transaction.put_entry(&entry)?;
        transaction.commit().await
    }

    /// The next chunks from a frame on.
    pub(crate) async fn chunks(&self, id: &str, from_frame: u64) -> Result<Vec<Chunk>, Failure> {
        let store = self.begin(TransactionMode::ReadOnly)?.chunks;
        let range = || chunks_from(id, from_frame).map(|range| Some(range.into()));
        let keys = store.get_all_keys(range()?, Some(BATCH))?.await?;
        let values = store.get_all(range()?, Some(BATCH))?.await?;
        let chunk = |(key, value): (JsValue, JsValue)| {
            let (_, first_frame) = from_value::<(String, u64)>(key)?;
            let bytes = Uint8Array::new(&value).to_vec();
            Ok(Chunk { first_frame, bytes })
        };
        keys.into_iter().zip(values).map(chunk).collect()
    }

    /// Deletes a recording with all of its samples.
    pub async fn delete(&self, id: &str) -> Result<(), Failure> {
        let transaction = self.begin(TransactionMode::ReadWrite)?;
        transaction.entries.delete(JsValue::from(id))?;
        transaction.chunks.delete(chunks_from(id, 0)?)?;
        transaction.commit().await
    }
}
