//! Finds saccades that are too faint to show as speed, as from electrodes far from the eyes.
//!
//! A saccade also leaves a step, which averaging brings out of the noise:
//!
//! ```text
//! step(t) = mean of MEAN_S after t − mean of MEAN_S before t, with GAP_S left out between them
//! ```
//!
//! That is a Haar wavelet at one scale, as in Bulling, Ward, Gellersen and Tröster (2011), "Eye
//! movement analysis for activity recognition using electrooculography". The gap and the thresholds
//! are our own.

use super::detrender::{Detrender, Residual};
use super::history::History;
use super::motion::Stroke;
use super::noise::NoiseConfig;
use super::recent::RecentSizes;
use super::{Pair, is_well_within, length, minus, over, plus, times};
use crate::math::samples_in;

/// The length of each mean. Chosen as a short fixation.
const MEAN_S: f64 = 0.12;
/// The gap between them. Chosen as about a saccade.
const GAP_S: f64 = 0.04;
/// The statistic is flat on top for about the gap, so its drift and noise are estimated only this
/// often. Tuned.
const STRIDE_S: f64 = 0.035;
/// Its drift is the median over this long. Tuned.
const DRIFT_S: f64 = 1.5;
/// A step is the largest within this time, and no stroke is as near. Tuned.
const APART_S: f64 = 0.3;
/// A step that noise does not make, in standard deviations. Tuned.
const CERTAIN: f64 = 5.5;
/// The least that is ever taken for one. Tuned.
const LEAST: f64 = 2.8;
/// Between those, a step must reach this share of the recent certain ones. So only a weak signal
/// lowers the bar. Tuned.
const SHARE_OF_USUAL: f64 = 0.3;
/// How long a certain step is remembered. Chosen.
const MEMORY_S: f64 = 60.0;
/// The fewest that make a usual size. Chosen.
const FEWEST: usize = 3;

#[derive(Clone, Copy)]
struct Peak {
    time_s: f64,
    size: Pair,
    deviations: f64,
}

/// Reports the steps that no stroke or blink accounts for.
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
    stroke_end_s: f64,
    blink_end_s: f64,
    certain: RecentSizes,
}

impl FaintSteps {
    /// For levels that come `step_s` apart.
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
            stroke_end_s: f64::NEG_INFINITY,
            blink_end_s: f64::NEG_INFINITY,
            certain: RecentSizes::new(MEMORY_S),
        }
    }

    /// Says that a blink was found that lasted until this time.
    pub fn note_blink(&mut self, end_s: f64) {
        self.blink_end_s = end_s;
    }

    /// Says that a stroke was found that lasted until this time.
    pub fn note_stroke(&mut self, until_s: f64) {
        self.stroke_end_s = self.stroke_end_s.max(until_s);
    }

    /// Returns a step as a stroke, about a third of a second after it.
    #[inline]
    pub fn step(&mut self, level: Pair, now_s: f64) -> Option<Stroke> {
        let weight = self.weight;
        self.slide(level);
        let residual = self.detrender.step(times(self.difference, weight), level);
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
        if peak.deviations < least || peak.time_s < self.stroke_end_s + APART_S {
            return None;
        }
        self.note_stroke(peak.time_s);
        Some(Stroke {
            onset_s: peak.time_s - GAP_S,
            end_s: peak.time_s + GAP_S,
            size: peak.size,
            overshoot: [0.0; 2],
        })
    }
}
