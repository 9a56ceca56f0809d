//! A practice and a replay type into a text of their own, while the user's waits.

use super::draft::Draft;
use super::{Keyboard, Practice};
use crate::words::OwnWords;

impl Keyboard {
    /// The user's own text and words.
    pub fn kept(&self) -> (&str, &OwnWords) {
        (
            &self.aside.as_ref().unwrap_or(&self.draft).text,
            &self.draft.own,
        )
    }

    /// Takes the user's text and words from elsewhere, such as another tab.
    pub fn restore(&mut self, text: &str, own: &OwnWords) {
        if self.kept() != (text, own) {
            self.draft.own.clone_from(own);
            self.aside
                .as_mut()
                .unwrap_or(&mut self.draft)
                .set(text.into());
            self.arrange();
        }
    }

    pub(super) fn set_aside(&mut self) {
        let blank = Draft {
            learns: false,
            ..Draft::new("", self.draft.own.clone())
        };
        let old = std::mem::replace(&mut self.draft, blank);
        self.aside.get_or_insert(old);
        self.passed.clear();
    }

    fn take_back(&mut self) {
        if let Some(kept) = self.aside.take() {
            self.draft = Draft {
                own: std::mem::take(&mut self.draft.own),
                ..kept
            };
            self.passed.clear();
            self.arrange();
        }
    }

    pub fn practice(&self) -> Option<&Practice> {
        self.practice.as_ref()
    }

    pub fn practise(&mut self, phrase: &str) {
        self.set_aside();
        self.practice = Some(Practice {
            phrase: phrase.trim().into(),
            ..Practice::default()
        });
        (self.result, self.page, self.opened) = Default::default();
        self.arrange();
    }

    pub fn end_practice(&mut self) {
        if let Some(practice) = self.practice.take() {
            self.result = Some(practice.result(&self.draft.text));
            self.take_back();
        }
    }

    /// Whether the text is what a replay has typed.
    pub fn shows_replay(&self) -> bool {
        self.aside.is_some() && self.practice.is_none()
    }

    pub(crate) fn end_replay(&mut self) {
        if self.shows_replay() {
            self.take_back();
        }
    }
}
