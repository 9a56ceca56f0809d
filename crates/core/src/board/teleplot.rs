//! Teleplot: one variable a line, as `>name:value` or `>name:ms:value;ms:value§unit|flags`.
//!
//! Lines are regrouped into frames: a frame ends when it is full, or when one of its variables comes again.

use std::collections::VecDeque;

use super::lines::Lines;
use super::protocol::{Board, Decoded, Decoder, Protocol};
use crate::readings::normalise;
use crate::recording::{MAX_CHANNELS, RATES_HZ};
use crate::signal::{Input, MICROVOLTS};

/// Frames in which every variable should have shown itself.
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
    /// The first variable's first and last times in ms, and the steps between.
    times: Option<(f64, f64, f64)>,
}

type Points = Vec<(Option<f64>, f64)>;

fn parse(line: &str) -> Option<(&str, &str, Points)> {
    let line = line.strip_prefix('>')?;
    let (line, flags) = line.split_once('|').unwrap_or((line, ""));
    let (line, unit) = line.split_once('§').unwrap_or((line, ""));
    let (name, points) = line.split_once(':')?;
    let point = |point: &str| {
        let (time, value) = point
            .split_once(':')
            .map_or((None, point), |(time, value)| (Some(time), value));
        let value = value
            .trim()
            .parse()
            .ok()
            .map(|value: f64| if value.is_finite() { value } else { f64::NAN })?;
        Some((
            time.map(|time| time.trim().parse()).transpose().ok()?,
            value,
        ))
    };
    // Text, pairs of coordinates and shapes are not signals.
    let is_signal = name != "3D"
        && !flags
            .split(',')
            .any(|flag| ["t", "xy"].contains(&flag.trim()));
    let points = points
        .split(';')
        .filter(|point| !point.trim().is_empty())
        .map(point)
        .collect::<Option<_>>();
    Some((
        name.split(',').next()?.trim(),
        unit,
        points.filter(|_| is_signal)?,
    ))
}

impl Teleplot {
    /// A live stream is joined at any variable, so only `sorted` columns come in the same order every time.
    pub fn new(sorted: bool) -> Self {
        Self {
            sorted,
            ..Self::default()
        }
    }

    fn add(&mut self, name: &str, unit: &str, points: Points) {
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
        for (row, (time, value)) in (self.closed..).zip(points) {
            self.open.resize(self.open.len().max(row + 1), Vec::new());
            let width = self.open[row].len().max(k + 1);
            self.open[row].resize(width, f64::NAN);
            self.open[row][k] = value;
            if let Some(time) = time.filter(|_| k == 0) {
                self.times = Some(self.times.map_or((time, time, 0.0), |(first, _, steps)| {
                    (first, time, steps + 1.0)
                }));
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
        self.variables
            .iter_mut()
            .for_each(|variable| variable.next = variable.next.saturating_sub(done));
        self.closed = 0;
    }
}

impl Decoder for Teleplot {
    fn push(&mut self, byte: u8, out: &mut Decoded) {
        if let Some((name, unit, points)) = self.lines.push(byte).as_deref().and_then(parse) {
            self.add(name, unit, points);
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
            .map(|(first, last, steps)| 1000.0 * steps / (last - first))
            .filter(|hz| RATES_HZ.contains(hz));
        let scale = |k: usize| {
            Some(normalise(&variables[k].unit))
                .filter(|unit| unit.0 == MICROVOLTS)
                .map(|unit| (0.0, unit.1))
        };
        Some(Board::new(Protocol::Teleplot, inputs, rate_hz).in_microvolts(scale))
    }
}
