//! Draws scrolling traces, one lane above another on a shared time axis.

use std::ops::Range;

use oculab_core::eog::Event;
use oculab_core::math::mean;
use oculab_engine::pipeline::{Pipeline, Trace, TraceHistory};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::colour;
use super::look::scaled;
use super::range::follow;
use super::surface::{Axis, GREY, Surface};
use crate::text::{self, number};

/// The room for tick labels, which `www/plots.css` also leaves.
const LEFT_PX: f64 = 48.0;
const RIGHT_PX: f64 = 12.0;
const BOTTOM_PX: f64 = 18.0;
const LANE_GAP_PX: f64 = 5.0;
/// Columns a pixel for the faint raw trace, which needs fewer.
const RAW_DETAIL: f64 = 0.6;

#[derive(Clone, Debug, PartialEq)]
pub struct Lane {
    pub name: String,
    pub unit: String,
    /// The channel whose colour it has.
    pub channel: usize,
    pub trace: Trace,
    /// The channel's gain, if its raw signal is drawn behind.
    pub raw_gain: Option<f64>,
    /// The filters remove the raw signal's level, so it is drawn without.
    pub raw_centred: bool,
    pub fixed_range: Option<(f64, f64)>,
    /// Another trace on the same scale, drawn behind in the colour of channel 1.
    pub beside: Option<Trace>,
}

type Columns = Vec<(f64, Option<(f64, f64)>)>;

/// Everything that the axes depend on.
#[derive(PartialEq)]
struct Axes {
    look: (f64, f64, f64, bool),
    language: oculab_core::words::Language,
    time: Axis,
    lanes: Vec<Axis>,
}

#[derive(Default)]
pub struct Painter {
    axes: Option<Axes>,
}

/// Seconds before now, across a plot of this width.
pub fn time_axis(window_s: f64, width: f64) -> Axis {
    Axis {
        values: (-window_s, 0.0),
        pixels: (scaled(LEFT_PX), width - scaled(RIGHT_PX)),
    }
}

fn columns(scope: &TraceHistory, trace: Trace, frames: Range<i64>, count: f64) -> Columns {
    scope
        .series(trace)
        .map_or_else(Vec::new, |series| series.columns(frames, count as usize))
}

pub(super) fn extent_of(columns: &Columns) -> Option<(f64, f64)> {
    let mut all = (f64::INFINITY, f64::NEG_INFINITY);
    for column in columns {
        if let Some((low, high)) = column.1 {
            all = (
                if low < all.0 { low } else { all.0 },
                if high > all.1 { high } else { all.1 },
            );
        }
    }
    (all.0 <= all.1).then_some(all)
}

fn raw_columns(scope: &TraceHistory, lane: &Lane, frames: Range<i64>, count: f64) -> Columns {
    let Some(gain) = lane.raw_gain else {
        return Vec::new();
    };
    let mut raw = columns(scope, Trace::Raw(lane.channel), frames, RAW_DETAIL * count);
    let level = if lane.raw_centred {
        mean(
            raw.iter()
                .filter_map(|c| c.1)
                .map(|(low, high)| (low + high) / 2.0),
        )
    } else {
        0.0
    };
    for (_, span) in &mut raw {
        let scaled = span.map(|(low, high)| (gain * (low - level), gain * (high - level)));
        *span = scaled.map(|(a, b)| if gain < 0.0 { (b, a) } else { (a, b) });
    }
    raw
}

/// The filtered trace sets the scale, and the raw one may widen it by half on each side.
fn shown_extent(front: &Columns, behind: &Columns) -> Option<(f64, f64)> {
    let ((low, high), raw) = (
        extent_of(front)?,
        extent_of(behind).unwrap_or((f64::MAX, f64::MIN)),
    );
    let room = (high - low) / 2.0;
    Some((
        raw.0.max(low - room).min(low),
        raw.1.min(high + room).max(high),
    ))
}

/// Draws columns, broken where samples are missing.
pub(super) fn stroke(
    surface: &mut Surface,
    columns: &Columns,
    x: impl Fn(f64) -> f64,
    y: Axis,
    ink: plotters::style::RGBAColor,
) {
    for run in columns
        .split(|column| column.1.is_none())
        .filter(|run| !run.is_empty())
    {
        let place = |&(frame, span): &(f64, Option<(f64, f64)>)| {
            let (low, high) = span.unwrap_or_default();
            (x(frame), y.pixel(high), y.pixel(low))
        };
        let mut run: Vec<_> = run.iter().map(place).collect();
        if let [(x, top, bottom)] = run[..] {
            run.push((x + 1.0, top, bottom));
        }
        if run.iter().all(|column| column.1 == column.2) && run[1].0 - run[0].0 > 2.0 {
            surface.line(
                run.iter().map(|column| (column.0, column.1)),
                ink,
                surface.pen_px(),
            );
        } else {
            surface.band(&run, ink, surface.pen_px() - 0.2);
        }
    }
}

