//! The scrolling traces, and the overview of a whole file.

use std::ops::Range;

use oculab_core::eog::Event;
use oculab_core::math::{extent_of, mean};
use serde::{Deserialize, Serialize};

use super::columns::Columns;
use super::scene::Scene;
use crate::analysis::Tap;
use crate::marker::FrameMarker;
use crate::pipeline::{Pipeline, Trace, TraceHistory};

/// Columns a pixel for the faint raw trace, which needs fewer.
const RAW_DETAIL: f64 = 0.6;
/// More markers than this in one window cannot be told apart.
const MOST_MARKERS: usize = 300;

/// Asks for the latest window of some traces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SnapshotQuery {
    /// From top to bottom.
    pub lanes: Vec<LaneQuery>,
    /// How far back it reaches.
    pub window_s: f64,
    /// The plot's width in pixels.
    pub columns: usize,
    /// The time, before now and so negative, at which values are read off.
    pub cursor_s: Option<f64>,
}

/// What one lane draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LaneQuery {
    /// The trace in front.
    pub trace: Trace,
    /// The channel whose raw signal is drawn behind.
    pub raw: Option<usize>,
    /// Another trace on the same scale.
    pub beside: Option<Trace>,
}

/// One picture of the traces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    /// The frame after the newest.
    pub end: u64,
    /// Frames a second.
    pub rate_hz: f64,
    /// In the order of the query.
    pub lanes: Vec<LaneSnapshot>,
    /// Those in the window.
    pub markers: Vec<FrameMarker>,
    /// `None` if the query has no cursor.
    pub cursor: Option<CursorReading>,
}

/// One lane of that picture. A trace that was not asked for has no columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LaneSnapshot {
    /// The trace in front.
    pub front: Columns,
    /// With the channel's gain, and without its level if the filters take that away.
    pub raw: Columns,
    /// The other trace on the same scale.
    pub beside: Columns,
    /// The blinks and saccades that show most on this lane's channel.
    pub events: Vec<Event>,
}

/// The values under the cursor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CursorReading {
    /// From the source's start.
    pub time_s: f64,
    /// One for each lane.
    pub values: Vec<ValueAt>,
}

/// One lane's values at a moment. A missing one is NaN.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValueAt {
    /// Of the trace in front.
    pub front: f64,
    /// Of the raw signal, if that is drawn.
    pub raw: Option<f64>,
}

fn columns(history: &TraceHistory, trace: Trace, frames: &Range<i64>, count: usize) -> Columns {
    let of_ring = |ring: &crate::pipeline::SampleRing| {
        Columns::of(frames.clone(), count, |frames| ring.extent(frames))
    };
    history.series(trace).map(of_ring).unwrap_or_default()
}

fn raw_tap(pipeline: &Pipeline, lane: &LaneQuery) -> Option<Tap> {
    let channel = lane.raw.filter(|&k| k < pipeline.setup().channels.len())?;
    Some(Tap::of(pipeline.setup(), channel))
}

fn raw_columns(history: &TraceHistory, tap: Tap, frames: &Range<i64>, count: usize) -> Columns {
    let mut raw = columns(
        history,
        Trace::Raw(tap.channel),
        frames,
        (RAW_DETAIL * count as f64) as usize,
    );
    let mut level = 0.0;
    if history.removes_level(tap.channel) {
        let present = raw.0.iter().filter(|column| !column.is_missing());
        level = mean(present.map(|column| (column.low + column.high) / 2.0));
    }
    for column in &mut raw.0 {
        column.low = tap.gain * (column.low - level);
        column.high = tap.gain * (column.high - level);
        if tap.gain < 0.0 {
            std::mem::swap(&mut column.low, &mut column.high);
        }
    }
    raw
}

