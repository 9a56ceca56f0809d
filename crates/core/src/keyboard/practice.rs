//! Copying a phrase, and how that went. Case does not count, as is usual in studies of text entry.

use serde::{Deserialize, Serialize};

/// A phrase that is being copied, and the counts so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Practice {
    /// What is to be typed, trimmed.
    pub phrase: String,
    pub(super) seconds: f64,
    pub(super) keystrokes: usize,
    /// The text after the last key, and how many characters have been taken back so far.
    pub(super) typed: String,
    pub(super) erased: usize,
}

/// How a practice went. Scores add up, so that many phrases can be judged together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TypingScore {
    /// The length of the final text.
    pub characters: usize,
    /// The length of the phrase.
    pub wanted: usize,
    /// The Levenshtein distance between the two.
    pub wrong: usize,
    /// Characters that were typed and taken back.
    pub erased: usize,
    /// Keys chosen, not counting those that only open a group.
    pub keystrokes: usize,
    /// The time taken, not counting pauses.
    pub seconds: f64,
}

fn plain(text: &str) -> Vec<char> {
    text.trim().to_lowercase().chars().collect()
}

impl Practice {
    /// Takes the text after each key, to count what is erased.
    pub fn note_text(&mut self, text: &str) {
        let text = text.to_lowercase();
        // A stop that goes in before a suggestion's space erases nothing.
        let has_grown = text.len() > self.typed.len() && text.starts_with(self.typed.trim_end());
        if !has_grown {
            let kept = self
                .typed
                .chars()
                .zip(text.chars())
                .take_while(|(old, new)| old == new)
                .count();
            self.erased += self.typed.chars().count() - kept;
        }
        self.typed = text;
    }

    pub(super) fn is_done(&self, text: &str) -> bool {
        plain(text) == plain(&self.phrase)
    }

    pub(super) fn result(&self, text: &str) -> TypingScore {
        let typed = plain(text);
        let wanted = plain(&self.phrase);
        TypingScore {
            characters: typed.len(),
            wanted: wanted.len(),
            wrong: strsim::generic_levenshtein(&typed, &wanted),
            erased: self.erased,
            keystrokes: self.keystrokes,
            seconds: self.seconds,
        }
    }
}

impl TypingScore {
    /// By the final text, so corrections lower it. Zero if no time has passed.
    pub fn characters_per_minute(&self) -> f64 {
        if self.seconds > 0.0 {
            60.0 * self.characters as f64 / self.seconds
        } else {
            0.0
        }
    }

    /// The share left wrong: the edit distance over the length of the longer text.
    pub fn error_rate(&self) -> f64 {
        self.wrong as f64 / self.wanted.max(self.characters).max(1) as f64
    }

    /// The share of all that was typed which was then erased: the corrected error rate of Soukoreff and MacKenzie.
    pub fn corrected_rate(&self) -> f64 {
        self.erased as f64 / (self.wanted.max(self.characters) + self.erased).max(1) as f64
    }

    /// The share of keys saved against one a character. Corrections count against it, so it can be negative.
    pub fn keystroke_savings(&self) -> f64 {
        if self.characters > 0 {
            1.0 - self.keystrokes as f64 / self.characters as f64
        } else {
            0.0
        }
    }

    /// Adds another phrase's counts and time to these.
    pub fn add(&mut self, other: Self) {
        self.characters += other.characters;
        self.wanted += other.wanted;
        self.wrong += other.wrong;
        self.erased += other.erased;
        self.keystrokes += other.keystrokes;
        self.seconds += other.seconds;
    }
}
