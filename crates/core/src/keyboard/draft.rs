//! The text being written, its caret, its undo, and the words that it teaches.

use std::ops::Range;

use super::caret;
use crate::words::capitalised;
use crate::words::{OwnWords, word_start};

/// How many changes are kept for undoing, besides the latest.
const UNDO_DEPTH: usize = 100;

/// What undoes one change.
#[derive(Clone)]
pub(super) struct Revision {
    text_before: String,
    selection_before: Range<usize>,
    /// If the change taught a word, how much of the new text leads up to that word's end.
    taught: Option<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub text: String,
    /// The bytes that the next key replaces. When it is empty, it is the caret.
    pub selection: Range<usize>,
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
            selection: text.len()..text.len(),
            own,
            learns: true,
            ..Self::default()
        }
    }

    /// The text before the caret.
    pub fn head(&self) -> &str {
        &self.text[..self.selection.start]
    }

    fn tail(&self) -> &str {
        &self.text[self.selection.end..]
    }

    /// The part of a word that has been typed.
    pub fn partial(&self) -> &str {
        &self.head()[word_start(self.head())..]
    }

    /// Replaces the whole text, and puts the caret at its end.
    pub fn set(&mut self, text: String) {
        let caret = text.len();
        self.change(text, caret, false);
    }

    /// Replaces the selection and all before it.
    fn set_head(&mut self, head: &str, ends_word: bool) {
        self.change(format!("{head}{}", self.tail()), head.len(), ends_word);
    }

    fn change(&mut self, text: String, caret: usize, ends_word: bool) {
        self.suggested = false;
        let selection_before = std::mem::replace(&mut self.selection, caret..caret);
        if text == self.text {
            return;
        }
        let taught = (ends_word && self.learns).then_some(caret);
        if taught.is_some() {
            self.own.learn(&text[..caret]);
        }
        let excess = self.earlier.len().saturating_sub(UNDO_DEPTH);
        self.earlier.drain(..excess);
        let text_before = std::mem::replace(&mut self.text, text);
        self.earlier.push(Revision {
            text_before,
            selection_before,
            taught,
        });
    }

    pub fn select(&mut self, selection: Range<usize>) {
        self.selection = selection;
        self.suggested = false;
    }

    /// A selection shrinks to its start.
    pub fn move_left(&mut self) {
        let Range { mut start, end } = self.selection;
        if start == end {
            start = caret::previous(&self.text, start);
        }
        self.select(start..start);
    }

    /// A selection shrinks to its end.
    pub fn move_right(&mut self) {
        let Range { start, mut end } = self.selection;
        if start == end {
            end = caret::next(&self.text, end);
        }
        self.select(end..end);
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
        let head = match self.head().strip_suffix(' ') {
            Some(before) if self.suggested && is_stop => format!("{before}{typed} "),
            _ => format!("{}{typed}", self.head()),
        };
        let ends_word = !self.partial().is_empty() && word_start(&head) == head.len();
        self.set_head(&head, ends_word);
    }

    pub fn word(&mut self, word: &str) {
        let word = self.cased(word);
        let head = format!("{}{word} ", &self.head()[..word_start(self.head())]);
        // A space that is there already serves as the suggestion's own.
        let tail = self.tail().strip_prefix(' ').unwrap_or(self.tail());
        let text = format!("{head}{tail}");
        // With no change there is nothing for Delete to take back.
        let is_change = text != self.text;
        self.change(text, head.len(), true);
        self.suggested = is_change;
    }

    /// Straight after a suggestion, or the space that ended a word, it takes that back.
    pub fn delete(&mut self) {
        let mut caret = self.selection.start;
        if self.selection.is_empty() {
            caret = caret::previous(&self.text, caret);
        }
        let shorter = format!("{}{}", &self.text[..caret], self.tail());
        let ended_word = |last: &Revision| last.taught.is_some() && last.text_before == shorter;
        if self.suggested || self.earlier.last().is_some_and(ended_word) {
            self.undo();
        } else {
            self.change(shorter, caret, false);
        }
    }

    /// With a selection, only that goes.
    pub fn delete_word(&mut self) {
        let mut head = self.head();
        if self.selection.is_empty() {
            head = head.trim_end();
            head = head.trim_end_matches(|c: char| !c.is_whitespace());
        }
        let head = head.to_owned();
        self.set_head(&head, false);
    }

    pub fn undo(&mut self) {
        if let Some(revision) = self.earlier.pop() {
            if let Some(length) = revision.taught {
                self.own.unlearn(&self.text[..length]);
            }
            self.text = revision.text_before;
            self.select(revision.selection_before);
        }
    }
}
