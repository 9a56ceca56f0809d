//! Learns one person's long blink, which is the switch for scanning.

use serde::{Deserialize, Serialize};

use super::calibration::is_flat;
use super::survey::{Finding, Survey, coupling_of};
use super::switch_limits::{SHORTEST_S, SwitchLimits};
use super::{Coupling, Detector, EogCalibrationError, Pair, UPRIGHT};
use crate::cue::{Cue, CueKind, Glance, excerpt};
use crate::math::median;

/// The least height, against the person's usual long blink. Nearly all of their others reach it.
/// Tuned.
const HEIGHT_SHARE: f64 = 0.7;
/// The same for the time that the opening takes. Tuned.
const OPENING_SHARE: f64 = 0.5;
/// A long blink must outlast a natural one by this factor. Chosen.
const OVER_NATURAL: f64 = 1.5;
/// But it need not last more than this share of the person's. Chosen.
const DURATION_SHARE: f64 = 0.75;
/// A noisy signal can hide how strong its high-pass is. If the long blinks do not show, these are
/// tried. Chosen.
const FALLBACK_CORNERS_HZ: [f64; 3] = [0.7, 1.2, 1.8];

/// How one person's long blink looks on one board.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SwitchCalibration {
    limits: SwitchLimits,
    lid: Pair,
    /// The amplifier's response.
    pub coupling: Coupling,
    /// The long blink's height over the noise.
    pub clearness: f64,
}

/// The answers to the cues, if blinks go one way.
struct Answers {
    lid: Pair,
    coupling: Coupling,
    natural: Vec<Finding>,
    long: Vec<Finding>,
    noise: f64,
}

impl Answers {
    fn new(raw: &[Pair], rate_hz: f64, cues: &[Cue], lid: Pair, coupling: Coupling) -> Self {
        let mut detector = Detector::new(rate_hz, lid);
        detector.fix_lid(lid);
        detector.fix_coupling(coupling);
        detector.set_switch_limits(SwitchLimits::ANY);
        let survey = Survey::by(detector, raw);
        let asked = |cue_kind: CueKind| cues.iter().filter(move |cue| cue.kind == cue_kind);
        let is_long =
            |blink: &Finding| blink.opening_s.is_some() && blink.event.duration_s >= SHORTEST_S;
        let channel = usize::from(lid[1] != 0.0);
        Self {
            lid,
            coupling,
            natural: asked(CueKind::Glance(Glance::Blink))
                .filter_map(|cue| survey.blink_in(cue, |_| true))
                .collect(),
            long: asked(CueKind::Shut)
                .filter_map(|cue| survey.blink_in(cue, is_long))
                .collect(),
            noise: median(survey.samples.iter().map(|sample| sample.noise[channel])),
        }
    }

    /// Upside down, the waits between blinks pass for long ones. They end abruptly, and last longer
    /// than was asked.
    fn evidence(&self) -> f64 {
        let weight =
            |blink: &Finding| blink.event.amplitude() / blink.event.duration_s.max(SHORTEST_S);
        self.natural.iter().chain(&self.long).map(weight).sum()
    }
}

impl SwitchCalibration {
    /// Fits raw EOG to the `blink` cues, which ask for natural blinks, and the `shut` cues, each
    /// for one long blink.
    pub fn fit(samples: &[Pair], rate_hz: f64, cues: &[Cue]) -> Result<Self, EogCalibrationError> {
        let (samples, cues) = excerpt(samples, rate_hz, cues);
        let asked = cues
            .iter()
            .filter(|cue| cue.kind == CueKind::Shut && !cue.of(samples, rate_hz, 0.0).is_empty())
            .count();
        if asked == 0 {
            return Err(EogCalibrationError::TooShort);
        }
        if is_flat(samples, 1) {
            return Err(EogCalibrationError::Flat { vertical: true });
        }
        let answers_behind = |coupling: Coupling| {
            let [upright, reversed] = [UPRIGHT, [0.0, -1.0]]
                .map(|lid| Answers::new(samples, rate_hz, &cues, lid, coupling));
            let answers = if reversed.evidence() > upright.evidence() {
                reversed
            } else {
                upright
            };
            (2 * answers.long.len() > asked).then_some(answers)
        };
        let fallbacks = FALLBACK_CORNERS_HZ.map(|corner_hz| Coupling {
            order: 1,
            corner_hz,
            ..Coupling::DC
        });
        let Answers {
            lid,
            coupling,
            natural,
            long,
            noise,
        } = answers_behind(coupling_of(samples, rate_hz))
            .or_else(|| fallbacks.into_iter().find_map(answers_behind))
            .ok_or(EogCalibrationError::NoLongBlink)?;
        let height = median(long.iter().map(|blink| blink.event.amplitude()));
        let long_s = median(long.iter().map(|blink| blink.event.duration_s));
        let natural_s = median(natural.iter().map(|blink| blink.event.duration_s));
        let wanted_s = SwitchLimits::UNCALIBRATED
            .shortest_s
            .max(OVER_NATURAL * natural_s);
        let limits = SwitchLimits {
            least_height: Some(HEIGHT_SHARE * height),
            shortest_s: wanted_s.min(DURATION_SHARE * long_s).max(SHORTEST_S),
            shortest_opening_s: OPENING_SHARE
                * median(long.iter().filter_map(|blink| blink.opening_s)),
        };
        Ok(Self {
            limits,
            lid,
            coupling,
            clearness: height / noise,
        })
    }

    /// Sets a detector up for this person and board.
    pub fn teach(&self, detector: &mut Detector) {
        detector.fix_lid(self.lid);
        detector.fix_coupling(self.coupling);
        detector.set_switch_limits(self.limits);
    }
}
