//! Sums one channel's saccades, and leaves out its drift and droop.
//!
//! This is the standard linear Kalman filter, on a model of our own. The state is
//! `x = [sum, level, slope]ᵀ`, and each sample `z` measures the level, so `h = [0 1 0]`.
//!
//! ```text
//!     ⎡ 1       0              0        ⎤
//! F = ⎢ 0  1 − droop·Δt       Δt        ⎥      Q = r·Δt·diag(0, q_level, q_slope)
//!     ⎣ 0       0        1 − Δt/SLOPE_S ⎦
//!
//! predict   x ← F x + [0 0 mean_slope·Δt/SLOPE_S]ᵀ      P ← F P Fᵀ + Q
//! update    ν = z − h x      S = h P hᵀ + r + overshoot²      K = P hᵀ / S
//!           x ← x + K ν      P ← P − K h P
//! ```
//!
//! `r` is the variance of a sample. While the eye moves, `Q` also has a large term `r·JUMP·g gᵀ`
//! with `g = [1 1 0]ᵀ`, so the level is free to jump and the sum jumps with it. While the eye
//! rests, each sample refines the level and the slope, and through their covariance the last jump.

use nalgebra::{Matrix3, Vector3};
use serde::{Deserialize, Serialize};

/// The standard deviation of one sample, against that of a resting change. Tuned.
const SAMPLE_NOISE: f64 = 1.35;
/// `q_level`, the level's process noise, in sample variances a second. Tuned.
const LEVEL_PROCESS_NOISE: f64 = 8.0;
/// The time constant with which the slope returns to its mean. Tuned.
const SLOPE_S: f64 = 2.0;
/// The time over which that mean is taken. Tuned.
const MEAN_SLOPE_S: f64 = 20.0;
/// A droop makes the first slope less certain: its variance grows by `droop_per_s` times this.
/// Tuned.
const DROOP_UNCERTAINTY_S: f64 = 10.0;
/// The time constant of the lid's overshoot, during which samples count for less. Tuned.
const OVERSHOOT_S: f64 = 0.06;
/// In sample variances. Chosen so large that a moving level is followed at once.
const JUMP: f64 = 1e4;
/// The most that `ν²/S` adds to the innovation cost, so that a movement that went unnoticed does
/// not decide which model is best. Chosen: 2 standard deviations.
const COST_CAP: f64 = 4.0;
/// The same for the likelihood. Chosen: 3 standard deviations.
const LIKELIHOOD_CAP: f64 = 9.0;

// Places in the state.
const SUM: usize = 0;
const LEVEL: usize = 1;
const SLOPE: usize = 2;

/// How one channel behaves while the eye rests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct DriftModel {
    /// The share of a step that the amplifier loses each second.
    pub droop_per_s: f64,
    /// `q_slope`, the slope's process noise, in sample variances a second.
    #[serde(rename = "slope_wander")]
    pub slope_process_noise: f64,
    /// How far off the level may be as a saccade ends, against its size.
    pub overshoot: f64,
}

impl DriftModel {
    /// Tuned to hold on the least tidy recordings, with slow swells.
    pub const CONSERVATIVE: Self = Self {
        droop_per_s: 0.0,
        slope_process_noise: 30.0,
        overshoot: 1.0,
    };
}

/// One sample of one channel.
#[derive(Clone, Copy)]
pub(super) struct Measurement {
    /// NaN while the signal is lost.
    pub level: f64,
    /// The standard deviation of a resting change.
    pub noise: f64,
    /// The time since the sample before.
    pub step_s: f64,
    /// Whether the eye or the lid is moving.
    pub moving: bool,
}

/// The filter of one channel. After a gap in the signal it starts again, and keeps its sum.
#[derive(Clone)]
pub(super) struct SaccadeKalman {
    model: DriftModel,
    state: Vector3<f64>,
    covariance: Matrix3<f64>,
    mean_slope: f64,
    /// The level from which the eye moved, while it does.
    moved_from: Option<f64>,
    overshoot: f64,
    age_s: f64,
    /// `Σ ν²/S` at rest: how badly the model has predicted, which tells one droop from another.
    pub innovation_cost: f64,
    /// `Σ ν²/S + ln(S/r)` at rest: twice the negative log-likelihood, but for a constant.
    pub neg_log_likelihood: f64,
}

