//! Looks at a keyboard as CSV, a row for each fixation: `word,before,x,y,duration_s`.

use super::named_columns::NamedColumns;
use super::text::read_lines;
use crate::screen::Point;

const COLUMNS: [&str; 5] = ["word", "x", "y", "duration_s", "before"];

/// Why a file is no list of looks.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LooksError {
    /// It is some other kind of file.
    #[error("it is not a table with the columns word, before, x, y and duration_s")]
    NoHeader,
    /// A cell cannot be read.
    #[error("line {line}: \"{text}\" is not a usable {column}")]
    BadCell {
        /// From 1.
        line: usize,
        /// The cell's heading.
        column: &'static str,
        /// What it holds.
        text: String,
    },
}

/// One row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    /// In keys from the top left of the letters, with y downwards.
    pub at: Point,
    /// How long the eyes rested.
    pub duration_s: f64,
}

/// The fixations that were meant as one word.
#[derive(Clone, Debug, PartialEq)]
pub struct WordLooks {
    /// As the file numbers it.
    pub number: String,
    /// The text ahead of it.
    pub before: String,
    /// In order.
    pub fixations: Vec<Look>,
}

/// The words in a file, in its order. Each one's rows must follow one another.
pub fn read_looks(bytes: &[u8]) -> Result<Vec<WordLooks>, LooksError> {
    let lines = read_lines(bytes).unwrap_or_default();
    let mut rows = (1..)
        .zip(&lines)
        .filter(|(_, row)| row.contains(char::is_alphanumeric));
    let columns = rows
        .find_map(|(_, row)| NamedColumns::of(row, COLUMNS, 4))
        .ok_or(LooksError::NoHeader)?;
    let mut words: Vec<WordLooks> = Vec::new();
    for (line, row) in rows {
        let value = |k: usize, least: f64| {
            columns
                .number(row, k, least)
                .ok_or_else(|| LooksError::BadCell {
                    line,
                    column: COLUMNS[k],
                    text: columns.cell(row, k).into_owned(),
                })
        };
        let at = Point {
            x: value(1, -1e9)?,
            y: value(2, -1e9)?,
        };
        let duration_s = value(3, f64::MIN_POSITIVE)?;
        let number = columns.cell(row, 0);
        let mut word = words
            .pop_if(|word| word.number == number)
            .unwrap_or_else(|| WordLooks {
                number: number.into_owned(),
                before: columns.cell(row, 4).into_owned(),
                fixations: Vec::new(),
            });
        word.fixations.push(Look { at, duration_s });
        words.push(word);
    }
    Ok(words)
}
