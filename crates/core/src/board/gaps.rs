//! Gives a dropout its true length. A counter wraps within a second, and most boards have none, so the clock tells.
//!
//! A frame's lateness is its arrival time less its number over the rate. USB and a busy page add to that only for
//! a while, whereas lost frames add to it for good. So after a silence the frames are held until their least
//! lateness has settled, and what it has grown by is the gap. A counter then makes that exact.

use std::collections::VecDeque;

use super::protocol::Decoded;

/// A shorter silence is left to the counter. Assumed: a busy page pauses for less, most of the time.
const SILENCE_S: f64 = 0.25;
/// A slow board is silent for this many frames' time before one is missed.
const SILENCE_FRAMES: f64 = 3.0;
/// The arrivals before a silence that give its starting lateness. Chosen to hold two of the longest clumps.
const RECENT_S: f64 = 1.2;
/// Lateness that has grown by less is not a gap. Assumed, as several times the 16 ms of an FTDI adapter.
const LEAST_GAP_S: f64 = 0.1;
/// Nor is this share of the silence, which is how far off the first estimate of the rate may be.
const LEAST_SHARE: f64 = 0.05;
/// The lateness has settled once it has not fallen by `JITTER_S` for this long, and for this many arrivals.
const SETTLE_S: f64 = 0.25;
const SETTLE_ARRIVALS: usize = 3;
const JITTER_S: f64 = 0.02;
/// How far the clock may be from a count that is believed, and the share of the gap that the rate's error adds.
const AGREEMENT_S: f64 = 0.05;
const RATE_ERROR: f64 = 0.005;
/// Where the counter runs on without a break, the clock is believed only beyond this.
const HICCUP_S: f64 = 1.0;
/// After this many silences with no steady frames between them, it is the rate that has changed.
const SLOWED_SILENCES: usize = 3;
/// A gap is held in memory, so it is cut to the longer of these. The frames are half an hour at 250 Hz.
const LONGEST_S: f64 = 60.0;
const LONGEST_FRAMES: f64 = 500_000.0;

/// The frames that stand for `seconds` without any.
pub fn gap_frames(seconds: f64, rate_hz: f64) -> usize {
    let longest = LONGEST_FRAMES.max(LONGEST_S * rate_hz);
    (seconds * rate_hz).min(longest).round() as usize
}

/// How a board's frames are timed and numbered.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub rate_hz: f64,
    /// After how many frames its counter wraps, if it has one.
    pub counter_period: Option<usize>,
}

/// What a silence turned out to be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Silence {
    /// There was none, or the frames were only late.
    Harmless,
    /// A gap was put in.
    Dropout,
    /// The board has slowed down.
    Slowed,
}

/// Frames that are free to go on.
pub(super) struct Released {
    pub decoded: Decoded,
    pub silence: Silence,
}

#[derive(Clone, Copy)]
struct Arrival {
    /// Frames so far, these included.
    frames: usize,
    at_s: f64,
}

/// The frames since a silence.
struct Hold {
    decoded: Decoded,
    pace: Pace,
    silent_s: f64,
    /// The least lateness before the silence, and how much more the least since is.
    before_s: f64,
    gap_s: f64,
    /// When that last fell, and the arrivals since.
    fell_s: f64,
    arrivals: usize,
}

#[derive(Default)]
pub(super) struct GapFiller {
    frames: usize,
    recent: VecDeque<Arrival>,
    hold: Option<Hold>,
    /// Silences in a row.
    silences: usize,
}

impl Arrival {
    fn lateness_s(self, rate_hz: f64) -> f64 {
        self.at_s - self.frames as f64 / rate_hz
    }
}

