//! What a guided set-up found, and what it advises.

use oculab_core::eog::Coupling;
use oculab_core::health::Health;
use oculab_core::keyboard::InputMethod;
use oculab_core::wiring::{Placement, Wiring};
use serde::{Deserialize, Serialize};

/// Something that the person should know or put right.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Advice {
    /// No channel followed the prompts or, in a file, showed anything but noise.
    NothingSeen,
    /// The board sends too few samples for this placement.
    TooSlow {
        /// The lowest rate that would do.
        least_hz: f64,
    },
    /// A channel's signal has a fault.
    Fault {
        /// Its place in the source.
        channel: usize,
        /// What is wrong with it.
        health: Health,
    },
    /// A channel followed the prompts, but barely.
    Weak {
        /// Its place in the source.
        channel: usize,
    },
    /// At this rate, hum would pass for eye movements.
    HumWouldAlias,
    /// Blinks were seen, and looks to the sides were not.
    NoSideLooks,
    /// Looks were seen, but too faintly or unevenly to type with.
    UnclearGlances,
    /// Shut eyes could not be told from blinks.
    NoLongBlinks,
    /// A file does not say which way is right.
    SidesUnknown,
}

/// What a set-up found and did. If it found no channel in use, it changed nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// Where the user said that the electrodes are.
    pub placement: Placement,
    /// The channels in use, with their roles.
    pub wiring: Wiring,
    /// The channels that it hid, as nothing was on them.
    pub hidden: Vec<usize>,
    /// The amplifier's response, if a calibration of the eyes showed it.
    pub coupling: Option<Coupling>,
    /// The way of typing that it chose.
    pub input_method: Option<InputMethod>,
    /// What to put right.
    pub advice: Vec<Advice>,
}
