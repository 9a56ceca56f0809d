//! Decides which hills and holds are blinks, by their shape and by the size of this person's other
//! blinks.
//!
//! A hill whose height is `share` of the usual blink's is a blink if its log-odds exceed
//! `NEEDED_WHEN_SMALL · max(0, ln(SMALL_SHARE / share))`. A hold must pass the rules below.

use super::blink_model::Shape;
use super::hills::{Hill, HillFinder};
use super::holds::{Hold, HoldFinder};
use super::lid_trace::{LidReading, LidTrace};
use super::recent::RecentSizes;
use super::switch_limits::SwitchLimits;
use super::{Event, EventKind};
use crate::math::larger;

/// A hill with these log-odds by shape alone counts towards the usual height. Tuned.
const CLEAR: f64 = 1.0;
/// How long a blink's height is remembered. Chosen.
const MEMORY_S: f64 = 180.0;
/// The fewest clear blinks that make a usual height. Chosen.
const FEWEST: usize = 2;
/// The log-odds that a hill needs while nothing is known of the person's blinks. Later, even odds
/// are enough. Tuned.
const NEEDED_AT_FIRST: f64 = 0.5;
/// A hill under this share of the usual blink is small. The model met few such. Tuned.
const SMALL_SHARE: f64 = 0.6;
/// The further log-odds that a small hill needs for each factor of e. Tuned.
const NEEDED_WHEN_SMALL: f64 = 5.0;
/// A shut lid trembles, in hills of less than this share of the closure. Tuned.
const TREMBLE_SHARE: f64 = 0.6;

/// The least height of a shut eye, in standard deviations of noise. Tuned.
const LEAST_HOLD: f64 = 5.0;
/// The same, as a share of the usual blink. Tuned.
const HOLD_SHARE: f64 = 0.75;
/// The same for a long blink. A shut eye rolls up, and recorded long blinks reach 1.2 times as high
/// as quick ones and more. Tuned.
const LONG_SHARE: f64 = 0.95;
/// No look up reaches this share of the usual blink. Tuned.
const ABOVE_LOOKS_SHARE: f64 = 1.1;
/// The eye is over half shut for at least this share of a hold. Tuned.
const HELD_SHARE: f64 = 0.65;
/// The most cross-talk on the other channel, against the height. Tuned.
const MOST_CROSS_TALK: f64 = 0.6;
/// The most that the other channel moves apart from that. Tuned.
const MOST_SHIFT: f64 = 0.25;
/// A shut eye cannot blink. A level that swells by this share before it falls is a blink on the way
/// to a look down. Tuned.
const MOST_SWELL: f64 = 0.5;
/// A rise that undoes a fall of this share of it is the return from a look down. Tuned.
const RETURN_SHARE: f64 = 0.7;
/// What comes down more slowly is drift. Chosen above the 0.2 s that recorded lids took at most.
const LONGEST_OPENING_S: f64 = 0.25;
/// A hold that is narrower is left to the model of shapes. Tuned.
const NARROWEST_HOLD_S: f64 = 0.25;

/// The lid is drawn as open up to this share of a blink's height. Chosen.
const OPEN_SHARE: f64 = 0.15;
/// Or up to this many standard deviations of noise. Chosen.
const OPEN_NOISE: f64 = 3.0;
/// It is drawn as shut from this share up. Chosen.
const SHUT_SHARE: f64 = 0.75;
/// Until one is seen, a blink is taken to be this many standard deviations of noise high. Chosen.
const GUESSED_HEIGHT: f64 = 20.0;

/// A blink along the lid's own axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blink {
    /// Its height is the vertical size.
    pub event: Event,
    /// Whether its shape alone makes it a blink beyond question.
    pub is_clear: bool,
    /// For a hold: how long the middle of the opening took.
    pub opening_s: Option<f64>,
}

/// Finds the blinks that go up on one [`LidTrace`].
#[derive(Clone)]
pub(super) struct Blinks {
    /// What makes a hold a long blink.
    pub limits: SwitchLimits,
    trace: LidTrace,
    hills: HillFinder,
    holds: HoldFinder,
    heights: RecentSizes,
    /// The usual height as of the last clear blink.
    usual: Option<f64>,
    noted_s: f64,
    /// Whether there is another channel.
    has_side: bool,
    /// The height of the last hold, for someone who has made no other blink.
    held_height: Option<f64>,
}

impl Blinks {
    /// For readings that come `step_s` apart.
    pub fn new(step_s: f64, limits: SwitchLimits) -> Self {
        let trace = LidTrace::new(step_s);
        Self {
            limits,
            hills: HillFinder::default(),
            holds: HoldFinder::new(&trace),
            trace,
            heights: RecentSizes::new(MEMORY_S),
            usual: None,
            has_side: false,
            held_height: None,
            noted_s: f64::NEG_INFINITY,
        }
    }

    /// Forgets the signal, and keeps what it has learnt of blinks.
    pub fn restart(&mut self, step_s: f64) {
        self.trace = LidTrace::new(step_s);
        self.hills = HillFinder::default();
        self.holds = HoldFinder::new(&self.trace);
    }

