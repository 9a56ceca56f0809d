//! The spectrum of a stretch of signal, by Welch's method.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::math::mean;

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

/// Power density as `(hz, dB)`, relative to one unit²/Hz, from the first bin above DC to Nyquist.
///
/// Empty when there are too few samples. Missing samples count as the mean.
pub fn density_db(samples: &[f64], rate_hz: f64) -> Vec<(f64, f64)> {
    if samples.len() < 2 * SHORTEST {
        return Vec::new();
    }
    let size = 1 << (samples.len() / 2).ilog2();
    let hann: Vec<f64> = (0..size).map(|k| 0.5 - 0.5 * (TAU * k as f64 / size as f64).cos()).collect();
    let mut power = vec![0.0; size / 2];
    let mut segments = 0.0;
    for segment in samples.windows(size).rev().step_by(size / 2) {
        let level = mean(segment.iter().copied().filter(|x| x.is_finite()));
        let centred = segment.iter().map(|x| if x.is_finite() { x - level } else { 0.0 });
        let mut bins: Vec<Complex64> = centred.zip(&hann).map(|(x, weight)| (x * weight).into()).collect();
        transform(&mut bins);
        power.iter_mut().zip(&bins[1..]).for_each(|(sum, bin)| *sum += bin.norm_sqr());
        segments += 1.0;
    }
    let scale = 2.0 / (segments * rate_hz * hann.iter().map(|weight| weight * weight).sum::<f64>());
    let point = |(k, power): (usize, &f64)| ((k + 1) as f64 * rate_hz / size as f64, 10.0 * (power * scale).log10());
    power.iter().enumerate().map(point).collect()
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
            let spectrum = density_db(&(0..(8.0 * rate_hz) as usize).map(tone).collect::<Vec<_>>(), rate_hz);
            let bin_hz = spectrum[0].0;
            let peak = spectrum.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
            assert!((peak.0 - 20.0).abs() <= bin_hz, "{peak:?} at {rate_hz} Hz");
            let power: f64 = spectrum.iter().map(|point| 10f64.powf(point.1 / 10.0) * bin_hz).sum();
            assert!((power - 50.0).abs() < 0.5, "power {power} at {rate_hz} Hz");
            assert_eq!(spectrum.last().unwrap().0, rate_hz / 2.0);
        }
    }
}
