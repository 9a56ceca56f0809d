//! The page's own files: fetching one, and keeping them all for use without a network.

use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

pub async fn fetch_text(path: &str) -> Option<String> {
    let response: Response = JsFuture::from(window().fetch_with_str(path))
        .await
        .ok()?
        .unchecked_into();
    JsFuture::from(response.text().ok().filter(|_| response.ok())?)
        .await
        .ok()?
        .as_string()
}

/// Where there are no service workers, the page simply needs its network.
pub async fn keep_for_offline() {
    if super::offers("serviceWorker") {
        JsFuture::from(window().navigator().service_worker().register("worker.js"))
            .await
            .ok();
    }
}
