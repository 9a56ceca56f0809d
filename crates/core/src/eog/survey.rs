//! All that the eyes did during a calibration.

use super::{Coupling, Detector, EogSample, Event, Pair, UPRIGHT};
use crate::cue::Cue;

/// A `lid` for a detector that looks for no blinks.
pub(super) const NO_LID: Pair = [0.0; 2];

/// An event, with what else the detector knew of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Finding {
    /// As it was reported.
    pub event: Event,
    /// For an eye that was held shut: how long the middle of its opening took.
    pub opening_s: Option<f64>,
}

/// All that a detector gave for some samples.
#[derive(Default)]
pub(super) struct Survey {
    /// In order.
    pub samples: Vec<EogSample>,
    /// In the order in which they were reported.
    pub findings: Vec<Finding>,
}

impl Survey {
    /// With the lid's way and the coupling taken as known.
    pub fn new(raw: &[Pair], rate_hz: f64, lid: Pair, coupling: Coupling) -> Self {
        let mut detector = Detector::new(rate_hz, lid);
        detector.fix_lid(lid);
        detector.fix_coupling(coupling);
        Self::by(detector, raw)
    }

    /// With a detector that the caller has set up.
    pub fn by(mut detector: Detector, raw: &[Pair]) -> Self {
        let mut survey = Self::default();
        for &eog in raw {
            let Some(sample) = detector.step(eog) else {
                continue;
            };
            survey.samples.push(sample);
            for &event in detector.found() {
                let opening_s = if event.is_blink() {
                    detector.last_opening_s
                } else {
                    None
                };
                survey.findings.push(Finding { event, opening_s });
            }
        }
        survey
    }

    /// Natural and long ones.
    pub fn blinks(&self) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .filter(|finding| finding.event.is_blink())
    }

    /// The highest blink that began during a cue.
    pub fn blink_in(&self, cue: &Cue, is_wanted: impl Fn(&Finding) -> bool) -> Option<Finding> {
        let inside = self
            .blinks()
            .filter(|blink| (cue.onset_s..cue.end_s()).contains(&blink.event.onset_s));
        let wanted = inside.filter(|blink| is_wanted(blink));
        wanted
            .max_by(|a, b| a.event.amplitude().total_cmp(&b.event.amplitude()))
            .copied()
    }
}

/// The amplifier's response, as the whole of some samples shows it.
pub(super) fn coupling_of(raw: &[Pair], rate_hz: f64) -> Coupling {
    let mut detector = Detector::new(rate_hz, UPRIGHT);
    detector.fix_lid(NO_LID);
    for &eog in raw {
        detector.step(eog);
    }
    detector.coupling()
}
