//! Controls that several views use.

use leptos::html::Dialog;
use leptos::prelude::*;

use crate::text::{T, number, parse, t};

/// A number that takes effect as it is typed. `on_change` refuses a value by returning the reason.
#[component]
pub fn NumberField(
    #[prop(into)] label: Signal<T>,
    /// `None` shows the field empty.
    #[prop(into)]
    value: Signal<Option<f64>>,
    on_change: impl Fn(f64) -> Result<(), String> + 'static,
    /// A problem with the value that was found elsewhere.
    #[prop(optional, into)]
    problem: Signal<Option<String>>,
    #[prop(optional)] whole: bool,
) -> impl IntoView {
    let (typed, refusal) = (RwSignal::new(String::new()), RwSignal::new(None::<String>));
    let value = Memo::new(move |_| value.get());
    Effect::new(move || {
        let shown = value.get().map(number).unwrap_or_default();
        // What is being typed is left alone while it means the same: "0." must not become "0".
        if parse(&typed.read_untracked()) != parse(&shown) {
            typed.set(shown);
            refusal.set(None);
        }
    });
    let input = move |event| {
        let text = event_target_value(&event);
        let result = match parse(&text) {
            None => Err(T::NotANumber.get().to_owned()),
            Some(number) if whole && number.fract() != 0.0 => Err(T::NotWhole.get().to_owned()),
            Some(number) => on_change(number),
        };
        typed.set(text);
        refusal.set(result.err());
    };
    let message = Memo::new(move |_| refusal.get().or_else(|| problem.get()));
    view! {
        <label class="field number">
            <span>{move || label.get().get()}</span>
            <input inputmode="decimal" autocomplete="off" prop:value=typed aria-invalid=move || message.read().is_some().to_string() on:input=input />
        </label>
        {move || message.get().map(|message| view! { <p class="problem" role="alert">{message}</p> })}
    }
}

/// Refuses a value outside a range, in words for a [`NumberField`].
pub fn within(value: f64, least: f64, greatest: f64) -> Result<f64, String> {
    let refusal = || T::OutOfRange.fill(&[&number(least), &number(greatest)]);
    Some(value).filter(|value| (least..=greatest).contains(value)).ok_or_else(refusal)
}

/// A choice among values. With a `prompt`, that is shown while the value is none of them.
#[component]
pub fn Select<V: Clone + PartialEq + Send + Sync + 'static>(
    label: T,
    options: impl Fn() -> Vec<(V, String)> + Send + Sync + 'static,
    value: impl Fn() -> Option<V> + Send + Sync + 'static,
    on_change: impl Fn(V) + 'static,
    #[prop(optional)] prompt: Option<T>,
) -> impl IntoView {
    let options = Memo::new(move |_| options());
    let chosen =
        Memo::new(move |_| value().and_then(|value| options.read().iter().position(|option| option.0 == value)));
    let changed = move |event| {
        let picked =
            event_target_value(&event).parse().ok().and_then(|k: usize| options.read_untracked().get(k).cloned());
        if let Some(option) = picked {
            on_change(option.0)
        }
        // If that changed nothing, as when the choice is an action, the list goes back to what is so.
        let now = chosen.get_untracked().map(|k| k.to_string()).unwrap_or_default();
        event_target::<web_sys::HtmlSelectElement>(&event).set_value(&now);
    };
    let option = move |(k, (_, name)): (usize, (V, String))| view! { <option value=k prop:selected=move || chosen.get() == Some(k)>{name}</option> };
    view! {
        <label class="field">
            <span>{t(label)}</span>
            <select aria-label=t(label) on:change=changed>
                {prompt.map(|prompt| view! { <option value="" hidden prop:selected=move || chosen.get().is_none()>{t(prompt)}</option> })}
                {move || options.get().into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
}

#[component]
pub fn Check(
    label: T,
    value: impl Fn() -> bool + Send + Sync + 'static,
    on_change: impl Fn(bool) + 'static,
    #[prop(optional)] hint: Option<T>,
) -> impl IntoView {
    view! {
        <label class="check" title=move || hint.map(T::get)>
            <input type="checkbox" prop:checked=value on:change=move |event| on_change(event_target_checked(&event)) />
            <span>{t(label)}</span>
        </label>
    }
}

/// A dialog that is open for as long as it is in the page. Escape calls `on_close`.
#[component]
pub fn Modal(title: T, on_close: impl Fn() + 'static, children: Children) -> impl IntoView {
    let dialog = NodeRef::<Dialog>::new();
    dialog.on_load(|dialog| drop(dialog.show_modal()));
    view! {
        <dialog node_ref=dialog aria-label=t(title) on:close=move |_: leptos::ev::Event| on_close()>
            <h2>{t(title)}</h2>
            {children()}
        </dialog>
    }
}
