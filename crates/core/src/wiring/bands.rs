//! The two views of a raw channel that the wiring is judged on: the eyes' slow band, and the muscles' fast one.

use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};
use crate::math::{extent, mean, median, samples_in};

/// A blink's and a saccade's edges lie under this, and nearly all hum and EMG above it.
const SLOW_HZ: f64 = 12.0;
/// The slow band is thinned to no less than this rate.
const SLOW_RATE_HZ: f64 = 50.0;
/// A notch under this would take away the movements too.
const LOWEST_NOTCH_HZ: f64 = 8.0;
/// About as long as a large saccade or a closing lid takes.
const MOVEMENT_S: f64 = 0.12;
/// Above the edges of blinks and the sway of cables.
const FAST_HZ: f64 = 30.0;
/// Shorter than the burst of a blink, which is about 0.1 s.
const BLOCK_S: f64 = 0.06;

/// Evenly spaced values.
pub(super) struct Sampled {
    pub values: Vec<f64>,
    pub rate_hz: f64,
}

pub(super) struct Bands {
    pub slow: Sampled,
    /// The change of the slow band over the time of one movement: `x(t) - x(t - MOVEMENT_S)`.
    /// It rises at the start of a look whether the amplifier then holds the level or lets it go.
    pub changes: Sampled,
    /// The fast band, at the channel's own rate.
    pub fast: Vec<f64>,
    /// The RMS of the fast band, block by block.
    pub activity: Sampled,
    /// The noise of rounding to the converter's step. No measure of noise is taken to be less.
    pub least_noise: f64,
}

impl Bands {
    pub fn new(raw: &[f64], rate_hz: f64) -> Self {
        let slow = slow_band(raw, rate_hz);
        let lag = samples_in(MOVEMENT_S, slow.rate_hz);
        let change = |n: usize| slow.values[n] - slow.values[n.saturating_sub(lag)];
        let changes = Sampled {
            values: (0..slow.values.len()).map(change).collect(),
            rate_hz: slow.rate_hz,
        };

        let fast = fast_band(raw, rate_hz);
        let block = samples_in(BLOCK_S, rate_hz);
        let rms = |block: &[f64]| mean(block.iter().map(|x| x * x)).sqrt();
        let activity = Sampled {
            values: fast.chunks(block).map(rms).collect(),
            rate_hz: rate_hz / block as f64,
        };

        let steps = raw
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .filter(|&step| step > 0.0);
        let converter_step = extent(steps).map_or(f64::INFINITY, |(least, _)| least);
        Self {
            slow,
            changes,
            fast,
            activity,
            least_noise: converter_step / 12f64.sqrt(),
        }
    }
}

fn slow_band(raw: &[f64], rate_hz: f64) -> Sampled {
    let low_pass = Stage::iir(Band::LowPass { hz: SLOW_HZ }, Family::Bessel, 4);
    let stages: Vec<Stage> = hum_notches(rate_hz, 2, LOWEST_NOTCH_HZ)
        .chain([low_pass])
        .collect();
    let mut filter = Filter::new(Design::of_possible(&stages, rate_hz));
    let mut despiker = Despiker::default();
    let smooth: Vec<f64> = raw.iter().map(|&x| filter.step(despiker.step(x))).collect();
    let keep_every = ((rate_hz / SLOW_RATE_HZ) as usize).max(1);
    Sampled {
        values: smooth.into_iter().step_by(keep_every).collect(),
        rate_hz: rate_hz / keep_every as f64,
    }
}

fn fast_band(raw: &[f64], rate_hz: f64) -> Vec<f64> {
    let high_pass = Stage::iir(
        Band::HighPass {
            hz: FAST_HZ.min(rate_hz / 4.0),
        },
        Family::Butterworth,
        4,
    );
    let stages: Vec<Stage> = hum_notches(rate_hz, 5, LOWEST_NOTCH_HZ)
        .chain([high_pass])
        .collect();
    let mut filter = Filter::new(Design::of_possible(&stages, rate_hz));
    raw.iter().map(|&x| filter.step(x)).collect()
}

/// The standard deviation, from the median absolute deviation, so that events do not count. 1.4826 is their ratio in
/// Gaussian noise.
pub(super) fn deviation(values: &[f64]) -> f64 {
    let middle = median(values.iter().copied());
    1.4826 * median(values.iter().map(|value| (value - middle).abs()))
}
