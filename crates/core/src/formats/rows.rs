//! Collects a table's rows into channels, and keeps count of what was wrong with them.

use std::collections::VecDeque;

use super::DecimalMark;
use super::cells::{clock_s, is_number, number, plain_numbers, split};
use super::columns::{Column, Columns};
use super::error::{ReadError, check_rate, check_size};
use super::layout::{Layout, is_comment};
use super::names::unguard;
use super::timing::{ClockUnwrapper, Timing, open_gaps};
use crate::packed::{PackedChannel, PackedRecording, PackedSamples};
use crate::readings::is_cut_short;
use crate::recording::{Marker, Warning};

/// How many rows before the last tell whether it was cut short.
const NEIGHBOURS: usize = 50;

/// How often something was wrong, and where first.
#[derive(Default)]
struct Tally(Option<(usize, usize, String)>);

impl Tally {
    fn add(&mut self, line: usize, text: &str) {
        self.0
            .get_or_insert_with(|| (0, line, text.chars().take(40).collect()))
            .0 += 1;
    }
}

pub(super) struct Rows {
    delimiter: char,
    decimal: DecimalMark,
    plan: Columns,
    given_rate_hz: Option<f64>,
    /// The cells that a row must have. Later ones are empty or unused, and writers may leave them off.
    needed: usize,
    signals: usize,
    values: Vec<PackedSamples>,
    /// One for each column.
    clocks: Vec<ClockUnwrapper>,
    /// Room for one row's numbers.
    numbers: Vec<f64>,
    count: usize,
    markers: Vec<(usize, String)>,
    last_marker: String,
    /// The latest rows' line numbers and text. The newest is held back, as the last may be cut short.
    latest: VecDeque<(usize, String)>,
    skipped: Tally,
    ragged: Tally,
    not_numbers: Tally,
    pub warnings: Vec<Warning>,
}

impl Rows {
    pub fn new(layout: &Layout, given_rate_hz: Option<f64>) -> Result<Self, ReadError> {
        let plan = super::vendors::recognise(layout)?.unwrap_or_else(|| Columns::of(layout));
        let signals = plan
            .columns
            .iter()
            .filter(|column| matches!(column, Column::Signal { .. }))
            .count();
        check_size(signals, 0)?;
        if signals == 0 {
            return Err(ReadError::NoSamples);
        }
        if given_rate_hz.or(plan.rate_hz).is_none() && !plan.columns.iter().any(Column::is_time) {
            return Err(ReadError::NeedsRate);
        }
        let always_filled = |&k: &usize| layout.rows.iter().all(|row| !row[k].is_empty());
        let is_needed =
            |k: &usize| always_filled(k) || matches!(plan.columns[*k], Column::Signal { .. });
        Ok(Self {
            delimiter: layout.delimiter,
            decimal: layout.decimal,
            given_rate_hz,
            needed: (0..layout.width).rfind(is_needed).map_or(0, |k| k + 1),
            signals,
            values: vec![PackedSamples::default(); layout.width],
            clocks: vec![ClockUnwrapper::default(); layout.width],
            numbers: Vec::new(),
            plan,
            count: 0,
            markers: Vec::new(),
            last_marker: String::new(),
            latest: VecDeque::new(),
            skipped: Tally::default(),
            ragged: Tally::default(),
            not_numbers: Tally::default(),
            warnings: Vec::new(),
        })
    }

    pub fn take(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        if is_comment(line) {
            return Ok(());
        }
        if self.plan.false_rows > 0 {
            self.plan.false_rows -= 1;
            self.skipped.add(number, "");
            return Ok(());
        }
        self.store_newest();
        let mut text = if self.latest.len() > NEIGHBOURS {
            self.latest.pop_front().unwrap_or_default().1
        } else {
            String::new()
        };
        text.replace_range(.., line);
        self.latest.push_back((number, text));
        check_size(0, self.count * self.signals)
    }

    fn store_newest(&mut self) {
        if !self.store_plain_row() {
            self.store_any_row();
        }
    }

