//! A trace reduced to its least and greatest value in each column of pixels.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// One column of a trace. Its values are NaN if all of its samples are missing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    /// The middle of its frames.
    pub frame: f64,
    /// The least sample.
    pub low: f64,
    /// The greatest sample.
    pub high: f64,
}

impl Column {
    /// Whether it has no sample.
    pub fn is_missing(&self) -> bool {
        self.low.is_nan()
    }
}

/// A trace's columns, from left to right. They cross between threads as bytes, which is far faster than as numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "ByteBuf", into = "ByteBuf")]
pub struct Columns(pub Vec<Column>);

impl Columns {
    /// Reduces some frames to about `count` columns. They start at fixed frames, so a scrolling trace does not shimmer.
    pub(super) fn of(
        frames: Range<i64>,
        count: usize,
        extent: impl Fn(Range<i64>) -> Option<(f64, f64)>,
    ) -> Self {
        let size = ((frames.end - frames.start) as f64 / count.max(1) as f64).max(1.0);
        let mut number = (frames.start as f64 / size).floor();
        let mut start = frames.start;
        let mut columns = Vec::with_capacity(count + 2);
        while start < frames.end {
            number += 1.0;
            let end = ((number * size).ceil() as i64).min(frames.end);
            if end > start {
                let (low, high) = extent(start..end).unwrap_or((f64::NAN, f64::NAN));
                let frame = (start + end - 1) as f64 / 2.0;
                columns.push(Column { frame, low, high });
                start = end;
            }
        }
        Self(columns)
    }

    /// The least and greatest value of them all.
    pub fn extent(&self) -> Option<(f64, f64)> {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        // A comparison passes over NaN, and in WASM is much faster than `min`.
        for column in &self.0 {
            if column.low < low {
                low = column.low;
            }
            if column.high > high {
                high = column.high;
            }
        }
        (low <= high).then_some((low, high))
    }
}

impl From<Columns> for ByteBuf {
    fn from(columns: Columns) -> Self {
        let encode = |column: Column| [column.frame, column.low, column.high].map(f64::to_le_bytes);
        let encoded: Vec<_> = columns.0.into_iter().map(encode).collect();
        encoded.into_flattened().into_flattened().into()
    }
}

impl From<ByteBuf> for Columns {
    fn from(bytes: ByteBuf) -> Self {
        let decode = |parts: &[[u8; 8]; 3]| {
            let [frame, low, high] = parts.map(f64::from_le_bytes);
            Column { frame, low, high }
        };
        Self(
            bytes
                .as_chunks()
                .0
                .as_chunks()
                .0
                .iter()
                .map(decode)
                .collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::SampleRing;

    #[test]
    fn each_column_has_the_extent_of_its_own_frames_where_the_ring_wraps_or_runs_out() {
        let mut ring = SampleRing::default();
        (0..130).for_each(|n| ring.push(f64::from(n), 100));
        for frames in [-20..180, 50..110, 0..20, 140..160] {
            let firsts = frames.clone().step_by(10);
            let made = Columns::of(frames, firsts.clone().count(), |frames| ring.extent(frames));
            let crossed = Columns::from(Into::<ByteBuf>::into(made));
            assert_eq!(crossed.0.len(), firsts.clone().count());
            for (column, first) in crossed.0.iter().zip(firsts) {
                let held = (30..130)
                    .contains(&first)
                    .then_some((first as f64, first as f64 + 9.0));
                assert_eq!(column.frame, first as f64 + 4.5);
                assert_eq!(
                    (!column.is_missing()).then_some((column.low, column.high)),
                    held
                );
            }
        }
    }
}
