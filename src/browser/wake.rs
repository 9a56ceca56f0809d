//! Keeps the screen awake.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{WakeLockSentinel, WakeLockType};

thread_local! {
    static LOCK: std::cell::RefCell<Option<WakeLockSentinel>> = const { std::cell::RefCell::new(None) };
}

/// The browser lets go whenever the tab is hidden, so call this now and then.
pub async fn keep_awake(wanted: bool) {
    let held = LOCK.take().filter(|lock| !lock.released());
    let held = match held {
        Some(lock) if !wanted => return drop(lock.release()),
        None if wanted && !document().hidden() && super::offers("wakeLock") => JsFuture::from(
            window()
                .navigator()
                .wake_lock()
                .request(WakeLockType::Screen),
        )
        .await
        .ok()
        .map(JsCast::unchecked_into),
        held => held,
    };
    LOCK.set(held);
}
