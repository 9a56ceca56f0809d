//! One muscle's effort against its own rest and its hardest lately, which needs no calibration.
//!
//! `share = (now − rest) / (max(hardest, 12 rest) − rest)`, and a Schmitt trigger on `now / rest` makes the
//! switch. The method is Oculab's own, and its constants are assumed.

use super::Reading;
use crate::signal::SensorOutput;

/// The filters' start-up is not rest.
const WARM_S: f64 = 0.6;
/// A wave's rest may creep up by this share a second, and the greatest effort fade by this.
const CREEP_PER_S: f64 = 0.05;
const FADE_PER_S: f64 = 0.01;
/// In resting amplitudes: where a muscle counts as tensed, where it has let go, and the least that a bar spans.
const TENSED: f64 = 5.0;
const RELAXED: f64 = 3.0;
const LEAST_SPAN: f64 = 12.0;
/// The time constants with which a level's zero rises, and with which its jitter is measured.
const ZERO_S: f64 = 30.0;
const JITTER_S: f64 = 5.0;
/// A level has an offset in place of a resting amplitude. This many of its changes from step to step stand in for one,
/// or this share of its hardest, whichever is more.
const JITTERS: f64 = 15.0;
const SHARE_OF_HARDEST: f64 = 0.06;

/// An amplitude now, at rest and at its hardest lately.
#[derive(Clone, Copy, Debug, Default)]
struct Range {
    now: f64,
    rest: f64,
    hardest: f64,
}

impl Range {
    fn set(&mut self, now: f64, step_s: f64) {
        self.now = now;
        self.hardest = now.max(self.hardest * (1.0 - FADE_PER_S * step_s));
    }
}

#[derive(Clone, Copy, Debug)]
struct LevelRest {
    zero: f64,
    last: f64,
    jitter: f64,
}

/// One muscle as a bar and a switch. It follows both kinds of sensor all along, so that it is ready when the
/// kind is recognised.
#[derive(Clone, Debug, Default)]
pub struct Effort {
    age_s: f64,
    wave: Range,
    level: Range,
    level_rest: Option<LevelRest>,
    /// The effort from 0 to 1.
    pub share: f64,
    /// The amplitude against that at rest, by which muscles can be compared.
    pub over_rest: f64,
    /// The switch: it closes at 5 times the resting amplitude, and opens at 3.
    pub is_tense: bool,
}

impl Effort {
    /// Takes each new reading of the meter, `step_s` after the last. The first 0.6 s are ignored.
    pub fn step(&mut self, reading: Reading, output: SensorOutput, step_s: f64) {
        self.age_s += step_s;
        if self.age_s <= WARM_S {
            return;
        }
        self.follow_wave(reading.power.sqrt(), step_s);
        self.follow_level(reading.level, step_s);
        let Range { now, rest, hardest } = if output == SensorOutput::Level {
            self.level
        } else {
            self.wave
        };
        let threshold = if self.is_tense { RELAXED } else { TENSED };
        self.is_tense = now > rest * threshold;
        self.over_rest = if rest > 0.0 { now / rest } else { 0.0 };
        self.share = if now > rest {
            (now - rest) / (hardest.max(LEAST_SPAN * rest) - rest)
        } else {
            0.0
        };
    }

    fn follow_wave(&mut self, rms: f64, step_s: f64) {
        self.wave.set(rms, step_s);
        let rest = self.wave.rest;
        if rest == 0.0 {
            self.wave.rest = rms;
        } else if rms > 0.0 {
            // Rest falls no faster than this, so that a gap in the signal does not become it.
            self.wave.rest = rms.clamp(rest * (1.0 - step_s), rest * (1.0 + CREEP_PER_S * step_s));
        }
    }

    fn follow_level(&mut self, level: f64, step_s: f64) {
        if level.is_nan() {
            self.level.now = 0.0;
            return;
        }
        let rest = self.level_rest.get_or_insert(LevelRest {
            zero: level,
            last: level,
            jitter: 0.0,
        });
        rest.zero = level.min(rest.zero + (level - rest.zero) * step_s / ZERO_S);
        if !self.is_tense {
            let measured_s = (self.age_s - WARM_S).clamp(step_s, JITTER_S);
            rest.jitter += ((level - rest.last).abs() - rest.jitter) * step_s / measured_s;
        }
        rest.last = level;
        self.level.rest = (JITTERS * rest.jitter).max(SHARE_OF_HARDEST * self.level.hardest);
        self.level.set(self.level.rest + level - rest.zero, step_s);
    }
}
