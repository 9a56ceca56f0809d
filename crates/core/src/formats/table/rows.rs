//! Collects a table's rows into columns of numbers.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::collected::{Collected, RowMarker};
use super::cut::RowFormat;
use super::faults::Faults;
use super::layout::Layout;
use super::lines::{Line, is_blank, is_comment};
use super::plan::{Column, Plan};
use super::preamble::StatedRate;
use super::row_kind::RowKind;
use super::timing::ClockUnwrapper;
use crate::formats::cells::{clock_s, number, plain_numbers, split, split_quantity};
use crate::formats::error::{ReadError, check_size};
use crate::formats::names::unguard;
use crate::formats::options::DecimalMark;
use crate::packed::PackedSamples;
use crate::readings::{LEAD_OFF, normalise, seconds_in};
use crate::recording::Warning;

/// How many rows before the last tell whether it was cut short.
const NEIGHBOURS: usize = 50;

pub(super) struct Rows {
    format: RowFormat,
    table: Collected,
    signals: usize,
    has_time: bool,
    /// Whether an empty line stands for a missing sample, and is not just spacing.
    counts_empty_lines: bool,
    /// Whether a row with a marker and no sample is a missing sample, as in Oculab's own files, or only an event.
    marks_gaps: bool,
    /// One for each column.
    clocks: Vec<ClockUnwrapper>,
    /// One for each column: its latest cell, if it holds markers.
    last_markers: Vec<String>,
    /// Room for one row's numbers.
    numbers: Vec<f64>,
    /// The latest rows. The newest is held back, as the last may be cut short.
    latest: VecDeque<Line>,
    /// The empty rows before and after the newest. They count only once a row of samples follows them.
    empty_before: usize,
    empty_after: usize,
    /// Whether the last line that was stored was a message, around which a board may print empty lines.
    follows_message: bool,
    /// The line of the last row that was stored.
    last_line: usize,
    faults: Faults,
}

/// A cell's value in its column's unit. `None` if it is no number, or one in another kind of unit.
fn value(cell: &str, column: &Column, decimal: DecimalMark) -> Option<f64> {
    let (digits, unit) = split_quantity(cell);
    let written = number(digits, decimal)?;
    match column {
        Column::Signal(signal) if unit.is_empty() => Some(signal.factor * (written - signal.zero)),
        Column::Signal(signal) => {
            let (unit, factor) = normalise(unit);
            (unit == signal.unit).then_some(factor * written)
        }
        _ if unit.is_empty() => Some(written),
        Column::Time { unit_s, .. } => Some(written * (seconds_in(unit)? / (*unit_s)?)),
        _ => None,
    }
}

/// The texts in `#* look left #2 cough`, where each starts with the channel that it is on.
fn comments(cell: &str) -> impl Iterator<Item = &str> {
    let texts = cell.trim_start_matches('#').split(" #");
    texts.filter_map(|comment| Some(comment.split_once(' ')?.1.trim()))
}

impl Rows {
    /// `first_lines` are those that will be taken first, with the empty ones.
    pub fn new(
        layout: &Layout,
        plan: Plan,
        given_rate_hz: Option<f64>,
        first_lines: &[Line],
        warnings: Vec<Warning>,
    ) -> Result<Self, ReadError> {
        let signals = plan
            .columns
            .iter()
            .filter(|column| column.is_signal())
            .count();
        check_size(signals, 0)?;
        let groups = plan.groups();
        let first_group = groups.first().ok_or(ReadError::NoSamples)?;
        let has_time = first_group.time.is_some();
        match &plan.rate {
            _ if has_time || given_rate_hz.is_some() => {}
            StatedRate::Hz(_) => {}
            StatedRate::None => return Err(ReadError::NeedsRate),
            StatedRate::Unclear(text) => return Err(ReadError::UnclearRate { text: text.clone() }),
        }
        // Channels with times of their own may end before the others.
        let is_always_filled =
            |k: usize| groups.len() == 1 && layout.rows.iter().all(|row| !row[k].is_empty());
        let is_needed = |&k: &usize| first_group.signals.contains(&k) || is_always_filled(k);
        let empty_lines = first_lines
            .iter()
            .filter(|line| line.text.is_empty())
            .count();
        Ok(Self {
            format: RowFormat {
                delimiter: layout.delimiter,
                decimal: layout.decimal,
                needed: (0..layout.usual_width)
                    .rfind(is_needed)
                    .map_or(1, |k| k + 1),
            },
            signals,
            has_time,
            counts_empty_lines: layout.usual_width == 1 && 2 * empty_lines + 2 < first_lines.len(),
            marks_gaps: layout.heading(0) == "time_s",
            clocks: vec![ClockUnwrapper::default(); layout.width],
            last_markers: vec![String::new(); layout.width],
            table: Collected {
                plan,
                given_rate_hz,
                values: vec![PackedSamples::default(); layout.width],
                count: 0,
                empty: 0,
                markers: Vec::new(),
                warnings,
            },
            numbers: Vec::new(),
            latest: VecDeque::new(),
            empty_before: 0,
            empty_after: 0,
            follows_message: false,
            last_line: 0,
            faults: Faults::default(),
        })
    }

