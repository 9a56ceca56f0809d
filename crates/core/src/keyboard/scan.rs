//! Scanning: each row lights in turn, a switch takes one, and then each of its keys does.

use std::collections::VecDeque;
use std::ops::Range;

use super::Button;

/// The first row stays this many steps, for reading the text and the suggestions, which takes about 2.3 s.
const FIRST_ROW: f64 = 3.2;
/// A row's first key stays this many, since the eyes have only just opened.
const FIRST_KEY: f64 = 1.7;
/// How many steps back a press may have begun. At the fastest scan, that is over 3 s.
const REMEMBERED: usize = 16;

/// Buttons that were lit together, and for how long.
#[derive(Clone)]
struct Highlight {
    buttons: Range<usize>,
    length_s: f64,
}

#[derive(Default)]
pub(super) struct Scan {
    /// The row whose keys are being scanned.
    row: Option<Range<usize>>,
    turn: usize,
    elapsed_s: f64,
    /// What was lit before, latest first. A blink is known to be long only when it is over.
    earlier: VecDeque<Highlight>,
    /// Whether what is lit has been sounded.
    pub is_announced: bool,
}

impl Scan {
    /// What lights in turn: the rows, or the keys of the row that was taken.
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
        match self.row.clone() {
            Some(row) => row.map(|k| k..k + 1).filter(usable).collect(),
            None => rows.collect(),
        }
    }

    fn length_s(&self, scan_s: f64) -> f64 {
        let steps = if self.turn > 0 {
            1.0
        } else if self.row.is_some() {
            FIRST_KEY
        } else {
            FIRST_ROW
        };
        scan_s * steps
    }

    /// The buttons that are lit, and how much of their time has gone.
    pub fn lit(&self, buttons: &[Button], scan_s: f64) -> Option<(Range<usize>, f64)> {
        let lit = self.highlight(buttons)?;
        Some((lit.buttons, lit.length_s / self.length_s(scan_s)))
    }

    fn highlight(&self, buttons: &[Button]) -> Option<Highlight> {
        let stops = self.stops(buttons);
        let stop = stops.get(self.turn % stops.len().max(1))?;
        Some(Highlight {
            buttons: stop.clone(),
            length_s: self.elapsed_s,
        })
    }

    pub fn step(&mut self, buttons: &[Button], step_s: f64, scan_s: f64) {
        self.elapsed_s += step_s;
        if self.elapsed_s >= self.length_s(scan_s) {
            self.advance(buttons);
        }
    }

    /// Lights the next row or key.
    pub fn advance(&mut self, buttons: &[Button]) {
        self.is_announced = false;
        self.earlier.truncate(REMEMBERED);
        if let Some(lit) = self.highlight(buttons) {
            self.earlier.push_front(lit);
        }
        self.turn += 1;
        self.elapsed_s = 0.0;
        // A row that was taken by mistake is left after one pass.
        if self.row.is_some() && self.turn >= self.stops(buttons).len() {
            self.row = None;
            self.turn = 0;
        }
    }

    /// The switch was pressed `ago_s` ago. Returns the key, if that chose one.
    pub fn press(&mut self, buttons: &[Button], ago_s: f64) -> Option<usize> {
        let mut since_s = 0.0;
        let now = self.highlight(buttons);
        let pressed = now.iter().chain(&self.earlier).find(|highlight| {
            since_s += highlight.length_s;
            since_s >= ago_s
        })?;
        let lit = pressed.buttons.clone();
        *self = Self::default();
        if lit.len() > 1 {
            self.row = Some(lit.clone());
        }
        (lit.len() == 1).then_some(lit.start)
    }
}
