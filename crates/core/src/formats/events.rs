//! The list of markers that Spike Recorder saves beside a WAV file.

use super::text::Lines;
use crate::recording::Marker;

/// The markers in a Spike Recorder events file; `None` if the bytes are not one.
pub fn read_events(bytes: &[u8]) -> Option<Vec<Marker>> {
    let (mut markers, mut titled) = (Vec::new(), false);
    let mut take = |_, line: &str| {
        titled |= line.starts_with('#') && line.to_lowercase().contains("marker id");
        if let Some((name, time)) =
            line.rsplit_once('\t').or_else(|| line.rsplit_once(',')).filter(|_| !line.starts_with('#'))
            && let Some(time_s) = time.trim().replace(',', ".").parse().ok().filter(|time_s: &f64| time_s.is_finite())
        {
            markers.push(Marker::new(time_s, name.trim_end_matches(',').trim()));
        }
        Ok(())
    };
    let mut lines = Lines::new(&bytes[..bytes.len().min(512)]).ok()?;
    lines.push(bytes, &mut take).and_then(|()| lines.emit(take)).ok()?;
    titled.then_some(markers)
}
