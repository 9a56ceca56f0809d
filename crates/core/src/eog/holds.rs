//! Finds the times when the eye is held shut: a rise as high as a blink, a wait, and a fall at a
//! lid's pace.
//!
//! Both flanks are measured against the level just before them, so drift during the wait does not
//! matter, and nor does an amplifier's response that is only roughly undone.

use super::hills::FALLEN;
use super::lid_trace::{LidSample, LidTrace};
use super::{Event, EventKind};
use crate::math::{extent, smaller};

/// The longest that a lid takes to shut, or to open most of the way. Tuned.
const FLANK_S: f64 = 0.4;
/// After this long the rise was a look up or an electrode's step. Chosen as a long blink of 3 s,
/// with its closing.
const LONGEST_S: f64 = 3.3;
/// The end of the fall is waited for, so that its pace can be measured. Tuned.
const LANDING_S: f64 = 0.12;

/// A rise that has not come down yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rise {
    /// The age of its foot.
    pub age: usize,
    base: f64,
    /// From its foot to its highest mean.
    pub height: f64,
    /// How many samples ago most of it came down again.
    since_fall: Option<usize>,
}

/// A rise that has come down, with what tells a shut eye from a look up and back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hold {
    /// Along the lid's own axis.
    pub event: Event,
    /// How long the middle 70% of the fall took.
    pub opening_s: f64,
    /// What the other channel did.
    pub sideways: Sideways,
    /// How much higher the level stood just before the opening than in the middle, against the
    /// height.
    pub last_swell: f64,
    /// How far the level had come down in the seconds before, against the height.
    pub earlier_fall: f64,
}

/// What the other channel did during a hold, against its height.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sideways {
    /// From before it to its middle.
    pub cross_talk: f64,
    /// From before it to after.
    pub shift: f64,
    /// Its range between the flanks. A shut eye makes no saccades.
    pub wander: f64,
}

/// Follows one rise at a time until it comes down.
#[derive(Clone)]
pub(super) struct HoldFinder {
    /// [`FLANK_S`] in samples.
    flank: usize,
    /// The rise that is being followed.
    pub rise: Option<Rise>,
    /// How many samples ago the last blink ended. What came before it says nothing of where the eye
    /// rests.
    since_blink: usize,
    /// The same for the last hold that was taken for a shut eye.
    since_hold: usize,
}

impl HoldFinder {
    /// For a trace at this one's rate.
    pub fn new(trace: &LidTrace) -> Self {
        Self {
            flank: trace.count(FLANK_S),
            rise: None,
            since_blink: 0,
            since_hold: 0,
        }
    }

    /// Says that a blink has just been found, which ends any rise.
    pub fn note_blink(&mut self, was_hold: bool) {
        self.rise = None;
        self.since_blink = 0;
        if was_hold {
            self.since_hold = 0;
        }
    }

    /// Call it after each sample. A rise of less than `least` is ignored.
    #[inline]
    pub fn step(&mut self, trace: &LidTrace, least: f64) -> Option<Hold> {
        self.since_blink = self.since_blink.saturating_add(1);
        self.since_hold = self.since_hold.saturating_add(1);
        if let Some(rise) = self.rise.take() {
            return self.follow(rise, trace, least);
        }
        if self.may_have_risen(trace, least) {
            self.rise = self.new_rise(trace, least);
        }
        None
    }

    fn follow(&mut self, mut rise: Rise, trace: &LidTrace, least: f64) -> Option<Hold> {
        let flank = self.flank;
        rise.age += 1;
        if let Some(since_fall) = &mut rise.since_fall {
            *since_fall += 1;
            if *since_fall >= trace.count(LANDING_S) {
                return Some(describe(trace, rise, self.since_hold));
            }
            self.rise = Some(rise);
            return None;
        }
        let mean = trace.at(0).mean;
        if rise.age <= flank + flank / 2 {
            rise.height = rise.height.max(mean - rise.base);
        } else if self.may_have_risen(trace, least.max(rise.height))
            && let Some(higher) = self.new_rise(trace, least.max(rise.height))
        {
            rise = higher;
        }
        let has_fallen_from = |sample: &LidSample| sample.mean - mean >= FALLEN * rise.height;
        if trace
            .between(0..flank.min(rise.age))
            .iter()
            .any(has_fallen_from)
        {
            rise.since_fall = Some(0);
        }
        self.rise = (trace.seconds(rise.age) < LONGEST_S).then_some(rise);
        None
    }

