//! The frame of the page: its header, the view that the address names, and the status strip.

use leptos::ev;
use leptos::html::Input;
use leptos::prelude::*;
use oculab_core::formats::ReadOptions;
use oculab_core::words::Language;

use super::board::BoardView;
use super::calibrate::Prompts;
use super::connect::{CableBanner, ConnectButton};
use super::display::{self, BorrowedBanner, DisplayMenu};
use super::eye::EyeView;
use super::eyelid::{EyelidPanel, EyelidView};
use super::filters::FilterPanel;
use super::frontend::FrontEndView;
use super::keyboard::KeyboardPanel;
use super::lessons::{Coach, LessonsView};
use super::messages::Messages;
use super::muscle::MuscleView;
use super::recordings::{InterruptedBanner, RecordingsView};
use super::set_up::{self, OutcomeCard, PlacementCard, SetUpBanner};
use super::status::StatusStrip;
use super::traces::TracesPanel;
use crate::app::{App, app};
use crate::browser::files::listed;
use crate::browser::time::{each_frame, now_s};
use crate::text::{self, T, t};
use crate::{feeds, saving};

const SLOW_TICK_S: f64 = 0.25;

/// People link to these addresses, so none is ever renamed or removed.
const ROUTES: [(&str, T); 10] = [
    ("#/", T::Workbench),
    ("#/filters", T::Filters),
    ("#/eye", T::Eye),
    ("#/eyelid", T::Eyelid),
    ("#/muscle", T::Muscle),
    ("#/keyboard", T::Keyboard),
    ("#/frontend", T::FrontEnd),
    ("#/board", T::Board),
    ("#/recordings", T::Recordings),
    ("#/lessons", T::Lessons),
];

fn route() -> T {
    let hash = display::address().0;
    ROUTES
        .into_iter()
        .find(|route| route.0 == hash)
        .map_or(T::Workbench, |route| route.1)
}

fn start() -> App {
    let loaded = saving::load();
    let app = App::new(loaded.clone().unwrap_or_default());
    let language = app.setting(|settings| settings.language);
    text::set_language(language.get_untracked());
    Effect::new(move || text::set_language(language.get()));
    saving::keep(app, loaded.err());
    feeds::simulate(app);
    feeds::keep_time(app);
    display::open_link(app);
    display::follow_look(app);
    leptos::task::spawn_local(crate::browser::offline::keep_for_offline());
    super::simulator::listen(app);
    let beaten_s = StoredValue::new(0.0);
    each_frame(move || {
        app.frame.notify();
        if now_s() - beaten_s.get_value() > SLOW_TICK_S {
            beaten_s.set_value(now_s());
            app.slow_tick.notify();
        }
    });
    app
}

#[component]
pub fn Shell() -> impl IntoView {
    let app = start();
    provide_context(app);
    let current = RwSignal::new(route());
    window_event_listener(ev::hashchange, move |_| {
        display::open_link(app);
        current.set(route());
    });

    let link = move |(address, name): (&'static str, T)| {
        view! { <a href=address aria-current=move || (current.get() == name).then_some("page")>{t(name)}</a> }
    };
    let switch_language = move |_| {
        let other = if text::language() == Language::English {
            Language::Spanish
        } else {
            Language::English
        };
        app.settings.write().language = Some(other);
    };
    let content = move || {
        match current.get() {
        T::Filters => {
            view! { <main class="filters-view"><FilterPanel full=true /><TracesPanel only_selected=true /></main> }
                .into_any()
        }
        T::Eye => view! { <EyeView /> }.into_any(),
        T::Muscle => view! { <MuscleView /> }.into_any(),
        T::Eyelid => view! { <EyelidView /> }.into_any(),
        T::Keyboard => view! { <main class="keyboard-view"><KeyboardPanel full=true /></main> }.into_any(),
        T::FrontEnd => view! { <FrontEndView /> }.into_any(),
        T::Recordings => view! { <RecordingsView /> }.into_any(),
        T::Lessons => view! { <LessonsView /> }.into_any(),
        T::Board => view! { <BoardView /> }.into_any(),
        _ => view! { <Overview /> }.into_any(),
    }
    };
    view! {
        <header>
            <h1><img src="icon.svg" alt="" width="26" height="26" />"Oculab"</h1>
            <nav aria-label=t(T::Views)>{ROUTES.map(link)}</nav>
            <OpenButton />
            <ConnectButton />
            <button class="quiet" on:click=switch_language>{t(T::OtherLanguage)}</button>
            <DisplayMenu />
        </header>
        <Coach />
        <BorrowedBanner />
        <InterruptedBanner />
        <CableBanner />
        <Show when=move || !matches!(current.get(), T::Workbench | T::FrontEnd)><SetUpBanner /></Show>
        {content}
        <StatusStrip />
        <Messages />
        <Prompts />
    }
}

/// The first view. The set-up takes the place of what cannot work without it, and leaves the traces in sight.
#[component]
fn Overview() -> impl IntoView {
    let app = app();
    view! {
        <main class="overview">
            <TracesPanel />
            <Show when=move || set_up::has_succeeded(app) fallback=|| view! { <FilterPanel /> }><OutcomeCard /></Show>
            <Show when=move || set_up::is_asking(app) fallback=|| view! { <EyelidPanel /><KeyboardPanel /> }><PlacementCard /></Show>
        </main>
    }
}

/// Opens a file from the picker, or dropped anywhere on the page.
#[component]
fn OpenButton() -> impl IntoView {
    let app = app();
    let picker = NodeRef::<Input>::new();
    let picked = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        feeds::files::open(app, listed(input.files()), ReadOptions::default());
        // Else choosing the same file again would not be a change.
        input.set_value("");
    };
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        let files = listed(event.data_transfer().and_then(|dropped| dropped.files()));
        if !files.is_empty() {
            event.prevent_default();
            feeds::files::open(app, files, ReadOptions::default());
        }
    });
    view! {
        <button on:click=move |_| picker.get_untracked().iter().for_each(|picker| picker.click())>{t(T::OpenRecording)}</button>
        <input type="file" multiple hidden node_ref=picker on:change=picked />
    }
}
