//! Works out from a table's first lines how it is written: delimiter, decimal mark, header and first row.

use super::delimiter;
use super::header::{self, Shape};
use super::lines::{Line, is_comment};
use crate::formats::cells::{clock_s, is_value, number, split};
use crate::formats::error::ReadError;
use crate::formats::options::DecimalMark;
use crate::readings::is_cut_short;
use crate::recording::Warning;

/// A header is no further down than this.
const DEEPEST_HEADER: usize = 40;
/// So many full rows under a header show that it is the table's.
const FULL_ROWS: usize = 10;
/// Text with more other lines than this for each row is no table, and only has numbers in it.
const MOST_OTHERS_A_ROW: usize = 3;
/// How many rows after the first tell whether it lost its start.
const NEIGHBOURS: usize = 50;

pub(super) struct Layout {
    pub delimiter: char,
    pub decimal: DecimalMark,
    /// The first cell whose comma could mark decimals or thousands, if nothing settles which.
    pub unclear_number: Option<String>,
    /// Whether the decimal mark is one that the user might want to change.
    pub is_mark_in_doubt: bool,
    /// All the lines above the rows.
    pub above: Vec<String>,
    /// Which of them is the header.
    header_line: Option<usize>,
    /// A heading for each column.
    pub header: Option<Vec<String>>,
    /// The whole rows among the first lines, with a cell for each column.
    pub rows: Vec<Vec<String>>,
    /// Where the rows start among the lines.
    pub first_row: usize,
    pub width: usize,
    /// How many cells most rows have. Columns after that are filled only now and then.
    pub usual_width: usize,
    pub warnings: Vec<Warning>,
}

/// A line, cut into cells.
struct Cells {
    cells: Vec<String>,
    /// How many are numbers or times.
    values: usize,
    /// How many are neither that nor missing.
    words: usize,
    is_comment: bool,
}

impl Cells {
    fn of(line: &str, delimiter: char) -> Self {
        let cells: Vec<String> = split(line, delimiter).map(Into::into).collect();
        let is_word =
            |cell: &&String| !is_value(cell) && number(cell, DecimalMark::Point).is_none();
        let is_comment = is_comment(line);
        Self {
            values: cells
                .iter()
                .filter(|cell| !is_comment && is_value(cell))
                .count(),
            words: cells.iter().filter(is_word).count(),
            is_comment,
            cells,
        }
    }

    fn starts_with_word(&self) -> bool {
        !is_value(&self.cells[0]) && number(&self.cells[0], DecimalMark::Comma).is_none()
    }
}

/// What most rows are like, judged on the later lines, which are past any header.
struct Usual {
    width: usize,
    words: usize,
    starts_with_word: bool,
}

fn most_common(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<usize> = counts.collect();
    counts.sort();
    counts
        .chunk_by(|a, b| a == b)
        .max_by_key(|run| run.len())
        .map_or(0, |run| run[0])
}

/// The width of a header that has full rows under it, or 0. Later rows are shorter where some channels have ended.
fn headed_width(lines: &[Cells]) -> usize {
    let is_headed = |top: &&[Cells]| {
        let width = top[0].cells.len();
        top[0].words == width
            && top[1..]
                .iter()
                .all(|row| row.values == width && row.cells.len() == width)
    };
    let top = lines
        .windows(1 + FULL_ROWS)
        .take(DEEPEST_HEADER)
        .find(is_headed);
    top.map_or(0, |top| top[0].cells.len())
}

impl Usual {
    fn of(lines: &[Cells]) -> Option<Self> {
        let with_values: Vec<&Cells> = lines.iter().filter(|line| line.values > 0).collect();
        let later = &with_values[with_values.len() / 2..];
        (!later.is_empty()).then(|| Self {
            width: most_common(later.iter().map(|line| line.cells.len())).max(headed_width(lines)),
            words: most_common(later.iter().map(|line| line.words)),
            starts_with_word: 2 * later.iter().filter(|line| line.starts_with_word()).count()
                > later.len(),
        })
    }

