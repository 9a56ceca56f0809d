//! The third-order cumulant of one channel, as E. C. Orosco estimates it. Gaussian noise has none.
//!
//! Each window of samples `y`, with no overlap, gives four moments. Each is smoothed as `s += α (value − s)`.
//!
//! ```text
//! r3 = mean(y³)    r2 = 3 mean(y²)    r1 = 3 mean(y)    d = mean(y)
//! c3 = r3 − d r2 + d² r1 − d³
//! ```
//!
//! Source: his myoelectric pointer, Instituto de Automática, Universidad Nacional de San Juan.

use crate::filter::{Design, Filter};
use crate::math::{mean, samples_in};
use crate::presets::Preset;

/// 256 samples at the published 1 kHz.
const WINDOW_S: f64 = 0.256;
/// The published `α` of `r3`, `r2`, `r1` and `d`.
const SMOOTHING: [f64; 4] = [0.35, 0.35, 0.05, 0.05];

/// The running estimate for one channel. Its public fields change only when a window ends.
#[derive(Clone)]
pub struct Cumulant {
    /// With unequal smoothing a DC level would not cancel, so the band starts at 10 Hz.
    band: Filter,
    length: usize,
    window: Vec<f64>,
    moments: [f64; 4],
    /// The last whole window.
    pub last: Vec<f64>,
    /// The smoothed cumulant, signed, in the input's unit cubed.
    pub c3: f64,
    /// The last window's RMS, not smoothed.
    pub rms: f64,
}

impl Cumulant {
    /// Starts from zero. A window lasts 256 ms at any rate.
    pub fn new(rate_hz: f64) -> Self {
        let band = Filter::new(Design::of_possible(
            &Preset::CumulantPointer.stages(rate_hz, 0.0),
            rate_hz,
        ));
        Self {
            band,
            length: samples_in(WINDOW_S, rate_hz),
            window: Vec::new(),
            moments: [0.0; 4],
            last: Vec::new(),
            c3: 0.0,
            rms: 0.0,
        }
    }

    /// Returns whether this sample ended a window. A missing sample counts as silence.
    pub fn step(&mut self, emg: f64) -> bool {
        let y = self.band.step(emg);
        self.window.push(if y.abs() < 1e50 { y } else { 0.0 });
        if self.window.len() < self.length {
            return false;
        }
        std::mem::swap(&mut self.window, &mut self.last);
        self.window.clear();
        let power = |n: i32| mean(self.last.iter().map(|y| y.powi(n)));
        let mean_y = power(1);
        let mean_square = power(2);
        let values = [power(3), 3.0 * mean_square, 3.0 * mean_y, mean_y];
        for ((moment, value), share) in self.moments.iter_mut().zip(values).zip(SMOOTHING) {
            *moment += share * (value - *moment);
        }
        let [r3, r2, r1, d] = self.moments;
        self.c3 = r3 - d * r2 + d * d * r1 - d.powi(3);
        self.rms = mean_square.sqrt();
        true
    }
}

/// `c3(m, n) = mean(x[l] x[l+m] x[l+n])` over the centred window, for lags from `-most` to `most`, a row for each `n`.
pub fn lagged(window: &[f64], most: isize) -> Vec<Vec<f64>> {
    let level = mean(window.iter().copied());
    let x = |l: usize, lag: isize| {
        l.checked_add_signed(lag)
            .and_then(|k| window.get(k))
            .map_or(0.0, |x| x - level)
    };
    let c3 = |m: isize, n: isize| mean((0..window.len()).map(|l| x(l, 0) * x(l, m) * x(l, n)));
    (-most..=most)
        .map(|n| (-most..=most).map(|m| c3(m, n)).collect())
        .collect()
}
