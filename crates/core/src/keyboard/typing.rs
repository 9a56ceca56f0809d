//! The text, and what each key does to it.

use super::dwell::Dwell;
use super::{Key, keys};
use crate::screen::{Point, Rect};

/// How far beyond its edge, in key sizes, the gaze may stray and still be on the key that it dwells on.
const HYSTERESIS: f64 = 0.15;
/// Resuming takes this many dwells, so that looking about does not.
const RESUME_DWELLS: f64 = 2.5;

pub struct Keyboard {
    /// Where the keys are on the screen. `None` while they are hidden, and then gaze types nothing.
    pub area: Option<Rect>,
    pub dwell_s: f64,
    text: String,
    paused: bool,
    copy_wanted: bool,
    dwell: Dwell,
}

impl Default for Keyboard {
    fn default() -> Self {
        Self {
            area: None,
            dwell_s: 0.8,
            text: String::new(),
            paused: false,
            copy_wanted: false,
            dwell: Dwell::default(),
        }
    }
}

impl Keyboard {
    pub fn has(key: Key) -> bool {
        keys().any(|(found, _)| found == key)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn set_text(&mut self, text: &str) {
        text.clone_into(&mut self.text);
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Whether Copy was chosen since the last call. The page owns the clipboard.
    pub fn take_copy(&mut self) -> bool {
        std::mem::take(&mut self.copy_wanted)
    }

    /// Where a key is on the screen.
    pub fn place_of(&self, key: Key) -> Option<Rect> {
        Some(self.area?.place(keys().find(|(found, _)| *found == key)?.1))
    }

    /// The key under the gaze, and how far its dwell has come, from 0 to 1.
    pub fn dwelling(&self) -> Option<(Key, f64)> {
        self.dwell.key().map(|key| (key, self.dwell.progress(self.needed_s())))
    }

    pub fn is_spent(&self, key: Key) -> bool {
        self.dwell.key() == Some(key) && self.dwell.is_spent()
    }

    /// A click, a tap or a key press.
    pub fn press(&mut self, key: Key) {
        self.dwell.spend(key);
        self.apply(key);
    }

    /// Lets time pass with the gaze at rest, or with none, and returns the key that this chose.
    pub fn look(&mut self, gaze: Option<Point>, step_s: f64) -> Option<Key> {
        let under = gaze.zip(self.area).and_then(|(gaze, area)| {
            let kept =
                self.dwell.key().filter(|&key| self.place_of(key).is_some_and(|place| place.holds(gaze, HYSTERESIS)));
            kept.or_else(|| keys().find(|(_, place)| area.place(*place).holds(gaze, 0.0)).map(|(key, _)| key))
        });
        let chosen =
            self.dwell.step(under.filter(|&key| !self.paused || key == Key::Pause), step_s, self.needed_s())?;
        self.apply(chosen);
        Some(chosen)
    }

    fn needed_s(&self) -> f64 {
        self.dwell_s * if self.paused { RESUME_DWELLS } else { 1.0 }
    }

    fn apply(&mut self, key: Key) {
        match key {
            Key::Character(character) => self.text.push(character),
            Key::Delete => drop(self.text.pop()),
            Key::Pause => self.paused = !self.paused,
            Key::Copy => self.copy_wanted = true,
        }
    }
}
