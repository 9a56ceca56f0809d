//! The list of markers that Spike Recorder saves beside a WAV file.

use super::text::read_lines;
use crate::recording::Marker;

/// The markers in a Spike Recorder events file; `None` if the bytes are not one.
pub fn read_events(bytes: &[u8]) -> Option<Vec<Marker>> {
    let lines = read_lines(bytes).ok()?;
    let marker = |line: &String| {
        let (name, time) = line
            .rsplit_once('\t')
            .or_else(|| line.rsplit_once(','))
            .filter(|_| !line.starts_with('#'))?;
        let time_s = time
            .trim()
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|time_s: &f64| time_s.is_finite())?;
        Some(Marker::new(time_s, name.trim_end_matches(',').trim()))
    };
    let is_title =
        |line: &String| line.starts_with('#') && line.to_ascii_lowercase().contains("marker id");
    lines
        .iter()
        .any(is_title)
        .then(|| lines.iter().filter_map(marker).collect())
}
