//! A sound that calls for attention.

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::JsValue;
use web_sys::{AudioContext, AudioContextState};

const BEEPS: u32 = 3;
/// A browser that will not play leaves its promise open, so the state is read after this long.
const START_MS: u32 = 1000;

thread_local! {
    static AUDIO: Option<AudioContext> = AudioContext::new().ok();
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
