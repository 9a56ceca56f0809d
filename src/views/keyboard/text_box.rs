//! The box that holds the text. A browser shows a caret only where the focus is, so this draws one of its own.

use leptos::html::{Div, Span, Textarea};
use leptos::prelude::*;

use crate::state::use_typing;
use crate::text::{T, t};

#[component]
pub fn TextBox() -> impl IntoView {
    let typing = use_typing();
    let area = NodeRef::<Textarea>::new();
    // An unseen copy of the text lies over the box, so the browser itself finds where the caret goes.
    let copy = NodeRef::<Div>::new();
    let caret = NodeRef::<Span>::new();
    let follow_scroll = move || {
        let top = area.get_untracked()?.scroll_top();
        copy.get_untracked()?.set_scroll_top(top);
        Some(())
    };
    let show = move || {
        let text = typing.text.read();
        let selection = typing.selection.get();
        let (area, copy, caret) = (area.get()?, copy.get()?, caret.get()?);
        let units: Vec<u16> = text.encode_utf16().collect();
        let end = selection.end.min(units.len());
        let start = selection.start.min(end);
        let parts = [&units[..start], &units[start..end], &units[end..]];
        let mut node = copy.first_child();
        for part in parts {
            let span = node?;
            span.set_text_content(Some(&String::from_utf16_lossy(part)));
            node = span.next_sibling();
        }
        if area.value() != *text {
            area.set_value(&text);
        }
        // Setting it again would lose which end a hand is extending.
        if selection_of(&area) != Some(start..end) {
            area.set_selection_range(start as u32, end as u32).ok();
        }
        if area.matches(":focus") != Ok(true) {
            let middle = caret.offset_top() + caret.offset_height() / 2;
            area.set_scroll_top((middle - area.client_height() / 2).into());
        }
        follow_scroll()
    };
    Effect::new(move || _ = show());
    let report_selection = move || {
        if let Some(selection) = area.get_untracked().as_ref().and_then(selection_of) {
            typing.select(selection);
        }
    };
    let input = move |event| {
        let selection = area.get_untracked().as_ref().and_then(selection_of);
        typing.set_text(event_target_value(&event), selection.unwrap_or_default());
    };
    view! {
        <div class="text-box" class:sent=move || typing.keyboard.read().writes_out>
            <textarea
                node_ref=area
                aria-label=t(T::TypedText)
                spellcheck="false"
                on:input=input
                on:keyup=move |_| report_selection()
                on:click=move |_| report_selection()
                on:blur=move |_| report_selection()
                on:scroll=move |_| _ = follow_scroll()
            />
            <div node_ref=copy aria-hidden="true"><span /><span class="caret" node_ref=caret /><span /></div>
        </div>
    }
}

fn selection_of(area: &web_sys::HtmlTextAreaElement) -> Option<std::ops::Range<usize>> {
    let start = area.selection_start().ok()??;
    let end = area.selection_end().ok()??;
    Some(start as usize..end as usize)
}
