//! Learns the map from EOG to the screen.
//!
//! Levels drift, so only the steps between targets are fitted, as the tracker itself measures them.
//! For each channel, `step = a·Δx + b·Δy + c·distance`; the last term is the lid's lean, which goes one way.

use serde::{Deserialize, Serialize};

use super::steps::{Habit, StepSum, Steps};
use super::{Detector, EogSample, Pair, UPRIGHT, dot, length, minus};
use crate::cue::{Ask, Cue, Glance, excerpt};
use crate::math::{extent, least_squares, median};
use crate::screen::{Point, Rect};

const FEWEST_JUMPS: usize = 5;
/// With fewer, the lean is as much noise as fact, and is trusted in part.
const LEAN_JUMPS: f64 = 12.0;
const DROOPS_PER_S: [f64; 8] = [0.15, 0.3, 0.45, 0.65, 0.9, 1.3, 2.0, 3.0];
/// A channel lands cleanly if, this long after a saccade, it has moved on by less than this share of it.
const LANDING_S: f64 = 0.1;
const CLEAN: f64 = 0.05;
const STEADY_SLOPE: f64 = 0.5;
const EARNED: f64 = 0.997;
const USUAL_REACTION_S: f64 = 0.25;
/// A jump this many typical errors from the fit is a blink or a lapse.
const OUTLIER: f64 = 3.5;
/// The largest usable error, as a share of the screen.
const WORST_ERROR: f64 = 0.25;

/// Where one jump of the target was measured to end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landing {
    pub target: Point,
    pub measured: Point,
    pub rejected: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// From a change in (horizontal, vertical) to a move in (x, y).
    pub(super) map: [Pair; 2],
    /// What a move of one screen in any direction adds to x and y.
    pub(super) lean: Pair,
    pub(super) lid: Pair,
    pub habits: [Habit; 2],
    /// From a target's jump to the eye's.
    pub reaction_s: f64,
    /// The typical error of one jump, in shares of the screen.
    pub error: Point,
    pub landings: Vec<Landing>,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum CalibrationError {
    #[error("too few cues fall within the signal")]
    TooShort,
    #[error("the {} channel is flat or saturated", if *.vertical { "vertical" } else { "horizontal" })]
    Flat { vertical: bool },
    #[error("the channels move alike for different directions, so those cannot be told apart")]
    Alike,
    #[error("the signal did not follow the cues: it is too noisy, or the eyes were elsewhere")]
    Noisy,
    #[error("no long blinks were seen: the eyes must stay shut for about a second")]
    NoLongBlink,
}

impl CalibrationError {
    /// Why a glance was not seen.
    pub(super) fn unless_flat(samples: &[Pair], glance: Glance) -> Self {
        let vertical = matches!(glance, Glance::Up | Glance::Down);
        if is_flat(samples, usize::from(vertical)) { Self::Flat { vertical } } else { Self::Noisy }
    }
}

/// Whether a channel spends most of its time on its highest or lowest value.
pub(super) fn is_flat(samples: &[Pair], k: usize) -> bool {
    let Some((low, high)) = extent(samples.iter().map(|sample| sample[k])) else { return true };
    2 * samples.iter().filter(|sample| sample[k] == low || sample[k] == high).count() > samples.len()
}

/// The channel and sign that an upward move shows on most.
pub(super) fn lid_axis(up: Pair) -> Pair {
    if up[0].abs() > 2.0 * up[1].abs() { [up[0].signum(), 0.0] } else { [0.0, up[1].signum()] }
}

/// Least squares in which a row counts for less the worse it fits.
fn robust<const N: usize>(rows: &[([f64; N], f64)]) -> Option<[f64; N]> {
    let mut fit = least_squares(rows.iter().copied())?;
    for _ in 0..20 {
        let miss =
            |(row, value): &([f64; N], f64)| (value - row.iter().zip(fit).map(|(a, b)| a * b).sum::<f64>()).abs();
        let usual = 2.5 * median(rows.iter().map(miss));
        let weighted = rows.iter().map(|row| {
            let weight = 1.0 / (miss(row) / usual).hypot(1.0);
            (row.0.map(|cell| cell * weight), row.1 * weight)
        });
        fit = least_squares(weighted).unwrap_or(fit);
    }
    Some(fit)
}

/// Whether a channel stays where its larger saccades land, both ways. A lid makes it overshoot one way, and creep the other.
fn lands_cleanly(moments: &[EogSample], k: usize) -> bool {
    let runs: Vec<&[EogSample]> = moments.chunk_by(|a, b| a.moving == b.moving).collect();
    let landing = |runs: &[&[EogSample]]| {
        let [before, _, after] = runs else { return None };
        let later = after.get((LANDING_S / after[0].step_s) as usize).filter(|later| !later.moving)?;
        let step = later.level[k] - before.last()?.level[k];
        (step.abs() > 13.5 * later.noise[k]).then(|| (step, (after[0].level[k] - later.level[k]) / step))
    };
    let landings: Vec<(f64, f64)> = runs.windows(3).filter_map(landing).collect();
    [1.0, -1.0].iter().all(|way| {
        median(landings.iter().filter(|landing| landing.0 * way > 0.0).map(|landing| landing.1)).abs() < CLEAN
    })
}

