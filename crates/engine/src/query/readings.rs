//! What moves at every frame, apart from the traces.

use oculab_core::emg::{PointerMotion, Score};
use oculab_core::keyboard::Focus;
use oculab_core::screen::Point;
use oculab_core::signal::SensorOutput;
use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::analysis::{LidSignal, LidSource};
use crate::pipeline::{LatestGlance, SampleRing, Trace};

/// Asks for the [`Readings`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadingsQuery;

/// The eyes, the lid, the muscles and the lit key, now.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Readings {
    /// The time since the source's start.
    pub now_s: f64,
    /// Where the eye last rested; `None` until it has been at a known place.
    pub gaze: Option<Point>,
    /// Whether the gaze is what works the screen.
    pub is_gaze_shown: bool,
    /// `None` before the first.
    pub glance: Option<LatestGlance>,
    /// `None` if no channel can move the eyelid.
    pub lid_source: Option<LidSource>,
    /// The estimate, or 0 if there is none.
    pub closure: f64,
    /// The simulated person's, unless the plots are paused.
    pub true_closure: Option<f64>,
    /// The keys that would be chosen now.
    pub focus: Option<Focus>,
    /// One for each channel that is on a muscle.
    pub muscles: Vec<MuscleReading>,
    /// Whether the gestures were calibrated for other sensors.
    pub are_gestures_unsuited: bool,
    /// `None` until the gestures are calibrated.
    pub pointer: Option<PointerReading>,
    /// `None` until it is started.
    pub exercise: Option<ExerciseReading>,
}

/// One muscle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MuscleReading {
    /// Its place in the source.
    pub channel: usize,
    /// From 0 to 1, against its hardest lately.
    pub effort: f64,
    /// What its sensor is taken to put out.
    pub output: Option<SensorOutput>,
}

/// The muscles' pointer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PointerReading {
    /// In shares of its area.
    pub at: Point,
    /// By each method, in their order.
    pub motions: [PointerMotion; 2],
    /// Whether it has an area to move in.
    pub is_shown: bool,
}

/// The exercise of hitting targets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExerciseReading {
    /// Its middle and its radius; `None` after the last.
    pub target: Option<(Point, f64)>,
    /// So far.
    pub score: Score,
}

impl Readings {
    /// What an EMG channel's sensor is being taken to put out.
    pub fn output_of(&self, channel: usize) -> Option<SensorOutput> {
        match self.lid_source {
            Some(LidSource {
                channel: own,
                signal: LidSignal::Emg(output),
            }) if own == channel => Some(output),
            _ => {
                self.muscles
                    .iter()
                    .find(|muscle| muscle.channel == channel)?
                    .output
            }
        }
    }
}

impl ReadingsQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> Readings {
        let pipeline = scene.pipeline;
        let muscles = &pipeline.muscles;
        let closure = pipeline
            .shown()
            .series(Trace::LidClosure)
            .map(SampleRing::latest);
        let muscle = |(&channel, effort)| MuscleReading {
            channel,
            effort,
            output: muscles.output_of(channel),
        };
        Readings {
            now_s: pipeline.now_s(),
            gaze: pipeline.eyes.gaze(),
            is_gaze_shown: pipeline.gaze_shown,
            glance: pipeline.eyes.glance,
            lid_source: pipeline.shown().lid_source(),
            closure: closure.filter(|closure| closure.is_finite()).unwrap_or(0.0),
            true_closure: scene.true_closure.filter(|_| !pipeline.is_paused()),
            focus: pipeline.keyboard.focus(),
            muscles: muscles
                .channels
                .iter()
                .zip(muscles.efforts())
                .map(muscle)
                .collect(),
            are_gestures_unsuited: muscles.is_calibration_unsuited(),
            pointer: muscles.pointer.as_ref().map(|pointer| PointerReading {
                at: pointer.at,
                motions: pointer.motions,
                is_shown: pipeline.arena_px.is_some(),
            }),
            exercise: muscles.exercise.as_ref().map(|exercise| ExerciseReading {
                target: exercise.target(),
                score: exercise.score(),
            }),
        }
    }
}
