//! Cues as CSV: `onset_s,duration_s,cue[,x,y]`.

use super::named_columns::NamedColumns;
use super::text::read_lines;
use crate::cue::{Cue, CueKind};
use crate::screen::Point;

const COLUMNS: [&str; 5] = ["onset_s", "duration_s", "cue", "x", "y"];

/// Why a file is no list of cues.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum CueError {
    /// It is some other kind of file.
    #[error("it is not a table with the columns onset_s, duration_s and cue")]
    NoHeader,
    /// It has only its header.
    #[error("it lists no cues")]
    Empty,
    /// A cell cannot be read.
    #[error("line {line}: \"{text}\" is not a usable {column}")]
    BadCell {
        /// From 1.
        line: usize,
        /// The cell's heading.
        column: &'static str,
        /// What it holds.
        text: String,
    },
}

fn cue(line: usize, text: &str, columns: NamedColumns<5>) -> Result<Cue, CueError> {
    let cell = |k: usize| columns.cell(text, k);
    let bad = |k: usize| CueError::BadCell {
        line,
        column: COLUMNS[k],
        text: cell(k).into_owned(),
    };
    let value = |k: usize, least: f64| columns.number(text, k, least).ok_or_else(|| bad(k));
    let kind = match CueKind::NAMED
        .iter()
        .find(|named| cell(2).eq_ignore_ascii_case(named.0))
        .ok_or_else(|| bad(2))?
        .1
    {
        CueKind::Look(_) => CueKind::Look(Point {
            x: value(3, -1e9)?,
            y: value(4, -1e9)?,
        }),
        other => other,
    };
    Ok(Cue {
        onset_s: value(0, 0.0)?,
        duration_s: value(1, f64::MIN_POSITIVE)?,
        kind,
    })
}

/// The cues in a file, earliest first.
pub fn read_cues(bytes: &[u8]) -> Result<Vec<Cue>, CueError> {
    let lines = read_lines(bytes).unwrap_or_default();
    let mut rows = (1..)
        .zip(&lines)
        .filter(|(_, line)| line.contains(char::is_alphanumeric));
    let header = rows
        .find_map(|(_, line)| NamedColumns::of(line, COLUMNS, 3))
        .ok_or(CueError::NoHeader)?;
    let mut cues = rows
        .map(|(number, line)| cue(number, line, header))
        .collect::<Result<Vec<_>, _>>()?;
    cues.sort_by(|a, b| a.onset_s.total_cmp(&b.onset_s));
    if cues.is_empty() {
        Err(CueError::Empty)
    } else {
        Ok(cues)
    }
}

/// The text that [`read_cues`] reads.
pub fn write_cues(cues: &[Cue]) -> String {
    let row = |cue: &Cue| {
        let place = if let CueKind::Look(at) = cue.kind {
            format!("{},{}", at.x, at.y)
        } else {
            ",".into()
        };
        format!(
            "{:.4},{:.4},{},{place}\n",
            cue.onset_s,
            cue.duration_s,
            cue.kind.id()
        )
    };
    COLUMNS.join(",") + "\n" + &cues.iter().map(row).collect::<String>()
}
