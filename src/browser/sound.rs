//! Speech by the device's own voices, and a sound that calls for attention.

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    AudioContext, AudioContextState, SpeechSynthesis, SpeechSynthesisUtterance,
    SpeechSynthesisVoice,
};

const BEEPS: u32 = 3;
/// A browser that will not play leaves its promise open, so the state is read after this long.
const START_MS: u32 = 1000;

thread_local! {
    static AUDIO: Option<AudioContext> = AudioContext::new().ok();
}

/// Asking for it also has the browser list its voices, which takes a moment.
fn synthesis() -> Option<SpeechSynthesis> {
    window()
        .speech_synthesis()
        .ok()
        .filter(|synthesis| synthesis.is_object())
}

pub fn is_speaking() -> bool {
    synthesis().is_some_and(|synthesis| synthesis.speaking())
}

/// Speaks after whatever is being said. `None` if there is no voice that keeps the text on the device.
pub fn speak(text: &str, language: &str) -> Option<()> {
    let synthesis = synthesis()?;
    let voices = synthesis
        .get_voices()
        .into_iter()
        .map(JsCast::unchecked_into::<SpeechSynthesisVoice>);
    let voice = voices
        .filter(SpeechSynthesisVoice::local_service)
        .min_by_key(|voice| (!voice.lang().starts_with(language), !voice.default()))?;
    let utterance = SpeechSynthesisUtterance::new_with_text(text).ok()?;
    utterance.set_lang(&voice.lang());
    utterance.set_voice(Some(&voice));
    synthesis.speak(&utterance);
    Some(())
}

/// Returns whether the sound is playing.
pub async fn call_attention() -> bool {
    let Some(audio) = AUDIO.with(Clone::clone) else {
        return false;
    };
    if beep(&audio).is_err() {
        return false;
    }
    TimeoutFuture::new(START_MS).await;
    audio.state() == AudioContextState::Running
}

fn beep(audio: &AudioContext) -> Result<(), JsValue> {
    drop(audio.resume()?);
    for beep in 0..BEEPS {
        let tone = audio.create_oscillator()?;
        let start_s = audio.current_time() + 0.4 * f64::from(beep);
        tone.frequency().set_value(880.0);
        tone.connect_with_audio_node(&audio.destination())?;
        tone.start_with_when(start_s)?;
        tone.stop_with_when(start_s + 0.25)?;
    }
    Ok(())
}
