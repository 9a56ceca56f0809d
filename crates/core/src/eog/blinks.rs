//! Decides which hills and holds are blinks, by their shape and by the size of this person's other blinks.

use super::blink_model::Shape;
use super::hills::{Hill, HillFinder};
use super::holds::{Hold, HoldFinder};
use super::lid_trace::{LidReading, LidTrace};
use super::recent::RecentSizes;
use super::switch::SwitchLimits;
use super::{Event, EventKind};
use crate::math::larger;

/// A hill with these log-odds by shape alone counts towards the usual height.
const CLEAR: f64 = 1.0;
const MEMORY_S: f64 = 180.0;
const FEWEST: usize = 2;
/// The log-odds that a hill needs while nothing is known of the person's blinks. Later, even odds are enough.
const NEEDED_AT_FIRST: f64 = 0.5;
/// But a hill under this share of the usual blink needs this much more for each factor of e, as the model met few.
const SMALL_SHARE: f64 = 0.6;
const NEEDED_WHEN_SMALL: f64 = 5.0;
/// A shut lid trembles, in hills of less than this share of the closure.
const TREMBLE_SHARE: f64 = 0.6;

/// A hold is a shut eye only if it is this many standard deviations of noise high, and this share of a blink.
const LEAST_HOLD: f64 = 5.0;
const HOLD_SHARE: f64 = 0.75;
/// A shut eye rolls up, and so stands higher than a quick blink: recorded long blinks reach 1.2 times as high and more.
/// A long blink needs the first share, and no look up reaches the second.
const LONG_SHARE: f64 = 0.95;
const ABOVE_LOOKS_SHARE: f64 = 1.1;
/// The eye is over half shut for at least this share of a hold.
const HELD_SHARE: f64 = 0.65;
/// Against the height: the most cross-talk on the other channel, and the most that it moves apart from that.
const MOST_CROSS_TALK: f64 = 0.6;
const MOST_SHIFT: f64 = 0.25;
/// A shut eye cannot blink. A level that swells by this share before it falls is a blink on the way to a look down.
const MOST_SWELL: f64 = 0.5;
/// A rise that undoes a fall of this share of it is the return from a look down.
const RETURN_SHARE: f64 = 0.7;
/// What comes down more slowly is drift. Recorded lids took up to 0.2 s.
const LONGEST_OPENING_S: f64 = 0.25;
/// A hold that is narrower is left to the model of shapes.
const NARROWEST_HOLD_S: f64 = 0.25;

/// The lid is drawn as open up to this share of a blink's height, or this many standard deviations of noise.
const OPEN_SHARE: f64 = 0.15;
const OPEN_NOISE: f64 = 3.0;
const SHUT_SHARE: f64 = 0.75;
/// Until one is seen, a blink is taken to be this many standard deviations of noise high.
const GUESSED_HEIGHT: f64 = 20.0;

/// A blink along the lid's own axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blink {
    pub event: Event,
    /// Whether its shape leaves little doubt.
    pub is_clear: bool,
    /// For a hold: how long the middle of the opening took.
    pub opening_s: Option<f64>,
}

#[derive(Clone)]
pub(super) struct Blinks {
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
            // Only beside a horizontal channel, where looks are expected, and a missed long blink is less likely.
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

    /// Some eyes open as fast as they look down, and only the height can tell. A calibration knows both better.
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
        if self
            .holds
            .rise
            .is_some_and(|rise| hill.height < TREMBLE_SHARE * rise.height)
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
        // The detector goes over the past again when it changes its mind about the amplifier.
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
