//! The tables of the OpenBCI GUI and of BrainFlow: a counter, channels in microvolts, and much else.

use crate::formats::cells::number;
use crate::formats::table::layout::Layout;
use crate::formats::table::plan::{Column, Plan};
use crate::formats::table::preamble::{StatedRate, stated_count};
use crate::formats::table::timing::UNIX_SECONDS;
use crate::recording::Format;
use crate::signal::MICROVOLTS;

/// The unit in which a column's first cell is a Unix time. Versions of the GUI differ in it.
fn unix_unit_s(layout: &Layout, column: usize) -> Option<f64> {
    let first = number(&layout.rows[0][column], layout.decimal)?;
    [1.0, 1e-3]
        .into_iter()
        .find(|unit_s| UNIX_SECONDS.contains(&(first * unit_s)))
}

/// Accelerometers and digital pins are left out.
fn counted(layout: &Layout, format: Format, signals: usize) -> Plan {
    let column = |k: usize| match k {
        0 => Column::Counter { is_guess: false },
        _ if k <= signals => Column::signal(layout.heading(k), MICROVOLTS),
        _ if layout.heading(k).to_ascii_lowercase().starts_with("marker") => {
            Column::Marker { filled: true }
        }
        _ => Column::Unused,
    };
    let mut columns: Vec<Column> = (0..layout.width).map(column).collect();
    let later = || signals.saturating_add(1)..layout.width;
    let unix = later().find_map(|k| Some((k, Column::time(Some(unix_unit_s(layout, k)?)))));
    let clock = || {
        later()
            .find(|&k| layout.has_clock(k))
            .map(|k| (k, Column::Clock))
    };
    if let Some((k, time)) = unix.or_else(clock) {
        columns[k] = time;
    }
    Plan::new(layout, format, columns)
}

pub(super) fn gui(layout: &mut Layout) -> Plan {
    let headings = layout.header.iter().flatten();
    let named = headings
        .filter(|name| name.to_ascii_lowercase().starts_with("exg channel"))
        .count();
    // Before version 4 the count is not stated, and the boards had 4, 8 or 16 channels, then three more columns.
    let by_width = [16, 8, 4]
        .into_iter()
        .find(|channels| channels + 4 <= layout.width);
    let signals = Some(named)
        .filter(|&named| named > 0)
        .or(stated_count(layout, "number of channels"))
        .or(by_width)
        .unwrap_or(layout.width - 1);
    // Some files of version 5 have zeros where the names belong.
    let is_zero = |cell: &String| cell.is_empty() || number(cell, layout.decimal) == Some(0.0);
    if layout.header.is_none() && layout.rows[0].iter().all(is_zero) {
        layout.drop_first_row();
    }
    counted(layout, Format::OpenBci, signals)
}

/// The file has no header, so the board is told by its width and by where Unix time stands.
pub(super) fn brain_flow(layout: &Layout) -> Option<Plan> {
    let (signals, time_column) = match layout.width {
        14 | 15 => (4, 13),
        23 | 24 => (8, 22),
        31 | 32 => (16, 30),
        _ => return None,
    };
    let time_s = |row: &Vec<String>| {
        number(&row[time_column], layout.decimal).filter(|time| UNIX_SECONDS.contains(time))
    };
    let first = layout.rows.first().filter(|_| layout.header.is_none())?;
    let elapsed_s = time_s(layout.rows.last()?)? - time_s(first)?;
    let mut plan = counted(layout, Format::BrainFlow, signals);
    // The boards' rates are 200 Hz for a Ganglion and 125 Hz times a power of two for the others.
    let usual_hz = if signals == 4 { 200.0 } else { 250.0 };
    let doublings = (layout.rows.len() as f64 / elapsed_s / usual_hz)
        .log2()
        .round();
    plan.rate = StatedRate::Hz(
        usual_hz
            * if doublings.is_finite() {
                doublings.exp2()
            } else {
                1.0
            },
    );
    plan.is_rate_usual = true;
    plan.columns[time_column + 1..].fill(Column::Marker { filled: true });
    Some(plan)
}