    /// When the eye shut, while it may be shut.
    pub fn shut_since_s(&self) -> Option<f64> {
        self.holds
            .rise
            .map(|rise| self.trace.now_s - self.trace.seconds(rise.age))
    }

    /// From 0 for an open eye to 1 for a shut one. There must have been a sample.
    pub fn closure(&self) -> f64 {
        let height = self
            .usual
            .or(self.held_height)
            .unwrap_or(GUESSED_HEIGHT * self.trace.noise);
        let shut = SHUT_SHARE * height;
        let open = (OPEN_NOISE * self.trace.noise)
            .max(OPEN_SHARE * height)
            .min(shut / 2.0);
        let closure = (self.holds.lowered(&self.trace) - open) / (shut - open);
        if closure > 0.0 { closure.min(1.0) } else { 0.0 }
    }

    /// `has_side` says whether there is another channel.
    #[inline(always)]
    pub fn step(&mut self, reading: LidReading, has_side: bool) -> Option<Blink> {
        self.has_side = has_side;
        self.trace.push(reading);
        let least = self
            .limits
            .least_height
            .or(self.usual.map(|usual| HOLD_SHARE * usual))
            .unwrap_or(0.0);
        let hold = self
            .holds
            .step(&self.trace, larger(least, LEAST_HOLD * self.trace.noise));
        let hill = self.hills.step(&self.trace);
        if hold.is_none() && hill.is_none() {
            return None;
        }
        self.judge(hold, hill)
    }

    #[cold]
    fn judge(&mut self, hold: Option<Hold>, hill: Option<Hill>) -> Option<Blink> {
        let blink = hold
            .and_then(|hold| self.judge_hold(hold))
            .or_else(|| self.judge_hill(hill?))?;
        self.holds.note_blink(blink.opening_s.is_some());
        self.hills = HillFinder::default();
        Some(blink)
    }

    fn judge_hold(&mut self, hold: Hold) -> Option<Blink> {
        let Hold {
            mut event,
            opening_s,
            sideways,
            last_swell,
            earlier_fall,
        } = hold;
        let opens_slowly = opening_s >= self.limits.shortest_opening_s;
        let kept_still = sideways.cross_talk <= MOST_CROSS_TALK
            && sideways.shift.max(sideways.wander) <= MOST_SHIFT;
        let is_lid = kept_still
            && opening_s <= LONGEST_OPENING_S
            && (opens_slowly || self.is_beyond_looks(event.size[1]));
        // A slow, round hill lasts long too, but the eye is not held shut in it.
        let is_held = event.width_s >= HELD_SHARE * event.duration_s;
        if !is_lid || !is_held || last_swell > MOST_SWELL || event.width_s < NARROWEST_HOLD_S {
            return None;
        }
        if event.duration_s >= self.limits.shortest_s {
            let is_low = self
                .usual
                .is_some_and(|usual| event.size[1] < LONG_SHARE * usual);
            // Only beside a horizontal channel, where looks are expected, and a missed long blink
            // is less likely.
            let is_return = self.has_side && earlier_fall > RETURN_SHARE;
            if (is_low || is_return) && self.limits.least_height.is_none() {
                return None;
            }
            event.kind = EventKind::LongBlink;
        }
        self.held_height = Some(event.size[1]);
        Some(Blink {
            event,
            is_clear: false,
            opening_s: Some(opening_s),
        })
    }

    /// Some eyes open as fast as they look down, and only the height can tell. A calibration knows
    /// both better.
    fn is_beyond_looks(&self, height: f64) -> bool {
        if self.limits.least_height.is_some() {
            return false;
        }
        match self.usual {
            Some(usual) => height > ABOVE_LOOKS_SHARE * usual,
            // A lone channel is there for blinks, and looks show little on it.
            None => !self.has_side,
        }
    }

    fn judge_hill(&mut self, hill: Hill) -> Option<Blink> {
        if let Some(rise) = self.holds.rise
            && hill.height < TREMBLE_SHARE * rise.height
        {
            return None;
        }
        let event = hill.as_blink(&self.trace);
        let shape = Shape::new(&hill.features(&self.trace));
        let by_shape = shape.log_odds(None);
        let is_blink = match self.heights.quantile(0.5, FEWEST, event.peak_s) {
            Some(usual) => {
                let share = hill.height / usual;
                shape.log_odds(Some(share))
                    > NEEDED_WHEN_SMALL * (SMALL_SHARE / share).ln().max(0.0)
            }
            None => by_shape > NEEDED_AT_FIRST,
        };
        let is_clear = by_shape > CLEAR;
        // The detector replays the past when its estimate of the coupling changes.
        if is_clear && event.onset_s > self.noted_s {
            self.noted_s = event.peak_s;
            self.heights.note(hill.height, event.peak_s);
            self.usual = self.heights.quantile(0.5, 1, event.peak_s);
        }
        is_blink.then_some(Blink {
            event,
            is_clear,
            opening_s: None,
        })
    }
}
