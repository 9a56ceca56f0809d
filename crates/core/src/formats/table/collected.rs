//! A table's rows as columns of numbers, before they are placed in time.

use super::plan::{Column, Plan};
use super::summary::ends_in_summary;
use crate::packed::PackedSamples;
use crate::recording::Warning;

/// A marker, placed by the row that it stands in or before.
pub(super) struct RowMarker {
    pub row: usize,
    pub name: String,
}

/// All of a table's rows, not yet placed in time.
pub(super) struct Collected {
    pub plan: Plan,
    pub given_rate_hz: Option<f64>,
    /// One for each column, empty unless it is a signal, a time or a counter.
    pub values: Vec<PackedSamples>,
    pub count: usize,
    /// How many of the rows were empty.
    pub empty: usize,
    pub markers: Vec<RowMarker>,
    pub warnings: Vec<Warning>,
}

impl Collected {
    /// Adds rows in which every sample is missing.
    pub fn push_empty(&mut self, rows: usize) {
        self.count += rows;
        self.empty += rows;
        for (column, values) in self.plan.columns.iter().zip(&mut self.values) {
            if matches!(column, Column::Signal(_) | Column::Counter { .. }) {
                values.pad_to(self.count);
            }
        }
    }

    /// The columns that have a number in a row.
    fn filled(&self, row: usize) -> impl Iterator<Item = usize> {
        (0..self.values.len()).filter(move |&k| self.values[k].get(row).is_some_and(f64::is_finite))
    }

    /// Drops a last row that has no label and no time, but the sum or the mean of its channels. Returns whether it did.
    pub fn drop_unlabelled_summary(&mut self) -> bool {
        let last = self.count - 1;
        let is_summary = self.filled(last).next().is_some()
            && self.filled(last).all(|k| self.plan.columns[k].is_signal())
            && self.filled(last).all(|k| ends_in_summary(&self.values[k]));
        if is_summary {
            // The empty rows that set it apart go with it.
            let kept = (0..last).rfind(|&row| self.filled(row).next().is_some());
            self.count = kept.map_or(last, |row| row + 1);
            self.empty = self.empty.saturating_sub(last - self.count);
            for values in &mut self.values {
                values.truncate(values.len().min(self.count));
            }
        }
        is_summary
    }
}
