//! Scanning: each row lights in turn, a switch takes one, and then each of its keys does.

use std::collections::VecDeque;
use std::ops::Range;

use super::Button;

/// The first row stays this many steps, for reading the text and the suggestions, which takes about 2.3 s.
const FIRST_ROW: f64 = 3.2;
/// A row's first key stays this many, since the eyes have only just opened.
const FIRST_KEY: f64 = 1.7;
const REMEMBERED: usize = 16;

#[derive(Default)]
pub(super) struct Scan {
    /// The row whose keys are being scanned.
    row: Option<Range<usize>>,
    turn: usize,
    elapsed_s: f64,
    /// What was lit before and for how long, latest first. A blink is known to be long only when it is over.
    earlier: VecDeque<(Range<usize>, f64)>,
}

impl Scan {
    fn stops(&self, buttons: &[Button]) -> Vec<Range<usize>> {
        let usable = |stop: &Range<usize>| {
            buttons
                .get(stop.clone())
                .is_some_and(|keys| keys.iter().any(|button| !button.key.is_blank()))
        };
        let mut start = 0;
        let rows = buttons.chunk_by(|a, b| a.place.y == b.place.y).map(|row| {
            start += row.len();
            start - row.len()..start
        });
        self.row.clone().map_or_else(
            || rows.collect(),
            |row| row.map(|k| k..k + 1).filter(usable).collect(),
        )
    }

    fn length_s(&self, scan_s: f64) -> f64 {
        scan_s
            * if self.turn > 0 {
                1.0
            } else if self.row.is_some() {
                FIRST_KEY
            } else {
                FIRST_ROW
            }
    }

    /// The buttons that are lit, and how much of their time has gone.
    pub fn lit(&self, buttons: &[Button], scan_s: f64) -> Option<(Range<usize>, f64)> {
        let stops = self.stops(buttons);
        Some((
            stops.get(self.turn % stops.len().max(1))?.clone(),
            self.elapsed_s / self.length_s(scan_s),
        ))
    }

    pub fn step(&mut self, buttons: &[Button], step_s: f64, scan_s: f64) {
        self.elapsed_s += step_s;
        if self.elapsed_s < self.length_s(scan_s) {
            return;
        }
        self.earlier.truncate(REMEMBERED);
        if let Some((lit, _)) = self.lit(buttons, scan_s) {
            self.earlier.push_front((lit, self.elapsed_s));
        }
        (self.turn, self.elapsed_s) = (self.turn + 1, 0.0);
        // A row that was taken by mistake is left after one pass.
        if self.row.is_some() && self.turn >= self.stops(buttons).len() {
            (self.row, self.turn) = (None, 0);
        }
    }

    /// The switch was pressed `ago_s` ago. Returns the key, if that chose one.
    pub fn press(&mut self, buttons: &[Button], ago_s: f64) -> Option<usize> {
        let mut since_s = 0.0;
        let mut shown = self
            .lit(buttons, 1.0)
            .map(|(lit, _)| (lit, self.elapsed_s))
            .into_iter()
            .chain(self.earlier.iter().cloned());
        let (lit, _) = shown.find(|(_, length_s)| {
            since_s += length_s;
            since_s >= ago_s
        })?;
        *self = Self {
            row: Some(lit.clone()).filter(|lit| lit.len() > 1),
            ..Self::default()
        };
        (lit.len() == 1).then_some(lit.start)
    }
}
