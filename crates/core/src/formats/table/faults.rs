//! Keeps count of what was wrong with a table's rows.

use crate::recording::Warning;

/// As much of a cell or a line as a warning quotes.
const QUOTED_CHARACTERS: usize = 40;

/// How often something was wrong, and where first.
#[derive(Default)]
pub(super) struct Tally {
    count: usize,
    line: usize,
    text: String,
}

impl Tally {
    pub fn add(&mut self, line: usize, text: &str) {
        if self.count == 0 {
            self.line = line;
            self.text = text.chars().take(QUOTED_CHARACTERS).collect();
        }
        self.count += 1;
    }

    fn warning(self, of: impl FnOnce(Self) -> Warning) -> Option<Warning> {
        (self.count > 0).then(|| of(self))
    }
}

#[derive(Default)]
pub(super) struct Faults {
    pub skipped: Tally,
    pub summaries: Tally,
    pub ragged: Tally,
    pub not_numbers: Tally,
}

impl Faults {
    pub fn warnings(self) -> impl Iterator<Item = Warning> {
        let tallied = [
            self.skipped
                .warning(|Tally { count, line, .. }| Warning::LinesSkipped { count, line }),
            self.summaries
                .warning(|Tally { line, text, .. }| Warning::SummaryRow { line, text }),
            self.ragged
                .warning(|Tally { count, line, .. }| Warning::RaggedRows { count, line }),
            self.not_numbers
                .warning(|Tally { count, line, text }| Warning::NotNumbers { count, line, text }),
        ];
        tallied.into_iter().flatten()
    }
}
