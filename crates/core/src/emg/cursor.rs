//! Where the pointer is, by either method.

use super::patterns::Patterns;
use super::published::Published;
use super::{GestureCalibration, Meter, Method, PointerMotion, PointerSetup};
use crate::cue::Gesture;

use crate::screen::Point;

/// The published method's cap on each axis, which both keep to.
const FASTEST_PX_S: f64 = 1000.0;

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
