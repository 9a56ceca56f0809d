//! The voltages that the eye and its lid put on the skin. All was measured on *targets*.
//!
//! With the gaze `x` degrees right and `y` degrees up, and before cross-talk:
//!
//! ```text
//! horizontal = gain (x + stray)
//! vertical   = gain share (y (1 + a y + b x) + overshoot + stray) + blink (closure + lift)
//! ```
//!
//! The horizontal channel is straight to within 3% out to 22°. Most of the vertical one's faults are the lid's, which
//! rides on the eye and is the larger part of what the electrodes see.

use super::rng::{SimRng, Wander};
use super::{Params, SimParam, follow};

/// An upward saccade's overshoot fades this fast. Over a usual saccade, that leaves this share of it at its peak.
const OVERSHOOT_S: f64 = 0.04;
const OVERSHOOT_AT_PEAK: f64 = 0.5;
/// After any vertical saccade the level sags back by this share of the overshoot, over this long.
const SAG: f64 = 0.25;
const SAG_S: f64 = 0.4;
/// The deviation of the overshoot from one saccade to the next, as a share of it. It is assumed.
const OVERSHOOT_SPREAD: f64 = 0.3;
/// Each saccade leaves both channels a little off, by these shares of its length, and that fades. The cause is not known.
/// The shares make the gaze's error that of the median real person.
const STRAY_SPREADS: [f64; 2] = [0.09, 0.1];
const STRAY_S: f64 = 4.0;
/// The share keeps its value for a saccade, and has a new one by the next.
const STRAY_MEMORY_S: f64 = 0.3;
/// The curve was measured to 13° up and down, and goes on straight from a little past that.
const CURVED_DEG: f64 = 15.0;
/// The time constant of the gain's wandering.
const GAIN_MEMORY_S: f64 = 150.0;
/// The gain was measured over two minutes at a time, which leaves this share of its deviation.
const GAIN_DRIFT_SEEN: f64 = 0.75;
/// A blink is this much smaller for each degree upwards.
const BLINK_LOSS_PER_DEG: f64 = 0.005;
/// A blink on request shuts the lid this far, and [`SimParam::BlinkUv`] gives its height.
const USUAL_CLOSURE: f64 = 0.94;
/// The log deviation of the height of blinks that all shut the lid.
const HEIGHT_SPREAD: f64 = 0.11;
/// The lid is taken to be open below this.
const OPEN_CLOSURE: f64 = 0.01;
/// The lift's deviation from one blink to the next. It fades slowly, but a usual saccade of 20° ends half of it.
const LIFT_SPREAD: f64 = 0.022;
const LIFT_S: f64 = 8.0;
const LIFT_LOSS_PER_DEG: f64 = 0.035;
/// The lid takes its new lift while it is more shut than this, about this fast.
const LIFTING_CLOSURE: f64 = 0.3;
const LIFTING_S: f64 = 0.04;
/// Part of a blink outlasts the lid's movement, as a tail.
const TAIL: f64 = 0.08;
const TAIL_S: f64 = 0.2;
/// The background is strongest below 12 Hz, and the vertical channel has less of it.
const BACKGROUND_S: f64 = 0.013;
const BACKGROUND_SHARES: [f64; 2] = [1.0, 0.5];

pub(super) struct Eog {
    overshoot_deg: f64,
    sag_deg: f64,
    stray_deg: [f64; 2],
    stray_shares: [Wander; 2],
    /// The height of the present or next blink, and whether it has begun.
    height: f64,
    is_blinking: bool,
    tail: f64,
    lift: f64,
    /// The lift that the present blink will leave, from when it begins until it ends.
    next_lift: Option<f64>,
    overshoot_size: Wander,
    gains: [Wander; 2],
    background: [Wander; 2],
    rng: SimRng,
}

impl Eog {
    pub fn new(mut rng: SimRng) -> Self {
        Self {
            overshoot_deg: 0.0,
            sag_deg: 0.0,
            stray_deg: [0.0; 2],
            stray_shares: [(); 2].map(|()| Wander::new(STRAY_MEMORY_S, &mut rng)),
            height: 1.0,
            is_blinking: false,
            tail: 0.0,
            lift: 0.0,
            next_lift: None,
            overshoot_size: Wander::new(1.0, &mut rng),
            gains: [(); 2].map(|()| Wander::new(GAIN_MEMORY_S, &mut rng)),
            background: [(); 2].map(|()| Wander::new(BACKGROUND_S, &mut rng)),
            rng,
        }
    }

