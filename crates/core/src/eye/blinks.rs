//! Finds blinks by their shape. A blink is a pointed hill; a look up and back is a flat one with cliffs.

use std::collections::VecDeque;

use super::usual::{Noise, Sizes};
use super::{Event, EventKind};
use crate::math::{extent_of, median, quantile, samples_in, slices};

/// The longest rise, and the longest fall, of a natural blink.
const FLANK_S: f64 = 0.35;
/// A blink is judged once it has fallen this far, which is soon after its peak.
const FALLEN: f64 = 0.6;
/// The width at 70% of the height, over that at 40%: a bell has 0.62, and a plateau near 1.
const FLATTEST: f64 = 0.78;
/// A fall that lingers this long in an eighth of the height is a look that overshot, held and came back.
const LEDGE_S: f64 = 0.09;
/// Against a blink's height: a sideways move that is no cross-talk, and one that is the main event.
pub(super) const SIDEWAYS_SHARE: f64 = 0.45;
const BOB: f64 = 1.5;
const NOISE_LAG_S: f64 = 0.15;
/// The least height, in resting changes over that lag, and as a share of large blinks.
const LEAST_HEIGHT: f64 = 9.0;
const LEAST_SHARE: f64 = 0.36;
/// A flat hill is a shut eye only if it is nearly as high as the usual blink.
const SHUT_SHARE: f64 = 0.8;
/// In heights a second: a lid opens faster than a droop, and slower than a saccade.
const OPENING_SPEEDS: std::ops::Range<f64> = 1.5..12.0;
const SLOW_BLINK_S: f64 = 0.22;
const LONG_BLINK_S: f64 = 0.4;
const LATELY_S: f64 = 2.5;
const LONGEST_S: f64 = 3.0;

/// A rise to a blink's height that has not come down yet.
#[derive(Clone, Copy)]
struct Shut {
    base: f64,
    height: f64,
    samples: usize,
}

#[derive(Clone)]
pub(super) struct Blinks {
    step_s: f64,
    /// Newest first.
    levels: VecDeque<f64>,
    /// The other channel, likewise.
    sides: VecDeque<f64>,
    /// How many of them came after the last hill that was judged.
    fresh: usize,
    noise: Noise,
    heights: Sizes,
    usual: f64,
    shut: Option<Shut>,
}

impl Blinks {
    pub fn new(step_s: f64) -> Self {
        let (noise, heights) = (Noise::new(step_s), Sizes::default());
        Self {
            step_s,
            levels: VecDeque::new(),
            sides: VecDeque::new(),
            fresh: 0,
            noise,
            heights,
            usual: f64::NAN,
            shut: None,
        }
    }

    /// Forgets the signal, and keeps what it has learnt of blinks.
    pub fn restart(&mut self, step_s: f64) {
        *self = Self { heights: self.heights.clone(), usual: self.usual, ..Self::new(step_s) };
    }

    /// When the eye shut, while it may be shut.
    pub fn shut_for_s(&self) -> Option<f64> {
        self.shut.map(|shut| shut.samples as f64 * self.step_s)
    }

    fn count(&self, seconds: f64) -> usize {
        samples_in(seconds, 1.0 / self.step_s)
    }

    /// The age and value of the lowest level in `ages`, or with a `sign` of -1 the highest.
    fn lowest(&self, ages: std::ops::Range<usize>, sign: f64) -> (usize, f64) {
        let levels = ages.clone().zip(self.levels.range(ages.start..ages.end.min(self.fresh)).copied());
        levels.fold(
            (ages.start, sign * f64::INFINITY),
            |best, next| if sign * next.1 < sign * best.1 { next } else { best },
        )
    }

    /// Takes the level that rises as the lid shuts, and the other. Nothing lower than `least` is a blink.
    pub fn step(&mut self, level: f64, side: f64, least: f64, now_s: f64) -> Option<Event> {
        let flank = self.count(FLANK_S);
        let kept = self.count(LONGEST_S) + 2 * flank;
        for (history, latest) in [(&mut self.levels, level), (&mut self.sides, side)] {
            history.truncate(kept);
            history.push_front(latest);
        }
        self.fresh = (self.fresh + 1).min(self.levels.len());
        let noise = self.noise.step(level - self.levels.get(self.count(NOISE_LAG_S))?);
        let least = (LEAST_HEIGHT * noise).max(least);

        // Most of the time nothing has moved far enough to be worth a closer look.
        let (low, high) = extent_of(slices(&self.levels, 0..flank.min(self.fresh)))?;
        if self.shut.is_none() && high - level <= FALLEN * least && level - low <= least {
            return None;
        }
        let blink = self.pointed(flank, least).or_else(|| self.held(flank, least))?;
        (self.fresh, self.shut) = (0, None);
        Some(Event { onset_s: now_s + blink.onset_s, peak_s: now_s + blink.peak_s, ..blink })
    }

