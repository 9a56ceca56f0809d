//! The time that a terminal puts before each line that it logs.
//!
//! Arduino's monitor writes `10:07:00.032 -> `, PlatformIO `10:07:00.032 > `, Tera Term and minicom
//! `[2024-02-06 10:07:00.032] `, grabserial `[0.032 0.004] `, and CoolTerm a date, a time and a tab.

use crate::formats::cells::clock_s;

/// What may stand between a stamp and the board's line.
const ARROWS: [&str; 8] = ["->", "-->", "→", "<-", ">>", "> ", "- ", "| "];
/// What some terminals add to say that the line was received.
const DIRECTIONS: [&str; 4] = ["[RX]", "RX:", "Rx:", "RX>"];
/// No date and time is longer.
const LONGEST: usize = 40;

pub(super) struct Stamped<'a> {
    /// Since midnight, or since the log began.
    pub seconds: f64,
    /// What the board sent.
    pub text: &'a str,
    /// The delimiter after it, if the stamp could as well be a table's first cell.
    pub delimiter: Option<char>,
}

fn bracketed(line: &str) -> Option<(f64, &str)> {
    let (inside, after) = line
        .strip_prefix(['[', '(', '<'])?
        .split_once([']', ')', '>'])?;
    let elapsed = || {
        inside
            .split_whitespace()
            .next()
            .filter(|word| word.contains('.'))?
            .parse()
            .ok()
    };
    let seconds = clock_s(inside)
        .or_else(elapsed)
        .filter(|seconds: &f64| seconds.is_finite())?;
    (!after.trim().is_empty() && !after.starts_with([',', ';'])).then_some((seconds, after))
}

/// A time of day with hours, after any date.
fn bare(line: &str) -> Option<(f64, &str)> {
    let colon = line.find(':').filter(|&at| at < LONGEST)?;
    let date_and_hour = &line[..colon];
    let is_date = date_and_hour.ends_with(|c: char| c.is_ascii_digit())
        && (date_and_hour
            .chars()
            .all(|c| c.is_ascii_digit() || "-/. T".contains(c))
            || is_month(date_and_hour));
    let mut end = colon + line[colon..].find(|c: char| !c.is_ascii_digit() && !":.".contains(c))?;
    // Python's logging puts a comma before the milliseconds.
    if let Some([b',', digits @ .., b' ']) = line.as_bytes().get(end..end + 5)
        && digits.iter().all(u8::is_ascii_digit)
        && !line[colon..end].contains('.')
    {
        end += 4;
    }
    if let Some(suffix) = ["Z", " AM", " PM"]
        .iter()
        .find(|suffix| line[end..].starts_with(**suffix))
    {
        end += suffix.len();
    }
    let time = line[..end].trim_end_matches(':');
    let is_time = is_date && time.matches(':').count() >= 2;
    Some((clock_s(time).filter(|_| is_time)?, &line[end..]))
}

/// Whether the text starts as `Feb 06 10` does.
fn is_month(text: &str) -> bool {
    text.split_once(' ').is_some_and(|(month, _)| {
        month.len() == 3 && "JanFebMarAprMayJunJulAugSepOctNovDec".contains(month)
    })
}

pub(super) fn split(line: &str) -> Option<Stamped<'_>> {
    let in_brackets = bracketed(line);
    let (seconds, after) = in_brackets.or_else(|| bare(line))?;
    let mut text = after.trim_start_matches([' ', '\t', ',', ';', ':']);
    let whole = text.len();
    for mark in DIRECTIONS.iter().chain(&ARROWS) {
        text = text.strip_prefix(mark).unwrap_or(text).trim_start();
    }
    let is_plain = in_brackets.is_none() && text.len() == whole;
    Some(Stamped {
        seconds,
        text,
        delimiter: after.chars().next().filter(|_| is_plain),
    })
}
