//! How each input method chooses a button.
//!
//! Near the edge of a key, the language helps to place the gaze. Of the keys within reach, the one with the greatest
//!
//! ```text
//! √(LEAST_CHANCE + chance) · g(dx) · g(dy)
//! ```
//!
//! wins. `d` is how far the gaze lies outside the key's sure middle, in key sizes, and `g` is a Gaussian of deviation
//! `SPREAD`. The root keeps a likely letter from swallowing its neighbours.

use super::halves::{RESUME_GLANCES, SideToSide};
use super::looks::Look;
use super::mode::Mode;
use super::pages::Page;
use super::{Command, Focus, InputMethod, Key, Keyboard, KeyboardEffect, KeyboardSetup};
use crate::cue::Glance;
use crate::math::bell;
use crate::screen::{Point, Rect};

/// Added to every key's chance, so that none has no weight.
const LEAST_CHANCE: f64 = 0.01;
/// The margin inside which a key always wins, in key sizes, so that no letter is out of reach.
const SURE: f64 = -0.2;
/// How far beyond a key's edge the gaze may stray and still be on it, in key sizes.
const HYSTERESIS: f64 = 0.15;
/// The gaze's spread in key sizes, for weighing it against the language.
const SPREAD: f64 = 0.3;
/// Where on the screen the gaze is on the middle dot.
const DOT: Rect = Rect {
    x: 0.47,
    y: 0.47,
    width: 0.06,
    height: 0.06,
};
/// The text and the hint lie in a strip this share of the screen high, above the keys.
const TEXT_HEIGHT: f64 = 0.13;
/// The simulated typist looks there once for every five looks at a key.
const TEXT_ODDS: f64 = 0.2;
/// A trigger sooner than this after the last is a bounce.
const BOUNCE_S: f64 = 0.4;
/// Resuming takes two deliberate acts within this long, which looking about never makes.
const RESUME_S: f64 = 4.0;
/// The dwell shortens from the first of these chances, and at the second it has lost the greatest share.
const LIKELY: f64 = 0.2;
const MOST_LIKELY: f64 = 0.7;
const GREATEST_CUT: f64 = 0.35;

impl Keyboard {
    /// Lets time pass. Call it from one channel only. While the signal is `lost`, it chooses nothing.
    pub fn tick(&mut self, step_s: f64, lost: bool) {
        self.now_s += step_s;
        self.lost = lost;
        let has_expired = match &mut self.mode {
            Mode::Pointing(aim) => aim.expires(step_s),
            Mode::Keys | Mode::Switches(_) => false,
        };
        if lost || has_expired {
            self.release();
        }
        if !self.paused
            && let Some(practice) = &mut self.practice
        {
            practice.seconds += step_s;
        }
        if self.listens(InputMethod::Scan) {
            self.run_scan(step_s);
        }
        // Left and right have no third sign for going back, so waiting does that.
        if self.has_halves()
            && self.listens(InputMethod::Glances)
            && (!self.opened.is_empty() || self.page != Page::Letters)
        {
            self.waited_s += step_s;
            if self.waited_s >= self.setup.back_s {
                self.back();
            }
        }
    }

    fn run_scan(&mut self, step_s: f64) {
        if self.speaking {
            // Once the voice has finished, the user is told again where the scan is.
            self.scan.is_announced = false;
            return;
        }
        if self.stepper().is_none() {
            self.scan.step(&self.buttons, step_s, self.setup.scan_s);
        }
        if self.setup.scan_sound.is_some()
            && !std::mem::replace(&mut self.scan.is_announced, true)
            && let Some(focus) = self.focus()
        {
            let lit = self.buttons[focus.buttons].iter();
            let keys = lit.map(|button| button.key.clone()).collect();
            // A step that was not sounded in time is past.
            self.effects
                .retain(|effect| !matches!(effect, KeyboardEffect::ScanStep(_)));
            self.effects.push(KeyboardEffect::ScanStep(keys));
        }
    }

