//! The default method: the likeliest learnt gesture moves the pointer, at a speed that follows the effort.
//!
//! The times were chosen on ten people's armband recordings, in which a fist starts like a direction.
//!
//! ```text
//! belief += (1 − exp(−step / BELIEF_S)) (probability − belief)
//! speed = SLOWEST + min((USUAL − SLOWEST) e^1.5, RAMP t²)
//! ```
//!
//! Here `e` runs from 0 at the gentlest effort to 1 at the calibrated one, and `t` is the time spent moving.
//! The speeds are chosen.

use super::classifier::{Classifier, likeliest};
use super::{GestureCalibration, Meter, PointerMotion, PointerSetup};
use crate::cue::Gesture;

/// The time constant with which beliefs follow each moment's probabilities.
const BELIEF_S: f64 = 0.06;
/// A new gesture needs the first belief. Until one has it, the gesture under way needs the second.
const BELIEF_TO_START: f64 = 0.7;
const BELIEF_TO_STAY: f64 = 0.3;
/// How long a gesture must be seen before it takes over from rest.
const START_S: f64 = 0.24;
/// The same for rest after a direction.
const STOP_S: f64 = 0.1;
/// The same for another gesture after a direction.
const CHANGE_S: f64 = 0.4;
/// The same for anything after a click's gesture.
const END_CLICK_S: f64 = 0.5;
/// The same for another gesture, once the click has fired.
const AFTER_CLICK_S: f64 = 1.2;
/// In px/s: up to the gentlest effort, and at the calibrated one.
const SLOWEST: f64 = 70.0;
const USUAL: f64 = 450.0;
const GENTLEST_EFFORT: f64 = 0.3;
/// In px/s³. A movement's speed is held under `SLOWEST + RAMP t²`, so that a false start goes only a few pixels.
const RAMP: f64 = 1450.0;

/// Gestures are numbered in the calibration's order, and `None` is rest.
#[derive(Clone)]
pub(super) struct Patterns {
    classifier: Classifier,
    beliefs: Vec<f64>,
    hold: Hold,
    /// What has been seen lately, and for how long.
    seen: Option<usize>,
    seen_s: f64,
}

#[derive(Clone, Default)]
struct Hold {
    gesture: Option<usize>,
    /// How long it has been seen: before it took over, and since.
    before_s: f64,
    since_s: f64,
    clicked: bool,
}

impl Patterns {
    pub fn new(calibration: &GestureCalibration) -> Self {
        Self {
            classifier: calibration.classifier(),
            beliefs: vec![0.0; calibration.gestures().count()],
            hold: Hold::default(),
            seen: None,
            seen_s: 0.0,
        }
    }

    pub fn step(
        &mut self,
        meter: &Meter,
        calibration: &GestureCalibration,
        setup: &PointerSetup,
    ) -> PointerMotion {
        let powers = calibration.powers(&meter.readings);
        let verdict = self.classifier.classify(&powers, self.hold.gesture);
        self.believe(&verdict.probabilities, meter.step_s);
        self.update_hold(calibration, meter.step_s);
        self.motion(self.held(calibration), &verdict.efforts, setup)
    }

    fn held(&self, calibration: &GestureCalibration) -> Option<Gesture> {
        calibration.gestures().nth(self.hold.gesture?)
    }

    /// Lets what is seen take over, once it has been seen for long enough.
    fn update_hold(&mut self, calibration: &GestureCalibration, step_s: f64) {
        let needed_s = match (self.held(calibration), self.seen) {
            // One hold is one click, however it wavers.
            (_, Some(_)) if self.hold.clicked => AFTER_CLICK_S,
            (Some(Gesture::Click), _) => END_CLICK_S,
            (Some(_), Some(_)) => CHANGE_S,
            (Some(_), None) => STOP_S,
            (None, _) => START_S,
        };
        if self.seen != self.hold.gesture && self.seen_s + step_s / 2.0 >= needed_s {
            self.hold = Hold {
                gesture: self.seen,
                before_s: self.seen_s,
                ..Hold::default()
            };
        }
        if self.seen == self.hold.gesture {
            self.hold.since_s += step_s;
        }
    }

    fn motion(
        &mut self,
        gesture: Option<Gesture>,
        efforts: &[f64],
        setup: &PointerSetup,
    ) -> PointerMotion {
        let is_seen = self.seen == self.hold.gesture;
        let effort = self
            .hold
            .gesture
            .and_then(|index| efforts.get(index).copied())
            .unwrap_or(0.0);
        let held_s = self.hold.before_s + self.hold.since_s;
        let hold = if gesture == Some(Gesture::Click) {
            (held_s / setup.hold_s).min(1.0)
        } else {
            0.0
        };
        let click = hold >= 1.0 && !self.hold.clicked;
        self.hold.clicked |= click;
        let speed = if is_seen {
            setup.speed * speed(effort, self.hold.since_s)
        } else {
            0.0
        };
        let velocity = match gesture {
            _ if speed == 0.0 => [0.0; 2],
            Some(Gesture::Right) => [speed, 0.0],
            Some(Gesture::Down) => [0.0, speed],
            Some(Gesture::Left) => [-speed, 0.0],
            Some(Gesture::Up) => [0.0, -speed],
            Some(Gesture::Click) | None => [0.0; 2],
        };
        PointerMotion {
            gesture,
            effort,
            velocity,
            hold,
            click,
        }
    }

    fn believe(&mut self, probabilities: &[f64], step_s: f64) {
        let share = 1.0 - (-step_s / BELIEF_S).exp();
        for (belief, probability) in self.beliefs.iter_mut().zip(probabilities) {
            *belief += share * (probability - *belief);
        }
        let seen = match likeliest(&self.beliefs) {
            Some(new) if Some(new) != self.hold.gesture && self.beliefs[new] < BELIEF_TO_START => {
                self.hold
                    .gesture
                    .filter(|&old| self.beliefs[old] > BELIEF_TO_STAY)
            }
            likeliest => likeliest,
        };
        self.seen_s = if seen == self.seen {
            self.seen_s + step_s
        } else {
            0.0
        };
        self.seen = seen;
    }
}

/// In px/s.
fn speed(effort: f64, moving_s: f64) -> f64 {
    let beyond = ((effort - GENTLEST_EFFORT) / (1.0 - GENTLEST_EFFORT)).max(0.0);
    SLOWEST + ((USUAL - SLOWEST) * beyond.powf(1.5)).min(RAMP * moving_s.powi(2))
}
