//! Typing whole words: a look at each letter, and then a rest on the row below them.
//!
//! The decoder follows the eyes here in place of the tracker, since knowing the words tells it most about where they
//! are. A word begins with the first look at a letter, so nothing has to start it.

use super::pages::{Page, letter_rows};
use super::typing::Mode;
use super::word_row::{self, CANDIDATES, ROW_KEYS, in_keys};
use super::{Button, InputMethod, Key, Keyboard};
use crate::eog::{Fixation, Interval};
use crate::screen::{Point, Rect};
use crate::words::{ErrorModel, Presence, WordDecoder, capitalised};

/// A rest on the row ends a word once it has lasted this long, which a look in passing does not.
const END_S: f64 = 0.24;
/// How likely it must be to be on the row: at first, and after `WAITED_S`, when the user is plainly waiting.
const END_CHANCE: f64 = 0.85;
const WAITED_CHANCE: f64 = 0.25;
const WAITED_S: f64 = 1.2;
/// A key of the row is lit when it is this likely to be looked at.
const LIT_CHANCE: f64 = 0.45;
/// How far out the tracker's gaze may be when the decoder takes over from it, in keys.
const TRACKER_ERROR: f64 = 0.7;
/// No space goes between these and a word.
const OPENERS: [char; 7] = ['¿', '¡', '(', '"', '\'', '-', '@'];

#[derive(Default)]
pub(super) struct WholeWords {
    /// Made when it is first needed, and again for other letters or another calibration.
    decoder: Option<WordDecoder>,
    /// Whether it has been told where the eyes are, since it last followed them.
    is_located: bool,
    /// The text that it expects a word after.
    begun_after: Option<String>,
    /// The key of the row that the eyes are on.
    lit: Option<usize>,
    /// The last word's candidates, with the one that is in the text first, and that text.
    candidates: Vec<String>,
    offered_for: String,
    /// The candidates that were shown and then deleted, since the last word that stayed.
    refused: Vec<String>,
    /// Whether the keys for single letters are open.
    pub is_spelling: bool,
}

impl WholeWords {
    /// The eyes were not followed for a while.
    pub fn lose_track(&mut self) {
        self.is_located = false;
        self.begun_after = None;
        self.lit = None;
    }

    /// What was learnt of the gaze's error holds no longer.
    pub fn start_afresh(&mut self) {
        self.decoder = None;
        self.lose_track();
    }
}

/// Whether a rest of this length, so likely to be on the row's keys, ends a word.
fn ends_word(duration_s: f64, row: &[Presence]) -> bool {
    let after_letters: f64 = row.iter().map(|key| key.after_letters).sum();
    let idle: f64 = row.iter().map(|key| key.idle).sum();
    let waited = ((duration_s - END_S) / (WAITED_S - END_S)).min(1.0);
    let least = END_CHANCE + waited * (WAITED_CHANCE - END_CHANCE);
    duration_s >= END_S && after_letters > least.max(idle)
}

impl Keyboard {
    /// Whether the keys are those for whole words. They need a calibrated gaze.
    pub fn shows_words(&self) -> bool {
        self.setup.input_method == InputMethod::Gaze
            && self.setup.whole_words
            && self.gaze_error.is_some()
            && self.page == Page::Letters
            && !self.whole_words.is_spelling
            && !self.paused
            && matches!(self.mode, Mode::Keys)
    }

    pub(super) fn word_buttons(&mut self) -> Vec<Button> {
        let state = &mut self.whole_words;
        if !self.draft.suggested || state.offered_for != self.draft.head() {
            state.candidates.clear();
        }
        let rows = letter_rows(self.setup.order(), self.language);
        word_row::buttons(rows, &state.candidates)
    }

