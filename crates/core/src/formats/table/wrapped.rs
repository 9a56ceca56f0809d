//! Joins the lines of a quoted cell, which is how a spreadsheet saves a heading or a note with a line break in it.

use crate::formats::cells::{is_number, unquote};
use crate::formats::error::ReadError;

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
const MOST_LINES: usize = 20;

/// Holds lines back while a cell is open. A stray quote must swallow no row, so in doubt they are passed on as they came.
#[derive(Default)]
pub(super) struct Wrapped {
    held: Vec<(usize, String)>,
}

/// Whether the text ends inside a quoted cell.
fn is_open(text: &str) -> bool {
    let before_last = || {
        text.rsplit("\"\"")
            .find_map(|part| part.rsplit_once('"'))
            .map_or("", |parts| parts.0)
    };
    text.contains('"')
        && text.matches('"').count() % 2 == 1
        && before_last()
            .trim_end_matches(' ')
            .chars()
            .next_back()
            .is_none_or(|c| DELIMITERS.contains(&c))
}

/// Whether the line can be more of an open cell: it is no row of numbers, and a closing quote ends the cell.
fn can_continue(line: &str) -> bool {
    let inside = line.split_inclusive('"').next().unwrap_or("");
    let ends_cell = |after: &str| {
        after.trim().is_empty() || after.trim_start_matches(' ').starts_with(DELIMITERS)
    };
    !inside.split(DELIMITERS).any(|cell| is_number(cell.trim()))
        && unquote(line).is_none_or(|cell| ends_cell(cell.1))
}

impl Wrapped {
    /// Calls `take` with each whole row that this line completes, and the number of its first line.
    pub fn push(
        &mut self,
        number: usize,
        line: &str,
        mut take: impl FnMut(usize, &str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if !self.held.is_empty() && (self.held.len() == MOST_LINES || !can_continue(line)) {
            self.release(&mut take)?;
        }
        if self.held.is_empty() && !is_open(line) {
            return take(number, line);
        }
        self.held.push((number, line.to_owned()));
        if self.held.len() == 1 || unquote(line).is_none_or(|(_, after)| is_open(after)) {
            return Ok(());
        }
        let first = self.held[0].0;
        let row: String = self.held.drain(..).map(|(_, line)| line + " ").collect();
        take(first, row.trim_end_matches(' '))
    }

    /// Passes on the lines of a cell that never closed.
    pub fn release(
        &mut self,
        mut take: impl FnMut(usize, &str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.held
            .drain(..)
            .try_for_each(|(number, line)| take(number, &line))
    }
}
