//! Learns the size and wiring of one person's glances.
//!
//! Each direction's template is the mean reach of the answers to its cues. A later look takes the
//! name of the template with the greatest cosine similarity, once both channels are scaled alike.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::calibration::lid_axis;
use super::excursion::{Excursion, Excursions};
use super::survey::{NO_LID, Survey, coupling_of};
use super::{Coupling, Detector, EogCalibrationError, Event, Pair, UPRIGHT, dot, length, over};
use crate::cue::{Cue, CueKind, Glance, excerpt};
use crate::math::{mean, median};

/// A glance's size as a share of the calibrated one. Chosen around the recorded ones, which ran
/// from 0.68 to 1.5.
const SHARES: Range<f64> = 0.6..2.0;
/// A look up is taken to be no larger than this against the look down. Tuned.
const LOPSIDED: f64 = 1.3;
/// The cosine of the widest angle from a calibrated direction. Chosen below the 0.96 of the widest
/// that was recorded.
const WIDEST: f64 = 0.9;
/// The cosine of the least angle between two calibrated directions. Chosen.
const ALIKE: f64 = 0.75;
/// A glance may be held this many times as long as the calibration's, or as briefly. Chosen above
/// the factor of 2 by which recorded ones vary.
const PACE_RANGE: f64 = 2.5;
/// These holds are always allowed. A shorter one is quicker than a reaction, and a longer one is a
/// look at something. Tuned.
const ALLOWED_HOLDS_S: Range<f64> = 0.2..1.3;
/// Looks that are held for less than this are as narrow as blinks. Tuned.
const QUICK_LOOK_S: f64 = 0.2;
/// A look up that is under this share of a blink in the same cue is not the answer: that blink is.
/// Tuned.
const SLIGHT_SHARE: f64 = 0.3;
/// A look that ends this near to its start, against its reach, has surely come back. Tuned.
const CLEAN_MISS: f64 = 0.35;
/// A blink this near to a look spoils its measure. Chosen.
const BLINK_MARGIN_S: f64 = 0.4;
/// The median size of Gaussian noise in standard deviations, `Φ⁻¹(¾)`. Clearness is measured
/// against it.
const MEDIAN_NOISE: f64 = 0.674;
/// A channel's scale is at least this share of a look, so that its cross-talk is not magnified.
/// Chosen.
const LEAST_SCALE_SHARE: f64 = 0.3;
/// An answer agrees with the largest if it goes this share as far the same way. Chosen.
const AGREEING_SHARE: f64 = 0.4;
/// A look this many times as wide as a blink is clearly the wider. Chosen.
const CLEARLY_WIDER: f64 = 1.5;

/// One direction, and how far the channels move for it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredTemplate", into = "StoredTemplate")]
struct Template {
    glance: Glance,
    reach: Pair,
}

/// Stored calibrations have it as a list.
type StoredTemplate = (Glance, Pair);

impl From<StoredTemplate> for Template {
    fn from((glance, reach): StoredTemplate) -> Self {
        Self { glance, reach }
    }
}

impl From<Template> for StoredTemplate {
    fn from(template: Template) -> Self {
        (template.glance, template.reach)
    }
}

/// The template that a look is most like.
struct Match {
    glance: Glance,
    /// The look's size over the template's.
    share: f64,
}

/// How one person's glances look on one board.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GlanceCalibration {
    looks: Vec<Template>,
    /// Where looks are too quick to tell from blinks by shape: wider than this, a hill is a look.
    pub(super) widest_blink_s: Option<f64>,
    /// How long the looks were held. The first format did not store it.
    #[serde(default)]
    pub(super) held_s: Option<f64>,
    lid: Pair,
    /// Whether the high-pass is strong, which is all that the first format stored of it.
    #[serde(rename = "kicks")]
    is_strongly_coupled: bool,
    /// The amplifier's response. `None` in the first format, and then the detector works it out.
    #[serde(default)]
    pub coupling: Option<Coupling>,
    /// The smallest glance over the noise.
    pub clearness: f64,
}

