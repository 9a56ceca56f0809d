//! Text kept in `localStorage`.

use leptos::prelude::window;

pub fn get(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Returns whether it was kept: storage can be full or forbidden.
pub fn set(key: &str, value: &str) -> bool {
    window()
        .local_storage()
        .ok()
        .flatten()
        .is_some_and(|storage| storage.set_item(key, value).is_ok())
}

pub fn remove(key: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        storage.remove_item(key).ok();
    }
}

/// Asks the browser not to clear the recordings by itself when the disk runs low.
pub fn ask_to_persist() {
    if super::offers("storage") {
        window().navigator().storage().persist().ok();
    }
}
