//! A sheet's cells as lines of text, with tabs between them.

use super::xml::{Node, Tag, walk};
use crate::formats::archive::check_unpacked;
use crate::formats::error::ReadError;

/// As many as Excel has.
const MOST_ROWS: u32 = 1 << 20;
const SECONDS_A_DAY: f64 = 86_400.0;

/// What all of a workbook's sheets refer to by number.
pub(super) struct Shared {
    pub strings: Vec<String>,
    /// For each style, whether it shows a number of days as a time.
    pub time_styles: Vec<bool>,
}

/// A row that has something in it. Columns and rows count from 1.
struct Row {
    number: u32,
    /// The column of the last cell in `text`.
    column: u32,
    text: String,
}

/// What a cell's start says about it.
#[derive(Default)]
struct Cell {
    column: u32,
    kind: String,
    is_time: bool,
}

/// The number of the column in a place such as `AB12`.
fn column_of(place: &str) -> Option<u32> {
    let letters = place.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters
        .map(|letter| u32::from(letter - b'A') + 1)
        .reduce(|number, digit| 26 * number + digit)
}

/// The time of day, to the 10 µs that a count of days can hold.
fn time_of_day(days: f64) -> String {
    let seconds = (days.fract() * SECONDS_A_DAY * 1e5).round() / 1e5;
    let minutes = (seconds / 60.0).floor();
    format!(
        "{:02}:{:02}:{:08.5}",
        (minutes / 60.0).floor(),
        minutes % 60.0,
        seconds % 60.0
    )
}

impl Cell {
    /// A cell that does not give its place comes next after this one.
    fn next(&self, tag: &Tag, shared: &Shared) -> Self {
        let style = tag.attribute("s").parse().ok();
        Self {
            column: column_of(&tag.attribute("r")).unwrap_or(self.column.saturating_add(1)),
            kind: tag.attribute("t"),
            is_time: style.is_some_and(|style: usize| shared.time_styles.get(style) == Some(&true)),
        }
    }

    fn text(&self, value: &str, shared: &Shared) -> String {
        let quoted = |text: &str| {
            format!(
                "\"{}\"",
                text.replace(char::is_control, " ").replace('"', "\"\"")
            )
        };
        match (self.kind.as_str(), value.parse::<f64>()) {
            _ if value.is_empty() => String::new(),
            ("s", Ok(index)) => shared
                .strings
                .get(index as usize)
                .map_or(String::new(), |text| quoted(text)),
            ("" | "n", Ok(days)) if self.is_time => time_of_day(days),
            // Excel writes 17 digits, of which the last are noise.
            ("" | "n", Ok(number)) => number.to_string(),
            _ => quoted(value),
        }
    }
}

/// Only the rows that are filled are kept, since two far corners would make a grid of gigabytes.
fn rows(xml: &[u8], shared: &Shared) -> Result<Vec<Row>, ReadError> {
    let mut rows: Vec<Row> = Vec::new();
    let mut number: u32 = 0;
    let mut cell = Cell::default();
    let mut bytes = 0;
    walk(xml, |node| {
        match node {
            Node::Start(tag) if tag.is("row") => {
                number = tag
                    .attribute("r")
                    .parse()
                    .unwrap_or(number.saturating_add(1));
                cell = Cell::default();
            }
            Node::Start(tag) if tag.is("c") => cell = cell.next(&tag, shared),
            Node::End { name: "c", text } => {
                let text = cell.text(&std::mem::take(text), shared);
                if text.is_empty() {
                    return Ok(());
                }
                let mut row = rows.pop_if(|row| row.number == number).unwrap_or(Row {
                    number,
                    column: 1,
                    text: String::new(),
                });
                let tabs = cell.column.saturating_sub(row.column);
                bytes += u64::from(tabs) + text.len() as u64;
                check_unpacked(bytes)?;
                row.text.extend(std::iter::repeat_n('\t', tabs as usize));
                row.text.push_str(&text);
                row.column = row.column.max(cell.column);
                rows.push(row);
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(rows)
}

/// Calls `take` with a line for each row, all of one width.
pub(super) fn write(
    xml: &[u8],
    shared: &Shared,
    mut take: impl FnMut(&str) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let rows = rows(xml, shared)?;
    let last_column = rows.iter().map(|row| row.column).max().unwrap_or(1);
    let last_row = rows
        .iter()
        .map(|row| row.number)
        .max()
        .unwrap_or(0)
        .min(MOST_ROWS);
    let height = u64::from(last_row) + rows.len() as u64;
    check_unpacked(height.saturating_mul(last_column.into()))?;
    let ending = |column: u32| "\t".repeat((last_column - column) as usize) + "\n";
    let empty_row = ending(1);
    let mut next = 1;
    for row in rows {
        for _ in next..row.number.min(last_row) {
            take(&empty_row)?;
        }
        next = next.max(row.number.saturating_add(1));
        take(&(row.text + &ending(row.column)))?;
    }
    Ok(())
}
