//! Working the system's pointer: a key says what to do, and the gaze or the muscles then say where.
//!
//! Each act ends back at the keys, and so does doing nothing. No signal is needed to get out.

use super::aim::{Aim, is_on_screen};
use super::mode::Mode;
use super::{InputMethod, Keyboard, MouseAct};
use crate::emg::PointerMotion;
use crate::output::{Action, MouseButton};
use crate::screen::Point;

/// A click takes this many dwells, since the eyes must also read the other program.
const DWELLS: f64 = 2.0;
/// How far one key turns the wheel.
const NOTCHES: i32 = 3;

impl Keyboard {
    /// What will be done where the system's pointer is being taken, while it is.
    pub fn pointing(&self) -> Option<MouseAct> {
        match &self.mode {
            Mode::Pointing(aim) => Some(aim.act),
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
            _ => self.set_mode(Mode::Pointing(Aim::new(act))),
        }
    }

    fn scroll(&mut self, notches: i32) {
        self.press_modifiers();
        self.sender.push(Action::Wheel(notches));
        self.sender.release_keys();
    }

    pub(super) fn point_by_gaze(&mut self, gaze: Point, step_s: f64) {
        let Mode::Pointing(aim) = &mut self.mode else {
            return;
        };
        let has_dwelt = aim.time_rest(gaze, step_s) >= DWELLS * self.setup.dwell_s;
        if let Some(action) = aim.follow(gaze.clamped()) {
            self.sender.push(action);
        }
        if has_dwelt && is_on_screen(gaze) && self.confirmer().is_none() {
            self.act_at(gaze);
        }
    }

    pub(super) fn point_by_muscles(&mut self, motion: PointerMotion, step_s: f64) {
        let Mode::Pointing(aim) = &mut self.mode else {
            return;
        };
        if let Some(action) = aim.steer(motion.velocity, step_s) {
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
                self.mode = Mode::Pointing(Aim::new(MouseAct::Drop));
                return;
            }
            MouseAct::Drop | MouseAct::Move | MouseAct::ScrollUp | MouseAct::ScrollDown => {}
        }
        self.set_mode(Mode::Keys);
    }
}
