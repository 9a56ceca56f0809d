//! Recordings in IndexedDB: their entries by id, and their chunks by id and first frame.

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::window;
use oculab_engine::stored::Entry;
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, from_value};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    IdbDatabase, IdbKeyRange, IdbObjectStore, IdbRequest, IdbTransaction, IdbTransactionMode,
};

use super::Failure;

const NAME: &str = "oculab";
const STORES: [&str; 2] = ["recordings", "chunks"];
/// How many chunks are read at a time.
const BATCH: u32 = 64;

pub struct Database(IdbDatabase);

impl Drop for Database {
    fn drop(&mut self) {
        self.0.close();
    }
}

async fn answer(request: &IdbRequest) -> Result<JsValue, Failure> {
    let settled = Promise::new(&mut |resolve, _| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&resolve));
    });
    JsFuture::from(settled).await?;
    request.error()?.map_or_else(
        || Ok(request.result()?),
        |error| Err(JsValue::from(error).into()),
    )
}

/// Full storage shows only here, after every request of the transaction has succeeded.
async fn commit(transaction: &IdbTransaction) -> Result<(), Failure> {
    let settled = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    JsFuture::from(settled)
        .await
        .map(drop)
        .map_err(|_| JsValue::from(transaction.error()).into())
}

fn key(id: &str, frame: f64) -> JsValue {
    Array::of2(&id.into(), &frame.into()).into()
}

fn chunks_from(id: &str, frame: u64) -> Result<JsValue, JsValue> {
    Ok(IdbKeyRange::bound(&key(id, frame as f64), &key(id, f64::INFINITY))?.into())
}

impl Database {
    pub async fn open() -> Result<Self, Failure> {
        let request = window().indexed_db()?.ok_or(JsValue::NULL)?.open(NAME)?;
        let created = request.clone();
        let create = Closure::<dyn Fn() -> Result<(), JsValue>>::new(move || {
            let database: IdbDatabase = created.result()?.unchecked_into();
            STORES
                .iter()
                .try_for_each(|store| database.create_object_store(store).map(drop))
        });
        request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
        Ok(Self(answer(&request).await?.unchecked_into()))
    }

    fn begin(
        &self,
        mode: IdbTransactionMode,
    ) -> Result<(IdbTransaction, IdbObjectStore, IdbObjectStore), JsValue> {
        let transaction = self.0.transaction_with_str_sequence_and_mode(
            &Array::of2(&STORES[0].into(), &STORES[1].into()),
            mode,
        )?;
        let (entries, chunks) = (
            transaction.object_store(STORES[0])?,
            transaction.object_store(STORES[1])?,
        );
        Ok((transaction, entries, chunks))
    }

    /// Every entry that this version can read, and how many it cannot.
    pub async fn entries(&self) -> Result<(Vec<Entry>, usize), Failure> {
        let all =
            Array::from(&answer(&self.begin(IdbTransactionMode::Readonly)?.1.get_all()?).await?);
        let readable = |entry: &Entry| entry.version <= oculab_engine::stored::VERSION;
        let entries: Vec<Entry> = all
            .iter()
            .filter_map(|value| from_value(value).ok())
            .filter(readable)
            .collect();
        let unreadable = all.length() as usize - entries.len();
        Ok((entries, unreadable))
    }

    /// Stores an entry with its newest chunk: both, or neither.
    pub async fn append(&self, entry: &Entry, chunk: &[u8]) -> Result<(), Failure> {
        let (transaction, entries, chunks) = self.begin(IdbTransactionMode::Readwrite)?;
        entries.put_with_key(&to_value(entry)?, &entry.id.as_str().into())?;
        if !chunk.is_empty() {
            chunks.put_with_key(
                &Uint8Array::from(chunk),
                &key(&entry.id, (entry.frames - entry.frames_in(chunk)) as f64),
            )?;
        }
        commit(&transaction).await
    }

    /// Changes an entry as it now stands, which another tab may have changed or deleted.
    pub async fn amend(&self, id: &str, change: impl FnOnce(&mut Entry)) -> Result<(), Failure> {
        let (transaction, entries, _) = self.begin(IdbTransactionMode::Readwrite)?;
        let stored = from_value(answer(&entries.get(&id.into())?).await?).ok();
        let Some(mut entry) = stored else {
            return Ok(());
        };
        change(&mut entry);
        entries.put_with_key(&to_value(&entry)?, &id.into())?;
        commit(&transaction).await
    }

    /// The next chunks from a frame on, each with its first frame.
    pub async fn chunks(&self, id: &str, from_frame: u64) -> Result<Vec<(u64, Vec<u8>)>, Failure> {
        let (store, range) = (
            self.begin(IdbTransactionMode::Readonly)?.2,
            chunks_from(id, from_frame)?,
        );
        let (keys, chunks) = (
            store.get_all_keys_with_key_and_limit(&range, BATCH)?,
            store.get_all_with_key_and_limit(&range, BATCH)?,
        );
        // Requests finish in order, so the keys are there once the chunks are.
        let chunks = Array::from(&answer(&chunks).await?);
        let chunk = |(key, chunk): (JsValue, JsValue)| {
            Ok((
                from_value::<(String, u64)>(key)?.1,
                Uint8Array::new(&chunk).to_vec(),
            ))
        };
        Array::from(&keys.result()?)
            .iter()
            .zip(chunks.iter())
            .map(chunk)
            .collect()
    }

    pub async fn delete(&self, id: &str) -> Result<(), Failure> {
        let (transaction, entries, chunks) = self.begin(IdbTransactionMode::Readwrite)?;
        entries.delete(&id.into())?;
        chunks.delete(&chunks_from(id, 0)?)?;
        commit(&transaction).await
    }
}

/// Asks the browser not to clear the recordings by itself when the disk runs low.
pub fn ask_to_persist() {
    if super::offers("storage") {
        window().navigator().storage().persist().ok();
    }
}

fn to_value(entry: &Entry) -> Result<JsValue, Failure> {
    Ok(entry.serialize(&Serializer::new().serialize_missing_as_null(true))?)
}
