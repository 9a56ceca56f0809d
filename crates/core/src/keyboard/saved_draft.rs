//! A practice types into a text of its own, and so does typing in other programs, while the user's waits.

use super::draft::Draft;
use super::mode::Mode;
use super::pages::Page;
use super::{Keyboard, Practice};
use crate::words::OwnWords;

impl Keyboard {
    /// The user's own text and words, to store. A practice changes neither, and sending only teaches words.
    pub fn kept(&self) -> (&str, &OwnWords) {
        (
            &self.saved_draft.as_ref().unwrap_or(&self.draft).text,
            &self.draft.own,
        )
    }

    /// Takes the user's text and words from elsewhere, such as another tab.
    pub fn restore(&mut self, text: &str, own: &OwnWords) {
        if self.kept() != (text, own) {
            self.draft.own.clone_from(own);
            let draft = self.saved_draft.as_mut().unwrap_or(&mut self.draft);
            draft.set(text.into());
            self.arrange();
        }
    }

    /// Starts an empty text for another program, or else brings back the user's.
    pub(super) fn settle_draft(&mut self) {
        if self.writes_out() {
            self.save_draft();
            self.arrange();
        } else {
            self.restore_draft();
        }
    }

    fn save_draft(&mut self) {
        self.sender.forget_written();
        let blank = Draft {
            learns: self.practice.is_none(),
            ..Draft::new("", std::mem::take(&mut self.draft.own))
        };
        let old = std::mem::replace(&mut self.draft, blank);
        self.saved_draft.get_or_insert(old);
        self.passed.clear();
    }

    fn restore_draft(&mut self) {
        if let Some(kept) = self.saved_draft.take() {
            self.draft = Draft {
                own: std::mem::take(&mut self.draft.own),
                ..kept
            };
            self.passed.clear();
            self.arrange();
        }
    }

    /// The practice under way, if there is one.
    pub fn practice(&self) -> Option<&Practice> {
        self.practice.as_ref()
    }

    /// Starts a practice on an empty text. It ends by itself once the phrase has been copied.
    pub fn practise(&mut self, phrase: &str) {
        self.release();
        self.set_mode(Mode::Keys);
        self.practice = Some(Practice {
            phrase: phrase.trim().into(),
            ..Practice::default()
        });
        self.save_draft();
        self.result = None;
        self.page = Page::Letters;
        self.opened.clear();
        self.arrange();
    }

    /// Scores the practice into [`result`](Self::result), and brings back the user's text. Does nothing without one.
    pub fn end_practice(&mut self) {
        if let Some(practice) = self.practice.take() {
            self.result = Some(practice.result(&self.draft.text));
            self.settle_draft();
        }
    }
}
