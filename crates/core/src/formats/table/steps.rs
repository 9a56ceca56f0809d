//! The steps from each row's time to the next: whether they are even, and how long one must be to be a pause.
//!
//! The thresholds are assumed.

use crate::math::quantile;
use crate::packed::PackedSamples;

/// Of a longer table, only so many steps are ranked, since each takes memory.
const MOST_STEPS: usize = 2_000_000;
/// Pauses that come less often than this are breaks in the recording, and not waits for the next batch.
const LONGEST_BATCH_S: f64 = 3.0;
/// Fewer pauses than this are gaps, however much of the time they take.
const FEWEST_BATCHES: usize = 4;

/// From one row with a time to the next.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    /// The later row.
    pub row: usize,
    pub rows: usize,
    pub elapsed: f64,
}

impl Interval {
    pub fn step(&self) -> f64 {
        self.elapsed / self.rows as f64
    }
}

/// Leaves out a time that lies outside those on both sides of it, as a spoilt digit puts it.
pub(super) fn intervals(times: &PackedSamples) -> impl Iterator<Item = Interval> {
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
pub(super) struct Spread {
    pub is_even: bool,
    /// How much the times wander about their places.
    pub jitter: f64,
    /// How far the time that some rows took may be off.
    pub error: f64,
    /// A longer step may be a gap.
    pub pause: f64,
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
    pub fn of(times: &PackedSamples, unit_s: Option<f64>, stated_step: Option<f64>) -> Self {
        // Odd, so that it does not fall in step with a board's packets.
        let every = (times.len() / MOST_STEPS) | 1;
        let mut steps: Vec<f64> = intervals(times)
            .step_by(every)
            .map(|interval| interval.step())
            .collect();
        let [shortest, short, usual, long, longest] =
            [0.01, 0.1, 0.5, 0.8, 0.99].map(|share| quantile(&mut steps, share));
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
        // Only a computer's stamps come in a rush now and then.
        let has_rushes = steps.len() >= 100 && (0.0..usual / 4.0).contains(&shortest);
        if !has_rushes && short > 0.0 && long <= 2.01 * short && !has_batches && !skips_ticks {
            return Self {
                is_even: true,
                error: longest.min(pause) - shortest,
                jitter: long - short,
                pause,
            };
        }
        steps.sort_unstable_by(f64::total_cmp);
        let wait = usual_wait(&steps);
        Self {
            is_even: false,
            jitter: wait,
            error: wait,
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
