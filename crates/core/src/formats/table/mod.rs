//! Reads a table of text: its first lines settle the layout, and the rest stream through.
//!
//! A line passes through `wrapped`, which joins quoted line breaks, and `rewrite`, which makes a plain table of a log or
//! the like. `layout` finds the delimiter and the header, `columns` and `vendors` say what each column holds, and `rows`
//! collects the samples. Last, `pacing` and `timing` give the rate and the gaps.

mod assemble;
mod collected;
mod columns;
mod corrections;
mod cut;
mod delimiter;
mod faults;
mod header;
mod layout;
mod lines;
mod pacing;
mod plan;
mod preamble;
mod rewrite;
mod row_kind;
mod rows;
mod steps;
mod summary;
mod timing;
mod vendors;
mod wrapped;

use super::choices::{Choices, Preview};
use super::error::ReadError;
use super::options::ReadOptions;
use super::parser::Parser;
use super::text::Lines;
use crate::packed::PackedRecording;
use crate::recording::Warning;
use layout::Layout;
use lines::{Line, is_blank};
use rewrite::Rewriter;
use rows::Rows;
use wrapped::Wrapped;

/// The first lines are this many, or this long, whichever is less.
const SNIFF_LINES: usize = 600;
const SNIFF_BYTES: usize = 4 << 20;

pub(super) struct Table {
    lines: Lines,
    wrapped: Wrapped,
    body: Body,
    /// Whether no line end follows the last row.
    is_unended: bool,
}

#[derive(Default)]
struct Body {
    options: ReadOptions,
    choices: Choices,
    first_lines: Vec<Line>,
    /// How many of them are not blank.
    filled_lines: usize,
    first_bytes: usize,
    rewriter: Option<Rewriter>,
    rows: Option<Rows>,
    preview: Option<Preview>,
}

impl Table {
    /// `head` is the start of the file, which must still be pushed.
    pub fn new(head: &[u8], options: ReadOptions, choices: Choices) -> Result<Self, ReadError> {
        Ok(Self {
            lines: Lines::new(head)?,
            wrapped: Wrapped::default(),
            body: Body {
                options,
                choices,
                ..Body::default()
            },
            is_unended: false,
        })
    }
}

impl Body {
    fn take(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        match (&mut self.rows, &mut self.rewriter) {
            (Some(rows), None) => rows.take(number, line),
            (Some(rows), Some(rewriter)) => rewriter
                .rewrite(line)
                .iter()
                .try_for_each(|row| rows.take(number, row)),
            (None, _) => self.hold(number, line),
        }
    }

    fn hold(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        // Excel's own first line, "sep=;", says nothing that the rows do not.
        let names_delimiter = number == 1 && line.trim_start_matches('"').starts_with("sep=");
        if names_delimiter || (self.filled_lines == 0 && is_blank(line)) {
            return Ok(());
        }
        self.first_lines.push(Line::new(number, line));
        self.filled_lines += usize::from(!is_blank(line));
        self.first_bytes += line.len() + size_of::<Line>();
        // A table that lies on its side is turned as a whole.
        let most_bytes = if rewrite::is_wide(line) {
            16 * SNIFF_BYTES
        } else {
            SNIFF_BYTES
        };
        if self.filled_lines == SNIFF_LINES || self.first_bytes > most_bytes {
            self.settle(false)?;
        }
        Ok(())
    }

    /// Works out the layout from the first lines, and reads those. `is_whole` says that they are all there is.
    fn settle(&mut self, is_whole: bool) -> Result<(), ReadError> {
        let mut lines = std::mem::take(&mut self.first_lines);
        if lines.is_empty() {
            return Err(ReadError::Empty);
        }
        let mut warnings = Vec::new();
        if is_whole && let Some(turned) = rewrite::transposed(&lines) {
            lines = turned;
            warnings.push(Warning::Transposed);
        } else if let Some((rewriter, rewritten)) = Rewriter::recognise(&lines) {
            lines = rewritten;
            warnings.extend(rewriter.warning());
            self.rewriter = Some(rewriter);
        }
        let filled: Vec<&Line> = lines
            .iter()
            .filter(|line| !is_blank(&line.text))
            .take(SNIFF_LINES)
            .collect();
        let mut layout = Layout::of(&filled, self.options.decimal)?;
        let mut plan = vendors::plan(&mut layout)?;
        let corrected = corrections::apply(&self.choices, &layout, &mut plan);
        self.preview = Some(corrections::preview(&layout, &plan));
        corrected?;
        if let Some(text) = layout.unclear_number.take() {
            return Err(ReadError::NeedsDecimalMark { text });
        }
        warnings.append(&mut layout.warnings);
        let first_row = (0..lines.len())
            .filter(|&k| !is_blank(&lines[k].text))
            .nth(layout.first_row);
        lines.drain(..first_row.unwrap_or(lines.len()));
        let mut rows = Rows::new(&layout, plan, self.options.rate_hz, &lines, warnings)?;
        lines
            .iter()
            .try_for_each(|line| rows.take(line.number, &line.text))?;
        self.rows = Some(rows);
        Ok(())
    }
}

impl Parser for Table {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        let mut take = |number, row: &str| self.body.take(number, row);
        self.lines.push(bytes, |number, line| {
            self.wrapped.push(number, line, &mut take)
        })
    }

    fn end(&mut self) -> Result<(), ReadError> {
        let mut take = |number, row: &str| self.body.take(number, row);
        self.is_unended = self.lines.emit(|number, line| {
            self.wrapped
                .push(number, line, &mut take)
                .map(|()| !is_blank(line))
        })?;
        self.wrapped.release(take)?;
        if self.body.rows.is_none() {
            self.body.settle(true)?;
        }
        Ok(())
    }

    fn preview(&self) -> Option<Preview> {
        self.body.preview.clone()
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError> {
        let rows = self.body.rows.ok_or(ReadError::NoSamples)?;
        let mut recording = assemble::recording(rows.finish(self.is_unended)?)?;
        recording
            .warnings
            .extend(self.lines.legacy.then_some(Warning::CodePage));
        Ok(recording)
    }
}
