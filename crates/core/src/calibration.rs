//! Guided calibrations: what the person is asked, and when.
//!
//! The places and times are chosen, not measured.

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
/// Each later dot: time for a saccade, its correction and a steady look.
const DOT_S: f64 = 1.15;
/// The first cue stays longer, for reading the instruction.
const FIRST_S: f64 = 2.5;
/// People who are not hurried hold a look to the side for up to 2 s, and a newcomer must read the prompt first.
const SIDE_LOOK_S: f64 = 4.0;
const UPRIGHT_LOOK_S: f64 = 3.0;
const BLINK_S: f64 = 2.2;
/// To react, hold the eyes shut for a second, and open them before the next cue.
const LONG_BLINK_S: f64 = 3.5;
const EFFORT_S: f64 = 3.0;

/// What a guided calibration sets out to learn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CalibrationKind {
    /// The map from both EOG channels to the screen, from 17 dots.
    Gaze,
    /// One dot, which tells the tracker where the eye is.
    Recentre,
    /// The size and direction of each glance, and of a blink.
    Glances,
    /// Rest, right, down and click; with `both_ways`, also left and up.
    Gestures {
        /// Whether left and up are learnt too. Without them the pointer wraps at the edges.
        both_ways: bool,
    },
    /// The lid's scale, from three blinks and a held closure.
    Eyelid,
    /// The long blink that works the scan.
    Switch,
    /// Finds the channels' roles, and then calibrates what it can.
    SetUp(Placement),
}

/// What the person should be doing now.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prompt {
    /// The calibration under way.
    pub calibration_kind: CalibrationKind,
    /// What the present cue asks for.
    pub cue_kind: CueKind,
    /// The present cue's place, from 1.
    pub number: usize,
    /// How many cues there are. It can fall during a set-up.
    pub count: usize,
}

impl CalibrationKind {
    /// The calibrations that these cues, as from a file, are meant for.
    pub fn in_cues(cues: &[Cue], setup: &Setup) -> Vec<Self> {
        let has = |wanted: fn(CueKind) -> bool| cues.iter().any(|cue| wanted(cue.kind));
        let shuts = cues.iter().filter(|cue| cue.kind == CueKind::Shut).count();
        let has_lid = setup.channel_with(Role::EyelidEmg).is_some();
        let has_vertical = setup.channel_with(Role::Vertical).is_some();
        // The eyelid's calibration shuts the eyes once, and for longer than a switch.
        let is_switch = has_vertical && shuts > usize::from(has_lid);

        let mut kinds = Vec::new();
        if has(|kind| matches!(kind, CueKind::Look(_))) {
            kinds.push(Self::Gaze);
        }
        if has(|kind| matches!(kind, CueKind::Glance(glance) if glance != Glance::Blink)) {
            kinds.push(Self::Glances);
        }
        if has(|kind| matches!(kind, CueKind::Gesture(_))) {
            kinds.push(Self::Gestures { both_ways: true });
        }
        if shuts > 0 && (has_lid || !is_switch) {
            kinds.push(Self::Eyelid);
        }
        if is_switch {
            kinds.push(Self::Switch);
        }
        kinds
    }

