//! What the keyboard needs of the browser: its word list, a voice, a sound and the clipboard.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::emg::PointerSetup;
use oculab_core::keyboard::KeyboardEffect;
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
                            .pipeline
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
        let effects = app.peek(|engine| {
            let keyboard = &mut engine.pipeline.keyboard;
            keyboard.speaking = sound::is_speaking();
            keyboard
                .effects
                .extract_if(.., |effect| {
                    !matches!(
                        effect,
                        KeyboardEffect::Recentre | KeyboardEffect::Recalibrate
                    )
                })
                .collect::<Vec<_>>()
        });
        for effect in effects {
            match effect {
                KeyboardEffect::Speak(text) => sound::speak(&text, language_tag())
                    .unwrap_or_else(|| app.mention(T::NoVoice.get())),
                KeyboardEffect::Attention => drop(sound::call_attention()),
                KeyboardEffect::Copy(text) => spawn_local(async move {
                    if !copy(&text).await {
                        return app.mention(T::CopyFailed.get());
                    }
                    copied.set(true);
                    Timeout::new(COPIED_MS, move || copied.set(false)).forget();
                }),
                KeyboardEffect::ScalePointerSpeed(factor) => {
                    let ([least, greatest], speed) = (
                        PointerSetup::SPEEDS,
                        &mut app.settings.write().pointer.speed,
                    );
                    *speed = significant(*speed * factor, 3).clamp(least, greatest);
                }
                KeyboardEffect::Recentre | KeyboardEffect::Recalibrate => {}
            }
        }
        Some(())
    });
}