impl GapFiller {
    /// Takes frames that arrived at `now_s`. `pace` is `None` until the rate is measured.
    pub fn push(&mut self, decoded: Decoded, pace: Option<Pace>, now_s: f64) -> Option<Released> {
        self.frames += decoded.frames.len();
        let arrival = Arrival {
            frames: self.frames,
            at_s: now_s,
        };
        let silent_s = self.recent.back().map_or(0.0, |last| now_s - last.at_s);
        let after_silence =
            pace.filter(|pace| silent_s > SILENCE_S.max(SILENCE_FRAMES / pace.rate_hz));
        let mut earlier = None;
        if let Some(pace) = after_silence {
            let has_grown = |hold: &Hold| hold.gap_at(arrival) > hold.gap_s + LEAST_GAP_S;
            if self.hold.as_ref().is_some_and(has_grown) {
                self.silences += 1;
                earlier = self.release();
            }
            if self.hold.is_none() {
                self.begin_hold(pace, silent_s, now_s);
            }
        }
        self.recent.push_back(arrival);
        while self
            .recent
            .front()
            .is_some_and(|old| now_s - old.at_s > RECENT_S)
        {
            self.recent.pop_front();
        }

        let Some(hold) = &mut self.hold else {
            self.silences = 0;
            let silence = Silence::Harmless;
            return Some(Released { decoded, silence });
        };
        hold.add(decoded, arrival);
        if earlier.is_none() && hold.is_settled(now_s) {
            self.silences = 0;
            return self.release();
        }
        earlier
    }

    fn begin_hold(&mut self, pace: Pace, silent_s: f64, now_s: f64) {
        let lateness = self.recent.drain(..).map(|a| a.lateness_s(pace.rate_hz));
        self.hold = Some(Hold {
            decoded: Decoded::default(),
            pace,
            silent_s,
            before_s: lateness.fold(f64::INFINITY, f64::min),
            gap_s: f64::INFINITY,
            fell_s: now_s,
            arrivals: 0,
        });
    }

    /// Gives up the frames that are held, with the gap as it stands.
    pub fn release(&mut self) -> Option<Released> {
        let mut hold = self.hold.take()?;
        let missing = hold.missing();
        let silence = if self.silences >= SLOWED_SILENCES && hold.pace.counter_period.is_none() {
            Silence::Slowed
        } else if missing > 0 {
            hold.decoded.widen_gap(missing);
            Silence::Dropout
        } else {
            Silence::Harmless
        };
        let decoded = hold.decoded;
        Some(Released { decoded, silence })
    }
}

impl Hold {
    fn gap_at(&self, arrival: Arrival) -> f64 {
        arrival.lateness_s(self.pace.rate_hz) - self.before_s
    }

    fn add(&mut self, decoded: Decoded, arrival: Arrival) {
        self.decoded.append(decoded);
        let gap_s = self.gap_at(arrival);
        self.arrivals += 1;
        if gap_s < self.gap_s - JITTER_S {
            self.fell_s = arrival.at_s;
            self.arrivals = 0;
        }
        self.gap_s = self.gap_s.min(gap_s);
    }

    fn is_nothing(&self) -> bool {
        let least_s = LEAST_GAP_S.max(LEAST_SHARE * self.silent_s);
        self.gap_s < least_s.max(1.5 / self.pace.rate_hz)
    }

    fn is_settled(&self, now_s: f64) -> bool {
        self.is_nothing() || (self.arrivals >= SETTLE_ARRIVALS && now_s - self.fell_s >= SETTLE_S)
    }

    /// The frames that are missing beyond those that the decoder has counted.
    fn missing(&self) -> usize {
        if self.is_nothing() {
            return 0;
        }
        let rate_hz = self.pace.rate_hz;
        let by_clock = gap_frames(self.gap_s, rate_hz);
        let Some(period) = self.pace.counter_period else {
            return by_clock;
        };
        let whole_turns = (by_clock + period / 2) / period * period;
        let error_s = whole_turns.abs_diff(by_clock) as f64 / rate_hz;
        if error_s < AGREEMENT_S + RATE_ERROR * self.gap_s {
            whole_turns
        } else if self.decoded.lost == 0 && self.gap_s < HICCUP_S {
            0
        } else {
            // The board has stopped or restarted, so its counter says nothing of the time.
            by_clock
        }
    }
}
