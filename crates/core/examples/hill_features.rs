//! Lists the hills in a signal for `scripts/fit_blinks.py`.
//!
//! Standard input has little-endian 64-bit floats: the rate, and then horizontal and vertical samples in turn.
//! Each line of output has a hill's time, its height and the features of its shape.

use std::io::{self, Read, Write};

use oculab_core::eog::{Pair, hill_examples};

fn main() -> io::Result<()> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let numbers: Vec<f64> = bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(f64::from_le_bytes)
        .collect();
    let (&rate_hz, frames) = numbers.split_first().ok_or(io::ErrorKind::UnexpectedEof)?;
    let samples: &[Pair] = frames.as_chunks().0;
    let mut output = io::stdout().lock();
    for hill in hill_examples(samples, rate_hz) {
        let features = hill.features.map(|feature| feature.to_string()).join(" ");
        writeln!(output, "{} {} {features}", hill.peak_s, hill.height)?;
    }
    Ok(())
}
