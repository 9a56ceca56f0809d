//! Document Picture-in-Picture: a window that stays above all others.
//!
//! Its objects belong to another realm and fail `instanceof`, so they are cast unchecked.

use js_sys::Promise;
use leptos::prelude::{document, window};
use oculab_worker::Failure;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{HtmlElement, Window};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = documentPictureInPicture, js_name = requestWindow)]
    fn request_window(size: &JsValue) -> Result<Promise, JsValue>;
}

/// The browser grants no more than a quarter of the screen's area.
#[derive(Serialize)]
struct Size {
    width: u32,
    height: u32,
}

#[derive(Clone)]
pub struct FloatingWindow {
    pub window: Window,
    /// Where its content goes.
    pub host: HtmlElement,
}

impl FloatingWindow {
    pub fn is_offered() -> bool {
        js_sys::Reflect::has(&window(), &"documentPictureInPicture".into()).unwrap_or(false)
    }

    /// It must follow a click or a key. The window gets the page's styles.
    pub async fn open(on_close: impl FnOnce() + 'static) -> Result<Self, Failure> {
        let size = Size {
            width: 720,
            height: 360,
        };
        let size = serde_wasm_bindgen::to_value(&size).map_err(JsValue::from)?;
        let window: Window = JsFuture::from(request_window(&size)?)
            .await?
            .unchecked_into();
        let body = window.document().and_then(|document| document.body());
        let body = body.ok_or(JsValue::from("the window has no body"))?;
        let styles = document().query_selector_all("style")?;
        for style in (0..styles.length()).filter_map(|index| styles.item(index)) {
            body.append_child(&style.clone_node_with_deep(true)?)?;
        }
        // Made by the page, since Leptos checks the type of a node's parent.
        let host: HtmlElement = document().create_element("main")?.unchecked_into();
        body.append_child(&host)?;
        window.set_onpagehide(Some(Closure::once_into_js(on_close).unchecked_ref()));
        Ok(Self { window, host })
    }

    pub fn has_focus(&self) -> bool {
        self.window
            .document()
            .is_some_and(|document| document.has_focus() == Ok(true))
    }

    /// Gives it the page's theme and language.
    pub fn follow_look(&self) -> Option<()> {
        let from = document().document_element()?;
        let to = self.window.document()?.document_element()?;
        for name in ["class", "lang"] {
            let value = from.get_attribute(name)?;
            if to.get_attribute(name).as_ref() != Some(&value) {
                to.set_attribute(name, &value).ok()?;
            }
        }
        Some(())
    }

    /// Calls `draw` before each of this window's frames, until it closes.
    pub fn each_frame(self, draw: impl Fn() + 'static) {
        let window = self.window.clone();
        let next = Closure::once_into_js(move || {
            draw();
            self.each_frame(draw);
        });
        window.request_animation_frame(next.unchecked_ref()).ok();
    }
}
