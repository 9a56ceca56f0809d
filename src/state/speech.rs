//! Says the keyboard's text aloud, and tells the engines when the scan should wait for that.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::keyboard::{SpeechState, SpeechWatch, Voice, pick_voice};
use oculab_engine::command::{Command, KeyboardCommand};

use super::notices::Notices;
use super::preferences::Preferences;
use crate::browser::speech::{self, SpeechError};
use crate::browser::time::now_s;
use crate::client::{Engines, Slot};
use crate::text::{T, language_tag};

/// The store of the device's voices, and of what they are saying.
#[derive(Clone, Copy)]
pub struct Speech {
    /// The voices on the device.
    pub voices: ReadSignal<Vec<Voice>>,
    watch: StoredValue<SpeechWatch>,
    /// As the engines were last told it.
    is_speaking: StoredValue<bool>,
    engines: Engines,
    preferences: Preferences,
    notices: Notices,
}

/// The page's [`Speech`].
pub fn use_speech() -> Speech {
    expect_context()
}

impl Speech {
    pub(super) fn new(engines: Engines, preferences: Preferences, notices: Notices) -> Self {
        let (voices, set_voices) = signal(speech::voices());
        speech::on_voices_changed(move || set_voices.set(speech::voices()));
        Self {
            voices,
            watch: StoredValue::default(),
            is_speaking: StoredValue::default(),
            engines,
            preferences,
            notices,
        }
    }

    /// The name of the voice that the user has chosen for the page's language.
    pub fn chosen_voice(self) -> Option<String> {
        let settings = self.preferences.read();
        settings.keyboard.voices.get(language_tag()).cloned()
    }

    /// With no name, the page picks the voice.
    pub fn choose_voice(self, name: Option<String>) {
        let tag = language_tag();
        let voices = &mut self.preferences.edit().keyboard.voices;
        match name {
            Some(name) => voices.insert(tag.into(), name),
            None => voices.remove(tag),
        };
    }

    /// Speaks after whatever is being said.
    pub fn say(self, text: &str) {
        // A browser that is busy with nothing of ours is stuck or naming a scan's step, and would keep this waiting.
        if self.watch.read_value().is_idle() && speech::is_busy() {
            speech::cancel();
        }
        let voices = speech::voices();
        let voice = pick_voice(&voices, language_tag(), self.chosen_voice().as_deref());
        let Some(ended) = voice.and_then(|voice| speech::speak(text, voice)) else {
            return self.notices.mention(T::NoVoice.get());
        };
        let number = self.watch.write_value().begin(text, now_s());
        self.follow();
        spawn_local(async move {
            let outcome = ended.await;
            self.watch.write_value().end(number);
            self.follow();
            match outcome {
                Ok(()) => {}
                Err(SpeechError::NotAllowed) => self.notices.mention(T::SpeechNotAllowed.get()),
                Err(SpeechError::Other(code)) => {
                    self.notices.mention(T::SpeechFailed.fill(&[&code]))
                }
            }
        });
    }

    /// Names a scan's step, in place of the one before. The scan does not wait for it, and it gives way to the user's
    /// own speech. Returns false if the device has no voice.
    pub(super) fn prompt(self, text: &str) -> bool {
        if !self.watch.read_value().is_idle() {
            return true;
        }
        if speech::is_busy() {
            speech::cancel();
        }
        let voices = speech::voices();
        let voice = pick_voice(&voices, language_tag(), self.chosen_voice().as_deref());
        voice.and_then(|voice| speech::speak(text, voice)).is_some()
    }

    /// Cancels a voice that is stuck, and tells the engines when one starts and stops. Call it often.
    pub(super) fn follow(self) {
        let state = self.watch.write_value().poll(speech::is_busy(), now_s());
        if state == SpeechState::Stuck {
            speech::cancel();
            self.notices.mention(T::SpeechStuck.get());
        }
        let is_speaking = state == SpeechState::Speaking;
        if is_speaking != self.is_speaking.get_value() {
            self.is_speaking.set_value(is_speaking);
            for slot in [Slot::Live, Slot::File] {
                let command = KeyboardCommand::SetSpeaking(is_speaking);
                self.engines.send_to(slot, Command::Keyboard(command));
            }
        }
    }
}
