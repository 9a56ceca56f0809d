//! The simulator plugged into a pipeline.
#![allow(dead_code, reason = "each test file uses a part")]

use oculab_core::calibration::CalibrationKind;
use oculab_engine::pipeline::{Pipeline, Trace};
use oculab_engine::simulation::Simulation;
use oculab_engine::simulation::plug_in;
use oculab_sim::SimParam;

pub struct Rig {
    pub simulation: Simulation,
    pub pipeline: Pipeline,
}

impl Rig {
    pub fn new(seed: u64, params: &[(SimParam, f64)]) -> Self {
        let mut rig = Self {
            simulation: Simulation::new(seed),
            pipeline: Pipeline::default(),
        };
        params
            .iter()
            .for_each(|&(param, value)| rig.simulation.user.simulator.params.set(param, value));
        rig.run(5.0);
        rig
    }

    pub fn after(mut self, calibration_kind: CalibrationKind) -> Self {
        self.pipeline.start(calibration_kind);
        while self.pipeline.prompt().is_some() {
            self.run(0.1);
        }
        self.run(0.05);
        self
    }

    pub fn run(&mut self, seconds: f64) {
        self.simulation
            .advance(seconds, &mut self.pipeline, plug_in);
    }

    pub fn shown(&self, trace: Trace, last: i64) -> Vec<f64> {
        let end = self.pipeline.shown().end() as i64;
        self.pipeline
            .shown()
            .series(trace)
            .unwrap()
            .within(end - last..end)
            .collect()
    }
}
