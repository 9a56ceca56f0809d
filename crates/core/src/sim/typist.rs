//! A simulated person who types. They see only what the keyboard shows, and act only with their eyes and muscles.
//!
//! `docs/keyboard.md` lists these assumptions.

use super::Simulator;
use super::dice::Dice;
use crate::case::lower_case;
use crate::cue::{Gesture, Glance};
use crate::keyboard::{Button, Command, Focus, Key, Keyboard, Switch, Way};
use crate::screen::Point;
use crate::words::word_start;

/// To react with a switch. The eye's own model takes as long before each saccade.
const REACT_S: std::ops::Range<f64> = 0.18..0.3;
/// To read one suggestion, and to find a key, where that takes no large move of the eyes.
const READ_S: f64 = 0.25;
const FIND_S: std::ops::Range<f64> = 0.25..0.45;
/// By gaze, the search first lands on a key about this far from the right one, in screens.
const SEARCH: f64 = 0.1;
/// To see that the wrong key is lit, and to give up on an act that had no effect.
const NOTICE_S: f64 = 0.4;
const PATIENCE_S: f64 = 2.0;
const TENSE_S: f64 = 0.35;

/// All that a person can see.
#[derive(Clone, PartialEq)]
struct Screen {
    text: String,
    buttons: Vec<Button>,
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    /// Reading the suggestion of this number.
    Read(usize),
    Find,
    Aim,
    /// Has seen the scan reach the key, and is about to press.
    Press,
    /// Has acted, and waits to see the effect.
    Wait,
}

pub struct Typist {
    /// The whole text as it should end up, in lower case.
    goal: String,
    dice: Dice,
    seen: Option<Screen>,
    /// The suggestion that was read and is wanted.
    word: Option<Key>,
    step: Step,
    busy_s: f64,
    /// For how long the wrong key has been lit under a resting eye.
    astray_s: f64,
}

impl Typist {
    pub fn new(goal: &str, seed: u64) -> Self {
        Self {
            goal: lower_case(goal),
            dice: Dice::new(seed),
            seen: None,
            word: None,
            step: Step::Find,
            busy_s: 0.0,
            astray_s: 0.0,
        }
    }

    /// The dot has been followed, and the keys are seen anew.
    pub fn interrupt(&mut self) {
        self.seen = None;
    }

    /// The next key, by letters alone; `None` once the text is right.
    fn letter(&self, text: &str) -> Option<Key> {
        let text = lower_case(text);
        match self.goal.strip_prefix(&text) {
            _ if text.trim_end() == self.goal => None,
            Some(rest) => rest.chars().next().map(Key::Character),
            None => Some(Key::Command(Command::Delete)),
        }
    }

    fn is_wanted(&self, text: &str, word: &str) -> bool {
        let with = lower_case(&format!("{}{word}", &text[..word_start(text)]));
        self.goal
            .strip_prefix(&with)
            .is_some_and(|rest| !word.is_empty() && (rest.is_empty() || rest.starts_with([' ', '.', ',', '?', '!'])))
    }

    /// The button that has the key, or that leads towards it.
    fn route(key: &Key, buttons: &[Button]) -> Option<usize> {
        let is_symbol = matches!(key, Key::Character(c) if !c.is_ascii_lowercase() && !" .".contains(*c));
        let ways: &[Command] =
            if is_symbol { &[Command::Symbols, Command::More, Command::Back] } else { &[Command::Back] };
        let holding = |key: &Key| buttons.iter().position(|button| button.key.leaves().contains(&key));
        holding(key).or_else(|| ways.iter().find_map(|&way| holding(&Key::Command(way))))
    }

