//! The keys, with whichever pointer moves over them.

use leptos::html::Div;
use leptos::prelude::*;
use oculab_core::keyboard::{Button, Command, InputMethod, Key};
use oculab_core::screen::Rect;

use crate::app::app;
use crate::browser::viewport;
use crate::text::{T, t};
use crate::views::calibrate::placed;

pub fn name(command: Command) -> T {
    match command {
        Command::Delete => T::Delete,
        Command::DeleteWord => T::DeleteWord,
        Command::Undo => T::Undo,
        Command::Shift => T::Shift,
        Command::Clear => T::Clear,
        Command::Speak => T::Speak,
        Command::Attention => T::Attention,
        Command::Copy => T::Copy,
        Command::Pause => T::Pause,
        Command::Resume => T::Resume,
        Command::Slower => T::Slower,
        Command::Faster => T::Faster,
        Command::Recentre => T::Recentre,
        Command::Recalibrate => T::Recalibrate,
        Command::Back => T::Back,
        Command::More => T::More,
        Command::Symbols => T::Symbols,
        Command::Phrases => T::QuickPhrases,
    }
}

fn label(key: &Key, shifted: bool) -> String {
    match key {
        Key::Character(' ') => T::Space.get().into(),
        Key::Character(character) if shifted => character.to_uppercase().collect(),
        Key::Character(character) => character.to_string(),
        Key::Word(text) | Key::Phrase(text) => text.clone(),
        Key::Command(command) => name(*command).get().into(),
        Key::Group(_) => {
            let leaves: Vec<&Key> = key
                .leaves()
                .into_iter()
                .filter(|key| !key.is_blank())
                .collect();
            let is_sign = |key: &Key| matches!(key, Key::Character(character) if *character != ' ');
            let run = |keys: &[&Key]| {
                keys.iter()
                    .map(|key| label(key, shifted))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            leaves
                .chunk_by(|a, b| is_sign(a) && is_sign(b))
                .map(run)
                .collect::<Vec<_>>()
                .join(" · ")
        }
    }
}

fn kind(key: &Key) -> &'static str {
    match key {
        Key::Character(' ') | Key::Command(_) => "key command",
        Key::Character(_) => "key",
        Key::Word(_) | Key::Phrase(_) => "key word",
        Key::Group(_) => "key several",
    }
}

#[component]
pub fn Keys() -> impl IntoView {
    let (app, area) = (app(), NodeRef::<Div>::new());
    app.while_shown(
        move |pipeline| {
            let (place, (width, height)) = (area.get()?.get_bounding_client_rect(), viewport());
            let rect = Rect {
                x: place.x() / width,
                y: place.y() / height,
                width: place.width() / width,
                height: place.height() / height,
            };
            pipeline.show_keys(Some((rect, [place.width(), place.height()])));
            Some(())
        },
        |pipeline| pipeline.show_keys(None),
    );
    let shown = app.watch(|engine| {
        (
            engine.pipeline.keyboard.buttons().to_vec(),
            engine.pipeline.keyboard.is_shifted(),
        )
    });
    let (focus, input_method) = (
        app.watch(|engine| engine.pipeline.keyboard.focus()),
        app.setting(|settings| settings.keyboard.input_method),
    );
    let has_halves = app.watch(|engine| engine.pipeline.keyboard.has_halves());
    let gaze = app.watch(|engine| {
        engine
            .pipeline
            .eyes
            .gaze()
            .filter(|_| engine.pipeline.gaze_shown)
    });
    let pointer = app.watch(|engine| {
        engine
            .pipeline
            .muscles
            .pointer
            .as_ref()
            .map(|pointer| pointer.at)
            .filter(|_| engine.pipeline.arena_px.is_some())
    });

    // Buttons stay while their keys change, so that the focus stays too.
    let button = move |k: usize| {
        let blank = Button {
            key: Key::Word(String::new()),
            place: Rect::default(),
        };
        let button = Memo::new(move |_| shown.read().0.get(k).unwrap_or(&blank).clone());
        let progress = Memo::new(move |_| {
            focus
                .get()
                .filter(|focus| focus.buttons.contains(&k))
                .map(|focus| focus.progress)
        });
        let style = move || {
            let Rect {
                x,
                y,
                width,
                height,
            } = button.read().place;
            let [x, y, width, height] = [x, y, width, height].map(|share| 100.0 * share);
            format!(
                "left: {x}%; top: {y}%; width: {width}%; height: {height}%; --dwell: {:.3}",
                progress.get().unwrap_or(0.0)
            )
        };
        let is_blank = move || button.read().key.is_blank();
        view! {
            <button
                class=move || format!("{}{}", kind(&button.read().key), if progress.get().is_some() { " lit" } else { "" })
                style=style
                aria-label=move || is_blank().then(|| T::NoSuggestion.get())
                aria-disabled=move || is_blank().to_string()
                on:click=move |_| app.act(|engine, _| engine.pipeline.keyboard.press(k))
            >
                <span>{move || label(&button.read().key, shown.read().1)}</span>
            </button>
        }
    };
    view! {
        <div class="keys" class:cross=move || input_method.get() == InputMethod::Glances class:halves=has_halves class:scan=move || input_method.get() == InputMethod::Scan node_ref=area role="group" aria-label=t(T::Keyboard)>
            <For each=move || 0..shown.read().0.len() key=Clone::clone children=button />
            <div class="muscle-pointer" hidden=move || pointer.get().is_none() style=move || pointer.get().map(placed) />
        </div>
        <div class="gaze-pointer" hidden=move || gaze.get().is_none() style=move || gaze.get().map(placed) />
    }
}
