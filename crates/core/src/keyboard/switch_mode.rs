//! Switch mode: each blink, glance and gesture presses a key of another program. It needs no keys on the screen.
//!
//! Every signal may be bound, so each has a way out that use seldom makes: the eyes kept shut for longer, the click's
//! gesture kept up, or glances from side to side.

use super::halves::SideToSide;
use super::mode::{Mode, SwitchMode};
use super::{Keyboard, Trigger};
use crate::cue::{Gesture, Glance};

/// The click's gesture stops it after this long. AsTeRICS Grid's long press is a tenth of that.
const STOP_HOLD_S: f64 = 4.0;
/// So do this many glances to alternate sides. Fewer may be a hunt for a cell.
const STOP_GLANCES: usize = 6;

impl Keyboard {
    /// Whether signals press other programs' keys, and choose none of the keyboard's.
    pub fn is_switch_mode(&self) -> bool {
        matches!(self.mode, Mode::Switches(_))
    }

    pub(super) fn start_switch_mode(&mut self) {
        if self.can_send() && !self.paused {
            self.release();
            self.lose_caret();
            self.set_mode(Mode::Switches(SwitchMode::default()));
        }
    }

    pub(super) fn fire(&mut self, trigger: Trigger) {
        let binding = self.setup.switch_keys.get(trigger);
        match binding.key {
            Some(_) if self.lost || !self.writes_out() => {}
            Some(key) if binding.is_held && trigger.can_hold() => self.sender.press_key(key),
            Some(key) => self.sender.tap(key),
            None => {}
        }
    }

    pub(super) fn switch_by_glance(&mut self, glance: Glance) {
        let Mode::Switches(mode) = &mut self.mode else {
            return;
        };
        if !matches!(glance, Glance::Left | Glance::Right) {
            mode.side_to_side = SideToSide::default();
        } else if mode.side_to_side.push(glance, self.now_s) >= STOP_GLANCES {
            return self.set_mode(Mode::Keys);
        }
        if let Some(trigger) = Trigger::of_glance(glance) {
            self.fire(trigger);
        }
    }

    pub(super) fn switch_by_gesture(&mut self, gesture: Option<Gesture>, step_s: f64) {
        let Mode::Switches(mode) = &mut self.mode else {
            return;
        };
        mode.has_rested |= gesture.is_none();
        if !mode.has_rested {
            return;
        }
        if gesture == mode.gesture {
            mode.held_s += step_s;
            if gesture == Some(Gesture::Click) && mode.held_s >= STOP_HOLD_S {
                self.set_mode(Mode::Keys);
            }
            return;
        }
        mode.gesture = gesture;
        mode.held_s = 0.0;
        self.sender.release_keys();
        if let Some(gesture) = gesture {
            self.fire(Trigger::of_gesture(gesture));
        }
    }
}
