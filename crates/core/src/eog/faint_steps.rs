//! Finds saccades that are too faint to show as speed, as from electrodes far from the eyes.
//!
//! A saccade also leaves a step, which averaging brings out of the noise. The statistic is the mean after a moment
//! less the mean before it: a Haar wavelet, as in Bulling and others (2011).

use super::history::History;
use super::motion::Stroke;
use super::noise::{Noise, NoiseConfig};
use super::recent::RecentSizes;
use super::{Pair, length, minus, over, plus};
use crate::math::{RunningMedian, samples_in};

/// Each mean is over a short fixation, and the gap between them is a saccade long.
const MEAN_S: f64 = 0.12;
const GAP_S: f64 = 0.04;
const DRIFT_S: f64 = 1.5;
/// A step is the largest within this time, and no stroke is as near.
const APART_S: f64 = 0.3;
/// In standard deviations: a step that noise does not make, and the least that is ever believed.
const CERTAIN: f64 = 5.5;
const LEAST: f64 = 2.8;
/// Between those, a step must reach this share of the recent certain ones. So only a weak signal lowers the bar.
const SHARE_OF_USUAL: f64 = 0.3;
const MEMORY_S: f64 = 60.0;
const FEWEST: usize = 3;

#[derive(Clone, Copy)]
struct Peak {
    time_s: f64,
    size: Pair,
    deviations: f64,
}

#[derive(Clone)]
pub(super) struct FaintSteps {
    /// How many samples each mean has, and how many both have with their gap.
    mean: usize,
    span: usize,
    levels: History<Pair>,
    /// The sum of the later levels less the sum of the earlier ones.
    difference: Pair,
    drift: [RunningMedian; 2],
    meters: [Noise; 2],
    peak: Option<Peak>,
    last_deviations: f64,
    /// When the last saccade and the last blink ended. A step near either is part of it.
    explained_s: f64,
    blink_end_s: f64,
    certain: RecentSizes,
}

impl FaintSteps {
    pub fn new(step_s: f64) -> Self {
        let mean = samples_in(MEAN_S, 1.0 / step_s);
        let span = 2 * mean + samples_in(GAP_S, 1.0 / step_s);
        Self {
            mean,
            span,
            levels: History::new(span + 1),
            difference: [0.0; 2],
            drift: [(); 2].map(|()| RunningMedian::new(samples_in(DRIFT_S, 1.0 / step_s))),
            meters: [(); 2].map(|()| Noise::new(step_s, NoiseConfig::STEADY)),
            peak: None,
            last_deviations: 0.0,
            explained_s: f64::NEG_INFINITY,
            blink_end_s: f64::NEG_INFINITY,
            certain: RecentSizes::new(MEMORY_S),
        }
    }

    pub fn note_blink(&mut self, end_s: f64) {
        self.blink_end_s = end_s;
    }

    /// Says that a stroke was found that lasted until this time.
    pub fn explain(&mut self, until_s: f64) {
        self.explained_s = self.explained_s.max(until_s);
    }

    pub fn step(&mut self, level: Pair, now_s: f64) -> Option<Stroke> {
        let step = self.step_size(level);
        let size = [0, 1].map(|k| step[k] - self.drift[k].step(step[k]));
        let noise = [0, 1].map(|k| self.meters[k].step(size[k]).max(1e-9 * level[k].abs()));
        let time_s = now_s - MEAN_S - GAP_S / 2.0;
        // Until the drift and the noise are known, anything would look like a step.
        let is_warm = self.drift[0].is_full();
        let deviations = if is_warm {
            length(over(size, noise))
        } else {
            0.0
        };
        let is_rising = deviations > self.last_deviations;
        self.last_deviations = deviations;
        if is_rising && deviations > self.peak.map_or(LEAST, |peak| peak.deviations) {
            self.peak = Some(Peak {
                time_s,
                size,
                deviations,
            });
        }
        let peak = self
            .peak
            .take_if(|peak| time_s - peak.time_s > APART_S / 2.0)?;
        self.judge(peak)
    }

    fn step_size(&mut self, level: Pair) -> Pair {
        let Self { mean, span, .. } = *self;
        self.levels.push_padded(level);
        let later = minus(level, self.levels[mean]);
        let earlier = minus(self.levels[span - mean], self.levels[span]);
        self.difference = plus(self.difference, minus(later, earlier));
        self.difference.map(|sum| sum / mean as f64)
    }

    fn judge(&mut self, peak: Peak) -> Option<Stroke> {
        if peak.time_s < self.blink_end_s + APART_S {
            return None;
        }
        let usual = self.certain.quantile(0.5, FEWEST, peak.time_s);
        if peak.deviations > CERTAIN {
            self.certain.note(peak.deviations, peak.time_s);
        }
        let least = usual.map_or(CERTAIN, |usual| SHARE_OF_USUAL * usual);
        if peak.deviations < least || peak.time_s < self.explained_s + APART_S {
            return None;
        }
        self.explain(peak.time_s);
        Some(Stroke {
            onset_s: peak.time_s - GAP_S,
            end_s: peak.time_s + GAP_S,
            size: peak.size,
            overshoot: [0.0; 2],
        })
    }
}
