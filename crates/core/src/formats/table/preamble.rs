//! The sample rate that the lines above a table state, as in `Sample rate: 1,000 Hz` or `4 msec/sample`.

use std::ops::RangeInclusive;

use super::layout::Layout;
use crate::formats::cells::number;
use crate::formats::options::DecimalMark;
use crate::readings::seconds_in;

/// Of the two readings of `1,000 Hz`, one in this range is the one that was meant.
const LIKELY_HZ: RangeInclusive<f64> = 12.0..=100_000.0;

/// What a rate is called, in lower case with spaces for `_`.
const RATE_NAMES: [&str; 12] = [
    "sample rate",
    "sampling rate",
    "samplerate",
    "samplingrate",
    "sampling frequency",
    "sample frequency",
    "sampling freq",
    "samples per second",
    "frecuencia de muestreo",
    "abtastrate",
    "sfreq",
    "srate",
];
/// The same, but only at the start of a line: a baud rate is another thing.
const FIRST_RATE_NAMES: [&str; 2] = ["fs", "rate"];
const INTERVAL_NAMES: [&str; 4] = [
    "sample interval",
    "sampling interval",
    "sample period",
    "sampling period",
];
const FIRST_INTERVAL_NAMES: [&str; 2] = ["interval", "dt"];

/// A rate that a file states.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum StatedRate {
    #[default]
    None,
    Hz(f64),
    /// This text has two likely readings.
    Unclear(String),
}

impl StatedRate {
    pub fn hz(&self) -> Option<f64> {
        match self {
            Self::Hz(hz) => Some(*hz),
            _ => None,
        }
    }
}

/// A number as it is written, and the unit that stands after or before it.
struct Figure {
    digits: String,
    unit: String,
}

impl Figure {
    /// The figure that `text` starts with, past any punctuation and a unit in brackets.
    fn at_start(text: &str) -> Option<Self> {
        let (before, from_digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let unit_before = before
            .trim_matches(|c: char| !c.is_alphabetic())
            .trim_start_matches("in ");
        let is_digit = |at: usize| {
            from_digits
                .as_bytes()
                .get(at)
                .is_some_and(u8::is_ascii_digit)
        };
        let is_inside = |&(at, c): &(usize, char)| match c {
            '0'..='9' => true,
            '.' | ',' | '+' | '-' => is_digit(at + 1),
            ' ' | '\'' | '\u{a0}' | '\u{202f}' => (0..3).all(|k| is_digit(at + c.len_utf8() + k)),
            'e' => is_digit(at + 1) || is_digit(at + 2),
            _ => false,
        };
        let end = from_digits.char_indices().find(|place| !is_inside(place));
        let (digits, after) = from_digits.split_at(end.map_or(from_digits.len(), |(at, _)| at));
        let mut words = after.split(|c: char| !c.is_alphabetic() && c != '/');
        let unit = match unit_before {
            "" => words.find(|word| !word.is_empty()).unwrap_or(""),
            unit if unit.len() <= "samples/second".len() && !unit.contains(' ') => unit,
            _ => return None,
        };
        Some(Self {
            digits: digits.to_owned(),
            unit: unit.to_owned(),
        })
    }

    /// The rate, by whichever decimal mark gives a likely one.
    fn rate(&self, to_hz: impl Fn(f64) -> f64) -> StatedRate {
        let readings = [DecimalMark::Point, DecimalMark::Comma]
            .map(|mark| number(&self.digits, mark).map(&to_hz));
        let likely = readings.map(|hz| hz.filter(|hz| LIKELY_HZ.contains(hz)));
        match likely {
            [Some(a), Some(b)] if a != b => StatedRate::Unclear(self.digits.clone()),
            _ => likely
                .into_iter()
                .chain(readings)
                .flatten()
                .next()
                .map_or(StatedRate::None, StatedRate::Hz),
        }
    }
}

/// A line in lower case, with a tab between its cells. A comma that a number needs is left in it.
fn plain(layout: &Layout, line: &str) -> String {
    let line = line.trim_start_matches(['#', '%', '/', ' ']);
    let cells = layout.cells_of(line);
    let is_name_alone = layout.delimiter != ' ' && !cells[0].contains(|c: char| c.is_ascii_digit());
    let text = if is_name_alone {
        cells.join("\t")
    } else {
        line.replace('"', "")
    };
    text.to_lowercase().replace('_', " ")
}

/// The figure after any of `names`, or after any of `first_names` that starts its line.
fn figure_after(layout: &Layout, names: &[&str], first_names: &[&str]) -> Option<Figure> {
    layout.preamble().iter().find_map(|line| {
        let line = plain(layout, line);
        let anywhere = names.iter().find_map(|name| Some(line.split_once(name)?.1));
        let at_start = || {
            let after = first_names.iter().find_map(|name| line.strip_prefix(name));
            after.filter(|after| !after.starts_with(char::is_alphabetic))
        };
        Figure::at_start(anywhere.or_else(at_start)?)
    })
}

/// The whole number in a line such as `Number of channels = 8`.
pub(super) fn stated_count(layout: &Layout, name: &str) -> Option<usize> {
    figure_after(layout, &[name], &[])?.digits.parse().ok()
}

fn from_rate(figure: Figure) -> StatedRate {
    let is_kilo = ["khz", "ks/", "ksa", "ksps"]
        .iter()
        .any(|unit| figure.unit.starts_with(unit));
    figure.rate(|value| if is_kilo { 1e3 * value } else { value })
}

fn from_interval(figure: Figure) -> Option<StatedRate> {
    let unit_s = seconds_in(figure.unit.trim_end_matches("/sample"))?;
    // Rounded, so that 0.004 s is 250 Hz exactly.
    Some(figure.rate(|value| (1e6 / (value * unit_s)).round() / 1e6))
}

pub(super) fn stated_rate(layout: &Layout) -> StatedRate {
    let interval = || figure_after(layout, &INTERVAL_NAMES, &FIRST_INTERVAL_NAMES);
    let per_sample = || {
        let line = layout.above.iter().find(|line| line.contains("/sample"))?;
        Figure::at_start(&plain(layout, line))
    };
    figure_after(layout, &RATE_NAMES, &FIRST_RATE_NAMES)
        .map(from_rate)
        .or_else(|| interval().and_then(from_interval))
        .or_else(|| per_sample().and_then(from_interval))
        .unwrap_or_default()
}
