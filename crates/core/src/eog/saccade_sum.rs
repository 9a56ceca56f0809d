//! The sum of both channels' saccades, with blinks taken out.
//!
//! A blink leaves the signal a little high for a second or more, by an amount that varies too much
//! to subtract. So the sum goes back to what it was before the blink, unless the change is more
//! than a blink could leave.

use std::collections::VecDeque;

use super::coupling::Coupling;
use super::lift::Lifts;
use super::restorer::Restorer;
use super::saccade_kalman::{DriftModel, Measurement, SaccadeKalman};
use super::{EogSample, Event, Pair, length};
use crate::math::samples_in;

/// A movement is under way before it shows, so the filters run this far behind. Tuned.
const BEHIND_S: f64 = 0.03;
/// The eye must keep still for this long to be at rest. Tuned.
pub(super) const REST_S: f64 = 0.05;
/// The lid's return goes on for this long after a blink has ended, and then for as long as it is
/// seen to move. Tuned.
const TAIL_S: f64 = 0.4;
/// The most that a blink leaves on the other channel, against its height. Tuned.
const SIDE_RANGE: f64 = 0.06;
/// How many rests are kept. Chosen as more than a long blink can hide.
pub(super) const REMEMBERED: usize = 12;

/// A rest that has ended.
#[derive(Clone, Copy)]
struct Rest {
    until_s: f64,
    sum: Pair,
}

#[derive(Clone, Copy)]
struct BlinkRecovery {
    until_s: f64,
    /// The blink's size, which is 0 on the other channel.
    size: Pair,
    before: Rest,
}

/// What a sample brought.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SumChange {
    /// Neither of the others.
    Nothing,
    /// The eye has begun to move.
    RestEnded,
    /// What came after some rest was a blink, so the sum is as it was then.
    RolledBack {
        /// When that rest ended.
        rest_until_s: f64,
    },
}

/// Runs a Kalman filter on each channel, and undoes what blinks add to them.
#[derive(Clone)]
pub(super) struct SaccadeSum {
    /// Horizontal and vertical.
    pub filters: [SaccadeKalman; 2],
    /// What this person's blinks leave behind.
    pub lifts: Lifts,
    restorer: Restorer,
    behind: VecDeque<EogSample>,
    /// Newest first.
    rests: VecDeque<Rest>,
    recovery: Option<BlinkRecovery>,
    /// How long the eye has been open and still.
    pub rested_s: f64,
}

impl SaccadeSum {
    /// The drift models apply to what is left once a coupling has been undone.
    pub fn new(models: [DriftModel; 2], undone: Coupling, lifts: Lifts) -> Self {
        Self {
            filters: models.map(SaccadeKalman::new),
            lifts,
            restorer: Restorer::new(undone),
            behind: VecDeque::new(),
            rests: VecDeque::new(),
            recovery: None,
            rested_s: 0.0,
        }
    }

    /// The sum so far, in the channels' units. It stands still during a blink.
    pub fn sum(&self) -> Pair {
        self.recovery.map_or(
            self.filters.each_ref().map(SaccadeKalman::sum),
            |recovery| recovery.before.sum,
        )
    }

    /// Takes a detector's sample, with the events that it brought.
    pub fn step(&mut self, mut sample: EogSample, events: &[Event]) -> SumChange {
        let mut change = SumChange::Nothing;
        if sample.moving && self.rested_s >= REST_S {
            self.rests.truncate(REMEMBERED);
            self.rests.push_front(Rest {
                until_s: sample.now_s,
                sum: self.sum(),
            });
            change = SumChange::RestEnded;
        }
        for blink in events.iter().filter(|event| event.is_blink()) {
            change = self.roll_back(blink).unwrap_or(change);
        }
        if let Some(recovery) = self
            .recovery
            .take_if(|recovery| sample.now_s > recovery.until_s && !sample.moving)
        {
            self.recover(recovery);
        }
        sample.level = self.restorer.restore(&sample);
        self.follow(sample);
        change
    }

    fn follow(&mut self, sample: EogSample) {
        self.behind.push_back(sample);
        let moving = self.recovery.is_some() || self.behind.iter().any(|sample| sample.moving);
        self.rested_s = if moving || sample.level[0].is_nan() {
            0.0
        } else {
            self.rested_s + sample.step_s
        };
        if self.behind.len() > samples_in(BEHIND_S, 1.0 / sample.step_s)
            && let Some(old) = self.behind.pop_front()
        {
            for (k, filter) in self.filters.iter_mut().enumerate() {
                filter.step(Measurement {
                    level: old.level[k],
                    noise: old.noise[k],
                    step_s: old.step_s,
                    moving,
                });
            }
        }
    }

    /// Goes back to the last rest before a blink, since its rise was summed as a saccade.
    fn roll_back(&mut self, blink: &Event) -> Option<SumChange> {
        let interrupted = self
            .rests
            .iter()
            .rfind(|rest| rest.until_s > blink.onset_s - 2.0 * REST_S);
        let before = match self.recovery {
            Some(earlier) => earlier.before,
            None if interrupted.is_none() && self.rested_s > 0.0 => return None,
            None => *interrupted.or(self.rests.front())?,
        };
        let until_s = blink.end_s() + TAIL_S;
        let higher = self
            .recovery
            .map(|earlier| earlier.size)
            .filter(|&size| length(size) > blink.amplitude());
        self.recovery = Some(BlinkRecovery {
            until_s,
            size: higher.unwrap_or(blink.size),
            before,
        });
        Some(SumChange::RolledBack {
            rest_until_s: before.until_s,
        })
    }

    fn recover(&mut self, BlinkRecovery { size, before, .. }: BlinkRecovery) {
        let lid = usize::from(size[1] != 0.0);
        let change = [0, 1].map(|k| self.filters[k].sum() - before.sum[k]);
        let went_sideways = change[1 - lid].abs() > SIDE_RANGE * size[lid].abs();
        let mut sum = before.sum;
        if went_sideways {
            sum[1 - lid] += change[1 - lid];
        }
        sum[lid] += self
            .lifts
            .shift_in(change[lid], size[lid], went_sideways)
            .unwrap_or(0.0);
        for (filter, sum) in self.filters.iter_mut().zip(sum) {
            filter.set_sum(sum);
        }
    }
}