    pub fn take(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        if line == LEAD_OFF || is_blank(line) {
            // Where there are times, those show what is missing.
            let is_row = line == LEAD_OFF
                || line.contains(self.format.delimiter) && self.format.delimiter != ' ';
            let is_missing = !self.has_time && (is_row || self.counts_empty_lines);
            self.empty_after += usize::from(is_missing);
            return check_size(0, (self.table.count + self.empty_after) * self.signals);
        }
        if is_comment(line) {
            return Ok(());
        }
        self.store_newest();
        self.empty_before = std::mem::take(&mut self.empty_after);
        let oldest = (self.latest.len() > NEIGHBOURS).then(|| self.latest.pop_front());
        let mut text = oldest.flatten().map_or_else(String::new, |line| line.text);
        text.replace_range(.., line);
        self.latest.push_back(Line { number, text });
        check_size(0, self.table.count * self.signals)
    }

    fn store_newest(&mut self) {
        if let Some(newest) = self.latest.pop_back() {
            if !self.store_plain_row(&newest) {
                self.store_any_row(&newest);
            }
            self.latest.push_back(newest);
        }
    }

    /// Counts a row of samples, after the empty ones before it.
    fn begin_row(&mut self, line: &Line) {
        if self.empty_before > 0 && !self.follows_message {
            self.table.push_empty(self.empty_before);
        }
        self.follows_message = false;
        self.last_line = line.number;
        self.table.count += 1;
    }

    /// Nearly every row is bare numbers and no marker, which can be read several times as fast.
    /// Returns whether this one was.
    fn store_plain_row(&mut self, line: &Line) -> bool {
        let is_plain = |(column, value): (&Column, &f64)| match column {
            Column::Signal(_) | Column::Time { .. } | Column::Counter { .. } => value.is_finite(),
            Column::Marker { filled } => value.is_nan() || (*filled && *value == 0.0),
            Column::Comments | Column::Words | Column::Unused => true,
            Column::Clock => false,
        };
        let columns = &self.table.plan.columns;
        if self.format.decimal != DecimalMark::Point
            || !plain_numbers(&line.text, self.format.delimiter, &mut self.numbers)
            || !(self.format.needed..=columns.len()).contains(&self.numbers.len())
        {
            return false;
        }
        self.numbers.resize(columns.len(), f64::NAN);
        if !columns.iter().zip(&self.numbers).all(is_plain) {
            return false;
        }
        self.begin_row(line);
        let Collected { plan, values, .. } = &mut self.table;
        for (k, (column, &value)) in plan.columns.iter().zip(&self.numbers).enumerate() {
            match column {
                Column::Signal(signal) => values[k].push(signal.factor * (value - signal.zero)),
                Column::Time { .. } | Column::Counter { .. } => values[k].push(value),
                Column::Marker { .. } => self.last_markers[k].clear(),
                _ => {}
            }
        }
        true
    }

