//! Surface EMG as the sum of motor units' spikes. With effort, each fires faster and larger ones join in.

use super::STEP_S;
use super::dice::Dice;

const UNITS: usize = 40;
/// The last unit joins at this effort, and is this many times the size of the first.
const LAST_JOINS: f64 = 0.6;
const SIZES: f64 = 8.0;
/// Some units never rest.
const TONE: f64 = 0.003;

pub(super) struct Muscle {
    /// How fast it fires, against a muscle of the arm.
    pace: f64,
    /// For each unit: the effort at which it joins, its spike's size, and how near it is to firing.
    units: [(f64, f64, f64); UNITS],
    ring: [f64; 2],
}

impl Muscle {
    pub fn new(pace: f64) -> Self {
        let unit = |k: usize| {
            let rank = k as f64 / (UNITS - 1) as f64;
            // Most units lie on the same side of the electrodes, which skews the signal.
            let side = if k % 4 == 1 { -1.0 } else { 1.0 };
            (LAST_JOINS * rank * rank, side * 0.09 * SIZES.powf(rank) / pace.sqrt(), (0.618 * k as f64).fract())
        };
        Self { pace, units: std::array::from_fn(unit), ring: [0.0; 2] }
    }

    /// The result's RMS is near `effort`.
    pub fn step(&mut self, effort: f64, dice: &mut Dice) -> f64 {
        let mut spikes = 0.0;
        for (joins, size, charge) in self.units.iter_mut().take_while(|unit| unit.0 < effort + TONE) {
            *charge += STEP_S * self.pace * (8.0 + 50.0 * (effort - *joins).max(0.0));
            if *charge >= 1.0 {
                (spikes, *charge) = (spikes + *size, 0.2 * dice.normal());
            }
        }
        // A resonance near 110 Hz shapes each spike into a two-phased wave.
        let next = spikes + 1.05 * self.ring[0] - 0.46 * self.ring[1];
        let wave = next - self.ring[1];
        self.ring = [next, self.ring[0]];
        wave
    }
}
