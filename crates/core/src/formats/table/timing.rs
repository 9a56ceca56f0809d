//! The step, the gaps and the restarts that a column of times implies, in the column's own unit.
//!
//! Times are of two kinds. A board's own are even, and any longer step is a gap. A computer stamps rows as they arrive,
//! in batches, so a long step is a gap only if it is far longer than the usual wait, and all later rows stay late.
//! A row's delay is its time less its number times the step, and a gap is a lasting rise in the least delay.
//! The thresholds are assumed.

use std::ops::{Range, RangeInclusive};

use super::steps::{Interval, Spread, intervals};
use crate::math::median;
use crate::packed::PackedSamples;

/// Unix time, from the year 2001 to 2096.
pub(super) const UNIX_SECONDS: RangeInclusive<f64> = 1e9..=4e9;

/// Into how many runs the rows are cut for a first estimate of the step.
const RUNS: usize = 16;
/// How many later pauses are looked past to see whether the rows catch up.
const MOST_HOLD_UPS: usize = 4;
/// How many rows may be left in a port from before the recording began.
const STALE_ROWS: usize = 4;

/// Samples that are missing before a row.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub row: usize,
    pub samples: usize,
}

pub(super) struct Timing {
    /// The time between samples.
    pub step: f64,
    /// How far off the step may be, as a share of it.
    pub uncertainty: f64,
    pub is_even: bool,
    pub gaps: Vec<Gap>,
    pub restarts: usize,
    /// How far the furthest row is from its place, if that is more than the stamps' jitter explains.
    pub drift: Option<f64>,
}

/// The least delay of some rows; infinite if none has a time.
fn least_delay(times: &PackedSamples, rows: Range<usize>, step: f64) -> f64 {
    let delays = rows.filter_map(|row| Some(times.get(row)? - step * row as f64));
    delays.fold(f64::INFINITY, f64::min)
}

/// How many samples are missing at each break. It is none where the next rows make up for the wait.
fn missing_at(
    breaks: &[Interval],
    times: &PackedSamples,
    step: f64,
    spread: &Spread,
) -> Vec<usize> {
    let missing = |(k, interval): (usize, &Interval)| {
        let earliest = k.checked_sub(1).map_or(0, |k| breaks[k].row);
        let reach = |wait: f64| ((3.0 * wait / step) as usize).saturating_add(interval.rows + 2);
        let before = interval
            .row
            .saturating_sub(reach(spread.jitter))
            .max(earliest)..interval.row;
        let mut end = interval.row.saturating_add(reach(interval.elapsed));
        // The rows may be held up again while they catch up.
        for (passed, next) in breaks[k + 1..].iter().enumerate() {
            if next.row >= end {
                break;
            } else if next.elapsed < 0.0 || passed == MOST_HOLD_UPS {
                end = next.row;
            } else {
                end = end.saturating_add(reach(next.elapsed));
            }
        }
        let after = interval.row..end.min(times.len());
        let rise = least_delay(times, after, step) - least_delay(times, before, step);
        let is_lasting = rise > 0.5 * step + if spread.is_even { 0.0 } else { spread.jitter };
        if interval.elapsed > 0.0 && is_lasting {
            (rise / step).round() as usize
        } else {
            0
        }
    };
    breaks.iter().enumerate().map(missing).collect()
}

/// Rows and the time that they took.
#[derive(Clone, Copy, Default)]
struct Total {
    rows: usize,
    elapsed: f64,
}

impl Total {
    fn with(self, interval: &Interval) -> Self {
        Self {
            rows: self.rows + interval.rows,
            elapsed: self.elapsed + interval.elapsed,
        }
    }

    fn step(self) -> Option<f64> {
        Some(self.elapsed / self.rows as f64).filter(|step| step.is_finite() && *step > 0.0)
    }
}

