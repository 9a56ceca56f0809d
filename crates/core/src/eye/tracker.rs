//! Follows the gaze: summed saccades, mapped to the screen and held to it, with blinks taken out.

use std::collections::VecDeque;

use super::anchor::Anchor;
use super::steps::Steps;
use super::{Calibration, EogSample, Event, Pair, dot, length, minus};
use crate::math::bell;
use crate::screen::{Point, Rect};

/// How long the eye rests before the pointer goes there, before that is a look, and before the lid has settled.
const SHOWN_S: f64 = 0.05;
const LOOK_S: f64 = 0.1;
const SETTLED_S: f64 = 0.25;
/// The lid's slow return after a blink has been reported.
const BLINK_TAIL_S: f64 = 0.35;
/// What is left of a blink, up to this share of its height, is not a move.
const BLINK_REMAINDER: f64 = 0.1;
/// A blink blurs the place as much as this many saccades.
const BLINK_MOVES: f64 = 3.0;
/// A saccade of this many screens has the calibration's error. A short one has 60% of it.
const USUAL_STEP: f64 = 0.6;
/// So few dots can flatter a calibration.
const LEAST_ERROR: f64 = 0.015;
/// One saccade's share of that. The rest is its correction's, and the eye's own miss, which does not add up.
const OWN_SHARE: f64 = 0.6;
/// As high as a blink and this far above the screen, the eye is shut.
const ABOVE_SCREEN: f64 = 0.15;
/// How far from the middle of a key people look, against its size.
const AIM: f64 = 0.16;
/// Until it is corrected, a saccade may be this share of its length out.
const FALLS_SHORT: f64 = 0.1;
const REMEMBERED: usize = 12;

/// Where the eye rested until some time, for taking back a blink.
#[derive(Clone)]
struct Rest {
    until_s: f64,
    sum: Pair,
    hold: Hold,
}

#[derive(Clone)]
struct Hold {
    anchors: [Anchor; 2],
    /// The mapped sum when it last settled.
    settled: Pair,
    /// How far the eye has gone in all, in screens.
    travel: f64,
}

#[derive(Clone)]
pub struct Tracker {
    calibration: Calibration,
    steps: Steps,
    hold: Hold,
    rests: VecDeque<Rest>,
    /// While a blink dies away: until when, what is too little to be a move, and the sum before it.
    blink: Option<(f64, f64, Pair)>,
    is_settled: bool,
    arrived: bool,
    /// The last step, in screens.
    step: Pair,
    /// Movements since it last settled.
    moves: f64,
    shut: bool,
    gaze: Point,
}

