//! How each way in chooses a button.

use super::pages::Page;
use super::{Command, Focus, InputMethod, Key, Keyboard};
use crate::cue::Glance;
use crate::math::bell;
use crate::screen::{Point, Rect};

/// The chance given to a key that is no letter, and added to every key's.
pub(super) const OTHER_CHANCE: f64 = 0.08;
const LEAST_CHANCE: f64 = 0.01;
/// In key sizes: the margin inside which a key always wins, so that no letter is out of reach,
/// and how far beyond its edge the gaze may stray and still be on the key that it dwells on.
const SURE: f64 = -0.2;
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

impl Keyboard {
    /// Lets time pass. Call it from one channel only.
    pub fn tick(&mut self, step_s: f64, lost: bool) {
        self.now_s += step_s;
        self.lost = lost;
        self.practice
            .iter_mut()
            .filter(|_| !self.paused)
            .for_each(|practice| practice.seconds += step_s);
        if self.listens(InputMethod::Scan) && !self.speaking {
            self.scan.step(&self.buttons, step_s, self.setup.scan_s);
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

    fn listens(&self, input_method: InputMethod) -> bool {
        self.setup.input_method == input_method && self.area.is_some() && !self.paused && !self.lost
    }

    /// Whether a trigger now is a new one.
    fn triggers(&mut self) -> bool {
        self.triggered_s
            .replace(self.now_s)
            .is_none_or(|last_s| self.now_s - last_s >= BOUNCE_S)
    }

    pub fn focus(&self) -> Option<Focus> {
        match self.setup.input_method {
            input_method if !self.listens(input_method) => None,
            InputMethod::Gaze => self.dwell.key.map(|k| Focus {
                buttons: k..k + 1,
                progress: self.dwell.progress(self.setup.dwell_s),
            }),
            InputMethod::Scan => self
                .scan
                .lit(&self.buttons, self.setup.scan_s)
                .map(|(buttons, progress)| Focus { buttons, progress }),
            InputMethod::Pointer => self.pointed.clone(),
            InputMethod::Glances => None,
        }
    }

    /// Where on the screen a resting eye is likely to be, and how likely.
    pub fn places(&self) -> Vec<(Rect, f64)> {
        let Some(area) = self.area.filter(|_| self.listens(InputMethod::Gaze)) else {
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
        places.push((
            text,
            TEXT_ODDS * places.iter().map(|(_, weight)| weight).sum::<f64>(),
        ));
        places
    }

    fn weight(&self, k: usize) -> f64 {
        (LEAST_CHANCE + self.chances[k]).sqrt()
    }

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
        (all.clone().find(|k| holds(k, SURE)))
            .or(self.dwell.key.filter(|k| holds(k, HYSTERESIS)))
            .or_else(|| {
                all.filter(|k| holds(k, HYSTERESIS))
                    .max_by(|a, b| fit(a).total_cmp(&fit(b)))
            })
            .filter(|&k| !self.buttons[k].key.is_blank())
    }

    /// Lets time pass with the gaze at rest. If that chose a key, returns where it was on the screen.
    pub fn look(&mut self, gaze: Point, step_s: f64) -> Option<Rect> {
        let area = self.area.filter(|_| self.listens(InputMethod::Gaze))?;
        // Time alone cannot tell, since a blink stops the dwell's clock and may hide a move.
        let stayed = self.stared_at.holds(gaze, HYSTERESIS);
        let chosen = self.dwell.step(
            self.under(area.share_of(gaze)),
            stayed,
            step_s,
            self.setup.dwell_s,
        )?;
        let place = area.place(self.buttons.get(chosen)?.place);
        self.stared_at = place;
        self.choose(chosen);
        Some(place)
    }

    /// The eyes have been on a calibration's dot, and have not chosen the key behind it.
    pub fn uncover(&mut self) {
        self.dwell.spend(None);
        self.stared_at = DOT;
    }

    pub fn glance(&mut self, glance: Glance) {
        if self.paused
            && self.has_halves()
            && self.area.is_some()
            && matches!(glance, Glance::Left | Glance::Right)
        {
            if self.waking.push(glance, self.now_s) {
                self.apply(&Key::Command(Command::Resume));
            }
            return;
        }
        if let Some(k) = Glance::LOOKS
            .iter()
            .position(|&look| look == glance)
            .filter(|_| self.listens(InputMethod::Glances))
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
            InputMethod::Scan => self
                .scan
                .press(&self.buttons, ago_s)
                .map_or((), |k| self.choose(k)),
            InputMethod::Pointer => self
                .pointed
                .clone()
                .map_or((), |focus| self.choose(focus.buttons.start)),
            InputMethod::Glances | InputMethod::Gaze => self.back(),
        }
        true
    }
}
