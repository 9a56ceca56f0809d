//! Sums one channel's saccades, and leaves out its drift and droop.
//!
//! A Kalman filter follows `level' = slope − droop·level`. While the eye moves, the level is free to jump, and the
//! sum jumps with it. While it rests, each sample refines the level and the slope, and through them the last jump.

use serde::{Deserialize, Serialize};

use crate::eye::EogSample;

/// How fast the level wanders, in noise variances a second.
const LEVEL_WANDER: f64 = 8.0;
/// A slope dies away to the usual one, which changes slowly.
const SLOPE_S: f64 = 2.0;
const USUAL_SLOPE_S: f64 = 20.0;
/// The lid overshoots, by up to the size of the saccade. Until that has died away, samples count for less.
const OVERSHOOT_S: f64 = 0.06;
const JUMP: f64 = 1e4;

const SUM: usize = 0;
const LEVEL: usize = 1;
const SLOPE: usize = 2;

/// How one channel behaves while the eye rests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Habit {
    /// The share of a step that the amplifier loses each second.
    pub droop_per_s: f64,
    /// How fast the slope wanders, in noise variances a second.
    pub(super) slope_wander: f64,
    /// How far off the level may be as a saccade ends, against its size.
    pub(super) overshoot: f64,
}

impl Habit {
    /// What holds on the least tidy recordings, with slow swells.
    pub(super) const WARY: Self = Self { droop_per_s: 0.0, slope_wander: 30.0, overshoot: 1.0 };
}

#[derive(Clone)]
pub(super) struct StepSum {
    channel: usize,
    habit: Habit,
    state: [f64; 3],
    covariance: [[f64; 3]; 3],
    usual_slope: f64,
    /// The level from which the eye moved, while it does.
    from: Option<f64>,
    overshoot: f64,
    age_s: f64,
    /// How badly the model has foretold the resting signal, which tells one droop from another.
    pub surprise: f64,
    /// The same with a price on its own vagueness: twice the negative log-likelihood.
    pub doubt: f64,
}

impl StepSum {
    pub fn new(channel: usize, habit: Habit) -> Self {
        let (state, covariance) = ([0.0; 3], [[0.0; 3]; 3]);
        Self {
            channel,
            habit,
            state,
            covariance,
            usual_slope: 0.0,
            from: None,
            overshoot: 0.0,
            age_s: 0.0,
            surprise: 0.0,
            doubt: 0.0,
        }
    }

    pub fn sum(&self) -> f64 {
        self.state[SUM]
    }

    /// Takes it as certain that the sum is this.
    pub fn set_sum(&mut self, sum: f64) {
        self.state[SUM] = sum;
        (0..3).for_each(|k| (self.covariance[SUM][k], self.covariance[k][SUM]) = (0.0, 0.0));
    }

    pub fn step(&mut self, moment: &EogSample, moving: bool) {
        let (level, step_s) = (moment.level[self.channel], moment.step_s);
        let variance = (1.35 * moment.noise[self.channel]).powi(2);
        if !(level.is_finite() && variance.is_normal()) {
            return self.age_s = 0.0;
        }
        if self.age_s == 0.0 {
            // The first level is taken for the amplifier's resting one, which a blink's height is not.
            if moving {
                return;
            }
            self.set_sum(self.sum());
            (self.state[LEVEL], self.state[SLOPE]) = (level, self.habit.droop_per_s * level);
            (self.covariance[LEVEL], self.covariance[SLOPE]) = (
                [0.0, variance, 0.0],
                [0.0, 0.0, self.habit.slope_wander * (1.0 + 10.0 * self.habit.droop_per_s) * variance],
            );
            self.usual_slope = self.state[SLOPE];
        }
        self.age_s += step_s;
        self.predict(step_s, variance);
        self.overshoot *= (-step_s / OVERSHOOT_S).exp();
        if moving || self.from.is_some() {
            let from = self.from.unwrap_or(self.state[LEVEL]);
            (self.from, self.overshoot) =
                (moving.then_some(from), self.overshoot.max(self.habit.overshoot * (level - from).abs()));
            [SUM, LEVEL]
                .into_iter()
                .for_each(|a| [SUM, LEVEL].into_iter().for_each(|b| self.covariance[a][b] += JUMP * variance));
        }
        let spread = self.covariance[LEVEL][LEVEL] + variance + if moving { 0.0 } else { self.overshoot.powi(2) };
        let (link, error) = (self.covariance[LEVEL], level - self.state[LEVEL]);
        for a in 0..3 {
            self.state[a] += link[a] / spread * error;
            self.covariance[a].iter_mut().zip(link).for_each(|(cell, other)| *cell -= link[a] / spread * other);
        }
        self.surprise += if moving { 0.0 } else { (error * error / spread).min(4.0) };
        self.doubt += if moving || spread > JUMP * variance {
            0.0
        } else {
            (error * error / spread).min(9.0) + (spread / variance).ln()
        };
    }

    fn predict(&mut self, step_s: f64, variance: f64) {
        let (keep_level, keep_slope) = (1.0 - self.habit.droop_per_s * step_s, 1.0 - step_s / SLOPE_S);
        let advance = |x: [f64; 3]| [x[SUM], keep_level * x[LEVEL] + step_s * x[SLOPE], keep_slope * x[SLOPE]];
        self.usual_slope += (self.state[SLOPE] - self.usual_slope) * step_s / self.age_s.min(USUAL_SLOPE_S);
        self.state = advance(self.state);
        self.state[SLOPE] += (1.0 - keep_slope) * self.usual_slope;
        let rows = self.covariance.map(advance);
        self.covariance = std::array::from_fn(|k| advance(rows.map(|row| row[k])));
        self.covariance[LEVEL][LEVEL] += LEVEL_WANDER * variance * step_s;
        self.covariance[SLOPE][SLOPE] += self.habit.slope_wander * variance * step_s;
    }
}

/// Both channels' sums. A movement is under way before it shows, so they run a little behind.
#[derive(Clone)]
pub(super) struct Steps {
    pub sums: [StepSum; 2],
    behind: std::collections::VecDeque<EogSample>,
    /// How long the eye has rested.
    pub rested_s: f64,
}

impl Steps {
    const BEHIND_S: f64 = 0.03;

    pub fn new(habits: [Habit; 2]) -> Self {
        Self { sums: [0, 1].map(|k| StepSum::new(k, habits[k])), behind: Default::default(), rested_s: 0.0 }
    }

    pub fn sum(&self) -> [f64; 2] {
        self.sums.each_ref().map(StepSum::sum)
    }

    pub fn step(&mut self, moment: EogSample) {
        self.behind.push_back(moment);
        let moving = self.behind.iter().any(|moment| moment.moving);
        self.rested_s = if moving || moment.level[0].is_nan() { 0.0 } else { self.rested_s + moment.step_s };
        if self.behind.len() > crate::math::samples_in(Self::BEHIND_S, 1.0 / moment.step_s)
            && let Some(old) = self.behind.pop_front()
        {
            self.sums.iter_mut().for_each(|sum| sum.step(&old, moving));
        }
    }
}
