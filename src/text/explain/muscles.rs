//! The pointer's and the eyelid's values and errors, in the page's words.

use oculab_core::cue::Gesture;
use oculab_core::emg::GestureError;
use oculab_core::eyelid::{LidError, Variant};
use oculab_core::signal::SensorOutput;

use crate::text::T;

pub fn gesture(gesture: Gesture) -> T {
    match gesture {
        Gesture::Right => T::Right,
        Gesture::Down => T::Down,
        Gesture::Click => T::Click,
        Gesture::Left => T::Left,
        Gesture::Up => T::Up,
    }
}

pub fn sensor_output(output: SensorOutput) -> T {
    match output {
        SensorOutput::Raw => T::OutputRaw,
        SensorOutput::Level => T::OutputLevel,
    }
}

pub fn variant(variant: Variant) -> T {
    match variant {
        Variant::LowDelay => T::LowDelay,
        Variant::Published => T::AsPublished,
        Variant::ZeroPhase => T::ZeroPhase,
    }
}

pub(super) fn gesture_error(error: GestureError) -> String {
    match error {
        GestureError::Weak(weak) => T::GestureWeak.fill(&[gesture(weak).get()]),
        GestureError::TooFewCues => T::GesturesFew.get().into(),
    }
}

pub(super) fn lid_error(error: LidError) -> T {
    match error {
        LidError::TooShort => T::LidTooShort,
        LidError::NoBlinks => T::LidNoBlinks,
        LidError::LidStill => T::LidStill,
    }
}
