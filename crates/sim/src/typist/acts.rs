//! How the typist chooses a button, with each input method. All times and chances here are assumed.

use std::ops::Range;

use super::{Reading, Step, Typist, View};
use crate::Simulator;
use oculab_core::cue::{Gesture, Glance};
use oculab_core::keyboard::{Button, InputMethod, Key, Switch};
use oculab_core::screen::Point;

/// To react with a switch or a muscle: the median and the log deviation. One press in a hundred misses a step of 0.8 s.
const REACT_S: f64 = 0.32;
const REACT_SPREAD: f64 = 0.38;
/// While the pointer is steered, the effort is changed this often.
const STEER_S: Range<f64> = 0.18..0.3;
/// The chance of going for the button beside the right one.
const MISTAKEN: f64 = 0.015;
/// To find a key, where that takes no large move of the eyes.
const FIND_S: Range<f64> = 0.25..0.45;
/// By gaze, the search first lands on a key about this far from the right one, in screens.
const SEARCH: f64 = 0.1;
/// To see that the wrong key is lit, and that none is.
const NOTICE_WRONG_S: Range<f64> = 0.2..0.45;
const NOTICE_NONE_S: f64 = 0.8;
/// When a neighbour is lit, the eye leans away from it by this share of a key.
const LEAN: f64 = 0.45;
/// To give up on an act that had no effect.
const PATIENCE_S: f64 = 2.0;
/// How long a muscle is tensed for a switch, and how long a muscle or the lid is left to relax.
const TENSE_S: f64 = 0.5;
const RELAX_S: f64 = 0.5;
/// How long the eyes are shut to recentre, where a long blink confirms.
const RECENTRE_S: f64 = 2.5;
/// The efforts of a far move or a click, and of a near move. A move is far beyond this share of the keyboard's width.
const FIRM: f64 = 0.7;
const GENTLE: f64 = 0.5;
const FAR: f64 = 0.25;
/// If the pointer has not moved after this many looks, the hand lets go and starts again. After half, it tenses harder.
const STUCK_LOOKS: u32 = 6;
/// The pointer is near enough within this share of a key from its middle.
const NEAR_ENOUGH: f64 = 0.4;

/// How a look at one key is going.
#[derive(Default)]
pub(super) struct Dwelling {
    /// For how long another key or none has been lit, and how long it takes to see that it is the wrong one.
    astray_s: f64,
    notice_s: f64,
    /// For how long the right key has been lit with no progress.
    stuck_s: f64,
    has_leant: bool,
}

/// How the steering of the pointer is going.
#[derive(Default)]
pub(super) struct Steering {
    /// The gesture, and where the pointer was, at the last look.
    last: Option<(Gesture, Point)>,
    stuck_looks: u32,
}

/// The next button if it is a letter or a group of them, which is what people mix up. Else the same one.
fn beside(button: usize, view: View) -> usize {
    let has_letters = |next: &Button| matches!(next.key.leaves()[..], [Key::Character(_), ..]);
    match view.keyboard.buttons().get(button + 1) {
        Some(next) if has_letters(next) => button + 1,
        _ => button,
    }
}

/// The gesture that chooses what is lit, or else steps a scan. `None` is a long blink.
fn gesture_to_press(is_lit: bool, view: View) -> Option<Gesture> {
    let by_muscle = view.keyboard.setup().is_by_muscle();
    match (view.keyboard.confirmer(), view.keyboard.stepper()) {
        (Some(Switch::Muscle), _) => is_lit.then_some(Gesture::Click),
        (_, Some(Switch::Muscle)) if !is_lit => Some(Gesture::Down),
        (_, Some(Switch::Muscle)) => by_muscle.then_some(Gesture::Right),
        (_, Some(Switch::LongBlink)) if !is_lit => None,
        _ => by_muscle.then_some(Gesture::Click),
    }
}

