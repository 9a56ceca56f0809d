//! An error from the browser, as plain data.

use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

/// What the browser said went wrong.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    /// Such as `NotFoundError`.
    pub name: String,
    /// In the browser's own words.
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

impl From<idb::Error> for Failure {
    fn from(error: idb::Error) -> Self {
        match error {
            idb::Error::DomException(exception) => JsValue::from(exception).into(),
            other => Self {
                name: String::new(),
                message: other.to_string(),
            },
        }
    }
}
