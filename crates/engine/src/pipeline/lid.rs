//! The eyelid's history: its closure and blinks, and from EMG also each stage and a second variant to compare with.

use std::collections::VecDeque;
use std::rc::Rc;

use oculab_core::eyelid::{BlinkFinder, LidBlink, LidSetup};
use oculab_core::packed::PackedRecording;

use super::sample_ring::{SampleRing, Trace};
use crate::analysis::{LidFollower, LidMethod, LidRecipe, LidSource};

/// How many frames of history are kept.
#[derive(Clone, Copy)]
pub(super) struct Kept {
    /// Of what is only plotted.
    pub plotted: usize,
    /// Of raw samples, and of the closure, whose blinks are listed and averaged.
    pub long: usize,
}

#[derive(Clone)]
struct EmgStages {
    other_variant: LidFollower,
    cleaned: SampleRing,
    envelope: SampleRing,
    drive: SampleRing,
    other_closure: SampleRing,
}

#[derive(Clone)]
pub(super) struct Lid {
    pub recipe: LidRecipe,
    /// Those of the closure that is held, oldest first.
    pub blinks: VecDeque<LidBlink>,
    follower: LidFollower,
    finder: BlinkFinder,
    closure: SampleRing,
    stages: Option<EmgStages>,
}

impl Lid {
    pub fn new(
        recipe: LidRecipe,
        first_frame: u64,
        file: Option<&Rc<PackedRecording>>,
    ) -> Option<Self> {
        let ring = || SampleRing::starting_at(first_frame);
        let mut stages = None;
        if let LidMethod::Emg { setup, known } = recipe.method {
            let setup = LidSetup {
                variant: setup.variant.other(),
                ..setup
            };
            let other = LidRecipe {
                method: LidMethod::Emg { setup, known },
                ..recipe
            };
            stages = Some(EmgStages {
                other_variant: LidFollower::new(&other, first_frame, None)?,
                cleaned: ring(),
                envelope: ring(),
                drive: ring(),
                other_closure: ring(),
            });
        }
        Some(Self {
            blinks: VecDeque::new(),
            follower: LidFollower::new(&recipe, first_frame, file)?,
            finder: BlinkFinder::new(recipe.rate_hz, first_frame),
            closure: ring(),
            stages,
            recipe,
        })
    }

    pub fn source(&self) -> LidSource {
        LidSource {
            channel: self.recipe.tap.channel,
            signal: self.follower.signal(),
        }
    }

    /// The frame that it takes next.
    pub fn end(&self) -> u64 {
        self.closure.frames().end
    }

    pub fn series(&self, trace: Trace) -> Option<&SampleRing> {
        match (trace, &self.stages) {
            (Trace::LidClosure, _) => Some(&self.closure),
            (Trace::LidEmg, Some(stages)) => Some(&stages.cleaned),
            (Trace::LidEnvelope, Some(stages)) => Some(&stages.envelope),
            (Trace::LidDrive, Some(stages)) => Some(&stages.drive),
            (Trace::LidOther, Some(stages)) => Some(&stages.other_closure),
            _ => None,
        }
    }

    /// Takes the channel's next raw samples.
    pub fn extend(&mut self, raw: &[f64], kept: Kept) {
        for sample in raw.iter().map(|raw| raw * self.recipe.tap.gain) {
            let estimate = self.follower.step(sample);
            self.closure.push(estimate.closure, kept.long);
            self.blinks.extend(self.finder.step(estimate.closure));
            if let Some(stages) = &mut self.stages {
                let other = stages.other_variant.step(sample);
                stages.cleaned.push(estimate.driven.cleaned, kept.plotted);
                stages.envelope.push(estimate.driven.envelope, kept.plotted);
                stages.drive.push(estimate.driven.drive, kept.plotted);
                stages.other_closure.push(other.closure, kept.plotted);
            }
        }
        let held_from_s = self.closure.frames().start as f64 / self.recipe.rate_hz;
        let forgotten = self
            .blinks
            .partition_point(|blink| blink.onset_s < held_from_s);
        self.blinks.drain(..forgotten);
    }
}
