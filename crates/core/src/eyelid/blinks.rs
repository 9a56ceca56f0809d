//! Measures of each blink in a closure trace.

use serde::{Deserialize, Serialize};

use crate::eog::report::{latencies, latency_cells};
use crate::math::{mean, samples_in};
use crate::recording::Marker;

/// A blink passes the first closure, and is over below the second.
const BEGUN: f64 = 0.25;
const OVER: f64 = 0.02;
/// What an average around markers spans.
const AROUND_S: (f64, f64) = (-0.3, 1.0);
const AVERAGE_STEP_S: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LidBlink {
    /// Where it passes 10% of its amplitude.
    pub onset_s: f64,
    /// As a share of full closure.
    pub amplitude: f64,
    /// From 10% to 90%, and back.
    pub closing_s: f64,
    pub opening_s: f64,
    /// In full closures a second.
    pub peak_speed: f64,
}

/// The blinks that are whole in a trace which starts at `from_s`.
pub fn blinks_in(closure: &[f64], rate_hz: f64, from_s: f64) -> Vec<LidBlink> {
    let (mut blinks, mut start) = (Vec::new(), 0);
    for run in closure.chunk_by(|a, b| (*a > OVER) == (*b > OVER)) {
        let whole = start.max(1) - 1..start + run.len() + 1;
        let amplitude = run.iter().copied().fold(0.0, f64::max);
        if let Some(hill) = closure
            .get(whole.clone())
            .filter(|hill| amplitude > BEGUN && hill[0] <= OVER && hill[hill.len() - 1] <= OVER)
        {
            let crossing_s = |share: f64, rising: bool| {
                let level = share * amplitude;
                let mut crossings = hill
                    .windows(2)
                    .enumerate()
                    .filter(|(_, pair)| (pair[0] < level) != (pair[1] < level));
                let found = if rising {
                    crossings.next()
                } else {
                    crossings.next_back()
                };
                found.map_or(f64::NAN, |(k, pair)| {
                    (k as f64 + (level - pair[0]) / (pair[1] - pair[0])) / rate_hz
                })
            };
            blinks.push(LidBlink {
                onset_s: from_s + whole.start as f64 / rate_hz + crossing_s(0.1, true),
                amplitude,
                closing_s: crossing_s(0.9, true) - crossing_s(0.1, true),
                opening_s: crossing_s(0.1, false) - crossing_s(0.9, false),
                peak_speed: hill
                    .windows(2)
                    .map(|pair| (pair[1] - pair[0]) * rate_hz)
                    .fold(0.0, f64::max),
            });
        }
        start += run.len();
    }
    blinks
}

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

/// The mean closure against the time from a marker, and how many markers had a whole stretch around them.
pub fn average_around(
    closure: &[f64],
    rate_hz: f64,
    from_s: f64,
    markers: &[Marker],
) -> (Vec<(f64, f64)>, usize) {
    let length = samples_in(AROUND_S.1 - AROUND_S.0, rate_hz);
    let stretch = |marker: &Marker| {
        let first = Some(((marker.time_s + AROUND_S.0 - from_s) * rate_hz).round())
            .filter(|&first| first >= 0.0)?;
        closure.get(first as usize..)?.get(..length)
    };
    let stretches: Vec<&[f64]> = markers.iter().filter_map(stretch).collect();
    let point = |k: usize| {
        (
            AROUND_S.0 + k as f64 / rate_hz,
            mean(stretches.iter().map(|one| one[k]).filter(|x| x.is_finite())),
        )
    };
    (
        (0..length)
            .step_by(samples_in(AVERAGE_STEP_S, rate_hz))
            .map(point)
            .collect(),
        stretches.len(),
    )
}
