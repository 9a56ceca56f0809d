//! Measures of each blink in a closure trace.
//!
//! A blink is a run of closure above a floor. Its rise and fall times are taken from 10% to 90% of its height, as for
//! any pulse, and each crossing is interpolated between samples.

use serde::{Deserialize, Serialize};

use crate::eog::report::{latencies, latency_cells};
use crate::math::{mean, samples_in};
use crate::recording::Marker;

/// A blink passes the first closure, and is over below the second. Both are chosen: the first is well above what
/// noise gives, and the second is under a tenth of it.
const BEGUN: f64 = 0.25;
const OVER: f64 = 0.02;
/// An eye that is shut for more samples than this, which is minutes at any usual rate, is not measured.
const LONGEST_HILL: usize = 4_000_000;
/// What an average around markers spans, which holds a reflex blink and the rest before it, and its step.
const BEFORE_MARKER_S: f64 = 0.3;
const AFTER_MARKER_S: f64 = 1.0;
const AVERAGE_STEP_S: f64 = 0.005;

/// One closing and opening of the lid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LidBlink {
    /// Where it passes 10% of its amplitude.
    pub onset_s: f64,
    /// As a share of full closure.
    pub amplitude: f64,
    /// From 10% to 90%.
    pub closing_s: f64,
    /// From 90% back to 10%.
    pub opening_s: f64,
    /// In full closures a second.
    pub peak_speed: f64,
}

/// Finds the blinks in a closure trace as it comes. One that a gap touches is left out.
#[derive(Clone, Debug)]
pub struct BlinkFinder {
    rate_hz: f64,
    /// The number of the next sample.
    frame: u64,
    /// The last open sample and all since; empty until there is one.
    hill: Vec<f64>,
}

impl BlinkFinder {
    /// Times count from frame 0, and the first sample is that of `first_frame`.
    pub fn new(rate_hz: f64, first_frame: u64) -> Self {
        Self {
            rate_hz,
            frame: first_frame,
            hill: Vec::new(),
        }
    }

    /// Returns the blink that this sample ends.
    pub fn step(&mut self, closure: f64) -> Option<LidBlink> {
        self.frame += 1;
        if closure.is_nan() || self.hill.len() > LONGEST_HILL {
            self.hill.clear();
            return None;
        }
        if closure > OVER {
            if !self.hill.is_empty() {
                self.hill.push(closure);
            }
            return None;
        }
        self.hill.push(closure);
        let blink = self.measure();
        self.hill.clear();
        self.hill.push(closure);
        blink
    }

    fn measure(&self) -> Option<LidBlink> {
        let amplitude = self.hill.iter().copied().fold(0.0, f64::max);
        if amplitude <= BEGUN {
            return None;
        }
        let crossings_s = |share: f64| {
            let level = share * amplitude;
            let pairs = self.hill.windows(2).enumerate();
            pairs
                .filter(move |(_, pair)| (pair[0] < level) != (pair[1] < level))
                .map(move |(k, pair)| {
                    (k as f64 + (level - pair[0]) / (pair[1] - pair[0])) / self.rate_hz
                })
        };
        let rising_s = |share| crossings_s(share).next().unwrap_or(f64::NAN);
        let falling_s = |share| crossings_s(share).next_back().unwrap_or(f64::NAN);
        let speeds = self
            .hill
            .windows(2)
            .map(|pair| (pair[1] - pair[0]) * self.rate_hz);
        let first_frame = self.frame - self.hill.len() as u64;
        Some(LidBlink {
            onset_s: first_frame as f64 / self.rate_hz + rising_s(0.1),
            amplitude,
            closing_s: rising_s(0.9) - rising_s(0.1),
            opening_s: falling_s(0.1) - falling_s(0.9),
            peak_speed: speeds.fold(0.0, f64::max),
        })
    }
}

/// A table of blinks, each with its time from the marker that it answers.
pub fn blinks_csv(blinks: &[LidBlink], markers: &[Marker]) -> String {
    let row = |(blink, latency): (&LidBlink, _)| {
        let LidBlink {
            onset_s,
            amplitude,
            closing_s,
            opening_s,
            peak_speed,
        } = blink;
        format!(
            "{onset_s:.3},{amplitude:.3},{closing_s:.3},{opening_s:.3},{peak_speed:.2},{}\n",
            latency_cells(latency)
        )
    };
    let rows: String = blinks
        .iter()
        .zip(latencies(blinks.iter().map(|blink| blink.onset_s), markers))
        .map(row)
        .collect();
    format!("onset_s,amplitude,closing_s,opening_s,peak_speed,marker,latency_s\n{rows}")
}

/// The mean closure around some markers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Average {
    /// The time from the marker in seconds, and the mean closure then.
    pub points: Vec<(f64, f64)>,
    /// How many markers had a whole stretch around them.
    pub markers: usize,
}

/// Averages a trace that holds the frames `held`. It reads only the frames that it plots, through `closure_at`.
pub fn average_around(
    closure_at: impl Fn(u64) -> f64,
    held: std::ops::Range<u64>,
    rate_hz: f64,
    markers: &[Marker],
) -> Average {
    let length = samples_in(BEFORE_MARKER_S + AFTER_MARKER_S, rate_hz) as u64;
    let firsts: Vec<u64> = markers
        .iter()
        .map(|marker| ((marker.time_s - BEFORE_MARKER_S) * rate_hz).round())
        .filter(|&first| first >= held.start as f64 && first + length as f64 <= held.end as f64)
        .map(|first| first as u64)
        .collect();
    let point = |k: u64| {
        let closures = firsts.iter().map(|first| closure_at(first + k));
        (
            k as f64 / rate_hz - BEFORE_MARKER_S,
            mean(closures.filter(|x| x.is_finite())),
        )
    };
    Average {
        points: (0..length)
            .step_by(samples_in(AVERAGE_STEP_S, rate_hz))
            .map(point)
            .collect(),
        markers: firsts.len(),
    }
}
