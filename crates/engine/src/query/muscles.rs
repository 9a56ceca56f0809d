//! One muscle's third-order cumulant.

use oculab_core::emg::lagged;
use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::pipeline::Window;

/// Asks for a [`CumulantReport`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CumulantQuery {
    /// Its place among the muscles.
    pub muscle: usize,
    /// The greatest lag each way, in samples.
    pub lags: isize,
}

/// One muscle's cumulant over time, and over lags.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CumulantReport {
    /// The muscle's place in the source.
    pub channel: Option<usize>,
    /// Oldest first.
    pub windows: Vec<Window>,
    /// Of the last window: a row for each value of one lag, and in it a cell for each value of the other.
    pub lagged: Vec<Vec<f64>>,
}

impl CumulantQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> CumulantReport {
        let muscles = &scene.pipeline.muscles;
        let cumulant = muscles.meter.cumulants.get(self.muscle);
        CumulantReport {
            channel: muscles.channels.get(self.muscle).copied(),
            windows: muscles
                .windows
                .iter()
                .filter_map(|all| all.get(self.muscle).copied())
                .collect(),
            lagged: cumulant
                .map(|cumulant| lagged(&cumulant.last, self.lags))
                .unwrap_or_default(),
        }
    }
}
