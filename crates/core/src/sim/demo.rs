//! The simulator plugged into a workbench, with a person's habits: it follows the calibration's dot,
//! else types a phrase, else follows the mouse, else looks about.

use std::ops::Range;

use super::dice::Dice;
use super::typist::{Care, Typist};
use super::{BareBoard, RATE_HZ, Simulator};
use crate::cue::{Ask, Gesture, Glance};
use crate::keyboard::Way;
use crate::link::{Choice, Link, Protocol, Request};
use crate::screen::Point;
use crate::settings::Setup;
use crate::workbench::{Prompt, Routine, Source, Workbench};

/// The person sees the screen this often.
const GLIMPSE_SAMPLES: usize = 20;
const GLIMPSE_S: f64 = GLIMPSE_SAMPLES as f64 / RATE_HZ;
/// How long a still mouse keeps the eye's attention, unless it can type.
const MOUSE_HOLD_S: f64 = 3.0;

/// A glance waits this long after an idle look, which would otherwise pass for its first half.
const SETTLE_S: f64 = 2.7;
/// When asked for a glance, the eye does not look about for this long.
const ATTENTIVE_S: f64 = 8.0;

/// The effort of a gesture in a calibration.
const USUAL_EFFORT: f64 = 0.7;
/// From a prompt in words to the start of the act: about half a second in *armband* and *targets*.
const READ_PROMPT_S: Range<f64> = 0.3..0.6;

pub struct Demo {
    pub simulator: Simulator,
    link: Link,
    now_s: f64,
    owed_s: f64,
    mouse: Option<(Point, f64)>,
    typist: Option<Typist>,
    practising: bool,
    roam_at_s: f64,
    /// When the eye last looked about, or was called by the mouse.
    idle_look_s: f64,
    attentive_until_s: f64,
    asked_glance: Option<Glance>,
    /// The prompt last seen, and when it will have been read, until then.
    prompt: Option<Prompt>,
    obey_at_s: Option<f64>,
    /// Whether the keys have moved the muscles, so that idle habits leave them alone.
    led: bool,
    dice: Dice,
}

impl Demo {
    pub fn new(seed: u64) -> Self {
        Self::on(Simulator::new(seed), Protocol::Chords, seed)
    }

    /// The same person on a board that prints bare numbers, and names neither its channels nor its rate.
    pub fn bare(seed: u64, board: BareBoard) -> Self {
        Self::on(Simulator::bare(seed, board), Protocol::Text, seed)
    }

    fn on(simulator: Simulator, protocol: Protocol, seed: u64) -> Self {
        Self {
            simulator,
            link: Link::new(
                Choice {
                    protocol: Some(protocol),
                    ..Choice::default()
                },
                0.0,
            ),
            now_s: 0.0,
            owed_s: 0.0,
            mouse: None,
            typist: None,
            practising: false,
            roam_at_s: 0.0,
            idle_look_s: 0.0,
            attentive_until_s: 0.0,
            asked_glance: None,
            prompt: None,
            obey_at_s: None,
            led: false,
            dice: Dice::new(!seed),
        }
    }

    pub fn follow_mouse(&mut self, mouse: Point) {
        // On its way from one glance's button to the next, the mouse is not followed.
        if self.now_s >= self.attentive_until_s {
            self.mouse = Some((mouse, self.now_s));
            self.idle_look_s = self.now_s;
        }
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

    /// Stops looking about, and glances once the eye has rested, as someone who means it would.
    pub fn glance(&mut self, glance: Glance) {
        self.mouse = None;
        self.attentive_until_s = self.now_s + ATTENTIVE_S;
        self.roam_at_s = self.attentive_until_s;
        self.asked_glance = Some(glance);
    }

    /// Types until the keyboard's text is `goal`.
    pub fn type_until(&mut self, goal: &str) {
        self.start_typing(goal, Care::Exact);
    }

    /// Copies the phrase of a practice as a person in a study would, who leaves some slips, and then ends the practice.
    pub fn copy(&mut self, phrase: &str) {
        self.start_typing(phrase, Care::Usual);
    }

    fn start_typing(&mut self, goal: &str, care: Care) {
        self.typist = Some(Typist::new(goal, care, self.dice.fork()));
        self.mouse = None;
    }

    pub fn stop_typing(&mut self) {
        (self.typist, self.practising) = (None, false);
        self.simulator.tense(None, 0.0);
    }

    pub fn is_typing(&self) -> bool {
        self.typist.is_some()
    }

    /// Lets `seconds` pass. `deliver` takes the link's frames to the workbench, as for any board.
    pub fn advance(
        &mut self,
        seconds: f64,
        bench: &mut Workbench,
        mut deliver: impl FnMut(&mut Link, &mut Workbench),
    ) {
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
            self.attend(bench, samples as f64 / RATE_HZ);
            self.link.receive(&self.simulator.read(samples), self.now_s);
            deliver(&mut self.link, bench);
        }
    }

