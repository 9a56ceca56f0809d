//! Listing the user's files, and handing over new ones.

use gloo_timers::callback::Timeout;

use leptos::prelude::document;
use wasm_bindgen::JsCast;

use web_sys::{Blob, FileList, HtmlAnchorElement, Url};

use oculab_worker::Failure;

/// Long enough for the user to answer a "save as" dialog.
const DOWNLOAD_MS: u32 = 300_000;

pub fn listed(files: Option<FileList>) -> Vec<web_sys::File> {
    files.map_or_else(Vec::new, |files| {
        (0..files.length()).filter_map(|k| files.get(k)).collect()
    })
}

pub fn save_blob(file: &Blob, name: &str) -> Result<(), Failure> {
    let url = Url::create_object_url_with_blob(file)?;
    save_url(&url, name)?;
    Timeout::new(DOWNLOAD_MS, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

pub fn save_url(url: &str, name: &str) -> Result<(), Failure> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(url);
    // No file's name can hold a colon, and one in a time reads better as a dot than as the browser's underscore.
    link.set_download(&name.replace(':', "."));
    link.click();
    Ok(())
}
