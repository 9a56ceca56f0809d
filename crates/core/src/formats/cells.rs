//! A line's cells, and the numbers and clock times in them.

use std::borrow::Cow;

use super::options::DecimalMark;
use crate::readings::{LEAD_OFF, is_unit};

/// Units that may follow a number or head a column, besides those that Oculab converts or writes.
const OTHER_UNITS: [&str; 12] = [
    "N", "kg", "cm", "m", "°", "°C", "°/s", "deg/s", "mmHg", "kPa", "bpm", "a.u.",
];

/// Cuts a line at `delimiter`, honouring double quotes. A space stands for any run of white space.
pub(super) fn split(line: &str, delimiter: char) -> impl Iterator<Item = Cow<'_, str>> {
    let spaced = delimiter == ' ';
    let is_delimiter = move |c: char| c == delimiter || (spaced && c == '\t');
    let mut rest = Some(if spaced { line.trim() } else { line });
    std::iter::from_fn(move || {
        let text = rest?.trim_start_matches(|c| c == ' ' || (spaced && c == '\t'));
        let quoted = text.strip_prefix('"').and_then(unquote);
        let after = quoted.as_ref().map_or(text, |(_, after)| after);
        let (plain, next) = after
            .split_once(is_delimiter)
            .map_or((after, None), |(cell, next)| (cell, Some(next)));
        rest = next;
        Some(quoted.map_or(Cow::Borrowed(plain.trim()), |(cell, _)| {
            Cow::Owned(cell.trim().to_owned())
        }))
    })
}

/// The text up to the closing quote, and what follows that.
pub(super) fn unquote(mut text: &str) -> Option<(String, &str)> {
    let mut cell = String::new();
    loop {
        let (part, after) = text.split_once('"')?;
        cell.push_str(part);
        let Some(after_doubled) = after.strip_prefix('"') else {
            return Some((cell, after));
        };
        cell.push('"');
        text = after_doubled;
    }
}

/// Rewrites a negative as accountants write it, `(5)` or `5-`, and a typographer's minus.
fn with_leading_sign(cell: &str) -> String {
    let cell = cell.replace(['−', '–'], "-");
    let bracketed = cell
        .strip_prefix('(')
        .and_then(|open| open.strip_suffix(')'));
    match bracketed.or(cell.strip_suffix('-')) {
        Some(size) => format!("-{}", size.trim()),
        None => cell,
    }
}

/// The cell's number. An empty cell, or a word for a missing value, is NaN.
pub(super) fn number(cell: &str, decimal: DecimalMark) -> Option<f64> {
    let (mark, grouping) = match decimal {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let finite = |value: f64| if value.is_finite() { value } else { f64::NAN };
    if !cell.contains(grouping)
        && let Ok(value) = cell.parse()
    {
        return Some(finite(value));
    }
    if [
        "", "-", "na", "n/a", "#n/a", "null", "none", "ovf", LEAD_OFF,
    ]
    .iter()
    .any(|word| cell.eq_ignore_ascii_case(word))
    {
        return Some(f64::NAN);
    }
    let cell = with_leading_sign(cell.trim_start_matches('\''));
    let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
    let mut groups = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'', '’']);
    let mut plain = groups.next()?.to_owned();
    let leads = (1..=3).contains(&plain.trim_start_matches(['-', '+']).len())
        && !plain.trim_start_matches('-').starts_with('0');
    for group in groups {
        if group.len() != 3 || !leads {
            return None;
        }
        plain.push_str(group);
    }
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    plain.parse().ok().map(finite)
}

/// Whether the text is any unit that a table may use.
pub(super) fn is_any_unit(text: &str) -> bool {
    is_unit(text) || OTHER_UNITS.contains(&text)
}

/// The number and the unit in a cell such as `0.5 mV`. Any other cell is given whole, with no unit.
pub(super) fn split_quantity(cell: &str) -> (&str, &str) {
    let Some(last) = cell.rfind(|c: char| c.is_ascii_digit()) else {
        return (cell, "");
    };
    let unit = cell[last + 1..].trim_start_matches([')', '-']).trim_start();
    if is_any_unit(unit) {
        (cell[..cell.len() - unit.len()].trim_end(), unit)
    } else {
        (cell, "")
    }
}

/// Reads a line whose cells are each empty, which gives NaN, or a finite number with a decimal point.
/// Returns false if it is any other line.
pub(super) fn plain_numbers(line: &str, delimiter: char, numbers: &mut Vec<f64>) -> bool {
    numbers.clear();
    let mut rest = line.as_bytes();
    loop {
        while let [b' ', later @ ..] = rest {
            rest = later;
        }
        match fast_float2::parse_partial::<f64, _>(rest) {
            Ok((value, length)) if value.is_finite() => {
                numbers.push(value);
                rest = &rest[length..];
            }
            _ => numbers.push(f64::NAN),
        }
        match rest {
            [] => return true,
            [next, later @ ..] if next.is_ascii() && char::from(*next) == delimiter => rest = later,
            _ => return false,
        }
    }
}

/// Whether the cell holds a number, whichever the decimal mark, with or without a unit.
pub(super) fn is_number(cell: &str) -> bool {
    let (cell, _) = split_quantity(cell);
    [DecimalMark::Point, DecimalMark::Comma]
        .into_iter()
        .any(|mark| number(cell, mark).is_some_and(f64::is_finite))
}

/// Seconds since midnight in `12:00:53.329`, `00:53,3` or `2026-01-31T12:00:53Z`. The date and the zone are ignored.
pub(super) fn clock_s(cell: &str) -> Option<f64> {
    let time = cell
        .split([' ', 'T'])
        .find(|word| word.contains(':'))?
        .split(['Z', '+', '-'])
        .next()?;
    let half_day = ["am", "pm"]
        .iter()
        .position(|half| cell.to_ascii_lowercase().replace('.', "").ends_with(half));
    // Some terminals put a colon before the milliseconds.
    let time = match time.rsplit_once(':') {
        Some((whole, fraction)) if whole.matches(':').count() == 2 => {
            Cow::Owned(format!("{whole}.{fraction}"))
        }
        _ => Cow::Borrowed(time),
    };
    let mut parts = time
        .trim_end_matches(char::is_alphabetic)
        .split(':')
        .map(|p| p.replace(',', ".").parse::<f64>().ok());
    let seconds = parts.try_fold(0.0, |seconds, part| {
        Some(60.0 * seconds + part.filter(|p| p.is_finite())?)
    })?;
    Some(half_day.map_or(seconds, |half| seconds % 43_200.0 + 43_200.0 * half as f64))
}

/// Whether the cell holds a number or a time of day.
pub(super) fn is_value(cell: &str) -> bool {
    is_number(cell) || (cell.starts_with(|c: char| c.is_ascii_digit()) && clock_s(cell).is_some())
}
