//! Tells from its heading and its first cells what a column holds.

use super::layout::Layout;
use super::plan::Column;
use super::timing::UNIX_SECONDS;
use crate::formats::cells::{clock_s, is_number, number, split_quantity};
use crate::formats::names::{split_unit, unguard};
use crate::math::median;
use crate::readings::seconds_in;

/// Words for the time, in the languages that files have been seen in.
const TIME_WORDS: [&str; 16] = [
    "t",
    "ts",
    "elapsed",
    "clock",
    "epoch",
    "unix",
    "tiempo",
    "tempo",
    "temps",
    "zeit",
    "zeitstempel",
    "tijd",
    "czas",
    "время",
    "时间",
    "時間",
];
const COUNTER_NAMES: [&str; 12] = [
    "counter",
    "index",
    "sample",
    "sample index",
    "sample number",
    "nseq",
    "n",
    "#",
    "",
    "unnamed: 0",
    "muestra",
    "row",
];
const MARKER_NAMES: [&str; 17] = [
    "marker",
    "markers",
    "marker channel",
    "event",
    "events",
    "elements",
    "label",
    "annotation",
    "trigger",
    "comment",
    "comments",
    "note",
    "notes",
    "marca",
    "evento",
    "nota",
    "comentario",
];
/// With no heading to go by, fewer rows than this can climb by chance.
const FEWEST_TO_GUESS: usize = 8;
/// The same where the heading is some other word, or where rows share their times.
const FEWEST_TO_OVERRULE: usize = 50;

/// A column's heading and first cells.
struct Evidence<'a> {
    index: usize,
    heading: &'a str,
    name: &'a str,
    /// From the heading or the cells; empty if neither has one.
    unit: &'a str,
    /// Those that are not empty.
    cells: Vec<&'a str>,
    values: Vec<f64>,
    /// From each value to the next.
    steps: Vec<f64>,
}

/// The words of `timeMs` or `tempo_arduino_ms`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in name.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    let words = spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

impl<'a> Evidence<'a> {
    fn of(layout: &'a Layout, index: usize) -> Self {
        let heading = unguard(layout.heading(index));
        // Beside "Eye (H)", "Eye (V)" is the vertical channel and not volts.
        let has_horizontal = layout
            .header
            .iter()
            .flatten()
            .any(|other| other.ends_with("(H)") || other.ends_with("[H]"));
        let (name, unit) = match split_unit(heading) {
            (_, "V" | "H") if has_horizontal => (heading, ""),
            parts => parts,
        };
        let cells: Vec<&str> = layout
            .rows
            .iter()
            .map(|row| row[index].as_str())
            .filter(|cell| !cell.is_empty())
            .collect();
        let units: Vec<&str> = cells
            .iter()
            .map(|cell| split_quantity(cell).1)
            .filter(|unit| !unit.is_empty())
            .collect();
        let values: Vec<f64> = cells
            .iter()
            .filter_map(|cell| number(split_quantity(cell).0, layout.decimal))
            .collect();
        Self {
            index,
            heading,
            name,
            unit: if unit.is_empty() && 2 * units.len() > cells.len() {
                units[0]
            } else {
                unit
            },
            steps: values.windows(2).map(|pair| pair[1] - pair[0]).collect(),
            cells,
            values,
        }
    }

