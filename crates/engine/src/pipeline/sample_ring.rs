//! The latest samples of one signal, addressed by frame number.

use std::collections::VecDeque;
use std::ops::Range;

use oculab_core::math::{extent_of, slices};

#[derive(Clone, Debug, Default)]
pub struct SampleRing {
    samples: VecDeque<f64>,
    /// The frame after the newest sample.
    end: u64,
}

impl SampleRing {
    pub(super) fn starting_at(frame: u64) -> Self {
        Self {
            samples: VecDeque::new(),
            end: frame,
        }
    }

    pub(super) fn push(&mut self, sample: f64, capacity: usize) {
        while self.samples.len() >= capacity {
            self.samples.pop_front();
        }
        if self.samples.len() == self.samples.capacity() {
            // Left alone, the last doubling would overshoot the capacity by up to as much again.
            self.samples.reserve_exact(
                self.samples
                    .len()
                    .max(1024)
                    .min(capacity - self.samples.len()),
            );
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

    /// The [`column_extents`] of a range of frames.
    pub fn columns(&self, frames: Range<i64>, count: usize) -> Vec<(f64, Option<(f64, f64)>)> {
        column_extents(
            frames.clone(),
            count,
            frames.start.max(self.frames().start as i64),
            self.slices(frames),
        )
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
/// `held` is the samples that there are, from the frame `first` on, which is not before the span.
///
/// Columns start at fixed frames, so that a scrolling trace does not shimmer.
pub fn column_extents(
    frames: Range<i64>,
    columns: usize,
    first: i64,
    mut held: [&[f64]; 2],
) -> Vec<(f64, Option<(f64, f64)>)> {
    let size = ((frames.end - frames.start) as f64 / columns.max(1) as f64).max(1.0);
    let (mut column, mut start) = ((frames.start as f64 / size).floor(), frames.start);
    let mut extents = Vec::with_capacity(columns + 2);
    while start < frames.end {
        column += 1.0;
        let end = ((column * size).ceil() as i64).min(frames.end);
        if end > start {
            let count = (end - start.max(first)).max(0) as usize;
            let older = held[0].split_at_checked(count).unwrap_or((held[0], &[]));
            let newer = held[1]
                .split_at_checked(count - older.0.len())
                .unwrap_or((held[1], &[]));
            extents.push((
                (start + end - 1) as f64 / 2.0,
                extent_of([older.0, newer.0]),
            ));
            (start, held) = (end, [older.1, newer.1]);
        }
    }
    extents
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_has_the_extent_of_its_own_frames_where_the_ring_wraps_or_runs_out() {
        let mut series = SampleRing::starting_at(0);
        (0..130).for_each(|n| series.push(f64::from(n), 100));
        for frames in [-20..180, 50..110, 0..20, 140..160] {
            let wanted: Vec<_> = (frames.clone().step_by(10))
                .map(|from| {
                    (
                        from as f64 + 4.5,
                        (30..130)
                            .contains(&from)
                            .then_some((from as f64, from as f64 + 9.0)),
                    )
                })
                .collect();
            assert_eq!(series.columns(frames, wanted.len()), wanted);
        }
    }
}
