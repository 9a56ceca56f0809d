//! Tables that particular programs write, known by their content.

mod laboratory;
mod open_bci;
mod open_signals;

use super::columns::classify;
use super::layout::Layout;
use super::plan::{Column, Plan};
use crate::formats::error::{ReadError, check_size};
use crate::recording::{Format, MAX_CHANNELS};

/// What each column holds. A program's own kind of header is first rewritten in `layout` as a plain one.
pub(super) fn plan(layout: &mut Layout) -> Result<Plan, ReadError> {
    // Each channel may have a time of its own, and a few columns may be neither.
    if layout.width > 3 * MAX_CHANNELS {
        check_size(layout.width, 0)?;
    }
    let opens_with = |words: &str| {
        layout
            .above
            .iter()
            .any(|line| line.to_ascii_lowercase().contains(words))
    };
    if opens_with("opensignals text file") {
        return open_signals::plan(layout);
    }
    if opens_with("openbci raw") {
        return Ok(open_bci::gui(layout));
    }
    let known = open_bci::brain_flow(layout)
        .or_else(|| chords(layout))
        .or_else(|| laboratory::lab_chart(layout));
    Ok(known.unwrap_or_else(|| {
        laboratory::rewrite_header(layout);
        Plan::new(layout, Format::Csv, classify(layout))
    }))
}

fn chords(layout: &Layout) -> Option<Plan> {
    let (first, names) = layout.header.as_ref()?.split_first()?;
    let is_channel = |name: &String| name.to_ascii_lowercase().starts_with("channel");
    let is_chords = first.eq_ignore_ascii_case("counter") && names.iter().all(is_channel);
    let signals = names.iter().map(|name| Column::signal(name, ""));
    let columns = [Column::Counter { is_guess: false }]
        .into_iter()
        .chain(signals);
    is_chords.then(|| Plan::new(layout, Format::Chords, columns.collect()))
}
