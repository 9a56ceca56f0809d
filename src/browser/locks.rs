//! Web Locks. One is let go when its holder dies, which tells a running recording or Worker from a killed one.

use js_sys::{Function, Promise};
use leptos::prelude::window;
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// Held until it is dropped, or its tab dies.
pub struct Lock(Function);

impl Lock {
    /// `None` where the browser has no locks.
    pub fn take(name: &str) -> Option<Self> {
        let mut release = None;
        let released = Promise::new(&mut |resolve, _| release = Some(resolve));
        let hold = Closure::once_into_js(move || released);
        super::offers("locks").then(|| {
            drop(
                window()
                    .navigator()
                    .locks()
                    .request(name, hold.unchecked_ref()),
            )
        })?;
        release.map(Self)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        self.0.call0(&JsValue::NULL).ok();
    }
}

/// Calls `then` once whoever holds a lock has let go of it, or died.
pub fn when_released(name: &str, then: impl FnOnce() + 'static) {
    let granted = Closure::once_into_js(then);
    drop(
        window()
            .navigator()
            .locks()
            .request(name, granted.unchecked_ref()),
    );
}

/// The names of the locks that any tab holds.
pub async fn held() -> Vec<String> {
    #[derive(Deserialize)]
    struct Snapshot {
        held: Vec<Held>,
    }
    #[derive(Deserialize)]
    struct Held {
        name: String,
    }
    if !super::offers("locks") {
        return Vec::new();
    }
    let snapshot = JsFuture::from(window().navigator().locks().query())
        .await
        .ok();
    let snapshot = snapshot
        .and_then(|snapshot| serde_wasm_bindgen::from_value::<Snapshot>(snapshot.into()).ok());
    snapshot
        .into_iter()
        .flat_map(|snapshot| snapshot.held)
        .map(|held| held.name)
        .collect()
}