    fn store_any_row(&mut self, line: &Line) {
        let cells: Vec<Cow<str>> = split(&line.text, self.format.delimiter).collect();
        let kind = RowKind::of(&cells, &self.table.plan.columns, self.format.needed);
        match kind {
            RowKind::Summary => self.faults.summaries.add(line.number, &line.text),
            // An event has a row of its own, which is no sample.
            RowKind::Message | RowKind::TimeOnly
                if !self.marks_gaps && self.store_event(&cells) => {}
            RowKind::Message => {
                self.faults.skipped.add(line.number, "");
                self.follows_message = true;
            }
            RowKind::Ragged => {
                // Which cell belongs to which column is unknown, so none is believed.
                self.faults.ragged.add(line.number, "");
                self.begin_row(line);
                self.store_cells(line, &[]);
            }
            RowKind::Samples | RowKind::TimeOnly => {
                self.begin_row(line);
                self.store_cells(line, &cells);
            }
        }
    }

    /// Makes a marker of a row with no sample, if it has a text. Mind Monitor puts that after the last column.
    fn store_event(&mut self, cells: &[Cow<str>]) -> bool {
        let columns = &self.table.plan.columns;
        let first = columns
            .iter()
            .position(Column::is_marker)
            .unwrap_or(usize::MAX);
        let is_text = |(k, cell): &(usize, &Cow<str>)| {
            columns.get(*k).is_none_or(Column::is_marker)
                && number(cell, self.format.decimal).is_none()
        };
        let Some((_, text)) = cells.iter().enumerate().skip(first).find(is_text) else {
            return false;
        };
        self.table.markers.push(RowMarker {
            row: self.table.count,
            name: unguard(text).to_owned(),
        });
        true
    }

    fn store_cells(&mut self, line: &Line, cells: &[Cow<str>]) {
        let Collected {
            plan,
            values,
            markers,
            count,
            ..
        } = &mut self.table;
        let decimal = self.format.decimal;
        let marker = |name: &str| RowMarker {
            row: *count - 1,
            name: name.to_owned(),
        };
        for (k, column) in plan.columns.iter().enumerate() {
            let cell = cells.get(k).map_or("", AsRef::as_ref);
            match column {
                Column::Signal(_) | Column::Time { .. } | Column::Counter { .. } => {
                    let value = value(cell, column, decimal);
                    if value.is_none() {
                        self.faults.not_numbers.add(line.number, cell);
                    }
                    values[k].push(value.unwrap_or(f64::NAN));
                }
                Column::Clock => values[k]
                    .push(clock_s(cell).map_or(f64::NAN, |time_s| self.clocks[k].step(time_s))),
                Column::Marker { filled } => {
                    let code = number(cell, decimal).filter(|_| *filled);
                    let is_held = *filled && cell == self.last_markers[k];
                    if !cell.is_empty() && code != Some(0.0) && !is_held {
                        let names =
                            code.map_or_else(|| unguard(cell).to_owned(), |code| code.to_string());
                        markers.extend(names.split(" | ").map(marker));
                    }
                    self.last_markers[k].replace_range(.., cell);
                }
                Column::Comments => markers.extend(comments(cell).map(marker)),
                Column::Words | Column::Unused => {}
            }
        }
    }

    /// `is_unended` says that no line end follows the last row.
    pub fn finish(mut self, is_unended: bool) -> Result<Collected, ReadError> {
        let mut newest_first = self.latest.iter().rev();
        if let Some(last) = newest_first.next() {
            if self.format.is_cut(
                &last.text,
                newest_first.map(|line| line.text.as_str()),
                is_unended,
            ) {
                self.table
                    .warnings
                    .push(Warning::LineCutShort { line: last.number });
            } else {
                self.store_newest();
            }
        }
        if self.table.count == 0 {
            return Err(ReadError::NoSamples);
        }
        if self.table.drop_unlabelled_summary() {
            let row = self
                .latest
                .iter()
                .rfind(|line| line.number == self.last_line);
            self.faults
                .summaries
                .add(self.last_line, row.map_or("", |line| &line.text));
        }
        self.table.warnings.extend(self.faults.warnings());
        Ok(self.table)
    }
}
