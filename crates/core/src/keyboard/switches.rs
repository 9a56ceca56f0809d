//! What a long blink and a muscle do, which depends on the input method and on what the keyboard is doing.

use super::mode::Mode;
use super::sensors::Twitch;
use super::{Flex, InputMethod, Keyboard, Sensors, Switch, Trigger};
use crate::screen::Rect;

/// A closure that began this long before it is reported is more than a long blink, and gets out of whatever is going
/// on. That is eyes shut for about 2 s.
const VERY_LONG_S: f64 = 2.1;
/// A switch confirms what was looked at this long before it was seen to begin, since it is seen a little late.
const CONFIRM_LEAD_S: f64 = 0.05;
/// One muscle is told from another this long after either tenses, since its neighbours pick it up too.
const TELL_APART_S: f64 = 0.15;

impl Keyboard {
    /// Says which switches there are. Where one that the set-up names is missing, a timer stands in for it.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.sensors = sensors;
    }

    fn has(&self, switch: Switch) -> bool {
        match switch {
            Switch::LongBlink => self.sensors.has_blinks,
            Switch::Muscle => self.sensors.muscles > 0,
        }
    }

    /// The switch that chooses what the gaze is on, if a dwell does not.
    pub fn confirmer(&self) -> Option<Switch> {
        let is_gaze = self.setup.input_method == InputMethod::Gaze;
        self.setup
            .confirm
            .filter(|&switch| is_gaze && self.has(switch))
    }

    /// The switch that steps the scan, if a timer does not.
    pub fn stepper(&self) -> Option<Switch> {
        let is_scan = self.setup.input_method == InputMethod::Scan;
        let is_there = |&stepper: &Switch| match (stepper, self.setup.switch) {
            (Switch::LongBlink, Switch::LongBlink) => false,
            (Switch::Muscle, Switch::Muscle) => self.sensors.muscles > 1,
            _ => self.has(stepper),
        };
        self.setup.step_switch.filter(is_there).filter(|_| is_scan)
    }

    /// A long blink that began `ago_s` ago. Returns false if the keyboard has no use for it, so that it may recentre.
    pub fn long_blink(&mut self, ago_s: f64) -> bool {
        let is_very_long = ago_s >= VERY_LONG_S;
        let confirms = self.confirmer() == Some(Switch::LongBlink) && !is_very_long;
        match self.mode {
            Mode::Switches(_) if !is_very_long => self.fire(Trigger::LongBlink),
            Mode::Pointing(_) if confirms => _ = self.confirm(ago_s),
            Mode::Switches(_) | Mode::Pointing(_) => {
                self.set_mode(Mode::Keys);
                // The eyes have been everywhere.
                return false;
            }
            Mode::Keys if confirms && !self.paused => return self.confirm(ago_s),
            Mode::Keys if self.stepper() == Some(Switch::LongBlink) => self.step_scan(),
            Mode::Keys => return !self.setup.is_by_muscle() && self.switch(ago_s),
        }
        true
    }

    /// Takes each reading of the muscles.
    pub fn flex(&mut self, flex: Flex) {
        if self.is_switch_mode() {
            return self.switch_by_gesture(flex.gesture, flex.step_s);
        }
        match (self.setup.input_method, flex.pointer) {
            (InputMethod::Pointer, Some((motion, _))) if self.pointing().is_some() => {
                self.point_by_muscles(motion, flex.step_s)
            }
            (InputMethod::Pointer, Some((motion, at))) => {
                self.point(at, motion.hold);
                if motion.click {
                    self.switch(0.0);
                }
            }
            (InputMethod::Scan, _) => self.scan_by_muscle(flex),
            _ if flex.has_tensed && self.confirmer() == Some(Switch::Muscle) => {
                self.confirm(0.0);
            }
            _ => {}
        }
    }

    /// With two muscles, the first chooses and any other steps.
    fn scan_by_muscle(&mut self, flex: Flex) {
        let chooses = self.setup.switch == Switch::Muscle;
        let steps = self.stepper() == Some(Switch::Muscle);
        let acting = if chooses && steps {
            self.tell_apart(flex)
        } else {
            flex.has_tensed.then_some(usize::from(steps))
        };
        match acting {
            Some(0) if chooses => _ = self.switch(0.0),
            Some(1..) => self.step_scan(),
            _ => {}
        }
    }

    /// The muscle that has tensed, once that is sure.
    fn tell_apart(&mut self, flex: Flex) -> Option<usize> {
        if flex.has_tensed {
            self.twitch = flex.tensest.map(|muscle| Twitch { muscle, age_s: 0.0 });
        }
        let twitch = self.twitch.as_mut()?;
        twitch.age_s += flex.step_s;
        twitch.muscle = flex.tensest.unwrap_or(twitch.muscle);
        let sure = self.twitch.take_if(|twitch| twitch.age_s >= TELL_APART_S);
        sure.map(|twitch| twitch.muscle)
    }

    fn step_scan(&mut self) {
        if self.listens(InputMethod::Scan) && self.triggers() {
            self.scan.advance(&self.buttons);
        }
    }

    /// Chooses what was looked at `ago_s` ago, and returns whether there was anything.
    fn confirm(&mut self, ago_s: f64) -> bool {
        let Some(look) = self.looks.at(self.now_s - ago_s - CONFIRM_LEAD_S) else {
            return false;
        };
        if self.pointing().is_some() {
            if self.triggers() {
                self.act_at(look.gaze);
            }
            return true;
        }
        let Some(key) = look.key.filter(|_| self.listens(InputMethod::Gaze)) else {
            return false;
        };
        if self.triggers() {
            self.confirmed = self.place_of(key);
            self.choose(key);
        }
        true
    }

    /// Where on the screen the key was that a switch has just confirmed. The eyes are probably still on it.
    pub fn take_confirmed(&mut self) -> Option<Rect> {
        self.confirmed.take()
    }
}
