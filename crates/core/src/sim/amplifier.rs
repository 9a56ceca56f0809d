//! What electrodes, cables, an amplifier and a converter add to a clean signal.

use std::f64::consts::TAU;

use super::dice::Dice;
use super::{CHANNELS, Knob, Params, STEP_S};

/// Each electrode pair's standing voltage, and how much hum it picks up.
const OFFSETS_UV: [f64; CHANNELS] = [-620.0, 840.0, 310.0, -150.0, 90.0, 220.0];
const HUM_SHARES: [f64; CHANNELS] = [1.0, 0.8, 1.3, 0.7, 1.1, 0.9];
/// Drift wanders back over minutes, or it would always end at a rail.
const DRIFT_MEMORY_S: f64 = 600.0;

pub(super) struct Amplifier {
    drift_uv: [f64; CHANNELS],
    blocked_uv: [f64; CHANNELS],
    mains_phase: f64,
    dice: Dice,
}

impl Amplifier {
    pub fn new(seed: u64) -> Self {
        Self { drift_uv: [0.0; CHANNELS], blocked_uv: [0.0; CHANNELS], mains_phase: 0.0, dice: Dice::new(seed) }
    }

    /// The voltages with all their faults, in microvolts at the input, before any converter.
    pub fn step(&mut self, skin_uv: [f64; CHANNELS], params: &Params, mains_hz: f64) -> [f64; CHANNELS] {
        // The grid is never quite at its nominal frequency.
        self.mains_phase = (self.mains_phase + TAU * (mains_hz + 0.02) * STEP_S) % TAU;
        let hum_uv = params.get(Knob::MainsUv) * (self.mains_phase.sin() + 0.2 * (3.0 * self.mains_phase).sin());
        let (drift_uv, noise_uv) = (params.get(Knob::DriftUv) * STEP_S.sqrt(), params.get(Knob::NoiseUv));
        let coupling = TAU * params.get(Knob::CouplingHz) * STEP_S;
        let spikes_per_s = params.get(Knob::SpikesPerMinute) / 60.0 / CHANNELS as f64;
        std::array::from_fn(|k| {
            self.drift_uv[k] += drift_uv * self.dice.normal() - self.drift_uv[k] * STEP_S / DRIFT_MEMORY_S;
            let input = skin_uv[k] + OFFSETS_UV[k] + self.drift_uv[k] + HUM_SHARES[k] * hum_uv;
            self.blocked_uv[k] += coupling * (input - self.blocked_uv[k]);
            let spike = if self.dice.happens(spikes_per_s) { self.dice.within(-1500.0..1500.0) } else { 0.0 };
            input - self.blocked_uv[k] + noise_uv * self.dice.normal() + spike
        })
    }
}

/// What the converter reads of a voltage.
pub(super) fn convert(uv: f64, range_uv: f64, bits: f64) -> f64 {
    let step_uv = 2.0 * range_uv / bits.exp2();
    ((uv / step_uv).round() * step_uv).clamp(-range_uv, range_uv - step_uv)
}