    /// A dot draws the eye at once. Words must be read first.
    fn notice(&mut self, prompt: Option<Prompt>) {
        self.prompt = prompt;
        let ask = prompt.map(|prompt| prompt.ask);
        self.simulator.look_at(if let Some(Ask::Look(at)) = ask {
            at
        } else {
            Point::CENTRE
        });
        let delay_s = match ask {
            None | Some(Ask::Look(_)) => 0.0,
            // The eye's own reaction is part of it.
            Some(Ask::Glance(glance)) if glance != Glance::Blink => {
                self.dice.within(READ_PROMPT_S) / 2.0
            }
            Some(_) => self.dice.within(READ_PROMPT_S),
        };
        self.obey_at_s = Some(self.now_s + delay_s);
    }

    fn obey(&mut self) {
        let ask = self.prompt.map_or(Ask::Rest, |prompt| prompt.ask);
        let is_held = self
            .prompt
            .is_some_and(|prompt| prompt.routine == Routine::Eyelid);
        self.simulator.tense(
            if let Ask::Gesture(gesture) = ask {
                Some(gesture)
            } else {
                None
            },
            USUAL_EFFORT,
        );
        self.simulator.hold_shut(ask == Ask::Shut && is_held);
        match ask {
            Ask::Glance(glance) => self.simulator.glance(glance),
            Ask::Shut if !is_held => _ = self.simulator.long_blink(),
            _ => {}
        }
    }

    fn attend(&mut self, bench: &mut Workbench, step_s: f64) {
        // Idle looks and twitches would choose keys.
        let listens = bench.keyboard.area().is_some() && bench.keyboard.setup().way != Way::Gaze;
        let (prompt, can_type) = (bench.prompt(), bench.eyes.gaze().is_some() || listens);
        if prompt != self.prompt {
            self.notice(prompt);
        }
        if self.obey_at_s.take_if(|at_s| *at_s <= self.now_s).is_some() {
            self.obey();
        }
        if self.now_s >= self.idle_look_s + SETTLE_S
            && let Some(glance) = self.asked_glance.take()
        {
            self.simulator.glance(glance);
        }
        if prompt.is_some() {
            // Left on the button, the mouse would call the eye away as soon as the prompt went.
            self.mouse = None;
            self.typist.iter_mut().for_each(Typist::interrupt);
        } else if let Some(typist) = &mut self.typist {
            let pointer = bench.muscles.pointer.as_ref().map(|pointer| pointer.at);
            let is_practised =
                std::mem::replace(&mut self.practising, bench.keyboard.practice().is_some())
                    && !self.practising;
            if is_practised || !typist.step(&bench.keyboard, pointer, &mut self.simulator, step_s) {
                self.stop_typing();
                bench.keyboard.end_practice();
                // Off the keys, where resting types nothing.
                self.simulator.look_at(if bench.gaze_shown {
                    Point { x: 0.5, y: 0.05 }
                } else {
                    Point::CENTRE
                });
            }
            return;
        } else if let Some((mouse, _)) = self
            .mouse
            .filter(|mouse| !listens && (can_type || self.now_s - mouse.1 < MOUSE_HOLD_S))
        {
            self.simulator.look_at(mouse);
        } else if !can_type && self.now_s + GLIMPSE_S > self.roam_at_s {
            self.idle_look_s = self.now_s;
            self.roam_at_s = self.now_s + self.dice.within(0.6..1.8);
            self.simulator.look_at(Point {
                x: self.dice.within(0.1..0.9),
                y: self.dice.within(0.1..0.9),
            });
            if !self.led && bench.muscles.pointer.is_none() {
                let gesture = Gesture::ALL[..3]
                    .get(self.dice.within(0.0..6.0) as usize)
                    .copied();
                self.simulator.tense(gesture, self.dice.within(0.3..1.0));
            }
        }
        if prompt.is_none() && !self.led && (can_type || self.now_s > self.roam_at_s) {
            self.simulator.tense(None, 0.0);
        }
    }
}

/// Delivers a link's frames to a workbench that has no stored set-up.
pub fn plug_in(link: &mut Link, bench: &mut Workbench) {
    let Some(board) = link.board() else { return };
    if bench.source().inputs.is_empty() {
        bench.begin(
            Source::of_board(board),
            link.rate_hz(),
            Setup::for_inputs(&board.inputs, link.rate_hz(), 50.0),
        );
    }
    bench.push(&link.take());
}
