//! A table that lies on its side, with a few very long rows, as NumPy and MATLAB save channels.

use crate::formats::cells::{is_value, split};
use crate::formats::csv_out::quoted;
use crate::formats::table::lines::{Line, is_blank};
use crate::recording::MAX_CHANNELS;

const DELIMITERS: [char; 4] = ['\t', ';', ',', ' '];

/// The delimiter that cuts the line into more values than a table can have channels.
fn wide_delimiter(line: &str) -> Option<char> {
    let is_wide = |&mark: &char| {
        split(line, mark)
            .filter(|cell| is_value(cell))
            .nth(MAX_CHANNELS)
            .is_some()
    };
    DELIMITERS
        .into_iter()
        .filter(|_| line.len() > 2 * MAX_CHANNELS)
        .find(is_wide)
}

pub(in crate::formats::table) fn is_wide(line: &str) -> bool {
    wide_delimiter(line).is_some()
}

/// A whole file's lines with each column made a row. `None` unless it has fewer long rows than those have cells.
pub(in crate::formats::table) fn transposed(lines: &[Line]) -> Option<Vec<Line>> {
    let first = lines.iter().position(|line| is_wide(&line.text))?;
    let delimiter = wide_delimiter(&lines[first].text)?;
    let (titles, long) = lines.split_at(first);
    let long: Vec<&Line> = long.iter().filter(|line| !is_blank(&line.text)).collect();
    if long.len() > MAX_CHANNELS {
        return None;
    }
    let mut turned: Vec<Line> = titles
        .iter()
        .map(|line| Line::new(line.number, format!("# {}", line.text)))
        .collect();
    // A Python list is in brackets.
    let mut rows: Vec<_> = long
        .iter()
        .map(|line| split(line.text.trim_matches(['[', ']']), delimiter))
        .collect();
    // A semicolon tells that commas mark decimals, so it is kept.
    let joint = if delimiter == ';' { ";" } else { "\t" };
    loop {
        let cells: Vec<_> = rows.iter_mut().map(Iterator::next).collect();
        if cells.iter().all(Option::is_none) {
            return Some(turned);
        }
        let cells: Vec<String> = cells
            .into_iter()
            .map(|cell| quoted(&cell.unwrap_or_default()))
            .collect();
        turned.push(Line::new(long[0].number, cells.join(joint)));
    }
}
