//! Weighing the words that fit what is typed, and turning the weights into suggestions and letter chances.
//!
//! The model is an interpolated n-gram with a cache of the user's words. Five sources each share out part of the chance
//! that those before them left:
//!
//! ```text
//! P(w) = p₁(w) + r₁ (p₂(w) + r₂ (p₃(w) + r₃ (p₄(w) + r₄ p₅(w))))      rᵢ = 1 − Σ pᵢ
//! ```
//!
//! They are the user's pairs, the user's words, the list's triples, its pairs, and plain frequency. For the user's,
//! `p(w) = most · uses(w) / (all uses + half_uses)`, so they count for more as they grow.

use indexmap::IndexMap;

use super::capitalised;
use super::list::Words;
use super::own::OwnWords;
use super::text::{bare_chars, lower, lower_chars, previous, word_start};

/// How much the user's own typing counts.
struct CacheWeight {
    /// The most chance that it can take.
    most: f32,
    /// The number of uses at which it has half of that.
    half_uses: f32,
}

/// A word with its chance, or with its score as a suggestion.
struct Weighted<'a> {
    word: &'a str,
    weight: f32,
}

const OWN_WORDS: CacheWeight = CacheWeight {
    most: 0.2,
    half_uses: 200.0,
};
const OWN_PAIRS: CacheWeight = CacheWeight {
    most: 0.5,
    half_uses: 4.0,
};
/// People overlook suggestions, so a word that was passed over keeps some of its chance.
const OVERLOOKED: f32 = 0.15;
/// A whole word that was offered and then deleted keeps this share.
const REFUSED: f32 = 0.02;
/// An accent takes effort to type, so a word without it is seldom the one meant.
const ACCENT_UNMEANT: f32 = 0.001;
/// The least share of the letter chances that is kept for words that no list has.
const UNKNOWN_SHARE: f64 = 0.02;
/// When the words that fit have this chance in all, an unknown word is as likely as they are.
const UNKNOWN_CHANCE: f64 = 2e-7;

impl Words {
    /// Up to `count` whole words to replace `text[word_start(text)..]`, best first.
    ///
    /// Matching ignores case and accents. The words in `passed` are left out, and so is the word exactly as typed,
    /// which would save nothing.
    pub fn suggest(
        &self,
        text: &str,
        own: &OwnWords,
        passed: &[String],
        count: usize,
    ) -> Vec<String> {
        let typed = &text[word_start(text)..];
        let typed_letters = typed.chars().count();
        let capital = typed.starts_with(char::is_uppercase);
        let typed_lower = lower(typed);
        let mut best: Vec<Weighted> = Vec::new();
        for Weighted { word, weight } in self.weigh(text, own, passed, 0.0) {
            let to_beat = if best.len() < count {
                0.0
            } else {
                best.last().map_or(f32::MAX, |last| last.weight)
            };
            if weight * worth(usize::MAX) <= to_beat || word == typed || word == typed_lower {
                continue;
            }
            let score = weight * worth(word.chars().count().saturating_sub(typed_letters));
            let rank = best.partition_point(|other| other.weight >= score);
            best.insert(
                rank,
                Weighted {
                    word,
                    weight: score,
                },
            );
            best.truncate(count);
        }
        best.into_iter()
            .map(|Weighted { word, .. }| {
                if capital {
                    capitalised(word)
                } else {
                    word.to_owned()
                }
            })
            .collect()
    }

