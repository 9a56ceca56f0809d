//! Passes what the eyes and muscles do to the keyboard, and notices when their signal is lost.

use super::eyes::Sight;
use super::muscles::Strain;
use super::{Routine, Workbench};
use crate::keyboard::{Errand, Way};
use crate::screen::Rect;

/// A channel that has not changed for this long is flat, railed or gone.
const LOST_S: f64 = 0.6;
/// The chance that a resting eye is off the keys' middles, against theirs; and that a chosen key was not looked at.
const OFF_KEYS: f64 = 0.01;
const MISCHOSEN: f64 = 0.2;

/// For the first and last of the channels that the keyboard listens to: the last value, and for how long.
#[derive(Default)]
pub(super) struct Watch([(f64, f64); 2]);

impl Workbench {
    /// Says where on the screen the keys are, and their size in pixels; `None` while they are hidden.
    pub fn show_keys(&mut self, shown: Option<(Rect, [f64; 2])>) {
        self.keyboard.show(
            shown.map(|shown| shown.0),
            self.setup.learnt.gaze.as_ref().map(|gaze| gaze.error),
        );
        let way = self.keyboard.setup().way;
        self.arena_px = shown.filter(|_| way == Way::Pointer).map(|shown| shown.1);
        self.gaze_shown = shown.is_some() && way == Way::Gaze;
    }

    /// The calibration that the keyboard's way in uses.
    pub fn keyboard_routine(&self) -> Option<Routine> {
        match self.keyboard.setup().way {
            Way::Gaze => Some(Routine::Gaze),
            Way::Glances => Some(Routine::Glances),
            Way::Pointer => Some(Routine::Gestures { both_ways: true }),
            Way::Scan if self.keyboard.setup().is_by_muscle() => None,
            Way::Scan => Some(Routine::Switch),
        }
    }

    /// Whether the keyboard's way in needs a role that no channel has.
    pub fn keyboard_lacks_channels(&self) -> bool {
        let [horizontal, vertical] = self.setup.eog().map(|channel| channel.is_some());
        let has_them = match self.keyboard.setup().way {
            _ if self.keyboard.setup().is_by_muscle() => !self.setup.muscles().is_empty(),
            Way::Gaze => horizontal && vertical,
            Way::Glances => horizontal,
            Way::Scan | Way::Pointer => vertical,
        };
        !has_them && !self.setup.channels.is_empty()
    }

    pub(super) fn obey(&mut self, row: &[f64], sight: Option<Sight>, strain: Option<Strain>) {
        let (by_muscle, was_lost, step_s) = (
            self.keyboard.setup().is_by_muscle(),
            self.keyboard.is_lost(),
            1.0 / self.rate_hz(),
        );
        let channels = if by_muscle {
            [
                self.muscles.channels.first().copied(),
                self.muscles.channels.last().copied(),
            ]
        } else {
            self.eyes.channels
        };
        for ((last, still_s), now) in self.watch.0.iter_mut().zip(channels.map(|k| row.get(k?))) {
            let is_still =
                now.is_some_and(|now| now.is_nan() || std::mem::replace(last, *now) == *now);
            *still_s = if is_still { *still_s + step_s } else { 0.0 };
        }
        self.keyboard.tick(
            step_s,
            self.watch.0.iter().any(|watched| watched.1 > LOST_S),
        );

        self.keyboard.by_replay = self.file.is_some();
        if let Some(sight) = sight.filter(|_| !by_muscle || self.gaze_shown) {
            self.obey_eyes(sight);
        }
        if let Some(strain) = strain.filter(|_| by_muscle) {
            self.obey_muscles(strain);
        }
        self.keyboard.by_replay = false;
        if was_lost && !self.keyboard.is_lost() && self.eyes.gaze().is_some() {
            self.recentre_if_shown();
        }
        if let Some(errand) = self
            .keyboard
            .errands
            .pop_if(|errand| matches!(errand, Errand::Recentre | Errand::Recalibrate))
        {
            let routine = if errand == Errand::Recentre {
                Some(Routine::Recentre).filter(|_| self.gaze_shown)
            } else {
                self.keyboard_routine()
            };
            if let Some(routine) = routine.filter(|_| self.file.is_none()) {
                self.start(routine);
            }
        }
    }

    fn recentre_if_shown(&mut self) {
        if self.gaze_shown && self.file.is_none() && self.setup.learnt.gaze.is_some() {
            self.start(Routine::Recentre);
        }
    }

    fn obey_eyes(&mut self, sight: Sight) {
        let was_paused = self.keyboard.is_paused();
        // After a pause the eyes have been everywhere.
        if sight.long_blink_s.is_some_and(|ago_s| {
            !self.keyboard.switch(ago_s) || (was_paused && !self.keyboard.is_paused())
        }) {
            self.recentre_if_shown();
        }
        if let Some(glance) = sight.glance {
            self.keyboard.glance(glance);
        }
        let (Some(gaze), Some(tracker)) = (self.eyes.gaze(), &mut self.eyes.tracker) else {
            return;
        };
        if tracker.take_arrival() && self.keyboard.area().is_some() {
            tracker.believe(&self.keyboard.places(), OFF_KEYS);
        } else if tracker.is_steady()
            && let Some(place) = self.keyboard.look(gaze, sight.moment.step_s)
        {
            tracker.believe(&[(place, 1.0)], MISCHOSEN);
        }
    }

    fn obey_muscles(&mut self, strain: Strain) {
        let acted = match (
            self.keyboard.setup().way,
            &self.muscles.pointer,
            strain.push,
        ) {
            (Way::Pointer, Some(pointer), Some(push)) => {
                self.keyboard.point(pointer.at, push.hold);
                push.click
            }
            (way, ..) => way == Way::Scan && strain.tensed,
        };
        if acted {
            self.keyboard.switch(0.0);
        }
    }
}
