//! The latest samples of one signal, addressed by frame number.

use std::collections::VecDeque;
use std::ops::Range;

use crate::math::{extent_of, slices};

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
        self.samples.range(self.indices(frames)).copied()
    }

    /// The same, for work that cannot afford an iterator.
    pub fn slices(&self, frames: Range<i64>) -> [&[f64]; 2] {
        slices(&self.samples, self.indices(frames))
    }

    fn indices(&self, frames: Range<i64>) -> Range<usize> {
        let first = self.frames().start as i64;
        let index = |frame: i64| (frame - first).clamp(0, self.samples.len() as i64) as usize;
        index(frames.start)..index(frames.end.max(frames.start))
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
pub fn column_extents<'a>(
    frames: Range<i64>,
    columns: usize,
    within: &dyn Fn(Range<i64>) -> [&'a [f64]; 2],
) -> Vec<(f64, Option<(f64, f64)>)> {
    let size = ((frames.end - frames.start) as f64 / columns.max(1) as f64).max(1.0);
    let (mut column, mut start) = ((frames.start as f64 / size).floor(), frames.start);
    let mut extents = Vec::with_capacity(columns + 2);
    while start < frames.end {
        column += 1.0;
        let end = ((column * size).ceil() as i64).min(frames.end);
        if end > start {
            extents.push(((start + end - 1) as f64 / 2.0, extent_of(within(start..end))));
            start = end;
        }
    }
    extents
}