    fn most_cells(&self, holds: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| holds(cell)).count() > self.cells.len()
    }

    fn count_steps(&self, holds: impl Fn(f64) -> bool) -> usize {
        self.steps.iter().filter(|&&step| holds(step)).count()
    }

    fn most_steps(&self, holds: impl Fn(f64) -> bool) -> bool {
        10 * self.count_steps(holds) >= 8 * self.steps.len()
    }

    fn climbs_evenly(&self) -> bool {
        let usual = median(self.steps.iter().copied());
        usual > 0.0 && self.most_steps(|step| (step / usual - 1.0).abs() < 0.3)
    }

    /// It may start again once, as a board's clock does.
    fn never_falls(&self) -> bool {
        let falls = self.count_steps(|step| step < 0.0);
        let rises = self.count_steps(|step| step > 0.0);
        (falls == 0 && rises >= 2) || (falls == 1 && rises >= FEWEST_TO_OVERRULE)
    }

    /// The column, if its heading names the time or a unit of time.
    fn as_named_time(&self) -> Option<Column> {
        let words = words(self.name);
        let is_time_word =
            |word: &String| TIME_WORDS.contains(&word.as_str()) || word.contains("time");
        let names_time = words.iter().any(is_time_word);
        let unit_in_word =
            |word: &String| seconds_in(word).or_else(|| seconds_in(word.strip_prefix("time")?));
        let is_in_hours =
            names_time && (self.unit == "h" || words.last().is_some_and(|word| word == "h"));
        let unit_s = seconds_in(self.unit)
            .or_else(|| words.iter().rev().find_map(unit_in_word))
            .or(is_in_hours.then_some(3600.0));
        let is_other_unit = !self.unit.is_empty() && unit_s.is_none() && !names_time;
        let advances = !self.cells.is_empty() && self.most_steps(|step| step >= 0.0);
        let is_time = match names_time {
            true => advances || (unit_s.is_some() && self.index == 0),
            false => {
                unit_s.is_some()
                    && !is_other_unit
                    && (self.never_falls() || (advances && self.climbs_evenly()))
            }
        };
        is_time.then_some(Column::time(unit_s))
    }

    /// The column, if only its values say that it numbers or times the rows.
    fn as_unnamed_index(&self, layout: &Layout) -> Option<Column> {
        let has_counter_name =
            layout.header.is_some() && COUNTER_NAMES.contains(&self.name.to_lowercase().as_str());
        let is_first = self.index == 0 && self.unit.is_empty();
        let is_long = self.values.len() >= FEWEST_TO_OVERRULE;
        let may_index = has_counter_name
            || (is_first && layout.header.is_none() && self.values.len() >= FEWEST_TO_GUESS);
        let is_dated =
            self.steps.len() > 1 && self.values.iter().all(|value| UNIX_SECONDS.contains(value));
        let guessed = |unit_s| Column::Time {
            unit_s,
            is_guess: true,
        };
        if layout.width == 1 {
            None
        } else if self.heading.is_empty() && is_dated && self.most_steps(|step| step >= 0.0) {
            Some(guessed(Some(1.0)))
        } else if self.most_steps(|step| step == 1.0) {
            let is_guess = layout.header.is_none();
            may_index.then_some(Column::Counter { is_guess })
        } else if (may_index && is_first && self.climbs_evenly())
            || (is_first && is_long && self.never_falls() && (may_index || self.climbs_evenly()))
        {
            Some(guessed(None))
        } else {
            None
        }
    }

    fn classify(&self, layout: &Layout) -> Column {
        let rows = layout.rows.len();
        let is_full = 2 * self.values.iter().filter(|&&value| value != 0.0).count() > rows;
        let has_marker_name = MARKER_NAMES.contains(&self.name.to_lowercase().as_str());
        let has_fractions = self.most_cells(|cell| cell.contains('.') && is_number(cell));
        let has_words =
            self.most_cells(|cell| !is_number(cell) && number(cell, layout.decimal).is_none());
        let is_rare =
            self.index >= layout.usual_width || (has_words && 10 * self.cells.len() < rows);

        // After Oculab's own first heading, a column full of numbers is a channel whatever the user called it.
        if self.index > 0 && layout.heading(0) == "time_s" && (is_full || !self.unit.is_empty()) {
            Column::signal(self.name, self.unit)
        } else if layout.has_clock(self.index) {
            Column::Clock
        } else if is_rare || (has_marker_name && (self.index + 1 == layout.width || !has_fractions))
        {
            Column::Marker {
                filled: self.cells.len() == rows,
            }
        } else if self.cells.is_empty() && self.heading.is_empty() {
            Column::Unused
        } else if has_words {
            Column::Words
        } else {
            let index = self
                .as_named_time()
                .or_else(|| self.as_unnamed_index(layout));
            index.unwrap_or_else(|| Column::signal(self.name, self.unit))
        }
    }
}

/// The unit in which a board's own times keep pace with a terminal's stamps.
fn unit_by_clock(layout: &Layout, time: usize, clock: usize) -> Option<f64> {
    let (first, last) = (
        layout.rows.iter().find(|row| !row[clock].is_empty())?,
        layout.rows.last()?,
    );
    let elapsed_s = clock_s(&last[clock])? - clock_s(&first[clock])?;
    let elapsed = number(&last[time], layout.decimal)? - number(&first[time], layout.decimal)?;
    [1.0, 1e-3, 1e-6]
        .into_iter()
        .find(|unit_s| (0.7..1.4).contains(&(elapsed * unit_s / elapsed_s)))
}

/// Of time columns with no channel between them, one serves: the first with numbers in a known unit, or else a clock.
fn keep_best_times(layout: &Layout, columns: &mut [Column]) {
    let clock = columns.iter().position(|column| *column == Column::Clock);
    for (k, column) in columns.iter_mut().enumerate() {
        if let (
            Column::Time {
                unit_s: unit_s @ None,
                ..
            },
            Some(clock),
        ) = (column, clock)
        {
            *unit_s = unit_by_clock(layout, k, clock);
        }
    }
    let rank = |column: &Column| match column {
        Column::Time {
            unit_s: Some(_), ..
        } => 0,
        Column::Clock => 1,
        _ => 2,
    };
    let times: Vec<usize> = (0..columns.len())
        .filter(|&k| columns[k].is_time())
        .collect();
    let has_signal = |columns: &[Column]| columns.iter().any(Column::is_signal);
    // Those after the last channel are rivals of the first.
    let starts_group = |k: usize| has_signal(&columns[k..]) && has_signal(&columns[times[0]..k]);
    let group =
        |k: usize| starts_group(k).then(|| columns[..k].iter().rposition(Column::is_signal));
    let best = |k: usize| {
        times
            .iter()
            .copied()
            .filter(|&j| group(j) == group(k))
            .min_by_key(|&j| rank(&columns[j]))
    };
    let spare: Vec<usize> = times
        .iter()
        .copied()
        .filter(|&k| best(k) != Some(k))
        .collect();
    for k in spare {
        columns[k] = Column::Unused;
    }
}

pub(super) fn classify(layout: &Layout) -> Vec<Column> {
    let mut columns: Vec<Column> = (0..layout.width)
        .map(|k| Evidence::of(layout, k).classify(layout))
        .collect();
    // A terminal's stamp may stand before a board's own unnamed time.
    if columns.len() > 2 && columns[0] == Column::Clock && layout.heading(1).is_empty() {
        let second = Evidence::of(layout, 1);
        if second.values.len() >= FEWEST_TO_OVERRULE && second.climbs_evenly() {
            columns[1] = Column::Time {
                unit_s: None,
                is_guess: true,
            };
        }
    }
    keep_best_times(layout, &mut columns);
    columns
}
