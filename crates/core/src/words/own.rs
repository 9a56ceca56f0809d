//! The words that the user has typed.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::text::{START, is_apostrophe, lower, lower_chars, previous, word_start};

/// These three bound what is stored, and the time that each key takes.
const MAX_WORDS: usize = 1000;
const MAX_PAIRS: usize = 3000;
const MAX_LETTERS: usize = 32;

type Counts = IndexMap<String, u32>;

/// Counts of the user's words and word pairs. When it is full, the least used make room.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct OwnWords {
    words: Counts,
    /// Keyed by the word before in lower case, a space, and the word.
    pairs: Counts,
}

impl OwnWords {
    /// Learns the last word of `text`, and its pair with the word before. Spaces and punctuation may follow it.
    /// Nothing with a digit is kept, since it may be a PIN or a telephone number.
    pub fn learn(&mut self, text: &str) {
        let Some((word, pair)) = keys(text) else {
            return;
        };
        if let Some(dropped) = add(&mut self.words, word, MAX_WORDS) {
            // Pairs must hold no word that the list does not show.
            if !self.words.keys().any(|kept| same(kept, &dropped)) {
                self.forget(&dropped);
            }
        }
        if let Some(pair) = pair {
            add(&mut self.pairs, pair, MAX_PAIRS);
        }
    }

    /// Undoes one [`learn`](Self::learn) of the same text.
    pub fn unlearn(&mut self, text: &str) {
        let Some((word, pair)) = keys(text) else {
            return;
        };
        subtract(&mut self.words, &word);
        if let Some(pair) = pair {
            subtract(&mut self.pairs, &pair);
        }
    }

    /// Erases `word`, in any case, and every pair that holds it.
    pub fn forget(&mut self, word: &str) {
        self.words.retain(|known, _| !same(known, word));
        self.pairs
            .retain(|pair, _| !pair.split(' ').any(|known| same(known, word)));
    }

    /// Each word and its uses, most used first.
    pub fn list(&self) -> Vec<(String, u32)> {
        let mut list: Vec<_> = self.words.clone().into_iter().collect();
        list.sort_by(|(a, a_uses), (b, b_uses)| b_uses.cmp(a_uses).then(a.cmp(b)));
        list
    }

    pub(super) fn all(&self) -> Vec<(&str, u32)> {
        self.words
            .iter()
            .map(|(word, &uses)| (word.as_str(), uses))
            .collect()
    }

    /// The words used after `before`, which is in lower case.
    pub(super) fn after(&self, before: &str) -> Vec<(&str, u32)> {
        let head = format!("{before} ");
        self.pairs
            .iter()
            .filter_map(|(pair, &uses)| Some((pair.strip_prefix(&head)?, uses)))
            .collect()
    }
}

fn same(a: &str, b: &str) -> bool {
    lower_chars(a).eq(lower_chars(b))
}

/// The keys of the last word of `text` and of its pair, if they are worth keeping.
fn keys(text: &str) -> Option<(String, Option<String>)> {
    let is_word = |word: &str| {
        (1..=MAX_LETTERS).contains(&word.chars().count())
            && word.chars().all(|c| c.is_alphabetic() || is_apostrophe(c))
    };
    let text = text.trim_end_matches(|c: char| !c.is_alphanumeric());
    let (head, word) = text.split_at(word_start(text));
    if !is_word(word) {
        return None;
    }
    let (_, before) = previous(head);
    // A capital that only opens a sentence is no part of the word.
    let is_pronoun = word.split(is_apostrophe).next() == Some("I");
    let opens = before == START && !is_pronoun && !word.chars().skip(1).any(char::is_uppercase);
    let word = if opens { lower(word) } else { word.to_owned() };
    let pair = (before == START || is_word(before)).then(|| format!("{} {word}", lower(before)));
    Some((word, pair))
}

/// Counts one use of `key`, and returns the key that made room for it, if one had to.
fn add(counts: &mut Counts, key: String, limit: usize) -> Option<String> {
    let mut dropped = None;
    if counts.len() >= limit && !counts.contains_key(&key) {
        dropped = counts
            .iter()
            .min_by_key(|&(_, uses)| uses)
            .map(|(least, _)| least.clone());
        counts.shift_remove(dropped.as_ref()?);
    }
    let uses = counts.entry(key).or_default();
    *uses = uses.saturating_add(1);
    dropped
}

fn subtract(counts: &mut Counts, key: &str) {
    match counts.get_mut(key) {
        Some(uses) if *uses > 1 => *uses -= 1,
        _ => _ = counts.shift_remove(key),
    }
}
