//! The voltages at the skin: an eye, its lid and three muscles.

use super::dice::Dice;
use super::eye::Eye;
use super::muscle::Muscle;
use super::{CHANNELS, Knob, Params, STEP_S};
use crate::screen::Point;

/// Vertical EOG is weaker than horizontal.
const VERTICAL_SHARE: f64 = 0.7;

/// What is really happening.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Truth {
    pub gaze: Point,
    /// 0 is open and 1 is shut.
    pub closure: f64,
}

/// The lid: its muscle pulls it shut, and another lifts it once the first lets go.
#[derive(Default)]
struct Lid {
    burst_left_s: f64,
    strength: f64,
    force: f64,
    speed: f64,
    closure: f64,
}

impl Lid {
    /// Returns the muscle's effort.
    fn step(&mut self, held_shut: bool) -> f64 {
        self.burst_left_s -= STEP_S;
        let effort = if self.burst_left_s > 0.0 { self.strength } else { 0.7 * f64::from(held_shut) };
        self.force += (effort - self.force) * STEP_S / if effort > self.force { 0.015 } else { 0.035 };
        let lift = (1.0 - self.force / 0.5).max(0.0);
        // Its mass makes it lag the two pulls, and the other lid stops it.
        self.speed +=
            (40.0 * self.force * (1.05 - self.closure) - 13.0 * lift * self.closure - self.speed) * STEP_S / 0.015;
        self.closure = (self.closure + STEP_S * self.speed).clamp(0.0, 1.0);
        effort
    }
}

pub(super) struct Body {
    pub eye: Eye,
    pub held_shut: bool,
    /// How much longer a deliberate blink keeps the eye shut.
    pub shut_for_s: f64,
    /// What each of the three muscles is asked for, from 0 to 1.
    pub efforts: [f64; 3],
    tensions: [f64; 3],
    lid: Lid,
    muscles: [Muscle; 4],
    dice: Dice,
}

impl Body {
    pub fn new(seed: u64) -> Self {
        Self {
            eye: Eye::new(),
            held_shut: false,
            shut_for_s: f64::NEG_INFINITY,
            efforts: [0.0; 3],
            tensions: [0.0; 3],
            lid: Lid::default(),
            muscles: [Muscle::new(3.0), Muscle::new(1.0), Muscle::new(1.0), Muscle::new(1.0)],
            dice: Dice::new(seed),
        }
    }

    pub fn truth(&self) -> Truth {
        Truth { gaze: self.eye.gaze, closure: self.lid.closure }
    }

    pub fn blink(&mut self) {
        self.lid.burst_left_s = self.dice.within(0.07..0.11);
        self.lid.strength = self.dice.within(0.85..1.15);
    }

    /// The next sample of each channel, in microvolts.
    pub fn step(&mut self, params: &Params) -> [f64; CHANNELS] {
        self.shut_for_s -= STEP_S;
        if self.lid.burst_left_s.max(self.shut_for_s) < -0.3
            && self.dice.happens(params.get(Knob::BlinksPerMinute) / 60.0)
        {
            self.blink();
        }
        self.eye.step(params.get(Knob::SaccadeMissPercent) / 100.0, &mut self.dice);
        let lid_effort = self.lid.step(self.held_shut || self.shut_for_s > 0.0);
        self.tensions.iter_mut().zip(self.efforts).for_each(|(now, asked)| *now += (asked - *now) * STEP_S / 0.06);
        let efforts = [lid_effort, self.tensions[0], self.tensions[1], self.tensions[2]];
        let emg: [f64; 4] =
            std::array::from_fn(|k| params.get(Knob::EmgUv) * self.muscles[k].step(efforts[k], &mut self.dice));

        // The eye is a dipole, so its voltage follows the sine of the angle.
        let [right, up] =
            self.eye.gaze_deg().map(|deg| params.get(Knob::EogUvPerDeg) * deg.to_radians().sin().to_degrees());
        let vertical = VERTICAL_SHARE * up + params.get(Knob::BlinkUv) * self.lid.closure;
        let leak = params.get(Knob::CrossTalkPercent) / 100.0;
        let arm = |k: usize| (1.0 - leak) * emg[k] + leak * (emg[1] + emg[2] + emg[3]);
        [
            // The leak is worst when looking up.
            right + leak * vertical * if vertical > 0.0 { 1.15 } else { 0.85 },
            vertical - 0.5 * leak * right + 0.1 * emg[0],
            // Electrodes on the lid also pick up the blink's slow wave.
            emg[0] + 0.6 * vertical,
            arm(1),
            arm(2),
            arm(3),
        ]
    }
}
