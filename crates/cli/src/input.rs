//! The flags that say which recording to read, and how.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use oculab_core::recording::RATES_HZ;

#[derive(Args)]
pub struct Input {
    /// A recording in any format that the page opens, or - for standard input
    pub file: PathBuf,
    /// Supply or override the sample rate
    #[arg(long, value_name = "HZ", value_parser = rate)]
    pub rate: Option<f64>,
    /// The decimal mark, for a table that leaves it open
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<Decimal>,
    /// Spike Recorder's list of markers, if it is not beside a WAV as NAME-events.txt
    #[arg(long, value_name = "FILE")]
    pub events: Option<PathBuf>,
    /// Flip a channel, by name or number from 1
    #[arg(long, value_name = "CH")]
    pub invert: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

pub fn rate(text: &str) -> Result<f64, String> {
    let rate_hz = text
        .parse()
        .ok()
        .filter(|rate_hz| RATES_HZ.contains(rate_hz));
    rate_hz.ok_or_else(|| {
        format!(
            "a sample rate is a number from {} to {} Hz",
            RATES_HZ.start(),
            RATES_HZ.end()
        )
    })
}