/// Shades each blink on the vertical channel, and points at each saccade on the channel that shows it most.
fn mark_events(
    surface: &mut Surface,
    pipeline: &Pipeline,
    lane: &Lane,
    x: impl Fn(f64) -> f64,
    y: Axis,
    shown_s: Range<f64>,
) {
    let Some(axis) = pipeline
        .setup()
        .eog()
        .iter()
        .position(|k| k.map(Trace::Filtered) == Some(lane.trace))
    else {
        return;
    };
    let (events, ink, (bottom, top)) = (&pipeline.eyes.events, colour(lane.channel), y.pixels);
    let own = |event: &&Event| {
        event.onset_s < shown_s.end
            && event.end_s() > shown_s.start
            && event.size[axis].abs() >= event.size[1 - axis].abs()
    };
    for event in events[events.partition_point(|event| event.reported_s < shown_s.start)..]
        .iter()
        .filter(own)
    {
        let (from, to) = (x(event.onset_s), x(event.end_s()));
        if event.is_blink() {
            surface.area(
                [(from, top), (to, top), (to, bottom), (from, bottom)],
                ink.mix(0.16),
            );
        } else {
            surface.area(
                [
                    (from - 3.0, bottom + 4.0),
                    (from + 3.0, bottom + 4.0),
                    (from, bottom - 2.0),
                ],
                ink.mix(0.9),
            );
        }
    }
}

impl Painter {
    /// The range that each lane was last drawn in.
    pub fn ranges(&self) -> Vec<(f64, f64)> {
        self.axes
            .iter()
            .flat_map(|axes| &axes.lanes)
            .map(|axis| axis.values)
            .collect()
    }

    /// Where each lane's top was last drawn.
    pub fn tops(&self) -> impl Iterator<Item = f64> {
        self.axes
            .iter()
            .flat_map(|axes| &axes.lanes)
            .map(|axis| axis.pixels.1)
    }

    /// Draws the traces on `front`, and the axes on `back` if they have changed.
    pub fn paint(
        &mut self,
        front: &mut Surface,
        back: &mut Surface,
        pipeline: &Pipeline,
        lanes: &[Lane],
        window_s: f64,
    ) {
        let scope = pipeline.shown();
        let (end, rate_hz) = (scope.end() as i64, scope.rate_hz());
        let frames = end - (window_s * rate_hz).ceil() as i64..end;
        let time = time_axis(window_s, front.width);
        let x = |frame: f64| time.pixel((frame + 1.0 - end as f64) / rate_hz);
        let (count, pitch) = (
            time.pixels.1 - time.pixels.0,
            (front.height - scaled(BOTTOM_PX)) / lanes.len().max(1) as f64,
        );
        let last_ranges = self.ranges();

        front.clear();
        let mut axes = Axes {
            look: back.look(),
            language: text::language(),
            time,
            lanes: Vec::new(),
        };
        for (k, lane) in lanes.iter().enumerate() {
            let (shown, raw) = (
                columns(scope, lane.trace, frames.clone(), count),
                raw_columns(scope, lane, frames.clone(), count),
            );
            let values = lane
                .fixed_range
                .unwrap_or_else(|| follow(last_ranges.get(k).copied(), shown_extent(&shown, &raw)));
            let y = Axis {
                values,
                pixels: (
                    (k + 1) as f64 * pitch - LANE_GAP_PX,
                    k as f64 * pitch + LANE_GAP_PX,
                ),
            };
            mark_events(
                front,
                pipeline,
                lane,
                |time_s| x(time_s * rate_hz),
                y,
                frames.start as f64 / rate_hz..end as f64 / rate_hz,
            );
            stroke(front, &raw, x, y, GREY.mix(0.3));
            if let Some(other) = lane.beside {
                stroke(
                    front,
                    &columns(scope, other, frames.clone(), count),
                    x,
                    y,
                    colour(1).mix(0.9),
                );
            }
            stroke(front, &shown, x, y, colour(lane.channel).mix(1.0));
            axes.lanes.push(y);
        }
        for (frame, name) in pipeline
            .markers()
            .iter()
            .filter(|marker| frames.contains(&(marker.0 as i64)))
        {
            let (x, bottom) = (x(*frame as f64), front.height - scaled(BOTTOM_PX));
            front.line([(x, 0.0), (x, bottom)], GREY.mix(0.9), 1.0);
            front.text(name, (x - 4.0, bottom - 8.0), HPos::Right);
        }
        if self.axes.as_ref() != Some(&axes) {
            axes.paint(back);
            self.axes = Some(axes);
        }
    }
}

impl Axes {
    fn paint(&self, surface: &mut Surface) {
        surface.clear();
        let (left, right) = self.time.pixels;
        let bottom = surface.height - scaled(BOTTOM_PX);
        for seconds in self.time.ticks(scaled(70.0)) {
            let x = self.time.pixel(seconds);
            surface.grid_line((x, 0.0), (x, bottom));
            surface.text(
                &format!("{} s", number(seconds)),
                (x, bottom + scaled(10.0)),
                HPos::Center,
            );
        }
        for lane in &self.lanes {
            let floor = lane.pixels.0 + LANE_GAP_PX;
            surface.line([(left, floor), (right, floor)], GREY.mix(0.45), 1.0);
            // A label at a lane's very edge would touch the next lane's.
            let inside = lane.pixels.1 + 1.0..=lane.pixels.0 - 1.0;
            for value in lane
                .ticks(scaled(15.0))
                .into_iter()
                .filter(|&value| inside.contains(&lane.pixel(value)))
            {
                surface.grid_line((left, lane.pixel(value)), (right, lane.pixel(value)));
                surface.text(&number(value), (left - 5.0, lane.pixel(value)), HPos::Right);
            }
        }
    }
}
