//! What is worked out from a list of events.

use super::{Detector, Event, Pair};
use crate::formats::text_cell;
use crate::recording::Marker;

const RATE_OVER_S: f64 = 60.0;

/// Every event in some samples. Channels that are inverted must have been flipped.
pub fn events_in(samples: impl IntoIterator<Item = Pair>, rate_hz: f64) -> Vec<Event> {
    let (mut detector, mut events) = (Detector::new(rate_hz, super::UPRIGHT), Vec::new());
    for eog in samples {
        if detector.step(eog).is_some() {
            events.extend_from_slice(detector.found());
        }
    }
    events
}

/// Blinks a minute over the last minute of a stretch, or over all of a shorter one.
pub fn blinks_per_minute(events: &[Event], from_s: f64, now_s: f64) -> f64 {
    let span_s = (now_s - from_s).min(RATE_OVER_S);
    60.0 * events.iter().filter(|event| event.is_blink() && event.peak_s > now_s - span_s).count() as f64 / span_s
}

/// For each onset, the latest marker before it and the time since, if no onset before it has answered that marker.
pub fn latencies(
    onsets_s: impl IntoIterator<Item = f64>,
    markers: &[Marker],
) -> impl Iterator<Item = Option<(&Marker, f64)>> {
    let mut answered = 0;
    onsets_s.into_iter().map(move |onset_s| {
        let passed = markers.partition_point(|marker| marker.time_s <= onset_s);
        let is_first = passed > answered;
        answered = answered.max(passed);
        is_first.then(|| (&markers[passed - 1], onset_s - markers[passed - 1].time_s))
    })
}

/// The same for events, in which a marker is answered by one blink and by one saccade.
pub fn event_latencies<'a>(events: &[Event], markers: &'a [Marker]) -> Vec<Option<(&'a Marker, f64)>> {
    let of = |blink: bool| {
        latencies(events.iter().filter(move |event| event.is_blink() == blink).map(|event| event.onset_s), markers)
    };
    let mut kinds = [of(false), of(true)];
    events.iter().map(|event| kinds[usize::from(event.is_blink())].next().flatten()).collect()
}

/// The cells `marker,latency_s`.
pub fn latency_cells(latency: Option<(&Marker, f64)>) -> String {
    latency.map_or(",".into(), |(marker, latency_s)| format!("{},{latency_s:.3}", text_cell(&marker.name)))
}

/// The command's table of events, with each one's peak speed and its time from a marker.
pub fn detailed_csv(events: &[Event], markers: &[Marker]) -> String {
    let row = |(event, latency): (&Event, _)| {
        format!("{},{},{}\n", event.csv_row(), event.peak_speed as f32, latency_cells(latency))
    };
    let rows: String = events.iter().zip(event_latencies(events, markers)).map(row).collect();
    format!("{},peak_speed,marker,latency_s\n{rows}", Event::CSV_HEADER)
}
