//! What the user's display settings mean for a canvas, which styles do not reach.

use std::cell::Cell;

thread_local! {
    static LOOK: Cell<Look> = Cell::default();
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    pub dark: bool,
    pub projector: bool,
    /// Less motion.
    pub reduced_motion: bool,
}

impl Look {
    pub fn get() -> Self {
        LOOK.get()
    }

    pub fn set(self) {
        LOOK.set(self);
    }
}

/// A length that grows with the page's type, as `www/base.css` sets it, given at the usual 14 px.
pub fn scaled(px: f64) -> f64 {
    if Look::get().projector {
        px * 18.0 / 14.0
    } else {
        px
    }
}