/// The summed steps over time, with NaN where the eye moves or blinks.
struct Path {
    step_s: f64,
    habits: [Habit; 2],
    sums: Vec<Pair>,
}

impl Path {
    fn new(samples: &[Pair], rate_hz: f64, lid: Pair) -> Option<Self> {
        let (mut detector, mut moments, mut blinks) = (Detector::new(rate_hz, lid), Vec::new(), Vec::new());
        detector.fix_lid(lid);
        for &eog in samples {
            let Some(moment) = detector.step(eog) else { continue };
            moments.push(moment);
            blinks.extend(detector.found().iter().filter(|event| event.is_blink()).copied());
        }
        for moment in &mut moments {
            moment.moving |= blinks.iter().any(|blink| (blink.onset_s..blink.reported_s + 0.2).contains(&moment.now_s));
        }
        let run = |habits: [Habit; 2]| {
            let mut steps = Steps::new(habits);
            let sum = |&moment: &EogSample| {
                steps.step(moment);
                if steps.rested_s > 0.05 { steps.sum() } else { [f64::NAN; 2] }
            };
            (moments.iter().map(sum).collect::<Vec<_>>(), steps.sums)
        };
        // Each change must earn its place, or drift would pass for droop, and a quiet spell for a tidy signal.
        let mut habits = [Habit::WARY; 2];
        let mut try_out = |change: &dyn Fn(Habit) -> Habit, cost: fn(&StepSum) -> f64| {
            let (old, new) = (run(habits).1, run(habits.map(change)).1);
            habits = [0, 1].map(|k| if cost(&new[k]) < EARNED * cost(&old[k]) { change(habits[k]) } else { habits[k] });
        };
        DROOPS_PER_S
            .into_iter()
            .for_each(|droop_per_s| try_out(&|habit| Habit { droop_per_s, ..habit }, |sum| sum.surprise));
        try_out(&|habit| Habit { slope_wander: STEADY_SLOPE, ..habit }, |sum| sum.doubt);
        // A droop hides how a saccade lands, so with one the wary figure stands.
        for (_, habit) in
            habits.iter_mut().enumerate().filter(|(k, habit)| habit.droop_per_s == 0.0 && lands_cleanly(&moments, *k))
        {
            habit.overshoot = CLEAN;
        }
        Some(Self { step_s: moments.first()?.step_s, habits, sums: run(habits).0 })
    }

    fn between(&self, from_s: f64, to_s: f64) -> &[Pair] {
        let index = |time_s: f64| ((time_s / self.step_s) as usize).min(self.sums.len());
        &self.sums[index(from_s)..index(to_s.max(from_s))]
    }

    /// The sum as the eye last rested on a target.
    fn on(&self, cue: &Cue, reaction_s: f64) -> Pair {
        let rests = self.between(cue.onset_s + reaction_s + 0.1, cue.end_s() + 0.5 * reaction_s);
        let last = || rests.iter().rev().filter(|sum| sum[0].is_finite()).take((0.15 / self.step_s) as usize + 1);
        [0, 1].map(|k| median(last().map(|sum| sum[k])))
    }

    /// The usual time from a target's jump to the start of the saccade that goes most of the way.
    fn reaction_s(&self, cues: &[Cue]) -> f64 {
        let reaction_s = |pair: &[Cue]| {
            let [from, to] = [0, 1].map(|k| self.on(&pair[k], USUAL_REACTION_S));
            let sums = self.between(pair[1].onset_s, pair[1].end_s());
            let arrived = sums.iter().position(|&sum| length(minus(sum, to)) < length(minus(sum, from)))?;
            Some(sums[..arrived].iter().rposition(|sum| sum[0].is_finite())? as f64 * self.step_s)
        };
        Some(median(cues.windows(2).filter_map(reaction_s))).filter(|s| s.is_finite()).unwrap_or(USUAL_REACTION_S)
    }
}

impl Calibration {
    /// The screen that some targets are on: the unit square if it holds them, or else the box around them.
    pub fn screen_of(cues: &[Cue]) -> Rect {
        let targets = || cues.iter().filter_map(|cue| if let Ask::Look(at) = cue.ask { Some(at) } else { None });
        let (Some(x), Some(y)) = (extent(targets().map(|at| at.x)), extent(targets().map(|at| at.y))) else {
            return Rect::WHOLE;
        };
        let is_unit = x.0.min(y.0) >= 0.0 && x.1.max(y.1) <= 1.0;
        if is_unit { Rect::WHOLE } else { Rect { x: x.0, y: y.0, width: x.1 - x.0, height: y.1 - y.0 } }
    }

