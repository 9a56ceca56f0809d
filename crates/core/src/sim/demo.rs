//! The simulator plugged into a workbench, with a person's habits: it follows the calibration's dot,
//! else types a phrase, else follows the mouse, else looks about.

use super::dice::Dice;
use super::{RATE_HZ, Simulator};
use crate::cue::{Ask, Gesture, Glance};
use crate::keyboard::{Key, Keyboard};
use crate::link::{Choice, Link, Protocol, Request};
use crate::screen::Point;
use crate::workbench::{Prompt, Workbench};

/// The person sees the screen this often.
const GLIMPSE_SAMPLES: usize = 20;
const GLIMPSE_S: f64 = GLIMPSE_SAMPLES as f64 / RATE_HZ;
/// How long a still mouse keeps the eye's attention, unless it can type.
const MOUSE_HOLD_S: f64 = 3.0;
/// How long it takes to see that the pointer is on the wrong key.
const NOTICE_S: f64 = 0.75;

/// The effort of a gesture in a calibration.
pub const USUAL_EFFORT: f64 = 0.7;

pub struct Demo {
    pub simulator: Simulator,
    link: Link,
    now_s: f64,
    owed_s: f64,
    mouse: Option<(Point, f64)>,
    typist: Option<Typist>,
    roam_at_s: f64,
    /// The prompt last obeyed.
    prompt: Option<Prompt>,
    /// Whether the keys have moved the muscles, so that idle habits leave them alone.
    led: bool,
    dice: Dice,
}

struct Typist {
    /// The whole text as it should end up.
    goal: String,
    aiming: Option<(Key, f64)>,
    /// How far beside a key it looks, having seen the pointer land off.
    allowance: Point,
}

impl Typist {
    /// Where to look; `None` once the text is right.
    fn aim(&mut self, bench: &Workbench, now_s: f64) -> Option<Point> {
        let keyboard = &bench.keyboard;
        let key = match self.goal.strip_prefix(keyboard.text()) {
            Some(rest) => Key::Character(rest.chars().next()?),
            None => Key::Delete,
        };
        let key = if keyboard.is_paused() { Key::Pause } else { key };
        let (Some(place), Some(pointer)) = (keyboard.place_of(key), bench.eyes.gaze()) else {
            return Some(Point::CENTRE);
        };
        let centre = place.centre();
        let since_s = self.aiming.filter(|aiming| aiming.0 == key).map_or(now_s, |aiming| aiming.1);
        self.aiming = Some((key, since_s));
        if now_s - since_s > NOTICE_S && keyboard.dwelling().map(|dwell| dwell.0) != Some(key) {
            self.allowance.x += centre.x - pointer.x;
            self.allowance.y += centre.y - pointer.y;
            self.aiming = None;
        }
        // A key that has had its two turns needs a look away.
        let away = if keyboard.is_spent(key) { 2.0 * place.height } else { 0.0 };
        Some(Point { x: centre.x + self.allowance.x, y: centre.y + self.allowance.y - away })
    }
}

impl Demo {
    pub fn new(seed: u64) -> Self {
        Self {
            simulator: Simulator::new(seed),
            link: Link::new(Choice { protocol: Some(Protocol::Chords), ..Choice::default() }, 0.0),
            now_s: 0.0,
            owed_s: 0.0,
            mouse: None,
            typist: None,
            roam_at_s: 0.0,
            prompt: None,
            led: false,
            dice: Dice::new(!seed),
        }
    }

    pub fn follow_mouse(&mut self, mouse: Point) {
        self.mouse = Some((mouse, self.now_s));
    }

    /// Holds a gesture, or with none lets go.
    pub fn tense(&mut self, gesture: Option<Gesture>, effort: f64) {
        self.led = true;
        self.simulator.tense(gesture, effort);
    }

    /// Lets go of whatever a key was holding. A calibration's prompt is obeyed to its end.
    pub fn relax(&mut self) {
        if self.prompt.is_none() {
            self.simulator.hold_shut(false);
            self.simulator.tense(None, 0.0);
        }
    }

