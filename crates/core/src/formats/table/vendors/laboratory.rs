//! The text exports of teaching laboratories' programs, whose names and units are not in one line above the rows.
//!
//! LabChart, Delsys EMGworks and Mind Monitor are read after real files. BIOPAC, Vernier and Trigno Discover are read
//! after other programs that parse or write them.

use crate::formats::cells::is_number;
use crate::formats::table::header::with_unit;
use crate::formats::table::layout::Layout;
use crate::formats::table::plan::{Column, Plan};
use crate::recording::Format;
use crate::signal::MICROVOLTS;

/// The cells after `key` in a line such as `ChannelTitle=`.
fn setting(layout: &Layout, key: &str) -> Option<Vec<String>> {
    let mut lines = layout.above.iter().map(|line| layout.cells_of(line));
    let mut cells = lines.find(|cells| cells[0] == key)?;
    cells.remove(0);
    Some(cells)
}

/// LabChart: lines of settings, then a date, a time, the channels and comments, of which only the channels must be there.
pub(super) fn lab_chart(layout: &mut Layout) -> Option<Plan> {
    let mut titles = setting(layout, "ChannelTitle=")?;
    while titles.pop_if(|title| title.is_empty()).is_some() {}
    let ranges = setting(layout, "Range=").unwrap_or_default();
    let converted = setting(layout, "UnitName=").unwrap_or_default();
    // A star says that the channel's units were not converted, and so are those of its range.
    let unit = |k: usize| match converted.get(k).map(String::as_str) {
        Some("*") | None => ranges
            .get(k)
            .and_then(|range| range.split_once(' '))
            .map_or("", |(_, unit)| unit),
        Some(unit) => unit,
    };
    let is_comment = |cell: &String| cell.is_empty() || cell.starts_with('#');
    let filled = layout.rows[0].iter().rposition(|cell| !is_comment(cell))? + 1;
    let before = filled.checked_sub(titles.len())?;
    let mut names = vec![String::new(); before];
    let mut columns = vec![Column::Unused; before];
    if let Some(time) = before.checked_sub(1) {
        names[time] = "Time".into();
        columns[time] = if layout.has_clock(time) {
            Column::Clock
        } else {
            Column::time(Some(1.0))
        };
    }
    names.extend(
        titles
            .iter()
            .enumerate()
            .map(|(k, title)| with_unit(title, unit(k))),
    );
    columns.extend(
        titles
            .iter()
            .enumerate()
            .map(|(k, title)| Column::signal(title, unit(k))),
    );
    names.push("Comments".into());
    columns.push(Column::Comments);
    layout.replace_header(names);
    columns.resize(layout.width, Column::Unused);
    Some(Plan::new(layout, Format::Csv, columns))
}

/// Puts a plain header in the place of any other such program's.
pub(super) fn rewrite_header(layout: &mut Layout) {
    let names = biopac(layout)
        .or_else(|| vernier(layout))
        .or_else(|| emg_works(layout))
        .or_else(|| trigno_discover(layout))
        .or_else(|| mind_monitor(layout));
    if let Some(names) = names {
        layout.replace_header(names);
    }
}

/// The interval, a count of channels, each one's name and unit on a line each, `CH1`, and a row of their lengths.
fn biopac(layout: &mut Layout) -> Option<Vec<String>> {
    let first_cells: Vec<String> = layout
        .above
        .iter()
        .map(|line| layout.whole_line(line))
        .collect();
    let interval = first_cells
        .iter()
        .position(|line| line.ends_with("/sample"))?;
    let count: usize = first_cells
        .get(interval + 1)?
        .split(' ')
        .next()?
        .parse()
        .ok()?;
    let is_numbered = |cell: &String| cell.strip_prefix("CH").is_some_and(is_number);
    let numbered = layout
        .above
        .iter()
        .rposition(|line| layout.cells_of(line).iter().any(is_numbered));
    let described = first_cells.get(interval + 2..numbered.unwrap_or(first_cells.len()))?;
    let mut names = numbered.map_or(Vec::new(), |line| layout.cells_of(&layout.above[line]));
    names.truncate(names.iter().position(is_numbered).unwrap_or(0));
    for time in &mut names {
        *time = with_unit("Time", time);
    }
    // A channel with no unit has an empty line, which is gone by now, so that the pairs cannot be told.
    if Some(described.len()) != count.checked_mul(2) {
        return None;
    }
    names.extend(
        described
            .chunks(2)
            .map(|pair| with_unit(&pair[0], &pair[1])),
    );
    let is_length = |cell: &String| {
        cell.is_empty()
            || cell
                .parse::<usize>()
                .is_ok_and(|length| length >= layout.rows.len() - 1)
    };
    if numbered == Some(layout.above.len() - 1) && layout.rows[0].iter().all(is_length) {
        layout.drop_first_row();
    }
    Some(names)
}

/// Logger Pro: two lines of title, the data set's name, then rows of long names, short names and units.
fn vernier(layout: &Layout) -> Option<Vec<String>> {
    let title = layout
        .above
        .iter()
        .position(|line| line.contains("Vernier Format 2"))?;
    let names = layout.cells_of(layout.above.get(title + 3)?);
    let units = layout.cells_of(layout.above.get(title + 4..)?.last()?);
    let unit = |k: usize| units.get(k).map_or("", String::as_str);
    Some(
        names
            .iter()
            .enumerate()
            .map(|(k, name)| with_unit(name, unit(k)))
            .collect(),
    )
}

/// Delsys EMGworks: `Label: EMG 1 Sampling frequency: … Unit: V Domain Unit: s` for each channel.
fn emg_works(layout: &Layout) -> Option<Vec<String>> {
    let unit = |name: &str| {
        let label = format!("Label: {name} Sampling frequency");
        let line = layout.above.iter().find(|line| line.contains(&label))?;
        Some(line.split_once(" Unit: ")?.1.split_once(" Domain")?.0)
    };
    let names = layout.header.as_ref()?;
    let named = names
        .iter()
        .map(|name| with_unit(name, unit(name).unwrap_or("")));
    names
        .iter()
        .any(|name| unit(name).is_some())
        .then(|| named.collect())
}

/// Delsys Trigno Discover: the headings, then a row of rates and, in later versions, a row of intervals.
fn trigno_discover(layout: &mut Layout) -> Option<Vec<String>> {
    layout
        .above
        .first()
        .filter(|line| line.contains("Trigno Discover"))?;
    let rates = layout.above.iter().position(|line| line.contains(" Hz"))?;
    let names = layout.cells_of(&layout.above[rates.checked_sub(1)?]);
    while layout.rows.len() > 1 && layout.rows[0].iter().any(|cell| cell.ends_with(" s")) {
        layout.drop_first_row();
    }
    let rates = layout.above[rates].clone();
    layout.above.push(format!(
        "Sample rate: {}",
        rates.trim_start_matches([',', ';', ' '])
    ));
    Some(names)
}

/// Mind Monitor gives no units. Its raw channels are in microvolts.
fn mind_monitor(layout: &Layout) -> Option<Vec<String>> {
    let names = layout
        .header
        .as_ref()
        .filter(|names| names[0] == "TimeStamp")?;
    let is_raw = |name: &String| name.starts_with("RAW_") || name.starts_with("AUX_");
    let named = names
        .iter()
        .map(|name| with_unit(name, if is_raw(name) { MICROVOLTS } else { "" }));
    names.iter().any(is_raw).then(|| named.collect())
}
