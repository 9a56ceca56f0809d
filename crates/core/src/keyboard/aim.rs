//! One act of the system's pointer while it is being aimed: its moves, its dwell and its time limits.

use super::MouseAct;
use crate::output::Action;
use crate::screen::Point;

/// With no act and no gesture for this long, the keys come back. Chosen to leave time for finding the place.
const IDLE_S: f64 = 15.0;
/// They come back after this long in any case, as when noise passes for a gesture.
const LONGEST_S: f64 = 60.0;
/// A gaze that stays within this share of the screen is resting. It is about the error of a good calibration.
const RESTING: f64 = 0.04;
/// A smaller change of the gaze is not sent. It is two or three pixels.
const LEAST_MOVE: f64 = 0.002;

pub(super) struct Aim {
    pub act: MouseAct,
    elapsed_s: f64,
    idle_s: f64,
    /// Where the gaze came to rest, and for how long. The time is `None` until it has left where it began.
    rest: Option<Point>,
    rested_s: Option<f64>,
    /// Where the gaze last put the pointer.
    sent: Option<Point>,
    /// The muscles' movement that has not yet made a whole pixel.
    owed_px: [f64; 2],
}

fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// A look beside the screen clicks nothing at its edge.
pub(super) fn is_on_screen(gaze: Point) -> bool {
    distance(gaze, gaze.clamped()) <= RESTING
}

impl Aim {
    pub fn new(act: MouseAct) -> Self {
        Self {
            act,
            elapsed_s: 0.0,
            idle_s: 0.0,
            rest: None,
            rested_s: None,
            sent: None,
            owed_px: [0.0; 2],
        }
    }

    /// Lets time pass, and returns whether it is up.
    pub fn expires(&mut self, step_s: f64) -> bool {
        self.elapsed_s += step_s;
        self.idle_s += step_s;
        self.idle_s > IDLE_S || self.elapsed_s > LONGEST_S
    }

    pub fn follow(&mut self, gaze: Point) -> Option<Action> {
        let has_moved = |sent: Point| distance(sent, gaze) >= LEAST_MOVE;
        self.sent.is_none_or(has_moved).then(|| {
            self.sent = Some(gaze);
            Action::MoveTo(gaze)
        })
    }

    /// Returns for how long the gaze has rested.
    pub fn time_rest(&mut self, gaze: Point, step_s: f64) -> f64 {
        if distance(*self.rest.get_or_insert(gaze), gaze) > RESTING {
            self.rest = Some(gaze);
            self.rested_s = Some(0.0);
        }
        self.rested_s = self.rested_s.map(|rested_s| rested_s + step_s);
        self.rested_s.unwrap_or(0.0)
    }

    pub fn steer(&mut self, velocity: [f64; 2], step_s: f64) -> Option<Action> {
        let [dx, dy] = [0, 1].map(|k| {
            let wanted_px = self.owed_px[k] + velocity[k] * step_s;
            self.owed_px[k] = wanted_px.fract();
            wanted_px as i32
        });
        ((dx, dy) != (0, 0)).then(|| {
            self.idle_s = 0.0;
            Action::MoveBy { dx, dy }
        })
    }
}
