//! How long speech is waited for. A browser can go on saying that it speaks, and never report the end.

/// How long a voice may take to start. Chosen for one that must first be loaded.
const START_S: f64 = 5.0;
/// Chosen as about four times what ordinary speech takes, which leaves room for slow voices and for digits.
const CHARACTER_S: f64 = 0.3;
/// The scan goes on after this long, however much is left to say. Chosen to outlast a few sentences.
const LONGEST_WAIT_S: f64 = 20.0;

/// What a voice is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpeechState {
    /// Nothing that the scan need wait for.
    Free,
    /// It speaks, and the scan waits.
    Speaking,
    /// It should have finished, and must be cancelled. This is reported once.
    Stuck,
}

/// The utterances that have not ended. They are spoken in turn, so only the last one's end matters.
#[derive(Clone, Copy)]
struct Queue {
    wait_until_s: f64,
    stuck_at_s: f64,
}

/// Follows the utterances that were given to a voice. Every `now_s` is on one clock that never goes back.
#[derive(Default)]
pub struct SpeechWatch {
    last_number: u32,
    queue: Option<Queue>,
}

impl SpeechWatch {
    /// Notes that `text` is to be said after the others, and returns its number for [`end`](Self::end).
    pub fn begin(&mut self, text: &str, now_s: f64) -> u32 {
        let from_s = self
            .queue
            .map_or(now_s, |queue| queue.stuck_at_s.max(now_s));
        self.queue = Some(Queue {
            wait_until_s: now_s + LONGEST_WAIT_S,
            stuck_at_s: from_s + START_S + CHARACTER_S * text.chars().count() as f64,
        });
        self.last_number += 1;
        self.last_number
    }

    /// Notes that an utterance has been said, or has failed.
    pub fn end(&mut self, number: u32) {
        if number == self.last_number {
            self.queue = None;
        }
    }

    /// Whether every utterance has ended, or been given up.
    pub fn is_idle(&self) -> bool {
        self.queue.is_none()
    }

    /// Lets time pass. `is_busy` is whether the browser says that it has something to say.
    pub fn poll(&mut self, is_busy: bool, now_s: f64) -> SpeechState {
        let overdue = self.queue.take_if(|queue| now_s >= queue.stuck_at_s);
        let is_awaited = self.queue.is_some_and(|queue| now_s < queue.wait_until_s);
        if is_busy && overdue.is_some() {
            SpeechState::Stuck
        } else if is_busy && is_awaited {
            SpeechState::Speaking
        } else {
            SpeechState::Free
        }
    }
}