    /// Takes a fixation in shares of the screen, and the tracker's gaze, from which the decoder starts.
    pub fn fixate(&mut self, fixation: &Fixation, tracked: Point) {
        let Some(area) = self.gaze_area().filter(|_| self.shows_words()) else {
            return self.whole_words.lose_track();
        };
        let screen = in_keys(Point {
            x: 1.0 / area.width,
            y: 1.0 / area.height,
        });
        let fixation = Fixation {
            at: in_keys(area.share_of(fixation.at)),
            shadow: fixation.shadow * screen.y,
            wander: [fixation.wander[0] * screen.x, fixation.wander[1] * screen.y],
            ..*fixation
        };
        let state = &mut self.whole_words;
        // Just after a blink the tracker still has the place before it.
        if !state.is_located && fixation.after == Interval::Blink {
            return;
        }
        let decoder = state.decoder.get_or_insert_with(|| {
            let rows = letter_rows(self.setup.order(), self.language);
            WordDecoder::new(rows, ErrorModel::free(), &word_row::landmarks())
        });
        let head = self.draft.head();
        if state.begun_after.as_deref() != Some(head) {
            decoder.begin(&self.words, &self.draft.own, head, &state.refused);
            state.begun_after = Some(head.into());
        }
        if !std::mem::replace(&mut state.is_located, true) {
            return decoder.locate(fixation.at, in_keys(area.share_of(tracked)), TRACKER_ERROR);
        }
        decoder.push(&fixation);
        let row = &decoder.presences()[..ROW_KEYS];
        state.lit = row.iter().position(|key| key.idle > LIT_CHANCE);
        if ends_word(fixation.duration_s, row) {
            let chance = |key: &usize| row[*key].after_letters;
            let likeliest = (0..ROW_KEYS).max_by(|a, b| chance(a).total_cmp(&chance(b)));
            decoder.settle_on(likeliest.unwrap_or_default());
            self.apply(&Key::EndWord(String::new()));
            self.dwell.spend(None);
        }
    }

    /// Lets time pass with the eyes at rest. If that chose a key of the row, returns where it was.
    pub fn rest_on_row(&mut self, step_s: f64) -> Option<Rect> {
        self.gaze_area()?;
        let lit = self.whole_words.lit;
        // The key that ends a word has nothing more to do.
        let key = lit.filter(|&k| {
            let key = &self.buttons[k].key;
            !key.is_blank() && !matches!(key, Key::EndWord(_))
        });
        let chosen = self.dwell.step(key, false, step_s, self.dwell_s(key));
        self.note_look(Point::CENTRE, self.dwell.key);
        let chosen = chosen?;
        let place = self.place_of(chosen)?;
        // A second turn would delete another word, or swap the candidates back.
        self.dwell.spend(Some(chosen));
        self.stared_at = place;
        self.choose(chosen);
        Some(place)
    }

    /// The key of the row that the eyes are on, as an index of the buttons.
    pub(super) fn lit_in_row(&self) -> Option<usize> {
        self.whole_words.lit
    }

    /// Writes the word that the looks meant. After letters that were clicked, it writes a space.
    pub(super) fn end_word(&mut self) {
        let state = &mut self.whole_words;
        let decoder = state.decoder.as_mut().filter(|decoder| {
            let row = &decoder.presences()[..ROW_KEYS];
            state.begun_after.is_some() && ends_word(WAITED_S, row)
        });
        let mut candidates = Vec::new();
        if let Some(decoder) = decoder {
            candidates = decoder.candidates(CANDIDATES);
            state.begun_after = None;
        }
        if self.draft.shifted {
            candidates = candidates.iter().map(|word| capitalised(word)).collect();
        }
        if !state.candidates.is_empty() {
            state.refused.clear();
        }
        let last = self.draft.head().chars().next_back();
        if last.is_some_and(|last| !last.is_whitespace() && !OPENERS.contains(&last)) {
            let is_shifted = self.draft.shifted;
            self.draft.character(' ');
            self.draft.shifted = is_shifted;
        }
        self.offer(candidates);
    }

    fn offer(&mut self, candidates: Vec<String>) {
        if let Some(best) = candidates.first() {
            self.draft.word(best);
        }
        self.whole_words.offered_for = self.draft.head().into();
        self.whole_words.candidates = candidates;
    }

    /// Puts another candidate in place of the last word, which then takes that one's key.
    pub(super) fn swap_word(&mut self, word: &str) {
        let mut candidates = self.whole_words.candidates.clone();
        if let Some(rank) = candidates.iter().position(|other| other == word) {
            candidates.swap(0, rank);
            self.draft.undo();
            self.offer(candidates);
        }
    }

    /// A word that has just been decoded is taken back, so that it is not learnt, and the next try finds others.
    pub(super) fn delete_word(&mut self) {
        let state = &mut self.whole_words;
        if state.candidates.is_empty() {
            state.refused.clear();
            self.draft.delete_word();
        } else {
            state.refused.append(&mut state.candidates);
            self.draft.undo();
        }
    }
}
