//! Lists the hills of a recording, for fitting the blink model.

use super::hills::{HillFinder, SHAPE_FEATURES};
use super::lid_trace::{LidMeter, LidTrace};
use super::survey::NO_LID;
use super::{Detector, Pair};

/// A hill as `scripts/fit_blinks.py` learns from it.
pub struct HillExample {
    /// The time of its highest point.
    pub peak_s: f64,
    /// From its foot to there, in the channel's unit.
    pub height: f64,
    /// Its shape, as the blink model sees it.
    pub features: [f64; SHAPE_FEATURES],
}

/// Every hill in some raw samples, as the detector would meet it.
pub fn hill_examples(samples: &[Pair], rate_hz: f64) -> Vec<HillExample> {
    let mut detector = Detector::new(rate_hz, NO_LID);
    detector.fix_lid(NO_LID);
    let mut meter = LidMeter::new(detector.step_s());
    let mut trace = LidTrace::new(detector.step_s());
    let mut finder = HillFinder::default();
    let mut examples = Vec::new();
    for &eog in samples {
        let Some(sample) = detector.step(eog) else {
            continue;
        };
        let Some([side, level]) = detector.restored_level() else {
            continue;
        };
        trace.push(meter.step(level, side, 0.0, sample.now_s));
        if let Some(hill) = finder.step(&trace) {
            let peak_s = hill.as_blink(&trace).peak_s;
            examples.push(HillExample {
                peak_s,
                height: hill.height,
                features: hill.features(&trace),
            });
        }
    }
    examples
}