    fn pointed(&mut self, flank: usize, least: f64) -> Option<Event> {
        let (top, peak) = self.lowest(0..flank, -1.0);
        let fall = peak - self.levels[0];
        if fall <= FALLEN * least || top + 1 >= self.fresh.min(flank) {
            return None;
        }
        let (foot, base) = self.lowest(top..top + flank, 1.0);
        let height = peak - base;
        if height <= least || fall < FALLEN * height {
            return None;
        }
        let width = |share: f64| self.width_s(foot, base + share * height);
        let has_ledge = (0..7).map(|k| 0.4 + 0.05 * f64::from(k)).any(|share| {
            self.width_s(top, base + share * height) - self.width_s(top, base + (share + 0.12) * height) > LEDGE_S
        });
        // The lid bobs with a large sideways saccade.
        let is_bob = (self.sides[0] - self.sides[foot]).abs() > BOB * height;
        if width(0.7) > FLATTEST * width(0.4) || has_ledge || is_bob {
            return None;
        }
        self.fresh = 1;
        let admitted = self.heights.admits(height, LEAST_SHARE);
        self.usual = self.heights.usual(LEAST_SHARE);
        admitted.then(|| self.describe(EventKind::Blink, foot, top, base, height))
    }

    fn held(&mut self, flank: usize, least: f64) -> Option<Event> {
        let level = self.levels[0];
        let Some(mut shut) = self.shut.take() else {
            let (foot, base) = self.lowest(0..flank, 1.0);
            let height = level - base;
            let is_high =
                height > SHUT_SHARE * self.usual && height > least && level - self.lately() > FALLEN * self.usual;
            self.shut = is_high.then_some(Shut { base, height, samples: foot });
            return None;
        };
        shut.samples += 1;
        if shut.samples < 2 * flank {
            shut.height = shut.height.max(level - shut.base);
        }
        let Shut { base, height, samples } = shut;
        if level > base + (1.0 - FALLEN) * height {
            self.shut = (samples < self.count(LONGEST_S)).then_some(shut);
            return None;
        }
        let fall = (0..flank.min(samples)).map(|age| self.levels[age + 1] - self.levels[age]).fold(0.0, f64::max);
        let shut_s = self.width_s(samples, base + 0.5 * height);
        let kind = if shut_s >= LONG_BLINK_S { EventKind::LongBlink } else { EventKind::Blink };
        // Against the plateau, since a saccade overshoots.
        let plateau =
            median(self.levels.range(..samples).map(|level| level - base).filter(|&above| above > 0.5 * height));
        let went_sideways = (self.sides[samples / 2] - self.sides[samples]).abs() > SIDEWAYS_SHARE * plateau;
        let is_lid = plateau > SHUT_SHARE * self.usual && OPENING_SPEEDS.contains(&(fall / self.step_s / plateau));
        (is_lid && !went_sideways && shut_s >= SLOW_BLINK_S)
            .then(|| self.describe(kind, samples, self.lowest(0..samples, -1.0).0, base, height))
    }

    /// The level before this rise. The return from a look down only gets back to it.
    fn lately(&self) -> f64 {
        let ages = self.count(FLANK_S / 2.0)..self.count(LATELY_S).min(self.levels.len());
        quantile(&mut self.levels.range(ages.start.min(ages.end)..ages.end).copied().collect::<Vec<_>>(), 0.55)
    }

    /// How long the signal has been above a level since the age `foot`.
    fn width_s(&self, foot: usize, level: f64) -> f64 {
        let above = |age: usize| {
            let (a, b) = (self.levels[age], self.levels[age + 1]);
            if a == b { f64::from(a > level) } else { ((a.max(b) - level) / (a - b).abs()).clamp(0.0, 1.0) }
        };
        (0..foot).map(above).sum::<f64>() * self.step_s
    }

    /// Its times count from now. Its end is still to come, and is taken from the pace of the fall.
    fn describe(&self, kind: EventKind, foot: usize, top: usize, base: f64, height: f64) -> Event {
        let first = |from: usize, share: f64| (from..foot).find(|&age| self.levels[age] < base + share * height);
        let onset = first(top, 0.1).unwrap_or(foot);
        let falling = (0..top).find(|&age| self.levels[age] > base + 0.8 * height).unwrap_or(top);
        let rise = (top..onset).map(|age| self.levels[age] - self.levels[age + 1]).fold(0.0, f64::max);
        Event {
            kind,
            onset_s: -self.step_s * onset as f64,
            peak_s: -self.step_s * top as f64,
            duration_s: self.step_s * (onset + falling.min(self.count(FLANK_S) / 2)) as f64,
            size: [0.0, height],
            peak_speed: rise / self.step_s,
            width_s: self.width_s(foot, base + 0.5 * height),
            reported_s: 0.0,
        }
    }
}
