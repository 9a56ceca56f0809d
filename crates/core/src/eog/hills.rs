//! Finds every rise and fall that might be a blink, and describes its shape.
//!
//! A hill runs from a local minimum of the averaged level, over a maximum, until most of the rise
//! has been undone. Its shape is measured by the times that it spends above shares of its height. A
//! change to any of this needs the blink model fitted again.

use super::lid_trace::{LidSample, LidTrace};

use super::{Event, EventKind};

/// The longest rise of a natural blink. Tuned.
const RISE_S: f64 = 0.45;
/// How long its fall is waited for. Tuned.
const FALL_S: f64 = 0.35;
/// The most that is added to a blink's duration for the fall still to come. Chosen.
const LONGEST_TAIL_S: f64 = 0.1;
/// A hill is judged once it has fallen this far, which is soon after its peak. Tuned.
pub(super) const FALLEN: f64 = 0.6;
/// The least rise, in standard deviations of noise. Tuned.
const LEAST_RISE: f64 = 2.5;
/// The least fall, against the rise. Tuned.
const LEAST_FALL: f64 = 0.3;
/// A flank ends where the signal turns back by this share of it, as between two blinks. Tuned.
const TURN_SHARE: f64 = 0.2;
/// The turn must also be this many standard deviations of noise. Tuned.
const TURN_NOISE: f64 = 2.0;

/// How many numbers [`Hill::features`] gives.
pub const SHAPE_FEATURES: usize = 14;

/// A rise and fall. Its places are ages in the trace, so it holds only until the next sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hill {
    foot: usize,
    top: usize,
    /// The lowest point since the top.
    end: usize,
    base: f64,
    /// From the foot to the highest level, before any averaging.
    pub height: f64,
}

/// The highest mean since a rise began. Its places are ages in the trace.
#[derive(Clone, Copy)]
struct Summit {
    top: usize,
    mean: f64,
    /// Where the rise began, how much the mean rose from there, and the lowest point since the top.
    foot: usize,
    rise: f64,
    end: usize,
}

#[derive(Clone, Copy, Default)]
enum Phase {
    #[default]
    Waiting,
    Rising,
    Falling(Summit),
}

/// Follows the trace from one summit to the next.
#[derive(Clone, Default)]
pub(super) struct HillFinder {
    phase: Phase,
}

impl HillFinder {
    /// Call it after each sample.
    #[inline]
    pub fn step(&mut self, trace: &LidTrace) -> Option<Hill> {
        let mean = trace.at(0).mean;
        let last_mean = trace.at(1).mean;
        let summit = match self.phase {
            Phase::Waiting | Phase::Rising if mean > last_mean => None,
            Phase::Waiting => return None,
            Phase::Rising => Some(Summit::just_passed(trace)),
            Phase::Falling(summit) if mean > summit.mean => None,
            Phase::Falling(summit) => Some(summit.aged(trace)),
        };
        let Some(summit) = summit else {
            self.phase = Phase::Rising;
            return None;
        };
        self.descend(summit, trace)
    }

    fn descend(&mut self, summit: Summit, trace: &LidTrace) -> Option<Hill> {
        let Summit {
            top,
            foot,
            rise,
            end,
            ..
        } = summit;
        let mean = |age: usize| trace.at(age).mean;
        self.phase = Phase::Waiting;
        if rise <= LEAST_RISE * trace.noise {
            return None;
        }
        let fall = summit.mean - mean(end);
        let is_over = fall >= FALLEN * rise || has_turned(trace, mean(0) - mean(end), rise);
        if !is_over && top < trace.count(FALL_S) {
            self.phase = Phase::Falling(summit);
            return None;
        }
        let highest = trace.age_of_most(end..foot, |sample| sample.level);
        let height = (trace.at(highest).level - mean(foot)).max(rise);
        (fall >= LEAST_FALL * rise).then_some(Hill {
            foot,
            top,
            end,
            base: mean(foot),
            height,
        })
    }
}

impl Summit {
    /// The sample before the newest.
    fn just_passed(trace: &LidTrace) -> Self {
        let mean = trace.at(1).mean;
        let foot = foot_of(trace, 1);
        Self {
            top: 1,
            mean,
            foot,
            rise: mean - trace.at(foot).mean,
            end: 0,
        }
    }

    /// The same summit one sample later.
    fn aged(self, trace: &LidTrace) -> Self {
        let is_lowest = trace.at(0).mean <= trace.at(self.end + 1).mean;
        Self {
            top: self.top + 1,
            foot: self.foot + 1,
            end: if is_lowest { 0 } else { self.end + 1 },
            ..self
        }
    }
}