impl SaccadeKalman {
    /// A filter whose sum is 0.
    pub fn new(model: DriftModel) -> Self {
        Self {
            model,
            state: Vector3::zeros(),
            covariance: Matrix3::zeros(),
            mean_slope: 0.0,
            moved_from: None,
            overshoot: 0.0,
            age_s: 0.0,
            innovation_cost: 0.0,
            neg_log_likelihood: 0.0,
        }
    }

    /// The sum of the saccades so far, in the channel's unit.
    pub fn sum(&self) -> f64 {
        self.state[SUM]
    }

    /// Takes it as certain that the sum is this.
    pub fn set_sum(&mut self, sum: f64) {
        self.state[SUM] = sum;
        self.covariance.fill_row(SUM, 0.0);
        self.covariance.fill_column(SUM, 0.0);
    }

    /// Predicts one sample ahead, and updates with the measurement.
    pub fn step(&mut self, measurement: Measurement) {
        let Measurement {
            level,
            noise,
            step_s,
            moving,
        } = measurement;
        let variance = (SAMPLE_NOISE * noise).powi(2);
        if !(level.is_finite() && variance.is_normal()) {
            self.age_s = 0.0;
            return;
        }
        if self.age_s == 0.0 {
            // The first level is taken for the amplifier's resting one, which a blink's height is
            // not.
            if moving {
                return;
            }
            self.start(level, variance);
        }
        self.age_s += step_s;
        self.predict(step_s, variance);
        self.overshoot *= (-step_s / OVERSHOOT_S).exp();
        if moving || self.moved_from.is_some() {
            self.allow_jump(level, variance, moving);
        }
        let overshoot = if moving { 0.0 } else { self.overshoot };
        let innovation = level - self.state[LEVEL];
        let innovation_variance = self.covariance[(LEVEL, LEVEL)] + variance + overshoot.powi(2);
        self.update(innovation, innovation_variance);
        if !moving {
            let normalised_square = innovation * innovation / innovation_variance;
            self.innovation_cost += normalised_square.min(COST_CAP);
            if innovation_variance <= JUMP * variance {
                self.neg_log_likelihood +=
                    normalised_square.min(LIKELIHOOD_CAP) + (innovation_variance / variance).ln();
            }
        }
    }

    fn start(&mut self, level: f64, variance: f64) {
        let DriftModel {
            droop_per_s,
            slope_process_noise,
            ..
        } = self.model;
        let slope_variance =
            slope_process_noise * (1.0 + DROOP_UNCERTAINTY_S * droop_per_s) * variance;
        self.mean_slope = droop_per_s * level;
        self.state = Vector3::new(self.sum(), level, self.mean_slope);
        self.covariance = Matrix3::from_diagonal(&Vector3::new(0.0, variance, slope_variance));
    }

    fn predict(&mut self, step_s: f64, variance: f64) {
        let keep_level = 1.0 - self.model.droop_per_s * step_s;
        let keep_slope = 1.0 - step_s / SLOPE_S;
        let transition = Matrix3::from_rows(&[
            [1.0, 0.0, 0.0].into(),
            [0.0, keep_level, step_s].into(),
            [0.0, 0.0, keep_slope].into(),
        ]);
        let process_noise = Vector3::new(0.0, LEVEL_PROCESS_NOISE, self.model.slope_process_noise)
            * variance
            * step_s;
        self.mean_slope +=
            (self.state[SLOPE] - self.mean_slope) * step_s / self.age_s.min(MEAN_SLOPE_S);
        self.state = transition * self.state;
        self.state[SLOPE] += (1.0 - keep_slope) * self.mean_slope;
        self.covariance = transition * self.covariance * transition.transpose()
            + Matrix3::from_diagonal(&process_noise);
    }

    fn allow_jump(&mut self, level: f64, variance: f64, moving: bool) {
        let from = self.moved_from.unwrap_or(self.state[LEVEL]);
        self.moved_from = moving.then_some(from);
        self.overshoot = self
            .overshoot
            .max(self.model.overshoot * (level - from).abs());
        let sum_and_level = Vector3::new(1.0, 1.0, 0.0);
        self.covariance += JUMP * variance * sum_and_level * sum_and_level.transpose();
    }

    fn update(&mut self, innovation: f64, innovation_variance: f64) {
        let gain = self.covariance.column(LEVEL) / innovation_variance;
        self.state += gain * innovation;
        self.covariance -= gain * self.covariance.row(LEVEL);
    }
}
