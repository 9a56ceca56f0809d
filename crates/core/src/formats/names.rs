//! Channel names and units, as files spell them.

use indexmap::IndexSet;

use crate::packed::PackedChannel;
use crate::readings::is_unit;
use crate::signal::numbered;

/// What a spreadsheet would take for the start of a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// The name and unit in a heading such as `EOG (µV)` or `Cuff [mmHg]`. Round brackets often hold other things.
pub(super) fn split_unit(heading: &str) -> (&str, &str) {
    let bracketed = heading
        .strip_suffix([')', ']'])
        .and_then(|open| open.rsplit_once(['(', '[']));
    // "EOG (V)" is as likely vertical as volts, and a wrong guess would scale it by a million.
    let is_clear = |(name, unit): &(&str, &str)| {
        (is_unit(unit) || (heading.ends_with(']') && unit.contains(char::is_alphabetic)))
            && !(*unit == "V" && name.trim().eq_ignore_ascii_case("eog"))
    };
    bracketed
        .filter(is_clear)
        .map_or((heading, ""), |(name, unit)| (name.trim_end(), unit))
}

/// The heading that [`split_unit`] takes apart again.
pub(super) fn with_unit(name: &str, unit: &str) -> String {
    // Plain ASCII, since spreadsheets do not assume UTF-8.
    if is_unit(unit) {
        format!("{name} ({})", unit.replace('µ', "u"))
    } else {
        format!("{name} [{unit}]")
    }
}

/// Text that a spreadsheet will show and not run.
pub(super) fn guard(text: &str) -> String {
    let is_formula = text
        .trim_start_matches(['\'', ' '])
        .starts_with(FORMULA_STARTS);
    if is_formula {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// Undoes [`guard`].
pub(super) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| guard(rest) == text)
        .unwrap_or(text)
}

/// Names the unnamed channels, and numbers those that share a name.
pub(super) fn make_unique(channels: &mut [PackedChannel]) {
    let mut taken = IndexSet::new();
    for (k, channel) in channels.iter_mut().enumerate() {
        let base = if channel.name.is_empty() {
            numbered(k)
        } else {
            channel.name.clone()
        };
        channel.name.clone_from(&base);
        for copy in 2.. {
            if taken.insert(channel.name.clone()) {
                break;
            }
            channel.name = format!("{base} {copy}");
        }
    }
}