    /// Whether that input method may choose keys now.
    pub(super) fn listens(&self, input_method: InputMethod) -> bool {
        self.setup.input_method == input_method
            && matches!(self.mode, Mode::Keys)
            && self.area.is_some()
            && !self.paused
            && !self.lost
    }

    /// How long the gaze must rest on a button. Only letters shorten it, since a suggestion must be read and a command
    /// costs more to undo.
    fn dwell_s(&self, button: Option<usize>) -> f64 {
        if self.confirmer().is_some() {
            return f64::INFINITY;
        }
        let shortened = button.filter(|&k| {
            let button = self.buttons.get(k);
            self.setup.shortens_dwell && button.is_some_and(|button| button.key.only_writes())
        });
        let chance = shortened.map_or(0.0, |k| self.chances[k]);
        let likeliness = ((chance - LIKELY) / (MOST_LIKELY - LIKELY)).clamp(0.0, 1.0);
        let least_s = KeyboardSetup::TIMES_S.start().min(self.setup.dwell_s);
        (self.setup.dwell_s * (1.0 - GREATEST_CUT * likeliness)).max(least_s)
    }

    /// Where a button is on the screen.
    pub(super) fn place_of(&self, button: usize) -> Option<Rect> {
        Some(self.area?.place(self.buttons.get(button)?.place))
    }

    /// Notes a press of the switch, and returns whether it is a new one and no bounce.
    pub(super) fn triggers(&mut self) -> bool {
        let last_s = self.triggered_s.replace(self.now_s);
        last_s.is_none_or(|last_s| self.now_s - last_s >= BOUNCE_S)
    }

    /// What to light up. `None` with glances, which choose at once, and while signals type nothing.
    pub fn focus(&self) -> Option<Focus> {
        match self.setup.input_method {
            input_method if !self.listens(input_method) => None,
            InputMethod::Gaze => self.dwell.key.map(|k| Focus {
                buttons: k..k + 1,
                progress: self.dwell.progress(self.dwell_s(Some(k))),
            }),
            InputMethod::Scan => self
                .scan
                .lit(&self.buttons, self.setup.scan_s)
                .map(|(buttons, progress)| Focus { buttons, progress }),
            InputMethod::Pointer => self.pointed.clone(),
            InputMethod::Glances => None,
        }
    }

    /// Where on the screen a resting eye is likely to be, each place with a relative weight. Empty unless the gaze is
    /// typing.
    pub fn places(&self) -> Vec<(Rect, f64)> {
        let Some(area) = self.gaze_area() else {
            return Vec::new();
        };
        let mut places: Vec<(Rect, f64)> = (0..self.buttons.len())
            .map(|k| (area.place(self.buttons[k].place), self.weight(k)))
            .collect();
        // Without this, a look at the text would be taken for one at the top row.
        let text = Rect {
            y: area.y - TEXT_HEIGHT,
            height: TEXT_HEIGHT,
            ..area
        };
        let keys_weight: f64 = places.iter().map(|(_, weight)| weight).sum();
        places.push((text, TEXT_ODDS * keys_weight));
        places
    }

    /// Where the keys are, if the gaze may choose them now.
    fn gaze_area(&self) -> Option<Rect> {
        if self.listens(InputMethod::Gaze) {
            self.area
        } else {
            None
        }
    }

    fn weight(&self, k: usize) -> f64 {
        (LEAST_CHANCE + self.chances[k]).sqrt()
    }

    /// The button that a gaze is taken to be on. `at` is in shares of the keyboard.
    fn under(&self, at: Point) -> Option<usize> {
        let holds = |k: &usize, margin: f64| {
            self.buttons
                .get(*k)
                .is_some_and(|button| button.place.holds(at, margin))
        };
        let fit = |&k: &usize| {
            let place = self.buttons[k].place;
            let beyond = |off: f64, size: f64| bell((off.abs() / size + SURE).max(0.0) / SPREAD);
            self.weight(k)
                * beyond(at.x - place.centre().x, place.width)
                * beyond(at.y - place.centre().y, place.height)
        };
        let all = 0..self.buttons.len();
        let sure = all.clone().find(|k| holds(k, SURE));
        let dwelt_on = self.dwell.key.filter(|k| holds(k, HYSTERESIS));
        let likeliest = || {
            let near = all.filter(|k| holds(k, HYSTERESIS));
            near.max_by(|a, b| fit(a).total_cmp(&fit(b)))
        };
        let found = sure.or(dwelt_on).or_else(likeliest);
        found.filter(|&k| !self.buttons[k].key.is_blank())
    }

