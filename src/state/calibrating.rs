//! Calibrations and the guided set-up.

use leptos::prelude::*;
use oculab_core::calibration::{CalibrationKind, Prompt};
use oculab_core::wiring::Placement;
use oculab_engine::command::{CalibrationCommand, Command};
use oculab_engine::event::CalibrationState;
use oculab_engine::pipeline::{FailedCalibration, Outcome};

use super::plots::Plots;
use super::source::Source;
use crate::client::Engines;

#[derive(Clone, Copy)]
pub struct Calibrating {
    /// What a calibration asks for now.
    pub prompt: Memo<Option<Prompt>>,
    pub failed: Memo<Option<FailedCalibration>>,
    /// What the last guided set-up found, until it is put away.
    pub outcome: Memo<Option<Outcome>>,
    /// The key of the source for which the user has asked for the guided set-up, until that is finished.
    wanted_for: RwSignal<Option<String>>,
    engines: Engines,
    source: Source,
    plots: Plots,
}

pub fn use_calibrating() -> Calibrating {
    expect_context()
}

impl Calibrating {
    pub(super) fn new(engines: Engines, source: Source, plots: Plots) -> Self {
        let state = engines.mirror.calibration;
        Self {
            prompt: Memo::new(move |_| state.read().prompt),
            failed: Memo::new(move |_| state.read().failed),
            outcome: Memo::new(move |_| state.read().outcome.clone()),
            wanted_for: RwSignal::default(),
            engines,
            source,
            plots,
        }
    }

    /// Acts on a set-up that has just found its channels.
    pub(super) fn hear(self, state: &CalibrationState) {
        let is_new = state.outcome != self.outcome.get_untracked();
        if is_new
            && let Some(outcome) = &state.outcome
            && let Some(first) = outcome.wiring.pickups.first()
        {
            self.wanted_for.set(None);
            self.plots.select(first.channel);
            if let Some(mains_hz) = outcome.wiring.mains_hz {
                self.source.learn_mains(mains_hz);
            }
        }
    }

    fn send(self, command: CalibrationCommand) {
        self.engines.send(Command::Calibration(command));
    }

    pub fn start(self, kind: CalibrationKind) {
        self.send(CalibrationCommand::Start(kind));
    }

    pub fn cancel(self) {
        self.send(CalibrationCommand::Cancel);
    }

    pub fn start_exercise(self) {
        self.engines.send(Command::StartExercise);
    }

    /// Whether the first view asks where the electrodes are.
    pub fn is_asking(self) -> bool {
        let setup = self.source.setup.read();
        let is_wanted = self.wanted_for.read().as_ref() == Some(&self.source.key.read());
        is_wanted || (setup.lacks_roles() && !setup.skipped)
    }

    /// Whether the first view shows what a set-up found.
    pub fn has_succeeded(self) -> bool {
        self.outcome
            .read()
            .as_ref()
            .is_some_and(|outcome| !outcome.wiring.pickups.is_empty())
    }

    /// Goes to the first view, and asks there.
    pub fn ask_placement(self) {
        self.dismiss_outcome();
        self.wanted_for.set(Some(self.source.key.get_untracked()));
        window().location().set_hash("#/").ok();
    }

    pub fn set_up(self, placement: Placement) {
        self.send(CalibrationCommand::SetUp(placement));
    }

    pub fn skip_set_up(self) {
        self.dismiss_outcome();
        self.wanted_for.set(None);
        self.source
            .edit_setup(|setup| setup.skipped = setup.lacks_roles());
    }

    pub fn dismiss_outcome(self) {
        self.send(CalibrationCommand::DismissOutcome);
    }
}
