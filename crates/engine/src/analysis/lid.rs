//! Estimates the eyelid's closure from the lid's EMG, or else from the vertical EOG.

use std::rc::Rc;

use oculab_core::channel::Setup;
use oculab_core::eog::{ClosureEstimator, SwitchCalibration};
use oculab_core::eyelid::{
    Driven, Estimator, LOWEST_RATE_HZ, LidChannel, LidSetup, RECOGNISED_FROM_S, Stages, Variant,
};
use oculab_core::math::samples_in;
use oculab_core::packed::PackedRecording;
use oculab_core::signal::{Role, SensorOutput};
use serde::{Deserialize, Serialize};

use super::{Blocks, Tap};

/// The zero-phase drive of a file is worked out in blocks, with a margin on each side in which its filters settle.
const BLOCK_S: f64 = 10.0;
const MARGIN_S: f64 = 2.0;
/// Bounds the memory that recognising the sensor takes at the highest rates.
const MOST_RECOGNISED_SAMPLES: usize = 8_000_000;

/// What the eyelid is being estimated from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LidSource {
    /// The channel's place in the source.
    pub channel: usize,
    /// What that channel carries.
    pub signal: LidSignal,
}

/// The kind of signal that moves the lid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LidSignal {
    /// The EMG of the muscle that shuts it.
    Emg(SensorOutput),
    /// Stands in when no channel has the lid's EMG.
    VerticalEog,
}

/// Everything that the estimate depends on.
#[derive(Clone, PartialEq)]
pub struct LidRecipe {
    /// The channel that moves the lid.
    pub tap: Tap,
    /// The rate at which that channel is read.
    pub rate_hz: f64,
    /// How its samples become a closure.
    pub method: LidMethod,
}

/// How samples become a closure.
#[derive(Clone, PartialEq)]
pub enum LidMethod {
    /// Through a model of the lid's muscle and mechanics.
    Emg {
        /// The model and the variant.
        setup: LidSetup,
        /// The sensor and the calibration.
        known: LidChannel,
    },
    /// From the height of the blink's hill, scaled by a calibration if there is one.
    VerticalEog(Option<SwitchCalibration>),
}

impl LidRecipe {
    /// By the channels' roles. `None` if no channel can move the lid.
    pub fn new(setup: &Setup, lid: LidSetup, rate_hz: f64) -> Option<Self> {
        let emg = setup
            .channel_with(Role::EyelidEmg)
            .filter(|_| rate_hz >= LOWEST_RATE_HZ);
        let channel = emg.or(setup.channel_with(Role::Vertical))?;
        let method = if emg.is_some() {
            let known = LidChannel {
                output: setup.channels[channel].sensor_output,
                span: setup.calibrations.lid,
            };
            LidMethod::Emg { setup: lid, known }
        } else {
            LidMethod::VerticalEog(setup.calibrations.switch.clone())
        };
        Some(Self {
            tap: Tap::of(setup, channel),
            rate_hz,
            method,
        })
    }
}

/// The zero-phase drive of a file.
#[derive(Clone)]
struct LookAhead {
    file: Rc<PackedRecording>,
    tap: Tap,
    rate_hz: f64,
    known: LidChannel,
    /// The frame that is asked for next.
    frame: usize,
    block_start: usize,
    block: Vec<Driven>,
}

impl LookAhead {
    fn new(
        file: &Rc<PackedRecording>,
        recipe: &LidRecipe,
        known: LidChannel,
        frame: usize,
    ) -> Self {
        let mut look_ahead = Self {
            file: file.clone(),
            tap: recipe.tap,
            rate_hz: recipe.rate_hz,
            known,
            frame,
            block_start: 0,
            block: Vec::new(),
        };
        let end = samples_in(RECOGNISED_FROM_S, recipe.rate_hz).min(MOST_RECOGNISED_SAMPLES);
        look_ahead.known = known.decided_by(&look_ahead.emg(0, end), recipe.rate_hz);
        look_ahead
    }

    /// It stops at the channel's end.
    fn emg(&self, first: usize, end: usize) -> Vec<f64> {
        let duration_s = self.file.channels[self.tap.channel].duration_s();
        let end = end.min((duration_s * self.rate_hz).round() as usize);
        self.tap.read(&self.file, first.min(end)..end, self.rate_hz)
    }

