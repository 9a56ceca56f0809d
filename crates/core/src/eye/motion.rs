//! Tells a moving eye from a resting one, and cuts the movement into saccades.
//!
//! Speed is measured against its own running median, which removes drift and an amplifier's droop.

use std::collections::VecDeque;

use super::usual::Noise;
use super::{Event, EventKind, Pair, dot, length, minus, over};
use crate::math::{RunningMedian, samples_in};

/// Speed is the change over this long.
const LAG_S: f64 = 0.03;
const DRIFT_S: f64 = 0.5;
/// In resting speeds: where a movement starts, and where it has ended.
const START: f64 = 7.0;
const STOP: f64 = 4.0;
/// The least saccade that is reported, in the same unit.
const LEAST_SIZE: f64 = 11.0;
/// A smaller stroke this soon after a saccade is its overshoot.
const OVERSHOOT_S: f64 = 0.05;
const OVERSHOOT_SHARE: f64 = 0.55;

#[derive(Clone)]
struct Stroke {
    saccade: Event,
    heading: Pair,
}

#[derive(Clone)]
pub(super) struct Motion {
    step_s: f64,
    levels: VecDeque<Pair>,
    drift: [RunningMedian; 2],
    meters: [Noise; 2],
    stroke: Option<Stroke>,
    /// Finished, but an overshoot may follow.
    held: Option<Event>,
    /// The usual change of a resting eye over [`LAG_S`].
    pub noise: Pair,
}

impl Motion {
    pub fn new(step_s: f64) -> Self {
        Self {
            step_s,
            levels: VecDeque::new(),
            drift: [(); 2].map(|()| RunningMedian::new(samples_in(DRIFT_S, 1.0 / step_s))),
            meters: [(); 2].map(|()| Noise::new(step_s)),
            stroke: None,
            held: None,
            noise: [f64::INFINITY; 2],
        }
    }

    pub fn is_moving(&self) -> bool {
        self.stroke.is_some()
    }

    /// Returns a saccade once it is over.
    pub fn step(&mut self, level: Pair, now_s: f64) -> Option<Event> {
        let lag = samples_in(LAG_S, 1.0 / self.step_s);
        self.levels.truncate(lag);
        self.levels.push_front(level);
        let change = minus(level, *self.levels.get(lag)?);
        let change = [0, 1].map(|k| change[k] - self.drift[k].step(change[k]));
        // Rounding leaves a trace of any DC level, which on a flat line is all there is.
        self.noise = [0, 1].map(|k| self.meters[k].step(change[k]).max(1e-9 * level[k].abs()));
        let (heading, lag_s) = (over(change, self.noise), lag as f64 * self.step_s);

        let ended = self.stroke.take_if(|stroke| length(heading) < STOP || dot(heading, stroke.heading) < 0.0);
        if self.stroke.is_none() && length(heading) > START {
            let (onset_s, size) = (now_s - lag_s / 2.0, change.map(|change| change * (0.5 - 0.5 / lag as f64)));
            let saccade = Event { onset_s, size, ..NO_SACCADE };
            self.stroke = Some(Stroke { saccade, heading });
        }
        if let Some(Stroke { saccade, heading: fastest }) = &mut self.stroke {
            // Successive changes overlap, so each counts for its share.
            saccade.size = [0, 1].map(|k| saccade.size[k] + change[k] / lag as f64);
            saccade.duration_s = (now_s - lag_s / 2.0 - saccade.onset_s).max(self.step_s);
            if length(change) / lag_s > saccade.peak_speed {
                (saccade.peak_speed, saccade.peak_s, *fastest) = (length(change) / lag_s, now_s - lag_s / 2.0, heading);
            }
        }
        self.release(ended.map(|stroke| stroke.saccade), now_s - lag_s / 2.0)
    }

    fn release(&mut self, ended: Option<Event>, now_s: f64) -> Option<Event> {
        let size = |saccade: &Event| length(over(saccade.size, self.noise));
        let done = match (&mut self.held, ended) {
            (Some(held), Some(ended)) if size(&ended) < OVERSHOOT_SHARE * size(held) => {
                held.size = [0, 1].map(|k| held.size[k] + ended.size[k]);
                None
            }
            (held, Some(ended)) => held.replace(ended),
            (held, None) => held.take_if(|held| self.stroke.is_none() && now_s - held.end_s() > OVERSHOOT_S),
        };
        done.filter(|saccade| size(saccade) >= LEAST_SIZE)
    }
}

pub(super) const NO_SACCADE: Event = Event {
    kind: EventKind::Saccade,
    onset_s: 0.0,
    peak_s: 0.0,
    duration_s: 0.0,
    size: [0.0; 2],
    peak_speed: 0.0,
    width_s: 0.0,
    reported_s: 0.0,
};
