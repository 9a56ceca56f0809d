//! How the page looks, and the link that shares its set-up.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_engine::share::{ShareError, SharedSetup};
use wasm_bindgen::JsValue;

use super::widgets::{Check, Modal, Select};
use crate::app::{App, app};
use crate::browser::{copy, prefers};
use crate::plots::Look;
use crate::saving;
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
pub fn open_link(app: App) {
    let (view, Some(text)) = address() else {
        return;
    };
    match SharedSetup::decode(&text) {
        Ok(shared) => {
            saving::borrow(app);
            shared.apply(&mut app.settings.write());
        }
        Err(error) => app.fail(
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
pub fn follow_look(app: App) {
    let look = Memo::new(move |_| {
        app.slow_tick.track();
        let settings = app.settings.read();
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
        document()
            .document_element()
            .iter()
            .for_each(|page| page.set_class_name(&names.join(" ")));
    });
}

#[component]
pub fn BorrowedBanner() -> impl IntoView {
    let app = app();
    view! {
        <Show when=move || app.own.read().is_some() && app.lesson.read().is_none()>
            <div class="banner" role="alert">
                <p>{t(T::Borrowed)}</p>
                <button on:click=move |_| app.own.set(None)>{t(T::KeepIt)}</button>
                <button on:click=move |_| saving::give_back(app)>{t(T::BackToMine)}</button>
            </div>
        </Show>
    }
}

#[component]
fn ShareLink() -> impl IntoView {
    let (app, copied) = (app(), RwSignal::new(false));
    let (page, view) = (window().location().href().unwrap_or_default(), address().0);
    let setup = SharedSetup::of(
        &app.settings.read_untracked(),
        &app.source.read_untracked().key,
    )
    .encode();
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
    let (app, open) = (app(), RwSignal::new(false));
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
                <div class="bar"><Select label=T::Theme options=themes value=move || Some(app.settings.read().dark) on_change=move |dark| app.settings.write().dark = dark /></div>
                <Check label=T::Projector value=move || app.settings.read().projector on_change=move |on| app.settings.write().projector = on />
                <Check label=T::LessMotion value=move || app.settings.read().reduced_motion.unwrap_or(Look::get().reduced_motion) on_change=move |on| app.settings.write().reduced_motion = Some(on) />
                <ShareLink />
                <div class="actions"><button class="primary" on:click=move |_| open.set(false)>{t(T::Done)}</button></div>
            </Modal>
        </Show>
    }
}
