//! An eye that reacts late, jumps, misses a little and corrects itself.

use std::f64::consts::PI;

use super::STEP_S;
use super::dice::Dice;
use crate::screen::Point;

/// The angles that the screen spans: about 56 by 32 cm, seen from 60 cm.
const SCREEN_DEG: [f64; 2] = [50.0, 30.0];
/// A miss smaller than this is left alone.
const TOLERANCE_DEG: f64 = 0.5;

enum Motion {
    Still,
    Planning { left_s: f64 },
    Saccade { from: Point, to: Point, duration_s: f64, elapsed_s: f64 },
}

pub(super) struct Eye {
    pub gaze: Point,
    pub target: Point,
    /// In a glance: where it goes next, as soon as it has landed.
    pub back: Option<Point>,
    motion: Motion,
    /// The target of its last saccade.
    jumped_for: Point,
    /// The target that the saccade in planning began for.
    planned_for: Point,
}

fn distance_deg(a: Point, b: Point) -> f64 {
    ((a.x - b.x) * SCREEN_DEG[0]).hypot((a.y - b.y) * SCREEN_DEG[1])
}

impl Eye {
    pub fn new() -> Self {
        Self {
            gaze: Point::CENTRE,
            target: Point::CENTRE,
            back: None,
            jumped_for: Point::CENTRE,
            planned_for: Point::CENTRE,
            motion: Motion::Still,
        }
    }

    /// Rightwards and upwards from straight ahead.
    pub fn gaze_deg(&self) -> [f64; 2] {
        [(self.gaze.x - 0.5) * SCREEN_DEG[0], (0.5 - self.gaze.y) * SCREEN_DEG[1]]
    }

    pub fn has_landed(&self) -> bool {
        self.is_on_target() || (self.jumped_for == self.target && !matches!(self.motion, Motion::Saccade { .. }))
    }

    pub fn is_on_target(&self) -> bool {
        matches!(self.motion, Motion::Still) && distance_deg(self.gaze, self.target) <= TOLERANCE_DEG
    }

    /// `miss` is the typical error of a saccade, as a share of its length.
    pub fn step(&mut self, miss: f64, dice: &mut Dice) {
        let off_deg = distance_deg(self.gaze, self.target);
        // A new target takes a whole reaction, even when a correction was nearly ready.
        if matches!(self.motion, Motion::Planning { .. })
            && self.planned_for == self.jumped_for
            && self.target != self.jumped_for
        {
            self.motion = Motion::Still;
        }
        if matches!(self.motion, Motion::Still) {
            self.planned_for = self.target;
        }
        match &mut self.motion {
            Motion::Still if off_deg > TOLERANCE_DEG => {
                self.motion = Motion::Planning { left_s: dice.within(0.18..0.3) }
            }
            Motion::Still => {}
            Motion::Planning { left_s } if *left_s > 0.0 => *left_s -= STEP_S,
            Motion::Planning { .. } => {
                // Saccades mostly fall short, and last longer the further they go.
                let mut to = self.gaze.towards(self.target, 1.0 - miss * (0.7 + 0.7 * dice.normal()));
                to.x += 0.25 * miss * off_deg * dice.normal() / SCREEN_DEG[0];
                to.y += 0.25 * miss * off_deg * dice.normal() / SCREEN_DEG[1];
                (self.jumped_for, self.planned_for) = (self.target, self.target);
                let duration_s = 0.025 + 0.0022 * off_deg;
                self.motion = Motion::Saccade { from: self.gaze, to, duration_s, elapsed_s: 0.0 };
            }
            Motion::Saccade { from, to, duration_s, elapsed_s } => {
                *elapsed_s += STEP_S;
                self.gaze = from.towards(*to, 0.5 - 0.5 * (PI * (*elapsed_s / *duration_s).min(1.0)).cos());
                if elapsed_s >= duration_s {
                    let back = self.back.take();
                    self.target = back.unwrap_or(self.target);
                    let missed = back.is_none() && distance_deg(self.gaze, self.target) > TOLERANCE_DEG;
                    self.motion =
                        if missed { Motion::Planning { left_s: dice.within(0.12..0.18) } } else { Motion::Still };
                }
            }
        }
    }
}
