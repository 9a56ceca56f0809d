//! What electrodes, cables, an amplifier and a converter add to a clean signal.
//!
//! Each channel is `high-pass(skin + offset + settling + drift + steps + hum) + noise + spikes`.

use std::f64::consts::TAU;
use std::ops::Range;

use super::rng::SimRng;
use super::{CHANNELS, Params, STEP_S, SimParam, follow};

/// Each electrode pair's standing voltage, and how much hum it picks up. Both are assumed.
const OFFSETS_UV: [f64; CHANNELS] = [-620.0, 340.0, 310.0, -150.0, 90.0, 220.0];
const HUM_SHARES: [f64; CHANNELS] = [1.0, 0.8, 1.3, 0.7, 1.1, 0.9];
/// In *targets* the baseline moves by 44 µV in 4 s across, and by 35 µV up and down.
const DRIFT_SHARES: [f64; CHANNELS] = [1.1, 0.9, 1.0, 1.0, 1.0, 1.0];
/// Drift wanders back over minutes, or it would always end at a rail.
const DRIFT_MEMORY_S: f64 = 600.0;
/// Fresh electrodes settle with about this time constant in *targets*.
const SETTLING_S: f64 = 300.0;
/// The sizes of the steps in *targets*. How long one takes is assumed.
const STEP_UV: Range<f64> = 200.0..450.0;
const STEP_LAG_S: f64 = 0.02;
/// The size of a single-sample spike. It is assumed.
const SPIKE_UV: Range<f64> = -1500.0..1500.0;
/// It takes three high-passes to imitate the kicks of *spiker*.
pub(super) const MOST_STAGES: usize = 3;

#[derive(Default)]
struct Channel {
    drift_uv: f64,
    /// The sum of the electrodes' steps, and the same on its way there.
    shifted_uv: f64,
    shifting_uv: f64,
    /// What each high-pass takes away. `None` until the first sample, which the amplifier has long settled on.
    blocked_uv: Option<[f64; MOST_STAGES]>,
}

impl Channel {
    fn couple(&mut self, input_uv: f64, params: &Params) -> f64 {
        let corner_hz = params.get(SimParam::CouplingHz);
        if corner_hz == 0.0 {
            self.blocked_uv = None;
            return input_uv;
        }
        let blocked_uv = self.blocked_uv.get_or_insert([input_uv, 0.0, 0.0]);
        let mut passed_uv = input_uv;
        for stage_uv in &mut blocked_uv[..params.get(SimParam::CouplingStages) as usize] {
            follow(stage_uv, passed_uv, 1.0 / (TAU * corner_hz));
            passed_uv -= *stage_uv;
        }
        passed_uv
    }
}

pub(super) struct Amplifier {
    channels: [Channel; CHANNELS],
    /// From 0 to 1.
    settled: f64,
    mains_phase: f64,
    rng: SimRng,
}

impl Amplifier {
    pub fn new(seed: u64) -> Self {
        Self {
            channels: Default::default(),
            settled: 0.0,
            mains_phase: 0.0,
            rng: SimRng::new(seed),
        }
    }

    /// The voltages with all their faults, in microvolts at the input, before any converter.
    pub fn step(
        &mut self,
        skin_uv: [f64; CHANNELS],
        params: &Params,
        mains_hz: f64,
    ) -> [f64; CHANNELS] {
        // The grid is never quite at its nominal frequency.
        self.mains_phase = (self.mains_phase + TAU * (mains_hz + 0.02) * STEP_S) % TAU;
        let hum_uv = params.get(SimParam::MainsUv)
            * (self.mains_phase.sin() + 0.2 * (3.0 * self.mains_phase).sin());
        follow(&mut self.settled, 1.0, SETTLING_S);
        let drift_uv = params.get(SimParam::DriftUv);
        let spikes_per_s = params.get(SimParam::SpikesPerMinute) / 60.0 / CHANNELS as f64;
        let steps_per_s = params.get(SimParam::StepsPerHour) / 3600.0;
        let rng = &mut self.rng;
        std::array::from_fn(|k| {
            let channel = &mut self.channels[k];
            channel.drift_uv += DRIFT_SHARES[k] * drift_uv * STEP_S.sqrt() * rng.normal();
            follow(&mut channel.drift_uv, 0.0, DRIFT_MEMORY_S);
            if rng.happens(steps_per_s) {
                channel.shifted_uv += rng.sign() * rng.within(STEP_UV);
            }
            follow(&mut channel.shifted_uv, 0.0, DRIFT_MEMORY_S);
            follow(&mut channel.shifting_uv, channel.shifted_uv, STEP_LAG_S);
            let settling_uv = params
                .person
                .settling
                .get(k)
                .map_or(0.0, |times| times * drift_uv * self.settled);
            let baseline_uv = OFFSETS_UV[k] + settling_uv + channel.drift_uv + channel.shifting_uv;
            let spike_uv = if rng.happens(spikes_per_s) {
                rng.within(SPIKE_UV)
            } else {
                0.0
            };
            let noise_uv = params.get(SimParam::NoiseUv) * rng.normal();
            let input_uv = skin_uv[k] + baseline_uv + HUM_SHARES[k] * hum_uv;
            channel.couple(input_uv, params) + noise_uv + spike_uv
        })
    }
}

/// What the converter reads of a voltage.
pub(super) fn convert(uv: f64, range_uv: f64, bits: f64) -> f64 {
    let step_uv = 2.0 * range_uv / bits.exp2();
    ((uv / step_uv).round() * step_uv).clamp(-range_uv, range_uv - step_uv)
}
