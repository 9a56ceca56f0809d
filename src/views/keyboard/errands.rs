//! What the keyboard needs of the browser: its word list, a voice, a sound and the clipboard.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::keyboard::Errand;
use oculab_core::pointer::PointerSetup;
use oculab_core::words::Words;

use crate::app::App;
use crate::browser::offline::fetch_text;
use crate::browser::{copy, sound};
use crate::text::{T, language_tag, significant};

const COPIED_MS: u32 = 1500;

thread_local! {
    /// The language whose words the keyboard has, or is about to.
    static LOADED: std::cell::Cell<&'static str> = const { std::cell::Cell::new("") };
}

pub fn load_words(app: App, wanted: RwSignal<bool>) {
    Effect::new(move || {
        let tag = language_tag();
        if wanted.get() && LOADED.replace(tag) != tag {
            spawn_local(async move {
                let list = fetch_text(&format!("words/{tag}.txt")).await;
                if LOADED.get() == tag {
                    app.act(|engine, _| {
                        engine
                            .bench
                            .keyboard
                            .set_words(Rc::new(Words::parse(list.as_deref().unwrap_or_default())))
                    });
                    if list.is_none() {
                        LOADED.set("");
                        app.mention(T::NoWords.get());
                    }
                }
            });
        }
    });
}

/// `copied` is set for a moment when the text has reached the clipboard.
pub fn run(app: App, copied: RwSignal<bool>) {
    app.on_frame(move || {
        let errands = app.peek(|engine| {
            let keyboard = &mut engine.bench.keyboard;
            keyboard.speaking = sound::is_speaking();
            keyboard
                .errands
                .extract_if(.., |errand| {
                    !matches!(errand, Errand::Recentre | Errand::Recalibrate)
                })
                .collect::<Vec<_>>()
        });
        for errand in errands {
            match errand {
                Errand::Speak(text) => sound::speak(&text, language_tag())
                    .unwrap_or_else(|| app.mention(T::NoVoice.get())),
                Errand::Attention => drop(sound::call_attention()),
                Errand::Copy(text) => spawn_local(async move {
                    if !copy(&text).await {
                        return app.mention(T::CopyFailed.get());
                    }
                    copied.set(true);
                    Timeout::new(COPIED_MS, move || copied.set(false)).forget();
                }),
                Errand::ScalePointerSpeed(factor) => {
                    let ([least, greatest], speed) = (
                        PointerSetup::SPEEDS,
                        &mut app.settings.write().pointer.speed,
                    );
                    *speed = significant(*speed * factor, 3).clamp(least, greatest);
                }
                Errand::Recentre | Errand::Recalibrate => {}
            }
        }
        Some(())
    });
}