    /// Lets time pass with the gaze at rest, in shares of the screen. If that chose a key, returns where it was.
    pub fn look(&mut self, gaze: Point, step_s: f64) -> Option<Rect> {
        if self.pointing().is_some() && self.setup.input_method == InputMethod::Gaze {
            self.note_look(gaze, None);
            self.point_by_gaze(gaze, step_s);
            return None;
        }
        let area = self.gaze_area()?;
        // Time alone cannot tell, since a blink stops the dwell's clock and may hide a move.
        let stayed = self.stared_at.holds(gaze, HYSTERESIS);
        let key = self.under(area.share_of(gaze));
        let chosen = self.dwell.step(key, stayed, step_s, self.dwell_s(key));
        self.note_look(gaze, self.dwell.key);
        let chosen = chosen?;
        let place = self.place_of(chosen)?;
        self.stared_at = place;
        self.choose(chosen);
        Some(place)
    }

    fn note_look(&mut self, gaze: Point, key: Option<usize>) {
        if self.confirmer().is_some() {
            let at_s = self.now_s;
            self.looks.push(Look { at_s, gaze, key });
        }
    }

    /// The eyes have been on a calibration's dot, and have not chosen the key behind it.
    pub fn uncover(&mut self) {
        self.dwell.spend(None);
        self.stared_at = DOT;
        self.looks.clear();
    }

    /// A glance, which chooses the button on its side. With halves, it also counts towards ending a pause.
    pub fn glance(&mut self, glance: Glance) {
        if self.is_switch_mode() {
            return self.switch_by_glance(glance);
        }
        if self.paused
            && self.has_halves()
            && self.area.is_some()
            && matches!(glance, Glance::Left | Glance::Right)
        {
            if self.side_to_side.push(glance, self.now_s) >= RESUME_GLANCES {
                self.side_to_side = SideToSide::default();
                self.apply(&Key::Command(Command::Resume));
            }
            return;
        }
        if self.listens(InputMethod::Glances)
            && let Some(k) = Glance::LOOKS.iter().position(|&look| look == glance)
        {
            self.choose(k);
        }
    }

    /// The muscles' pointer, in shares of the keyboard, and how far the hold of its click has come.
    pub fn point(&mut self, at: Point, progress: f64) {
        let under = self
            .buttons
            .iter()
            .position(|button| button.place.holds(at, 0.0));
        self.pointed = under.map(|k| Focus {
            buttons: k..k + 1,
            progress,
        });
    }

    /// A deliberate act that began `ago_s` ago: a long blink, a tensed muscle or a click.
    /// Returns false if the keyboard has no use for it.
    pub fn switch(&mut self, ago_s: f64) -> bool {
        let before_s = self.triggered_s;
        if self.area.is_none()
            || self.lost
            || !matches!(self.mode, Mode::Keys)
            || (self.setup.input_method == InputMethod::Gaze && !self.paused)
        {
            return false;
        }
        if !self.triggers() {
            return true;
        }
        match self.setup.input_method {
            _ if self.paused => {
                if before_s.is_some_and(|before_s| self.now_s - before_s < RESUME_S) {
                    self.apply(&Key::Command(Command::Resume));
                }
            }
            InputMethod::Scan => {
                // With no timer, nothing has moved on since the press began.
                let ago_s = if self.stepper().is_some() { 0.0 } else { ago_s };
                if let Some(k) = self.scan.press(&self.buttons, ago_s) {
                    self.choose(k);
                }
            }
            InputMethod::Pointer => {
                if let Some(focus) = &self.pointed {
                    self.choose(focus.buttons.start);
                }
            }
            InputMethod::Glances | InputMethod::Gaze => self.back(),
        }
        true
    }
}
