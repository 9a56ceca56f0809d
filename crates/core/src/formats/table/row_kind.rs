//! Tells a row of samples from the other things that stand among the rows.

use std::borrow::Cow;

use super::plan::Column;
use super::summary;
use crate::formats::cells::{clock_s, is_number, number};
use crate::formats::options::DecimalMark;

pub(super) enum RowKind {
    Samples,
    /// It has a time, and its samples are missing.
    TimeOnly,
    /// It has samples, in too few or too many cells.
    Ragged,
    /// A sum, a mean or the like, under a label.
    Summary,
    /// Words from a board or a person, or a header that comes again.
    Message,
}

/// Whether the cell starts with a word, and that is no word for a missing value.
fn is_words(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && number(cell, DecimalMark::Point).is_none()
}

impl RowKind {
    /// `needed` is how many cells a row must have.
    pub fn of(cells: &[Cow<str>], columns: &[Column], needed: usize) -> Self {
        let any = |holds: fn(&Column, &str) -> bool| {
            columns
                .iter()
                .zip(cells)
                .any(|(column, cell)| holds(column, cell))
        };
        let has_sample = any(|column, cell| {
            column.is_signal() && (is_number(cell) || cell.eq_ignore_ascii_case("nan"))
        });
        let has_time =
            any(|column, cell| column.is_time() && (is_number(cell) || clock_s(cell).is_some()));
        let has_summary_label = any(|column, cell| {
            !column.is_marker()
                && *column != Column::Words
                && is_words(cell)
                && summary::is_label(cell)
        });
        let first = &*cells[0];
        let is_sentence =
            is_words(first) && first.contains(' ') && !first.contains(|c: char| c.is_ascii_digit());
        // As in LabChart's `Range=`, which comes again before each block.
        let is_setting = first.ends_with(['=', ':']);
        let starts_as_message =
            (is_sentence || is_setting) && (columns[0].is_signal() || columns[0].is_time());

        if has_sample && has_summary_label && !has_time {
            Self::Summary
        } else if starts_as_message {
            Self::Message
        } else if has_sample {
            let is_wider = cells.iter().skip(columns.len()).any(|cell| is_number(cell));
            if is_wider || cells.len() < needed {
                Self::Ragged
            } else {
                Self::Samples
            }
        } else if has_time && !any(|column, cell| column.is_signal() && is_words(cell)) {
            Self::TimeOnly
        } else {
            Self::Message
        }
    }
}