    /// `sides_only` leaves up and down out, for a board with one channel.
    fn script(self, sides_only: bool) -> Vec<Step> {
        let blink = CueKind::Glance(Glance::Blink);
        let rest = vec![step(CueKind::Rest, FIRST_S + 1.5)];
        let long_rest = vec![step(CueKind::Rest, 2.0 * FIRST_S)];
        let blinks = |count: usize| vec![step(blink, BLINK_S); count];
        let long_blinks = vec![step(CueKind::Shut, LONG_BLINK_S); 3];
        let sides = || twice(&[Glance::Left, Glance::Right], SIDE_LOOK_S);
        match self {
            Self::Gaze => {
                let mut dots = TOUR.map(|(x, y)| step(CueKind::Look(Point { x, y }), DOT_S));
                dots[0].duration_s = FIRST_S;
                dots.into()
            }
            Self::Recentre => vec![step(CueKind::Look(Point::CENTRE), 1.5)],
            Self::Glances if sides_only => [rest, sides()].concat(),
            Self::Glances => {
                let all = [&Glance::LOOKS[..], &[Glance::Blink]].concat();
                [rest, twice(&all, UPRIGHT_LOOK_S)].concat()
            }
            Self::Gestures { both_ways } => {
                let count = if both_ways { 5 } else { 3 };
                let mut script = rest;
                for &gesture in &Gesture::ALL[..count] {
                    script.push(step(CueKind::Gesture(gesture), EFFORT_S));
                    script.push(step(CueKind::Rest, 2.0));
                }
                script
            }
            Self::Eyelid => {
                let quick_blinks = vec![step(blink, 1.6); 3];
                [rest, quick_blinks, vec![step(CueKind::Shut, 3.0)]].concat()
            }
            Self::Switch | Self::SetUp(Placement::Forehead) => {
                [long_rest, blinks(3), long_blinks].concat()
            }
            Self::SetUp(Placement::Eyes) => {
                let upright = twice(&[Glance::Up, Glance::Down], UPRIGHT_LOOK_S);
                // Five blinks: unasked ones spoil some answers, and the later prompts depend on these.
                [long_rest, blinks(5), sides(), upright, long_blinks].concat()
            }
            Self::SetUp(Placement::Muscle) => {
                let tense = step(CueKind::Gesture(Gesture::Click), EFFORT_S);
                let relax = step(CueKind::Rest, EFFORT_S);
                [long_rest, [tense, relax].repeat(3)].concat()
            }
        }
    }
}

/// A cue that has no onset yet.
#[derive(Clone, Copy)]
struct Step {
    kind: CueKind,
    duration_s: f64,
}

fn step(kind: CueKind, duration_s: f64) -> Step {
    Step { kind, duration_s }
}

/// Two rounds of some glances.
fn twice(glances: &[Glance], each_s: f64) -> Vec<Step> {
    let rounds = glances.iter().chain(glances);
    rounds
        .map(|&glance| step(CueKind::Glance(glance), each_s))
        .collect()
}

/// The timetable of one calibration. It holds no signal: the caller fits that once the last cue has ended.
///
/// In a set-up, call [`shorten_for`](Self::shorten_for) when [`awaiting_wiring`](Self::awaiting_wiring) gives cues.
pub struct CalibrationRun {
    /// What is being learnt.
    pub calibration_kind: CalibrationKind,
    /// Timed from the source's start.
    pub cues: Vec<Cue>,
    /// In a set-up, the first of the cues that only some wirings need, until that has been decided.
    optional_from: Option<usize>,
}

/// Cues that follow one another from a time.
fn timed(script: impl IntoIterator<Item = Step>, mut onset_s: f64) -> Vec<Cue> {
    let mut cues = Vec::new();
    for Step { kind, duration_s } in script {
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
    /// Its first cue starts at `now_s`. `sides_only` keeps a calibration of glances to left and right.
    pub fn new(calibration_kind: CalibrationKind, now_s: f64, sides_only: bool) -> Self {
        let cues = timed(calibration_kind.script(sides_only), now_s);
        let optional_from = if calibration_kind == CalibrationKind::SetUp(Placement::Eyes) {
            cues.iter()
                .position(|cue| cue.kind == CueKind::Glance(Glance::Up))
        } else {
            None
        };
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
            .map(|cue| step(cue.kind, cue.duration_s));
        self.cues.extend(timed(kept, optional[0].onset_s));
    }

    /// How long ago the last cue ended. Negative while the cues run.
    pub fn overdue_s(&self, now_s: f64) -> f64 {
        now_s - self.cues.last().map_or(0.0, Cue::end_s)
    }

    /// The cue in force. The last one stays after its end.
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
