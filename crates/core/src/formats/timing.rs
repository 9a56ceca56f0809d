//! The sample rate and the gaps that a column of times implies.

use std::ops::RangeInclusive;

use crate::math::quantile;

/// Rates at which someone would record these signals. They tell the unit of a time column that names none.
const PLAUSIBLE_HZ: RangeInclusive<f64> = 12.0..=12_000.0;
/// Unix time, from the year 2001 to 2096.
pub(super) const UNIX_SECONDS: RangeInclusive<f64> = 1e9..=4e9;
const UNITS: [(&str, f64); 3] = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)];

pub(super) struct Timing {
    /// The time between samples, in the column's unit.
    step: f64,
    /// How far off the step may be, as a share of it.
    uncertainty: f64,
    pub even: bool,
    /// Each row before which samples are missing, and how many.
    pub gaps: Vec<(usize, usize)>,
}

impl Timing {
    /// `None` if the times do not advance.
    pub fn of(times: &[f64]) -> Option<Self> {
        let known = || {
            times
                .iter()
                .copied()
                .enumerate()
                .filter(|(_, time)| time.is_finite())
        };
        let pairs = || {
            known()
                .zip(known().skip(1))
                .map(|((j, a), (k, b))| (k, k - j, b - a))
        };
        let mut steps: Vec<f64> = pairs()
            .map(|(_, rows, elapsed)| elapsed / rows as f64)
            .collect();
        let [short, usual, long] = [0.1, 0.5, 0.8].map(|share| quantile(&mut steps, share));
        let even = short > 0.0 && long <= 2.01 * short;
        let pause = if even {
            1.5 * usual + (long - short)
        } else {
            20.0 * quantile(&mut steps, 0.999)
        };
        // A late row that the next ones make up for is jitter; a gap leaves all later rows late.
        let is_gap = |&(k, rows, elapsed): &(usize, usize, f64)| {
            let (before, after) = (k.saturating_sub(rows + 2), (k + 2).min(times.len() - 1));
            let made_up = times[after] - times[before] < ((after - before) as f64 + 0.5) * usual;
            pause > 0.0 && elapsed / rows as f64 > pause && !made_up
        };
        let (rows, elapsed) = pairs()
            .filter(|pair| !is_gap(pair))
            .fold((0, 0.0), |sum, pair| (sum.0 + pair.1, sum.1 + pair.2));
        let step = elapsed / rows as f64;
        // Rows out of order, or two runs joined.
        let steps_back = steps.iter().any(|&back| back < -20.0 * step);
        if !(step.is_finite() && step > 0.0) || steps_back {
            return None;
        }
        let missing = |(k, rows, elapsed): (usize, usize, f64)| {
            (k, ((elapsed / step).round() as usize).saturating_sub(rows))
        };
        let gaps: Vec<_> = pairs().filter(is_gap).map(missing).collect();
        let (shortest, longest) = (
            quantile(&mut steps, 0.01),
            quantile(&mut steps, 0.99).min(pause.max(long)),
        );
        Some(Self {
            step,
            uncertainty: ((longest - shortest) / elapsed).clamp(1e-9, 2e-3),
            even,
            gaps,
        })
    }

    /// The one unit in which these times make sense. `first` is one of them.
    pub fn infer_unit(&self, first: f64) -> Option<(&'static str, f64)> {
        let dated = UNITS
            .into_iter()
            .find(|unit| UNIX_SECONDS.contains(&(first * unit.1)));
        let mut plausible = UNITS
            .into_iter()
            .filter(|unit| PLAUSIBLE_HZ.contains(&(1.0 / (self.step * unit.1))));
        // Steps of one are as likely a row number as milliseconds.
        dated.or(plausible
            .next()
            .filter(|_| plausible.next().is_none() && self.step != 1.0))
    }

    /// The roundest rate that the times allow.
    pub fn rate_hz(&self, unit_s: f64) -> f64 {
        let exact = 1.0 / (self.step * unit_s);
        let rounded =
            (0..8).map(|decimals| (exact * 10f64.powi(decimals)).round() / 10f64.powi(decimals));
        rounded
            .into_iter()
            .find(|rate| (rate / exact - 1.0).abs() <= self.uncertainty)
            .unwrap_or(exact)
    }
}

/// Makes clock times run on past midnight, and `mm:ss` past the hour.
pub(super) fn unwrap_clock(times: &mut [f64]) {
    let (mut carried, mut last) = (0.0, 0.0);
    for time in times.iter_mut().filter(|time| time.is_finite()) {
        let wraps = |period: &f64| (last - *time - period).abs() < 60.0;
        carried += [3600.0, 43_200.0, 86_400.0]
            .into_iter()
            .find(wraps)
            .unwrap_or(0.0);
        last = *time;
        *time += carried;
    }
}

/// Puts NaN where the gaps are.
pub(super) fn open_gaps(samples: &mut Vec<f64>, gaps: &[(usize, usize)]) {
    let (mut end, mut shift) = (samples.len(), gaps.iter().map(|gap| gap.1).sum::<usize>());
    samples.resize(end + shift, f64::NAN);
    for &(row, missing) in gaps.iter().rev() {
        samples.copy_within(row..end, row + shift);
        samples[row + shift - missing..row + shift].fill(f64::NAN);
        (end, shift) = (row, shift - missing);
    }
}
