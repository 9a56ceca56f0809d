//! What each column of a table holds, and what else the top of the file says.

use super::layout::Layout;
use super::preamble::{StatedRate, stated_rate};
use crate::readings::normalise;
use crate::recording::{Format, StartTime};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Column {
    Signal(Signal),
    Time {
        /// `None` where nothing says.
        unit_s: Option<f64>,
        /// Whether only its values, and no heading, say that it is the time.
        is_guess: bool,
    },
    /// Times of day.
    Clock,
    Counter {
        is_guess: bool,
    },
    /// With `filled`, every row has a cell, and a marker is a change to anything but zero.
    Marker {
        filled: bool,
    },
    /// LabChart's comments, as in `#* look left #2 cough`.
    Comments,
    /// Words where samples might have been expected, which the user is told of.
    Words,
    Unused,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Signal {
    pub name: String,
    /// The unit that the cells are written in.
    pub written_unit: String,
    /// The channel's unit. A value in it is `(written - zero) * factor`.
    pub unit: String,
    pub zero: f64,
    pub factor: f64,
}

impl Column {
    pub fn signal(name: &str, written_unit: &str) -> Self {
        let (unit, factor) = normalise(written_unit);
        Self::Signal(Signal {
            name: name.to_owned(),
            written_unit: written_unit.to_owned(),
            unit: unit.to_owned(),
            zero: 0.0,
            factor,
        })
    }

    pub fn time(unit_s: Option<f64>) -> Self {
        Self::Time {
            unit_s,
            is_guess: false,
        }
    }

    pub fn is_time(&self) -> bool {
        matches!(self, Self::Time { .. } | Self::Clock)
    }

    pub fn is_signal(&self) -> bool {
        matches!(self, Self::Signal(_))
    }

    pub fn is_marker(&self) -> bool {
        matches!(self, Self::Marker { .. } | Self::Comments)
    }
}

pub(super) struct Plan {
    pub format: Format,
    pub columns: Vec<Column>,
    /// One for each column, empty if it has none.
    pub headings: Vec<String>,
    pub rate: StatedRate,
    /// Whether `rate` is only the board's usual one, which its times may overrule without a warning.
    pub is_rate_usual: bool,
    pub start: Option<StartTime>,
}

/// Some channels, and the column that gives their times.
pub(super) struct Group {
    pub time: Option<usize>,
    pub signals: Vec<usize>,
}

impl Plan {
    pub fn new(layout: &Layout, format: Format, columns: Vec<Column>) -> Self {
        Self {
            format,
            columns,
            headings: (0..layout.width)
                .map(|k| layout.heading(k).to_owned())
                .collect(),
            rate: stated_rate(layout),
            is_rate_usual: false,
            start: None,
        }
    }

    /// What a message calls a column: its heading, or its number from 1.
    pub fn label(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => (column + 1).to_string(),
            heading => heading.to_owned(),
        }
    }

    /// Each channel follows the time column before it, or else the first.
    pub fn groups(&self) -> Vec<Group> {
        let mut time = self.columns.iter().position(Column::is_time);
        let mut groups: Vec<Group> = Vec::new();
        for (k, column) in self.columns.iter().enumerate() {
            if column.is_time() {
                time = Some(k);
            } else if column.is_signal() {
                match groups.last_mut() {
                    Some(group) if group.time == time => group.signals.push(k),
                    _ => groups.push(Group {
                        time,
                        signals: vec![k],
                    }),
                }
            }
        }
        groups
    }
}
