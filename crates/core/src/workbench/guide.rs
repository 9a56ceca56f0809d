//! Guided calibrations: what the person is asked, and when.

use crate::cue::{Ask, Cue, Gesture, Glance};
use crate::screen::Point;

/// Long jumps in every direction, starting and ending in the middle.
const TOUR: [(f64, f64); 17] = [
    (0.5, 0.5),
    (0.08, 0.5),
    (0.92, 0.5),
    (0.5, 0.1),
    (0.5, 0.9),
    (0.08, 0.1),
    (0.92, 0.9),
    (0.92, 0.1),
    (0.08, 0.9),
    (0.7, 0.3),
    (0.3, 0.3),
    (0.7, 0.9),
    (0.08, 0.7),
    (0.3, 0.1),
    (0.92, 0.6),
    (0.2, 0.9),
    (0.5, 0.5),
];
/// The first cue stays longer, for reading the instruction.
const FIRST_S: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    Gaze,
    /// One dot, which tells the tracker where the eye is.
    Recentre,
    Glances,
    /// Rest, right, down and click; with `both_ways`, also left and up.
    Gestures {
        both_ways: bool,
    },
    Eyelid,
}

/// What the person should be doing now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prompt {
    pub routine: Routine,
    pub ask: Ask,
    /// From 1.
    pub number: usize,
    pub count: usize,
}

impl Routine {
    /// The routines that some cues have the asks of.
    pub fn in_cues(cues: &[Cue]) -> impl Iterator<Item = Self> {
        let all = [Self::Gaze, Self::Glances, Self::Gestures { both_ways: true }, Self::Eyelid];
        all.into_iter().filter(|routine| {
            cues.iter().any(|cue| match cue.ask {
                Ask::Look(_) => *routine == Self::Gaze,
                Ask::Glance(glance) => *routine == Self::Glances && glance != Glance::Blink,
                Ask::Gesture(_) => matches!(routine, Self::Gestures { .. }),
                Ask::Shut => *routine == Self::Eyelid,
                Ask::Rest => false,
            })
        })
    }

    /// `sides_only` leaves up and down out, for a board with one channel.
    fn script(self, sides_only: bool) -> Vec<(Ask, f64)> {
        let blink = Ask::Glance(Glance::Blink);
        match self {
            Self::Gaze => TOUR
                .into_iter()
                .enumerate()
                .map(|(k, (x, y))| (Ask::Look(Point { x, y }), if k == 0 { FIRST_S } else { 1.15 }))
                .collect(),
            Self::Recentre => vec![(Ask::Look(Point::CENTRE), 1.5)],
            Self::Glances => {
                let all =
                    Glance::LOOKS.map(Ask::Glance).into_iter().chain([blink]).take(if sides_only { 2 } else { 5 });
                [(Ask::Rest, FIRST_S + 1.5)].into_iter().chain(all.clone().chain(all).map(|ask| (ask, 2.2))).collect()
            }
            Self::Gestures { both_ways } => {
                let all = Gesture::ALL.into_iter().take(if both_ways { 5 } else { 3 });
                let holds = all.flat_map(|gesture| [(Ask::Gesture(gesture), 3.0), (Ask::Rest, 2.0)]);
                [(Ask::Rest, FIRST_S + 1.5)].into_iter().chain(holds).collect()
            }
            Self::Eyelid => {
                [(Ask::Rest, FIRST_S + 1.5)].into_iter().chain([(blink, 1.6); 3]).chain([(Ask::Shut, 3.0)]).collect()
            }
        }
    }
}

pub(super) struct Guide {
    pub routine: Routine,
    /// Timed from the source's start.
    pub cues: Vec<Cue>,
}

impl Guide {
    pub fn new(routine: Routine, mut now_s: f64, sides_only: bool) -> Self {
        let cue = |(ask, duration_s)| {
            now_s += duration_s;
            Cue { onset_s: now_s - duration_s, duration_s, ask }
        };
        Self { routine, cues: routine.script(sides_only).into_iter().map(cue).collect() }
    }

    pub fn overdue_s(&self, now_s: f64) -> f64 {
        now_s - self.cues.last().map_or(0.0, Cue::end_s)
    }

    /// The last cue stays until the guide is put away.
    pub fn prompt(&self, now_s: f64) -> Prompt {
        let k = self.cues.iter().position(|cue| now_s < cue.end_s()).unwrap_or(self.cues.len() - 1);
        Prompt { routine: self.routine, ask: self.cues[k].ask, number: k + 1, count: self.cues.len() }
    }
}
