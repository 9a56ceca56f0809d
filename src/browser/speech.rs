//! Speech by the device's own voices. Online ones are never used, since they would send the text away.

use js_sys::{Promise, Reflect};
use leptos::prelude::window;
use oculab_core::keyboard::Voice;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{SpeechSynthesis, SpeechSynthesisUtterance, SpeechSynthesisVoice};

/// Why an utterance was not said.
pub enum SpeechError {
    /// The browser speaks only once the page has been clicked.
    NotAllowed,
    /// With the browser's code for it, such as `audio-busy`.
    Other(String),
}

fn synthesis() -> Option<SpeechSynthesis> {
    window()
        .speech_synthesis()
        .ok()
        .filter(|synthesis| synthesis.is_object())
}

fn local_voices() -> impl Iterator<Item = SpeechSynthesisVoice> {
    synthesis()
        .into_iter()
        .flat_map(|synthesis| synthesis.get_voices())
        .map(JsCast::unchecked_into::<SpeechSynthesisVoice>)
        .filter(SpeechSynthesisVoice::local_service)
}

fn describe(voice: &SpeechSynthesisVoice) -> Voice {
    Voice {
        name: voice.name(),
        locale: voice.lang(),
        is_default: voice.default(),
    }
}

/// The voices on the device. The first call may find none, since it only starts the browser listing them.
pub fn voices() -> Vec<Voice> {
    local_voices().map(|voice| describe(&voice)).collect()
}

/// Calls `then` whenever the list of voices changes.
pub fn on_voices_changed(then: impl Fn() + 'static) {
    if let Some(synthesis) = synthesis() {
        let listener = Closure::<dyn Fn()>::new(then).into_js_value();
        synthesis.set_onvoiceschanged(Some(listener.unchecked_ref()));
    }
}

/// Whether the browser says that it has something to say. That can stay true for ever.
pub fn is_busy() -> bool {
    synthesis().is_some_and(|synthesis| synthesis.speaking() || synthesis.pending())
}

/// Drops what is being said, and all that waits.
pub fn cancel() {
    if let Some(synthesis) = synthesis() {
        synthesis.cancel();
    }
}

/// Speaks after whatever is being said, and gives its end to wait for, which may never come.
/// `None` if the voice has gone.
pub fn speak(
    text: &str,
    voice: &Voice,
) -> Option<impl Future<Output = Result<(), SpeechError>> + use<>> {
    let found = local_voices().find(|found| describe(found) == *voice)?;
    let utterance = SpeechSynthesisUtterance::new_with_text(text).ok()?;
    utterance.set_lang(&voice.locale);
    utterance.set_voice(Some(&found));
    let ended = Promise::new(&mut |resolve, reject| {
        utterance.set_onend(Some(&resolve));
        utterance.set_onerror(Some(&reject));
    });
    let ended = JsFuture::from(ended);
    synthesis()?.speak(&utterance);
    Some(async move {
        let outcome = ended.await;
        // Held until now, since an utterance that is collected early reports no end.
        drop(utterance);
        outcome.err().and_then(error_of).map_or(Ok(()), Err)
    })
}

/// `None` if the page itself cancelled the utterance.
fn error_of(event: JsValue) -> Option<SpeechError> {
    let code = Reflect::get(&event, &"error".into()).ok()?.as_string()?;
    match code.as_str() {
        "canceled" | "interrupted" => None,
        "not-allowed" => Some(SpeechError::NotAllowed),
        _ => Some(SpeechError::Other(code)),
    }
}
