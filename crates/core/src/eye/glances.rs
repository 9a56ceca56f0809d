//! Glances as commands: a look and its return count once.

use serde::{Deserialize, Serialize};

use super::excursion::{Excursion, Excursions};
use super::usual::Sizes;
use super::{CalibrationError, Detector, Event, EventKind, Moment, Pair, UPRIGHT, dot, length, over};
use crate::cue::{Ask, Cue, Glance, excerpt};
use crate::math::median;

/// The least glance: a share of the calibrated one or, without that, of the large ones so far.
const LEAST_SHARE: f64 = 0.5;
/// Without a calibration, also this many resting changes of the signal.
const LEAST_SIZE: f64 = 12.0;
const LOPSIDED: f64 = 1.3;
/// The cosine of the widest angle from a calibrated direction.
const WIDEST: f64 = 0.75;
/// The eye cannot look and come back sooner. Behind a strong high-pass, that is all that tells a blink.
const SHORTEST_LOOK_S: f64 = 0.2;
/// Out and back this fast is a spike.
const SPIKE_S: f64 = 0.065;

/// How one person's glances look on one board.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GlanceCalibration {
    looks: Vec<(Glance, Pair)>,
    /// Where looks are too quick to tell from blinks by shape: wider than this, a hill is a look.
    widest_blink_s: Option<f64>,
    lid: Pair,
    kicks: bool,
    /// The smallest glance over the noise.
    pub clearness: f64,
}

impl GlanceCalibration {
    pub fn fit(samples: &[Pair], rate_hz: f64, cues: &[Cue]) -> Result<Self, CalibrationError> {
        let cues: Vec<Cue> = cues.iter().filter(|cue| matches!(cue.ask, Ask::Glance(_))).copied().collect();
        let (samples, cues) = excerpt(samples, rate_hz, &cues);
        let asked = |glance| cues.iter().filter(move |cue| cue.ask == Ask::Glance(glance));
        // Which way blinks go must be known before natural ones can be left out.
        let rough = Survey::new(samples, rate_hz, [0.0; 2], None);
        let kicks = rough.moments.last().ok_or(CalibrationError::TooShort)?.kicks;
        let hill = [Glance::Blink, Glance::Up].into_iter().find_map(|hill| typical(&rough.seen(asked(hill), hill)));
        let lid = hill.map_or(UPRIGHT, |hill| super::calibration::lid_axis(hill.reach));
        let survey = Survey::new(samples, rate_hz, lid, Some(kicks));
        let noise = [0, 1].map(|k| median(survey.moments.iter().map(|moment| moment.noise[k])));
        let seen = |glance| survey.seen(asked(glance), glance);
        let mut looks = Vec::new();
        for glance in Glance::LOOKS.into_iter().filter(|&glance| asked(glance).next().is_some()) {
            let reach = typical(&seen(glance)).ok_or_else(|| CalibrationError::unless_flat(samples, glance))?.reach;
            looks.push((glance, reach));
        }
        // A blink on top of a look up makes it seem far larger than the look down, and than any later one.
        let reach = |way| looks.iter().position(|look: &(Glance, Pair)| look.0 == way);
        if let Some((up, down)) = reach(Glance::Up).zip(reach(Glance::Down)) {
            let excess = (length(looks[up].1) / length(looks[down].1) / LOPSIDED).max(1.0);
            looks[up].1 = looks[up].1.map(|part| part / excess);
        }
        let (up, blink) = (typical(&seen(Glance::Up)), typical(&seen(Glance::Blink)));
        let widest_blink_s =
            up.zip(blink).filter(|(up, blink)| (1.5 * blink.held_s..SHORTEST_LOOK_S).contains(&up.held_s));
        let calibration = Self {
            widest_blink_s: widest_blink_s.map(|(up, blink)| (up.held_s * blink.held_s).sqrt()),
            lid,
            kicks,
            clearness: looks
                .iter()
                .map(|look| length(over(look.1, noise)))
                .reduce(f64::min)
                .ok_or(CalibrationError::TooShort)?,
            looks,
        };
        let alike = |&(a, one): &(Glance, Pair)| {
            calibration.looks.iter().any(|&(b, other)| a != b && calibration.cosine(one, other) > WIDEST)
        };
        if calibration.looks.iter().any(alike) { Err(CalibrationError::Alike) } else { Ok(calibration) }
    }

    pub fn has_all_ways(&self) -> bool {
        self.looks.len() == Glance::LOOKS.len()
    }

    /// Sets a detector up for this wiring.
    pub fn teach(&self, detector: &mut Detector) {
        detector.adopt(self.lid, Some(self.kicks));
    }

    /// With both channels scaled alike, whatever their gains.
    fn scaled(&self, reach: Pair) -> Pair {
        over(
            reach,
            [0, 1].map(|k| self.looks.iter().map(|look| look.1[k].abs().max(0.3 * length(look.1))).fold(0.0, f64::max)),
        )
    }

    fn cosine(&self, a: Pair, b: Pair) -> f64 {
        let (a, b) = (self.scaled(a), self.scaled(b));
        dot(a, b) / (length(a) * length(b))
    }

