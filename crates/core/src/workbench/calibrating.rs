//! Runs a guided calibration on the workbench, and keeps what it learns.

use super::guide::Guide;
use super::learning::{CuedSignal, learn};
use super::{Prompt, Routine, Trace, Workbench};
use crate::cue::{Cue, LEAD_S};
use crate::settings::Learnt;
use crate::wiring::Wiring;

/// How long the dot of a recentring may wait for a blink to pass.
const PATIENCE_S: f64 = 2.0;

impl Workbench {
    /// Recentring without a calibration calibrates.
    pub fn start(&mut self, routine: Routine) {
        let routine = if routine == Routine::Recentre && self.setup.learnt.gaze.is_none() {
            Routine::Gaze
        } else {
            routine
        };
        (self.guide, self.refusal) = (
            Some(Guide::new(
                routine,
                self.now_s(),
                self.setup.eog()[1].is_none(),
            )),
            None,
        );
    }

    pub fn cancel(&mut self) {
        self.guide = None;
    }

    pub fn prompt(&self) -> Option<Prompt> {
        self.guide.as_ref().map(|guide| guide.prompt(self.now_s()))
    }

    /// The cues that began after a frame, timed from it.
    pub fn cues_since(&self, frame: u64) -> Vec<Cue> {
        self.cues
            .iter()
            .map(|cue| cue.since(frame as f64 / self.rate_hz()))
            .filter(|cue| cue.onset_s >= 0.0)
            .collect()
    }

    /// Changes what has been learnt of this source.
    pub fn relearn(&mut self, change: impl FnOnce(&mut Learnt)) {
        change(&mut self.setup.learnt);
        self.lessons += 1;
        self.retune(self.rate_hz());
    }

    /// Calibrates from cues that were followed in the file being replayed.
    pub fn learn_from_file(&mut self, cues: &[Cue]) {
        let Some(file) = self.file.clone() else {
            return;
        };
        let frames = ((cues.iter().map(Cue::end_s).fold(0.0, f64::max) * self.rate_hz()) as usize)
            .min(file.frames());
        self.refusal = None;
        for routine in Routine::in_cues(cues, &self.setup) {
            self.learn(routine, &|k| file.held(k, 0..frames).collect(), cues);
        }
        self.cues = cues.to_vec();
    }

    fn learn(&mut self, routine: Routine, raw: &dyn Fn(usize) -> Vec<f64>, cues: &[Cue]) -> bool {
        let rate_hz = self.rate_hz();
        let outcome = learn(
            &mut self.setup,
            routine,
            CuedSignal { raw, rate_hz, cues },
            self.tuning.lid,
        );
        self.refusal = outcome
            .err()
            .map(|refusal| (routine, refusal))
            .or(self.refusal);
        self.relearn(|_| ());
        outcome.is_ok()
    }

    /// Called after each frame while a guide runs.
    pub(super) fn tend_guide(&mut self) {
        self.shorten_set_up();
        let (now_s, steady) = (self.now_s(), self.eyes.is_steady());
        let wait_s = |guide: &Guide| {
            if guide.routine == Routine::Recentre && !steady {
                PATIENCE_S
            } else {
                0.0
            }
        };
        let Some(Guide { routine, cues, .. }) = self
            .guide
            .take_if(|guide| guide.overdue_s(now_s) >= wait_s(guide))
        else {
            return;
        };
        if routine == Routine::Recentre {
            self.keyboard.uncover();
            return self.eyes.recentre();
        }
        let (channels, local) = self.signal_under(&cues);
        let has_worked = match routine {
            Routine::SetUp(placement) => self.finish_set_up(placement, channels, &local),
            _ => self.learn(routine, &|k| channels[k].clone(), &local),
        };
        if has_worked {
            self.cues.extend(cues);
            if routine == Routine::Gaze {
                self.start(Routine::Recentre);
            }
        }
    }

    /// Part of the way through a set-up, drops the prompts that the channels found so far have no use for.
    fn shorten_set_up(&mut self) {
        let Some(
            guide @ Guide {
                routine: Routine::SetUp(placement),
                ..
            },
        ) = &self.guide
        else {
            return;
        };
        let Some(cues) = guide.awaiting_wiring(self.now_s()) else {
            return;
        };
        let (channels, local) = self.signal_under(cues);
        let wiring = Wiring::from_cues(
            *placement,
            &self.only_electrodes(channels),
            self.rate_hz(),
            &local,
        );
        if let Some(guide) = &mut self.guide {
            guide.shorten_for(&wiring);
        }
    }

    /// Every raw channel from just before some cues until now, and the cues timed from its start.
    fn signal_under(&self, cues: &[Cue]) -> (Vec<Vec<f64>>, Vec<Cue>) {
        let held = self
            .live
            .series(Trace::Raw(0))
            .map_or(0, |raw| raw.frames().start);
        let first = (((cues[0].onset_s - LEAD_S) * self.rate_hz()).round() as u64).max(held);
        let frames = first as i64..self.frame as i64;
        let raw = |k| {
            self.live
                .series(Trace::Raw(k))
                .into_iter()
                .flat_map(|raw| raw.within(frames.clone()))
                .collect()
        };
        let channels = (0..self.setup.channels.len()).map(raw).collect();
        (
            channels,
            cues.iter()
                .map(|cue| cue.since(first as f64 / self.rate_hz()))
                .collect(),
        )
    }
}
