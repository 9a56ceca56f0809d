//! Turns actions into the reports of a USB keyboard and mouse.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::action::{Action, MouseButton, SystemKey};
use super::frame::Frame;
use super::held::Held;
use super::key_layout::{KeyLayout, Stroke};
use crate::screen::Point;

/// Written for a character that the layout lacks. With nothing in its place, erasing it would take its neighbour.
const STAND_IN: char = '?';
const ABSOLUTE_MAX: f64 = 4095.0;
/// The most that one report moves or scrolls.
const STEP_MAX: i32 = 127;

/// Which of the chip's two mice is used. Each system ignores a part of one of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PointerMode {
    /// The absolute mouse goes to places, and the relative one does all else.
    #[default]
    Mixed,
    /// For Linux and ChromeOS, which mistake the absolute mouse. A place is reached by steps from a corner.
    Relative,
    /// For macOS, which ignores the relative mouse's buttons.
    Absolute,
}

/// The keyboard and mouse as the other computer sees them.
#[derive(Debug, Default)]
pub(super) struct Hid {
    pub layout: KeyLayout,
    pub pointer_mode: PointerMode,
    pub screen_px: [f64; 2],
    pub is_caps_locked: bool,
    /// The characters that the layout did not have.
    pub lacking: Vec<char>,
    /// The reports that are still to be sent.
    pub frames: VecDeque<Frame>,
    held: Held,
    /// Where the pointer was last put.
    place: Option<Point>,
}

impl Hid {
    pub fn perform(&mut self, action: &Action) {
        self.held.note(action);
        match *action {
            Action::Text(ref text) => text.chars().for_each(|character| self.write(character)),
            Action::KeyDown(key @ SystemKey::Character(character))
                if self.layout.key(key).is_none() =>
            {
                self.lack(character);
            }
            Action::KeyDown(_) | Action::KeyUp(_) => self.report_keys(None),
            Action::MoveBy { dx, dy } => self.move_by(dx, dy),
            Action::MoveTo(place) => self.move_to(place),
            Action::ButtonDown(_) | Action::ButtonUp(_) => self.report_buttons(0),
            // HID's wheel is positive upwards.
            Action::Wheel(notches) => self.report_buttons(-step(notches)),
        }
    }

    /// Drops the reports that wait, and lets go of everything, even of what an earlier page left down.
    pub fn release(&mut self) {
        self.frames.clear();
        self.held = Held::default();
        self.report_keys(None);
        // An absolute report with no place would throw the pointer across the screen.
        if self.pointer_mode == PointerMode::Absolute && self.place.is_some() {
            self.report_place(0, 0);
        }
        self.report_steps(0, 0, 0);
    }

    fn lack(&mut self, character: char) {
        if !self.lacking.contains(&character) {
            self.lacking.push(character);
        }
    }

    fn write(&mut self, character: char) {
        let Some(strokes) = self.layout.strokes(character, self.is_caps_locked) else {
            self.lack(character);
            return self.write(STAND_IN);
        };
        for stroke in strokes {
            self.report_keys(Some(stroke));
            self.report_keys(None);
        }
    }

    /// Reports the held keys, and one more. A report has room for six, so the latest come first.
    fn report_keys(&mut self, extra: Option<Stroke>) {
        let held = self
            .held
            .keys()
            .iter()
            .rev()
            .filter_map(|&key| self.layout.key(key));
        let strokes: Vec<Stroke> = extra.into_iter().chain(held).collect();
        let modifiers = strokes
            .iter()
            .fold(0, |bits, stroke| bits | stroke.modifiers);
        let mut pressed = strokes
            .iter()
            .map(|stroke| stroke.usage)
            .filter(|&usage| usage != 0);
        let usages = std::array::from_fn(|_| pressed.next().unwrap_or(0));
        self.frames.push_back(Frame::Keys { modifiers, usages });
    }

    fn buttons(&self) -> u8 {
        let bit = |button: &MouseButton| match button {
            MouseButton::Left => 0x01,
            MouseButton::Right => 0x02,
        };
        self.held.buttons().iter().map(bit).sum()
    }

    fn report_buttons(&mut self, wheel: i8) {
        match self.pointer_mode {
            PointerMode::Absolute => self.report_place(self.buttons(), wheel),
            PointerMode::Mixed | PointerMode::Relative => self.report_steps(0, 0, wheel),
        }
    }

    fn report_steps(&mut self, dx: i8, dy: i8, wheel: i8) {
        let buttons = self.buttons();
        self.frames.push_back(Frame::Relative {
            buttons,
            dx,
            dy,
            wheel,
        });
    }

    fn report_place(&mut self, buttons: u8, wheel: i8) {
        let place = *self.place.get_or_insert(Point::CENTRE);
        let [x, y] = [place.x, place.y].map(|share| (share * ABSOLUTE_MAX).round() as u16);
        self.frames.push_back(Frame::Absolute {
            buttons,
            x,
            y,
            wheel,
        });
    }

    fn move_by(&mut self, dx: i32, dy: i32) {
        let [width, height] = self.screen_px;
        if self.pointer_mode != PointerMode::Absolute {
            self.place = None;
            return self.walk(dx.into(), dy.into());
        }
        let from = self.place.unwrap_or(Point::CENTRE);
        self.move_to(Point {
            x: from.x + f64::from(dx) / width,
            y: from.y + f64::from(dy) / height,
        });
    }

    fn move_to(&mut self, place: Point) {
        let to = place.clamped();
        let from = self.place.replace(to);
        let [width, height] = self.screen_px;
        match self.pointer_mode {
            PointerMode::Absolute => self.report_place(self.buttons(), 0),
            // A button that went down on both mice would have to come up on both.
            PointerMode::Mixed => self.report_place(0, 0),
            PointerMode::Relative => {
                if from.is_none() {
                    self.walk(-width, -height);
                }
                let from = from.unwrap_or_default();
                // Each end is rounded, so that the errors of many small moves do not add up.
                let dx = (to.x * width).round() - (from.x * width).round();
                let dy = (to.y * height).round() - (from.y * height).round();
                self.walk(dx, dy);
            }
        }
    }

    /// Moves in as many reports as it takes, and no further than across the screen.
    fn walk(&mut self, dx: f64, dy: f64) {
        let [width, height] = self.screen_px;
        let mut dx = dx.clamp(-width, width) as i32;
        let mut dy = dy.clamp(-height, height) as i32;
        while dx != 0 || dy != 0 {
            self.report_steps(step(dx), step(dy), 0);
            dx -= i32::from(step(dx));
            dy -= i32::from(step(dy));
        }
    }
}

fn step(wanted: i32) -> i8 {
    wanted.clamp(-STEP_MAX, STEP_MAX) as i8
}
