//! Which letter follows which: the fallback when no known word fits.
//!
//! A bigram model with add-one smoothing: `P(b | a) = (1 + n(a, b)) / Σ (1 + n(a, c))`, summed over the alphabet.

use indexmap::IndexMap;

use super::text::lower_chars;

/// Counts of letter pairs, with a space before and after each word.
#[derive(Default)]
pub(super) struct Letters {
    pairs: IndexMap<(char, char), u32>,
    /// The list's characters beyond a to z.
    others: Vec<char>,
}

impl Letters {
    /// Each word counts once, because an unknown word is more like the rare words than the common ones.
    pub fn count<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        let mut pairs = IndexMap::new();
        // Nearly every pair is ASCII, and a table counts those far faster than the map.
        let mut ascii = vec![[0; 128]; 128];
        for word in words {
            let mut last = ' ';
            for next in lower_chars(word).chain([' ']) {
                match ascii
                    .get_mut(last as usize)
                    .and_then(|row| row.get_mut(next as usize))
                {
                    Some(count) => *count += 1,
                    None => *pairs.entry((last, next)).or_default() += 1,
                }
                last = next;
            }
        }
        for (last, row) in ('\0'..).zip(ascii) {
            pairs.extend(
                ('\0'..)
                    .zip(row)
                    .filter(|&(_, count)| count > 0)
                    .map(|(next, count)| ((last, next), count)),
            );
        }
        let mut others: Vec<char> = pairs
            .keys()
            .map(|&(first, _)| first)
            .filter(|c| !matches!(c, 'a'..='z' | ' '))
            .collect();
        others.sort();
        others.dedup();
        Self { pairs, others }
    }

    /// The chance of each character after `last`. None is zero.
    pub fn after(&self, last: char) -> Vec<(char, f64)> {
        let alphabet = ('a'..='z').chain([' ']).chain(self.others.iter().copied());
        let count = |next| 1.0 + f64::from(self.pairs.get(&(last, next)).copied().unwrap_or(0));
        let total: f64 = alphabet.clone().map(count).sum();
        alphabet.map(|next| (next, count(next) / total)).collect()
    }
}
