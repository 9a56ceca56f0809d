//! The eyelid on the pipeline: from EMG, with each stage's history and a second variant to compare with, or else
//! from the vertical EOG.

use std::rc::Rc;

use super::learning::CuedSignal;
use super::{SampleRing, Trace};
use oculab_core::channel::Setup;
use oculab_core::eog::{ClosureEstimator, SwitchCalibration};
use oculab_core::eyelid::{
    self, Driven, Estimator, LOWEST_RATE_HZ, LidChannel, LidError, LidSetup, RECOGNISED_FROM_S,
    Span, Stages, Variant,
};
use oculab_core::math::samples_in;
use oculab_core::recording::Recording;
use oculab_core::signal::{Role, SensorOutput};

/// The zero-phase drive of a file is worked out in blocks, with a margin for the filters on each side.
const BLOCK_S: f64 = 10.0;
const MARGIN_S: f64 = 2.0;

/// What the eyelid is being estimated from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LidSource {
    pub channel: usize,
    pub signal: LidSignal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LidSignal {
    Emg(SensorOutput),
    /// Stands in when no channel has the lid's EMG.
    VerticalEog,
}

/// Everything that the estimate depends on.
#[derive(Clone, PartialEq)]
pub(super) struct Recipe {
    pub channel: usize,
    gain: f64,
    rate_hz: f64,
    method: Method,
}

#[derive(Clone, PartialEq)]
enum Method {
    Emg { setup: LidSetup, known: LidChannel },
    VerticalEog(Option<SwitchCalibration>),
}

impl Recipe {
    /// `None` if no channel can move the lid.
    pub fn new(setup: &Setup, lid: LidSetup, rate_hz: f64) -> Option<Self> {
        let recipe = |channel: usize, method| Self {
            channel,
            gain: setup.channels[channel].gain(),
            rate_hz,
            method,
        };
        if rate_hz >= LOWEST_RATE_HZ
            && let Some(channel) = setup.channel_with(Role::EyelidEmg)
        {
            let known = LidChannel {
                output: setup.channels[channel].sensor_output,
                span: setup.calibrations.lid,
            };
            return Some(recipe(channel, Method::Emg { setup: lid, known }));
        }
        Some(recipe(
            setup.channel_with(Role::Vertical)?,
            Method::VerticalEog(setup.calibrations.switch.clone()),
        ))
    }

    fn samples(&self, recording: &Recording, frames: std::ops::Range<usize>) -> Vec<f64> {
        recording
            .held(self.channel, frames)
            .map(|sample| sample * self.gain)
            .collect()
    }

    /// The closure over a whole recording.
    pub fn closure(&self, recording: &Recording) -> Vec<f64> {
        let samples = self.samples(recording, 0..recording.frames());
        match &self.method {
            Method::Emg { setup, known } => {
                let stages =
                    eyelid::estimate(&samples, self.rate_hz, *setup, *known).unwrap_or_default();
                stages.iter().map(|stages| stages.closure).collect()
            }
            Method::VerticalEog(switch) => {
                let mut estimator = ClosureEstimator::new(self.rate_hz, switch.as_ref());
                samples
                    .into_iter()
                    .map(|sample| estimator.step(sample))
                    .collect()
            }
        }
    }
}

/// The zero-phase drive of a file.
#[derive(Clone)]
struct LookAhead {
    file: Rc<Recording>,
    known: LidChannel,
    block_start: usize,
    block: Vec<Driven>,
}

impl LookAhead {
    fn new(file: &Rc<Recording>, recipe: &Recipe, known: LidChannel) -> Self {
        let start = recipe.samples(
            file,
            0..samples_in(RECOGNISED_FROM_S, recipe.rate_hz).min(file.frames()),
        );
        let known = known.decided_by(&start, recipe.rate_hz);
        Self {
            file: file.clone(),
            known,
            block_start: 0,
            block: Vec::new(),
        }
    }

    fn driven(&mut self, frame: usize, recipe: &Recipe) -> Driven {
        if frame >= self.block_start + self.block.len() {
            let [block, margin] =
                [BLOCK_S, MARGIN_S].map(|seconds| samples_in(seconds, recipe.rate_hz));
            self.block_start = frame.saturating_sub(margin);
            let emg = recipe.samples(&self.file, self.block_start..frame + block + margin);
            self.block = self.known.drives(&emg, recipe.rate_hz, Variant::ZeroPhase);
            self.block.truncate(frame + block - self.block_start);
        }
        self.block
            .get(frame - self.block_start)
            .copied()
            .unwrap_or(Driven::MISSING)
    }
}

