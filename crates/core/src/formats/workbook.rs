//! Writes a sheet of an Excel workbook as lines of text, for the reader of tables.

use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};

use super::error::{MAX_UNPACKED_BYTES, ReadError};

const SECONDS_A_DAY: f64 = 86_400.0;

pub(super) fn bad_archive(cause: impl ToString) -> ReadError {
    ReadError::BadArchive {
        cause: cause.to_string(),
    }
}

pub(super) struct Workbook<'a>(Xlsx<Cursor<&'a [u8]>>);

/// A row that has something in it.
struct Row {
    /// From 0.
    number: u32,
    /// The column of the last cell in `text`.
    column: u32,
    /// Its cells, with tabs between them.
    text: String,
}

fn cell_text(value: &DataRef) -> String {
    let quoted = |text: &str| {
        format!(
            "\"{}\"",
            text.replace(char::is_control, " ").replace('"', "\"\"")
        )
    };
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(is_true) => u8::from(*is_true).to_string(),
        DataRef::SharedString(text) => quoted(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quoted(text)
        }
        DataRef::DateTime(time) => {
            // In days, whose rounding is worth about a microsecond.
            let seconds = (time.as_f64().fract() * SECONDS_A_DAY * 1e5).round() / 1e5;
            let minutes = (seconds / 60.0).floor();
            format!(
                "{:02}:{:02}:{:08.5}",
                (minutes / 60.0).floor(),
                minutes % 60.0,
                seconds % 60.0
            )
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn check_unpacked(bytes: u64) -> Result<(), ReadError> {
    (bytes <= MAX_UNPACKED_BYTES)
        .then_some(())
        .ok_or(ReadError::TooLargeUnpacked)
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        Xlsx::new(Cursor::new(bytes)).map(Self).map_err(bad_archive)
    }

    /// The sheets that hold cells, and not just a chart.
    pub fn sheets(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter();
        let with_cells = sheets.filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        with_cells.map(|sheet| sheet.name.clone()).collect()
    }

    /// Cell by cell, since two far corners would make a grid of gigabytes.
    fn rows(&mut self, sheet: &str) -> Result<Vec<Row>, ReadError> {
        let mut cells = self.0.worksheet_cells_reader(sheet).map_err(bad_archive)?;
        let mut rows: Vec<Row> = Vec::new();
        let mut bytes = 0;
        while let Some(cell) = cells.next_cell().map_err(bad_archive)? {
            let text = cell_text(cell.get_value());
            if text.is_empty() {
                continue;
            }
            let (number, column) = cell.get_position();
            let mut row = rows.pop_if(|row| row.number == number).unwrap_or(Row {
                number,
                column: 0,
                text: String::new(),
            });
            let tabs = column.saturating_sub(row.column);
            bytes += u64::from(tabs) + text.len() as u64;
            check_unpacked(bytes)?;
            row.text.extend(std::iter::repeat_n('\t', tabs as usize));
            row.text.push_str(&text);
            row.column = row.column.max(column);
            rows.push(row);
        }
        Ok(rows)
    }

    /// Calls `take` with a line for each row, so that a line's number is its row's.
    pub fn write_sheet(
        &mut self,
        sheet: &str,
        mut take: impl FnMut(&str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let rows = self.rows(sheet)?;
        let last_column = rows.iter().map(|row| row.column).max().unwrap_or(0);
        let last_row = rows.iter().map(|row| row.number).max().unwrap_or(0);
        let height = u64::from(last_row) + rows.len() as u64;
        check_unpacked(height.saturating_mul(u64::from(last_column) + 1))?;
        let ending = |column: u32| "\t".repeat((last_column - column) as usize) + "\n";
        let empty_row = ending(0);
        let mut written = 0;
        for row in rows {
            for _ in written..row.number {
                take(&empty_row)?;
            }
            written = written.max(row.number.saturating_add(1));
            take(&(row.text + &ending(row.column)))?;
        }
        Ok(())
    }
}