impl Typist {
    /// With no `target` the keyboard is paused, or the wrong group of a cross is open, and the switch leads out.
    pub(super) fn act(
        &mut self,
        target: Option<usize>,
        view: View,
        body: &mut Simulator,
        step_s: f64,
    ) {
        if self.step == Step::Find {
            self.is_mistaken = self.rng.chance(MISTAKEN);
        }
        let target = target.map(|target| {
            if self.is_mistaken {
                beside(target, view)
            } else {
                target
            }
        });
        if self.step == Step::Aim {
            self.meant = target.map(|target| view.keyboard.buttons()[target].key.clone());
        }
        match (self.step.clone(), target, view.input_method()) {
            (Step::Press, ..) => self.press(target, view, body),
            (Step::Wait, Some(target), InputMethod::Gaze) => self.dwell(target, view, body, step_s),
            (Step::Wait, ..) => {
                self.step = Step::Aim;
                self.let_go(view.input_method(), body);
            }
            // With only left and right, a wrong group closes by itself.
            (_, None, _) if view.keyboard.has_halves() => {}
            (_, None, _) => self.decide_to_press(),
            (Step::Find, Some(target), _) => self.find(target, view, body),
            (_, Some(target), InputMethod::Gaze) => self.aim(target, view, body),
            (_, Some(target), InputMethod::Glances) => self.glance(target, view, body),
            (_, Some(target), InputMethod::Scan) => self.await_scan(target, view, body),
            (_, Some(target), InputMethod::Pointer) => self.steer(target, view, body),
        }
    }

    /// A held muscle must let go before it can press again.
    pub(super) fn let_go(&mut self, input_method: InputMethod, body: &mut Simulator) {
        self.busy_s = if body.is_tense() && input_method == InputMethod::Pointer {
            RELAX_S
        } else {
            0.0
        };
        body.tense(None, 0.0);
    }

    fn decide_to_press(&mut self) {
        self.step = Step::Press;
        self.busy_s = REACT_S * self.rng.factor(REACT_SPREAD);
    }

    fn press(&mut self, target: Option<usize>, view: View, body: &mut Simulator) {
        self.step = Step::Wait;
        let is_lit = target
            .zip(view.keyboard.focus())
            .is_some_and(|(target, focus)| focus.buttons.contains(&target));
        if !is_lit && view.keyboard.confirmer() == Some(Switch::LongBlink) {
            // A long blink would choose the wrong key.
            body.shut_for(RECENTRE_S);
            self.busy_s = RECENTRE_S + RELAX_S;
        } else if let Some(gesture) = gesture_to_press(is_lit, view) {
            body.tense(Some(gesture), FIRM);
            self.busy_s = if view.input_method() == InputMethod::Pointer {
                PATIENCE_S
            } else {
                TENSE_S
            };
        } else {
            self.busy_s = body.long_blink() + RELAX_S;
            if view.input_method() == InputMethod::Gaze {
                self.step = Step::Aim;
            }
        }
    }

    fn find(&mut self, target: usize, view: View, body: &mut Simulator) {
        self.step = Step::Aim;
        if view.input_method() != InputMethod::Gaze {
            self.busy_s = self.rng.within(FIND_S);
            let place = match view.input_method() {
                InputMethod::Glances => view.area,
                _ => view.place(target),
            };
            body.look_at(place.centre());
            return;
        }
        let Point { x, y } = view.place(target).centre();
        let guess = Point {
            x: x + SEARCH * self.rng.normal(),
            y: y + SEARCH * self.rng.normal(),
        };
        let guess = view.area.share_of(guess).clamped();
        let first = view
            .keyboard
            .buttons()
            .iter()
            .position(|button| button.place.holds(guess, 0.0));
        body.look_at(self.somewhere_on(view.place(first.unwrap_or(target))));
    }

    fn aim(&mut self, target: usize, view: View, body: &mut Simulator) {
        if !body.has_landed() {
            return;
        }
        if !view.place(target).holds(body.truth().gaze, 0.0) {
            body.look_at(self.somewhere_on(view.place(target)));
        }
        self.dwelling = Dwelling {
            notice_s: self.rng.within(NOTICE_WRONG_S),
            ..Dwelling::default()
        };
        self.step = Step::Wait;
    }

