//! The bytes heard since the port was opened, and what they sound like while no decoder knows them.
//!
//! Only the latest run of bytes is judged, since an adapter gives up old ones as it opens. The limits are assumed.

use super::lines::is_text;

/// Longer than the pause between a slow USB adapter's clumps. Users of FTDI adapters report half a second.
pub(super) const CLUMP_S: f64 = 0.6;
/// Bytes that come this soon after opening may have been sent before it, at any baud rate.
pub(super) const STALE_S: f64 = 0.1;
/// Bytes kept for the raw monitor and for saving a capture: a minute and a half at 115200 baud.
const KEPT_BYTES: usize = 1 << 20;
/// The latest bytes that tell text from noise.
const JUDGED_BYTES: usize = 96;
/// A run of this many bytes is more than a short reply.
const STREAM_BYTES: usize = 48;
/// At the right baud rate, every binary protocol has proven itself in this time.
const NOISE_S: f64 = 0.2;
/// A stream has come in this many pieces, or has this many bytes. A garbled reply or banner has neither.
const NOISE_PIECES: usize = 6;
const NOISE_BYTES: usize = 200;

/// Bytes with no long pause among them.
#[derive(Clone, Copy, Default)]
struct Run {
    first_s: f64,
    last_s: f64,
    bytes: usize,
    pieces: usize,
}

#[derive(Default)]
pub(super) struct Traffic {
    heard: Vec<u8>,
    opened_s: f64,
    run: Run,
}

impl Traffic {
    pub fn since(opened_s: f64) -> Self {
        Self {
            opened_s,
            ..Self::default()
        }
    }

    pub fn heard(&self) -> &[u8] {
        &self.heard
    }

    pub fn hear(&mut self, bytes: &[u8], now_s: f64) {
        let pause_s = if self.may_be_stale(self.run.last_s) {
            STALE_S
        } else {
            CLUMP_S
        };
        if !self.is_heard_within(pause_s, now_s) {
            self.run = Run {
                first_s: now_s,
                ..Run::default()
            };
        }
        self.run.last_s = now_s;
        self.run.bytes += bytes.len();
        self.run.pieces += 1;
        if self.heard.len() > KEPT_BYTES {
            self.heard.drain(..KEPT_BYTES / 2);
        }
        self.heard.extend_from_slice(bytes);
    }

    /// Whether what came at `at_s` may be left over from before the opening.
    pub fn may_be_stale(&self, at_s: f64) -> bool {
        at_s - self.opened_s < STALE_S
    }

    /// Whether the board has sent anything since the opening.
    pub fn has_spoken(&self) -> bool {
        self.run.bytes > 0 && !self.may_be_stale(self.run.last_s)
    }

    /// Whether the latest bytes were the first after a pause.
    pub fn is_new_run(&self) -> bool {
        self.run.pieces == 1
    }

    pub fn is_heard_within(&self, seconds: f64, now_s: f64) -> bool {
        self.run.bytes > 0 && now_s - self.run.last_s < seconds
    }

    /// How long after the opening the latest run began.
    pub fn delay_s(&self) -> f64 {
        self.run.first_s - self.opened_s
    }

    /// How long the latest run has lasted.
    pub fn span_s(&self) -> f64 {
        self.run.last_s - self.run.first_s
    }

    pub fn bytes_per_s(&self) -> f64 {
        self.run.bytes as f64 / self.span_s().max(STALE_S)
    }

    fn latest(&self) -> &[u8] {
        let count = self.run.bytes.min(JUDGED_BYTES);
        &self.heard[self.heard.len() - count..]
    }

    /// Whether the latest bytes are lines of text. Noise can be made of letters too, but then has no line ends.
    pub fn is_text(&self) -> bool {
        let latest = self.latest();
        let binary = latest.iter().filter(|&&byte| !is_text(byte)).count();
        // A row of many channels is longer than the bytes that are judged.
        let has_breaks = latest.iter().any(|byte| b"\r\n\t ,".contains(byte));
        4 * binary < latest.len() && has_breaks
    }

    /// Whether the board is sending by itself. A byte could stop or reconfigure it.
    pub fn is_streaming(&self, now_s: f64) -> bool {
        self.run.bytes >= STREAM_BYTES && self.is_heard_within(CLUMP_S, now_s)
    }

    /// Whether a stream has gone on for long enough that a decoder should have known it.
    pub fn is_lasting(&self) -> bool {
        let is_stream = self.run.pieces >= NOISE_PIECES || self.run.bytes >= NOISE_BYTES;
        is_stream && self.span_s() > NOISE_S
    }

    /// Whether such a stream is not text either, which shows that the baud rate is wrong.
    pub fn is_noise(&self) -> bool {
        self.is_lasting() && !self.is_text()
    }
}
