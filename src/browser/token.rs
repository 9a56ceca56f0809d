//! The token of `oculab serve`. It comes in the address, and is kept for this tab alone.

use leptos::prelude::window;
use oculab_core::output::TOKEN_MARK;
use wasm_bindgen::JsValue;

const KEY: &str = "oculab.token";

/// Takes a token out of the address, where it would be bookmarked or shared, and keeps it for a reload.
pub fn take_from_address() -> Option<String> {
    let hash = window().location().hash().ok()?;
    let (view, token) = hash.split_once(TOKEN_MARK)?;
    if let Ok(history) = window().history() {
        history
            .replace_state_with_url(&JsValue::NULL, "", Some(view))
            .ok();
    }
    if let Ok(Some(storage)) = window().session_storage() {
        storage.set_item(KEY, token).ok();
    }
    Some(token.into())
}

pub fn kept() -> Option<String> {
    window().session_storage().ok()??.get_item(KEY).ok()?
}