    /// If another key stays lit, the eye first leans away from it. If that fails too, a long blink recentres the gaze.
    fn dwell(&mut self, target: usize, view: View, body: &mut Simulator, step_s: f64) {
        if !body.has_landed() || !body.can_see() {
            return;
        }
        let dwelling = &mut self.dwelling;
        // Just after the keys change, the focus may name one that has gone.
        let focus = view
            .keyboard
            .focus()
            .filter(|focus| focus.buttons.end <= view.keyboard.buttons().len());
        let lit = focus.as_ref().map(|focus| focus.buttons.start);
        if lit == Some(target) && view.keyboard.confirmer().is_some() {
            body.tense(None, 0.0);
            return self.decide_to_press();
        }
        if lit == Some(target) {
            dwelling.astray_s = 0.0;
            if focus.is_some_and(|focus| focus.progress == 0.0) {
                dwelling.stuck_s += step_s;
            }
            if dwelling.stuck_s > PATIENCE_S / 2.0 {
                // A key that has had its turns needs a look away.
                self.to_read.push_back(Reading::Text);
                self.step = Step::Survey;
            }
            return;
        }
        dwelling.astray_s += step_s;
        // The key that the eye has just left stays lit for a moment, which is no cause for alarm.
        let is_filling = focus.is_some_and(|focus| {
            focus.progress * view.keyboard.setup().dwell_s > dwelling.notice_s
        });
        let notice_s = if is_filling {
            dwelling.notice_s
        } else {
            NOTICE_NONE_S
        };
        if dwelling.astray_s < notice_s {
            return;
        }
        dwelling.astray_s = 0.0;
        let place = view.place(target);
        match lit.map(|lit| place.share_of(view.place(lit).centre())) {
            Some(wrong) if !dwelling.has_leant => {
                dwelling.has_leant = true;
                let lean = |share: f64| 0.5 - LEAN * (share - 0.5).clamp(-1.0, 1.0);
                body.look_at(place.at(Point {
                    x: lean(wrong.x),
                    y: lean(wrong.y),
                }));
            }
            _ => self.decide_to_press(),
        }
    }

    fn glance(&mut self, target: usize, view: View, body: &mut Simulator) {
        body.look_at(view.area.centre());
        if body.has_landed() && !body.is_glancing() {
            body.glance(Glance::LOOKS[target % Glance::LOOKS.len()]);
            self.step = Step::Wait;
            self.busy_s = 1.5 * PATIENCE_S;
        }
    }

    fn await_scan(&mut self, target: usize, view: View, body: &Simulator) {
        let Some(focus) = view.keyboard.focus() else {
            return;
        };
        let left_s = (1.0 - focus.progress) * view.keyboard.setup().scan_s;
        let is_due = focus.buttons.contains(&target) && left_s > REACT_S;
        if (is_due || view.keyboard.stepper().is_some()) && body.can_see() {
            self.decide_to_press();
        }
    }

    /// Moves along one axis at a time, gently when near, and clicks once the pointer rests on the key.
    fn steer(&mut self, target: usize, view: View, body: &mut Simulator) {
        let Some(at) = view.pointer else { return };
        let place = view.keyboard.buttons()[target].place;
        let right = place.centre().x - at.x;
        let down = place.centre().y - at.y;
        let (gesture, distance) = if right.abs() > NEAR_ENOUGH * place.width {
            let gesture = if right > 0.0 {
                Gesture::Right
            } else {
                Gesture::Left
            };
            (gesture, right.abs())
        } else if down.abs() > NEAR_ENOUGH * place.height {
            let gesture = if down > 0.0 {
                Gesture::Down
            } else {
                Gesture::Up
            };
            // The keyboard is about half as high as it is wide.
            (gesture, down.abs() / 2.0)
        } else if body.is_tense() {
            return self.let_go(InputMethod::Pointer, body);
        } else {
            return self.decide_to_press();
        };
        let steering = &mut self.steering;
        let is_stuck = body.is_tense() && steering.last == Some((gesture, at));
        steering.stuck_looks = if is_stuck {
            steering.stuck_looks + 1
        } else {
            0
        };
        steering.last = Some((gesture, at));
        if steering.stuck_looks > STUCK_LOOKS {
            return self.let_go(InputMethod::Pointer, body);
        }
        let is_firm = distance > FAR || steering.stuck_looks > STUCK_LOOKS / 2;
        body.tense(Some(gesture), if is_firm { FIRM } else { GENTLE });
        // What is seen is acted on a reaction later.
        self.busy_s = self.rng.within(STEER_S);
    }
}