    /// A row may start with a word only where rows usually do: "Rate, 250" above the header is no row.
    fn is_row(&self, line: &Cells) -> bool {
        let Some(extra) = line.cells.get(self.width..) else {
            return false;
        };
        let has_note = self.width > 1
            && extra.len() == 1
            && !is_value(&extra[0])
            && line.words <= self.words + 1;
        line.values > 0
            && (self.starts_with_word || !line.starts_with_word())
            && line.words <= self.words + 1
            && (extra.is_empty() || has_note)
    }

    fn first_row(&self, lines: &[Cells]) -> Option<usize> {
        let is_names = |line: &Cells| {
            !line.is_comment && line.cells.len() >= self.width && line.values == 0 && line.words > 0
        };
        // Numbers in a title can pass for a row, but then the header is still to come.
        let rows_above = |k: usize| lines[..k].iter().filter(|line| self.is_row(line)).count();
        let candidates =
            || (0..DEEPEST_HEADER.min(lines.len() / 2)).filter(|&k| is_names(&lines[k]));
        let heads_rows = |&k: &usize| lines[k + 1..].iter().take(2).all(|line| self.is_row(line));
        let names = candidates()
            .filter(|&k| rows_above(k) < 3)
            .find(heads_rows)
            .or_else(|| candidates().rfind(|&k| rows_above(k) < 3));
        let under = names.map_or(0, |k| k + 1);
        // Straight under the names, a line with numbers is a row even if its first cell is spoilt.
        let is_spoilt_number = |line: &Cells| {
            line.values > 0
                && line.words == 1
                && line.cells[0].contains(|c: char| c.is_numeric() || c == '#')
        };
        let has_fraction =
            |cell: &String| is_value(cell) && cell.contains(['.', ',']) && !cell.contains(' ');
        let is_spoilt = names
            .is_some_and(|k| lines[k].cells.iter().take(2).all(|cell| !cell.is_empty()))
            && lines[under].cells.len() == self.width
            && !lines[under].cells[0].ends_with([':', '='])
            && (lines[under].cells.iter().any(has_fraction) || is_spoilt_number(&lines[under]));
        let found = (under..lines.len()).find(|&k| self.is_row(&lines[k]))?;
        Some(if is_spoilt && !lines[under].is_comment {
            under
        } else {
            found
        })
    }
}

/// Whether the first of some rows lost its first digits, as when a port is opened in the middle of a line.
fn lost_its_start(rows: &[Vec<String>], decimal: DecimalMark) -> bool {
    let first_cell =
        |row: &Vec<String>| (row[0].len(), number(&row[0], decimal).unwrap_or(f64::NAN));
    let neighbours: Vec<_> = rows
        .iter()
        .skip(1)
        .take(NEIGHBOURS)
        .map(first_cell)
        .collect();
    is_cut_short(first_cell(&rows[0]), &neighbours)
}

