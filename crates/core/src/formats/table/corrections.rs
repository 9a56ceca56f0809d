//! Shows how a table's columns were taken, and applies the user's corrections.

use super::layout::Layout;
use super::plan::{Column, Plan};
use crate::formats::choices::{Choices, ColumnPreview, ColumnUse, Preview, position};
use crate::formats::error::ReadError;
use crate::formats::names::{split_unit, unguard};
use crate::readings::seconds_in;

const PREVIEW_ROWS: usize = 6;
const TIME_UNITS: [&str; 6] = ["s", "ms", "µs", "ns", "min", "hr"];

fn used_as(column: &Column) -> ColumnUse {
    match column {
        Column::Signal(_) => ColumnUse::Signal,
        Column::Time { .. } | Column::Clock => ColumnUse::Time,
        Column::Marker { .. } | Column::Comments => ColumnUse::Marker,
        Column::Counter { .. } | Column::Words | Column::Unused => ColumnUse::LeftOut,
    }
}

fn unit(column: &Column) -> &str {
    match column {
        Column::Signal(signal) => &signal.written_unit,
        Column::Time { unit_s, .. } => TIME_UNITS
            .into_iter()
            .find(|unit| seconds_in(unit) == *unit_s)
            .unwrap_or(""),
        _ => "",
    }
}

pub(super) fn preview(layout: &Layout, plan: &Plan) -> Preview {
    let column = |(k, column): (usize, &Column)| ColumnPreview {
        heading: plan.headings[k].clone(),
        used_as: used_as(column),
        unit: unit(column).to_owned(),
        is_clock: layout.has_clock(k),
    };
    Preview {
        columns: plan.columns.iter().enumerate().map(column).collect(),
        rows: layout.rows.iter().take(PREVIEW_ROWS).cloned().collect(),
        doubtful_mark: layout.is_mark_in_doubt.then_some(layout.decimal),
        parts: Vec::new(),
        part: 0,
    }
}

fn find(plan: &Plan, wanted: &str) -> Result<usize, ReadError> {
    let names: Vec<String> = plan
        .headings
        .iter()
        .map(|heading| split_unit(heading).0.to_owned())
        .collect();
    let found = position(&plan.headings, wanted).or_else(|| position(&names, wanted));
    found.ok_or_else(|| ReadError::NotInFile {
        name: wanted.to_owned(),
        present: (0..names.len()).map(|k| plan.label(k)).collect(),
    })
}

/// Column `k` when it is put to a use. What was detected is kept as far as the user agrees with it.
fn corrected(
    layout: &Layout,
    old: &Column,
    k: usize,
    used: ColumnUse,
    new_unit: Option<&str>,
) -> Result<Column, ReadError> {
    let (name, heading_unit) = split_unit(unguard(layout.heading(k)));
    let keeps_use = used == used_as(old);
    let unit = new_unit.unwrap_or(if keeps_use { unit(old) } else { heading_unit });
    Ok(match (used, old) {
        (ColumnUse::Signal, Column::Signal(signal)) if signal.written_unit == unit => old.clone(),
        (ColumnUse::Signal, Column::Signal(signal)) => Column::signal(&signal.name, unit),
        (ColumnUse::Signal, _) => Column::signal(name, unit),
        (ColumnUse::Time, _) if layout.has_clock(k) => Column::Clock,
        (ColumnUse::Time, _) if unit.is_empty() || new_unit.is_none() => {
            Column::time(seconds_in(unit))
        }
        (ColumnUse::Time, _) => {
            let unit_s = seconds_in(unit).ok_or_else(|| ReadError::BadTimeUnit {
                unit: unit.to_owned(),
            })?;
            Column::time(Some(unit_s))
        }
        (ColumnUse::Marker, _) if keeps_use => old.clone(),
        (ColumnUse::Marker, _) => Column::Marker {
            filled: layout.rows.iter().all(|row| !row[k].is_empty()),
        },
        (ColumnUse::LeftOut, Column::Counter { .. }) => Column::Counter { is_guess: false },
        (ColumnUse::LeftOut, _) => Column::Unused,
    })
}

pub(super) fn apply(choices: &Choices, layout: &Layout, plan: &mut Plan) -> Result<(), ReadError> {
    let mut chosen_times = Vec::new();
    for choice in &choices.columns {
        let k = find(plan, &choice.column)?;
        let used = choice.used_as.unwrap_or(used_as(&plan.columns[k]));
        plan.columns[k] = corrected(layout, &plan.columns[k], k, used, choice.unit.as_deref())?;
        chosen_times.extend((choice.used_as == Some(ColumnUse::Time)).then_some(k));
    }
    for (k, column) in plan.columns.iter_mut().enumerate() {
        if column.is_time() && !chosen_times.is_empty() && !chosen_times.contains(&k) {
            *column = Column::Unused;
        }
    }
    Ok(())
}
