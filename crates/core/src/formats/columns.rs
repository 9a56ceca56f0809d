//! Says what each column of a table holds.

use super::cells::{clock_s, is_number, number};
use super::layout::Layout;
use super::names::{split_unit, unguard};
use super::timing::UNIX_SECONDS;
use crate::readings::normalise;
use crate::readings::seconds_in;
use crate::recording::{Format, StartTime};

const TIME_WORDS: [&str; 8] = [
    "time",
    "t",
    "timestamp",
    "timestamps",
    "elapsed",
    "tiempo",
    "zeit",
    "temps",
];
const COUNTER_NAMES: [&str; 9] = [
    "counter",
    "index",
    "sample",
    "sample index",
    "sample number",
    "nseq",
    "n",
    "#",
    "",
];
const MARKER_NAMES: [&str; 9] = [
    "marker",
    "markers",
    "marker channel",
    "event",
    "events",
    "label",
    "annotation",
    "trigger",
    "marca",
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Column {
    Signal {
        name: String,
        unit: String,
        /// A value in `unit` is `(stored - zero) * factor`.
        zero: f64,
        factor: f64,
    },
    /// `unit_s` is `None` where the heading does not say.
    Time {
        name: String,
        unit_s: Option<f64>,
    },
    Clock {
        name: String,
    },
    Counter,
    /// With `filled`, every row has a cell, and a marker is a change to anything but zero.
    Marker {
        filled: bool,
    },
    /// Words where samples might have been expected, which the user is told of.
    Words {
        name: String,
    },
    Unused,
}

pub(super) struct Columns {
    pub format: Format,
    pub columns: Vec<Column>,
    /// A rate that the file states.
    pub rate_hz: Option<f64>,
    pub start: Option<StartTime>,
    /// Rows at the top that only look like samples.
    pub false_rows: usize,
}

impl Column {
    pub fn signal(name: &str, unit: &str) -> Self {
        let (unit, factor) = normalise(unit);
        Self::Signal {
            name: name.to_owned(),
            unit: unit.to_owned(),
            zero: 0.0,
            factor,
        }
    }

    pub fn is_time(&self) -> bool {
        matches!(self, Self::Time { .. } | Self::Clock { .. })
    }
}

/// The number in a line above the header such as `Sample Rate = 250 Hz`.
pub(super) fn stated(layout: &Layout, names: &[&str]) -> Option<f64> {
    layout.preamble.iter().find_map(|line| {
        let line = line.to_ascii_lowercase();
        let after = names.iter().find_map(|name| line.split_once(name))?.1;
        let after = after.trim_start_matches(|c: char| " \t=:,;\"()[]_hz".contains(c));
        let digits = after
            .split(|c: char| !c.is_ascii_digit() && !".,".contains(c))
            .next()?;
        let value: f64 = digits
            .trim_end_matches([',', '.'])
            .replace(',', ".")
            .parse()
            .ok()?;
        Some(if after[digits.len()..].trim_start().starts_with("khz") {
            1e3 * value
        } else {
            value
        })
    })
}

pub(super) fn stated_rate_hz(layout: &Layout) -> Option<f64> {
    stated(
        layout,
        &[
            "sample rate",
            "sampling rate",
            "sample_rate",
            "samplerate",
            "sampling frequency",
        ],
    )
}

impl Columns {
    pub fn of(layout: &Layout) -> Self {
        let mut columns: Vec<Column> = (0..layout.width).map(|k| classify(layout, k)).collect();
        // One time column serves: the first whose unit is known.
        let known = columns.iter().position(|column| {
            column.is_time() && !matches!(column, Column::Time { unit_s: None, .. })
        });
        let kept = known.or(columns.iter().position(Column::is_time));
        for (k, column) in columns.iter_mut().enumerate() {
            if column.is_time() && Some(k) != kept {
                *column = Column::Unused;
            }
        }
        Self {
            format: Format::Csv,
            columns,
            rate_hz: stated_rate_hz(layout),
            start: None,
            false_rows: 0,
        }
    }
}

fn classify(layout: &Layout, k: usize) -> Column {
    let heading = layout
        .header
        .as_ref()
        .map_or("", |header| unguard(&header[k]));
    let (name, unit) = split_unit(heading);
    let lower = name.to_ascii_lowercase();
    let cells: Vec<&str> = layout
        .rows
        .iter()
        .map(|row| row[k].as_str())
        .filter(|cell| !cell.is_empty())
        .collect();
    let most =
        |holds: fn(&str) -> bool| 2 * cells.iter().filter(|cell| holds(cell)).count() > cells.len();
    let values: Vec<f64> = cells
        .iter()
        .filter_map(|cell| number(cell, layout.decimal))
        .collect();
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let most_steps = |holds: &dyn Fn(f64) -> bool| {
        10 * steps.iter().filter(|&&step| holds(step)).count() >= 8 * steps.len()
    };
    let words: Vec<&str> = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let unit_s = seconds_in(unit).or(words.last().and_then(|word| seconds_in(word)));
    let only_unit = words.len() == 1 && unit_s.is_some() && unit.is_empty() && lower != "s";
    let names_time = only_unit || words.iter().any(|word| TIME_WORDS.contains(word));
    // With no header, only a first column that climbs steadily for long is taken for time or a counter.
    let may_index = layout.width > 1
        && if layout.header.is_some() {
            COUNTER_NAMES.contains(&&*lower)
        } else {
            k == 0 && steps.len() >= 7
        };
    let is_dated = layout.width > 1
        && steps.len() > 1
        && values.iter().all(|value| UNIX_SECONDS.contains(value));
    let usual_step = crate::math::median(steps.iter().copied());

    // After Oculab's own first heading, a column full of numbers is a channel whatever the user called it.
    let is_ours = k > 0
        && layout
            .header
            .as_ref()
            .is_some_and(|header| header[0] == "time_s");
    let is_full = 2 * values.iter().filter(|&&value| value != 0.0).count() > layout.rows.len();

    if is_ours && (is_full || !unit.is_empty()) {
        Column::signal(name, unit)
    } else if most(|cell| clock_s(cell).is_some()) {
        Column::Clock {
            name: heading.to_owned(),
        }
    } else if MARKER_NAMES.contains(&&*lower)
        && layout.header.is_some()
        && (k + 1 == layout.width || !most(|cell| cell.contains('.') && is_number(cell)))
    {
        Column::Marker {
            filled: cells.len() == layout.rows.len(),
        }
    } else if cells.is_empty() && heading.is_empty() {
        Column::Unused
    } else if most(|cell| !is_number(cell) && number(cell, super::DecimalMark::Point).is_none()) {
        Column::Words {
            name: if heading.is_empty() {
                (k + 1).to_string()
            } else {
                heading.to_owned()
            },
        }
    } else if names_time
        && (unit_s.is_some() && k == 0 || most_steps(&|step| step >= 0.0) && !cells.is_empty())
    {
        Column::Time {
            name: heading.to_owned(),
            unit_s,
        }
    } else if heading.is_empty() && is_dated && most_steps(&|step| step >= 0.0) {
        Column::Time {
            name: String::new(),
            unit_s: Some(1.0),
        }
    } else if may_index && most_steps(&|step| step == 1.0) {
        Column::Counter
    } else if may_index
        && k == 0
        && usual_step > 0.0
        && most_steps(&|step| (step / usual_step - 1.0).abs() < 0.3)
    {
        Column::Time {
            name: String::new(),
            unit_s: None,
        }
    } else {
        Column::signal(name, unit)
    }
}
