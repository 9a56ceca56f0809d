//! Reading the user's files, and handing over new ones.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, FileList, HtmlAnchorElement, Url};

use super::Failure;

/// Long enough for the user to answer a "save as" dialog.
const DOWNLOAD_MS: u32 = 300_000;

pub fn listed(files: Option<FileList>) -> Vec<web_sys::File> {
    files.map_or_else(Vec::new, |files| {
        (0..files.length()).filter_map(|k| files.get(k)).collect()
    })
}

pub async fn slice(file: &Blob, from: f64, to: f64) -> Result<Vec<u8>, Failure> {
    let buffer = JsFuture::from(file.slice_with_f64_and_f64(from, to)?.array_buffer()).await?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// A file being put together. Its parts are blobs, which the browser may keep on disk.
#[derive(Default)]
pub struct Download(Array);

impl Download {
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.0
            .push(&Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes)))?.into());
        Ok(())
    }

    pub fn save(self, name: &str) -> Result<(), Failure> {
        // Without a type, some browsers add ".txt" to the name.
        let options = web_sys::BlobPropertyBag::new();
        options.set_type("application/octet-stream");
        let url = Url::create_object_url_with_blob(&Blob::new_with_blob_sequence_and_options(
            &self.0, &options,
        )?)?;
        save_url(&url, name)?;
        Timeout::new(DOWNLOAD_MS, move || drop(Url::revoke_object_url(&url))).forget();
        Ok(())
    }
}

pub fn save_url(url: &str, name: &str) -> Result<(), Failure> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(url);
    // No file's name can hold a colon, and one in a time reads better as a dot than as the browser's underscore.
    link.set_download(&name.replace(':', "."));
    link.click();
    Ok(())
}
