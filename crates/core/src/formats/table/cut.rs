//! Whether a table's last row was cut short, as when a recording is stopped in the middle of a line.

use crate::formats::cells::{is_number, number, split};
use crate::formats::options::DecimalMark;
use crate::readings::is_cut_short;

/// Fewer rows than this can all have the same count of decimals by chance.
const FEWEST_ALIKE: usize = 10;

/// How the rows are written.
#[derive(Clone, Copy)]
pub(super) struct RowFormat {
    pub delimiter: char,
    pub decimal: DecimalMark,
    /// The cells that a row must have. Later ones are empty or unused, and writers may leave them off.
    pub needed: usize,
}

fn decimals(cell: &str) -> usize {
    cell.rsplit_once(['.', ','])
        .map_or(0, |(_, fraction)| fraction.len())
}

impl RowFormat {
    /// Whether `last` lacks cells or, if no line end follows it, digits of its last cell. `earlier` are the rows before it.
    pub fn is_cut<'a>(
        self,
        last: &str,
        earlier: impl Iterator<Item = &'a str>,
        is_unended: bool,
    ) -> bool {
        let last_cell = |row: &str| {
            split(row, self.delimiter)
                .nth(self.needed - 1)
                .map(String::from)
        };
        let Some(cell) = last_cell(last) else {
            return split(last, self.delimiter).any(|cell| is_number(&cell));
        };
        let others: Vec<String> = earlier.filter_map(last_cell).collect();
        let has_fixed_decimals = others.len() >= FEWEST_ALIKE
            && others
                .iter()
                .all(|other| decimals(other) == decimals(&others[0]));
        let lacks_decimals = has_fixed_decimals && decimals(&cell) < decimals(&others[0]);
        let measure = |cell: &String| (cell.len(), number(cell, self.decimal).unwrap_or(f64::NAN));
        let neighbours: Vec<_> = others.iter().map(measure).collect();
        is_unended && (lacks_decimals || is_cut_short(measure(&cell), &neighbours))
    }
}
