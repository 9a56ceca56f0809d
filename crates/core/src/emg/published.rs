//! The published method: each of three muscles has one job, and `K·|c3|` is its speed.
//!
//! One muscle moves the pointer right, and one down. The third clicks if it stays above a threshold for some
//! windows while the pointer is still. Source: E. C. Orosco, as in `cumulant.rs`. He leaves the gains and
//! thresholds open, so those here are chosen.

use super::{GestureCalibration, Meter, PointerMotion, PointerSetup};

/// Each gain `K` makes the calibrated gesture's |c3| this many px/s.
const USUAL: f64 = 300.0;
/// On that scale: above the first is a click, and below the second the pointer is still.
const CLICK: f64 = 75.0;
const STILL: f64 = 30.0;

#[derive(Clone, Default)]
pub(super) struct Published {
    /// For how many windows in a row the click has been held.
    windows: u32,
}

impl Published {
    pub fn step(
        &mut self,
        meter: &Meter,
        calibration: &GestureCalibration,
        setup: &PointerSetup,
    ) -> PointerMotion {
        let scaled = |k: usize| {
            let pattern = calibration.patterns.get(k)?;
            Some(USUAL * meter.cumulants.get(pattern.channel)?.c3.abs() / pattern.c3)
        };
        let [x, y, z] = [0, 1, 2].map(|k| scaled(k).unwrap_or(0.0));
        if meter.window_ended {
            self.windows = if z > CLICK && x + y < STILL {
                self.windows.saturating_add(1)
            } else {
                0
            };
        }
        PointerMotion {
            velocity: [x, y].map(|speed| setup.speed * speed),
            hold: (f64::from(self.windows) / f64::from(setup.hold_windows.max(1))).min(1.0),
            click: meter.window_ended && self.windows == setup.hold_windows.max(1),
            ..PointerMotion::default()
        }
    }
}
