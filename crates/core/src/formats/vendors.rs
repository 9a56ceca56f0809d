//! Tables that particular programs write, known by their content.

use serde::Deserialize;

use super::ReadError;
use super::cells::number;
use super::columns::{Column, Columns, stated, stated_rate_hz};
use super::layout::Layout;
use super::timing::UNIX_SECONDS;
use crate::readings::Sensor;
use crate::recording::{Format, StartTime};
use crate::signal::MICROVOLTS;

pub(super) fn recognise(layout: &Layout) -> Result<Option<Columns>, ReadError> {
    let opens_with = |words: &str| {
        layout
            .preamble
            .iter()
            .any(|line| line.to_ascii_lowercase().contains(words))
    };
    if opens_with("opensignals text file") {
        return open_signals(layout).map(Some);
    }
    Ok(if opens_with("openbci raw") {
        Some(open_bci(layout))
    } else {
        brain_flow(layout).or_else(|| chords(layout))
    })
}

/// A counter, then `signals` channels in microvolts. Accelerometers and digital pins are left out.
fn counted(layout: &Layout, format: Format, signals: usize, rate_hz: Option<f64>) -> Columns {
    let heading = |k: usize| layout.header.as_ref().map_or("", |header| &header[k]);
    let column = |k: usize| match k {
        0 => Column::Counter,
        _ if k <= signals => Column::signal(heading(k), MICROVOLTS),
        _ if heading(k).to_ascii_lowercase().starts_with("marker") => {
            Column::Marker { filled: true }
        }
        _ => Column::Unused,
    };
    Columns {
        format,
        columns: (0..layout.width).map(column).collect(),
        rate_hz,
        start: None,
        false_rows: 0,
    }
}

fn open_bci(layout: &Layout) -> Columns {
    let named = layout
        .header
        .iter()
        .flatten()
        .filter(|name| name.to_ascii_lowercase().starts_with("exg channel"))
        .count();
    // Before version 4 the count is not stated, and the boards had 4, 8 or 16 channels, then three more columns.
    let by_width = [16, 8, 4]
        .into_iter()
        .find(|channels| channels + 4 <= layout.width)
        .unwrap_or(layout.width - 1);
    let stated = stated(layout, &["number of channels"]).map(|count| count as usize);
    let signals = Some(named)
        .filter(|&named| named > 0)
        .or(stated)
        .unwrap_or(by_width);
    // Some files of version 5 have zeros where the names belong.
    let zeros = layout.header.is_none()
        && layout.rows[0]
            .iter()
            .all(|cell| cell.is_empty() || number(cell, layout.decimal) == Some(0.0));
    Columns {
        false_rows: zeros.into(),
        ..counted(layout, Format::OpenBci, signals, stated_rate_hz(layout))
    }
}

/// The file has no header, so the board is told by its width and by where Unix time stands.
fn brain_flow(layout: &Layout) -> Option<Columns> {
    let (signals, time_column) = match layout.width {
        14 | 15 => (4, 13),
        23 | 24 => (8, 22),
        31 | 32 => (16, 30),
        _ => return None,
    };
    let time = |row: &Vec<String>| {
        number(&row[time_column], layout.decimal).filter(|time| UNIX_SECONDS.contains(time))
    };
    let elapsed_s = time(layout.rows.last()?)?
        - time(layout.rows.first().filter(|_| layout.header.is_none())?)?;
    let rate_hz = match signals {
        4 => Some(200.0),
        8 => Some(250.0),
        // A Daisy and the synthetic board look alike but for their pace, which takes a second to show.
        _ if elapsed_s < 1.0 => None,
        _ => Some(if layout.rows.len() as f64 / elapsed_s < 180.0 {
            125.0
        } else {
            250.0
        }),
    };
    let mut plan = counted(layout, Format::BrainFlow, signals, rate_hz);
    plan.columns
        .iter_mut()
        .skip(time_column + 1)
        .for_each(|column| *column = Column::Marker { filled: true });
    Some(plan)
}

fn chords(layout: &Layout) -> Option<Columns> {
    let (first, names) = layout.header.as_ref()?.split_first()?;
    let is_chords = first.eq_ignore_ascii_case("counter")
        && names
            .iter()
            .all(|name| name.to_ascii_lowercase().starts_with("channel"));
    let columns = [Column::Counter]
        .into_iter()
        .chain(names.iter().map(|name| Column::signal(name, "")))
        .collect();
    is_chords.then(|| Columns {
        format: Format::Chords,
        columns,
        rate_hz: stated_rate_hz(layout),
        start: None,
        false_rows: 0,
    })
}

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
                Column::Counter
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
            Some((zero, factor)) => Column::Signal {
                name,
                unit: MICROVOLTS.into(),
                zero,
                factor,
            },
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

fn open_signals(layout: &Layout) -> Result<Columns, ReadError> {
    let bad = |value: String| ReadError::BadHeader {
        field: "devices",
        value,
    };
    let json = layout
        .preamble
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
        if let Column::Signal { name, .. } = column
            && layout.rows.iter().any(|row| row[k].contains(['.', ',']))
        {
            *column = Column::signal(name, "");
        }
    }
    let first = devices.first().ok_or_else(|| bad("{}".into()))?;
    Ok(Columns {
        format: Format::OpenSignals,
        columns,
        rate_hz: first.rate_hz,
        start: first.start(),
        false_rows: 0,
    })
}
