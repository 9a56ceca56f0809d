//! Guided calibrations: what the person is asked, and when.

use serde::{Deserialize, Serialize};

use crate::channel::Setup;
use crate::cue::{Cue, CueKind, Gesture, Glance};
use crate::screen::Point;
use crate::signal::Role;
use crate::wiring::{Placement, Wiring};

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
/// People who are not hurried hold a look to the side for up to 2 s, and a newcomer must read the prompt first.
const SIDE_LOOK_S: f64 = 4.0;
const UPRIGHT_LOOK_S: f64 = 3.0;
const BLINK_S: f64 = 2.2;
/// To react, hold the eyes shut for a second, and open them before the next cue.
const LONG_BLINK_S: f64 = 3.5;
const EFFORT_S: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CalibrationKind {
    Gaze,
    /// One dot, which tells the tracker where the eye is.
    Recentre,
    Glances,
    /// Rest, right, down and click; with `both_ways`, also left and up.
    Gestures {
        both_ways: bool,
    },
    Eyelid,
    /// The long blink that works the scan.
    Switch,
    /// Finds the channels' roles, and then calibrates what it can.
    SetUp(Placement),
}

/// What the person should be doing now.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prompt {
    pub calibration_kind: CalibrationKind,
    pub cue_kind: CueKind,
    /// From 1.
    pub number: usize,
    pub count: usize,
}

impl CalibrationKind {
    /// The routines that some cues have the asks of.
    pub fn in_cues(cues: &[Cue], setup: &Setup) -> Vec<Self> {
        let count =
            |wanted: fn(CueKind) -> bool| cues.iter().filter(|cue| wanted(cue.kind)).count();
        let shuts = count(|kind| kind == CueKind::Shut);
        let [has_lid, has_vertical] =
            [Role::EyelidEmg, Role::Vertical].map(|role| setup.channel_with(role).is_some());
        // The eyelid's routine shuts the eyes once, and for longer than a switch.
        let is_switch = has_vertical && shuts > usize::from(has_lid);
        let asked = [
            (
                Self::Gaze,
                count(|kind| matches!(kind, CueKind::Look(_))) > 0,
            ),
            (
                Self::Glances,
                count(|kind| matches!(kind, CueKind::Glance(glance) if glance != Glance::Blink))
                    > 0,
            ),
            (
                Self::Gestures { both_ways: true },
                count(|kind| matches!(kind, CueKind::Gesture(_))) > 0,
            ),
            (Self::Eyelid, shuts > 0 && (has_lid || !is_switch)),
            (Self::Switch, is_switch),
        ];
        asked
            .into_iter()
            .filter_map(|(calibration_kind, is_asked)| is_asked.then_some(calibration_kind))
            .collect()
    }

    /// `sides_only` leaves up and down out, for a board with one channel.
    fn script(self, sides_only: bool) -> Vec<(CueKind, f64)> {
        let blink = CueKind::Glance(Glance::Blink);
        let rest = vec![(CueKind::Rest, 2.0 * FIRST_S)];
        let blinks = vec![(blink, BLINK_S); 3];
        let long_blinks = vec![(CueKind::Shut, LONG_BLINK_S); 3];
        match self {
            Self::Gaze => TOUR
                .into_iter()
                .enumerate()
                .map(|(k, (x, y))| {
                    (
                        CueKind::Look(Point { x, y }),
                        if k == 0 { FIRST_S } else { 1.15 },
                    )
                })
                .collect(),
            Self::Recentre => vec![(CueKind::Look(Point::CENTRE), 1.5)],
            Self::Glances => {
                let (count, each_s) = if sides_only {
                    (2, SIDE_LOOK_S)
                } else {
                    (5, UPRIGHT_LOOK_S)
                };
                let all = Glance::LOOKS
                    .map(CueKind::Glance)
                    .into_iter()
                    .chain([blink])
                    .take(count);
                [(CueKind::Rest, FIRST_S + 1.5)]
                    .into_iter()
                    .chain(all.clone().chain(all).map(|kind| (kind, each_s)))
                    .collect()
            }
            Self::Gestures { both_ways } => {
                let all = Gesture::ALL.into_iter().take(if both_ways { 5 } else { 3 });
                let holds = all
                    .flat_map(|gesture| [(CueKind::Gesture(gesture), 3.0), (CueKind::Rest, 2.0)]);
                [(CueKind::Rest, FIRST_S + 1.5)]
                    .into_iter()
                    .chain(holds)
                    .collect()
            }
            Self::Eyelid => [(CueKind::Rest, FIRST_S + 1.5)]
                .into_iter()
                .chain([(blink, 1.6); 3])
                .chain([(CueKind::Shut, 3.0)])
                .collect(),
            Self::Switch | Self::SetUp(Placement::Forehead) => [rest, blinks, long_blinks].concat(),
            Self::SetUp(Placement::Eyes) => {
                let twice = |looks: [Glance; 2], each_s: f64| {
                    looks.map(|look| (CueKind::Glance(look), each_s)).repeat(2)
                };
                let sides = twice([Glance::Left, Glance::Right], SIDE_LOOK_S);
                let upright = twice([Glance::Up, Glance::Down], UPRIGHT_LOOK_S);
                // Unasked blinks spoil some answers, and the later prompts depend on these.
                let blinks = vec![(blink, BLINK_S); 5];
                [rest, blinks, sides, upright, long_blinks].concat()
            }
            Self::SetUp(Placement::Muscle) => [
                rest,
                [
                    (CueKind::Gesture(Gesture::Click), EFFORT_S),
                    (CueKind::Rest, EFFORT_S),
                ]
                .repeat(3),
            ]
            .concat(),
        }
    }
}

