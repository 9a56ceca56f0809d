//! Follows the gaze: summed saccades, mapped to the screen and held to it.
//!
//! ```text
//! gaze = map·sum − lean·travel + offset
//! ```
//!
//! This is dead reckoning. The map and the lean are the calibration's, and `travel` is the length
//! of the eye's path. The offset is the mean of an [`OffsetPosterior`], which each saccade widens
//! and each rest narrows.

use std::collections::VecDeque;

use super::offset_posterior::OffsetPosterior;
use super::saccade_sum::{REMEMBERED, REST_S, SaccadeSum, SumChange};
use super::{EogSample, Event, GazeCalibration, Pair, dot, length, minus};
use crate::math::bell;
use crate::screen::{Point, Rect};

/// How long the eye rests before that is a look. Tuned.
const LOOK_S: f64 = 0.1;
/// How long it rests before the lid has settled. Tuned.
const SETTLED_S: f64 = 0.25;
/// A blink blurs the place as much as this many saccades. Tuned.
const BLINK_MOVES: f64 = 2.0;
/// A saccade of this many screens has the calibration's error. Chosen.
const USUAL_STEP: f64 = 0.6;
/// The shortest has this share of it. Tuned.
const SHORT_STEP_SHARE: f64 = 0.6;
/// The least error that is assumed, in screens, since so few dots can flatter a calibration.
/// Chosen.
const LEAST_ERROR: f64 = 0.015;
/// One saccade's share of that. The rest is its correction's, and the eye's own miss, which does
/// not add up. Tuned.
const OWN_SHARE: f64 = 0.7;
/// The standard deviation, in screens, of an eye that was told where to look. Chosen.
const SURE: f64 = 0.01;
/// The same for one that could be anywhere. Chosen as about that of a uniform distribution.
const UNKNOWN: f64 = 0.3;
/// As high as a blink and this far off the screen, the eye is shut. Chosen.
const SHUT_BEYOND: f64 = 0.15;
/// A gaze that stays this far off the screen is lost, as when an electrode has shifted. Tuned.
const LOST_BEYOND: f64 = 0.3;
/// How long it must stay there. Tuned.
const LOST_S: f64 = 2.5;
/// How far from the middle of a key people look, against its size. Chosen.
const AIM: f64 = 0.16;
/// Until it is corrected, a saccade may be this share of its length out. Chosen.
const FALLS_SHORT: f64 = 0.1;
/// A place with less than this share of the weight of any other spot is left out. Chosen.
const NEGLIGIBLE_SHARE: f64 = 0.01;

/// A bell curve along one axis of the screen, with a peak of 1.
#[derive(Clone, Copy)]
struct Gaussian {
    mean: f64,
    deviation: f64,
}

impl Gaussian {
    fn at(self, place: f64) -> f64 {
        bell((place - self.mean) / self.deviation)
    }

    /// Its height at another's mean, once widened by the other's deviation.
    fn overlap(self, other: Self) -> f64 {
        bell((other.mean - self.mean) / self.deviation.hypot(other.deviation))
    }
}

/// A place that the eye may be on.
struct Target {
    aim: Gaussian,
    weight: f64,
}

/// What places the summed saccades on the screen.
#[derive(Clone)]
struct Alignment {
    offsets: [OffsetPosterior; 2],
    /// The mapped sum at the last look.
    last_look: Pair,
    /// How far the eye has gone in all, in screens.
    travel: f64,
}

#[derive(Clone)]
struct PastAlignment {
    until_s: f64,
    alignment: Alignment,
}

/// The gaze on the screen. Call [`Self::step`] with each of a detector's samples.
#[derive(Clone)]
pub struct Tracker {
    calibration: GazeCalibration,
    sum: SaccadeSum,
    alignment: Alignment,
    /// Newest first, for rolling back a blink.
    past: VecDeque<PastAlignment>,
    /// For each axis: how long the gaze has been far off the screen, and the offset from before it
    /// was last lost.
    off_screen_s: Pair,
    former: [Option<OffsetPosterior>; 2],
    is_settled: bool,
    arrived: bool,
    /// The last step, in screens.
    step: Pair,
    /// Movements since the last look.
    moves: f64,
    shut: bool,
    gaze: Point,
}

/// How far outside the screen a place along one axis is; negative inside.
fn beyond_screen(place: f64) -> f64 {
    (place - 0.5).abs() - 0.5
}

impl Tracker {
    /// It takes the eye to be near the middle until it knows better.
    pub fn new(calibration: GazeCalibration) -> Self {
        let offsets = [(); 2].map(|()| OffsetPosterior::new(0.5, UNKNOWN));
        Self {
            sum: SaccadeSum::new(
                calibration.drift,
                calibration.undone,
                calibration.lifts.clone(),
            ),
            calibration,
            alignment: Alignment {
                offsets,
                last_look: [0.0; 2],
                travel: 0.0,
            },
            past: VecDeque::new(),
            off_screen_s: [0.0; 2],
            former: [None, None],
            is_settled: true,
            arrived: false,
            step: [0.0; 2],
            moves: 0.0,
            shut: false,
            gaze: Point::CENTRE,
        }
    }

    /// Where the eye last rested, in shares of the screen.
    pub fn gaze(&self) -> Point {
        self.gaze
    }

    /// Whether the eye is open and resting there now.
    pub fn is_steady(&self) -> bool {
        self.sum.rested_s >= REST_S && !self.shut
    }

    /// Takes it that the eye is at `point`, whatever was thought.
    pub fn recentre(&mut self, point: Point) {
        self.alignment.last_look = self.mapped_sum();
        let place = self.relative_place();
        self.alignment.offsets = [point.x - place[0], point.y - place[1]]
            .map(|offset| OffsetPosterior::new(offset, SURE));
        self.past.clear();
        self.former = [None, None];
        self.arrived = false;
        self.gaze = point;
    }