impl Tracker {
    /// It takes the eye to be near the middle until it knows better.
    pub fn new(calibration: Calibration) -> Self {
        let hold = Hold { anchors: [(); 2].map(|()| Anchor::new(0.5, 0.3)), settled: [0.0; 2], travel: 0.0 };
        let (steps, rests) = (Steps::new(calibration.habits), VecDeque::new());
        Self {
            calibration,
            steps,
            hold,
            rests,
            blink: None,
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

    /// The standard deviation of that.
    pub fn doubt(&self) -> Point {
        Point { x: self.hold.anchors[0].doubt, y: self.hold.anchors[1].doubt }
    }

    /// Whether the eye is open and resting there now.
    pub fn is_steady(&self) -> bool {
        self.steps.rested_s >= SHOWN_S && self.blink.is_none() && !self.shut
    }

    /// Takes it that the eye is at `point`, whatever was thought.
    pub fn recentre(&mut self, point: Point) {
        let sum = self.blink.map_or(self.steps.sum(), |blink| blink.2);
        self.hold.settled = self.mapped(sum);
        let place = self.unanchored(sum);
        self.hold.anchors = [point.x - place[0], point.y - place[1]].map(|offset| Anchor::new(offset, 0.01));
        self.rests.clear();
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
        let place = self.unanchored(self.steps.sum());
        let short = self.step.map(|step| if self.is_settled { 0.0 } else { FALLS_SHORT * step });
        let along = |rect: &Rect, k: usize| {
            let (middle, size) = [(rect.centre().x, rect.width), (rect.centre().y, rect.height)][k];
            (middle, (AIM * size).hypot(short[k]))
        };
        let others = [1, 0].map(|k| (place[k] + self.hold.anchors[k].offset, self.hold.anchors[k].doubt));
        for (k, (other, doubt)) in others.into_iter().enumerate() {
            // Only the places in line with the gaze on the other axis have a say on this one.
            let in_line = |(rect, chance): &(Rect, f64)| {
                let (middle, spread) = along(rect, 1 - k);
                (along(rect, k), chance * bell((other - middle) / spread.hypot(doubt)))
            };
            let near: Vec<_> = places.iter().map(in_line).filter(|near| near.1 > 0.01 * elsewhere).collect();
            let fit = |at: f64| {
                near.iter().map(|((middle, spread), chance)| chance * bell((at - middle) / spread)).sum::<f64>()
            };
            self.hold.anchors[k].weigh(|offset| elsewhere + fit(place[k] + offset));
        }
    }

    fn mapped(&self, sum: Pair) -> Pair {
        self.calibration.map.map(|row| dot(row, sum))
    }

    /// The place on the screen but for the anchors' offset.
    fn unanchored(&self, sum: Pair) -> Pair {
        let mapped = self.mapped(sum);
        let travel = self.hold.travel + length(minus(mapped, self.hold.settled));
        [0, 1].map(|k| mapped[k] - self.calibration.lean[k] * travel)
    }

    pub fn step(&mut self, moment: EogSample, events: &[Event]) {
        if moment.moving && self.steps.rested_s >= SHOWN_S && self.blink.is_none() {
            self.rests.truncate(REMEMBERED);
            self.rests.push_front(Rest { until_s: moment.now_s, sum: self.steps.sum(), hold: self.hold.clone() });
            self.moves += 1.0;
            self.is_settled = false;
        }
        events.iter().filter(|event| event.is_blink()).for_each(|blink| self.take_back(blink, moment.now_s));
        let lid_moves = self.blink.is_some_and(|blink| moment.now_s < blink.0 - SETTLED_S / 2.0);
        self.steps.step(EogSample { moving: moment.moving || lid_moves, ..moment });
        if let Some((_, least, before)) = self.blink.take_if(|blink| moment.now_s > blink.0 && !moment.moving) {
            for (k, sum) in self.steps.sums.iter_mut().enumerate() {
                if (sum.sum() - before[k]).abs() < if self.calibration.lid[k] == 0.0 { least / 3.0 } else { least } {
                    sum.set_sum(before[k]);
                }
            }
        }
        if self.blink.is_some() || self.steps.rested_s < SHOWN_S {
            return;
        }
        let place = self.unanchored(self.steps.sum());
        self.shut &= moment.maybe_shut;
        if self.moves > 0.0 && self.steps.rested_s >= LOOK_S {
            self.shut = moment.maybe_shut && place[1] + self.hold.anchors[1].offset < -ABOVE_SCREEN;
            self.arrive();
        }
        if !self.is_settled && self.steps.rested_s >= SETTLED_S {
            self.hold.anchors.iter_mut().zip(place).for_each(|(anchor, place)| anchor.on_screen(place));
            self.is_settled = true;
        }
        self.gaze = Point { x: place[0] + self.hold.anchors[0].offset, y: place[1] + self.hold.anchors[1].offset };
    }

    fn arrive(&mut self) {
        let (mapped, error) = (self.mapped(self.steps.sum()), self.calibration.error);
        let step = length(minus(mapped, self.hold.settled));
        for (anchor, error) in self.hold.anchors.iter_mut().zip([error.x, error.y]) {
            anchor.blur(OWN_SHARE * error.max(LEAST_ERROR) * (0.6 + 0.4 * step / USUAL_STEP) * self.moves.sqrt());
        }
        (self.hold.settled, self.step, self.arrived, self.moves) =
            (mapped, minus(mapped, self.hold.settled), !self.shut, 0.0);
        self.hold.travel += step;
    }

    /// Goes back to what was known before a blink began, since its rise may have passed for a saccade.
    fn take_back(&mut self, blink: &Event, now_s: f64) {
        let rest = self.rests.iter().rfind(|rest| rest.until_s > blink.onset_s - 0.05).or(self.rests.front());
        let before = self.blink.map(|earlier| earlier.2).or_else(|| {
            self.hold = rest?.hold.clone();
            Some(rest?.sum)
        });
        self.blink = before.map(|before| (now_s + BLINK_TAIL_S, BLINK_REMAINDER * blink.amplitude(), before));
        (self.is_settled, self.moves) = (false, BLINK_MOVES);
    }
}