impl GlanceCalibration {
    /// Fits raw horizontal and vertical EOG to the cues that ask for glances and blinks.
    pub fn fit(samples: &[Pair], rate_hz: f64, cues: &[Cue]) -> Result<Self, EogCalibrationError> {
        let cues: Vec<Cue> = cues
            .iter()
            .filter(|cue| matches!(cue.kind, CueKind::Glance(_)))
            .copied()
            .collect();
        let (samples, cues) = excerpt(samples, rate_hz, &cues);
        let coupling = coupling_of(samples, rate_hz);
        // Which way blinks go must be known before natural ones can be left out.
        let rough = Answers::new(&Survey::new(samples, rate_hz, NO_LID, coupling), &cues);
        let hill = rough.typical(Glance::Blink).or(rough.typical(Glance::Up));
        let has_vertical = samples.iter().any(|sample| sample[1] != 0.0);
        let lid = match hill {
            Some(hill) if has_vertical => lid_axis(hill.reach),
            _ => UPRIGHT,
        };
        let survey = Survey::new(samples, rate_hz, lid, coupling);
        let answers = Answers::new(&survey, &cues);

        let mut looks = Vec::new();
        for glance in Glance::LOOKS {
            if cues.iter().any(|cue| cue.kind == CueKind::Glance(glance)) {
                let look = answers
                    .typical(glance)
                    .ok_or_else(|| EogCalibrationError::unless_flat(samples, glance))?;
                looks.push(Template {
                    glance,
                    reach: look.reach,
                });
            }
        }
        limit_look_up(&mut looks);
        let noise = [0, 1]
            .map(|k| MEDIAN_NOISE * median(survey.samples.iter().map(|sample| sample.noise[k])));
        let clearness = looks
            .iter()
            .map(|look| length(over(look.reach, noise)))
            .reduce(f64::min);
        let calibration = Self {
            looks,
            widest_blink_s: answers.widest_blink_s(),
            held_s: Glance::LOOKS
                .iter()
                .filter_map(|&way| Some(answers.typical(way)?.held_s))
                .reduce(f64::max),
            lid,
            is_strongly_coupled: coupling.is_strong(),
            coupling: Some(coupling),
            clearness: clearness.ok_or(EogCalibrationError::TooShort)?,
        };
        if calibration.has_alike_looks() {
            Err(EogCalibrationError::Alike)
        } else {
            Ok(calibration)
        }
    }

    /// Whether it knows left, right, up and down.
    pub fn has_all_ways(&self) -> bool {
        self.looks.len() == Glance::LOOKS.len()
    }

    /// Sets a detector up for this wiring.
    pub fn teach(&self, detector: &mut Detector) {
        detector.fix_lid(self.lid);
        if let Some(coupling) = self.coupling {
            detector.fix_coupling(coupling);
        }
    }

    /// Whether a look came back at about this person's pace.
    pub(super) fn is_in_time(&self, held_s: f64) -> bool {
        self.held_s.is_none_or(|usual_s| {
            let shortest_s = ALLOWED_HOLDS_S.start.min(usual_s / PACE_RANGE);
            let longest_s = ALLOWED_HOLDS_S.end.max(usual_s * PACE_RANGE);
            (shortest_s..longest_s).contains(&held_s)
        })
    }

    /// The template that goes most nearly the same way, if one is near.
    fn nearest(&self, reach: Pair) -> Option<Match> {
        let cosine = |template: &Template| self.cosine(template.reach, reach);
        let template = self
            .looks
            .iter()
            .max_by(|a, b| cosine(a).total_cmp(&cosine(b)))?;
        let share = length(self.scaled(reach)) / length(self.scaled(template.reach));
        (cosine(template) > WIDEST).then_some(Match {
            glance: template.glance,
            share,
        })
    }

    /// The glance that a look of this reach is, if it is near enough in size and direction.
    pub(super) fn name(&self, reach: Pair) -> Option<Glance> {
        let Match { glance, share } = self.nearest(reach)?;
        // The first format stored a strongly coupled look's spike, which is lower than the look.
        let is_spike = self.is_strongly_coupled && self.coupling.is_none();
        let is_near = if is_spike {
            share >= SHARES.start
        } else {
            SHARES.contains(&share)
        };
        is_near.then_some(glance)
    }

    /// Whether it is a whole look and return that is too small for a glance, as at the text.
    pub(super) fn is_lesser_look(&self, look: &Excursion) -> bool {
        let is_lesser =
            |nearest: Match| (SHARES.start / 2.0..SHARES.start).contains(&nearest.share);
        look.miss < CLEAN_MISS * length(look.reach)
            && self.nearest(look.reach).is_some_and(is_lesser)
    }

    fn has_alike_looks(&self) -> bool {
        let is_like_another = |look: &Template| {
            self.looks.iter().any(|other| {
                other.glance != look.glance && self.cosine(look.reach, other.reach) > ALIKE
            })
        };
        self.looks.iter().any(is_like_another)
    }

    /// With both channels scaled alike, whatever their gains.
    fn scaled(&self, reach: Pair) -> Pair {
        let largest = |k: usize| {
            self.looks
                .iter()
                .map(|look| {
                    look.reach[k]
                        .abs()
                        .max(LEAST_SCALE_SHARE * length(look.reach))
                })
                .fold(0.0, f64::max)
        };
        over(reach, [largest(0), largest(1)])
    }

