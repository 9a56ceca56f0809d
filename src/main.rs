//! The Oculab page. `docs/architecture.md` is the map.

mod app;
mod browser;
mod engine;
mod export;
mod feeds;
mod jobs;
mod markers;
mod plots;
mod recorder;
mod saving;
mod shelf;
mod text;
mod views;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(views::Shell);
}
