//! Where the pointer is, by either method.

use serde::{Deserialize, Serialize};

use super::patterns::Patterns;
use super::published::Published;
use super::{GestureCalibration, Meter};
use crate::cue::Gesture;
use crate::screen::Point;

/// The published method's cap on each axis, which both keep to.
const FASTEST_PX_S: f64 = 1000.0;

/// How muscles are turned into motion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// A classifier over all channels chooses one gesture at a time.
    #[default]
    Patterns,
    /// Orosco's: three channels each have one job, by their third cumulant.
    Cumulant,
}

/// The user's settings for the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PointerSetup {
    /// The one that moves the pointer. The other is still worked out.
    pub method: Method,
    /// Multiplies every speed.
    pub speed: f64,
    /// How long a click must be held with [`Method::Patterns`].
    pub hold_s: f64,
    /// The same with [`Method::Cumulant`], in windows of 256 ms. The published value is 4.
    pub hold_windows: u32,
}

impl PointerSetup {
    /// The least and the greatest [`speed`](Self::speed).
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
    /// `None` at rest, and always with [`Method::Cumulant`].
    pub gesture: Option<Gesture>,
    /// The gesture's strength, where 1 is as calibrated. 0 with no gesture.
    pub effort: f64,
    /// Rightwards and downwards, in px/s.
    pub velocity: [f64; 2],
    /// How far the hold of a click has come, from 0 to 1.
    pub hold: f64,
    /// True for the one step in which a hold is completed.
    pub click: bool,
}

/// A calibrated pointer. Step it each time that [`Meter::step`] returns true.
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
    /// Starts at rest in the middle of the area.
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
