//! A blink or a saccade.

use serde::{Deserialize, Serialize};

use super::{Pair, length};

/// What the eye did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EventKind {
    /// A quick jump from one resting place to the next.
    Saccade,
    /// A blink of natural length.
    Blink,
    /// The eye was held shut for longer than in any natural blink.
    LongBlink,
}

/// A blink or a saccade. Times count from the first sample, and sizes are in the channels' own
/// units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    /// What it was.
    pub kind: EventKind,
    /// When it began.
    pub onset_s: f64,
    /// A blink's highest point, or a saccade's fastest.
    pub peak_s: f64,
    /// How long it lasted. A blink is reported before its end, which is then an estimate.
    pub duration_s: f64,
    /// The change of the horizontal and the vertical channel.
    pub size: Pair,
    /// In units a second. `None` for a saccade that a blink hid.
    pub peak_speed: Option<f64>,
    /// How long a blink stays above half its height.
    pub width_s: f64,
    /// The time of the sample with which the detector knew of it.
    pub reported_s: f64,
}

impl Event {
    /// The columns of [`Self::csv_row`].
    pub const CSV_HEADER: &str = "kind,onset_s,peak_s,duration_s,dx,dy,reported_s";

    /// When it ended.
    pub fn end_s(&self) -> f64 {
        self.onset_s + self.duration_s
    }

    /// The length of its size over both channels.
    pub fn amplitude(&self) -> f64 {
        length(self.size)
    }

    /// Whether it is a blink, natural or long.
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
        Self {
            onset_s: self.onset_s * stretch,
            peak_s: self.peak_s * stretch,
            duration_s: self.duration_s * stretch,
            width_s: self.width_s * stretch,
            reported_s: self.reported_s * stretch,
            peak_speed: self.peak_speed.map(|speed| speed / stretch),
            ..*self
        }
    }

    /// A row of the command's table, with no line end. A long blink is a `blink` too.
    pub fn csv_row(&self) -> String {
        let Self {
            onset_s,
            peak_s,
            duration_s,
            reported_s,
            ..
        } = self;
        let kind = if self.is_blink() { "blink" } else { "saccade" };
        // Adding 0 turns −0 into 0.
        let [dx, dy] = self.size.map(|size| size as f32 + 0.0);
        format!("{kind},{onset_s:.3},{peak_s:.3},{duration_s:.3},{dx},{dy},{reported_s:.3}")
    }
}
