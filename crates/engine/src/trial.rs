//! The simulated typist's trial: calibrate, then copy phrases through the whole pipeline.

use std::rc::Rc;

use crate::pipeline::{CalibrationError, KeysPlace, Pipeline};
use crate::simulation::{Simulation, plug_in};
use oculab_core::keyboard::{KeyboardSetup, TypingScore};
use oculab_core::screen::Rect;
use oculab_core::signal::Role;
use oculab_core::words::Language;
use oculab_core::words::Words;

/// The keys in the Keyboard view, on a screen of 1366 by 768.
pub const KEYS: KeysPlace = KeysPlace {
    area: Rect {
        x: 0.014,
        y: 0.24,
        width: 0.972,
        height: 0.65,
    },
    size_px: [1328.0, 499.0],
};
const FOUND_S: f64 = 2.0;
/// Long enough to see some natural blinks.
const SETTLE_S: f64 = 30.0;
/// A phrase is given up after this long a character.
const PATIENCE_S: f64 = 30.0;
const STEP_S: f64 = 0.1;
/// A calibration is repeated only if the page refuses it. Its keyboard is kept, however coarse.
const MOST_REFUSALS: usize = 3;

/// A simulated person at a calibrated keyboard.
pub struct Trial {
    /// The person and their board.
    pub simulation: Simulation,
    /// What they type through.
    pub pipeline: Pipeline,
    /// How many calibrations were refused before one was accepted.
    pub refusals: usize,
}

impl Trial {
    /// Lets the signal settle, calibrates, and shows the keys.
    pub fn new(
        simulation: Simulation,
        setup: &KeyboardSetup,
        language: Language,
        words: Rc<Words>,
    ) -> Result<Self, CalibrationError> {
        let mut trial = Self {
            simulation,
            pipeline: Pipeline::default(),
            refusals: 0,
        };
        trial.pipeline.keyboard.set_words(words);
        trial.pipeline.keyboard.configure(setup, language);
        trial.run(FOUND_S);
        // Plots and the eyelid have no part in typing, and would take most of the time.
        let mut needed = trial.pipeline.setup().clone();
        for channel in &mut needed.channels {
            channel.filters.clear();
            if channel.role == Role::EyelidEmg
                || (channel.role == Role::Muscle && !setup.uses_muscles())
            {
                channel.role = Role::None;
            }
        }
        trial.pipeline.configure(needed, Default::default());
        trial.run(SETTLE_S);
        while let Some(refusal) = trial.calibrate() {
            trial.refusals += 1;
            if trial.refusals == MOST_REFUSALS {
                return Err(refusal);
            }
        }
        trial.pipeline.show_keys(Some(KEYS));
        Ok(trial)
    }

    fn calibrate(&mut self) -> Option<CalibrationError> {
        self.pipeline.start(self.pipeline.keyboard_calibration()?);
        while self.pipeline.prompt().is_some() {
            self.run(STEP_S);
        }
        self.run(STEP_S);
        self.pipeline.failed_calibration.map(|failed| failed.error)
    }

    /// Lets time pass.
    pub fn run(&mut self, seconds: f64) {
        self.simulation
            .advance(seconds, &mut self.pipeline, plug_in);
    }

    /// The time runs from when the phrase is shown, and includes any recentring.
    pub fn copy(&mut self, phrase: &str) -> TypingScore {
        let from_s = self.pipeline.now_s();
        self.pipeline.keyboard.practise(phrase);
        self.simulation.user.copy(phrase.trim());
        while self.pipeline.keyboard.practice().is_some()
            && self.pipeline.now_s() - from_s < PATIENCE_S * phrase.chars().count() as f64
        {
            self.run(STEP_S);
        }
        self.simulation.user.stop_typing();
        self.pipeline.keyboard.end_practice();
        TypingScore {
            seconds: self.pipeline.now_s() - from_s,
            ..self.pipeline.keyboard.result.unwrap_or_default()
        }
    }
}
