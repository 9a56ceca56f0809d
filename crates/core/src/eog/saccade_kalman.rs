//! Sums one channel's saccades, and leaves out its drift and droop.
//!
//! A Kalman filter follows `level' = slope − droop·level`. While the eye moves, the level is free to jump, and the
//! sum jumps with it. While it rests, each sample refines the level and the slope, and through them the last jump.
//! Its constants were chosen on the two gaze data sets named in `docs/figures.md`.

use serde::{Deserialize, Serialize};

/// The standard deviation of one sample, against that of a resting change.
const SAMPLE_NOISE: f64 = 1.35;
/// How fast the level wanders, in noise variances a second.
const LEVEL_WANDER: f64 = 8.0;
/// A slope dies away to the usual one, which changes slowly.
const SLOPE_S: f64 = 2.0;
const USUAL_SLOPE_S: f64 = 20.0;
/// The lid overshoots, by up to the size of the saccade. Until that has died away, samples count for less.
const OVERSHOOT_S: f64 = 0.06;
/// In noise variances: so large that a moving level is followed at once.
const JUMP: f64 = 1e4;

const SUM: usize = 0;
const LEVEL: usize = 1;
const SLOPE: usize = 2;

/// How one channel behaves while the eye rests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct DriftModel {
    /// The share of a step that the amplifier loses each second.
    pub droop_per_s: f64,
    /// How fast the slope wanders, in noise variances a second.
    pub(super) slope_wander: f64,
    /// How far off the level may be as a saccade ends, against its size.
    pub(super) overshoot: f64,
}

impl DriftModel {
    /// What holds on the least tidy recordings, with slow swells.
    pub(super) const WARY: Self = Self {
        droop_per_s: 0.0,
        slope_wander: 30.0,
        overshoot: 1.0,
    };
}

/// One sample of one channel.
#[derive(Clone, Copy)]
pub(super) struct Measurement {
    pub level: f64,
    pub noise: f64,
    pub step_s: f64,
    pub moving: bool,
}

#[derive(Clone)]
pub(super) struct SaccadeKalman {
    model: DriftModel,
    state: [f64; 3],
    covariance: [[f64; 3]; 3],
    usual_slope: f64,
    /// The level from which the eye moved, while it does.
    from: Option<f64>,
    overshoot: f64,
    age_s: f64,
    /// How badly the model has foretold the resting signal, which tells one droop from another.
    pub innovation_cost: f64,
    /// Twice the negative log-likelihood: the same, with a price on the model's own vagueness.
    pub neg_log_likelihood: f64,
}

impl SaccadeKalman {
    pub fn new(model: DriftModel) -> Self {
        Self {
            model,
            state: [0.0; 3],
            covariance: [[0.0; 3]; 3],
            usual_slope: 0.0,
            from: None,
            overshoot: 0.0,
            age_s: 0.0,
            innovation_cost: 0.0,
            neg_log_likelihood: 0.0,
        }
    }

    pub fn sum(&self) -> f64 {
        self.state[SUM]
    }

    /// Takes it as certain that the sum is this.
    pub fn set_sum(&mut self, sum: f64) {
        self.state[SUM] = sum;
        for k in 0..3 {
            self.covariance[SUM][k] = 0.0;
            self.covariance[k][SUM] = 0.0;
        }
    }

    pub fn step(
        &mut self,
        Measurement {
            level,
            noise,
            step_s,
            moving,
        }: Measurement,
    ) {
        let variance = (SAMPLE_NOISE * noise).powi(2);
        if !(level.is_finite() && variance.is_normal()) {
            self.age_s = 0.0;
            return;
        }
        if self.age_s == 0.0 {
            // The first level is taken for the amplifier's resting one, which a blink's height is not.
            if moving {
                return;
            }
            self.start(level, variance);
        }
        self.age_s += step_s;
        self.predict(step_s, variance);
        self.overshoot *= (-step_s / OVERSHOOT_S).exp();
        if moving || self.from.is_some() {
            self.allow_jump(level, variance, moving);
        }
        let overshoot = if moving { 0.0 } else { self.overshoot };
        let spread = self.covariance[LEVEL][LEVEL] + variance + overshoot.powi(2);
        let innovation = level - self.state[LEVEL];
        self.correct(innovation, spread);
        if !moving {
            // Capped, so that a movement that went unnoticed does not decide which model is best.
            let surprise = innovation * innovation / spread;
            self.innovation_cost += surprise.min(4.0);
            if spread <= JUMP * variance {
                self.neg_log_likelihood += surprise.min(9.0) + (spread / variance).ln();
            }
        }
    }

    fn start(&mut self, level: f64, variance: f64) {
        let DriftModel {
            droop_per_s,
            slope_wander,
            ..
        } = self.model;
        self.set_sum(self.sum());
        self.state[LEVEL] = level;
        self.state[SLOPE] = droop_per_s * level;
        self.covariance[LEVEL] = [0.0, variance, 0.0];
        self.covariance[SLOPE] = [
            0.0,
            0.0,
            slope_wander * (1.0 + 10.0 * droop_per_s) * variance,
        ];
        self.usual_slope = self.state[SLOPE];
    }

    fn predict(&mut self, step_s: f64, variance: f64) {
        let keep_level = 1.0 - self.model.droop_per_s * step_s;
        let keep_slope = 1.0 - step_s / SLOPE_S;
        let advance = |x: [f64; 3]| {
            [
                x[SUM],
                keep_level * x[LEVEL] + step_s * x[SLOPE],
                keep_slope * x[SLOPE],
            ]
        };
        self.usual_slope +=
            (self.state[SLOPE] - self.usual_slope) * step_s / self.age_s.min(USUAL_SLOPE_S);
        self.state = advance(self.state);
        self.state[SLOPE] += (1.0 - keep_slope) * self.usual_slope;
        let rows = self.covariance.map(advance);
        self.covariance = std::array::from_fn(|k| advance(rows.map(|row| row[k])));
        self.covariance[LEVEL][LEVEL] += LEVEL_WANDER * variance * step_s;
        self.covariance[SLOPE][SLOPE] += self.model.slope_wander * variance * step_s;
    }

    fn allow_jump(&mut self, level: f64, variance: f64, moving: bool) {
        let from = self.from.unwrap_or(self.state[LEVEL]);
        self.from = moving.then_some(from);
        self.overshoot = self
            .overshoot
            .max(self.model.overshoot * (level - from).abs());
        for a in [SUM, LEVEL] {
            for b in [SUM, LEVEL] {
                self.covariance[a][b] += JUMP * variance;
            }
        }
    }

    fn correct(&mut self, innovation: f64, spread: f64) {
        let with_level = self.covariance[LEVEL];
        for a in 0..3 {
            let gain = with_level[a] / spread;
            self.state[a] += gain * innovation;
            for (cell, other) in self.covariance[a].iter_mut().zip(with_level) {
                *cell -= gain * other;
            }
        }
    }
}
