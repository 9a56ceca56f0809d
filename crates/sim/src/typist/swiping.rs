//! How the typist writes a whole word: a look at each letter, and then at the key that ends it.
//!
//! It knows where the letters are, as someone used to the layout does. All times and chances here are assumed.

use std::collections::VecDeque;
use std::ops::Range;

use super::acts::{MISTAKEN, beside};
use super::{Step, Typist, View};
use crate::Simulator;
use oculab_core::keyboard::{Button, Command, Key};
use oculab_core::screen::Point;
use oculab_core::words::bare_char;

/// How long the eye rests on a letter before it plans its next saccade, which takes a reaction more.
const LETTER_S: Range<f64> = 0.02..0.22;
/// The chance of stopping to think of the next letter, and for how long.
const HESITATES: f64 = 0.05;
const HESITATION_S: Range<f64> = 0.0..0.6;
/// The chance that an inner letter gets no look, and that a look at any other letter comes before one.
const SKIPS: f64 = 0.03;
const STRAYS: f64 = 0.05;
/// If no word has come after this long, it recentres the gaze with a long blink and tries again.
const PATIENCE_S: f64 = 2.5;
/// After this many tries at a word, it spells it.
const MOST_TRIES: u32 = 3;

struct Look {
    at: Point,
    rest_s: f64,
}

/// How the writing of one word is going.
#[derive(Default)]
pub(super) struct Swiping {
    /// The present one is first.
    looks: VecDeque<Look>,
    /// The text that it has tried to add a word to, and how often.
    tried_after: String,
    tries: u32,
}

/// An accent needs no look, unless its letter has a key.
fn button_of(letter: char, buttons: &[Button]) -> Option<usize> {
    let find = |letter| {
        let key = Key::Character(letter);
        buttons.iter().position(|button| button.key == key)
    };
    find(letter).or_else(|| find(bare_char(letter)))
}

impl Typist {
    /// On the keys for whole words, the key that `next` calls for. `None` if a word has been begun in its place.
    pub(super) fn key_for_words(&mut self, next: Key, view: View) -> Option<Key> {
        if self.swiping.tried_after != view.keyboard.text() && matches!(next, Key::Character(_)) {
            self.swiping.tried_after = view.keyboard.text().into();
            self.swiping.tries = 0;
        }
        let has_tries = self.swiping.tries < MOST_TRIES;
        match (next, self.copying.next_word()) {
            (Key::Command(Command::Delete), _) => Some(Key::Command(Command::DeleteWord)),
            (Key::Character(_), Some(word)) if has_tries => {
                self.plan_looks(&word, view);
                None
            }
            (Key::Character(_), _) => Some(Key::Command(Command::Spell)),
            (key, _) => Some(key),
        }
    }

    fn plan_looks(&mut self, word: &str, view: View) {
        let buttons = view.keyboard.buttons();
        let is_letter = |&k: &usize| matches!(buttons[k].key, Key::Character(_));
        let letters: Vec<usize> = (0..buttons.len()).filter(is_letter).collect();
        let mut keys: Vec<usize> = word
            .chars()
            .filter_map(|letter| button_of(letter, buttons))
            .collect();
        keys.dedup();
        self.swiping.looks.clear();
        for (k, &key) in keys.iter().enumerate() {
            if k > 0 && self.rng.chance(STRAYS) {
                let stray = letters[self.rng.within(0.0..letters.len() as f64) as usize];
                self.plan_look(stray, LETTER_S.start, view);
            }
            if k > 0 && k + 1 < keys.len() && self.rng.chance(SKIPS) {
                continue;
            }
            let mut rest_s = self.rng.within(LETTER_S);
            if self.rng.chance(HESITATES) {
                rest_s += self.rng.within(HESITATION_S);
            }
            let is_mistaken = self.rng.chance(MISTAKEN);
            let key = if is_mistaken { beside(key, view) } else { key };
            self.plan_look(key, rest_s, view);
        }
        let ends_word = |button: &Button| matches!(button.key, Key::EndWord(_));
        if let Some(end) = buttons.iter().position(ends_word) {
            self.plan_look(end, PATIENCE_S, view);
        }
        self.swiping.tries += 1;
        self.step = Step::Swipe;
    }

    fn plan_look(&mut self, button: usize, rest_s: f64, view: View) {
        let at = self.somewhere_on(view.place(button));
        self.swiping.looks.push_back(Look { at, rest_s });
    }

    /// A word that comes changes the text, and that ends this step.
    pub(super) fn swipe(&mut self, body: &mut Simulator, step_s: f64) {
        let Some(look) = self.swiping.looks.front_mut() else {
            self.step = Step::Recentre;
            return;
        };
        body.look_at(look.at);
        if body.has_landed() && body.can_see() {
            look.rest_s -= step_s;
        }
        if look.rest_s <= 0.0 {
            self.swiping.looks.pop_front();
            if let Some(next) = self.swiping.looks.front() {
                body.look_at(next.at);
            }
        }
    }
}
