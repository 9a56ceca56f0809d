//! Lines of text as Arduino's Serial Plotter takes them: a row a line, or labelled lines that take turns.

use super::lines::Lines;
use super::protocol::{Board, Decoded, Decoder, Protocol};
use super::text_row::{Row, header, parse};
use crate::readings::{LEAD_OFF, is_cut_short};
use crate::recording::MAX_CHANNELS;
use crate::signal::{Input, numbered};

/// Frames of one shape that prove the protocol. Chosen short, since such boards can be slow.
const PROOF: usize = 4;
/// The most lines that a frame may take. Assumed: at a line a channel, more would be too slow to use.
const MOST_TURNS: usize = 16;

#[derive(Default)]
pub(super) struct Plotter {
    /// Whether the stream was joined at any line, so that its first label need not be a frame's first.
    is_live: bool,
    lines: Lines,
    header: Vec<String>,
    /// The latest rows.
    unproven: Vec<Row>,
    /// Whether anything came before the unproven rows, which shows that their first is whole.
    preceded: bool,
    shape: Option<Shape>,
    /// Where labels take turns, the values that the next frame has so far.
    open: Vec<f64>,
}

/// What each frame holds.
struct Shape {
    /// Each column's, empty if it has none.
    labels: Vec<String>,
    units: Vec<String>,
    takes_turns: bool,
}

/// Whether these rows make one frame, and repeat `PROOF` times.
fn repeats(rows: &[Row], turns: usize) -> bool {
    let is_periodic = rows
        .iter()
        .zip(&rows[turns..])
        .all(|(a, b)| a.labels == b.labels);
    if turns == 1 || !is_periodic {
        return is_periodic;
    }
    let mut labels: Vec<&String> = rows[..turns].iter().flat_map(|row| &row.labels).collect();
    let count = labels.len();
    labels.sort();
    labels.dedup();
    labels.len() == count && count <= MAX_CHANNELS && rows.iter().all(Row::is_labelled)
}

impl Plotter {
    pub fn new(is_live: bool) -> Self {
        Self {
            is_live,
            ..Self::default()
        }
    }

    /// Once proven, the unit that follows each column's values, or nothing. The values are left as sent.
    pub fn units(&self) -> &[String] {
        self.shape.as_ref().map_or(&[], |shape| &shape.units)
    }

    fn prove(&mut self, line: &str, out: &mut Decoded) {
        let Some(row) = parse(line) else {
            if self.unproven.len() < 2 && line != LEAD_OFF {
                self.header = header(line);
                self.preceded = true;
                self.unproven.clear();
            }
            return;
        };
        if self.unproven.len() == PROOF * MOST_TURNS {
            self.unproven.remove(0);
        }
        self.unproven.push(row);
        let count = self.unproven.len();
        let latest = |turns: usize| &self.unproven[count - PROOF * turns..];
        let Some(turns) = (1..=count / PROOF).find(|&turns| repeats(latest(turns), turns)) else {
            return;
        };
        let mut rows = latest(turns).to_vec();
        let is_first = !self.preceded && rows.len() == count;
        self.unproven.clear();
        if is_first && lost_its_start(&rows) {
            rows.remove(0);
        }
        if self.is_live {
            // The channels then come in the same order at every connection.
            let key = |&k: &usize| (rows[k].labels[0].len(), rows[k].labels[0].clone());
            rows.drain(..(0..turns).min_by_key(key).unwrap_or(0));
        }
        let frame = &rows[..turns];
        self.shape = Some(Shape {
            labels: frame.iter().flat_map(|row| row.labels.clone()).collect(),
            units: frame.iter().flat_map(|row| row.units.clone()).collect(),
            takes_turns: turns > 1,
        });
        for row in rows {
            self.take_row(&row, out);
        }
    }

    /// Returns whether the row fits the frames' shape.
    fn take_row(&mut self, row: &Row, out: &mut Decoded) -> bool {
        let Some(Shape {
            labels,
            takes_turns,
            ..
        }) = &self.shape
        else {
            return false;
        };
        if row.labels == *labels {
            out.frames.push(row.values.iter().copied());
            return true;
        }
        if labels.iter().any(String::is_empty) {
            // A line end was lost, and two rows ran together.
            let is_two = row.values.len() > labels.len() && !row.is_labelled();
            if is_two {
                out.lose(2, labels.len());
            }
            return is_two;
        }
        let column = |label| labels.iter().position(|known| known == label);
        let Some(columns) = row
            .labels
            .iter()
            .map(column)
            .collect::<Option<Vec<usize>>>()
        else {
            return false;
        };
        let mut close = |open: &mut Vec<f64>| {
            open.resize(labels.len(), f64::NAN);
            out.frames.push(open.drain(..));
        };
        // A label that has had its turn starts the next frame.
        if columns.iter().any(|&column| column < self.open.len()) {
            close(&mut self.open);
        }
        for (&column, &value) in columns.iter().zip(&row.values) {
            self.open.resize(self.open.len().max(column + 1), f64::NAN);
            self.open[column] = value;
        }
        if !takes_turns || self.open.len() == labels.len() {
            close(&mut self.open);
        }
        true
    }
}

/// Whether the port opened in the middle of the first row.
fn lost_its_start(rows: &[Row]) -> bool {
    let start = |row: &Row| (row.first_field_length, row.values[0]);
    let starts: Vec<_> = rows.iter().map(start).collect();
    rows[0].labels[0].is_empty() && is_cut_short(starts[0], &starts[1..])
}

impl Shape {
    /// Whether a line that is no row stands in the place of one. Anything else is a message between rows.
    fn is_lost_row(&self, line: &str) -> bool {
        let has_label = |label: &String| !label.is_empty() && line.contains(&format!("{label}:"));
        let is_damaged = line.starts_with(|c: char| c.is_ascii_digit() || "+-.,:".contains(c))
            && line.contains(|c: char| c.is_ascii_digit())
            || line
                .strip_prefix(['(', '['])
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            || self.labels.iter().any(has_label);
        // Where labels take turns, the next line shows which value is missing.
        line == LEAD_OFF || (is_damaged && !self.takes_turns)
    }
}

impl Decoder for Plotter {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        let Some(line) = self.lines.push(byte) else {
            return;
        };
        if self.shape.is_none() {
            return self.prove(&line, out);
        }
        let is_taken = parse(&line).is_some_and(|row| self.take_row(&row, out));
        if !is_taken
            && let Some(shape) = &self.shape
            && shape.is_lost_row(&line)
        {
            out.lose(1, shape.labels.len());
        }
    }

    fn board(&self) -> Option<Board> {
        let labels = &self.shape.as_ref()?.labels;
        let input = |(k, label): (usize, &String)| {
            let name = if !label.is_empty() {
                label.clone()
            } else if self.header.len() == labels.len() {
                self.header[k].clone()
            } else {
                numbered(k)
            };
            Input::new(name, "", None)
        };
        Some(Board::new(
            Protocol::Text,
            labels.iter().enumerate().map(input).collect(),
            None,
        ))
    }
}