    fn cosine(&self, a: Pair, b: Pair) -> f64 {
        let (a, b) = (self.scaled(a), self.scaled(b));
        dot(a, b) / (length(a) * length(b))
    }
}

/// A blink on top of a look up makes it seem far larger than the look down, and than any later one.
fn limit_look_up(looks: &mut [Template]) {
    let place_of = |way| looks.iter().position(|look| look.glance == way);
    if let Some(up) = place_of(Glance::Up)
        && let Some(down) = place_of(Glance::Down)
    {
        let excess = (length(looks[up].reach) / length(looks[down].reach) / LOPSIDED).max(1.0);
        looks[up].reach = looks[up].reach.map(|part| part / excess);
    }
}

/// What the person did when asked.
struct Answers<'a> {
    cues: &'a [Cue],
    looks: Vec<Excursion>,
    blinks: Vec<Excursion>,
}

impl<'a> Answers<'a> {
    fn new(survey: &Survey, cues: &'a [Cue]) -> Self {
        let mut answers = Self {
            cues,
            looks: Vec::new(),
            blinks: Vec::new(),
        };
        let mut excursions = Excursions::default();
        for event in survey.findings.iter().map(|finding| finding.event) {
            if event.is_blink() {
                let Event {
                    onset_s,
                    width_s,
                    size,
                    ..
                } = event;
                answers.blinks.push(Excursion {
                    onset_s,
                    held_s: width_s,
                    reach: size,
                    miss: 0.0,
                });
            } else if let Some(look) = excursions.push(event) {
                answers.add_look(look);
            }
        }
        answers
    }

    /// Each later saccade may complete the same look again. The one that brings the eye nearest
    /// home is its return.
    fn add_look(&mut self, look: Excursion) {
        match self
            .looks
            .iter_mut()
            .find(|old| old.onset_s == look.onset_s)
        {
            Some(old) if look.miss < old.miss => *old = look,
            Some(_) => {}
            None => self.looks.push(look),
        }
    }

    /// The largest in each cue. A quick look up can pass for a blink, and a slow blink for a look.
    fn to(&self, glance: Glance) -> Vec<Excursion> {
        let answer_to = |cue: &Cue| {
            let [look, blink] = [&self.looks, &self.blinks].map(|list| {
                largest(
                    list.iter()
                        .filter(|found| (cue.onset_s..cue.end_s()).contains(&found.onset_s)),
                )
            });
            let is_slight = |look: &Excursion| {
                blink.is_some_and(|blink| length(look.reach) < SLIGHT_SHARE * length(blink.reach))
            };
            match glance {
                Glance::Blink => blink.or(look),
                Glance::Up => look.filter(|look| !is_slight(look)).or(blink),
                _ => look,
            }
        };
        self.cues
            .iter()
            .filter(|cue| cue.kind == CueKind::Glance(glance))
            .filter_map(answer_to)
            .collect()
    }

    fn has_blink(&self, look: &Excursion) -> bool {
        let span = look.onset_s - BLINK_MARGIN_S..look.onset_s + look.held_s + BLINK_MARGIN_S;
        self.blinks
            .iter()
            .any(|blink| span.contains(&blink.onset_s))
    }

    /// The mean of the answers that agree with the largest. A lapse is smaller, or goes another
    /// way.
    fn typical(&self, glance: Glance) -> Option<Excursion> {
        let mut answers = self.to(glance);
        let most = length(largest(answers.iter())?.reach);
        let is_clean = |look: &Excursion| !self.has_blink(look) && length(look.reach) > most / 2.0;
        if glance != Glance::Blink && answers.iter().any(is_clean) {
            answers.retain(is_clean);
        }
        let largest = largest(answers.iter())?;
        let agrees = |one: &&Excursion| {
            dot(one.reach, largest.reach) > AGREEING_SHARE * dot(largest.reach, largest.reach)
        };
        let agreeing = || answers.iter().filter(agrees);
        Some(Excursion {
            held_s: mean(agreeing().map(|one| one.held_s)),
            reach: [0, 1].map(|k| mean(agreeing().map(|one| one.reach[k]))),
            ..largest
        })
    }

    /// Between the widths of a blink and a look up, where the look is quick and yet clearly the
    /// wider.
    fn widest_blink_s(&self) -> Option<f64> {
        let look_s = self.typical(Glance::Up)?.held_s;
        let blink_s = self.typical(Glance::Blink)?.held_s;
        (CLEARLY_WIDER * blink_s..QUICK_LOOK_S)
            .contains(&look_s)
            .then(|| (look_s * blink_s).sqrt())
    }
}

fn largest<'a>(excursions: impl Iterator<Item = &'a Excursion>) -> Option<Excursion> {
    excursions
        .max_by(|a, b| length(a.reach).total_cmp(&length(b.reach)))
        .copied()
}
