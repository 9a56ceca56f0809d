//! One board of a front-end design, between the simulated skin and the simulated converter.
//!
//! Each stage becomes a biquad by the bilinear transform `s = k (1 − z⁻¹) / (1 + z⁻¹)`. With `k = ω₀ / tan(ω₀ / 2fs)`
//! it is exact at the stage's natural frequency `ω₀`.

use super::{CHANNELS, RATE_HZ};
use oculab_core::frontend::{Design, Kind, Transfer};

/// The same board on both EOG channels.
///
/// Its output is scaled back to microvolts by the *nominal* gain and offset, as software that trusts the schematic
/// would, so the board's errors stay in the signal.
#[derive(Clone, Debug)]
pub struct FrontEnd {
    stages: Vec<Sampled>,
    nominal_gain: f64,
    nominal_rest_v: f64,
    is_settled: bool,
}

/// `(b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a0 z⁻¹ + a1 z⁻²)`, with a state for each channel.
#[derive(Clone, Debug)]
struct Sampled {
    analog: Transfer,
    b: [f64; 3],
    a: [f64; 2],
    /// A converter's step.
    step_v: Option<f64>,
    states: [[f64; 2]; 2],
}

impl Sampled {
    /// `board` has a value for each of the design's parts. It starts settled on its first sample.
    fn new(analog: Transfer, kind: Kind) -> Self {
        let [a1, a2] = analog.a;
        let natural_s = if a2 > 0.0 { a2.sqrt() } else { a1 };
        let half_turn = (0.5 / (natural_s * RATE_HZ)).min(1.0);
        let k = 2.0 * RATE_HZ * half_turn / half_turn.tan();
        // An oscillator that grows faster than this cannot be sampled, and hits the rails just the same.
        let first = a1.max(-natural_s) * k;
        let second = a2 * k * k;
        let (b, a) = match (a2 > 0.0, analog.high_pass) {
            _ if !analog.is_filter() => ([1.0, 0.0, 0.0], [0.0; 2]),
            (false, true) => ([first, -first, 0.0], [1.0 - first, 0.0]),
            (false, false) => ([1.0, 1.0, 0.0], [1.0 - first, 0.0]),
            (true, true) => (
                [second, -2.0 * second, second],
                [2.0 - 2.0 * second, 1.0 - first + second],
            ),
            (true, false) => ([1.0, 2.0, 1.0], [2.0 - 2.0 * second, 1.0 - first + second]),
        };
        let scale = 1.0 + first + second;
        let span_v = analog.range_v[1] - analog.range_v[0];
        let step_v = match kind {
            Kind::Converter(bits) if span_v > 0.0 => Some(span_v / f64::from(bits).exp2()),
            _ => None,
        };
        Self {
            analog,
            b: b.map(|b| analog.gain * b / scale),
            a: a.map(|a| a / scale),
            step_v,
            states: [[0.0; 2]; 2],
        }
    }

    fn step(&mut self, channel: usize, x: f64, is_settled: bool) -> f64 {
        let Self { analog, b, a, .. } = &*self;
        let state = self.states[channel];
        let clip = |v: f64| v.max(analog.range_v[0]).min(analog.range_v[1]);
        let (y, carried) = if is_settled {
            (b[0] * x + state[0], state[1])
        } else {
            let y = analog.rest_v(x) - analog.offset_v;
            (y, b[2] * x - a[1] * y)
        };
        // The rails are all that holds an unstable stage.
        let y = if analog.is_stable() { y } else { clip(y) };
        let output_v = clip(y + analog.offset_v);
        self.states[channel] = [b[1] * x + carried - a[0] * y, b[2] * x - a[1] * y];
        self.step_v
            .map_or(output_v, |step_v| (output_v / step_v).round() * step_v)
    }
}

impl FrontEnd {
    /// It starts settled on its first sample.
    pub fn new(design: &Design, board: &[f64]) -> Self {
        let nominal = design.transfers(&design.nominal());
        let stages = design.transfers(board).into_iter().zip(&design.stages);
        Self {
            stages: stages
                .map(|(analog, stage)| Sampled::new(analog, stage.kind))
                .collect(),
            nominal_gain: nominal.iter().map(|stage| stage.gain).product(),
            nominal_rest_v: nominal
                .iter()
                .fold(0.0, |rest_v, stage| stage.rest_v(rest_v)),
            is_settled: false,
        }
    }

    /// Puts `wanted` in a place, unless the same board is there: that one keeps the charge on its capacitors.
    pub fn swap(place: &mut Option<Self>, wanted: Option<Self>) {
        let circuit = |board: &Self| {
            let stages: Vec<_> = board
                .stages
                .iter()
                .map(|stage| (stage.analog, stage.step_v))
                .collect();
            (stages, board.nominal_gain, board.nominal_rest_v)
        };
        if place.as_ref().map(circuit) != wanted.as_ref().map(circuit) {
            *place = wanted;
        }
    }

    /// Passes one sample of the two EOG channels through the circuit, and leaves the other channels as they are.
    pub fn step(&mut self, mut voltages_uv: [f64; CHANNELS]) -> [f64; CHANNELS] {
        for (channel, uv) in voltages_uv.iter_mut().enumerate().take(2) {
            let output_v = self.stages.iter_mut().fold(*uv * 1e-6, |v, stage| {
                stage.step(channel, v, self.is_settled)
            });
            *uv = 1e6 * (output_v - self.nominal_rest_v) / self.nominal_gain;
        }
        self.is_settled = true;
        voltages_uv
    }
}
