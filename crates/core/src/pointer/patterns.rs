//! The default method: the nearest learnt pattern moves the pointer, at a speed that follows the effort.

use super::{GestureCalibration, Meter, PointerSetup, Push};
use crate::cue::Gesture;

/// In calibrated efforts: where a gesture starts, and where it has ended.
const START: f64 = 0.22;
const STOP: f64 = 0.18;
/// In px/s: at the least effort, and at the calibrated one.
const SLOWEST: f64 = 70.0;
const USUAL: f64 = 450.0;
/// A gesture must last this long to start, and longer to take over from another.
const START_S: f64 = 0.15;
const CHANGE_S: f64 = 0.3;
const AFTER_CLICK_S: f64 = 1.2;

#[derive(Clone, Default)]
pub(super) struct Patterns {
    gesture: Option<Gesture>,
    /// Something else that has been seen, and for how long.
    rival: (Option<Gesture>, f64),
    held_s: f64,
    clicked: bool,
}

impl Patterns {
    pub fn step(&mut self, meter: &Meter, calibration: &GestureCalibration, setup: &PointerSetup) -> Push {
        let (nearest, effort) = calibration.nearest(&meter.powers);
        let seen = (effort > if self.gesture.is_some() { STOP } else { START }).then_some(nearest);
        self.rival = (seen, if seen == self.rival.0 { self.rival.1 + meter.step_s } else { 0.0 });
        let needed_s = match (self.gesture, seen) {
            // One hold is one click, however it wavers.
            (_, Some(_)) if self.clicked => AFTER_CLICK_S,
            (Some(Gesture::Click), _) | (Some(_), Some(_)) => CHANGE_S,
            _ => START_S,
        };
        if seen != self.gesture && self.rival.1 >= needed_s {
            *self = Self { gesture: seen, held_s: self.rival.1, ..Self::default() };
        }
        self.held_s += if seen == self.gesture { meter.step_s } else { 0.0 };

        let hold = if self.gesture == Some(Gesture::Click) { (self.held_s / setup.hold_s).min(1.0) } else { 0.0 };
        let click = hold >= 1.0 && !std::mem::replace(&mut self.clicked, true);
        let beyond = ((effort - START) / (1.0 - START)).max(0.0);
        let speed = if seen.is_some() { setup.speed * (SLOWEST + (USUAL - SLOWEST) * beyond.powf(1.5)) } else { 0.0 };
        let velocity = match self.gesture {
            Some(Gesture::Right) => [speed, 0.0],
            Some(Gesture::Down) => [0.0, speed],
            Some(Gesture::Left) => [-speed, 0.0],
            Some(Gesture::Up) => [0.0, -speed],
            _ => [0.0; 2],
        };
        Push { gesture: self.gesture, effort, velocity, hold, click }
    }
}