    /// Horizontal and vertical, in microvolts. `moved_deg` is how far a saccade went in this sample.
    pub fn step(
        &mut self,
        gaze_deg: [f64; 2],
        moved_deg: [f64; 2],
        closure: f64,
        params: &Params,
    ) -> [f64; 2] {
        let person = &params.person;
        let [right_deg, up_deg] = gaze_deg;
        let gain_drift = person.gain_drift / GAIN_DRIFT_SEEN;
        let gains = self
            .gains
            .each_mut()
            .map(|gain| 1.0 + gain_drift * gain.step(&mut self.rng));
        let curve = person.gain_per_deg_up * up_deg.clamp(-CURVED_DEG, CURVED_DEG);
        let bent_deg = up_deg * (1.0 + curve + person.gain_per_deg_right * right_deg);
        let stray_deg = self.stray(moved_deg);
        let seen_deg = bent_deg + self.overshoot(moved_deg[1], person.overshoot) + stray_deg[1];
        let blink =
            self.blink(closure, moved_deg, person.lift) * (1.0 - BLINK_LOSS_PER_DEG * up_deg);

        let uv_per_deg = params.get(SimParam::EogUvPerDeg);
        let horizontal = gains[0] * uv_per_deg * (right_deg + stray_deg[0]);
        let vertical = gains[1]
            * (uv_per_deg * person.vertical_share * seen_deg
                + params.get(SimParam::BlinkUv) * blink);
        let leaks = person
            .leaks
            .map(|share| share * params.get(SimParam::CrossTalkPercent) / 100.0);
        let mixed = [
            horizontal + leaks[0] * vertical,
            vertical + leaks[1] * horizontal,
        ];
        [0, 1].map(|k| {
            mixed[k]
                + BACKGROUND_SHARES[k]
                    * person.background_uv
                    * self.background[k].step(&mut self.rng)
        })
    }

    /// In degrees.
    fn stray(&mut self, moved_deg: [f64; 2]) -> [f64; 2] {
        let distance_deg = (moved_deg[0].powi(2) + moved_deg[1].powi(2)).sqrt();
        for (k, stray_deg) in self.stray_deg.iter_mut().enumerate() {
            *stray_deg +=
                STRAY_SPREADS[k] * self.stray_shares[k].step(&mut self.rng) * distance_deg;
            follow(stray_deg, 0.0, STRAY_S);
        }
        self.stray_deg
    }

    /// In degrees.
    fn overshoot(&mut self, moved_up_deg: f64, usual: f64) -> f64 {
        let share = usual * (1.0 + OVERSHOOT_SPREAD * self.overshoot_size.step(&mut self.rng));
        self.overshoot_deg += (1.0 - SAG) * share / OVERSHOOT_AT_PEAK * moved_up_deg.max(0.0);
        self.sag_deg += SAG * share * moved_up_deg;
        follow(&mut self.overshoot_deg, 0.0, OVERSHOOT_S);
        follow(&mut self.sag_deg, 0.0, SAG_S);
        self.overshoot_deg + self.sag_deg
    }

    /// As a share of a usual blink.
    fn blink(&mut self, closure: f64, moved_deg: [f64; 2], usual_lift: f64) -> f64 {
        if closure > LIFTING_CLOSURE {
            let next = *self
                .next_lift
                .get_or_insert_with(|| usual_lift + LIFT_SPREAD * self.rng.normal());
            follow(&mut self.lift, next, LIFTING_S);
        } else {
            self.next_lift = None;
            follow(&mut self.lift, 0.0, LIFT_S);
            if moved_deg != [0.0; 2] {
                self.lift *= 1.0 - LIFT_LOSS_PER_DEG * moved_deg[0].hypot(moved_deg[1]);
            }
        }
        if self.is_blinking && closure < OPEN_CLOSURE {
            self.height = self.rng.factor(HEIGHT_SPREAD);
        }
        self.is_blinking = closure >= OPEN_CLOSURE;
        let wave = self.height * closure;
        follow(&mut self.tail, wave, TAIL_S);
        ((1.0 - TAIL) * wave + TAIL * self.tail + self.lift) / USUAL_CLOSURE
    }
}
