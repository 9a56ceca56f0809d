//! Reads a table of text: its first lines settle the layout, and the rest stream through.

use super::cells::split;
use super::error::ReadError;
use super::layout::{Layout, is_blank};
use super::options::ReadOptions;
use super::parser::Parser;
use super::rows::Rows;
use super::text::Lines;
use super::wrapped::Wrapped;
use crate::packed::PackedRecording;
use crate::recording::Warning;

const SNIFF_LINES: usize = 600;
const SNIFF_BYTES: usize = 4 << 20;

pub(super) struct Table {
    lines: Lines,
    wrapped: Wrapped,
    body: Body,
}

struct Body {
    options: ReadOptions,
    first_lines: Vec<(usize, String)>,
    first_bytes: usize,
    rows: Option<Rows>,
}

impl Table {
    pub fn new(head: &[u8], options: ReadOptions) -> Result<Self, ReadError> {
        Ok(Self {
            lines: Lines::new(head)?,
            wrapped: Wrapped::default(),
            body: Body {
                options,
                first_lines: Vec::new(),
                first_bytes: 0,
                rows: None,
            },
        })
    }
}

impl Body {
    fn take(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        // Excel's own first line, "sep=;", says nothing that the rows do not.
        if is_blank(line)
            || (number == 1
                && split(line, ' ')
                    .next()
                    .is_some_and(|cell| cell.starts_with("sep=")))
        {
            return Ok(());
        }
        if let Some(rows) = &mut self.rows {
            return rows.take(number, line);
        }
        self.first_lines.push((number, line.to_owned()));
        self.first_bytes += line.len();
        if self.first_lines.len() == SNIFF_LINES || self.first_bytes > SNIFF_BYTES {
            self.rows = Some(self.begin()?);
        }
        Ok(())
    }

    fn begin(&self) -> Result<Rows, ReadError> {
        if self.first_lines.is_empty() {
            return Err(ReadError::Empty);
        }
        let lines: Vec<&str> = self
            .first_lines
            .iter()
            .map(|line| line.1.as_str())
            .collect();
        let layout = Layout::of(&lines, self.options.decimal)?;
        let mut rows = Rows::new(&layout, self.options.rate_hz)?;
        if layout.first_line_cut {
            rows.warnings.push(Warning::LineCutShort {
                line: self.first_lines[layout.first_row - 1].0,
            });
        }
        self.first_lines[layout.first_row..]
            .iter()
            .try_for_each(|(number, line)| rows.take(*number, line))?;
        Ok(rows)
    }
}

impl Parser for Table {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        let mut take = |number, row: &str| self.body.take(number, row);
        self.lines.push(bytes, |number, line| {
            self.wrapped.push(number, line, &mut take)
        })
    }

    fn finish(mut self: Box<Self>) -> Result<PackedRecording, ReadError> {
        let mut take = |number, row: &str| self.body.take(number, row);
        let unended = self.lines.emit(|number, line| {
            self.wrapped
                .push(number, line, &mut take)
                .map(|()| !is_blank(line))
        })?;
        self.wrapped.release(take)?;
        let mut recording = self
            .body
            .rows
            .take()
            .map_or_else(|| self.body.begin(), Ok)?
            .finish(unended)?;
        recording
            .warnings
            .extend(self.lines.legacy.then_some(Warning::CodePage));
        Ok(recording)
    }
}
