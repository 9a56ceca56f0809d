//! What the typist believes of its text: which key comes next, and which slips go unseen or are left.
//!
//! The chances here are assumed.

use crate::rng::SimRng;
use oculab_core::keyboard::{Command, Key};
use oculab_core::words::word_start;

/// The chance that a wrong letter goes unseen as it is typed, and that a look at the text then finds it.
const UNSEEN: f64 = 0.3;
const FOUND: f64 = 0.8;
/// A slip that would take more deletions than this is left.
const WORTH_DELETING: usize = 4;
/// The keyboard puts these before the space that a suggestion brought.
const STOPS: [char; 5] = ['.', ',', '?', '!', ':'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Care {
    /// Goes back for every slip, however far.
    Exact,
    /// As in a study of typing, where some slips stay.
    Usual,
}

/// All texts are in lower case.
pub(super) struct Copying {
    /// The text as it should end up, with any slips that have been left.
    goal: String,
    /// The same with the slips that have not been seen yet.
    believed: String,
    text: String,
    ends_in_suggestion: bool,
    care: Care,
}

impl Copying {
    pub fn new(goal: &str, care: Care) -> Self {
        let goal = goal.to_lowercase();
        Self {
            believed: goal.clone(),
            goal,
            text: String::new(),
            ends_in_suggestion: false,
            care,
        }
    }

    /// The text has become `text`, by the key `last`.
    pub fn see(&mut self, text: &str, last: Option<&Key>, rng: &mut SimRng) {
        let text = text.to_lowercase();
        if text == self.text {
            return;
        }
        self.ends_in_suggestion = matches!(
            last,
            Some(Key::Word(_) | Key::EndWord(_) | Key::Candidate(_))
        );
        if self.goal.starts_with(&text) {
            self.believed.clone_from(&self.goal);
        } else if let Some(&Key::Character(typed)) = last
            && let Some(rest) = self.believed.strip_prefix(&self.text)
            && text == format!("{}{typed}", self.text)
            && !rest.starts_with(typed)
            && rng.chance(UNSEEN)
        {
            // A doubled letter is one too many. Any other is taken for the one that was meant.
            let meant = usize::from(!self.text.ends_with(typed));
            self.believed = text.chars().chain(rest.chars().skip(meant)).collect();
        }
        self.text = text;
    }

    /// A look at the text settles each unseen slip: it is mended, or left for good.
    pub fn proofread(&mut self, rng: &mut SimRng) {
        let right = self
            .text
            .chars()
            .zip(self.goal.chars())
            .take_while(|(typed, wanted)| typed == wanted)
            .count();
        let is_near = self.text.chars().count() - right <= WORTH_DELETING;
        if self.care == Care::Exact || (is_near && rng.chance(FOUND)) {
            self.believed.clone_from(&self.goal);
        } else {
            self.goal.clone_from(&self.believed);
        }
    }

    pub fn is_done(&self) -> bool {
        self.text.trim_end() == self.goal.trim_end()
    }

    pub fn is_between_words(&self) -> bool {
        word_start(&self.text) == self.text.len()
    }

    /// The next key, by letters alone. `None` once the text is believed to be whole.
    pub fn next_key(&self) -> Option<Key> {
        if self.text.trim_end() == self.believed.trim_end() {
            return None;
        }
        let stop = self
            .believed
            .strip_prefix(self.text.trim_end())
            .filter(|rest| rest.starts_with(STOPS));
        let rest = match self.believed.strip_prefix(&self.text) {
            None if self.ends_in_suggestion => stop,
            rest => rest,
        };
        match rest {
            Some(rest) => rest.chars().next().map(Key::Character),
            None => Some(Key::Command(Command::Delete)),
        }
    }

    /// The next word, if the text is right so far and a word comes next.
    pub fn next_word(&self) -> Option<String> {
        let rest = self.believed.strip_prefix(&self.text)?;
        let rest = match rest.strip_prefix(' ') {
            Some(rest) => rest,
            None if self.is_between_words() => rest,
            None => return None,
        };
        let mut words = rest.split(|c: char| !c.is_alphabetic() && c != '\'');
        words.next().filter(|word| !word.is_empty()).map(Into::into)
    }

    /// Whether `word` is the one that is being typed.
    pub fn wants(&self, word: &str) -> bool {
        self.is_right(&self.text, word)
    }

    /// Whether `word` should stand in place of the last whole one.
    pub fn wants_instead(&self, word: &str) -> bool {
        self.is_right(self.text.trim_end(), word)
    }

    fn is_right(&self, text: &str, last_word: &str) -> bool {
        let with_word = format!("{}{}", &text[..word_start(text)], last_word.to_lowercase());
        let rest = self.believed.strip_prefix(&with_word);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' ') || rest.starts_with(STOPS))
    }
}
