//! The simulator plugged into a workbench.
#![allow(dead_code, reason = "each test file uses a part")]

use oculab_core::sim::{Demo, Knob, plug_in};
use oculab_core::workbench::{Routine, Trace, Workbench};

pub struct Rig {
    pub demo: Demo,
    pub bench: Workbench,
}

impl Rig {
    pub fn new(seed: u64, knobs: &[(Knob, f64)]) -> Self {
        let mut rig = Self {
            demo: Demo::new(seed),
            bench: Workbench::default(),
        };
        knobs
            .iter()
            .for_each(|&(knob, value)| rig.demo.simulator.params.set(knob, value));
        rig.run(5.0);
        rig
    }

    pub fn after(mut self, routine: Routine) -> Self {
        self.bench.start(routine);
        while self.bench.prompt().is_some() {
            self.run(0.1);
        }
        self.run(0.05);
        self
    }

    pub fn run(&mut self, seconds: f64) {
        self.demo.advance(seconds, &mut self.bench, plug_in);
    }

    pub fn shown(&self, trace: Trace, last: i64) -> Vec<f64> {
        let end = self.bench.shown().end() as i64;
        self.bench
            .shown()
            .series(trace)
            .unwrap()
            .within(end - last..end)
            .collect()
    }
}
