//! A blink or a saccade.

use serde::{Deserialize, Serialize};

use super::{Pair, length};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EventKind {
    Saccade,
    Blink,
    /// The eye was held shut for longer than in any natural blink.
    LongBlink,
}

/// Times count from the first sample, and sizes are in the channels' own units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub kind: EventKind,
    pub onset_s: f64,
    /// A blink's highest point, or a saccade's fastest.
    pub peak_s: f64,
    pub duration_s: f64,
    /// The change of the horizontal and the vertical channel.
    pub size: Pair,
    /// In units a second. `None` for a saccade that a blink hid.
    pub peak_speed: Option<f64>,
    /// How long a blink stays above half its height.
    pub width_s: f64,
    pub reported_s: f64,
}

impl Event {
    pub const CSV_HEADER: &str = "kind,onset_s,peak_s,duration_s,dx,dy,reported_s";

    pub fn end_s(&self) -> f64 {
        self.onset_s + self.duration_s
    }

    pub fn amplitude(&self) -> f64 {
        length(self.size)
    }

    pub fn is_blink(&self) -> bool {
        self.kind != EventKind::Saccade
    }

    /// The same event on channels multiplied by `gains`.
    #[must_use]
    pub fn scaled(&self, gains: Pair) -> Self {
        let size = [0, 1].map(|k| gains[k] * self.size[k]);
        Self {
            size,
            peak_speed: self
                .peak_speed
                .map(|speed| speed * length(size) / self.amplitude()),
            ..*self
        }
    }

    /// The same event on a clock by which everything takes `stretch` times as long.
    pub fn stretched(&self, stretch: f64) -> Self {
        let [onset_s, peak_s, duration_s, width_s, reported_s] = [
            self.onset_s,
            self.peak_s,
            self.duration_s,
            self.width_s,
            self.reported_s,
        ]
        .map(|s| s * stretch);
        Self {
            onset_s,
            peak_s,
            duration_s,
            width_s,
            reported_s,
            peak_speed: self.peak_speed.map(|speed| speed / stretch),
            ..*self
        }
    }

    pub fn csv_row(&self) -> String {
        let (
            kind,
            Self {
                onset_s,
                peak_s,
                duration_s,
                size: [dx, dy],
                reported_s,
                ..
            },
        ) = (if self.is_blink() { "blink" } else { "saccade" }, self);
        let [dx, dy] = [dx, dy].map(|size| *size as f32 + 0.0);
        format!("{kind},{onset_s:.3},{peak_s:.3},{duration_s:.3},{dx},{dy},{reported_s:.3}")
    }
}
