//! Effects, and views that come and go.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use leptos::prelude::{self as real, AnyView, ChildrenFn, IntoAny, IntoView, ViewFn, component, view};

use super::Memo;

/// Runs `work` soon, and again whenever a signal that it read changes.
pub fn effect(work: impl FnMut() + 'static) {
    new_effect(Box::new(work));
}

#[inline(never)]
fn new_effect(work: Box<dyn FnMut()>) {
    real::Effect::new(work);
}

#[component]
pub fn Show(
    when: impl Fn() -> bool + Send + Sync + 'static,
    #[prop(optional, into)] fallback: ViewFn,
    children: ChildrenFn,
) -> impl IntoView {
    either(Memo::new(move |_| when()), children, fallback)
}

#[inline(never)]
fn either(when: Memo<bool>, children: ChildrenFn, fallback: ViewFn) -> AnyView {
    (move || if when.get() { children() } else { fallback.run() }).into_any()
}

/// An item's hash, and what makes its view.
type Row = (u64, Box<dyn FnOnce() -> AnyView + Send>);

/// A view for each item, which lasts while the item is among them. Items must differ.
#[component]
pub fn For<Items: IntoIterator<Item: Hash + Send + 'static>, View: IntoAny>(
    each: impl Fn() -> Items + Send + 'static,
    children: impl Fn(Items::Item) -> View + Copy + Send + 'static,
) -> impl IntoView {
    let row = move |item: Items::Item| -> Row {
        (BuildHasherDefault::<DefaultHasher>::new().hash_one(&item), Box::new(move || children(item).into_any()))
    };
    rows(Box::new(move || each().into_iter().map(row).collect()))
}

#[inline(never)]
fn rows(each: Box<dyn Fn() -> Vec<Row> + Send>) -> AnyView {
    view! { <real::For each key=|row: &Row| row.0 children=|row: Row| row.1() /> }.into_any()
}