fn has_turned(trace: &LidTrace, turn: f64, flank: f64) -> bool {
    turn > TURN_SHARE * flank && turn > TURN_NOISE * trace.noise
}

/// The age at which the rise to `top` began.
fn foot_of(trace: &LidTrace, top: usize) -> usize {
    let peak = trace.at(top).mean;
    let mut foot = top;
    let mut base = peak;
    let earlier = trace.between(top + 1..top + 1 + trace.count(RISE_S));
    for (age, &LidSample { mean, .. }) in (top + 1..).zip(earlier) {
        if mean > peak || has_turned(trace, mean - base, peak - base) {
            break;
        }
        if mean < base {
            foot = age;
            base = mean;
        }
    }
    foot
}

impl Hill {
    fn level_at(&self, share: f64) -> f64 {
        self.base + share * self.height
    }

    /// What the blink model sees. None depends on the signal's unit or rate, and the numbers here
    /// were chosen to keep each of the order of 1.
    pub fn features(&self, trace: &LidTrace) -> [f64; SHAPE_FEATURES] {
        let Self {
            foot,
            top,
            end,
            base,
            height,
        } = *self;
        let rising = top..foot;
        let falling = end..top;
        let whole = end..foot;
        let above = |ages: &std::ops::Range<usize>, share| {
            trace.time_above(ages.clone(), self.level_at(share))
        };
        let log_time = |seconds: f64| (10.0 * seconds + 0.1).ln();
        let log_speed = |speed: f64| (0.1 * speed / height + 0.05).ln();
        let rise = trace.at(top).mean - base;

        let clearness = (rise / trace.noise).min(40.0).ln() - 2.0;
        let fall = ((trace.at(top).mean - trace.at(end).mean) / rise).min(FALLEN) / FALLEN;
        let rise_time = log_time(above(&rising, 0.2) - above(&rising, 0.8));
        let top_time = log_time(above(&whole, 0.8));
        let fall_time = log_time(above(&falling, 0.45) - above(&falling, 0.8));
        // A bell has about 0.65 and a plateau near 1.
        let flatness = above(&whole, 0.7) / above(&whole, 0.45).max(trace.step_s);
        // A look that overshot, held and came back lingers at one height on its way down.
        let time_near = |share: f64| above(&falling, share) - above(&falling, share + 0.12);
        let ledge = log_time(
            [0.45, 0.52, 0.59, 0.66, 0.73]
                .map(time_near)
                .into_iter()
                .fold(0.0, f64::max),
        );
        let rise_speed = log_speed(trace.top_speed(rising.clone(), 1.0));
        let fall_speed = log_speed(trace.top_speed(falling.clone(), -1.0));
        let sharpness = (height / rise).ln();
        // The return from a look down only gets back to where the eye was before.
        let start = ((base - trace.resting_level(foot, usize::MAX)) / height).clamp(-1.0, 1.0);
        // The lid bobs with a large sideways saccade.
        let sideways =
            |age: usize| ((trace.at(age).side - trace.at(foot).side).abs() / height).min(2.0);
        let before = foot..foot + trace.count(RISE_S);
        let ripple = before
            .clone()
            .map(|age| (trace.at(age).level - trace.at(age).mean).abs())
            .sum::<f64>();
        let roughness = (10.0 * ripple / before.len() as f64 / height).min(3.0);
        [
            clearness,
            fall,
            rise_time,
            top_time,
            fall_time,
            flatness,
            ledge,
            rise_speed,
            fall_speed,
            sharpness,
            start,
            sideways(end),
            sideways(top),
            roughness,
        ]
    }

    /// The hill as a blink along the lid's own axis. Its end is still to come, and is taken from
    /// the pace of the fall.
    pub fn as_blink(&self, trace: &LidTrace) -> Event {
        let onset = trace.onset(self.top, self.foot, self.base, self.height);
        let highest = trace.age_of_most(self.end..self.foot, |sample| sample.level);
        let falling = (self.end..self.top)
            .find(|&age| trace.at(age).level > self.level_at(0.8))
            .unwrap_or(self.top);
        let to_come_s = trace.seconds(falling - self.end).min(LONGEST_TAIL_S);
        Event {
            kind: EventKind::Blink,
            onset_s: trace.now_s - trace.seconds(onset),
            peak_s: trace.now_s - trace.seconds(highest),
            duration_s: trace.seconds(onset - self.end) + to_come_s,
            size: [0.0, self.height],
            peak_speed: Some(trace.top_speed(self.top..self.foot, 1.0)),
            width_s: trace.time_above(self.end..self.foot, self.level_at(0.5)),
            reported_s: 0.0,
        }
    }
}