    /// Nearly every row is bare numbers and no marker, which can be read several times as fast.
    /// Returns whether the newest was.
    fn store_plain_row(&mut self) -> bool {
        let Some((_, text)) = self.latest.back() else {
            return false;
        };
        let is_plain = |(column, value): (&Column, &f64)| match column {
            Column::Signal { .. } | Column::Time { .. } | Column::Counter => value.is_finite(),
            Column::Marker { filled } => value.is_nan() || (*filled && *value == 0.0),
            Column::Words { .. } | Column::Unused => true,
            Column::Clock { .. } => false,
        };
        if self.decimal != DecimalMark::Point
            || !plain_numbers(text, self.delimiter, &mut self.numbers)
            || self.numbers.len() != self.values.len()
            || !self.plan.columns.iter().zip(&self.numbers).all(is_plain)
        {
            return false;
        }
        for ((column, values), &value) in self
            .plan
            .columns
            .iter()
            .zip(&mut self.values)
            .zip(&self.numbers)
        {
            match column {
                Column::Signal { zero, factor, .. } => values.push(factor * (value - zero)),
                Column::Time { .. } | Column::Counter => values.push(value),
                _ => {}
            }
        }
        self.last_marker.clear();
        self.count += 1;
        true
    }

    fn store_any_row(&mut self) {
        let Some((line, text)) = self.latest.back() else {
            return;
        };
        let mut cells: Vec<_> = split(text, self.delimiter).collect();
        let is_data = |(cell, column): (&str, &Column)| match column {
            Column::Clock { .. } => clock_s(cell).is_some(),
            Column::Signal { .. } | Column::Time { .. } => {
                cell.eq_ignore_ascii_case("nan") || is_number(cell)
            }
            _ => false,
        };
        if !cells
            .iter()
            .map(AsRef::as_ref)
            .zip(&self.plan.columns)
            .any(is_data)
        {
            return self.skipped.add(*line, "");
        }
        if cells.len() < self.needed
            || cells
                .iter()
                .skip(self.values.len())
                .any(|cell| is_number(cell))
        {
            // Which cell belongs to which column is unknown, so none is believed.
            self.ragged.add(*line, "");
            cells.clear();
        }
        for (k, (column, values)) in self.plan.columns.iter().zip(&mut self.values).enumerate() {
            let cell = cells.get(k).map_or("", AsRef::as_ref);
            let mut read = |value: Option<f64>| {
                value.unwrap_or_else(|| {
                    self.not_numbers.add(*line, cell);
                    f64::NAN
                })
            };
            match column {
                Column::Signal { zero, factor, .. } => {
                    values.push(factor * (read(number(cell, self.decimal)) - zero))
                }
                Column::Time { .. } | Column::Counter => {
                    values.push(read(number(cell, self.decimal)))
                }
                Column::Clock { .. } => values
                    .push(clock_s(cell).map_or(f64::NAN, |time_s| self.clocks[k].step(time_s))),
                Column::Marker { filled } => {
                    let value = number(cell, self.decimal).filter(|_| *filled);
                    if !cell.is_empty()
                        && value != Some(0.0)
                        && !(*filled && cell == self.last_marker)
                    {
                        let names = value
                            .map_or_else(|| unguard(cell).to_owned(), |value| value.to_string());
                        self.markers
                            .extend(names.split(" | ").map(|name| (self.count, name.to_owned())));
                    }
                    self.last_marker.replace_range(.., cell);
                }
                Column::Words { .. } | Column::Unused => {}
            }
        }
        self.count += 1;
    }

    /// Whether the last row lacks cells or, if no line end follows it, digits of its last cell.
    fn newest_is_cut(&self, unended: bool) -> bool {
        let last_cell = |row: &(usize, String)| {
            split(&row.1, self.delimiter)
                .nth(self.needed - 1)
                .map(String::from)
        };
        let Some(newest) = self.latest.back() else {
            return false;
        };
        let Some(cell) = last_cell(newest) else {
            return split(&newest.1, self.delimiter).any(|cell| is_number(&cell));
        };
        let others: Vec<String> = self
            .latest
            .iter()
            .rev()
            .skip(1)
            .filter_map(last_cell)
            .collect();
        let decimals = |cell: &str| {
            cell.rsplit_once(['.', ','])
                .map_or(0, |(_, fraction)| fraction.len())
        };
        let measure = |cell: &String| (cell.len(), number(cell, self.decimal).unwrap_or(f64::NAN));
        let fixed_decimals = others.len() >= 10
            && others
                .iter()
                .all(|other| decimals(other) == decimals(&others[0]));
        unended
            && ((fixed_decimals && decimals(&cell) < decimals(&others[0]))
                || is_cut_short(
                    measure(&cell),
                    &others.iter().map(measure).collect::<Vec<_>>(),
                ))
    }

