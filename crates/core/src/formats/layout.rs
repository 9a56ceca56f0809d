//! Works out from a table's first lines how it is written: delimiter, decimal mark, header and first row.

use super::cells::{clock_s, is_number, number, split};
use super::{DecimalMark, ReadError};
use crate::readings::is_cut_short;

pub(super) struct Layout {
    pub delimiter: char,
    pub decimal: DecimalMark,
    /// The lines above the header.
    pub preamble: Vec<String>,
    pub header: Option<Vec<String>>,
    /// The whole rows among the first lines.
    pub rows: Vec<Vec<String>>,
    /// Where the rows start among the lines.
    pub first_row: usize,
    /// Whether the line before them is a row that lost its start.
    pub first_line_cut: bool,
    pub width: usize,
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '"']);
    let is_error = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
        .iter()
        .any(|error| line.starts_with(error));
    line.starts_with(['#', '%']) && !is_error || line.starts_with("//")
}

/// Whether the line has nothing but delimiters, as a spreadsheet saves an empty row.
pub(super) fn is_blank(line: &str) -> bool {
    line.chars()
        .all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

fn is_value(cell: &str) -> bool {
    is_number(cell) || (cell.starts_with(|c: char| c.is_ascii_digit()) && clock_s(cell).is_some())
}

fn is_unitless(cell: &str) -> bool {
    cell.trim_matches(['(', ')', '[', ']', '-', '–']).is_empty()
}

fn most_common(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<usize> = counts.collect();
    counts.sort();
    counts
        .chunk_by(|a, b| a == b)
        .max_by_key(|run| run.len())
        .map_or(0, |run| run[0])
}

fn delimiter(lines: &[&str], decimal: Option<DecimalMark>) -> char {
    let rows = &lines[lines.len() / 2..];
    let most = |holds: &dyn Fn(&str) -> bool| {
        2 * rows.iter().filter(|row| holds(row)).count() >= rows.len()
    };
    let splits = |delimiter: char| {
        most(&|row| {
            split(row, delimiter).filter(|cell| is_value(cell)).count() > 0
                && split(row, delimiter).count() > 1
        })
    };
    if let Some(found) = ['\t', ';', '|']
        .into_iter()
        .find(|&delimiter| splits(delimiter))
    {
        return found;
    }
    // Spaces may only pad commas, or group the thousands of a single column.
    let one_name = lines
        .iter()
        .find(|line| !is_comment(line))
        .is_some_and(|line| !line.trim().contains([',', ' ']) && !is_value(line));
    let spaced = most(&|row| {
        split(row, ' ').count() > 1
            && split(row, ' ').all(|cell| is_value(&cell) && !cell.ends_with(','))
    });
    if spaced && !(one_name && most(&is_number)) {
        return ' ';
    }
    // `1,5` is two columns unless the header, the user or a fraction such as `1,05` says that it is one.
    let leading_zero = |row: &&str| {
        row.split_once(',')
            .is_some_and(|(_, rest)| rest.starts_with('0') && rest.len() > 1 && !rest.contains('.'))
    };
    let named_alone = lines
        .iter()
        .rfind(|line| !is_comment(line) && !split(line, ',').any(|cell| is_value(&cell)));
    let single = most(&|row| is_number(row.trim()))
        && named_alone.map_or(
            decimal == Some(DecimalMark::Comma) || rows.iter().any(leading_zero),
            |name| split(name, ',').count() == 1,
        );
    if single { ';' } else { ',' }
}

fn decimal_mark(rows: &[Vec<String>], semicolons: bool) -> Result<DecimalMark, ReadError> {
    let reads = |cell: &str, mark| number(cell, mark).is_some();
    let cells = || rows.iter().flatten();
    let only = |mark, other| {
        cells()
            .filter(|cell| reads(cell, mark) && !reads(cell, other))
            .count()
    };
    let (points, commas) = (
        only(DecimalMark::Point, DecimalMark::Comma),
        only(DecimalMark::Comma, DecimalMark::Point),
    );
    match cells().find(|cell| cell.contains(',') && is_number(cell)) {
        // Where semicolons part the cells, it is because the comma is the decimal mark.
        Some(_) if commas > points || (points == 0 && semicolons) => Ok(DecimalMark::Comma),
        Some(text) if points == 0 => Err(ReadError::NeedsDecimalMark { text: text.clone() }),
        _ => Ok(DecimalMark::Point),
    }
}

impl Layout {
    /// `lines` are the file's first, without the blank ones.
    pub fn of(lines: &[&str], decimal: Option<DecimalMark>) -> Result<Self, ReadError> {
        let delimiter = delimiter(lines, decimal);
        let table: Vec<Vec<String>> = lines
            .iter()
            .map(|line| split(line, delimiter).map(Into::into).collect())
            .collect();
        let values = |k: usize| {
            if is_comment(lines[k]) {
                0
            } else {
                table[k].iter().filter(|cell| is_value(cell)).count()
            }
        };
        let words = |k: usize| {
            table[k]
                .iter()
                .filter(|cell| !is_value(cell) && number(cell, DecimalMark::Point).is_none())
                .count()
        };
        let later = || {
            (lines.len() / 2..lines.len())
                .filter(|&k| values(k) > 0)
                .rev()
        };
        if later().next().is_none() {
            return Err(ReadError::NoSamples);
        }
        let width = most_common(later().map(|k| table[k].len()));
        let usual_words = most_common(later().map(words));
        // A row may start with a word only where rows usually do: "Rate, 250" above the header is no row.
        let starts_well = |k: usize| {
            number(&table[k][0], DecimalMark::Comma).is_some()
                || is_value(&table[k][0])
                || later().take(3).all(|j| !is_value(&table[j][0]))
        };
        let is_row = |k: usize| {
            values(k) > 0
                && starts_well(k)
                && words(k) <= usual_words + 1
                && table[k].len() == width
        };
        let is_names = |k: usize| {
            !is_comment(lines[k]) && table[k].len() >= width && values(k) == 0 && words(k) > 0
        };
        // Numbers in a title can pass for a row, but then the header is still to come.
        let last_names = (0..lines.len() / 2)
            .take(40)
            .rfind(|&k| is_names(k) && (0..k).filter(|&j| is_row(j)).count() < 3);
        // Straight under the names, a line with fractions is a row even if its first cell is spoilt.
        let is_spoilt = |k: usize| {
            last_names.is_some_and(|names| {
                names + 1 == k && table[names].iter().take(2).all(|cell| !cell.is_empty())
            }) && values(k) > 0
                && table[k].len() == width
                && table[k]
                    .iter()
                    .any(|cell| is_value(cell) && cell.contains(['.', ',']))
        };
        let mut first_row = (last_names.map_or(0, |k| k + 1)..lines.len())
            .find(|&k| is_row(k) || is_spoilt(k))
            .ok_or(ReadError::NoSamples)?;
        let mut rows: Vec<_> = (first_row..lines.len())
            .filter(|&k| is_row(k))
            .map(|k| table[k].clone())
            .collect();
        if rows.is_empty() {
            return Err(ReadError::NoSamples);
        }
        let decimal = decimal.map_or_else(|| decimal_mark(&rows, delimiter == ';'), Ok)?;

        let first_cell =
            |row: &Vec<String>| (row[0].len(), number(&row[0], decimal).unwrap_or(f64::NAN));
        let neighbours: Vec<_> = rows.iter().skip(1).take(50).map(first_cell).collect();
        if first_row == 0 && is_cut_short(first_cell(&rows[0]), &neighbours) {
            rows.remove(0);
            first_row = 1;
        }
        let first_line_cut = first_row
            .checked_sub(1)
            .is_some_and(|k| values(k) > 0 && words(k) <= usual_words);

        // The header is the nearest line above with a name for each column, even one written as a comment.
        let above = first_row - usize::from(first_line_cut);
        let names = |k: usize| {
            let mut cells: Vec<String> = split(lines[k].trim_start_matches(['#', '%']), delimiter)
                .map(Into::into)
                .collect();
            while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
            let filled = rows[0]
                .iter()
                .rposition(|cell| !cell.is_empty())
                .map_or(0, |last| last + 1);
            let named = cells.iter().filter(|cell| !cell.is_empty()).count();
            let fits = (filled..=width).contains(&cells.len())
                && (named > 1 || filled < 3)
                && !(is_comment(lines[k]) && width == 1);
            fits.then(|| {
                cells.resize(width, String::new());
                (k, cells)
            })
        };
        let mut header = (above.saturating_sub(3)..above).rev().find_map(names);
        // A row of units under the names belongs to them.
        if let Some((k, units)) = &header
            && units.iter().all(|cell| {
                is_unitless(cell)
                    || crate::readings::is_unit(cell.trim_matches(['(', ')', '[', ']']))
            })
            && let Some((k, mut named)) = k.checked_sub(1).and_then(names)
        {
            let with_units = named
                .iter_mut()
                .zip(units)
                .filter(|(_, unit)| !is_unitless(unit));
            with_units.for_each(|(name, unit)| {
                *name = format!("{name} ({})", unit.trim_matches(['(', ')', '[', ']']))
            });
            header = Some((k, named));
        }
        let preamble = lines[..header.as_ref().map_or(above, |header| header.0)]
            .iter()
            .map(|&line| line.into())
            .collect();
        Ok(Self {
            delimiter,
            decimal,
            preamble,
            header: header.map(|h| h.1),
            rows,
            first_row,
            first_line_cut,
            width,
        })
    }
}