fn events_on(pipeline: &Pipeline, trace: Trace, shown_s: Range<f64>) -> Vec<Event> {
    let traces = pipeline
        .setup()
        .eog()
        .map(|channel| channel.map(Trace::Filtered));
    let Some(axis) = traces.iter().position(|&own| own == Some(trace)) else {
        return Vec::new();
    };
    let events = &pipeline.eyes.events;
    let recent = &events[events.partition_point(|event| event.reported_s < shown_s.start)..];
    let is_shown = |event: &&Event| event.onset_s < shown_s.end && event.end_s() > shown_s.start;
    let is_own = |event: &&Event| event.size[axis].abs() >= event.size[1 - axis].abs();
    recent
        .iter()
        .filter(is_shown)
        .filter(is_own)
        .copied()
        .collect()
}

impl SnapshotQuery {
    pub(super) fn answer(&self, scene: &Scene<'_>) -> Snapshot {
        let pipeline = scene.pipeline;
        let history = pipeline.shown();
        let (end, rate_hz) = (history.end() as i64, history.rate_hz());
        let frames = end - (self.window_s * rate_hz).ceil() as i64..end;
        let columns_of = |trace| columns(history, trace, &frames, self.columns);
        let lane = |lane: &LaneQuery| LaneSnapshot {
            front: columns_of(lane.trace),
            raw: raw_tap(pipeline, lane)
                .map(|tap| raw_columns(history, tap, &frames, self.columns))
                .unwrap_or_default(),
            beside: lane.beside.map(columns_of).unwrap_or_default(),
            events: events_on(
                pipeline,
                lane.trace,
                frames.start as f64 / rate_hz..end as f64 / rate_hz,
            ),
        };
        let markers = pipeline.markers();
        let [first, last] = [frames.start, end]
            .map(|frame| markers.partition_point(|marker| (marker.frame as i64) < frame));
        Snapshot {
            end: history.end(),
            rate_hz,
            lanes: self.lanes.iter().map(lane).collect(),
            markers: markers[first.max(last.saturating_sub(MOST_MARKERS))..last].to_vec(),
            cursor: self.cursor_s.map(|time_s| self.read_at(pipeline, time_s)),
        }
    }

    fn read_at(&self, pipeline: &Pipeline, cursor_s: f64) -> CursorReading {
        let history = pipeline.shown();
        let frame = history.end() as i64 - 1 + (cursor_s * history.rate_hz()).round() as i64;
        let at = |trace| {
            history
                .series(trace)
                .map_or(f64::NAN, |ring| ring.at(frame))
        };
        let value = |lane: &LaneQuery| ValueAt {
            front: at(lane.trace),
            raw: raw_tap(pipeline, lane).map(|tap| tap.gain * at(Trace::Raw(tap.channel))),
        };
        CursorReading {
            time_s: frame as f64 / history.rate_hz(),
            values: self.lanes.iter().map(value).collect(),
        }
    }
}

/// Asks for a stretch of one channel of the file. In the answer, each column's `frame` is its time in seconds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OverviewQuery {
    /// Its place in the file.
    pub channel: usize,
    /// The stretch.
    pub span_s: Range<f64>,
    /// The plot's width in pixels.
    pub columns: usize,
}

impl OverviewQuery {
    pub(super) fn answer(&self, scene: &Scene<'_>) -> Columns {
        let Some(channel) = scene
            .replay
            .and_then(|replay| replay.recording().channels.get(self.channel))
        else {
            return Columns::default();
        };
        let index =
            |time_s: f64| ((time_s * channel.rate_hz) as usize).min(channel.samples.len()) as i64;
        let extent = |range: Range<i64>| {
            let blocks = channel
                .samples
                .blocks(range.start as usize..range.end as usize);
            let extents = blocks.filter_map(|block| extent_of([&block, &[]]));
            extents.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1)))
        };
        let mut columns = Columns::of(
            index(self.span_s.start)..index(self.span_s.end),
            self.columns,
            extent,
        );
        for column in &mut columns.0 {
            column.frame /= channel.rate_hz;
        }
        columns
    }
}
