//! Says so when the page itself meets a bug. No Rust runs after that, so the message is plain HTML.

use leptos::prelude::document;
use wasm_bindgen::JsValue;

/// Has every panic shown over the page. `words` gives the message, and the name of the link that reloads.
pub fn show_panics(words: fn() -> [&'static str; 2]) {
    std::panic::set_hook(Box::new(move |panic| {
        console_error_panic_hook::hook(panic);
        let [message, reload] = words();
        show(message, reload, &panic.to_string()).ok();
    }));
}

/// Covers the page, whose readings would otherwise go on looking true.
pub fn show(message: &str, reload: &str, cause: &str) -> Result<(), JsValue> {
    // Timers that are still running may panic again.
    if document().query_selector(".crash")?.is_some() {
        return Ok(());
    }
    let cover = document().create_element("div")?;
    cover.set_class_name("crash");
    cover.set_attribute("role", "alert")?;
    for (tag, text) in [("p", message), ("a", reload), ("small", cause)] {
        let part = document().create_element(tag)?;
        part.set_text_content(Some(text));
        if tag == "a" {
            part.set_attribute("href", "")?;
        }
        cover.append_child(&part)?;
    }
    document()
        .body()
        .ok_or(JsValue::NULL)?
        .append_child(&cover)?;
    Ok(())
}