impl Timing {
    /// `None` if the times do not advance. `unit_s` and `stated_hz` are given where they are known.
    pub fn of(times: &PackedSamples, unit_s: Option<f64>, stated_hz: Option<f64>) -> Option<Self> {
        let stated_step = unit_s
            .zip(stated_hz)
            .map(|(unit_s, hz)| 1.0 / (hz * unit_s));
        let spread = Spread::of(times, unit_s, stated_step);
        let furthest_back = if spread.is_even { 10.0 } else { 2.0 } * spread.pause;
        let mut breaks = Vec::new();
        let mut steady = Total::default();
        let mut backwards = 0.0;
        for interval in intervals(times) {
            if interval.step() > spread.pause || interval.elapsed < -furthest_back {
                breaks.push(interval);
            } else {
                steady = steady.with(&interval);
                backwards -= interval.elapsed.min(0.0);
            }
        }
        // A port's first rows have waited in its buffer, so their stamps cannot measure a pause after them.
        breaks.retain(|interval| spread.is_even || interval.row > STALE_ROWS);
        let restarts = breaks
            .iter()
            .filter(|interval| interval.elapsed < 0.0)
            .count();
        // The rows are out of order.
        if restarts > 1 + times.len() / 50 || backwards > 2.0 * steady.elapsed {
            return None;
        }
        let first_step = usual_step(times, &spread).or(steady.step())?;
        let mut missing = missing_at(&breaks, times, first_step, &spread);
        let is_wait =
            |&(interval, missing): &(&Interval, &usize)| interval.elapsed > 0.0 && *missing == 0;
        let waits = breaks.iter().zip(&missing).filter(is_wait);
        let total = waits.fold(steady, |total, (interval, _)| total.with(interval));
        let mut step = total.step()?;
        let is_cut =
            |&(interval, missing): &(&Interval, &usize)| *missing > 0 || interval.elapsed < 0.0;
        let cuts: Vec<usize> = breaks
            .iter()
            .zip(&missing)
            .filter(is_cut)
            .map(|(interval, _)| interval.row)
            .collect();
        let uncertainty = (spread.error * (1 + cuts.len()) as f64 / total.elapsed).max(1e-9);
        // The mean step is off by what the batches at each end waited, which a fit through all rows is not.
        if !spread.is_even {
            let fitted = fitted_step(times, &cuts);
            if (fitted / step - 1.0).abs() <= 2.0 * uncertainty && fitted > 0.0 {
                step = fitted;
            }
        }
        // Now that the step is exact, so are the gaps' lengths.
        for (missing, exact) in missing
            .iter_mut()
            .zip(missing_at(&breaks, times, step, &spread))
        {
            *missing = if *missing > 0 { exact } else { 0 };
        }
        let gap = |(interval, &samples): (&Interval, &usize)| Gap {
            row: interval.row,
            samples,
        };
        let gaps: Vec<Gap> = breaks
            .iter()
            .zip(&missing)
            .map(gap)
            .filter(|gap| gap.samples > 0)
            .collect();
        let drift = furthest_drift(times, step, &gaps, &spread, furthest_back);
        Some(Self {
            step,
            uncertainty,
            is_even: spread.is_even,
            drift: Some(drift).filter(|&drift| drift > 4.0 * step + 3.0 * spread.jitter),
            gaps,
            restarts,
        })
    }
}

/// The median of the mean steps in runs of whole batches. Neither a gap nor the rush after a hold-up moves it.
fn usual_step(times: &PackedSamples, spread: &Spread) -> Option<f64> {
    let mut steps = Vec::new();
    let mut run = Total::default();
    for interval in intervals(times) {
        if interval.step() > spread.pause || interval.elapsed < -spread.pause {
            run = Total::default();
            continue;
        }
        run = run.with(&interval);
        if run.rows > times.len() / RUNS
            && (spread.is_even || interval.elapsed > spread.jitter / 2.0)
        {
            steps.extend(std::mem::take(&mut run).step());
        }
    }
    Some(median(steps)).filter(|step| step.is_finite())
}

/// The least-squares slope of time against row, with an offset of its own for each stretch between `cuts`.
fn fitted_step(times: &PackedSamples, cuts: &[usize]) -> f64 {
    let mut cuts = cuts.iter().peekable();
    let (mut covariance, mut variance) = (0.0, 0.0);
    // Welford's updates, kept as the latest row's distance from its stretch's means.
    let (mut count, mut past_row, mut past_time) = (1.0, 0.0, 0.0);
    for interval in intervals(times).skip_while(|interval| interval.row <= STALE_ROWS) {
        if cuts.next_if_eq(&&interval.row).is_some() {
            (count, past_row, past_time) = (1.0, 0.0, 0.0);
            continue;
        }
        count += 1.0;
        let rows = past_row + interval.rows as f64;
        past_row = rows * (1.0 - 1.0 / count);
        past_time = (past_time + interval.elapsed) * (1.0 - 1.0 / count);
        variance += rows * past_row;
        covariance += rows * past_time;
    }
    covariance / variance
}

/// The largest lasting distance of the rows from their places. A wait that is made up does not last.
fn furthest_drift(
    times: &PackedSamples,
    step: f64,
    gaps: &[Gap],
    spread: &Spread,
    furthest_back: f64,
) -> f64 {
    let window = ((10.0 * spread.pause / step) as usize).clamp(1, 1 + times.len() / 8);
    let mut gaps = gaps.iter().peekable();
    let mut delay = 0.0;
    let mut least = f64::INFINITY;
    let mut first_least = None;
    let mut furthest: f64 = 0.0;
    for (k, interval) in intervals(times).enumerate() {
        let missing = gaps
            .next_if(|gap| gap.row == interval.row)
            .map_or(0, |gap| gap.samples);
        if interval.elapsed >= -furthest_back {
            delay += interval.elapsed - step * (interval.rows as f64 + missing as f64);
        }
        if k < STALE_ROWS {
            continue;
        }
        least = least.min(delay);
        if (k + 1) % window == 0 {
            furthest = furthest.max((least - *first_least.get_or_insert(least)).abs());
            least = f64::INFINITY;
        }
    }
    furthest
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
