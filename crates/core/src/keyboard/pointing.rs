//! Working the system's pointer: a key says what to do, and the gaze or the muscles then say where.
//!
//! Each act ends back at the keys, and so does doing nothing. No signal is needed to get out.

use serde::{Deserialize, Serialize};

use super::typing::Mode;
use super::{InputMethod, Keyboard};
use crate::emg::PointerMotion;
use crate::output::{Action, MouseButton};
use crate::screen::Point;

/// With no act and no gesture for this long, the keys come back. Chosen to leave time for finding the place.
const IDLE_S: f64 = 15.0;
/// They come back after this long in any case, as when noise passes for a gesture.
const LONGEST_S: f64 = 60.0;
/// A gaze that stays within this share of the screen is resting. It is about the error of a good calibration.
const RESTING: f64 = 0.04;
/// A click takes this many dwells, since the eyes must also read the other program.
const DWELLS: f64 = 2.0;
/// A smaller change of the gaze is not sent. It is two or three pixels.
const LEAST_MOVE: f64 = 0.002;
/// How far one key turns the wheel.
const NOTCHES: i32 = 3;

/// What a key of the Mouse page does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MouseAct {
    /// One click of the left button.
    Click,
    /// Two.
    DoubleClick,
    /// One of the right button.
    RightClick,
    /// Takes hold at one place, and goes on to [`Drop`](Self::Drop).
    Drag,
    /// Lets go at another. It has no key.
    Drop,
    /// Only leaves the pointer somewhere, such as over what is to be scrolled.
    Move,
    /// Turns the wheel at once, wherever the pointer is.
    ScrollUp,
    /// The same the other way.
    ScrollDown,
}

pub(super) struct Pointing {
    pub act: MouseAct,
    elapsed_s: f64,
    idle_s: f64,
    /// Where the gaze came to rest, and for how long. The time is `None` until it has left where it began.
    rest: Option<Point>,
    rested_s: Option<f64>,
    /// Where the gaze last put the pointer.
    sent: Option<Point>,
    /// The muscles' movement that has not yet made a whole pixel.
    owed_px: [f64; 2],
}

fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

impl Pointing {
    fn new(act: MouseAct) -> Self {
        Self {
            act,
            elapsed_s: 0.0,
            idle_s: 0.0,
            rest: None,
            rested_s: None,
            sent: None,
            owed_px: [0.0; 2],
        }
    }

    /// Lets time pass, and returns whether it is up.
    pub fn expires(&mut self, step_s: f64) -> bool {
        self.elapsed_s += step_s;
        self.idle_s += step_s;
        self.idle_s > IDLE_S || self.elapsed_s > LONGEST_S
    }

    fn follow(&mut self, gaze: Point) -> Option<Action> {
        let has_moved = |sent: Point| distance(sent, gaze) >= LEAST_MOVE;
        self.sent.is_none_or(has_moved).then(|| {
            self.sent = Some(gaze);
            Action::MoveTo(gaze)
        })
    }

    /// Returns for how long the gaze has rested.
    fn time_rest(&mut self, gaze: Point, step_s: f64) -> f64 {
        if distance(*self.rest.get_or_insert(gaze), gaze) > RESTING {
            self.rest = Some(gaze);
            self.rested_s = Some(0.0);
        }
        self.rested_s = self.rested_s.map(|rested_s| rested_s + step_s);
        self.rested_s.unwrap_or(0.0)
    }

    fn steer(&mut self, velocity: [f64; 2], step_s: f64) -> Option<Action> {
        let [dx, dy] = [0, 1].map(|k| {
            let wanted_px = self.owed_px[k] + velocity[k] * step_s;
            self.owed_px[k] = wanted_px.fract();
            wanted_px as i32
        });
        ((dx, dy) != (0, 0)).then(|| {
            self.idle_s = 0.0;
            Action::MoveBy { dx, dy }
        })
    }
}

impl Keyboard {
    /// What will be done where the system's pointer is being taken, while it is.
    pub fn pointing(&self) -> Option<MouseAct> {
        match &self.mode {
            Mode::Pointing(pointing) => Some(pointing.act),
            Mode::Keys | Mode::Switches(_) => None,
        }
    }

    pub(super) fn can_point(&self) -> bool {
        let input_method = self.setup.input_method;
        self.can_send() && matches!(input_method, InputMethod::Gaze | InputMethod::Pointer)
    }

    pub(super) fn mouse_key(&mut self, act: MouseAct) {
        match act {
            _ if !self.can_point() => {}
            MouseAct::ScrollUp => self.scroll(-NOTCHES),
            MouseAct::ScrollDown => self.scroll(NOTCHES),
            _ => self.set_mode(Mode::Pointing(Pointing::new(act))),
        }
    }

    fn scroll(&mut self, notches: i32) {
        self.press_modifiers();
        self.sender.push(Action::Wheel(notches));
        self.sender.release_keys();
    }

    pub(super) fn point_by_gaze(&mut self, gaze: Point, step_s: f64) {
        let Mode::Pointing(pointing) = &mut self.mode else {
            return;
        };
        // A look beside the screen clicks nothing at its edge.
        let is_on_screen = distance(gaze, gaze.clamped()) <= RESTING;
        let has_dwelt = pointing.time_rest(gaze, step_s) >= DWELLS * self.setup.dwell_s;
        if let Some(action) = pointing.follow(gaze.clamped()) {
            self.sender.push(action);
        }
        if has_dwelt && is_on_screen && self.confirmer().is_none() {
            self.act_at(gaze);
        }
    }

    pub(super) fn point_by_muscles(&mut self, motion: PointerMotion, step_s: f64) {
        let Mode::Pointing(pointing) = &mut self.mode else {
            return;
        };
        if let Some(action) = pointing.steer(motion.velocity, step_s) {
            self.sender.push(action);
        }
        if motion.click {
            self.act();
        }
    }

    /// Does the act where the gaze was.
    pub(super) fn act_at(&mut self, gaze: Point) {
        self.sender.push(Action::MoveTo(gaze.clamped()));
        self.act();
    }

    fn act(&mut self) {
        let Some(act) = self.pointing() else { return };
        if act != MouseAct::Move {
            self.press_modifiers();
            self.lose_caret();
        }
        match act {
            MouseAct::Click => self.sender.click(MouseButton::Left),
            MouseAct::DoubleClick => {
                self.sender.click(MouseButton::Left);
                self.sender.click(MouseButton::Left);
            }
            MouseAct::RightClick => self.sender.click(MouseButton::Right),
            MouseAct::Drag => {
                self.sender.press_button(MouseButton::Left);
                self.mode = Mode::Pointing(Pointing::new(MouseAct::Drop));
                return;
            }
            MouseAct::Drop | MouseAct::Move | MouseAct::ScrollUp | MouseAct::ScrollDown => {}
        }
        self.set_mode(Mode::Keys);
    }
}
