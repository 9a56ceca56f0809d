//! The window in which the keys float above other programs, and where it is.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::screen::{Point, Rect};

use super::notices::Notices;
use crate::browser::floating::FloatingWindow;
use crate::browser::screen;
use crate::text::T;

#[derive(Clone, Copy)]
pub struct Floating {
    pub is_open: Memo<bool>,
    window: RwSignal<Option<FloatingWindow>, LocalStorage>,
    /// The page's content on the screen, when it was last in view. A minimised window is nowhere.
    page_px: StoredValue<Rect>,
    notices: Notices,
}

pub fn use_floating() -> Floating {
    expect_context()
}

impl Floating {
    pub(super) fn new(notices: Notices) -> Self {
        let floating = RwSignal::new_local(None);
        Self {
            is_open: Memo::new(move |_| floating.read().is_some()),
            window: floating,
            page_px: StoredValue::new(screen::content_px(&window())),
            notices,
        }
    }

    pub fn window(self) -> Option<FloatingWindow> {
        self.window.get()
    }

    pub fn open(self) {
        if !FloatingWindow::is_offered() {
            return self.notices.mention(T::CannotFloat.get());
        }
        spawn_local(async move {
            match FloatingWindow::open(move || self.window.set(None)).await {
                Ok(window) => self.window.set(Some(window)),
                Err(failure) => self.notices.fail(T::FloatFailed.fill(&[&failure.message])),
            }
        });
    }

    pub fn close(self) {
        if let Some(floating) = self.window.get_untracked() {
            floating.window.close().ok();
        }
    }

    /// Whether a key that is sent now would come back to Oculab.
    pub(super) fn has_oculab_focus(self) -> bool {
        let floating = self.window.read_untracked();
        document().has_focus() == Ok(true)
            || floating.as_ref().is_some_and(FloatingWindow::has_focus)
    }

    /// The gaze is calibrated in shares of this.
    pub(super) fn page_px(self) -> Rect {
        if !document().hidden() {
            self.page_px.set_value(screen::content_px(&window()));
        }
        self.page_px.get_value()
    }

    /// A part of the window that has the keys, from its pixels to shares of the page's window.
    pub fn in_page(self, part_px: Rect) -> Rect {
        let page = self.page_px();
        let corner = self.corner_px(page);
        Rect {
            x: (corner.x + part_px.x) / page.width,
            y: (corner.y + part_px.y) / page.height,
            width: part_px.width / page.width,
            height: part_px.height / page.height,
        }
    }

    /// A point, from shares of the page's window to shares of the one that has the keys.
    pub fn in_keys_window(self, point: Point) -> Point {
        match &*self.window.read_untracked() {
            Some(floating) => {
                screen::content_px(&floating.window).share_of(self.page_px().at(point))
            }
            None => point,
        }
    }

    /// The corner of the window that has the keys, from that of the page's.
    fn corner_px(self, page: Rect) -> Point {
        let Some(floating) = &*self.window.read_untracked() else {
            return Point::default();
        };
        let own = screen::content_px(&floating.window);
        Point {
            x: own.x - page.x,
            y: own.y - page.y,
        }
    }
}