pub struct CalibrationRun {
    pub calibration_kind: CalibrationKind,
    /// Timed from the source's start.
    pub cues: Vec<Cue>,
    /// In a set-up, the first of the cues that only some wirings need, until that has been decided.
    optional_from: Option<usize>,
}

/// Cues that follow one another from a time.
fn timed(script: impl IntoIterator<Item = (CueKind, f64)>, mut onset_s: f64) -> Vec<Cue> {
    let mut cues = Vec::new();
    for (kind, duration_s) in script {
        cues.push(Cue {
            onset_s,
            duration_s,
            kind,
        });
        onset_s += duration_s;
    }
    cues
}

impl CalibrationRun {
    pub fn new(calibration_kind: CalibrationKind, now_s: f64, sides_only: bool) -> Self {
        let cues = timed(calibration_kind.script(sides_only), now_s);
        let first_optional = cues
            .iter()
            .position(|cue| cue.kind == CueKind::Glance(Glance::Up));
        let optional_from =
            first_optional.filter(|_| calibration_kind == CalibrationKind::SetUp(Placement::Eyes));
        Self {
            calibration_kind,
            cues,
            optional_from,
        }
    }

    /// The cues so far, once the time has come to decide on the others.
    pub fn awaiting_wiring(&self, now_s: f64) -> Option<&[Cue]> {
        self.optional_from
            .filter(|&first| now_s >= self.cues[first].onset_s)
            .map(|first| &self.cues[..first])
    }

    /// Leaves out the cues that this wiring could not see.
    pub fn shorten_for(&mut self, wiring: &Wiring) {
        let Some(first) = self.optional_from.take() else {
            return;
        };
        let optional = self.cues.split_off(first);
        let has = |role| wiring.with_role(role).is_some();
        // If nothing has been seen yet, shutting the eyes is one more chance.
        let is_seen = |cue: &&Cue| match cue.kind {
            CueKind::Shut => has(Role::Vertical) || wiring.pickups.is_empty(),
            _ => has(Role::Vertical) && has(Role::Horizontal),
        };
        let kept = optional
            .iter()
            .filter(is_seen)
            .map(|cue| (cue.kind, cue.duration_s));
        self.cues.extend(timed(kept, optional[0].onset_s));
    }

    pub fn overdue_s(&self, now_s: f64) -> f64 {
        now_s - self.cues.last().map_or(0.0, Cue::end_s)
    }

    /// The last cue stays until the guide is put away.
    pub fn prompt(&self, now_s: f64) -> Prompt {
        let k = self
            .cues
            .iter()
            .position(|cue| now_s < cue.end_s())
            .unwrap_or(self.cues.len() - 1);
        Prompt {
            calibration_kind: self.calibration_kind,
            cue_kind: self.cues[k].kind,
            number: k + 1,
            count: self.cues.len(),
        }
    }
}
