//! The frequency response, with the bands that tolerances give it.

use std::f64::consts::TAU;

use super::{Scope, Stage, Study, Transfer};

/// Chosen to look smooth on a plot.
const POINTS: usize = 160;
/// More boards than this hardly widen their band.
const BOARDS: usize = 400;
const NO_BAND: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// The curves of a magnitude plot. Each has a value for each of `hz`.
#[derive(Clone, Debug, PartialEq)]
pub struct Bode {
    /// Rising, and evenly spaced on a logarithmic axis.
    pub hz: Vec<f64>,
    /// The gain with every part at its marked value.
    pub nominal_db: Vec<f64>,
    /// The least and greatest over every corner.
    pub corners_db: Vec<[f64; 2]>,
    /// The least and greatest over the first 400 runs.
    pub runs_db: Vec<[f64; 2]>,
}

impl Bode {
    /// From a decade below the lowest pole to a decade above the highest.
    pub fn new(study: &Study, scope: &Scope) -> Self {
        let design = &study.design;
        let nominal = design.transfers(&design.nominal());
        let poles = nominal[scope.clone()]
            .iter()
            .filter(|stage| stage.is_filter())
            .flat_map(Transfer::poles);
        let (low, high) =
            crate::math::extent(poles.map(|x| (x.sqrt() / TAU).log10())).unwrap_or((0.0, 2.0));
        let decade = |k: usize| low - 1.0 + (high - low + 2.0) * k as f64 / (POINTS - 1) as f64;
        let hz: Vec<f64> = (0..POINTS).map(|k| 10f64.powf(decade(k))).collect();

        // Decibels add, so the chain's band is the sum of its stages' bands, however many parts it has.
        let mut corners_db = vec![[0.0; 2]; POINTS];
        for stage in &design.stages[scope.clone()] {
            let band = corner_band(stage, design.supply_v, &hz);
            for (sum, [least, greatest]) in corners_db.iter_mut().zip(band) {
                sum[0] += least;
                sum[1] += greatest;
            }
        }

        let mut runs_db = vec![NO_BAND; POINTS];
        for run in 0..study.sampling.runs.min(BOARDS) {
            let stages = design.transfers(&study.board(run));
            widen(&mut runs_db, &stages[scope.clone()], &hz);
        }

        let gain_db = |&hz: &f64| -> f64 {
            let stages = nominal[scope.clone()].iter();
            stages.map(|stage| stage.gain_db(hz)).sum()
        };
        Self {
            nominal_db: hz.iter().map(gain_db).collect(),
            hz,
            corners_db,
            runs_db,
        }
    }
}

/// One stage's least and greatest gain over its corners, in decibels.
fn corner_band(stage: &Stage, supply_v: [f64; 2], hz: &[f64]) -> Vec<[f64; 2]> {
    let mut band = vec![NO_BAND; hz.len()];
    for corner in 0..1 << stage.parts.len() {
        let parts = stage.parts.iter().enumerate();
        let values: Vec<f64> = parts
            .map(|(bit, part)| part.at_end(corner >> bit & 1 == 1))
            .collect();
        widen(&mut band, &[stage.kind.transfer(&values, supply_v)], hz);
    }
    band
}

/// Makes the band hold the response of a cascade.
fn widen(band: &mut [[f64; 2]], stages: &[Transfer], hz: &[f64]) {
    // Logarithms are most of the cost, so each point takes only one.
    let flat_db: f64 = stages.iter().map(|stage| 20.0 * stage.gain.log10()).sum();
    for ([least, greatest], &hz) in band.iter_mut().zip(hz) {
        let filters = stages.iter().filter(|stage| stage.is_filter());
        let power: f64 = filters
            .map(|filter| filter.power((TAU * hz).powi(2)))
            .product();
        let db = flat_db + 10.0 * power.log10();
        *least = least.min(db);
        *greatest = greatest.max(db);
    }
}
