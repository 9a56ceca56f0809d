//! What a table was taken to hold, and the user's corrections to that.

use serde::{Deserialize, Serialize};

use super::options::DecimalMark;

/// What a column is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnUse {
    /// When each row was sampled.
    Time,
    /// A channel.
    Signal,
    /// Names of moments.
    Marker,
    /// Nothing.
    LeftOut,
}

/// The user's word on one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnChoice {
    /// Its heading, or its number from 1.
    pub column: String,
    /// `None` keeps what was detected.
    pub used_as: Option<ColumnUse>,
    /// The unit that its numbers are written in. `None` keeps what was detected.
    pub unit: Option<String>,
}

/// The user's corrections. Whatever they leave out is detected.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// If any is the time, no other column is.
    pub columns: Vec<ColumnChoice>,
    /// The sheet of a workbook or the file in a zip, by its name or its number from 1.
    pub part: Option<String>,
}

/// How one column was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnPreview {
    /// Empty if it has none.
    pub heading: String,
    /// What it was taken for.
    pub used_as: ColumnUse,
    /// The unit that its numbers are written in; empty if that is unknown.
    pub unit: String,
    /// Whether it holds times of day, which have no unit to choose.
    pub is_clock: bool,
}

/// The top of a table, and how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// From left to right.
    pub columns: Vec<ColumnPreview>,
    /// The first few, with a cell for each column.
    pub rows: Vec<Vec<String>>,
    /// The mark that its numbers were read with, if a comma in them leaves room for doubt.
    pub doubtful_mark: Option<DecimalMark>,
    /// The sheets of a workbook or the files in a zip. It is empty for any other file.
    pub parts: Vec<String>,
    /// Which of them this is.
    pub part: usize,
}

/// Where `wanted` is among `names`: by number from 1, or else by name in any case.
pub(super) fn position(names: &[String], wanted: &str) -> Option<usize> {
    let by_number = || {
        wanted
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&k| k < names.len())
    };
    let lower = wanted.to_lowercase();
    by_number().or_else(|| names.iter().position(|name| name.to_lowercase() == lower))
}
