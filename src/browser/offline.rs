//! The page's own files: fetching one, keeping them all for use without a network, and replacing them.

use js_sys::Promise;
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{EventTarget, Response, ServiceWorkerRegistration, ServiceWorkerState};

/// What `www/worker.js` takes as the word to stop waiting.
const TAKE_OVER: &str = "take over";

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

fn listen(target: &EventTarget, event: &str, then: impl FnMut() + 'static) {
    let listener = Closure::<dyn FnMut()>::new(then).into_js_value();
    target
        .add_event_listener_with_callback(event, listener.unchecked_ref())
        .ok();
}

/// The copy of the page that its service worker keeps.
#[derive(Clone)]
pub struct OfflineCopy(ServiceWorkerRegistration);

impl OfflineCopy {
    /// Has the page kept. `None` where there are no service workers, and the page simply needs its network.
    pub async fn keep() -> Option<Self> {
        if !super::offers("serviceWorker") {
            return None;
        }
        let workers = window().navigator().service_worker();
        let registration = JsFuture::from(workers.register("worker.js")).await.ok()?;
        Some(Self(registration.unchecked_into()))
    }

    /// Calls `then` whenever a version newer than the running page is ready, and at once if one is.
    pub fn on_update(&self, then: impl Fn() + Clone + 'static) {
        let registration = self.0.clone();
        let announce = move || {
            // On a first visit the worker waits for an instant too, with no older one before it.
            if registration.waiting().is_some() && registration.active().is_some() {
                then();
            }
        };
        announce();
        let registration = self.0.clone();
        let follow_download = move || {
            if let Some(worker) = registration.installing() {
                listen(&worker, "statechange", announce.clone());
            }
        };
        follow_download();
        listen(&self.0, "updatefound", follow_download);
    }

    /// Asks the server for a newer version. With no network, nothing happens.
    pub async fn look_for_update(self) {
        if let Ok(looked) = self.0.update() {
            JsFuture::from(looked).await.ok();
        }
    }

    /// Makes the waiting version the one that a reload gives, if another tab has not yet. No tab is reloaded.
    pub async fn switch_to_update(&self) {
        let Some(worker) = self.0.waiting() else {
            return;
        };
        worker.post_message(&TAKE_OVER.into()).ok();
        while !matches!(
            worker.state(),
            ServiceWorkerState::Activated | ServiceWorkerState::Redundant
        ) {
            let changed = Promise::new(&mut |resolve, _| {
                worker
                    .add_event_listener_with_callback("statechange", &resolve)
                    .ok();
            });
            JsFuture::from(changed).await.ok();
        }
    }
}