    /// The chance of each next character, in character order and lower case, with a space for the end of the word.
    ///
    /// They sum to 1. The space, a to z and the list's other letters are always there, and none is zero.
    pub fn chances(&self, text: &str, own: &OwnWords, passed: &[String]) -> Vec<(char, f64)> {
        let typed = &text[word_start(text)..];
        let typed_letters = typed.chars().count();
        // Words come in alphabetical runs, so adding up each run first saves most of the map look-ups.
        let mut runs: Vec<(char, f64)> = Vec::new();
        for Weighted { word, weight } in self.weigh(text, own, passed, OVERLOOKED) {
            let next = lower_chars(word).nth(typed_letters).unwrap_or(' ');
            match runs.last_mut() {
                Some((letter, sum)) if *letter == next => *sum += f64::from(weight),
                _ => runs.push((next, f64::from(weight))),
            }
        }
        let known: f64 = runs.iter().map(|(_, sum)| sum).sum();
        let per_weight = (1.0 - UNKNOWN_SHARE) / (known + UNKNOWN_CHANCE);
        let mut chances = self.letters.after(lower_chars(typed).last().unwrap_or(' '));
        for (_, chance) in &mut chances {
            *chance *= 1.0 - known * per_weight;
        }
        for (next, weight) in runs.into_iter().filter(|&(_, sum)| sum > 0.0) {
            match chances.iter_mut().find(|(letter, _)| *letter == next) {
                Some((_, chance)) => *chance += weight * per_weight,
                None => chances.push((next, weight * per_weight)),
            }
        }
        chances.sort_by_key(|&(letter, _)| letter);
        chances
    }

    /// Every word that may follow the whole words of `text`, with its chance.
    pub(super) fn next_words<'a>(
        &'a self,
        text: &str,
        own: &'a OwnWords,
        refused: &[String],
    ) -> impl Iterator<Item = (&'a str, f64)> + use<'a> {
        let weighed = self.weigh(&format!("{text} "), own, refused, REFUSED);
        weighed
            .into_iter()
            .map(|Weighted { word, weight }| (word, f64::from(weight)))
    }

    /// Every word that fits the end of `text`, once, with its chance there. Passed words keep `passed_share` of it.
    fn weigh<'a>(
        &'a self,
        text: &str,
        own: &'a OwnWords,
        passed: &[String],
        passed_share: f32,
    ) -> Vec<Weighted<'a>> {
        let (head, typed) = text.split_at(word_start(text));
        let (head, before) = previous(head);
        let before = lower(before);
        let bare: String = bare_chars(typed).collect();
        let range = self.starting(&bare);
        let mut words: Vec<_> = self.entries[range.clone()]
            .iter()
            .map(|entry| Weighted {
                word: &entry.spelling,
                weight: 0.0,
            })
            .collect();
        let slot = |index: usize| range.contains(&index).then(|| index - range.start);
        let mut unlisted = IndexMap::new();
        let mut rest = 1.0;

        for (used, cache) in [(own.after(&before), OWN_PAIRS), (own.all(), OWN_WORDS)] {
            let total: f32 = used.iter().map(|&(_, uses)| uses as f32).sum();
            let per_use = rest * cache.most / (total + cache.half_uses);
            rest -= per_use * total;
            for (word, uses) in used {
                if bare_chars(word).take(bare.chars().count()).eq(bare.chars()) {
                    let at = self.find(word).and_then(slot).unwrap_or_else(|| {
                        *unlisted.entry(lower(word)).or_insert_with(|| {
                            words.push(Weighted { word, weight: 0.0 });
                            words.len() - 1
                        })
                    });
                    words[at].weight += per_use * uses as f32;
                }
            }
        }
        let (_, two_before) = previous(head);
        for context in [format!("{} {before}", lower(two_before)), before] {
            let (followers, left) = self.followers(&context);
            for follower in followers {
                if let Some(at) = slot(follower.index) {
                    words[at].weight += rest * follower.chance;
                }
            }
            rest *= left;
        }
        for (word, entry) in words.iter_mut().zip(&self.entries[range.clone()]) {
            word.weight += rest * entry.chance;
        }

        for word in passed {
            if let Some(at) = self
                .find(word)
                .and_then(slot)
                .or_else(|| unlisted.get(&lower(word)).copied())
            {
                words[at].weight *= passed_share;
            }
        }
        if !typed.is_ascii() {
            for Weighted { word, weight } in &mut words {
                if lower_chars(typed)
                    .zip(lower_chars(word))
                    .any(|(typed, has)| !typed.is_ascii() && typed != has)
                {
                    *weight *= ACCENT_UNMEANT;
                }
            }
        }
        words
    }
}

/// What it is worth to offer a word now, given the letters still to type. It grows slowly, because a long word that
/// is not offered now loses only the keys until it is.
fn worth(letters_left: usize) -> f32 {
    1.0 + 0.15 * letters_left.min(7) as f32
}