/// The estimate from EMG, with the history of each stage before the closure.
#[derive(Clone)]
struct FromEmg {
    estimator: Estimator,
    other_variant: Estimator,
    look_ahead: Option<LookAhead>,
    cleaned: SampleRing,
    envelope: SampleRing,
    drive: SampleRing,
    other_closure: SampleRing,
}

impl FromEmg {
    fn new(
        recipe: &Recipe,
        setup: LidSetup,
        known: LidChannel,
        first_frame: u64,
        file: Option<&Rc<Recording>>,
    ) -> Option<Self> {
        let rate_hz = recipe.rate_hz;
        let look_ahead = file
            .filter(|_| setup.variant == Variant::ZeroPhase)
            .map(|file| LookAhead::new(file, recipe, known));
        let known = look_ahead
            .as_ref()
            .map_or(known, |look_ahead| look_ahead.known);
        let series = || SampleRing::starting_at(first_frame);
        Some(Self {
            estimator: Estimator::new(rate_hz, setup, known)?,
            other_variant: Estimator::new(
                rate_hz,
                LidSetup {
                    variant: setup.variant.other(),
                    ..setup
                },
                known,
            )?,
            look_ahead,
            cleaned: series(),
            envelope: series(),
            drive: series(),
            other_closure: series(),
        })
    }

    /// Returns the closure.
    fn step(&mut self, emg: f64, recipe: &Recipe, kept: usize) -> f64 {
        let Stages { driven, closure } = match &mut self.look_ahead {
            Some(look_ahead) => self
                .estimator
                .follow(look_ahead.driven(self.drive.frames().end as usize, recipe)),
            None => self.estimator.step(emg),
        };
        self.cleaned.push(driven.cleaned, kept);
        self.envelope.push(driven.envelope, kept);
        self.drive.push(driven.drive, kept);
        self.other_closure
            .push(self.other_variant.step(emg).closure, kept);
        closure
    }
}

#[derive(Clone)]
enum Follower {
    Emg(Box<FromEmg>),
    VerticalEog(Box<ClosureEstimator>),
}

#[derive(Clone)]
pub(super) struct Lid {
    pub recipe: Recipe,
    follower: Follower,
    closure: SampleRing,
}

impl Lid {
    pub fn new(recipe: Recipe, first_frame: u64, file: Option<&Rc<Recording>>) -> Option<Self> {
        let follower = match &recipe.method {
            Method::Emg { setup, known } => {
                Follower::Emg(FromEmg::new(&recipe, *setup, *known, first_frame, file)?.into())
            }
            Method::VerticalEog(switch) => {
                Follower::VerticalEog(ClosureEstimator::new(recipe.rate_hz, switch.as_ref()).into())
            }
        };
        Some(Self {
            recipe,
            follower,
            closure: SampleRing::starting_at(first_frame),
        })
    }

    pub fn source(&self) -> LidSource {
        let signal = match &self.follower {
            Follower::Emg(emg) => LidSignal::Emg(emg.estimator.output()),
            Follower::VerticalEog(_) => LidSignal::VerticalEog,
        };
        LidSource {
            channel: self.recipe.channel,
            signal,
        }
    }

    pub fn series(&self, trace: Trace) -> Option<&SampleRing> {
        match (trace, &self.follower) {
            (Trace::LidClosure, _) => Some(&self.closure),
            (Trace::LidEmg, Follower::Emg(emg)) => Some(&emg.cleaned),
            (Trace::LidEnvelope, Follower::Emg(emg)) => Some(&emg.envelope),
            (Trace::LidDrive, Follower::Emg(emg)) => Some(&emg.drive),
            (Trace::LidOther, Follower::Emg(emg)) => Some(&emg.other_closure),
            _ => None,
        }
    }

    /// The closure is kept for `long`, so that its blinks can be listed, and the other stages for `short`.
    pub fn push(&mut self, raw: f64, short: usize, long: usize) {
        let sample = raw * self.recipe.gain;
        let closure = match &mut self.follower {
            Follower::Emg(emg) => emg.step(sample, &self.recipe, short),
            Follower::VerticalEog(estimator) => estimator.step(sample),
        };
        self.closure.push(closure, long);
    }
}

pub(super) fn fit_span(setup: &Setup, signal: CuedSignal, lid: LidSetup) -> Result<Span, LidError> {
    let channel = setup
        .channel_with(Role::EyelidEmg)
        .ok_or(LidError::TooShort)?;
    let own = &setup.channels[channel];
    let emg: Vec<f64> = (signal.raw)(channel)
        .iter()
        .map(|sample| sample * own.gain())
        .collect();
    eyelid::calibrate(&emg, signal.rate_hz, signal.cues, lid, own.sensor_output)
}
