//! Follows the gaze through drift.
//!
//! The signal is gaze plus a wandering baseline. While the eye rests, every change is put down to the baseline;
//! while it moves and settles, to the gaze. So drift counts only for the moments that the eye is moving.

use std::collections::VecDeque;

use super::Calibration;
use crate::math::{mean, samples_in};
use crate::screen::Point;

/// Speed is the change over this long.
const SPEED_S: f64 = 0.04;
const LEVEL_S: f64 = 0.08;
/// A movement is under way for a moment before it shows.
const ONSET_S: f64 = 0.05;
/// In typical resting speeds: where a movement starts, and where it has ended.
const START: f64 = 6.5;
const STOP: f64 = 4.0;
/// On a clean signal, the least resting speed assumed, in screens.
const LEAST_NOISE: f64 = 0.001;
/// Long enough to take in the small saccade that corrects a large one, and the lid's slow return.
const SETTLE_S: f64 = 0.25;
const BLINK_SETTLE_S: f64 = 0.4;
/// A vertical swing out and back of at least this many screens is a blink.
const BLINK_SWING: f64 = 0.25;
/// What is left of a blink, up to this share of its swing, is not a move.
const BLINK_REMAINDER: f64 = 0.1;
const REST_MEMORY_S: f64 = 60.0;
/// Gaze this near the screen is taken to be on it. Further off, the person may have shut their eyes or looked away.
const NEAR_SCREEN: f64 = 0.25;
const AWAY_S: f64 = 5.0;

struct Movement {
    from: [f64; 2],
    /// The least and greatest height passed.
    heights: (f64, f64),
    quiet_s: f64,
}

pub(super) struct Tracker {
    calibration: Calibration,
    /// What the amplifier's high-pass has taken from each channel.
    sagged: [f64; 2],
    /// The latest samples, in screens.
    recent: VecDeque<[f64; 2]>,
    noise: [f64; 2],
    age_s: f64,
    baseline: [f64; 2],
    gaze: [f64; 2],
    movement: Option<Movement>,
    resting_s: f64,
}

impl Tracker {
    pub fn new(calibration: Calibration, at: Point) -> Self {
        Self {
            calibration,
            sagged: [0.0; 2],
            recent: VecDeque::new(),
            noise: [0.005; 2],
            age_s: 0.0,
            baseline: [0.0; 2],
            gaze: [at.x, at.y],
            movement: None,
            resting_s: 0.0,
        }
    }

    /// Where the eye last rested.
    pub fn gaze(&self) -> Point {
        Point { x: self.gaze[0], y: self.gaze[1] }
    }

    /// Whether the eye is resting there now.
    pub fn is_steady(&self) -> bool {
        self.movement.as_ref().is_none_or(|movement| movement.quiet_s >= LEVEL_S)
    }

    /// Takes it that the eye is at `point`.
    pub fn move_to(&mut self, point: Point) {
        (self.gaze, self.movement) = ([point.x, point.y], None);
    }

    /// The signal may have jumped for a reason that is not the eye.
    pub fn interrupt(&mut self) {
        self.recent.clear();
        self.movement = None;
    }

    pub fn step(&mut self, eog: [f64; 2], step_s: f64) {
        if !eog.iter().all(|x| x.is_finite()) {
            return;
        }
        let Calibration { map, droop_per_s, rest, .. } = &mut self.calibration;
        let whole = [0, 1].map(|k| {
            rest[k] += (eog[k] - rest[k]) * step_s / REST_MEMORY_S;
            self.sagged[k] += droop_per_s[k] * (eog[k] - rest[k]) * step_s;
            eog[k] + self.sagged[k]
        });
        let now = map.map(|row| row[0] * whole[0] + row[1] * whole[1]);
        let [lag, span, onset] = [SPEED_S, LEVEL_S, ONSET_S].map(|seconds| samples_in(seconds, 1.0 / step_s));
        self.recent.push_front(now);
        self.recent.truncate(lag + onset + span);
        if self.recent.len() < lag + onset + span {
            return;
        }
        let level = |ago: usize| [0, 1].map(|k| mean(self.recent.range(ago..ago + span).map(|sample| sample[k])));
        let (level_now, level_before) = (level(0), level(lag + onset));
        let speed = self.speed([0, 1].map(|k| now[k] - self.recent[lag][k]), step_s);

        if self.movement.is_none() && speed > START {
            self.baseline = [0, 1].map(|k| level_before[k] - self.gaze[k]);
            self.movement = Some(Movement { from: self.gaze, heights: (self.gaze[1], self.gaze[1]), quiet_s: 0.0 });
            self.resting_s = 0.0;
        }
        let Some(movement) = &mut self.movement else { return self.rest(step_s) };
        let height = now[1] - self.baseline[1];
        movement.heights = (movement.heights.0.min(height), movement.heights.1.max(height));
        let limit = if movement.quiet_s < LEVEL_S { STOP } else { START };
        movement.quiet_s = if speed > limit { 0.0 } else { movement.quiet_s + step_s };
        if movement.quiet_s >= LEVEL_S {
            let to = [0, 1].map(|k| level_now[k] - self.baseline[k]);
            let swing = (movement.from[1].min(to[1]) - movement.heights.0)
                .max(movement.heights.1 - movement.from[1].max(to[1]));
            let blink = swing > BLINK_SWING;
            let stayed =
                |k: usize| blink && (to[k] - movement.from[k]).abs() < BLINK_REMAINDER * swing / (3 - 2 * k) as f64;
            self.gaze = [0, 1].map(|k| if stayed(k) { movement.from[k] } else { to[k] });
            if movement.quiet_s >= if blink { BLINK_SETTLE_S } else { SETTLE_S } {
                self.movement = None;
            }
        }
    }

    /// The speed in typical resting speeds, whose running median it keeps.
    fn speed(&mut self, change: [f64; 2], step_s: f64) -> f64 {
        self.age_s += step_s;
        let pace = step_s * (0.3 + 4.0 / (1.0 + self.age_s));
        for (noise, change) in self.noise.iter_mut().zip(change) {
            *noise = (*noise * pace.copysign(change.abs() - *noise).exp()).max(LEAST_NOISE);
        }
        (change[0] / self.noise[0]).hypot(change[1] / self.noise[1])
    }

    /// A resting eye is looking at the screen, so an estimate beside it is drawn back.
    fn rest(&mut self, step_s: f64) {
        self.resting_s += step_s;
        let beyond = self.gaze.map(|at| at - at.clamp(0.0, 1.0));
        if beyond[0].hypot(beyond[1]) < NEAR_SCREEN || self.resting_s > AWAY_S {
            self.gaze = [0, 1].map(|k| self.gaze[k] - beyond[k] * (2.0 * step_s).min(1.0));
        }
    }
}
