//! The spectrum of a stretch of signal, by Welch's method.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::math::{extent_of, mean};

const SHORTEST: usize = 32;

/// The Fourier transform of a power of two of samples, by halves. A crate's is quicker, and much more to download.
fn transform(bins: &mut [Complex64]) {
    let size = bins.len();
    for k in 0..size {
        let mirror = k.reverse_bits() >> (usize::BITS - size.ilog2());
        if k < mirror {
            bins.swap(k, mirror);
        }
    }
    for half in (0..size.ilog2()).map(|stage| 1usize << stage) {
        let turn = Complex64::cis(-TAU / (2 * half) as f64);
        for start in (0..size).step_by(2 * half) {
            let mut twiddle = Complex64::ONE;
            for k in start..start + half {
                let (even, odd) = (bins[k], twiddle * bins[k + half]);
                (bins[k], bins[k + half], twiddle) = (even + odd, even - odd, twiddle * turn);
            }
        }
    }
}

/// A spectrum being worked out, a segment at a time, since at a high rate the whole would stall the page.
pub struct Welch {
    samples: Vec<f64>,
    rate_hz: f64,
    /// Summed over the segments so far, from the first bin above DC to Nyquist.
    power: Vec<f64>,
    segments: usize,
}

impl Welch {
    /// Missing samples count as the mean. With too few samples, the spectrum is empty.
    pub fn new(samples: Vec<f64>, rate_hz: f64) -> Self {
        let size = if samples.len() < 2 * SHORTEST { 0 } else { 1 << (samples.len() / 2).ilog2() };
        Self { samples, rate_hz, power: vec![0.0; size / 2], segments: 0 }
    }

    /// Takes in the next segment, from the newest back. Returns false once there is none.
    pub fn step(&mut self) -> bool {
        let half = self.power.len();
        let Some(start) = self.samples.len().checked_sub((self.segments + 2) * half).filter(|_| half > 0) else {
            return false;
        };
        let segment = &self.samples[start..start + 2 * half];
        let level = mean(segment.iter().copied().filter(|x| x.is_finite()));
        let (turn, mut phase) = (Complex64::cis(PI / half as f64), Complex64::ONE);
        let mut tapered = |x: f64| {
            let hann = 0.5 - 0.5 * phase.re;
            phase *= turn;
            if x.is_finite() { hann * (x - level) } else { 0.0 }
        };
        // The even and odd samples go through one transform of half the size, and are parted afterwards.
        let mut bins: Vec<Complex64> =
            (0..half).map(|k| Complex64::new(tapered(segment[2 * k]), tapered(segment[2 * k + 1]))).collect();
        transform(&mut bins);
        let mut twiddle = Complex64::new(0.0, -1.0);
        for k in 1..=half {
            let (bin, mirror) = (bins[k % half], bins[half - k].conj());
            twiddle *= turn.conj();
            self.power[k - 1] += (bin + mirror + twiddle * (bin - mirror)).norm_sqr() / 4.0;
        }
        self.segments += 1;
        true
    }

    /// Power density as `(hz, dB)`, relative to one unit²/Hz. Bins nearer than `ratio` in frequency give one point:
    /// their highest, so that a line of hum is not averaged away.
    pub fn density_db(&self, ratio: f64) -> Vec<(f64, f64)> {
        let size = 2.0 * self.power.len() as f64;
        // The mean square of Hann's window is 3/8.
        let scale = 2.0 / (self.segments as f64 * self.rate_hz * 0.375 * size);
        let (mut points, mut start) = (Vec::new(), 0);
        while start < self.power.len() {
            let end = ((start as f64 * ratio) as usize).clamp(start + 1, self.power.len());
            let highest = extent_of([&self.power[start..end], &[]]).map_or(f64::NAN, |power| power.1);
            points.push(((start + 1 + end) as f64 / 2.0 * self.rate_hz / size, 10.0 * (highest * scale).log10()));
            start = end;
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_transform_is_the_defining_sum() {
        let samples: Vec<Complex64> =
            (0..64).map(|n| Complex64::new(f64::from(n * n % 13), f64::from(n % 5))).collect();
        let mut bins = samples.clone();
        transform(&mut bins);
        for (bin, k) in bins.iter().zip(0..) {
            let sum: Complex64 =
                samples.iter().zip(0..).map(|(x, n)| x * Complex64::cis(-TAU * f64::from(k * n) / 64.0)).sum();
            assert!((bin - sum).norm() < 1e-9, "bin {k}");
        }
    }

    #[test]
    fn a_tone_shows_at_its_frequency_with_its_power_at_any_rate() {
        for rate_hz in [73.8, 75.0, 3333.0, 10050.0] {
            let tone = |n: usize| 512.0 + 10.0 * (TAU * 20.0 * n as f64 / rate_hz).sin();
            let mut welch = Welch::new((0..(8.0 * rate_hz) as usize).map(tone).collect(), rate_hz);
            while welch.step() {}
            let spectrum = welch.density_db(1.0);
            let highest = |points: &[(f64, f64)]| points.iter().map(|point| point.1).fold(f64::MIN, f64::max);
            assert_eq!(highest(&welch.density_db(1.2)), highest(&spectrum));
            let bin_hz = spectrum[0].0;
            let peak = spectrum.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
            assert!((peak.0 - 20.0).abs() <= bin_hz, "{peak:?} at {rate_hz} Hz");
            let power: f64 = spectrum.iter().map(|point| 10f64.powf(point.1 / 10.0) * bin_hz).sum();
            assert!((power - 50.0).abs() < 0.5, "power {power} at {rate_hz} Hz");
            assert_eq!(spectrum.last().unwrap().0, rate_hz / 2.0);
        }
    }
}
