//! One small adapter for each browser API.

pub mod database;
pub mod files;
pub mod locks;
pub mod offline;
pub mod serial;
pub mod sound;
pub mod storage;
pub mod time;
pub mod wake;

use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

/// What the browser said went wrong.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// Such as `NotFoundError`.
    pub name: String,
    pub message: String,
}

impl From<JsValue> for Failure {
    fn from(error: JsValue) -> Self {
        let error: &js_sys::Error = error.unchecked_ref();
        let text = |part: fn(&js_sys::Error) -> js_sys::JsString| {
            error.is_object().then(|| part(error).as_string()).flatten()
        };
        Self {
            name: text(js_sys::Error::name).unwrap_or_default(),
            message: text(js_sys::Error::message).unwrap_or_default(),
        }
    }
}

impl From<serde_wasm_bindgen::Error> for Failure {
    fn from(error: serde_wasm_bindgen::Error) -> Self {
        JsValue::from(error).into()
    }
}

/// Whether `navigator` offers an API here. Several are missing on a page served over plain HTTP.
pub fn offers(api: &str) -> bool {
    js_sys::Reflect::get(&window().navigator(), &api.into()).is_ok_and(|found| found.is_object())
}

/// Returns whether the text reached the clipboard.
pub async fn copy(text: &str) -> bool {
    offers("clipboard")
        && JsFuture::from(window().navigator().clipboard().write_text(text))
            .await
            .is_ok()
}

pub fn prefers(media: &str) -> bool {
    window()
        .match_media(media)
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

/// The window's size in CSS pixels.
pub fn viewport() -> (f64, f64) {
    let size = |value: Result<JsValue, JsValue>| {
        value
            .ok()
            .and_then(|value| value.as_f64())
            .unwrap_or(1.0)
            .max(1.0)
    };
    (size(window().inner_width()), size(window().inner_height()))
}
