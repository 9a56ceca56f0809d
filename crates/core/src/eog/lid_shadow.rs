//! What a blink leaves in the vertical gaze once it is half over. Sizes are in screens, with y downwards.
//!
//! ```text
//! shadow = height · (½ exp(−t / τ) + LIFT · exp(−t / LIFT_S − travel / LIFT_TRAVEL))
//! ```
//!
//! `t` counts from when the lid is half open again, and `τ` is in proportion to the blink's width. The lift and its
//! fading are those of the median person in the recordings of `targets`. The other constants are tuned on simulated
//! people.

use super::EogSample;

/// A blink rises and falls by at least this. A saccade's overshoot falls by less.
const LEAST_HEIGHT: f64 = 0.45;
/// No look rises this far, so the eye is shut.
const SHUT_HEIGHT: f64 = 1.15;
/// A rise that outlasts any long blink is an electrode's shift.
const LONGEST_SHUT_S: f64 = 3.0;
/// A movement is over once the signal has been still for this long.
const STILL_S: f64 = 0.1;
/// `τ` against the time from the blink's start until it is half over, and its limit.
const TAIL_SHARE: f64 = 0.35;
const LONGEST_TAIL_S: f64 = 0.2;
const LIFT: f64 = 0.036;
const LIFT_S: f64 = 8.0;
const LIFT_TRAVEL: f64 = 0.7;
/// The tail is negligible after this many times `τ`.
const TAILS: f64 = 6.0;

/// A movement that may turn out to be a blink.
#[derive(Clone, Copy)]
struct Rise {
    from: f64,
    top: f64,
    age_s: f64,
    still_s: f64,
}

impl Rise {
    fn height(self) -> f64 {
        self.from - self.top
    }
}

#[derive(Clone, Default)]
pub(super) struct LidShadow {
    rise: Option<Rise>,
    /// Of the last blink.
    height: f64,
    tail_s: f64,
    since_s: f64,
    lift: f64,
    is_opening: bool,
}

impl LidShadow {
    /// Takes the vertical level and its latest change. Returns whether a blink has just become half over.
    pub fn step(&mut self, level: f64, change: f64, sample: &EogSample) -> bool {
        self.since_s += sample.step_s;
        self.lift *= 1.0 - sample.step_s / LIFT_S;
        self.is_opening &= sample.moving && change > 0.0;
        if self.rise.is_none() && sample.moving && !self.is_opening {
            self.rise = Some(Rise {
                from: level - change + self.tail(0.0),
                top: level,
                age_s: 0.0,
                still_s: 0.0,
            });
        }
        let Some(rise) = &mut self.rise else {
            return false;
        };
        rise.top = rise.top.min(level);
        rise.age_s += sample.step_s;
        rise.still_s = if sample.moving {
            0.0
        } else {
            rise.still_s + sample.step_s
        };
        let rise = *rise;
        let fall = level - rise.top;
        if rise.height() > LEAST_HEIGHT && fall > LEAST_HEIGHT.max(rise.height() / 2.0) {
            self.open(rise, fall);
            return true;
        }
        if rise.still_s > STILL_S && !self.is_shut() {
            self.rise = None;
        }
        false
    }

    fn open(&mut self, rise: Rise, fall: f64) {
        *self = Self {
            rise: None,
            // A light blink is more than half over by the time that it is known.
            height: 2.0 * (rise.height() - fall).max(0.0),
            tail_s: (TAIL_SHARE * rise.age_s).min(LONGEST_TAIL_S),
            since_s: 0.0,
            lift: LIFT * rise.height(),
            is_opening: true,
        };
    }

    fn tail(&self, ago_s: f64) -> f64 {
        if self.is_recent() {
            self.height / 2.0 * (-(self.since_s - ago_s).max(0.0) / self.tail_s).exp()
        } else {
            0.0
        }
    }

    /// How much too high the gaze read `ago_s` ago.
    pub fn depth(&self, ago_s: f64) -> f64 {
        self.tail(ago_s) + self.lift
    }

    /// The eyes have moved this far, which settles the lid.
    pub fn travel(&mut self, screens: f64) {
        self.lift *= (-screens / LIFT_TRAVEL).exp();
    }

    pub fn is_shut(&self) -> bool {
        self.rise
            .is_some_and(|rise| rise.height() > SHUT_HEIGHT && rise.age_s < LONGEST_SHUT_S)
    }

    /// Whether the lid is still moving quickly, in the second half of its opening.
    pub fn is_opening(&self) -> bool {
        self.is_opening
    }

    pub fn is_recent(&self) -> bool {
        self.since_s < TAILS * self.tail_s
    }
}
