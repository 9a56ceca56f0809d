//! A sound that calls for attention, and the beeps of a scan.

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
    (0..BEEPS).try_for_each(|beep| tone(audio, 880.0, 0.4 * f64::from(beep), 0.25))
}

/// A short tone, lower for a row than for a key. Neither can be taken for the call for attention.
pub fn step(is_row: bool) {
    let Some(audio) = AUDIO.with(Clone::clone) else {
        return;
    };
    // Tones that waited for the sound to be allowed would all play at once.
    if audio.state() == AudioContextState::Running {
        tone(&audio, if is_row { 300.0 } else { 500.0 }, 0.0, 0.04).ok();
    } else {
        audio.resume().ok();
    }
}

fn tone(audio: &AudioContext, pitch_hz: f32, delay_s: f64, length_s: f64) -> Result<(), JsValue> {
    let tone = audio.create_oscillator()?;
    let start_s = audio.current_time() + delay_s;
    tone.frequency().set_value(pitch_hz);
    tone.connect_with_audio_node(&audio.destination())?;
    tone.start_with_when(start_s)?;
    tone.stop_with_when(start_s + length_s)
}