    /// Lets `step_s` pass. `pointer` is the muscles' own, as it is drawn. Returns false once the text is right.
    pub fn step(&mut self, keyboard: &Keyboard, pointer: Option<Point>, body: &mut Simulator, step_s: f64) -> bool {
        let (text, buttons, way) = (keyboard.text(), keyboard.buttons(), keyboard.setup().way);
        let Some(letter) = self.letter(text) else { return false };
        if self.seen.as_ref().is_none_or(|seen| seen.text != text || seen.buttons != buttons) {
            let is_new_text = self.seen.as_ref().is_none_or(|seen| seen.text != text);
            self.word.take_if(|_| is_new_text);
            let reads = is_new_text && letter != Key::Command(Command::Delete);
            (self.step, self.astray_s) = (if reads { Step::Read(0) } else { Step::Find }, 0.0);
            self.seen = Some(Screen { text: text.into(), buttons: buttons.into() });
            // A muscle takes a moment to let go.
            self.busy_s = if body.is_tense() && way == Way::Pointer { 2.0 * TENSE_S } else { 0.0 };
            body.tense(None, 0.0);
        }
        self.busy_s -= step_s;
        let Some(area) = keyboard.area().filter(|_| self.busy_s <= 0.0) else { return true };
        let key = self.word.clone().unwrap_or(letter);
        let Some(target) = Self::route(&key, buttons) else {
            // Paused, or in the wrong group of a cross.
            self.press(keyboard, body);
            return true;
        };
        let middle = |k: usize| area.place(buttons[k].place).centre();
        let eye_is_free = way != Way::Gaze || body.has_landed();
        match self.step {
            Step::Read(_) | Step::Find if !eye_is_free => {}
            Step::Read(k) => {
                let words = buttons
                    .iter()
                    .enumerate()
                    .flat_map(|(at, button)| button.key.leaves().into_iter().map(move |key| (at, key)));
                let next = words
                    .filter_map(|(at, key)| if let Key::Word(word) = key { Some((at, word)) } else { None })
                    .nth(k);
                self.step = Step::Find;
                if let Some((at, word)) = next.filter(|next| !next.1.is_empty()) {
                    if way == Way::Gaze {
                        body.look_at(middle(at))
                    } else {
                        self.busy_s = READ_S
                    }
                    self.word = self.is_wanted(text, word).then(|| Key::Word(word.clone()));
                    self.step = if self.word.is_some() { Step::Aim } else { Step::Read(k + 1) };
                }
            }
            Step::Find if way == Way::Gaze => {
                let Point { x, y } = middle(target);
                let guess =
                    area.share_of(Point { x: x + SEARCH * self.dice.normal(), y: y + SEARCH * self.dice.normal() });
                body.look_at(middle(
                    buttons.iter().position(|button| button.place.holds(guess.clamped(), 0.0)).unwrap_or(target),
                ));
                self.step = Step::Aim;
            }
            Step::Find => (self.step, self.busy_s) = (Step::Aim, self.dice.within(FIND_S)),
            Step::Aim | Step::Wait if way == Way::Gaze => self.dwell(target, middle(target), keyboard, body, step_s),
            Step::Aim if way == Way::Pointer => self.steer(buttons[target].place, pointer, body),
            Step::Aim if way == Way::Glances => {
                body.glance(Glance::LOOKS[target % 4]);
                (self.step, self.busy_s) = (Step::Wait, PATIENCE_S);
            }
            Step::Aim => {
                let in_time = |focus: &Focus| {
                    focus.buttons.contains(&target) && (1.0 - focus.progress) * keyboard.setup().scan_s > REACT_S.start
                };
                if keyboard.focus().as_ref().is_some_and(in_time) {
                    (self.step, self.busy_s) = (Step::Press, self.dice.within(REACT_S));
                }
            }
            Step::Press => self.press(keyboard, body),
            Step::Wait => {
                // A held muscle must let go before it can press again.
                (self.step, self.busy_s) =
                    (Step::Aim, if body.is_tense() && way == Way::Pointer { 2.0 * TENSE_S } else { 0.0 });
                body.tense(None, 0.0);
            }
        }
        true
    }

    fn press(&mut self, keyboard: &Keyboard, body: &mut Simulator) {
        let setup = keyboard.setup();
        let length_s = match (setup.way, setup.switch) {
            // A held muscle must let go before it can press again.
            (Way::Pointer, _) | (Way::Scan, Switch::Muscle) if self.step == Step::Wait => {
                body.tense(None, 0.0);
                (self.step, self.busy_s) = (Step::Aim, PATIENCE_S / 2.0);
                return;
            }
            (Way::Pointer, _) => PATIENCE_S,
            (Way::Scan, Switch::Muscle) => TENSE_S,
            // It had no effect. The eyes stay open for a while before the next try.
            _ if self.step == Step::Wait && setup.way == Way::Glances => {
                return (self.step, self.busy_s) = (Step::Aim, PATIENCE_S / 2.0);
            }
            _ => {
                let shut_s = body.long_blink();
                return (self.step, self.busy_s) = (Step::Wait, shut_s + TENSE_S);
            }
        };
        body.tense(Some(Gesture::Click), 0.7);
        (self.step, self.busy_s) = (Step::Wait, length_s);
    }

    /// Looks at the key. If another stays lit, the gaze has slipped, and a long blink recentres it.
    fn dwell(&mut self, target: usize, middle: Point, keyboard: &Keyboard, body: &mut Simulator, step_s: f64) {
        if self.step == Step::Aim && !body.has_landed() {
            return;
        }
        body.look_at(middle);
        self.step = Step::Wait;
        let focus = keyboard.focus();
        let is_right = focus.as_ref().is_some_and(|focus| focus.buttons.start == target);
        let pace = if !is_right {
            1.0
        } else if focus.is_some_and(|focus| focus.progress == 0.0) {
            NOTICE_S / PATIENCE_S
        } else {
            -1.0
        };
        self.astray_s = if body.is_on_target() { (self.astray_s + pace * step_s).max(0.0) } else { 0.0 };
        match (self.astray_s > NOTICE_S, is_right) {
            (false, _) => {}
            // A key that has had its turns needs a look away.
            (true, true) => (self.step, self.astray_s) = (Step::Find, 0.0),
            (true, false) => {
                self.astray_s = 0.0;
                self.press(keyboard, body);
            }
        }
    }

    /// Moves along one axis at a time, gently when near, and clicks once it rests on the key.
    fn steer(&mut self, place: crate::screen::Rect, pointer: Option<Point>, body: &mut Simulator) {
        let Some(at) = pointer else { return };
        let (dx, dy) = (place.centre().x - at.x, place.centre().y - at.y);
        let (gesture, way) = match (dx.abs() > 0.4 * place.width, dy.abs() > 0.4 * place.height) {
            (true, _) => (if dx > 0.0 { Gesture::Right } else { Gesture::Left }, dx.abs()),
            (_, true) => (if dy > 0.0 { Gesture::Down } else { Gesture::Up }, dy.abs() / 2.0),
            _ => {
                let is_moving = body.is_tense();
                body.tense(None, 0.0);
                return (self.step, self.busy_s) =
                    if is_moving { (Step::Aim, 2.0 * NOTICE_S) } else { (Step::Press, 0.0) };
            }
        };
        body.tense(Some(gesture), if way > 0.25 { 0.7 } else { 0.33 });
        // What is seen is acted on a reaction later.
        self.busy_s = self.dice.within(REACT_S);
    }
}