impl Layout {
    /// `lines` are the file's first, without the blank ones. `given` is the decimal mark, if the user has said it.
    pub fn of(lines: &[&Line], given: Option<DecimalMark>) -> Result<Self, ReadError> {
        let texts: Vec<&str> = lines.iter().map(|line| line.text.as_str()).collect();
        let found = delimiter::find(&texts, given);
        let delimiter = found.character;
        let cut: Vec<Cells> = texts
            .iter()
            .map(|line| Cells::of(line, delimiter))
            .collect();
        let usual = Usual::of(&cut).ok_or(ReadError::NoSamples)?;
        let mut first_row = usual.first_row(&cut).ok_or(ReadError::NoSamples)?;
        let whole = cut[first_row..].iter().filter(|line| usual.is_row(line));
        let mut rows: Vec<Vec<String>> = whole.map(|line| line.cells.clone()).collect();
        let others = cut[first_row..]
            .iter()
            .filter(|line| line.words > 0 && !line.is_comment && !usual.is_row(line));
        if others.count() > MOST_OTHERS_A_ROW * (rows.len() + FULL_ROWS) {
            return Err(ReadError::UnknownFormat);
        }
        let mark = delimiter::decimal_mark(&rows, delimiter);
        let decimal = given.or(mark.clone().ok()).unwrap_or(DecimalMark::Point);

        let mut warnings = Vec::from_iter(
            found
                .doubtful
                .map(|text| Warning::DecimalCommaGuessed { text }),
        );
        let is_mark_in_doubt = given.is_some() || mark.is_err() || !warnings.is_empty();
        let is_numbered =
            cut[..first_row].iter().all(|line| line.is_comment) && header::is_numbering(&rows);
        if is_numbered || (first_row == 0 && lost_its_start(&rows, decimal)) {
            rows.remove(0);
            first_row += 1;
        }
        let mut above = &texts[..first_row];
        if let Some(last) = first_row.checked_sub(1)
            && cut[last].values > 0
            && cut[last].words <= usual.words
        {
            let line = lines[last].number;
            warnings.push(match is_numbered {
                true => Warning::LinesSkipped { count: 1, line },
                false => Warning::LineCutShort { line },
            });
            above = &texts[..last];
        }
        let shape = Shape {
            delimiter,
            width: usual.width,
            filled: rows[0][..usual.width]
                .iter()
                .rposition(|cell| !cell.is_empty())
                .map_or(0, |last| last + 1),
        };
        let header = header::find(above, &shape);
        let mut layout = Self {
            delimiter,
            decimal,
            unclear_number: mark.err().filter(|_| given.is_none()),
            is_mark_in_doubt,
            above: texts[..first_row]
                .iter()
                .map(|&line| line.to_owned())
                .collect(),
            header_line: header.as_ref().map(|header| header.line),
            header: None,
            rows,
            first_row,
            width: usual.width,
            usual_width: usual.width,
            warnings,
        };
        layout.set_header(header.map(|header| header.names));
        Ok(layout)
    }

    /// Gives the columns names that were not in one line. All the lines above the rows are then the preamble.
    pub fn replace_header(&mut self, names: Vec<String>) {
        self.header_line = None;
        self.set_header(Some(names));
    }

    /// More names than a row has cells widen the table.
    fn set_header(&mut self, mut names: Option<Vec<String>>) {
        self.width = names.as_ref().map_or(0, Vec::len).max(self.usual_width);
        for cells in self.rows.iter_mut().chain(&mut names) {
            cells.resize(self.width, String::new());
        }
        self.header = names;
    }

    /// Takes the first row for a part of the header, unless it is the only one.
    pub fn drop_first_row(&mut self) {
        if self.rows.len() > 1 {
            self.rows.remove(0);
            self.first_row += 1;
        }
    }

    /// The lines above the rows, without the header.
    pub fn preamble(&self) -> impl Iterator<Item = &String> {
        let others = self
            .above
            .iter()
            .enumerate()
            .filter(|(k, _)| Some(*k) != self.header_line);
        others.map(|(_, line)| line)
    }

    /// Empty if the column has none.
    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| &header[column])
    }

    /// Whether most of the column's cells are times of day.
    pub fn has_clock(&self, column: usize) -> bool {
        let cells = || {
            self.rows
                .iter()
                .map(|row| &row[column])
                .filter(|cell| !cell.is_empty())
        };
        2 * cells().filter(|cell| clock_s(cell).is_some()).count() > cells().count()
    }

    /// A line above the rows, without the empty cells that a spreadsheet pads it with.
    pub fn whole_line(&self, line: &str) -> String {
        line.trim_end_matches([self.delimiter, ' '])
            .trim_matches('"')
            .to_owned()
    }

    /// The cells of a line above the rows.
    pub fn cells_of(&self, line: &str) -> Vec<String> {
        split(line, self.delimiter).map(Into::into).collect()
    }
}
