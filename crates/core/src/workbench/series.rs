//! The latest samples of one signal, addressed by frame number.

use std::collections::VecDeque;
use std::ops::Range;

use crate::math::extent;

#[derive(Clone, Debug, Default)]
pub struct Series {
    samples: VecDeque<f64>,
    /// The frame after the newest sample.
    end: u64,
}

impl Series {
    pub(super) fn starting_at(frame: u64) -> Self {
        Self { samples: VecDeque::new(), end: frame }
    }

    pub(super) fn push(&mut self, sample: f64, capacity: usize) {
        while self.samples.len() >= capacity {
            self.samples.pop_front();
        }
        if self.samples.len() == self.samples.capacity() {
            // Left alone, the last doubling would overshoot the capacity by up to as much again.
            self.samples.reserve_exact(self.samples.len().max(1024).min(capacity - self.samples.len()));
        }
        self.samples.push_back(sample);
        self.end += 1;
    }

    /// The frames held.
    pub fn frames(&self) -> Range<u64> {
        self.end - self.samples.len() as u64..self.end
    }

    /// The samples held within a range of frames, which may reach beyond them.
    pub fn within(&self, frames: Range<i64>) -> impl Iterator<Item = f64> {
        let first = self.frames().start as i64;
        let index = |frame: i64| (frame - first).clamp(0, self.samples.len() as i64) as usize;
        self.samples.range(index(frames.start)..index(frames.end.max(frames.start))).copied()
    }

    /// NaN where there is none.
    pub fn at(&self, frame: i64) -> f64 {
        self.within(frame..frame + 1).next().unwrap_or(f64::NAN)
    }

    pub fn latest(&self) -> f64 {
        self.samples.back().copied().unwrap_or(f64::NAN)
    }
}

/// Reduces a span of frames to about `columns` points: each one's middle frame, and its least and greatest value.
///
/// Columns start at fixed frames, so that a scrolling trace does not shimmer.
pub fn column_extents<I: Iterator<Item = f64>>(
    frames: Range<i64>,
    columns: usize,
    within: impl Fn(Range<i64>) -> I,
) -> Vec<(f64, Option<(f64, f64)>)> {
    let size = ((frames.end - frames.start) as f64 / columns.max(1) as f64).max(1.0);
    let edge = |column: i64| ((column as f64 * size).round() as i64).clamp(frames.start, frames.end);
    let spans =
        ((frames.start as f64 / size).floor() as i64..=(frames.end as f64 / size) as i64).map(|k| edge(k)..edge(k + 1));
    spans
        .filter(|span| !span.is_empty())
        .map(|span| ((span.start + span.end - 1) as f64 / 2.0, extent(within(span))))
        .collect()
}
