//! Numbers as each language writes them.

use oculab_core::words::Language;

pub fn localise(text: &str) -> String {
    if super::language() == Language::Spanish {
        text.replace('.', ",")
    } else {
        text.to_owned()
    }
}

/// The value rounded to a number of significant digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The value with as few digits as show it.
pub fn number(value: f64) -> String {
    let value = significant(value, 10) + 0.0;
    match value.abs() {
        size if !size.is_finite() => "–".to_owned(),
        size if size >= 1e7 || (size < 1e-5 && size > 0.0) => localise(&format!("{value:e}")),
        _ => localise(&value.to_string()),
    }
}

/// The value to a number of significant digits, or to whole units if that is finer.
pub fn rounded(value: f64, digits: usize) -> String {
    number(if value.abs() >= 10f64.powi(digits as i32) {
        value.round()
    } else {
        significant(value, digits)
    })
}

pub fn decimals(value: f64, count: usize) -> String {
    localise(&format!("{value:.count$}"))
}

/// `m:ss`, or `h:mm:ss`.
pub fn clock(seconds: f64) -> String {
    let whole = seconds as u64;
    match (whole / 3600, whole / 60 % 60, whole % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// A typed number, with a point or a comma.
pub fn parse(text: &str) -> Option<f64> {
    text.trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// `2026-01-31 19:00:05`, which reads the same in both languages.
pub fn date_and_time(start: oculab_core::recording::StartTime) -> String {
    let ([year, month, day], [hour, minute, second]) = (start.date, start.time);
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
}

pub fn milliseconds(seconds: f64) -> String {
    number((1000.0 * seconds).round())
}
