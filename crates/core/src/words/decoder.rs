//! Finds the words that someone meant by looking at each letter in turn.
//!
//! A word's score is its chance after the words before it, times the likelihood of the fixations given its keys. Words
//! that begin alike share that much of the work, and one is dropped as soon as its beginning cannot beat the best so far.

use super::alignment::{Aligner, Fixation, Row};
use super::gaze_offset::GazeOffset;
use super::list::Words;
use super::own::OwnWords;
use super::text::{bare_char, lower_chars};
use crate::screen::Point;

/// No word takes more. Of a longer row of fixations only the last count, which bounds the time.
const MOST_FIXATIONS: usize = 40;

/// Decodes one word after another, and carries the gaze's offset from each to the next.
///
/// For each word call [`candidates`](Self::candidates), and then [`accept`](Self::accept) once it is known which was meant.
pub struct WordDecoder {
    keys: Vec<LetterKey>,
    offset: GazeOffset,
}

struct LetterKey {
    letter: char,
    middle: Point,
}

struct Candidate<'a> {
    word: &'a str,
    cost: f64,
}

/// A beginning's last key, as an index of [`WordDecoder::keys`], and its row.
struct Step {
    key: usize,
    row: Row,
}

fn latest(fixations: &[Fixation]) -> &[Fixation] {
    &fixations[fixations.len().saturating_sub(MOST_FIXATIONS)..]
}

impl WordDecoder {
    /// For keys of one size in these rows, such as `qwertyuiop`. Only their letters are looked at.
    pub fn new(rows: &[&str]) -> Self {
        let mut keys = Vec::new();
        for (row, letters) in (0..).zip(rows) {
            for (column, letter) in (0..)
                .zip(letters.chars())
                .filter(|(_, letter)| letter.is_alphabetic())
            {
                let middle = Point {
                    x: f64::from(column) + 0.5,
                    y: f64::from(row) + 0.5,
                };
                keys.push(LetterKey { letter, middle });
            }
        }
        Self {
            keys,
            offset: GazeOffset::default(),
        }
    }

    /// The keys of a word, in order. A double letter is one look, an accent needs none, and nor does an apostrophe.
    fn keys_of(&self, word: &str) -> impl Iterator<Item = usize> {
        let find = |letter: char| self.keys.iter().position(|key| key.letter == letter);
        let mut last = None;
        lower_chars(word)
            .filter_map(move |letter| find(letter).or_else(|| find(bare_char(letter))))
            .filter(move |&key| last.replace(key) != Some(key))
    }

    /// Up to `count` words that may follow `text`, likeliest first. The user's own words are among them.
    pub fn candidates(
        &self,
        words: &Words,
        own: &OwnWords,
        text: &str,
        fixations: &[Fixation],
        count: usize,
    ) -> Vec<String> {
        let aligner = Aligner::new(latest(fixations));
        let start = aligner.start(self.offset);
        // The rows of the word before, as far as they were worked out.
        let mut steps: Vec<Step> = Vec::new();
        let mut best: Vec<Candidate> = Vec::new();
        for (word, chance) in words.next_words(text, own) {
            let word_cost = -chance.ln();
            let to_beat = if best.len() < count {
                f64::INFINITY
            } else {
                best.last().map_or(0.0, |last| last.cost)
            };
            let mut length = 0;
            let is_in_reach = self.keys_of(word).all(|key| {
                if steps.get(length).is_none_or(|step| step.key != key) {
                    steps.truncate(length);
                    let before = steps.last().map_or(&start, |step| &step.row);
                    let row = aligner.extend(before, self.keys[key].middle);
                    steps.push(Step { key, row });
                }
                length += 1;
                word_cost + steps[length - 1].row.least_cost < to_beat
            });
            if is_in_reach && length > 0 {
                let cost = word_cost + steps[length - 1].row.ended().cost;
                best.insert(
                    best.partition_point(|other| other.cost <= cost),
                    Candidate { word, cost },
                );
                best.truncate(count);
            }
        }
        best.into_iter()
            .map(|candidate| candidate.word.to_owned())
            .collect()
    }

    /// Learns the gaze's offset from fixations that are now known to have meant `word`.
    pub fn accept(&mut self, word: &str, fixations: &[Fixation]) {
        let aligner = Aligner::new(latest(fixations));
        let extend = |row: Row, key: usize| aligner.extend(&row, self.keys[key].middle);
        self.offset = self
            .keys_of(word)
            .fold(aligner.start(self.offset), extend)
            .ended()
            .offset;
    }
}
