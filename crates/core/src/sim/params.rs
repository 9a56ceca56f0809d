//! What can be adjusted in the simulator.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// One adjustable quantity. Its name carries its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Knob {
    EogUvPerDeg,
    SaccadeMissPercent,
    BlinksPerMinute,
    BlinkUv,
    EmgUv,
    CrossTalkPercent,
    /// A random walk: the typical change in one second.
    DriftUv,
    MainsUv,
    NoiseUv,
    SpikesPerMinute,
    /// The corner of the amplifier's high-pass; 0 is DC coupling.
    CouplingHz,
    Bits,
    /// The amplifier saturates at plus and minus this.
    RangeUv,
}

impl Knob {
    pub const ALL: [Self; 13] = [
        Self::EogUvPerDeg,
        Self::SaccadeMissPercent,
        Self::BlinksPerMinute,
        Self::BlinkUv,
        Self::EmgUv,
        Self::CrossTalkPercent,
        Self::DriftUv,
        Self::MainsUv,
        Self::NoiseUv,
        Self::SpikesPerMinute,
        Self::CouplingHz,
        Self::Bits,
        Self::RangeUv,
    ];

    /// The least, default and greatest values, and a slider's step.
    pub fn scale(self) -> [f64; 4] {
        match self {
            Self::EogUvPerDeg => [0.0, 20.0, 40.0, 1.0],
            Self::SaccadeMissPercent => [0.0, 10.0, 30.0, 1.0],
            Self::BlinksPerMinute => [0.0, 15.0, 60.0, 1.0],
            Self::BlinkUv => [0.0, 450.0, 1500.0, 10.0],
            Self::EmgUv => [0.0, 200.0, 1000.0, 10.0],
            Self::CrossTalkPercent => [0.0, 15.0, 60.0, 1.0],
            Self::DriftUv => [0.0, 19.0, 100.0, 1.0],
            Self::MainsUv => [0.0, 40.0, 1000.0, 5.0],
            Self::NoiseUv => [0.0, 10.0, 100.0, 1.0],
            Self::SpikesPerMinute => [0.0, 2.0, 60.0, 1.0],
            Self::CouplingHz => [0.0, 0.0, 1.0, 0.01],
            Self::Bits => [6.0, 12.0, 16.0, 1.0],
            Self::RangeUv => [200.0, 4000.0, 8000.0, 100.0],
        }
    }
}

/// The knobs that have been moved from their defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "IndexMap<Knob, f64>", into = "IndexMap<Knob, f64>")]
pub struct Params([Option<f64>; Knob::ALL.len()]);

impl From<IndexMap<Knob, f64>> for Params {
    fn from(moved: IndexMap<Knob, f64>) -> Self {
        Self(Knob::ALL.map(|knob| moved.get(&knob).copied()))
    }
}

impl From<Params> for IndexMap<Knob, f64> {
    fn from(params: Params) -> Self {
        Knob::ALL.into_iter().filter_map(|knob| Some((knob, params.0[knob as usize]?))).collect()
    }
}

impl Params {
    pub fn get(&self, knob: Knob) -> f64 {
        let [least, default, greatest, _] = knob.scale();
        self.0[knob as usize].map_or(default, |value| value.clamp(least, greatest))
    }

    pub fn set(&mut self, knob: Knob, value: f64) {
        if value.is_finite() {
            self.0[knob as usize] = Some(value);
        }
    }
}
