//! Finds saccades that are too faint to show as speed, as from electrodes far from the eyes.
//!
//! A saccade also leaves a step, which averaging brings out of the noise. The statistic is the mean after a moment
//! less the mean before it: a Haar wavelet, as in Bulling and others (2011).

use super::detrender::{Detrender, Residual};
use super::history::History;
use super::motion::Stroke;
use super::noise::NoiseConfig;
use super::recent::RecentSizes;
use super::{Pair, is_well_within, length, minus, over, plus, times};
use crate::math::samples_in;

/// Each mean is over a short fixation, and the gap between them is a saccade long.
const MEAN_S: f64 = 0.12;
const GAP_S: f64 = 0.04;
/// The statistic is flat on top for about the gap, so its drift and noise are estimated only this often.
const STRIDE_S: f64 = 0.035;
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
    /// The weight of each level in a mean.
    weight: f64,
    levels: History<Pair>,
    /// The sum of the later levels less the sum of the earlier ones.
    difference: Pair,

    detrender: Detrender,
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
        let stride = samples_in(STRIDE_S, 1.0 / step_s);
        Self {
            mean,
            span,
            weight: 1.0 / mean as f64,
            levels: History::new(span + 1),
            difference: [0.0; 2],

            detrender: Detrender::new(step_s, stride, DRIFT_S, NoiseConfig::STEADY),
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

    #[inline]
    pub fn step(&mut self, level: Pair, now_s: f64) -> Option<Stroke> {
        self.slide(level);

        let residual = self
            .detrender
            .step(times(self.difference, self.weight), level);
        if self.peak.is_none() && is_well_within(residual.change, residual.noise, LEAST) {
            self.last_deviations = 0.0;
            return None;
        }
        self.follow(residual, now_s)
    }

    /// Keeps the highest point of the statistic, and judges it once no higher one has followed.
    fn follow(&mut self, residual: Residual, now_s: f64) -> Option<Stroke> {
        let size = residual.change;
        let time_s = now_s - MEAN_S - GAP_S / 2.0;
        // Until the drift and the noise are known, anything would look like a step.
        let deviations = if self.detrender.is_warm() {
            length(over(size, residual.noise))
        } else {
            0.0
        };
        let is_rising = deviations > self.last_deviations;
        self.last_deviations = deviations;
        if deviations > self.peak.map_or(LEAST, |peak| peak.deviations) && is_rising {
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

    #[inline]
    fn slide(&mut self, level: Pair) {
        let Self { mean, span, .. } = *self;
        self.levels.push_padded(level);
        let later = minus(level, self.levels[mean]);
        let earlier = minus(self.levels[span - mean], self.levels[span]);
        self.difference = plus(self.difference, minus(later, earlier));
    }

    #[cold]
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