    fn name(&self, reach: Pair) -> Option<Glance> {
        let nearest = self.looks.iter().max_by(|a, b| self.cosine(a.1, reach).total_cmp(&self.cosine(b.1, reach)))?;
        let is_large = length(self.scaled(reach)) >= LEAST_SHARE * length(self.scaled(nearest.1));
        (is_large && self.cosine(nearest.1, reach) > WIDEST).then_some(nearest.0)
    }
}

/// All that the eyes did during a calibration.
#[derive(Default)]
struct Survey {
    looks: Vec<Excursion>,
    blinks: Vec<Excursion>,
    moments: Vec<Moment>,
}

impl Survey {
    fn new(samples: &[Pair], rate_hz: f64, lid: Pair, kicks: Option<bool>) -> Self {
        let (mut detector, mut excursions, mut survey) =
            (Detector::new(rate_hz, lid), Excursions::default(), Self::default());
        detector.adopt(lid, kicks);
        for &eog in samples {
            let Some(moment) = detector.step(eog) else { continue };
            survey.moments.push(moment);
            for &event in detector.found() {
                if event.is_blink() {
                    survey.blinks.push(Excursion { onset_s: event.onset_s, held_s: event.width_s, reach: event.size });
                } else {
                    survey.looks.extend(excursions.push(event).filter(|&look| excursions.take(look)));
                }
            }
        }
        survey
    }

    /// The largest in each cue. A quick look up can pass for a blink, and a slow blink for a look.
    fn seen<'a>(&self, cues: impl Iterator<Item = &'a Cue>, glance: Glance) -> Vec<Excursion> {
        let lists: &[&[Excursion]] = match glance {
            Glance::Blink => &[&self.blinks, &self.looks],
            Glance::Up => &[&self.looks, &self.blinks],
            _ => &[&self.looks],
        };
        let largest = |cue: &Cue, list: &[Excursion]| {
            let inside = list.iter().filter(|found| (cue.onset_s..cue.end_s()).contains(&found.onset_s));
            inside.max_by(|a, b| length(a.reach).total_cmp(&length(b.reach))).copied()
        };
        cues.filter_map(|cue| lists.iter().find_map(|list| largest(cue, list))).collect()
    }
}

/// The mean of those that agree with the largest. A lapse is smaller, or goes another way.
fn typical(seen: &[Excursion]) -> Option<Excursion> {
    let largest = *seen.iter().max_by(|a, b| length(a.reach).total_cmp(&length(b.reach)))?;
    let agreeing = || seen.iter().filter(|one| dot(one.reach, largest.reach) > 0.4 * dot(largest.reach, largest.reach));
    let mean = |part: &dyn Fn(&Excursion) -> f64| crate::math::mean(agreeing().map(part));
    Some(Excursion { held_s: mean(&|one| one.held_s), reach: [0, 1].map(|k| mean(&|one| one.reach[k])), ..largest })
}

#[derive(Clone)]
pub struct Glances {
    calibration: Option<GlanceCalibration>,
    /// Without a calibration: the signs that make positive mean right and up.
    signs: Pair,
    sizes: [Sizes; 2],
    excursions: Excursions,
}

impl Glances {
    pub fn new(calibration: Option<GlanceCalibration>, signs: Pair) -> Self {
        Self { calibration, signs, sizes: Default::default(), excursions: Excursions::default() }
    }

    /// Takes each of a detector's events, and returns the glance that it completes.
    pub fn push(&mut self, event: &Event, moment: &Moment) -> Option<Glance> {
        let widest_blink_s = self.calibration.as_ref().and_then(|calibration| calibration.widest_blink_s);
        if event.is_blink() {
            let is_look =
                event.kind == EventKind::Blink && widest_blink_s.is_some_and(|widest_s| event.width_s > widest_s);
            let as_look = self.calibration.as_ref().and_then(|known| known.name(event.size)).filter(|_| is_look);
            return (!moment.kicks).then_some(as_look.unwrap_or(Glance::Blink));
        }
        let excursion @ Excursion { held_s, reach, .. } = self.excursions.push(*event)?;
        let glance = match &self.calibration {
            Some(calibration) => calibration.name(reach)?,
            None if held_s < SPIKE_S => return None,
            None => self.guess(reach, moment.noise)?,
        };
        if !self.excursions.take(excursion) {
            return None;
        }
        let shortest_s = widest_blink_s.unwrap_or(if moment.kicks { SHORTEST_LOOK_S } else { 0.0 });
        Some(if glance == Glance::Up && held_s < shortest_s { Glance::Blink } else { glance })
    }

    fn guess(&mut self, reach: Pair, noise: Pair) -> Option<Glance> {
        let k = usize::from(reach[1].abs() > reach[0].abs());
        let is_large =
            reach[k].abs() > LEAST_SIZE * noise[k] && self.sizes[k].admits(reach[k].abs(), 0.8 * LEAST_SHARE);
        let names = [[Glance::Left, Glance::Right], [Glance::Down, Glance::Up]];
        is_large.then_some(names[k][usize::from(reach[k] * self.signs[k] > 0.0)])
    }
}
