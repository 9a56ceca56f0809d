//! The browser's own JSON, which saves downloading another.

use js_sys::{JSON, Map, Object};
use oculab_core::json::Json;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::Failure;

pub struct BrowserJson;

pub fn to_value(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true)).unwrap_or(JsValue::NULL)
}

fn to_text(value: &JsValue) -> String {
    // Maps become objects only here, where a user's name such as `__proto__` is a key like any other.
    let flatten = Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(|_, part: JsValue| {
        part.dyn_ref::<Map>().and_then(|map| Object::from_entries(map).ok()).map_or(part.clone(), Into::into)
    });
    JSON::stringify_with_replacer(value, flatten.as_ref()).map(Into::into).unwrap_or_default()
}

impl Json for BrowserJson {
    fn read<V: DeserializeOwned>(text: &str) -> Result<V, String> {
        JSON::parse(text)
            .map_err(Failure::from)
            .and_then(|value| Ok(serde_wasm_bindgen::from_value(value)?))
            .map_err(|failure| failure.message)
    }

    fn write(value: &impl Serialize) -> String {
        to_text(&to_value(value))
    }
}
