//! Clocks and animation frames.

use leptos::prelude::{request_animation_frame, window};

/// Seconds on a clock that never goes back.
pub fn now_s() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now() / 1000.0)
}

/// Calls `draw` before every frame that the browser paints. A hidden tab gets none.
pub fn each_frame(draw: impl Fn() + 'static) {
    request_animation_frame(move || {
        draw();
        each_frame(draw);
    });
}
