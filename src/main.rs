//! The Oculab page. `docs/architecture.md` is the map.

mod browser;
mod client;
mod plots;
mod state;
mod text;
mod views;

use any_spawner::Executor;
use leptos::prelude::Owner;
use leptos::task::spawn_local;

use crate::text::T;

/// The page's Workers run this same module, and have no window.
fn main() {
    if web_sys::window().is_none() {
        return oculab_worker::serve();
    }
    browser::crash::show_panics(|| [T::PageCrashed, T::Reload].map(T::in_page_language));
    Executor::init_wasm_bindgen().ok();
    spawn_local(start());
}

async fn start() {
    let Some(script) = client::Script::load().await else {
        text::set_language(None);
        browser::crash::show(T::NoEngine.get(), T::Reload.get(), "").ok();
        return;
    };
    // The stores' owner is left in force, so that timers and tasks find them as views do.
    let root = Owner::new();
    root.set();
    std::mem::forget(root);
    state::start(script);
    leptos::mount::mount_to_body(views::Shell);
}