    /// Sets a detector up for this wiring.
    pub fn teach(&self, detector: &mut Detector) {
        detector.fix_lid(self.lid);
    }

    /// Fits raw horizontal and vertical EOG to the `look` cues.
    pub fn fit(samples: &[Pair], rate_hz: f64, cues: &[Cue]) -> Result<Self, CalibrationError> {
        let screen = Self::screen_of(cues);
        let look = |cue: &Cue| if let Ask::Look(at) = cue.ask { Some((*cue, screen.share_of(at))) } else { None };
        let (cues, targets): (Vec<Cue>, Vec<Point>) = cues.iter().filter_map(look).unzip();
        let (samples, cues) = excerpt(samples, rate_hz, &cues);
        if cues.iter().filter(|cue| !cue.of(samples, rate_hz, 0.0).is_empty()).count() <= FEWEST_JUMPS {
            return Err(CalibrationError::TooShort);
        }
        if let Some(k) = (0..2).find(|&k| is_flat(samples, k)) {
            return Err(CalibrationError::Flat { vertical: k == 1 });
        }
        // Blinks can be left out only once it is known which way they go.
        let fit =
            |lid| Self::fit_path(&Path::new(samples, rate_hz, lid).ok_or(CalibrationError::TooShort)?, &cues, &targets);
        let lid = fit([0.0; 2]).map_or(UPRIGHT, |rough| rough.lid);
        let calibration = fit(lid)?;
        let is_usable = calibration.error.x.max(calibration.error.y) <= WORST_ERROR;
        if is_usable { Ok(calibration) } else { Err(CalibrationError::Noisy) }
    }

    fn fit_path(path: &Path, cues: &[Cue], targets: &[Point]) -> Result<Self, CalibrationError> {
        let reaction_s = path.reaction_s(cues);
        let jump = |k: usize| {
            let step = minus(path.on(&cues[k], reaction_s), path.on(&cues[k - 1], reaction_s));
            (targets[k], [targets[k].x - targets[k - 1].x, targets[k].y - targets[k - 1].y], step)
        };
        let jumps: Vec<_> =
            (1..cues.len()).map(jump).filter(|(_, moved, step)| length(*moved) > 0.0 && step[0].is_finite()).collect();
        let count = jumps.len() as f64;
        let channel = |k: usize| {
            let rows: Vec<_> =
                jumps.iter().map(|&(_, moved, step)| ([moved[0], moved[1], length(moved)], step[k])).collect();
            robust(&rows).filter(|_| rows.len() >= FEWEST_JUMPS)
        };
        let ([a, b, lean_h], [c, d, lean_v]) = channel(0).zip(channel(1)).ok_or(CalibrationError::TooShort)?;
        let determinant = a * d - b * c;
        let map = [[d, -b], [-c, a]].map(|row| row.map(|cell| cell / determinant));
        let lean = map.map(|row| dot(row, [lean_h, lean_v]) * count / (count + LEAN_JUMPS));
        let miss = |&(_, moved, step): &(Point, Pair, Pair)| {
            [0, 1].map(|k| dot(map[k], step) - lean[k] * length(moved) - moved[k])
        };

        let follows = |k: usize, gains: Pair| {
            median(jumps.iter().map(|(_, moved, step)| (step[k] - dot(gains, *moved)).abs()))
                < WORST_ERROR * length(gains)
        };
        if !(follows(0, [a, b]) && follows(1, [c, d])) {
            return Err(CalibrationError::Noisy);
        }
        if determinant.abs() < 0.2 * a.hypot(b) * c.hypot(d) {
            return Err(CalibrationError::Alike);
        }
        // Three numbers were fitted to these jumps, so new ones will miss by more.
        let [x, y] = [0, 1]
            .map(|k| 1.48 * median(jumps.iter().map(|jump| miss(jump)[k].abs())) * (count / (count - 3.0)).sqrt());
        let landing = |jump: &(Point, Pair, Pair)| Landing {
            target: jump.0,
            measured: Point { x: jump.0.x + miss(jump)[0], y: jump.0.y + miss(jump)[1] },
            rejected: miss(jump)[0].abs() > OUTLIER * x.max(0.01) || miss(jump)[1].abs() > OUTLIER * y.max(0.01),
        };
        let (lid, landings) = (lid_axis([-b, -d]), jumps.iter().map(landing).collect());
        Ok(Self { map, lean, lid, habits: path.habits, reaction_s, error: Point { x, y }, landings })
    }
}
