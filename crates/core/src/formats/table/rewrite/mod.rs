//! Makes plain rows, with tabs between their cells, of text that holds samples in some other way.

mod card;
mod log;
mod stamp;
mod transposed;

pub(super) use transposed::{is_wide, transposed};

use super::lines::{Line, is_blank};
use crate::recording::Warning;
use card::Card;
use log::Log;

pub(super) enum Rewriter {
    Card(Card),
    Log(Log),
}

impl Rewriter {
    /// The rewriter that a file with these first lines needs, if any, and those lines as a table with its header.
    pub fn recognise(lines: &[Line]) -> Option<(Self, Vec<Line>)> {
        let texts: Vec<&str> = lines
            .iter()
            .map(|line| line.text.trim())
            .filter(|text| !is_blank(text))
            .collect();
        let mut rewriter = Card::recognise(&texts)
            .map(Self::Card)
            .or_else(|| Log::recognise(&texts).map(Self::Log))?;
        let top = match &rewriter {
            Self::Card(card) => vec![card.header()],
            Self::Log(log) => log.top(&texts),
        };
        let mut rewritten: Vec<Line> = top.into_iter().map(|text| Line::new(1, text)).collect();
        for line in lines {
            let rows = rewriter.rewrite(&line.text);
            rewritten.extend(rows.into_iter().map(|row| Line::new(line.number, row)));
        }
        Some((rewriter, rewritten))
    }

    /// The rows that a line completes.
    pub fn rewrite(&mut self, line: &str) -> Vec<String> {
        match self {
            Self::Card(card) => Vec::from_iter(card.rewrite(line.trim())),
            Self::Log(log) => log.rewrite(line.trim()),
        }
    }

    /// What it had to assume.
    pub fn warning(&self) -> Option<Warning> {
        matches!(self, Self::Card(_)).then_some(Warning::GainAssumed { gain: card::GAIN })
    }
}
