//! Turns the lid model's output into a closure: rest is open, and half the usual blink is shut.
//!
//! `closure = (position − floor) / (shut − floor)`, kept from 0 to 1.
//!
//! Heights are measured from the resting level, which is always followed. The usual blink is learnt from the latest
//! ones, unless a calibration or a fit has fixed it.
//!
//! The constants were chosen on seven recordings of real blinks, none of which has a measured lid.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::rest::{Rest, RestTracker};
use crate::math::lower_median;
use crate::signal::SensorOutput;

/// In deviations of rest. The lid starts to move at `ONSET`, which noise seldom reaches and a light blink's 8 do.
/// It is open again at `OPEN`, and no less than `LEAST_WIDTH` further up is shut.
pub(super) const ONSET: f64 = 4.5;
const OPEN: f64 = 1.0;
const LEAST_WIDTH: f64 = 8.0;
/// In deviations of rest: a peak that is clear enough to learn from.
const CLEAR_PEAK: f64 = 8.0;
/// In usual blinks. A blink's burst is stronger than it need be, and the lids meet well before its peak.
const OPEN_SHARE: f64 = 0.04;
pub(super) const SHUT_SHARE: f64 = 0.5;
/// The usual blink is a median of this many.
const KEPT_PEAKS: usize = 9;
/// A peak under this share of the second highest is a twitch, and says nothing of the usual blink.
const TWITCH_SHARE: f64 = 0.3;
/// How long a shut eye is kept from counting as rest. Only a calibration makes sure that it is shut.
const SELF_SCALED_HOLD_S: f64 = 5.0;
const CALIBRATED_HOLD_S: f64 = 60.0;

/// A scale that a calibration or a fit has fixed: the model's output when the lid was open, and when it was shut.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// At or under this the closure is 0. In the channel's unit.
    pub floor: f64,
    /// At or over this it is 1.
    pub shut: f64,
    /// The first format did not store it.
    #[serde(default)]
    pub(super) basis: Option<Basis>,
}

/// What a span was measured on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Basis {
    pub rest: f64,
    pub output: SensorOutput,
}

impl Span {
    /// For blinks that are `usual_height` above rest.
    pub(super) fn for_blinks(rest: Rest, usual_height: f64, output: SensorOutput) -> Self {
        let floor = rest.level + OPEN_SHARE * usual_height;
        Self {
            floor,
            shut: rest.level + SHUT_SHARE * usual_height,
            basis: Some(Basis {
                rest: rest.level,
                output,
            }),
        }
    }

    /// What the sensor was taken to put out.
    pub fn output(self) -> SensorOutput {
        self.basis.map_or(SensorOutput::Raw, |basis| basis.output)
    }

    /// Whether it agrees with what the user has said of the sensor.
    pub fn suits(self, stated: Option<SensorOutput>) -> bool {
        stated.is_none_or(|stated| stated == self.output())
    }

    /// The same span on another rest, widened where that one's noise would move the lid.
    pub(super) fn on(self, rest: Rest) -> Self {
        let shift = self.basis.map_or(0.0, |basis| rest.level - basis.rest);
        let floor = (self.floor + shift).max(rest.level + OPEN * rest.deviation);
        // A span with no basis is carried up by its floor.
        let shut = if self.basis.is_some() {
            self.shut + shift
        } else {
            self.shut + floor - self.floor
        };
        Self {
            floor,
            shut: shut.max(floor + LEAST_WIDTH * rest.deviation),
            ..self
        }
    }

    pub(super) fn closure(self, position: f64) -> f64 {
        if position > self.floor {
            ((position - self.floor) / (self.shut - self.floor)).min(1.0)
        } else {
            0.0
        }
    }
}

/// The height of the latest blinks.
#[derive(Clone, Debug, Default)]
struct UsualBlink {
    /// Of the blink under way.
    peak: f64,
    peaks: VecDeque<f64>,
    usual: Option<f64>,
}

impl UsualBlink {
    /// The first blink is measured against itself.
    fn step(&mut self, height: f64, deviation: f64) -> f64 {
        if height > CLEAR_PEAK * deviation {
            self.peak = self.peak.max(height);
        } else if self.peak > 0.0 && height < CLEAR_PEAK / 2.0 * deviation {
            self.learn();
        }
        self.usual.unwrap_or(self.peak)
    }

    fn learn(&mut self) {
        if self.peaks.len() == KEPT_PEAKS {
            self.peaks.pop_front();
        }
        self.peaks.push_back(std::mem::take(&mut self.peak));
        let mut peaks: Vec<f64> = self.peaks.iter().copied().collect();
        peaks.sort_by(f64::total_cmp);
        // The second highest, and the lower middle: one artefact must not make every later blink look slight.
        let second_highest = peaks[peaks.len().saturating_sub(2)];
        peaks.retain(|&peak| peak >= TWITCH_SHARE * second_highest);
        self.usual = Some(lower_median(&mut peaks));
    }
}

#[derive(Clone, Debug)]
pub(super) struct Scale {
    output: SensorOutput,
    step_s: f64,
    fixed: Option<Span>,
    tracker: RestTracker,
    usual: UsualBlink,
    is_moving: bool,
    /// How long the lid has been shut since it was last open.
    shut_s: f64,
}

impl Scale {
    pub fn new(rate_hz: f64, output: SensorOutput, fixed: Option<Span>) -> Self {
        Self {
            output,
            step_s: 1.0 / rate_hz,
            fixed,
            tracker: RestTracker::new(rate_hz, output),
            usual: UsualBlink::default(),
            is_moving: false,
            shut_s: 0.0,
        }
    }

    /// From the lid model's output to a closure. Rest is taken to waver by at least `least_deviation`.
    pub fn step(&mut self, position: f64, least_deviation: f64) -> f64 {
        let closure = match self.tracker.rest() {
            Some(rest) => self.closure(
                position,
                Rest {
                    deviation: rest.deviation.max(least_deviation),
                    ..rest
                },
            ),
            None => 0.0,
        };
        let is_shut = closure >= 1.0;
        if is_shut {
            self.shut_s += self.step_s;
        } else if !self.is_moving {
            self.shut_s = 0.0;
        }
        let longest_hold_s = if self.fixed.is_some() {
            CALIBRATED_HOLD_S
        } else {
            SELF_SCALED_HOLD_S
        };
        if !is_shut || self.shut_s > longest_hold_s {
            self.tracker.observe(position);
        }
        closure
    }

    fn closure(&mut self, position: f64, rest: Rest) -> f64 {
        let height = position - rest.level;
        let span = match self.fixed {
            Some(span) => span,
            None => {
                let usual_height = self.usual.step(height, rest.deviation);
                Span::for_blinks(rest, usual_height, self.output)
            }
        };
        let closure = span.on(rest).closure(position);
        self.is_moving = closure > 0.0 && (self.is_moving || height > ONSET * rest.deviation);
        if self.is_moving { closure } else { 0.0 }
    }
}
