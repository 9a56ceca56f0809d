//! The text being written, its undo, and the words that it teaches.

use crate::words::capitalised;
use crate::words::{OwnWords, word_start};

/// How many changes are kept for undoing, besides the latest.
const UNDO_DEPTH: usize = 100;

/// What undoes one change.
#[derive(Clone)]
pub(super) struct Revision {
    text_before: String,
    /// Whether the change taught the text's last word.
    taught: bool,
}

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub text: String,
    pub own: OwnWords,
    /// Off while practising, which is not the user's own speech.
    pub learns: bool,
    pub shifted: bool,
    /// Whether the last thing typed was a suggestion, with the space that it brought.
    pub suggested: bool,
    /// Oldest first.
    pub earlier: Vec<Revision>,
}

impl Draft {
    pub fn new(text: &str, own: OwnWords) -> Self {
        Self {
            text: text.into(),
            own,
            learns: true,
            ..Self::default()
        }
    }

    /// The part of a word that has been typed.
    pub fn partial(&self) -> &str {
        &self.text[word_start(&self.text)..]
    }

    pub fn set(&mut self, text: String) {
        self.change(text, false);
    }

    fn change(&mut self, text: String, ends_word: bool) {
        self.suggested = false;
        if text == self.text {
            return;
        }
        let taught = ends_word && self.learns;
        if taught {
            self.own.learn(&text);
        }
        let excess = self.earlier.len().saturating_sub(UNDO_DEPTH);
        self.earlier.drain(..excess);
        let text_before = std::mem::replace(&mut self.text, text);
        self.earlier.push(Revision {
            text_before,
            taught,
        });
    }

    fn cased(&mut self, text: &str) -> String {
        if std::mem::take(&mut self.shifted) {
            capitalised(text)
        } else {
            text.into()
        }
    }

    pub fn character(&mut self, character: char) {
        let typed = self.cased(&character.to_string());
        // A stop goes before the space that a suggestion brought.
        let is_stop = ".,?!:".contains(character);
        let text = match self.text.strip_suffix(' ') {
            Some(before) if self.suggested && is_stop => format!("{before}{typed} "),
            _ => format!("{}{typed}", self.text),
        };
        let ends_word = !self.partial().is_empty() && word_start(&text) == text.len();
        self.change(text, ends_word);
    }

    pub fn word(&mut self, word: &str) {
        let word = self.cased(word);
        self.change(
            format!("{}{word} ", &self.text[..word_start(&self.text)]),
            true,
        );
        self.suggested = true;
    }

    /// Straight after a suggestion, or the space that ended a word, it takes that back.
    pub fn delete(&mut self) {
        let shorter = self
            .text
            .char_indices()
            .next_back()
            .map_or("", |(last, _)| &self.text[..last]);
        let ended_word = |last: &Revision| last.taught && last.text_before == shorter;
        if self.suggested || self.earlier.last().is_some_and(ended_word) {
            self.undo();
        } else {
            self.set(shorter.into());
        }
    }

    pub fn delete_word(&mut self) {
        self.set(
            self.text
                .trim_end()
                .trim_end_matches(|c: char| !c.is_whitespace())
                .into(),
        );
    }

    pub fn undo(&mut self) {
        if let Some(revision) = self.earlier.pop() {
            if revision.taught {
                self.own.unlearn(&self.text);
            }
            self.text = revision.text_before;
            self.suggested = false;
        }
    }
}
