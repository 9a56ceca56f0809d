//! How hard each muscle works: its power without hum, and its cumulant.

use super::Cumulant;
use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};
use crate::math::samples_in;

/// Below this too little of the EMG is left.
pub const LOWEST_RATE_HZ: f64 = 100.0;
/// How often the powers are renewed.
pub const STEP_S: f64 = 0.02;
/// Well above the slow waves of moving cables.
const HIGH_PASS_HZ: f64 = 35.0;
/// Power is averaged over this many steps.
const STEPS: usize = 10;

#[derive(Clone)]
pub struct Meter {
    filters: Vec<(Despiker, Filter)>,
    length: usize,
    count: usize,
    /// For each channel, the mean square of each of the latest steps, newest first.
    squares: Vec<[f64; STEPS]>,
    sums: Vec<f64>,
    pub powers: Vec<f64>,
    pub cumulants: Vec<Cumulant>,
    /// Whether a window of the cumulants ended in the last step.
    pub window_ended: bool,
    pub step_s: f64,
}

impl Meter {
    pub fn new(channels: usize, rate_hz: f64) -> Self {
        let high_pass = Stage::iir(Band::HighPass { hz: HIGH_PASS_HZ.min(0.2 * rate_hz) }, Family::Butterworth, 2);
        let stages: Vec<Stage> = hum_notches(rate_hz, 3, 10.0).chain([high_pass]).collect();
        let length = samples_in(STEP_S, rate_hz);
        Self {
            filters: vec![(Despiker::default(), Filter::new(Design::of_possible(&stages, rate_hz))); channels],
            length,
            count: 0,
            squares: vec![[0.0; STEPS]; channels],
            sums: vec![0.0; channels],
            powers: vec![0.0; channels],
            cumulants: vec![Cumulant::new(rate_hz); channels],
            window_ended: false,
            step_s: length as f64 / rate_hz,
        }
    }

    /// Takes a sample of each channel, and returns whether the powers are new.
    pub fn step(&mut self, emg: impl IntoIterator<Item = f64>) -> bool {
        self.window_ended &= self.count > 0;
        for (((x, (despiker, filter)), sum), cumulant) in
            emg.into_iter().zip(&mut self.filters).zip(&mut self.sums).zip(&mut self.cumulants)
        {
            let y = filter.step(despiker.step(x));
            *sum += if y.abs() < 1e50 { y * y } else { 0.0 };
            self.window_ended |= cumulant.step(x);
        }
        self.count = (self.count + 1) % self.length;
        if self.count == 0 {
            for ((squares, sum), power) in self.squares.iter_mut().zip(&mut self.sums).zip(&mut self.powers) {
                squares.rotate_right(1);
                squares[0] = std::mem::take(sum) / self.length as f64;
                *power = squares.iter().sum::<f64>() / STEPS as f64;
            }
        }
        self.count == 0
    }
}
