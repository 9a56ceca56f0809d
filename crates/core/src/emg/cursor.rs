//! Where the pointer is, by either method.

use serde::{Deserialize, Serialize};

use super::patterns::Patterns;
use super::published::Published;
use super::{GestureCalibration, Meter};
use crate::cue::Gesture;
use crate::screen::Point;

const FASTEST_PX_S: f64 = 1000.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    #[default]
    Patterns,
    Cumulant,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PointerSetup {
    pub method: Method,
    /// Multiplies every speed.
    pub speed: f64,
    /// How long a click is held: in seconds for patterns, and in windows for the cumulant.
    pub hold_s: f64,
    pub hold_windows: u32,
}

impl PointerSetup {
    pub const SPEEDS: [f64; 2] = [0.1, 10.0];
}

impl Default for PointerSetup {
    fn default() -> Self {
        Self {
            method: Method::Patterns,
            speed: 1.0,
            hold_s: 0.7,
            hold_windows: 4,
        }
    }
}

/// What the muscles ask for now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PointerMotion {
    pub gesture: Option<Gesture>,
    pub effort: f64,
    /// Rightwards and downwards, in px/s.
    pub velocity: [f64; 2],
    /// How far the hold of a click has come, from 0 to 1.
    pub hold: f64,
    pub click: bool,
}

#[derive(Clone)]
pub struct Pointer {
    calibration: GestureCalibration,
    patterns: Patterns,
    published: Published,
    /// By each method, in their order, so that they can be compared.
    pub motions: [PointerMotion; 2],
    /// In shares of the area.
    pub at: Point,
}

impl Pointer {
    pub fn new(calibration: GestureCalibration) -> Self {
        Self {
            patterns: Patterns::new(&calibration),
            calibration,
            published: Published::default(),
            motions: Default::default(),
            at: Point::CENTRE,
        }
    }

    /// Takes each new reading of the meter, in an area of `size_px`.
    pub fn step(
        &mut self,
        meter: &Meter,
        setup: &PointerSetup,
        size_px: [f64; 2],
    ) -> PointerMotion {
        let motions = [
            self.patterns.step(meter, &self.calibration, setup),
            self.published.step(meter, &self.calibration, setup),
        ];
        self.motions = motions.map(|motion| PointerMotion {
            velocity: motion
                .velocity
                .map(|speed| speed.clamp(-FASTEST_PX_S, FASTEST_PX_S)),
            ..motion
        });
        let motion = self.motions[setup.method as usize];
        // With no way back along an axis, the way is round.
        let moved = |at: f64, k: usize, back: Gesture| {
            let to = at + motion.velocity[k] * meter.step_s / size_px[k].max(1.0);
            let can_return = setup.method == Method::Patterns
                && self.calibration.gestures().any(|gesture| gesture == back);
            if can_return {
                to.clamp(0.0, 1.0)
            } else {
                to.rem_euclid(1.0)
            }
        };
        self.at = Point {
            x: moved(self.at.x, 0, Gesture::Left),
            y: moved(self.at.y, 1, Gesture::Up),
        };
        motion
    }
}
