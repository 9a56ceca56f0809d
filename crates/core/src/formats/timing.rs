//! The sample rate and the gaps that a column of times implies.

use std::ops::RangeInclusive;

use crate::math::quantile;
use crate::packed::PackedSamples;

/// Rates at which someone would record these signals. They tell the unit of a time column that names none.
const PLAUSIBLE_HZ: RangeInclusive<f64> = 12.0..=12_000.0;
/// Unix time, from the year 2001 to 2096.
pub(super) const UNIX_SECONDS: RangeInclusive<f64> = 1e9..=4e9;
const UNITS: [(&str, f64); 3] = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)];

/// Of a longer table, only so many steps are ranked, since each takes memory.
const MOST_STEPS: usize = 8_000_000;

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
    pub fn of(times: &PackedSamples) -> Option<Self> {
        let known = || {
            times
                .iter()
                .enumerate()
                .filter(|(_, time)| time.is_finite())
        };
        let pairs = || {
            known()
                .zip(known().skip(1))
                .map(|((j, a), (k, b))| (k, k - j, b - a))
        };
        let all_steps = || pairs().map(|(_, rows, elapsed)| elapsed / rows as f64);
        // Odd, so that it does not fall in step with a board's packets.
        let every = (times.len() / MOST_STEPS) | 1;
        let mut steps: Vec<f64> = all_steps().step_by(every).collect();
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
            let time = |row| times.get(row).unwrap_or(f64::NAN);
            let is_made_up =
                || time(after) - time(before) < ((after - before) as f64 + 0.5) * usual;
            pause > 0.0 && elapsed / rows as f64 > pause && !is_made_up()
        };
        let (rows, elapsed) = pairs()
            .filter(|pair| !is_gap(pair))
            .fold((0, 0.0), |sum, pair| (sum.0 + pair.1, sum.1 + pair.2));
        let step = elapsed / rows as f64;
        // Rows out of order, or two runs joined.
        let steps_back = all_steps().any(|back| back < -20.0 * step);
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
#[derive(Clone, Copy, Default)]
pub(super) struct ClockUnwrapper {
    carried_s: f64,
    last_s: f64,
}

impl ClockUnwrapper {
    pub fn step(&mut self, time_s: f64) -> f64 {
        let wraps = |period_s: &f64| (self.last_s - time_s - period_s).abs() < 60.0;
        self.carried_s += [3600.0, 43_200.0, 86_400.0]
            .into_iter()
            .find(wraps)
            .unwrap_or(0.0);
        self.last_s = time_s;
        time_s + self.carried_s
    }
}

/// Puts missing samples where the gaps are.
pub(super) fn open_gaps(samples: PackedSamples, gaps: &[(usize, usize)]) -> PackedSamples {
    if gaps.is_empty() {
        return samples;
    }
    let mut opened = PackedSamples::default();
    let mut from = 0;
    for &(row, missing) in gaps.iter().chain([&(samples.len(), 0)]) {
        opened.extend(samples.blocks(from..row).flatten());
        opened.pad_to(opened.len() + missing);
        from = row;
    }
    opened
}
