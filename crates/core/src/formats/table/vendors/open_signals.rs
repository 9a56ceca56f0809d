//! OpenSignals' text, as for a BITalino. A line of JSON describes each device's columns.

use serde::Deserialize;

use crate::formats::error::ReadError;
use crate::formats::table::layout::Layout;
use crate::formats::table::plan::{Column, Plan, Signal};
use crate::formats::table::preamble::StatedRate;
use crate::readings::Sensor;
use crate::recording::{Format, StartTime};
use crate::signal::MICROVOLTS;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Device {
    #[serde(rename = "sampling rate")]
    rate_hz: Option<f64>,
    column: Vec<String>,
    label: Vec<String>,
    sensor: Vec<String>,
    resolution: Vec<i32>,
    device: String,
    position: i32,
    date: String,
    time: String,
}

impl Device {
    /// The analog channels come last, and `resolution` lists either them or every column.
    fn column(&self, k: usize) -> Column {
        let from_end = self.column.len() - k;
        let Some(analog) = self.label.len().checked_sub(from_end) else {
            return if k == 0 {
                Column::Counter { is_guess: false }
            } else {
                Column::Unused
            };
        };
        let sensor = self.sensor.get(analog).map_or("RAW", String::as_str);
        let name = if sensor == "RAW" {
            self.label[analog].clone()
        } else {
            format!("{} {sensor}", self.label[analog])
        };
        let known = [("EMG", Sensor::Emg), ("EOG", Sensor::Eog)]
            .into_iter()
            .find(|known| sensor.starts_with(known.0));
        let bits = self
            .resolution
            .iter()
            .rev()
            .nth(from_end - 1)
            .filter(|bits| (1..=32).contains(*bits) && self.device.starts_with("bitalino"));
        match known
            .zip(bits)
            .and_then(|((_, sensor), &bits)| sensor.scale(bits))
        {
            Some((zero, factor)) => Column::Signal(Signal {
                name,
                written_unit: "counts".into(),
                unit: MICROVOLTS.into(),
                zero,
                factor,
            }),
            None => Column::signal(&name, ""),
        }
    }

    fn start(&self) -> Option<StartTime> {
        let parts = |text: &str| {
            text.split(['-', ':', '.'])
                .take(3)
                .map(|part| part.parse().ok())
                .collect::<Option<Vec<u16>>>()?
                .try_into()
                .ok()
        };
        Some(StartTime {
            date: parts(&self.date)?,
            time: parts(&self.time)?,
        })
        .filter(StartTime::is_valid)
    }
}

pub(super) fn plan(layout: &Layout) -> Result<Plan, ReadError> {
    let bad = |value: String| ReadError::BadHeader {
        field: "devices",
        value,
    };
    let json = layout
        .above
        .iter()
        .find_map(|line| line.get(line.find('{')?..=line.rfind('}')?))
        .unwrap_or_default();
    let devices: indexmap::IndexMap<String, Device> =
        serde_json::from_str(json).map_err(|error| bad(error.to_string()))?;
    let mut devices: Vec<Device> = devices.into_values().collect();
    devices.sort_by_key(|one| one.position);
    let mut columns: Vec<Column> = devices
        .iter()
        .flat_map(|device| (0..device.column.len()).map(|k| device.column(k)))
        .collect();
    if columns.len() > layout.width {
        return Err(ReadError::BadHeader {
            field: "column",
            value: columns.len().to_string(),
        });
    }
    columns.resize(layout.width, Column::Unused);
    // An export in converted units has fractions, and must not be scaled again.
    for (k, column) in columns.iter_mut().enumerate() {
        if let Column::Signal(Signal { name, .. }) = column
            && layout.rows.iter().any(|row| row[k].contains(['.', ',']))
        {
            *column = Column::signal(name, "");
        }
    }
    let first = devices.first().ok_or_else(|| bad("{}".into()))?;
    Ok(Plan {
        rate: first.rate_hz.map_or(StatedRate::None, StatedRate::Hz),
        start: first.start(),
        ..Plan::new(layout, Format::OpenSignals, columns)
    })
}
