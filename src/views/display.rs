//! How the page looks, and the link that shares its set-up.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_engine::share::{ShareError, SharedSetup};
use wasm_bindgen::JsValue;

use super::widgets::{Check, Modal, Select};
use crate::browser::{copy, prefers};
use crate::plots::Look;
use crate::state::{use_notices, use_plots, use_preferences, use_source};
use crate::text::{T, t};

const MARK: &str = "?s=";

/// The view's part of the address, and any set-up that follows it.
pub fn address() -> (String, Option<String>) {
    let hash = window().location().hash().unwrap_or_default();
    hash.split_once(MARK)
        .map_or((hash.clone(), None), |(view, setup)| {
            (view.into(), Some(setup.into()))
        })
}

/// Tries out the set-up in the address, if there is one, and takes it out of the address.
pub fn open_link() {
    let notices = use_notices();
    let preferences = use_preferences();
    let (view, Some(text)) = address() else {
        return;
    };
    match SharedSetup::decode(&text) {
        Ok(shared) => {
            preferences.begin_overlay();
            shared.apply(&mut preferences.edit());
        }
        Err(error) => notices.fail(
            if error == ShareError::Newer {
                T::LinkNewer
            } else {
                T::LinkBroken
            }
            .get(),
        ),
    }
    window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&view)))
        .ok();
}

/// Keeps the page's look in step with the settings and the system.
pub fn follow_look() {
    let plots = use_plots();
    let preferences = use_preferences();
    let look = Memo::new(move |_| {
        plots.track_slow_tick();
        let settings = preferences.read();
        let reduced_motion = settings
            .reduced_motion
            .unwrap_or_else(|| prefers("(prefers-reduced-motion: reduce)"));
        Look {
            dark: settings
                .dark
                .unwrap_or_else(|| prefers("(prefers-color-scheme: dark)")),
            projector: settings.projector,
            reduced_motion,
        }
    });
    Effect::new(move || {
        let look = look.get();
        look.set();
        let classes = [
            ("dark", look.dark),
            ("light", !look.dark),
            ("projector", look.projector),
            ("calm", look.reduced_motion),
        ];
        let names: Vec<&str> = classes
            .into_iter()
            .filter(|class| class.1)
            .map(|class| class.0)
            .collect();
        if let Some(page) = document().document_element() {
            page.set_class_name(&names.join(" "));
        }
    });
}

#[component]
pub fn OverlayBanner(is_in_lesson: impl Fn() -> bool + Send + Sync + 'static) -> impl IntoView {
    let preferences = use_preferences();
    view! {
        <Show when=move || preferences.has_overlay() && !is_in_lesson()>
            <div class="banner" role="alert">
                <p>{t(T::Borrowed)}</p>
                <button on:click=move |_| preferences.keep_overlay()>{t(T::KeepIt)}</button>
                <button on:click=move |_| preferences.drop_overlay()>{t(T::BackToMine)}</button>
            </div>
        </Show>
    }
}

#[component]
fn ShareLink() -> impl IntoView {
    let preferences = use_preferences();
    let source = use_source();
    let copied = RwSignal::new(false);
    let page = window().location().href().unwrap_or_default();
    let view = address().0;
    // A file's set-up is not among the settings until it is changed.
    let mut settings = preferences.read_untracked().clone();
    let key = source.key.get_untracked();
    settings
        .setups
        .insert(key.clone(), source.setup.get_untracked());
    let setup = SharedSetup::of(&settings, &key).encode();
    let link = StoredValue::new(format!(
        "{}{}{MARK}{setup}",
        page.split('#').next().unwrap_or_default(),
        if view.is_empty() { "#/" } else { &view }
    ));
    let copy_link = move |_| spawn_local(async move { copied.set(copy(&link.get_value()).await) });
    view! {
        <h3>{t(T::ShareLink)}</h3>
        <div class="joined">
            <input readonly aria-label=t(T::ShareLink) value=link.get_value() />
            <button on:click=copy_link>{move || if copied.get() { T::Copied } else { T::Copy }.get()}</button>
        </div>
        <p class="help">{t(T::ShareHelp)}</p>
    }
}

#[component]
pub fn DisplayMenu() -> impl IntoView {
    let preferences = use_preferences();
    let open = RwSignal::new(false);
    let themes = || {
        [
            (None, T::Automatic),
            (Some(false), T::Light),
            (Some(true), T::Dark),
        ]
        .map(|(dark, name)| (dark, name.get().into()))
        .into()
    };
    view! {
        <button aria-label=t(T::Menu) title=t(T::Menu) on:click=move |_| open.set(true)>"☰"</button>
        <Show when=move || open.get()>
            <Modal title=T::Menu on_close=move || open.set(false)>
                <div class="bar"><Select label=T::Theme options=themes value=move || Some(preferences.read().dark) on_change=move |dark| preferences.edit().dark = dark /></div>
                <Check label=T::Projector value=move || preferences.read().projector on_change=move |on| preferences.edit().projector = on />
                <Check label=T::LessMotion value=move || preferences.read().reduced_motion.unwrap_or(Look::get().reduced_motion) on_change=move |on| preferences.edit().reduced_motion = Some(on) />
                <ShareLink />
                <div class="actions"><button class="primary" on:click=move |_| open.set(false)>{t(T::Done)}</button></div>
            </Modal>
        </Show>
    }
}