    pub fn glance(&mut self, glance: Glance) {
        (self.mouse, self.roam_at_s) = (None, self.now_s + MOUSE_HOLD_S);
        self.simulator.glance(glance);
    }

    /// Starts typing `phrase` after the present text, as far as the keys allow. Returns what will be typed.
    pub fn type_phrase(&mut self, phrase: &str, keyboard: &Keyboard) -> String {
        let phrase: String = phrase.to_lowercase().chars().filter(|&c| Keyboard::has(Key::Character(c))).collect();
        let goal = format!("{}{phrase}", keyboard.text());
        (self.typist, self.mouse) = (Some(Typist { goal, aiming: None, allowance: Point::default() }), None);
        phrase
    }

    pub fn stop_typing(&mut self) {
        self.typist = None;
    }

    pub fn is_typing(&self) -> bool {
        self.typist.is_some()
    }

    /// Lets `seconds` pass. `deliver` takes the link's frames to the workbench, as for any board.
    pub fn advance(&mut self, seconds: f64, bench: &mut Workbench, mut deliver: impl FnMut(&mut Link, &mut Workbench)) {
        self.owed_s += seconds;
        while self.owed_s >= 1.0 / RATE_HZ {
            while let Some(request) = self.link.request() {
                match request {
                    Request::Open { .. } => self.link.opened(self.now_s),
                    Request::Send(bytes) => self.simulator.write(&bytes),
                }
            }
            let samples = GLIMPSE_SAMPLES.min((self.owed_s * RATE_HZ) as usize).max(1);
            self.owed_s -= samples as f64 / RATE_HZ;
            self.now_s += samples as f64 / RATE_HZ;
            self.attend(bench);
            self.link.receive(&self.simulator.read(samples), self.now_s);
            deliver(&mut self.link, bench);
        }
    }

    fn obey(&mut self, ask: Ask) {
        self.simulator.look_at(if let Ask::Look(at) = ask { at } else { Point::CENTRE });
        self.simulator.tense(if let Ask::Gesture(gesture) = ask { Some(gesture) } else { None }, USUAL_EFFORT);
        self.simulator.hold_shut(ask == Ask::Shut);
        if let Ask::Glance(glance) = ask {
            self.simulator.glance(glance);
        }
    }

    fn attend(&mut self, bench: &mut Workbench) {
        let (prompt, can_type) = (bench.prompt(), bench.eyes.gaze().is_some());
        if std::mem::replace(&mut self.prompt, prompt) != prompt {
            self.obey(prompt.map_or(Ask::Rest, |prompt| prompt.ask));
        }
        if prompt.is_some() {
            // Left on the button, the mouse would call the eye away as soon as the prompt went.
            self.mouse = None;
        } else if let Some(typist) = &mut self.typist {
            match typist.aim(bench, self.now_s).filter(|_| can_type) {
                Some(aim) => self.simulator.look_at(aim),
                None => {
                    self.typist = None;
                    self.simulator.look_at(Point { x: 0.5, y: 0.1 });
                }
            }
        } else if let Some((mouse, _)) = self.mouse.filter(|mouse| can_type || self.now_s - mouse.1 < MOUSE_HOLD_S) {
            self.simulator.look_at(mouse);
        } else if !can_type && self.now_s + GLIMPSE_S > self.roam_at_s {
            self.roam_at_s = self.now_s + self.dice.within(0.6..1.8);
            self.simulator.look_at(Point { x: self.dice.within(0.1..0.9), y: self.dice.within(0.1..0.9) });
            if !self.led && bench.muscles.pointer.is_none() {
                let gesture = Gesture::ALL[..3].get(self.dice.within(0.0..6.0) as usize).copied();
                self.simulator.tense(gesture, self.dice.within(0.3..1.0));
            }
        }
        if prompt.is_none() && !self.led && (can_type || self.now_s > self.roam_at_s) {
            self.simulator.tense(None, 0.0);
        }
    }
}
