//! The screen, and where a window is on it, in CSS pixels.

use leptos::prelude::window;
use oculab_core::screen::Rect;
use wasm_bindgen::JsValue;
use web_sys::Window;

pub fn size_px() -> [f64; 2] {
    let Ok(screen) = window().screen() else {
        return [1.0; 2];
    };
    [screen.width(), screen.height()].map(|size| size.unwrap_or(1).max(1).into())
}

/// A window's content. No API gives its corner, so the frame is taken to be as thick below as at the sides.
pub fn content_px(window: &Window) -> Rect {
    let px = |value: Result<JsValue, JsValue>| {
        value.ok().and_then(|value| value.as_f64()).unwrap_or(0.0)
    };
    let width = px(window.inner_width()).max(1.0);
    let height = px(window.inner_height()).max(1.0);
    let side = (px(window.outer_width()) - width).max(0.0) / 2.0;
    let top = (px(window.outer_height()) - height - side).max(0.0);
    Rect {
        x: px(window.screen_x()) + side,
        y: px(window.screen_y()) + top,
        width,
        height,
    }
}
