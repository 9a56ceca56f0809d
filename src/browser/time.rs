//! Clocks and animation frames.

use leptos::prelude::{request_animation_frame, window};
use wasm_bindgen::JsValue;

/// Seconds on a clock that never goes back.
pub fn now_s() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now() / 1000.0)
}

/// Calls `draw` before every frame that the browser paints. A hidden tab gets none.
pub fn each_frame(draw: impl Fn() + 'static) {
    request_animation_frame(move || {
        draw();
        each_frame(draw);
    });
}

/// The local date and time, as `2026-01-31 19-00-05`, which can be part of a file's name.
pub fn stamp(unix_ms: f64) -> String {
    let date = js_sys::Date::new(&JsValue::from_f64(unix_ms));
    let day = format!("{}-{:02}-{:02}", date.get_full_year(), date.get_month() + 1, date.get_date());
    format!("{day} {:02}-{:02}-{:02}", date.get_hours(), date.get_minutes(), date.get_seconds())
}