    /// The rate, and the gaps to open.
    fn timing(&mut self) -> Result<(f64, Vec<(usize, usize)>), ReadError> {
        if let Some(rate_hz) = self.given_rate_hz.or(self.plan.rate_hz) {
            return Ok((check_rate(rate_hz)?, Vec::new()));
        }
        let k = self
            .plan
            .columns
            .iter()
            .position(Column::is_time)
            .ok_or(ReadError::NeedsRate)?;
        let times = &self.values[k];
        let (name, unit_s) = match &self.plan.columns[k] {
            Column::Time { name, unit_s } => (name, *unit_s),
            Column::Clock { name } => (name, Some(1.0)),
            _ => return Err(ReadError::NeedsRate),
        };
        let unclear = || ReadError::UnclearTimes {
            column: if name.is_empty() {
                (k + 1).to_string()
            } else {
                name.clone()
            },
        };
        let timing = Timing::of(times).ok_or_else(unclear)?;
        let rate_hz = match unit_s {
            Some(unit_s) => timing.rate_hz(unit_s),
            None => {
                let (unit, unit_s) = timing
                    .infer_unit(times.get(0).unwrap_or(f64::NAN))
                    .ok_or_else(unclear)?;
                self.warnings.push(Warning::TimeUnitInferred {
                    unit,
                    rate_hz: timing.rate_hz(unit_s),
                });
                timing.rate_hz(unit_s)
            }
        };
        self.warnings
            .extend((!timing.even).then_some(Warning::UnevenTimes { rate_hz }));
        // One wrong time must not turn a small file into gigabytes of gap.
        let missing = timing
            .gaps
            .iter()
            .fold(0, |sum: usize, gap| sum.saturating_add(gap.1));
        if missing > 1_000_000 + 10 * self.count {
            return Err(unclear());
        }
        check_size(0, (self.count + missing).saturating_mul(self.signals))?;
        self.warnings
            .extend((missing > 0).then_some(Warning::Missing {
                samples: missing as u64,
            }));
        Ok((check_rate(rate_hz)?, timing.gaps))
    }

    /// `unended` says that no line end follows the last row.
    pub fn finish(mut self, unended: bool) -> Result<PackedRecording, ReadError> {
        match self.latest.back() {
            Some(&(line, _)) if self.newest_is_cut(unended) => {
                self.warnings.push(Warning::LineCutShort { line })
            }
            _ => self.store_newest(),
        }
        if self.count == 0 {
            return Err(ReadError::NoSamples);
        }
        let (rate_hz, gaps) = self.timing()?;
        let mut recording = PackedRecording {
            warnings: self.warnings,
            start: self.plan.start,
            ..PackedRecording::new(self.plan.format)
        };
        let warnings = &mut recording.warnings;
        warnings.extend(
            self.skipped
                .0
                .map(|(count, line, _)| Warning::LinesSkipped { count, line }),
        );
        warnings.extend(
            self.ragged
                .0
                .map(|(count, line, _)| Warning::RaggedRows { count, line }),
        );
        warnings.extend(
            self.not_numbers
                .0
                .map(|(count, line, text)| Warning::NotNumbers { count, line, text }),
        );
        for (column, values) in self.plan.columns.into_iter().zip(self.values) {
            match column {
                Column::Signal { name, unit, .. } => {
                    recording.channels.push(PackedChannel {
                        name,
                        unit,
                        rate_hz,
                        samples: open_gaps(values, &gaps),
                    });
                }
                Column::Counter => warnings.extend(counter_skips(&values)),
                Column::Words { name } => warnings.push(Warning::ColumnLeftOut { name }),
                _ => {}
            }
        }
        let (mut gaps, mut shift) = (gaps.into_iter().peekable(), 0);
        for (row, name) in self.markers {
            while let Some((_, missing)) = gaps.next_if(|gap| gap.0 <= row) {
                shift += missing;
            }
            recording
                .markers
                .push(Marker::new((row + shift) as f64 / rate_hz, name));
        }
        Ok(recording)
    }
}

/// A counter that wraps cannot say how much is missing, so its skips are reported and not filled.
fn counter_skips(counter: &PackedSamples) -> Option<Warning> {
    let steps = || {
        counter
            .iter()
            .zip(counter.iter().skip(1))
            .map(|(from, to)| (to - from, to))
    };
    let usual = crate::math::median(steps().take(1000).map(|step| step.0));
    let count = steps()
        .filter(|&(step, to)| step > usual || (step < 0.0 && to > usual))
        .count();
    (count > 0).then_some(Warning::CounterSkips { count })
}
