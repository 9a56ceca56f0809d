//! A line's cells, and the numbers and clock times in them.

use std::borrow::Cow;

use super::DecimalMark;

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
    if ["", "-", "na", "n/a", "#n/a", "null", "none", "ovf"]
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word))
    {
        return Some(f64::NAN);
    }
    let cell = cell.trim_start_matches('\'').replace('−', "-");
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

/// Whether the cell holds a number, whichever the decimal mark.
pub(super) fn is_number(cell: &str) -> bool {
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
    let mut parts = time
        .trim_end_matches(char::is_alphabetic)
        .split(':')
        .map(|p| p.replace(',', ".").parse::<f64>().ok());
    let seconds = parts.try_fold(0.0, |seconds, part| {
        Some(60.0 * seconds + part.filter(|p| p.is_finite())?)
    })?;
    Some(half_day.map_or(seconds, |half| seconds % 43_200.0 + 43_200.0 * half as f64))
}
