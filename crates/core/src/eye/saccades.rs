//! Tells saccades from the flanks of blinks. A saccade waits until it is clear that it was not one.

use std::collections::VecDeque;

use super::{Event, Pair, dot, length, plus};

/// An upward stroke waits this long to see whether it was the start of a blink.
const BLINK_WAIT_S: f64 = 0.35;
const MARGIN_S: f64 = 0.06;
/// The lid's slow return goes on for this long after a blink, in strokes that are small against it.
const TAIL_S: f64 = 0.25;
const TAIL_SHARE: f64 = 0.25;
/// A sideways move of less than this share of a blink is the blink's own cross-talk.
const SIDEWAYS_SHARE: f64 = 0.35;

#[derive(Clone, Default)]
pub(super) struct SaccadeQueue {
    waiting: VecDeque<Event>,
    last_blink: Option<Event>,
    /// The sideways part of the strokes in that blink, summed.
    under_blink: Option<Event>,
}

impl SaccadeQueue {
    pub fn push(&mut self, saccade: Event) {
        self.waiting.push_back(saccade);
    }

    pub fn note_blink(&mut self, blink: Event) {
        self.last_blink = Some(blink);
    }

    /// The next saccade that need wait no longer. `shut_since_s` is when the eye shut, while it may be shut.
    pub fn pop(&mut self, lid: Pair, shut_since_s: Option<f64>, now_s: f64) -> Option<Event> {
        while let Some(&saccade) = self.waiting.front() {
            if self.is_in_blink(&saccade) {
                self.waiting.pop_front();
                self.add_under_blink(saccade, lid);
                continue;
            }
            if let Some(sideways) = self.take_under_blink() {
                return Some(sideways);
            }
            let is_upward = dot(saccade.size, lid) > 0.3 * length(saccade.size);
            let may_be_blink = is_upward && now_s - saccade.end_s() < BLINK_WAIT_S;
            let may_be_shut = shut_since_s.is_some_and(|since_s| saccade.end_s() > since_s);
            return if may_be_blink || may_be_shut { None } else { self.waiting.pop_front() };
        }
        let is_blink_over = self.last_blink.is_some_and(|blink| now_s > blink.end_s() + TAIL_S);
        if is_blink_over { self.take_under_blink() } else { None }
    }

    fn is_in_blink(&self, saccade: &Event) -> bool {
        self.last_blink.is_some_and(|blink| {
            let tail_s = if saccade.amplitude() < TAIL_SHARE * blink.amplitude() { TAIL_S } else { MARGIN_S };
            (blink.onset_s - MARGIN_S..blink.end_s() + tail_s).contains(&saccade.peak_s)
        })
    }

    fn add_under_blink(&mut self, saccade: Event, lid: Pair) {
        let size = [0, 1].map(|k| if lid[k] == 0.0 { saccade.size[k] } else { 0.0 });
        self.under_blink = Some(match self.under_blink {
            Some(earlier) if earlier.amplitude() > length(size) => Event { size: plus(earlier.size, size), ..earlier },
            Some(earlier) => Event { size: plus(earlier.size, size), ..saccade },
            None => Event { size, ..saccade },
        });
    }

    fn take_under_blink(&mut self) -> Option<Event> {
        let least = SIDEWAYS_SHARE * self.last_blink?.amplitude();
        self.under_blink.take().filter(|sideways| sideways.amplitude() > least)
    }
}
