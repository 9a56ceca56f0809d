//! The eyelid on the workbench: each stage's history, and a second variant to compare with.

use std::ops::Range;
use std::rc::Rc;

use super::Series;
use super::learning::CuedSignal;
use crate::eyelid::{self, Driven, Estimator, LidError, LidSetup, Span, Stages, Variant, drives};
use crate::math::samples_in;
use crate::recording::Recording;
use crate::settings::{ChannelSetup, Setup};
use crate::signal::Role;

/// The zero-phase drive of a file is worked out in blocks, with a margin for the filters on each side.
const BLOCK_S: f64 = 10.0;
const MARGIN_S: f64 = 2.0;

/// Everything that the estimate depends on.
#[derive(Clone, PartialEq)]
pub(super) struct Recipe {
    pub channel: usize,
    pub own: ChannelSetup,
    pub setup: LidSetup,
    pub span: Option<Span>,
    pub rate_hz: f64,
}

#[derive(Clone)]
pub(super) struct Lid {
    pub recipe: Recipe,
    estimator: Estimator,
    other: Estimator,
    /// The file, if the variant looks ahead in it, and the block of drives from some frame on.
    ahead: Option<Rc<Recording>>,
    block: (u64, Vec<Driven>),
    /// Cleaned EMG, envelope, drive, closure, and the other variant's closure.
    pub stages: [Series; 5],
}

impl Lid {
    pub fn new(recipe: Recipe, first_frame: u64, file: Option<&Rc<Recording>>) -> Option<Self> {
        let Recipe { setup, span, rate_hz, .. } = recipe;
        Some(Self {
            estimator: Estimator::new(rate_hz, setup, span)?,
            other: Estimator::new(rate_hz, LidSetup { variant: setup.variant.other(), ..setup }, span)?,
            ahead: file.filter(|_| setup.variant == Variant::ZeroPhase).cloned(),
            block: (0, Vec::new()),
            stages: std::array::from_fn(|_| Series::starting_at(first_frame)),
            recipe,
        })
    }

    /// The closure is kept for `long`, so that its blinks can be listed, and the other stages for `short`.
    pub fn push(&mut self, emg: f64, short: usize, long: usize) {
        let Stages { driven, closure } = match self.look_ahead() {
            Some(driven) => self.estimator.follow(driven),
            None => self.estimator.step(emg),
        };
        let values = [driven.cleaned, driven.envelope, driven.drive, closure, self.other.step(emg).closure];
        for (k, (series, x)) in self.stages.iter_mut().zip(values).enumerate() {
            series.push(x, if k == 3 { long } else { short });
        }
    }

    fn look_ahead(&mut self) -> Option<Driven> {
        let (file, frame, rate_hz) = (self.ahead.as_ref()?, self.stages[0].frames().end, self.recipe.rate_hz);
        if frame >= self.block.0 + self.block.1.len() as u64 {
            let [block, margin] = [BLOCK_S, MARGIN_S].map(|seconds| samples_in(seconds, rate_hz));
            let frames: Range<usize> = (frame as usize).saturating_sub(margin)..frame as usize + block + margin;
            let emg = self.recipe.own.filtered(file.held(self.recipe.channel, frames.clone()).collect(), rate_hz);
            self.block = (frames.start as u64, drives(emg, rate_hz, Variant::ZeroPhase));
            self.block.1.truncate(frames.len() - margin);
        }
        self.block.1.get((frame - self.block.0) as usize).copied()
    }
}

pub(super) fn fit_span(setup: &Setup, signal: CuedSignal, lid: LidSetup) -> Result<Span, LidError> {
    let channel = setup.channel_with(Role::EyelidEmg).ok_or(LidError::TooShort)?;
    let emg = setup.channels[channel].filtered((signal.raw)(channel), signal.rate_hz);
    eyelid::calibrate(&emg, signal.rate_hz, signal.cues, lid)
}
