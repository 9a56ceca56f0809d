//! Lines of text as Arduino's Serial Plotter takes them, and as people write them: `512,300`, `H: 23.6, V: 43.9`.
//!
//! Source: Arduino's `ArduinoSerialPlotterProtocol.md`, widened to take units, `=` and spaces in labels.

use super::lines::Lines;
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::readings::is_cut_short;
use crate::readings::is_unit;
use crate::recording::MAX_CHANNELS;
use crate::signal::{Input, numbered};

/// Lines of one shape that prove the protocol. Chosen short, since such boards can be slow.
const PROOF: usize = 4;

#[derive(Default)]
struct Row {
    labels: Vec<String>,
    values: Vec<f64>,
    first_field_length: usize,
}

#[derive(Default)]
pub(super) struct Plotter {
    lines: Lines,
    header: Vec<String>,
    unproven: Vec<Row>,
    /// Whether anything came before the unproven rows, which shows that their first is whole.
    preceded: bool,
    /// Once proven, each column's label, empty if it has none.
    labels: Option<Vec<String>>,
}

/// A number, perhaps followed by a unit. What Arduino prints for an odd float is a missing value.
fn number(word: &str) -> Option<f64> {
    if ["nan", "inf", "ovf"]
        .iter()
        .any(|odd| word.trim_start_matches('-').eq_ignore_ascii_case(odd))
    {
        return Some(f64::NAN);
    }
    let digits = word.trim_end_matches(|c: char| c.is_alphabetic() || "%°".contains(c));
    digits
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && word.len() - digits.len() <= 4)
}

/// A line's values and labels. `None` if it is not a row of data.
fn parse(line: &str) -> Option<Row> {
    // After a `>`, one variable a line is Teleplot's form, and several are another plotter's.
    let fewest = if line.starts_with('>') { 2 } else { 1 };
    let line = line.strip_prefix('>').unwrap_or(line);
    let mut row = Row::default();
    let mut label = Vec::new();
    // Whether the label has been closed by a colon, so that a number must follow.
    let mut named = false;
    // In `h = 1, v = 2` the v is a label, and in `1 V` a unit.
    let before_colon = |word: &str| {
        [" =", " :"]
            .iter()
            .any(|colon| line.contains(&format!("{word}{colon}")))
    };
    for word in line
        .split([',', ';', '|', ' ', '\t'])
        .flat_map(|word| word.split_inclusive([':', '=']))
    {
        if let Some(end) = word.strip_suffix([':', '=']) {
            if named {
                return None;
            }
            named = true;
            if !end.is_empty() {
                label.push(end);
            }
        } else if (named || label.is_empty())
            && let Some(value) = number(word)
        {
            if row.values.is_empty() {
                row.first_field_length = word.len();
            }
            row.labels.push(std::mem::take(&mut label).join(" "));
            row.values.push(value);
            named = false;
        } else if named {
            return None;
        } else if row.values.is_empty() || !label.is_empty() || !is_unit(word) || before_colon(word)
        {
            label.push(word);
        }
    }
    let finished = !named && label.is_empty();
    (finished && (fewest..=MAX_CHANNELS).contains(&row.values.len())).then_some(row)
}

/// The names in a line such as `h,v` or `h: v:`. Words between spaces alone are a message, unless very short.
fn header(line: &str) -> Vec<String> {
    let names: Vec<&str> = line
        .split([',', ';', '\t', ':'])
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .collect();
    let names = if names == [line] {
        line.split_whitespace()
            .take_while(|word| word.len() <= 4)
            .collect()
    } else {
        names
    };
    names.into_iter().map(str::to_owned).collect()
}

impl Plotter {
    fn prove(&mut self, line: &str, out: &mut Decoded) {
        let Some(row) = parse(line) else {
            if self.unproven.len() < 2 {
                self.header = header(line);
                self.preceded = true;
                self.unproven.clear();
            }
            return;
        };
        if self
            .unproven
            .first()
            .is_some_and(|first| first.labels != row.labels)
        {
            self.preceded = true;
            self.unproven.clear();
        }
        self.unproven.push(row);
        if self.unproven.len() == PROOF {
            // The port may have opened in the middle of the first row.
            let starts: Vec<_> = self
                .unproven
                .iter()
                .map(|row| (row.first_field_length, row.values[0]))
                .collect();
            let cut = !self.preceded
                && self.unproven[0].labels[0].is_empty()
                && is_cut_short(starts[0], &starts[1..]);
            self.labels = Some(self.unproven[0].labels.clone());
            for row in self.unproven.drain(..).skip(cut.into()) {
                out.frames.push(row.values);
            }
        }
    }
}

impl Decoder for Plotter {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        let Some(line) = self.lines.push(byte) else {
            return;
        };
        let Some(labels) = &self.labels else {
            return self.prove(&line, out);
        };
        let labelled = labels.iter().all(|label| !label.is_empty());
        match parse(&line) {
            Some(row) if row.labels == *labels => out.frames.push(row.values),
            // A line end was lost, and two rows ran together.
            Some(row) if row.values.len() > labels.len() && !labelled => out.lose(2, labels.len()),
            Some(row) if labelled && row.labels.iter().all(|label| labels.contains(label)) => {
                let value = |label| {
                    row.labels
                        .iter()
                        .position(|found| found == label)
                        .map(|k| row.values[k])
                };
                out.frames
                    .push(labels.iter().map(|label| value(label).unwrap_or(f64::NAN)));
            }
            // What starts like data is a damaged row. Anything else is a message between rows.
            _ if line.starts_with(|c: char| c.is_ascii_digit() || "+-.,:".contains(c))
                || labels
                    .iter()
                    .any(|label| !label.is_empty() && line.contains(&format!("{label}:"))) =>
            {
                out.lose(1, labels.len());
            }
            _ => {}
        }
    }

    fn board(&self) -> Option<Board> {
        let labels = self.labels.as_ref()?;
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
