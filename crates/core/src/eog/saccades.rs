//! Tells saccades from the flanks of blinks. A saccade waits until it is clear that it was not one.
//!
//! People often blink as they shift their gaze. Such a saccade is hidden, and is put together
//! afterwards: sideways from the strokes under the blink, and up or down from where the blink
//! leaves the level.

use std::collections::VecDeque;

use super::lift::Lifts;
use super::{Event, EventKind, Pair, dot, length, plus};

/// An upward stroke waits this long to see whether it was the start of a blink. Tuned.
const BLINK_WAIT_S: f64 = 0.35;
/// A stroke this near to a blink is part of it. Tuned.
const MARGIN_S: f64 = 0.06;
/// A stroke is upward if the cosine of its angle to the lid's way is above this. Chosen.
const UPWARD_COSINE: f64 = 0.3;
/// The lid's slow return goes on for this long after a blink. Tuned.
const TAIL_S: f64 = 0.25;
/// Its strokes are under this share of the blink. Tuned.
const TAIL_SHARE: f64 = 0.25;
/// A sideways move of less than this share of a blink is the blink's own cross-talk. Tuned.
const SIDEWAYS_SHARE: f64 = 0.3;
/// Less than this share up or down is not told from the end of its fall. Tuned.
const UPWARD_SHARE: f64 = 0.2;
/// The duration given to a hidden saccade. Chosen as about that of a large one.
const HIDDEN_DURATION_S: f64 = 0.08;

/// What the detector knows as it asks for a saccade.
pub(super) struct LidState<'a> {
    /// The way that the channels move as the lid shuts.
    pub way: Pair,
    /// When the eye shut, while it may be shut.
    pub shut_since_s: Option<f64>,
    /// The level along `way` at a past time. NaN where the amplifier does not keep levels.
    pub level_at: &'a dyn Fn(f64) -> f64,
    /// The time of the latest sample.
    pub now_s: f64,
}

/// One blink, or several with no rest between them.
#[derive(Clone, Copy)]
struct BlinkSpan {
    from_s: f64,
    /// The sideways parts of its strokes, summed, and timed as the largest.
    sideways: Option<Event>,
}

/// The strokes that may yet turn out to be part of a blink.
#[derive(Clone, Default)]
pub(super) struct SaccadeQueue {
    waiting: VecDeque<Event>,
    last_blink: Option<Event>,
    span: Option<BlinkSpan>,
    lifts: Lifts,
}

impl SaccadeQueue {
    /// Takes a stroke that has been measured as a saccade.
    pub fn push(&mut self, saccade: Event) {
        self.waiting.push_back(saccade);
    }

    /// Says that a blink has been found.
    pub fn note_blink(&mut self, blink: Event) {
        self.last_blink = Some(blink);
        self.span.get_or_insert(BlinkSpan {
            from_s: blink.onset_s - MARGIN_S,
            sideways: None,
        });
    }

    /// Whether [`Self::pop`] has nothing to wait for.
    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.span.is_none()
    }

    /// The next saccade that need wait no longer.
    pub fn pop(&mut self, lid: &LidState) -> Option<Event> {
        while let Some(&saccade) = self.waiting.front() {
            if self.is_in_blink(&saccade) {
                self.waiting.pop_front();
                self.add_to_span(saccade, lid.way);
                continue;
            }
            let is_upward = dot(saccade.size, lid.way) > UPWARD_COSINE * length(saccade.size);
            let may_be_blink = is_upward && lid.now_s - saccade.end_s() < BLINK_WAIT_S;
            let may_be_shut = lid
                .shut_since_s
                .is_some_and(|since_s| saccade.end_s() > since_s);
            let is_after_blink = self
                .last_blink
                .is_some_and(|blink| saccade.peak_s > blink.peak_s);
            if is_after_blink
                && let Some(hidden) = self.hidden_saccade(lid, saccade.onset_s - MARGIN_S / 2.0)
            {
                return Some(hidden);
            }
            return if may_be_blink || may_be_shut {
                None
            } else {
                self.waiting.pop_front()
            };
        }
        // A stroke that has begun is not waiting yet, so the level is read from a little earlier.
        let settled_s = self.last_blink?.end_s() + TAIL_S;
        if lid.now_s > settled_s + TAIL_S {
            self.hidden_saccade(lid, settled_s)
        } else {
            None
        }
    }

    fn is_in_blink(&self, saccade: &Event) -> bool {
        self.last_blink.is_some_and(|blink| {
            let tail_s = if saccade.amplitude() < TAIL_SHARE * blink.amplitude() {
                TAIL_S
            } else {
                MARGIN_S
            };
            (blink.onset_s - MARGIN_S..blink.end_s() + tail_s).contains(&saccade.peak_s)
        })
    }

    fn add_to_span(&mut self, stroke: Event, way: Pair) {
        let Some(span) = &mut self.span else { return };
        let size = [0, 1].map(|k| if way[k] == 0.0 { stroke.size[k] } else { 0.0 });
        span.sideways = Some(match span.sideways {
            Some(earlier) if earlier.amplitude() > length(size) => Event {
                size: plus(earlier.size, size),
                ..earlier
            },
            Some(earlier) => Event {
                size: plus(earlier.size, size),
                ..stroke
            },
            None => Event { size, ..stroke },
        });
    }

    /// The saccade that the last blink hid, if it hid one. The eye was at rest again at `rest_s`.
    fn hidden_saccade(&mut self, lid: &LidState, rest_s: f64) -> Option<Event> {
        let BlinkSpan { from_s, sideways } = self.span.take()?;
        let blink = self.last_blink?;
        let height = blink.amplitude();
        let change = (lid.level_at)(rest_s.min(blink.end_s() + TAIL_S)) - (lid.level_at)(from_s);
        let sideways = sideways.filter(|stroke| stroke.amplitude() > SIDEWAYS_SHARE * height);
        let has_rested = rest_s > blink.end_s();
        let shift = if has_rested {
            self.lifts.shift_in(change, height, sideways.is_some())
        } else {
            None
        };
        let upward = shift.filter(|shift| shift.abs() > UPWARD_SHARE * height);
        if sideways.is_none() && upward.is_none() {
            return None;
        }
        let vertical = lid.way.map(|part| part * upward.unwrap_or(0.0));
        let size = plus(sideways.map_or([0.0; 2], |stroke| stroke.size), vertical);
        let peak_s = sideways.map_or(blink.peak_s, |stroke| stroke.peak_s);
        Some(Event {
            kind: EventKind::Saccade,
            onset_s: peak_s - HIDDEN_DURATION_S / 2.0,
            peak_s,
            duration_s: HIDDEN_DURATION_S,
            size,
            peak_speed: None,
            width_s: 0.0,
            reported_s: 0.0,
        })
    }
}