    fn next_drive(&mut self) -> Driven {
        let frame = self.frame;
        self.frame += 1;
        if frame >= self.block_start + self.block.len() {
            let end = frame + samples_in(BLOCK_S, self.rate_hz);
            let margin = samples_in(MARGIN_S, self.rate_hz);
            self.block_start = frame.saturating_sub(margin);
            let emg = self.emg(self.block_start, end + margin);
            self.block = self.known.drives(&emg, self.rate_hz, Variant::ZeroPhase);
            self.block.resize(end - self.block_start, Driven::MISSING);
        }
        self.block[frame - self.block_start]
    }
}

/// The estimate at one sample.
#[derive(Clone, Copy, Debug)]
pub struct LidSample {
    /// The stages before the closure. They are missing if it comes from EOG.
    pub driven: Driven,
    /// 0 is open and 1 is shut.
    pub closure: f64,
}

#[derive(Clone)]
enum Estimate {
    Causal(Box<Estimator>),
    ZeroPhase(Box<Estimator>, LookAhead),
    FromEog(Box<ClosureEstimator>),
}

/// Follows the lid, a sample at a time.
#[derive(Clone)]
pub(crate) struct LidFollower(Estimate);

impl LidFollower {
    /// Only with a `file` can the zero-phase variant look ahead. `None` if the rate is too low.
    pub fn new(
        recipe: &LidRecipe,
        first_frame: u64,
        file: Option<&Rc<PackedRecording>>,
    ) -> Option<Self> {
        let rate_hz = recipe.rate_hz;
        let estimate = match (&recipe.method, file) {
            (&LidMethod::Emg { setup, known }, Some(file))
                if setup.variant == Variant::ZeroPhase =>
            {
                let look_ahead = LookAhead::new(file, recipe, known, first_frame as usize);
                let estimator = Estimator::new(rate_hz, setup, look_ahead.known)?;
                Estimate::ZeroPhase(estimator.into(), look_ahead)
            }
            (&LidMethod::Emg { setup, known }, _) => {
                Estimate::Causal(Estimator::new(rate_hz, setup, known)?.into())
            }
            (LidMethod::VerticalEog(switch), _) => {
                Estimate::FromEog(ClosureEstimator::new(rate_hz, switch.as_ref()).into())
            }
        };
        Some(Self(estimate))
    }

    pub fn signal(&self) -> LidSignal {
        match &self.0 {
            Estimate::Causal(estimator) | Estimate::ZeroPhase(estimator, _) => {
                LidSignal::Emg(estimator.output())
            }
            Estimate::FromEog(_) => LidSignal::VerticalEog,
        }
    }

    /// Takes a sample that has had the recipe's gain.
    pub fn step(&mut self, sample: f64) -> LidSample {
        let Stages { driven, closure } = match &mut self.0 {
            Estimate::Causal(estimator) => estimator.step(sample),
            Estimate::ZeroPhase(estimator, look_ahead) => estimator.follow(look_ahead.next_drive()),
            Estimate::FromEog(estimator) => Stages {
                driven: Driven::MISSING,
                closure: estimator.step(sample),
            },
        };
        LidSample { driven, closure }
    }
}

/// Gives the estimate over a whole recording, a block at a time.
pub struct LidScan {
    /// Its rate, its length, and how far it has come.
    pub blocks: Blocks,
    recording: Rc<PackedRecording>,
    tap: Tap,
    follower: LidFollower,
}

impl LidScan {
    /// It runs at the channel's own rate, whatever the recipe's. `None` if that is too low.
    pub fn new(recording: &Rc<PackedRecording>, recipe: LidRecipe) -> Option<Self> {
        let blocks = Blocks::of(recording, [recipe.tap.channel]);
        let recipe = LidRecipe {
            rate_hz: blocks.rate_hz,
            ..recipe
        };
        Some(Self {
            follower: LidFollower::new(&recipe, 0, Some(recording))?,
            blocks,
            recording: recording.clone(),
            tap: recipe.tap,
        })
    }
}

impl Iterator for LidScan {
    type Item = Vec<LidSample>;

    fn next(&mut self) -> Option<Vec<LidSample>> {
        let frames = self.blocks.next()?;
        let samples = self.tap.read(&self.recording, frames, self.blocks.rate_hz);
        Some(
            samples
                .into_iter()
                .map(|sample| self.follower.step(sample))
                .collect(),
        )
    }
}
