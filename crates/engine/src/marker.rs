//! A marker that is placed by frame, so that it stays on its sample when the measured rate changes.

use std::ops::Range;

use oculab_core::recording::Marker;
use serde::{Deserialize, Serialize};

/// A named frame. It is stored as a pair.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "(u64, String)", into = "(u64, String)")]
pub struct FrameMarker {
    /// Counted from the start of the source or the recording.
    pub frame: u64,
    /// The user's or the board's own text.
    pub name: String,
}

impl FrameMarker {
    /// The same marker, placed by time.
    pub fn timed(&self, rate_hz: f64) -> Marker {
        Marker::new(self.frame as f64 / rate_hz, &self.name)
    }
}

/// The markers among some frames, counted from the first of those.
pub(crate) fn within(markers: &[FrameMarker], frames: &Range<u64>) -> Vec<FrameMarker> {
    let inside = markers
        .iter()
        .filter(|marker| frames.contains(&marker.frame));
    let recounted = |marker: &FrameMarker| FrameMarker {
        frame: marker.frame - frames.start,
        name: marker.name.clone(),
    };
    inside.map(recounted).collect()
}

impl From<(u64, String)> for FrameMarker {
    fn from((frame, name): (u64, String)) -> Self {
        Self { frame, name }
    }
}

impl From<FrameMarker> for (u64, String) {
    fn from(marker: FrameMarker) -> Self {
        (marker.frame, marker.name)
    }
}
