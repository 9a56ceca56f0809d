//! Teleplot: one variable a line, as `>name:value` or `>name:ms:value;ms:value§unit|flags`.
//!
//! Lines are regrouped into frames: a frame ends when it is full, or when one of its variables comes again.
//!
//! Source of the line's form: the README of nesnes/teleplot.

use std::collections::VecDeque;

use super::lines::Lines;
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::readings::normalise;
use crate::recording::{MAX_CHANNELS, RATES_HZ};
use crate::signal::{Input, MICROVOLTS};

/// Frames in which every variable should have shown itself. Assumed.
const PROOF: usize = 8;

struct Variable {
    name: String,
    unit: String,
    /// The frame that its next value goes to, counted from the oldest open one.
    next: usize,
}

#[derive(Default)]
pub(super) struct Teleplot {
    sorted: bool,
    lines: Lines,
    variables: Vec<Variable>,
    open: VecDeque<Vec<f64>>,
    /// How many of the open frames can take no more values.
    closed: usize,
    /// Once proven, the variable in each column.
    order: Option<Vec<usize>>,
    /// The times that came with the first variable, which give the nominal rate.
    times: Option<Times>,
}

struct Times {
    first_ms: f64,
    last_ms: f64,
    steps: f64,
}

struct Point {
    time_ms: Option<f64>,
    value: f64,
}

/// One line of data.
struct Line<'a> {
    name: &'a str,
    unit: &'a str,
    points: Vec<Point>,
}

/// Reads `value` or `ms:value`.
fn parse_point(text: &str) -> Option<Point> {
    let (time_ms, value) = match text.split_once(':') {
        Some((time, value)) => (Some(time.trim().parse().ok()?), value),
        None => (None, text),
    };
    let value: f64 = value.trim().parse().ok()?;
    let value = if value.is_finite() { value } else { f64::NAN };
    Some(Point { time_ms, value })
}

fn parse(line: &str) -> Option<Line<'_>> {
    let line = line.strip_prefix('>')?;
    let (line, flags) = line.split_once('|').unwrap_or((line, ""));
    let (line, unit) = line.split_once('§').unwrap_or((line, ""));
    let (name, points) = line.split_once(':')?;
    // Text, pairs of coordinates and shapes are not signals.
    let mut flags = flags.split(',').map(str::trim);
    if name == "3D" || flags.any(|flag| ["t", "xy"].contains(&flag)) {
        return None;
    }
    let points = points.split(';').filter(|point| !point.trim().is_empty());
    Some(Line {
        name: name.split(',').next()?.trim(),
        unit,
        points: points.map(parse_point).collect::<Option<_>>()?,
    })
}

impl Teleplot {
    /// A live stream is joined at any variable, so only `sorted` columns come in the same order every time.
    pub fn new(sorted: bool) -> Self {
        Self {
            sorted,
            ..Self::default()
        }
    }

    fn add(&mut self, Line { name, unit, points }: Line) {
        if self.order.is_none()
            && self.variables.len() < MAX_CHANNELS
            && self.variables.iter().all(|known| known.name != name)
        {
            self.variables.push(Variable {
                name: name.to_owned(),
                unit: unit.to_owned(),
                next: 0,
            });
        }
        let Some(k) = self.variables.iter().position(|known| known.name == name) else {
            return;
        };
        self.closed = self.closed.max(self.variables[k].next);
        self.variables[k].next = self.closed + points.len();
        for (row, Point { time_ms, value }) in (self.closed..).zip(points) {
            self.open.resize(self.open.len().max(row + 1), Vec::new());
            let width = self.open[row].len().max(k + 1);
            self.open[row].resize(width, f64::NAN);
            self.open[row][k] = value;
            if k == 0
                && let Some(time_ms) = time_ms
            {
                match &mut self.times {
                    Some(times) => {
                        times.last_ms = time_ms;
                        times.steps += 1.0;
                    }
                    None => {
                        self.times = Some(Times {
                            first_ms: time_ms,
                            last_ms: time_ms,
                            steps: 0.0,
                        });
                    }
                }
            }
        }
    }

    fn emit(&mut self, proof: usize, out: &mut Decoded) {
        if self.order.is_none() && self.closed >= proof {
            let mut order: Vec<usize> = (0..self.variables.len()).collect();
            if self.sorted {
                let key = |k: usize| (self.variables[k].name.len(), &self.variables[k].name);
                order.sort_by(|&a, &b| key(a).cmp(&key(b)));
            }
            self.order = Some(order);
        }
        let Some(order) = &self.order else { return };
        let done = self
            .variables
            .iter()
            .map(|variable| variable.next)
            .min()
            .unwrap_or(0)
            .max(self.closed);
        for row in self.open.drain(..done) {
            out.frames.push(
                order
                    .iter()
                    .map(|&k| row.get(k).copied().unwrap_or(f64::NAN)),
            );
        }
        for variable in &mut self.variables {
            variable.next = variable.next.saturating_sub(done);
        }
        self.closed = 0;
    }
}

impl Decoder for Teleplot {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        if let Some(line) = self.lines.push(byte).as_deref().and_then(parse) {
            self.add(line);
            self.emit(PROOF, out);
        }
    }

    fn flush(&mut self, out: &mut Decoded) {
        self.emit(1, out);
    }

    fn board(&self) -> Option<Board> {
        let variables: Vec<&Variable> = self
            .order
            .as_ref()?
            .iter()
            .map(|&k| &self.variables[k])
            .collect();
        let inputs = variables
            .iter()
            .map(|variable| Input::new(&variable.name, variable.unit.trim(), None))
            .collect();
        let rate_hz = self
            .times
            .as_ref()
            .map(|times| 1000.0 * times.steps / (times.last_ms - times.first_ms))
            .filter(|hz| RATES_HZ.contains(hz));
        let scale = |k: usize| {
            let (unit, factor) = normalise(&variables[k].unit);
            (unit == MICROVOLTS).then_some((0.0, factor))
        };
        Some(Board::new(Protocol::Teleplot, inputs, rate_hz).in_microvolts(scale))
    }
}
