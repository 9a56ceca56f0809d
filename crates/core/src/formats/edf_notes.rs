//! EDF+ annotations, and the two that stand in for what EDF cannot say: that a sample is missing, and where a
//! recording ends inside its last record. Other programs skip spans whose name starts with `BAD`.

use std::ops::Range;

use super::excerpt::{ChannelExcerpt, Excerpt};
use super::text::decode;
use crate::packed::PackedRecording;
use crate::recording::Marker;

/// Followed by a channel's number if the others have no such gap.
const MISSING: &str = "BAD_missing";
const PADDING: &str = "BAD_padding";

/// Adds a record's annotations to `markers`, and returns the record's own start if it states one.
pub(super) fn parse(bytes: &[u8], markers: &mut Vec<Marker>) -> Option<f64> {
    let mut start_s = None;
    for (k, list) in bytes
        .split(|&byte| byte == 0)
        .filter(|list| !list.is_empty())
        .enumerate()
    {
        let mut fields = list.split(|&byte| byte == 0x14).map(decode);
        let timing = fields.next().unwrap_or_default().replace(',', ".");
        let mut times = timing.split('\u{15}').map(|time| {
            time.trim()
                .parse()
                .ok()
                .filter(|time: &f64| time.is_finite())
        });
        let (Some(time_s), duration_s) = (
            times.next().flatten(),
            times.next().flatten().unwrap_or(0.0),
        ) else {
            continue;
        };
        let mut texts = fields.peekable();
        if k == 0 && texts.peek().is_some_and(|text| text.is_empty()) {
            start_s = Some(time_s);
        }
        markers.extend(texts.filter(|text| !text.is_empty()).map(|text| Marker {
            time_s,
            duration_s,
            name: text.into_owned(),
        }));
    }
    start_s
}

fn seconds(value: f64) -> String {
    format!("{value:.7}")
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
}

/// The annotation that opens each record.
pub(super) fn record_start(time_s: f64) -> String {
    format!("+{}\x14\x14\0", seconds(time_s))
}

pub(super) fn write(marker: &Marker) -> String {
    let duration = if marker.duration_s > 0.0 {
        format!("\x15{}", seconds(marker.duration_s))
    } else {
        String::new()
    };
    // A marker with no text would not be read back.
    let name = if marker.name.is_empty() {
        "?".into()
    } else {
        marker.name.replace(char::is_control, " ")
    };
    format!(
        "{}{}{duration}\x14{name}\x14\0",
        if marker.time_s < 0.0 { '-' } else { '+' },
        seconds(marker.time_s.abs())
    )
}

fn gaps(channel: &ChannelExcerpt) -> Vec<Range<usize>> {
    let mut gaps: Vec<Range<usize>> = Vec::new();
    for (n, _) in channel.iter().enumerate().filter(|(_, x)| !x.is_finite()) {
        match gaps.last_mut() {
            Some(gap) if gap.end == n => gap.end += 1,
            _ => gaps.push(n..n + 1),
        }
    }
    gaps
}

/// The markers that let [`restore`] undo the filling of a recording that is written `length_s` long.
pub(super) fn fillings(recording: &Excerpt, length_s: f64) -> Vec<Marker> {
    let spans = |channel: &ChannelExcerpt| -> Vec<(f64, f64)> {
        gaps(channel)
            .into_iter()
            .map(|gap| {
                (
                    gap.start as f64 / channel.rate_hz,
                    gap.len() as f64 / channel.rate_hz,
                )
            })
            .collect()
    };
    let all: Vec<_> = recording.channels.iter().map(spans).collect();
    let shared = all.iter().all(|spans| *spans == all[0]);
    let named = all
        .iter()
        .take(if shared { 1 } else { usize::MAX })
        .zip(1..)
        .flat_map(|(spans, number)| {
            let name = if shared {
                MISSING.to_owned()
            } else {
                format!("{MISSING} {number}")
            };
            spans.iter().map(move |&(time_s, duration_s)| Marker {
                time_s,
                duration_s,
                name: name.clone(),
            })
        });
    let padding = Marker {
        time_s: recording.duration_s(),
        duration_s: length_s - recording.duration_s(),
        name: PADDING.into(),
    };
    named
        .chain(Some(padding).filter(|padding| padding.duration_s * recording.rate_hz() > 0.5))
        .collect()
}

/// Blanks the samples that were filled in, and cuts off the padding.
pub(super) fn restore(recording: &mut PackedRecording) {
    let channels = &mut recording.channels;
    recording.markers.retain(|marker| {
        let which = marker
            .name
            .strip_prefix(MISSING)
            .map(|number| number.trim().parse::<usize>().ok());
        if marker.duration_s <= 0.0 || (which.is_none() && marker.name != PADDING) {
            return true;
        }
        for (channel, _) in channels
            .iter_mut()
            .zip(1..)
            .filter(|(_, number)| which.flatten().is_none_or(|only| only == *number))
        {
            let index = |time_s: f64| {
                ((time_s * channel.rate_hz).round() as usize).min(channel.samples.len())
            };
            let span = index(marker.time_s)..index(marker.time_s + marker.duration_s);
            if which.is_none() && span.end + 1 >= channel.samples.len() {
                channel.samples.truncate(span.start);
            } else {
                channel.samples.blank(span);
            }
        }
        false
    });
}
