//! Tells a moving eye from a resting one, and cuts the movement into strokes.
//!
//! ```text
//! v = x(t) − x(t − LAG_S) − drift      speed = √((v_h / σ_h)² + (v_v / σ_v)²)
//! ```
//!
//! This is the elliptic velocity threshold, scaled to a median estimate of the noise, of Engbert
//! and Kliegl (2003), "Microsaccades uncover the orientation of covert attention". Here it is
//! causal and has hysteresis. The drift is the running median of the change, which also removes
//! what is left of an amplifier's droop.

use super::detrender::{Detrender, Residual};
use super::history::History;
use super::noise::NoiseConfig;
use super::{Pair, dot, is_well_within, length, minus, over, plus};
use crate::math::samples_in;

/// Speed is the change over this long. Chosen as about a small saccade.
const LAG_S: f64 = 0.03;
/// The drift is the median over this long. Chosen as over twice the longest saccade, so that the
/// median is never one.
const DRIFT_S: f64 = 0.5;
/// The speed at which a stroke starts, in standard deviations of resting speed. Tuned.
const START: f64 = 4.7;
/// The speed at which it has ended. Tuned.
const STOP: f64 = 2.7;
/// The least stroke that is reported, in the same unit. Noise alone does not reach it in hours.
/// Tuned.
const LEAST_SIZE: f64 = 7.4;
/// A smaller stroke this soon after a saccade is its overshoot. Tuned.
const OVERSHOOT_S: f64 = 0.05;
/// It is smaller if it is under this share of the saccade. Tuned.
const OVERSHOOT_SHARE: f64 = 0.55;
/// A rebound can be this share of its saccade, since it passes the resting level. Tuned.
const REBOUND_SHARE: f64 = 1.3;

/// A quick move of the smooth signal: a saccade, or a flank of a blink.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stroke {
    /// When its speed passed the threshold.
    pub onset_s: f64,
    /// When it was last fast.
    pub end_s: f64,
    /// How far the channels moved.
    pub size: Pair,
    /// What a smaller stroke straight after it added.
    pub overshoot: Pair,
}

impl Stroke {
    /// How far they had moved once the overshoot was over.
    pub fn net_size(&self) -> Pair {
        plus(self.size, self.overshoot)
    }
}

#[derive(Clone)]
struct Underway {
    stroke: Stroke,
    /// Its fastest change, in units of noise.
    heading: Pair,
}

/// Finds strokes by their speed.
#[derive(Clone)]
pub(super) struct Motion {
    step_s: f64,
    /// [`LAG_S`] in samples.
    lag: usize,
    levels: History<Pair>,
    detrender: Detrender,
    underway: Option<Underway>,
    /// Finished, but an overshoot may follow.
    finished: Option<Stroke>,
    /// Whether the amplifier has a strong high-pass, of whose rebound some is left however well it
    /// is undone.
    rebounds: bool,
    /// The standard deviation of a resting eye's change over [`LAG_S`].
    pub noise: Pair,
}

impl Motion {
    /// For levels that come `step_s` apart. `rebounds` is for an amplifier with a strong high-pass.
    pub fn new(step_s: f64, rebounds: bool) -> Self {
        let lag = samples_in(LAG_S, 1.0 / step_s);
        Self {
            step_s,
            lag,
            levels: History::new(lag + 1),
            // The gaze on the recordings is worse with a longer stride.
            detrender: Detrender::new(step_s, 1, DRIFT_S, NoiseConfig::QUICK),
            underway: None,
            finished: None,
            rebounds,
            noise: [f64::INFINITY; 2],
        }
    }

    /// Whether a stroke is under way.
    pub fn is_moving(&self) -> bool {
        self.underway.is_some()
    }

    /// Returns a stroke once it is over.
    #[inline]
    pub fn step(&mut self, level: Pair, now_s: f64) -> Option<Stroke> {
        let lag = self.lag;
        self.levels.push(level);
        let change = minus(level, *self.levels.get(lag)?);
        let Residual { change, noise } = self.detrender.step(change, level);
        self.noise = noise;
        if self.underway.is_none()
            && self.finished.is_none()
            && is_well_within(change, noise, START)
        {
            return None;
        }
        self.follow(change, over(change, noise), now_s)
    }

    /// Starts, extends or ends a stroke. `heading` is the change in units of noise.
    fn follow(&mut self, change: Pair, heading: Pair, now_s: f64) -> Option<Stroke> {
        let lag = self.lag;
        let change_s = now_s - lag as f64 * self.step_s / 2.0;

        let ended = self
            .underway
            .take_if(|underway| length(heading) < STOP || dot(heading, underway.heading) < 0.0);
        if self.underway.is_none() && length(heading) > START {
            // The part of the first change that came before the threshold was passed.
            let size = change.map(|change| change * (0.5 - 0.5 / lag as f64));
            let stroke = Stroke {
                onset_s: change_s,
                end_s: change_s,
                size,
                overshoot: [0.0; 2],
            };
            self.underway = Some(Underway { stroke, heading });
        }
        if let Some(underway) = &mut self.underway {
            // Successive changes overlap, so each counts for its share.
            underway.stroke.size = plus(
                underway.stroke.size,
                change.map(|change| change / lag as f64),
            );
            underway.stroke.end_s = change_s;
            if length(heading) > length(underway.heading) {
                underway.heading = heading;
            }
        }
        let released = self.release(ended.map(|underway| underway.stroke), change_s);
        released.filter(|stroke| length(over(stroke.net_size(), self.noise)) >= LEAST_SIZE)
    }

    fn release(&mut self, ended: Option<Stroke>, now_s: f64) -> Option<Stroke> {
        let size = |stroke: &Stroke| length(over(stroke.net_size(), self.noise));
        let is_rebound = |finished: &Stroke, ended: &Stroke| {
            self.rebounds
                && dot(finished.size, ended.size) < 0.0
                && size(ended) < REBOUND_SHARE * size(finished)
        };
        let Some(ended) = ended else {
            let is_alone =
                |stroke: &mut Stroke| self.underway.is_none() && now_s - stroke.end_s > OVERSHOOT_S;
            return self.finished.take_if(is_alone);
        };
        if let Some(finished) = &mut self.finished {
            if is_rebound(finished, &ended) {
                return None;
            }
            if size(&ended) < OVERSHOOT_SHARE * size(finished) {
                finished.overshoot = plus(finished.overshoot, ended.size);
                return None;
            }
        }
        self.finished.replace(ended)
    }
}
