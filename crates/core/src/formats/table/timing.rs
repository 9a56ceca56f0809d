//! The step, the gaps and the restarts that a column of times implies, in the column's own unit.
//!
//! Times are of two kinds. A board's own are even, and any longer step is a gap. A computer stamps rows as they arrive,
//! in batches, so a long step is a gap only if it is far longer than the usual wait, and all later rows stay late.
//! A row's delay is its time less its number times the step, and a gap is a lasting rise in the least delay.
//! The thresholds are assumed.

use std::ops::{Range, RangeInclusive};

use crate::math::quantile;
use crate::packed::PackedSamples;

/// Unix time, from the year 2001 to 2096.
pub(super) const UNIX_SECONDS: RangeInclusive<f64> = 1e9..=4e9;

/// Of a longer table, only so many steps are ranked, since each takes memory.
const MOST_STEPS: usize = 2_000_000;
/// Pauses that come less often than this are breaks in the recording, and not waits for the next batch.
const LONGEST_BATCH_S: f64 = 3.0;
/// Fewer pauses than this are gaps, however much of the time they take.
const FEWEST_BATCHES: usize = 4;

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

/// From one row with a time to the next.
#[derive(Clone, Copy)]
struct Interval {
    /// The later row.
    row: usize,
    rows: usize,
    elapsed: f64,
}

impl Interval {
    fn step(&self) -> f64 {
        self.elapsed / self.rows as f64
    }
}

/// Leaves out a time that lies outside those on both sides of it, as a spoilt digit puts it.
fn intervals(times: &PackedSamples) -> impl Iterator<Item = Interval> {
    let mut known = times
        .iter()
        .enumerate()
        .filter(|(_, time)| time.is_finite())
        .peekable();
    let mut last = known.next();
    std::iter::from_fn(move || {
        let (last_row, before) = last?;
        let (row, time) = loop {
            let (row, time) = known.next()?;
            let is_stray =
                |&(_, after): &(usize, f64)| before <= after && !(before..=after).contains(&time);
            if !known.peek().is_some_and(is_stray) {
                break (row, time);
            }
        };
        last = Some((row, time));
        Some(Interval {
            row,
            rows: row - last_row,
            elapsed: time - before,
        })
    })
}

/// How the steps are spread.
struct Spread {
    is_even: bool,
    /// How much the times wander about their places.
    jitter: f64,
    /// A longer step may be a gap.
    pause: f64,
}

/// The step below which half of the time passes. For batches, that is the wait between them.
fn usual_wait(sorted: &[f64]) -> f64 {
    // The few longest may be gaps that outlast all the rest.
    let spared = if sorted.len() > 100 {
        FEWEST_BATCHES - 1
    } else {
        0
    };
    let forwards = &sorted[sorted.partition_point(|&step| step <= 0.0)..];
    let steps = &forwards[..forwards
        .len()
        .saturating_sub(spared)
        .max(forwards.len().min(1))];
    let half = steps.iter().sum::<f64>() / 2.0;
    let mut passed = 0.0;
    let middle = steps.iter().find(|&&step| {
        passed += step;
        passed >= half
    });
    middle.copied().unwrap_or(0.0)
}

impl Spread {
    /// `unit_s` and `stated_step` are given where they are known.
    fn of(times: &PackedSamples, unit_s: Option<f64>, stated_step: Option<f64>) -> Self {
        // Odd, so that it does not fall in step with a board's packets.
        let every = (times.len() / MOST_STEPS) | 1;
        let mut steps: Vec<f64> = intervals(times)
            .step_by(every)
            .map(|interval| interval.step())
            .collect();
        let [short, usual, long] = [0.1, 0.5, 0.8].map(|share| quantile(&mut steps, share));
        let pause = 1.5 * usual + (long - short);
        let pauses = || steps.iter().filter(|&&step| step > pause);
        let paused: f64 = pauses().sum();
        let elapsed: f64 = steps.iter().filter(|&&step| step > 0.0).sum();
        let count = pauses().count();
        let comes_often =
            unit_s.is_none_or(|unit_s| elapsed * unit_s < LONGEST_BATCH_S * count as f64);
        let is_as_stated = stated_step.is_some_and(|stated| (usual / stated - 1.0).abs() < 0.01);
        let has_batches =
            count >= FEWEST_BATCHES && paused > elapsed / 2.0 && comes_often && !is_as_stated;
        // A clock of whole milliseconds skips one at regular intervals when the true step is 1.024 ms.
        let is_one_tick =
            (usual.log10() - usual.log10().round()).abs() < 1e-6 && long - short < 0.01 * usual;
        let skips_ticks = is_one_tick
            && !is_as_stated
            && count >= FEWEST_BATCHES.max(steps.len() / 200)
            && times_are_on_a_line(times, elapsed / steps.len() as f64);
        if short > 0.0 && long <= 2.01 * short && !has_batches && !skips_ticks {
            return Self {
                is_even: true,
                jitter: long - short,
                pause,
            };
        }
        steps.sort_unstable_by(f64::total_cmp);
        let wait = usual_wait(&steps);
        Self {
            is_even: false,
            jitter: wait,
            pause: 3.0 * wait,
        }
    }
}

/// Whether no time is more than two steps from its place.
fn times_are_on_a_line(times: &PackedSamples, step: f64) -> bool {
    let mut delay = 0.0;
    intervals(times).all(|interval| {
        delay += interval.elapsed - step * interval.rows as f64;
        delay.abs() <= 2.0 * step
    })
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
        let latest = breaks.get(k + 1).map_or(times.len(), |next| next.row);
        let reach = |wait: f64| ((3.0 * wait / step) as usize).saturating_add(interval.rows + 2);
        let before = interval
            .row
            .saturating_sub(reach(spread.jitter))
            .max(earliest)..interval.row;
        let after = interval.row
            ..interval
                .row
                .saturating_add(reach(interval.elapsed))
                .min(latest);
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
        for interval in intervals(times) {
            if interval.step() > spread.pause || interval.elapsed < -furthest_back {
                breaks.push(interval);
            } else {
                steady = steady.with(&interval);
            }
        }
        let restarts = breaks
            .iter()
            .filter(|interval| interval.elapsed < 0.0)
            .count();
        // The rows are out of order.
        if restarts > 1 + times.len() / 50 {
            return None;
        }
        // The rows that make up for a wait are close together, so the first step is too short until the waits are in it.
        let mut total = steady;
        let mut missing = Vec::new();
        for _ in 0..2 {
            missing = missing_at(&breaks, times, total.step()?, &spread);
            let waits = breaks
                .iter()
                .zip(&missing)
                .filter(|(interval, missing)| interval.elapsed > 0.0 && **missing == 0);
            total = waits.fold(steady, |total, (interval, _)| total.with(interval));
        }
        let step = total.step()?;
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
        let stretches = (1 + gaps.len() + restarts) as f64;
        Some(Self {
            step,
            uncertainty: (spread.jitter * stretches.sqrt() / total.elapsed).max(1e-9),
            is_even: spread.is_even,
            drift: Some(drift).filter(|&drift| drift > 4.0 * step + 3.0 * spread.jitter),
            gaps,
            restarts,
        })
    }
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
