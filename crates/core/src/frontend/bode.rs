//! The frequency response, with the bands that tolerances give it.

use std::f64::consts::TAU;

use super::{Scope, Study, Transfer};

const POINTS: usize = 160;
/// More boards than this hardly widen their band.
const BOARDS: usize = 400;
const NO_BAND: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

#[derive(Clone, Debug, PartialEq)]
pub struct Bode {
    pub hz: Vec<f64>,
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
        let gain_db = |stages: &[Transfer], hz: f64| {
            stages.iter().map(|stage| stage.gain_db(hz)).sum::<f64>()
        };
        let widen = |band: &mut [[f64; 2]], stages: &[Transfer]| {
            // Logarithms are most of the cost, so each point takes only one.
            let flat_db: f64 = stages.iter().map(|stage| 20.0 * stage.gain.log10()).sum();
            for ([least, greatest], &hz) in band.iter_mut().zip(&hz) {
                let filters = stages.iter().filter(|stage| stage.is_filter());
                let db = flat_db
                    + 10.0
                        * filters
                            .map(|filter| filter.power((TAU * hz).powi(2)))
                            .product::<f64>()
                            .log10();
                (*least, *greatest) = (least.min(db), greatest.max(db));
            }
        };
        // Decibels add, so the chain's band is the sum of its stages' bands, however many parts it has.
        let mut corners_db = vec![[0.0; 2]; POINTS];
        for stage in &design.stages[scope.clone()] {
            let mut band = vec![NO_BAND; POINTS];
            for corner in 0..1 << stage.parts.len() {
                let place = |bit: usize| if corner >> bit & 1 == 1 { 1.0 } else { -1.0 };
                let values: Vec<f64> = stage
                    .parts
                    .iter()
                    .enumerate()
                    .map(|(bit, part)| part.at(place(bit)))
                    .collect();
                widen(&mut band, &[stage.kind.transfer(&values, design.supply_v)]);
            }
            corners_db
                .iter_mut()
                .zip(band)
                .for_each(|(sum, own)| *sum = [sum[0] + own[0], sum[1] + own[1]]);
        }
        let mut runs_db = vec![NO_BAND; POINTS];
        for run in 0..study.sampling.runs.min(BOARDS) {
            widen(
                &mut runs_db,
                &design.transfers(&study.board(run))[scope.clone()],
            );
        }
        let nominal_db = hz
            .iter()
            .map(|&hz| gain_db(&nominal[scope.clone()], hz))
            .collect();
        Self {
            hz,
            nominal_db,
            corners_db,
            runs_db,
        }
    }
}
