//! The simulated typist's trial: calibrate, then copy phrases through the whole pipeline.

use std::rc::Rc;

use super::{Demo, plug_in};
use crate::keyboard::{KeyboardSetup, Result};
use crate::screen::Rect;
use crate::settings::Language;
use crate::signal::Role;
use crate::words::Words;
use crate::workbench::{Refusal, Workbench};

/// The keys in the Keyboard view, on a screen of 1366 by 768.
pub const KEYS: (Rect, [f64; 2]) = (
    Rect {
        x: 0.014,
        y: 0.245,
        width: 0.972,
        height: 0.685,
    },
    [1328.0, 526.0],
);
const FOUND_S: f64 = 2.0;
/// Long enough to see some natural blinks.
const SETTLE_S: f64 = 30.0;
/// A phrase is given up after this long a character.
const PATIENCE_S: f64 = 30.0;
const STEP_S: f64 = 0.1;
/// A calibration is repeated only if the page refuses it. Its keyboard is kept, however coarse.
const MOST_REFUSALS: usize = 3;

pub struct Trial {
    pub demo: Demo,
    pub bench: Workbench,
    /// How many calibrations were refused before one was accepted.
    pub refusals: usize,
}

impl Trial {
    pub fn new(
        demo: Demo,
        setup: &KeyboardSetup,
        language: Language,
        words: Rc<Words>,
    ) -> std::result::Result<Self, Refusal> {
        let mut trial = Self {
            demo,
            bench: Workbench::default(),
            refusals: 0,
        };
        trial.bench.keyboard.set_words(words);
        trial.bench.keyboard.configure(setup, language);
        trial.run(FOUND_S);
        // Plots and the eyelid have no part in typing, and would take most of the time.
        let mut needed = trial.bench.setup().clone();
        for channel in &mut needed.channels {
            channel.filters.clear();
            if channel.role == Role::EyelidEmg
                || (channel.role == Role::Muscle && !setup.is_by_muscle())
            {
                channel.role = Role::None;
            }
        }
        trial.bench.configure(needed, Default::default());
        trial.run(SETTLE_S);
        while let Some(refusal) = trial.calibrate() {
            trial.refusals += 1;
            if trial.refusals == MOST_REFUSALS {
                return Err(refusal);
            }
        }
        trial.bench.show_keys(Some(KEYS));
        Ok(trial)
    }

    fn calibrate(&mut self) -> Option<Refusal> {
        self.bench.start(self.bench.keyboard_routine()?);
        while self.bench.prompt().is_some() {
            self.run(STEP_S);
        }
        self.run(STEP_S);
        self.bench.refusal.map(|(_, refusal)| refusal)
    }

    pub fn run(&mut self, seconds: f64) {
        self.demo.advance(seconds, &mut self.bench, plug_in);
    }

    /// The time runs from when the phrase is shown, and includes any recentring.
    pub fn copy(&mut self, phrase: &str) -> Result {
        let from_s = self.bench.now_s();
        self.bench.keyboard.practise(phrase);
        self.demo.copy(phrase.trim());
        while self.bench.keyboard.practice().is_some()
            && self.bench.now_s() - from_s < PATIENCE_S * phrase.chars().count() as f64
        {
            self.run(STEP_S);
        }
        self.demo.stop_typing();
        self.bench.keyboard.end_practice();
        Result {
            seconds: self.bench.now_s() - from_s,
            ..self.bench.keyboard.result.unwrap_or_default()
        }
    }
}
