//! Which character parts a table's cells, and which marks its decimals.

use indexmap::IndexSet;

use super::lines::{is_comment, is_message};
use crate::formats::cells::{is_number, is_value, number, split, split_quantity};
use crate::formats::options::DecimalMark;

/// Fractions that take more values than this, with none such as `,05`, are a channel of their own. Assumed.
const FEW_FRACTIONS: usize = 16;
/// Whole parts that take no more values than this are those of a signal in volts. Assumed.
const FEW_WHOLES: usize = 4;

pub(super) struct Delimiter {
    /// A space stands for any run of white space.
    pub character: char,
    /// The first line such as `1,5` that was taken for one number only because one name heads it.
    pub doubtful: Option<String>,
}

/// Whether any cell of the line is a value, whichever the delimiter.
fn has_values(line: &str) -> bool {
    !is_comment(line)
        && ['\t', ';', '|', ',', ' ']
            .into_iter()
            .any(|mark| split(line, mark).any(|cell| is_value(&cell)))
}

/// `given` is the decimal mark, if the user has said it.
pub(super) fn find(lines: &[&str], given: Option<DecimalMark>) -> Delimiter {
    let with_values: Vec<&str> = lines
        .iter()
        .copied()
        .filter(|line| has_values(line))
        .collect();
    let rows = &with_values[with_values.len() / 2..];
    let most = |holds: &dyn Fn(&str) -> bool| {
        2 * rows.iter().filter(|row| holds(row)).count() >= rows.len()
    };
    let sure = |character| Delimiter {
        character,
        doubtful: None,
    };
    let splits = |mark: char| {
        most(&|row| split(row, mark).count() > 1 && split(row, mark).any(|cell| is_value(&cell)))
    };
    if let Some(found) = ['\t', ';', '|'].into_iter().find(|&mark| splits(mark)) {
        return sure(found);
    }
    // The line straight above the rows: a message further down says nothing about them.
    let above = lines.iter().take_while(|line| !is_number(line.trim()));
    let name = above
        .filter(|line| !is_comment(line) && !is_message(line))
        .last();
    let has_one_name =
        name.is_some_and(|name| split(name, ',').count() == 1 && !name.contains([':', '=']));
    let is_one_number = most(&|row| is_number(row.trim()));
    // Spaces may only pad commas, or group the thousands of a single column.
    let is_spaced = most(&|row| {
        split(row, ' ').count() > 1
            && split(row, ' ').all(|cell| is_value(&cell) && !cell.ends_with(','))
    });
    let has_one_word = has_one_name && name.is_some_and(|name| !name.trim().contains(' '));
    if is_spaced && !(has_one_word && is_one_number) {
        return sure(' ');
    }
    let halves: Vec<(&str, &str)> = with_values
        .iter()
        .filter_map(|row| row.trim().split_once(','))
        .collect();
    let has_two_names =
        name.is_some_and(|name| split(name, ',').filter(|cell| !is_value(cell)).count() > 1);
    if !is_one_number || halves.is_empty() || has_two_names {
        return sure(',');
    }
    // With a semicolon, which it does not have, a line is one cell.
    match given {
        Some(DecimalMark::Comma) => sure(';'),
        _ if has_one_name && most(&|row| row.contains('.')) => {
            sure(if are_grouped(&halves) { ';' } else { ',' })
        }
        Some(DecimalMark::Point) => sure(','),
        None if halves
            .iter()
            .any(|&(whole, fraction)| is_padded(fraction) && !is_padded(whole)) =>
        {
            sure(';')
        }
        None if has_one_name && !are_two_channels(&halves) => Delimiter {
            character: ';',
            doubtful: rows
                .iter()
                .find(|row| row.contains(','))
                .map(|row| row.trim().to_owned()),
        },
        None => sure(','),
    }
}

/// Whether the digits start with a zero that a whole number would not have.
fn is_padded(digits: &str) -> bool {
    digits.len() > 1 && digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the lines are like `1,234.5` or `1.234,5`, and not like `1,2.5`.
fn are_grouped(halves: &[(&str, &str)]) -> bool {
    let has_three = |digits: Option<&str>| digits.is_some_and(|digits| digits.len() == 3);
    halves.iter().all(|(before, after)| {
        has_three(after.split('.').next()) || has_three(before.split('.').nth(1))
    }) && !are_two_channels(halves)
}

fn are_two_channels(halves: &[(&str, &str)]) -> bool {
    let wholes: IndexSet<&str> = halves.iter().map(|halves| halves.0).collect();
    let fractions: IndexSet<&str> = halves.iter().map(|halves| halves.1).collect();
    wholes.len() > FEW_WHOLES
        && fractions.len() > FEW_FRACTIONS
        && !fractions.iter().any(|digits| digits.starts_with('0'))
}

/// The decimal mark of some rows, or else the first cell that could have either.
pub(super) fn decimal_mark(rows: &[Vec<String>], delimiter: char) -> Result<DecimalMark, String> {
    let reads = |cell: &str, mark| number(split_quantity(cell).0, mark).is_some();
    let cells = || rows.iter().flatten();
    let only = |mark, other| {
        cells()
            .filter(|cell| reads(cell, mark) && !reads(cell, other))
            .count()
    };
    let points = only(DecimalMark::Point, DecimalMark::Comma);
    let commas = only(DecimalMark::Comma, DecimalMark::Point);
    match cells().find(|cell| cell.contains(',') && is_number(cell)) {
        // Where semicolons part the cells, it is because the comma is the decimal mark.
        Some(_) if commas > points || (points == 0 && delimiter == ';') => Ok(DecimalMark::Comma),
        Some(text) if points == 0 => Err(text.clone()),
        _ => Ok(DecimalMark::Point),
    }
}