    /// Whether the eye has come to rest somewhere new since the last call.
    pub fn take_arrival(&mut self) -> bool {
        std::mem::take(&mut self.arrived)
    }

    /// Weighs the evidence that the eye is on the middle of one of some places, each with its
    /// probability. `elsewhere` is the probability, on the same scale, of any other spot.
    pub fn believe(&mut self, places: &[(Rect, f64)], elsewhere: f64) {
        let place = self.relative_place();
        let short = self.step.map(|step| {
            if self.is_settled {
                0.0
            } else {
                FALLS_SHORT * step
            }
        });
        let aim_along = |rect: &Rect, k: usize| Gaussian {
            mean: [rect.centre().x, rect.centre().y][k],
            deviation: (AIM * [rect.width, rect.height][k]).hypot(short[k]),
        };
        let offsets = &mut self.alignment.offsets;
        let gaze = [0, 1].map(|k| Gaussian {
            mean: place[k] + offsets[k].mean,
            deviation: offsets[k].deviation,
        });
        for (k, offset) in offsets.iter_mut().enumerate() {
            // Only the places in line with the gaze on the other axis have a say on this one.
            let mut targets = Vec::new();
            for (rect, probability) in places {
                let weight = probability * aim_along(rect, 1 - k).overlap(gaze[1 - k]);
                if weight > NEGLIGIBLE_SHARE * elsewhere {
                    targets.push(Target {
                        aim: aim_along(rect, k),
                        weight,
                    });
                }
            }
            offset.update(|offset| {
                let likelihood = |target: &Target| target.weight * target.aim.at(place[k] + offset);
                elsewhere + targets.iter().map(likelihood).sum::<f64>()
            });
        }
    }

    fn mapped_sum(&self) -> Pair {
        self.calibration.map.map(|row| dot(row, self.sum.sum()))
    }

    /// The place on the screen but for the offset.
    fn relative_place(&self) -> Pair {
        let mapped = self.mapped_sum();
        let travel = self.alignment.travel + length(minus(mapped, self.alignment.last_look));
        [0, 1].map(|k| mapped[k] - self.calibration.lean[k] * travel)
    }

    /// Takes a detector's sample, with the events that it brought.
    pub fn step(&mut self, sample: EogSample, events: &[Event]) {
        match self.sum.step(sample, events) {
            SumChange::Nothing => {}
            SumChange::RestEnded => {
                self.past.truncate(REMEMBERED);
                self.past.push_front(PastAlignment {
                    until_s: sample.now_s,
                    alignment: self.alignment.clone(),
                });
                self.moves += 1.0;
                self.is_settled = false;
            }
            SumChange::RolledBack { rest_until_s } => {
                if let Some(past) = self.past.iter().find(|past| past.until_s == rest_until_s) {
                    self.alignment = past.alignment.clone();
                }
                self.moves = BLINK_MOVES;
                self.is_settled = false;
            }
        }
        if self.sum.rested_s >= REST_S {
            self.rest(sample);
        }
    }

    fn rest(&mut self, sample: EogSample) {
        let place = self.relative_place();
        self.shut = sample.maybe_shut
            && beyond_screen(place[1] + self.alignment.offsets[1].mean) > SHUT_BEYOND;
        if self.shut {
            return;
        }
        if self.moves > 0.0 && self.sum.rested_s >= LOOK_S {
            self.arrive();
        }
        if !self.is_settled && self.sum.rested_s >= SETTLED_S {
            self.is_settled = true;
            for (offset, place) in self.alignment.offsets.iter_mut().zip(place) {
                offset.on_screen(place);
            }
        }
        for (k, place) in place.into_iter().enumerate() {
            self.recover_if_lost(k, place, sample.step_s);
        }
        self.gaze = Point {
            x: place[0] + self.alignment.offsets[0].mean,
            y: place[1] + self.alignment.offsets[1].mean,
        };
    }

    /// An artefact moves the sum by any amount. But so does a look away, so the old offset is kept
    /// for its return.
    fn recover_if_lost(&mut self, k: usize, place: f64, step_s: f64) {
        let offset = &mut self.alignment.offsets[k];
        if beyond_screen(place + offset.mean) <= LOST_BEYOND {
            self.off_screen_s[k] = 0.0;
            return;
        }
        self.off_screen_s[k] += step_s;
        if let Some(former) =
            self.former[k].take_if(|former| beyond_screen(place + former.mean) < SHUT_BEYOND)
        {
            *offset = former;
        } else if self.off_screen_s[k] > LOST_S {
            self.former[k] = Some(std::mem::replace(
                offset,
                OffsetPosterior::new(0.5 - place, UNKNOWN),
            ));
            offset.on_screen(place);
        }
    }

    fn arrive(&mut self) {
        let mapped = self.mapped_sum();
        self.step = minus(mapped, self.alignment.last_look);
        // Further than across the screen is no saccade, and the lid's lean does not apply to it.
        let distance = length(self.step).min(std::f64::consts::SQRT_2);
        let share = OWN_SHARE
            * (SHORT_STEP_SHARE + (1.0 - SHORT_STEP_SHARE) * distance / USUAL_STEP)
            * self.moves.sqrt();
        let errors = [self.calibration.error.x, self.calibration.error.y];
        for (offset, error) in self.alignment.offsets.iter_mut().zip(errors) {
            offset.predict(share * error.max(LEAST_ERROR));
        }
        self.alignment.last_look = mapped;
        self.alignment.travel += length(self.step);
        self.arrived = true;
        self.moves = 0.0;
    }
}
