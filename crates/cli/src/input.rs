//! The flags that say which recording to read, and how.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use oculab_core::formats::{Choices, ColumnChoice, ColumnUse};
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
    /// The table's column of times, by heading or number from 1
    #[arg(long, value_name = "COLUMN")]
    pub time: Vec<String>,
    /// Read a column as a signal
    #[arg(long, value_name = "COLUMN")]
    pub signal: Vec<String>,
    /// Read a column as markers
    #[arg(long, value_name = "COLUMN")]
    pub marker: Vec<String>,
    /// Leave a column out
    #[arg(long, value_name = "COLUMN")]
    pub leave_out: Vec<String>,
    /// The unit that a column is written in, as in 1=ms or EOG=mV
    #[arg(long, value_name = "COLUMN=UNIT", value_parser = unit)]
    pub unit: Vec<ColumnChoice>,
    /// The sheet of a workbook or the file in a zip, by name or number from 1
    #[arg(long, value_name = "NAME", visible_alias = "sheet")]
    pub part: Option<String>,
}

impl Input {
    /// Units come last, so that they apply to a column's new use.
    pub fn choices(&self) -> Choices {
        let uses = [
            (&self.time, ColumnUse::Time),
            (&self.signal, ColumnUse::Signal),
            (&self.marker, ColumnUse::Marker),
            (&self.leave_out, ColumnUse::LeftOut),
        ];
        let mut columns = Vec::new();
        for (names, used_as) in uses {
            columns.extend(names.iter().map(|name| ColumnChoice {
                column: name.clone(),
                used_as: Some(used_as),
                unit: None,
            }));
        }
        columns.extend(self.unit.iter().cloned());
        Choices {
            columns,
            part: self.part.clone(),
        }
    }
}

fn unit(text: &str) -> Result<ColumnChoice, String> {
    let (column, unit) = text
        .rsplit_once('=')
        .ok_or("write the column, = and the unit, as in 1=ms")?;
    Ok(ColumnChoice {
        column: column.to_owned(),
        used_as: None,
        unit: Some(unit.to_owned()),
    })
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