    /// Most of the time nothing has moved far enough to be worth a closer look.
    #[inline]
    fn may_have_risen(&self, trace: &LidTrace, least: f64) -> bool {
        let flank = self.flank.min(self.since_blink);
        let earlier = smaller(trace.at(flank).mean, trace.at(flank / 2).mean);
        trace.at(0).mean - earlier > least / 2.0
    }

    fn new_rise(&self, trace: &LidTrace, least: f64) -> Option<Rise> {
        let mean = trace.at(0).mean;
        let flank = self.flank.min(self.since_blink);
        let foot = trace.age_of_most(0..flank, |sample| -sample.mean);
        let base = trace.at(foot).mean;
        let height = mean - base;
        // The return from a look down only gets back to where the eye was before.
        if height <= least || trace.rested_above(foot, self.since_blink, base, height / 2.0) {
            return None;
        }
        Some(Rise {
            age: foot,
            base,
            height,
            since_fall: None,
        })
    }

    /// How far the lid has come down, as a height, for as long as it is on its way or down.
    pub fn lowered(&self, trace: &LidTrace) -> f64 {
        let flank = self.flank;
        let mean = trace.at(0).mean;
        if let Some(rise) = self.rise
            && rise.age > flank
        {
            let highest = trace.age_of_most(0..flank, |sample| sample.mean);
            return rise.height - (trace.at(highest).mean - mean);
        }
        let lowest = trace.age_of_most(0..flank, |sample| -sample.mean);
        mean - trace.at(lowest).mean
    }
}

fn describe(trace: &LidTrace, rise: Rise, since_hold: usize) -> Hold {
    let Rise {
        age: foot,
        base,
        height,
        ..
    } = rise;
    let closing = foot.saturating_sub(trace.count(1.5 * FLANK_S))..foot;
    let shut = trace.age_of_most(closing.clone(), |sample| sample.mean);
    let onset = trace.onset(shut, foot, base, height);

    let top = trace.age_of_most(0..trace.count(FLANK_S + LANDING_S).min(foot), |sample| {
        sample.mean
    });
    let bottom = trace.age_of_most(0..top, |sample| -sample.mean);
    let fall = trace.at(top).mean - trace.at(bottom).mean;
    let time_above =
        |share: f64| trace.time_above(bottom..top, trace.at(bottom).mean + share * fall);
    let opening_s = time_above(0.15) - time_above(0.85);
    let half_open_s = trace.now_s - trace.seconds(top) + time_above(0.5);

    let onset_s = trace.now_s - trace.seconds(onset);
    let half_shut_s =
        trace.now_s - trace.seconds(trace.last_below(shut, foot, base + 0.5 * height));
    let event = Event {
        kind: EventKind::Blink,
        onset_s,
        peak_s: trace.now_s - trace.seconds(shut),
        duration_s: half_open_s + opening_s - onset_s,
        size: [0.0, height],
        peak_speed: Some(trace.top_speed(closing.clone(), 1.0)),
        width_s: half_open_s - half_shut_s,
        reported_s: 0.0,
    };
    let moved = |age: usize| (trace.at(age).side - trace.at(foot).side).abs() / height;
    let between_flanks = trace.count(FLANK_S + LANDING_S)..closing.start;
    let range =
        extent(between_flanks.map(|age| trace.at(age).side)).map_or(0.0, |(low, high)| high - low);
    let sideways = Sideways {
        cross_talk: moved(foot / 2),
        shift: moved(0),
        wander: range / height,
    };
    let last_swell = (trace.at(top).mean - trace.at(top.midpoint(shut)).mean) / height;
    let earlier_fall = (trace.high_level(foot, since_hold) - base) / height;
    Hold {
        event,
        opening_s,
        sideways,
        last_swell,
        earlier_fall,
    }
}
