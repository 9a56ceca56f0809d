//! The script that every Worker starts from.

use js_sys::Array;
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobPropertyBag, Url, WorkerOptions, WorkerType};

use crate::browser::offline::fetch_text;

/// The script is held in a blob. A Worker made from one is bound by the page's content security policy, which one
/// from a file would not be, and it can be started again with no network.
#[derive(Clone)]
pub struct Script {
    url: String,
}

impl Script {
    /// `None` if the page's own glue could not be fetched.
    pub async fn load() -> Option<Self> {
        let link = document()
            .query_selector("link[rel=modulepreload]")
            .ok()??;
        let glue = fetch_text(&link.get_attribute("href")?).await?;
        let options = BlobPropertyBag::new();
        options.set_type("text/javascript");
        let parts = Array::of3(&glue.into(), &"\n".into(), &include_str!("start.js").into());
        let blob = Blob::new_with_str_sequence_and_options(&parts, &options).ok()?;
        let url = Url::create_object_url_with_blob(&blob).ok()?;
        Some(Self { url })
    }

    pub(super) fn spawn(&self) -> Result<web_sys::Worker, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = web_sys::Worker::new_with_options(&self.url, &options)?;
        worker.post_message(&wasm_bindgen::module())?;
        Ok(worker)
    }
}
