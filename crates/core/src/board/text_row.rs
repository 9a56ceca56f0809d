//! One line of text as a row of values: `512,300`, `H: 23.6, V: 43.9`, `(512, 300)` or `{"h":512,"v":300}`.
//!
//! Source: Arduino's `ArduinoSerialPlotterProtocol.md`, widened to take units, `=`, spaces in labels and brackets.

use std::borrow::Cow;

use crate::readings::is_unit;
use crate::recording::MAX_CHANNELS;

#[derive(Clone, Default)]
pub(super) struct Row {
    /// One for each value, empty if it has none.
    pub labels: Vec<String>,
    pub values: Vec<f64>,
    /// One for each value, empty if it has none.
    pub units: Vec<String>,
    pub first_field_length: usize,
}

impl Row {
    pub fn is_labelled(&self) -> bool {
        self.labels.iter().all(|label| !label.is_empty())
    }
}

/// A tuple, a list or a dictionary, as Python and JSON print them, without its punctuation.
fn unwrapped(line: &str) -> Cow<'_, str> {
    if line.starts_with(['(', '[', '{']) && line.ends_with([')', ']', '}']) {
        line.replace(['"', '\''], "")
            .replace(['(', ')', '[', ']', '{', '}'], " ")
            .into()
    } else {
        line.into()
    }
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
pub(super) fn parse(line: &str) -> Option<Row> {
    // After a `>`, one variable a line is Teleplot's form, and several are another plotter's.
    let fewest = if line.starts_with('>') { 2 } else { 1 };
    let line = unwrapped(line.strip_prefix('>').unwrap_or(line));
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
            let unit = word.trim_start_matches(|c: char| !c.is_alphabetic());
            row.units.push(if is_unit(unit) {
                unit.to_owned()
            } else {
                String::new()
            });
            named = false;
        } else if named {
            return None;
        } else if row.values.is_empty() || !label.is_empty() || !is_unit(word) || before_colon(word)
        {
            label.push(word);
        } else if let Some(unit) = row.units.last_mut() {
            word.clone_into(unit);
        }
    }
    let finished = !named && label.is_empty();
    (finished && (fewest..=MAX_CHANNELS).contains(&row.values.len())).then_some(row)
}

/// The names in a line such as `h,v` or `h: v:`. Words between spaces alone are a message, unless very short.
pub(super) fn header(line: &str) -> Vec<String> {
    // What an ESP32 prints as it starts has commas too.
    if line.contains("0x") {
        return Vec::new();
    }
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
