//! Two channels at 250 Hz, to be written as text in many ways.
#![allow(dead_code)]

use oculab_core::formats::{ReadError, ReadOptions, read};
use oculab_core::recording::Recording;

/// More than the lines that a reader settles a layout on.
pub const ROWS: usize = 1500;

pub fn first(n: usize) -> f64 {
    (520.0 + 90.0 * (n as f64 / 11.0).sin()).round() + (n * 7 % 5) as f64
}

pub fn second(n: usize) -> f64 {
    (400.0 - 120.0 * (n as f64 / 37.0).sin()).round() + (n * 3 % 7) as f64
}

/// `top`, then a line for each row's number and values.
pub fn lines(top: &str, row: impl Fn(usize, f64, f64) -> String) -> String {
    let rows = (0..ROWS).map(|n| row(n, first(n), second(n)) + "\r\n");
    top.to_owned() + &rows.collect::<String>()
}

pub fn seconds(n: usize) -> f64 {
    (4 * n) as f64 / 1e3
}

/// The time of day at which a computer gets a row, in batches of 32 ms.
pub fn stamp(n: usize) -> String {
    format!("10:07:{:06.3}", seconds(n.div_ceil(8) * 8))
}

pub fn at_250_hz() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.rate_hz = Some(250.0);
    options
}

pub fn try_open(bytes: impl AsRef<[u8]>) -> Result<Recording, ReadError> {
    read(bytes.as_ref(), ReadOptions::default())
}

#[track_caller]
pub fn open(text: &str) -> Recording {
    try_open(text).unwrap_or_else(|error| panic!("{error}: {text:.200}"))
}

#[track_caller]
pub fn open_at_250_hz(text: &str) -> Recording {
    read(text.as_bytes(), at_250_hz()).unwrap_or_else(|error| panic!("{error}: {text:.200}"))
}

pub fn names(recording: &Recording) -> Vec<&str> {
    recording
        .channels
        .iter()
        .map(|channel| &*channel.name)
        .collect()
}

pub fn missing(recording: &Recording) -> Vec<usize> {
    let samples = &recording.channels[0].samples;
    (0..samples.len())
        .filter(|&n| samples[n].is_nan())
        .collect()
}

/// The recording is the first `count` of the two channels, whole, at 250 Hz.
#[track_caller]
pub fn assert_channels(recording: &Recording, count: usize, what: &str) {
    let about = format!(
        "{what:.300}: {:?} {:?}",
        names(recording),
        recording.warnings
    );
    assert_eq!(recording.channels.len(), count, "{about}");
    for (channel, signal) in recording.channels.iter().zip([first, second]) {
        assert!(
            (channel.rate_hz - 250.0).abs() < 1.0,
            "{} Hz: {about}",
            channel.rate_hz
        );
        assert_eq!(channel.samples.len(), ROWS, "{about}");
        for (n, sample) in channel.samples.iter().enumerate() {
            assert!(
                (sample - signal(n)).abs() < 1e-6,
                "{sample} at {n}: {about}"
            );
        }
    }
}
