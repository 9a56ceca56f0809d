//! Follows the gaze: summed saccades, mapped to the screen and held to it.

use std::collections::VecDeque;

use super::offset_posterior::OffsetPosterior;
use super::saccade_sum::{News, REST_S, SaccadeSum};
use super::{EogSample, Event, GazeCalibration, Pair, dot, length, minus};
use crate::math::bell;
use crate::screen::{Point, Rect};

/// How long the eye rests before that is a look, and before the lid has settled.
const LOOK_S: f64 = 0.1;
const SETTLED_S: f64 = 0.25;
/// A blink blurs the place as much as this many saccades.
const BLINK_MOVES: f64 = 2.0;
/// A saccade of this many screens has the calibration's error, and the shortest has this share of it.
const USUAL_STEP: f64 = 0.6;
const SHORT_STEP_SHARE: f64 = 0.6;
/// So few dots can flatter a calibration.
const LEAST_ERROR: f64 = 0.015;
/// One saccade's share of that. The rest is its correction's, and the eye's own miss, which does not add up.
const OWN_SHARE: f64 = 0.7;
/// How sure a place is, in screens: of an eye that was told where to look, and of one that could be anywhere.
const SURE: f64 = 0.01;
const UNKNOWN: f64 = 0.3;
/// As high as a blink and this far off the screen, the eye is shut.
const SHUT_BEYOND: f64 = 0.15;
/// A gaze that stays this far off the screen for this long is lost, as when an electrode has shifted.
const LOST_BEYOND: f64 = 0.3;
const LOST_S: f64 = 2.5;
/// How far from the middle of a key people look, against its size.
const AIM: f64 = 0.16;
/// Until it is corrected, a saccade may be this share of its length out.
const FALLS_SHORT: f64 = 0.1;
const REMEMBERED: usize = 12;

/// What places the summed saccades on the screen.
#[derive(Clone)]
struct Anchor {
    offsets: [OffsetPosterior; 2],
    /// The mapped sum at the last look.
    last_look: Pair,
    /// How far the eye has gone in all, in screens.
    travel: f64,
}

#[derive(Clone)]
struct PastAnchor {
    until_s: f64,
    anchor: Anchor,
}

#[derive(Clone)]
pub struct Tracker {
    calibration: GazeCalibration,
    sum: SaccadeSum,
    anchor: Anchor,
    /// Newest first, for taking back a blink.
    past: VecDeque<PastAnchor>,
    /// For each axis: how long the gaze has been far off the screen, and the offset from before it was last lost.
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
            anchor: Anchor {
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
        self.anchor.last_look = self.mapped_sum();
        let place = self.unanchored();
        self.anchor.offsets = [point.x - place[0], point.y - place[1]]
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

    /// Weighs the evidence that the eye is on the middle of one of some places, each with its chance.
    /// `elsewhere` is the chance, on the same scale, of any other spot.
    pub fn believe(&mut self, places: &[(Rect, f64)], elsewhere: f64) {
        let place = self.unanchored();
        let short = self.step.map(|step| {
            if self.is_settled {
                0.0
            } else {
                FALLS_SHORT * step
            }
        });
        let along = |rect: &Rect, k: usize| {
            let (middle, size) = [
                (rect.centre().x, rect.width),
                (rect.centre().y, rect.height),
            ][k];
            (middle, (AIM * size).hypot(short[k]))
        };
        let offsets = &mut self.anchor.offsets;
        let others = [1, 0].map(|k| (place[k] + offsets[k].mean, offsets[k].deviation));
        for (k, (other, deviation)) in others.into_iter().enumerate() {
            // Only the places in line with the gaze on the other axis have a say on this one.
            let in_line = |(rect, chance): &(Rect, f64)| {
                let (middle, spread) = along(rect, 1 - k);
                (
                    along(rect, k),
                    chance * bell((other - middle) / spread.hypot(deviation)),
                )
            };
            let near: Vec<_> = places
                .iter()
                .map(in_line)
                .filter(|near| near.1 > 0.01 * elsewhere)
                .collect();
            let fit = |at: f64| {
                near.iter()
                    .map(|((middle, spread), chance)| chance * bell((at - middle) / spread))
                    .sum::<f64>()
            };
            offsets[k].weigh(|offset| elsewhere + fit(place[k] + offset));
        }
    }

    fn mapped_sum(&self) -> Pair {
        self.calibration.map.map(|row| dot(row, self.sum.sum()))
    }

    /// The place on the screen but for the offset.
    fn unanchored(&self) -> Pair {
        let mapped = self.mapped_sum();
        let travel = self.anchor.travel + length(minus(mapped, self.anchor.last_look));
        [0, 1].map(|k| mapped[k] - self.calibration.lean[k] * travel)
    }

    pub fn step(&mut self, sample: EogSample, events: &[Event]) {
        match self.sum.step(sample, events) {
            News::Nothing => {}
            News::RestEnded => {
                self.past.truncate(REMEMBERED);
                self.past.push_front(PastAnchor {
                    until_s: sample.now_s,
                    anchor: self.anchor.clone(),
                });
                self.moves += 1.0;
                self.is_settled = false;
            }
            News::TakenBack { rest_until_s } => {
                if let Some(past) = self.past.iter().find(|past| past.until_s == rest_until_s) {
                    self.anchor = past.anchor.clone();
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
        let place = self.unanchored();
        self.shut = sample.maybe_shut
            && beyond_screen(place[1] + self.anchor.offsets[1].mean) > SHUT_BEYOND;
        if self.shut {
            return;
        }
        if self.moves > 0.0 && self.sum.rested_s >= LOOK_S {
            self.arrive();
        }
        if !self.is_settled && self.sum.rested_s >= SETTLED_S {
            self.is_settled = true;
            for (offset, place) in self.anchor.offsets.iter_mut().zip(place) {
                offset.on_screen(place);
            }
        }
        for (k, place) in place.into_iter().enumerate() {
            self.recover_if_lost(k, place, sample.step_s);
        }
        self.gaze = Point {
            x: place[0] + self.anchor.offsets[0].mean,
            y: place[1] + self.anchor.offsets[1].mean,
        };
    }

    /// An artefact moves the sum by any amount. But so does a look away, so the old offset is kept for its return.
    fn recover_if_lost(&mut self, k: usize, place: f64, step_s: f64) {
        let offset = &mut self.anchor.offsets[k];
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
        self.step = minus(mapped, self.anchor.last_look);
        // Further than across the screen is no saccade, and the lid's lean does not apply to it.
        let distance = length(self.step).min(std::f64::consts::SQRT_2);
        let share = OWN_SHARE
            * (SHORT_STEP_SHARE + (1.0 - SHORT_STEP_SHARE) * distance / USUAL_STEP)
            * self.moves.sqrt();
        let errors = [self.calibration.error.x, self.calibration.error.y];
        for (offset, error) in self.anchor.offsets.iter_mut().zip(errors) {
            offset.blur(share * error.max(LEAST_ERROR));
        }
        self.anchor.last_look = mapped;
        self.anchor.travel += length(self.step);
        self.arrived = true;
        self.moves = 0.0;
    }
}
