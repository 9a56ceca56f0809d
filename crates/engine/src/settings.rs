//! What the user has set, as it is stored. `docs/formats.md` has the rules that keep old settings readable.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use oculab_core::board::LinkConfig;
use oculab_core::channel::Setup;
use oculab_core::emg::PointerSetup;
use oculab_core::eyelid::{LidSetup, Model};
use oculab_core::filter::Stage;
use oculab_core::keyboard::KeyboardSetup;
use oculab_core::words::{Language, OwnWords};
use oculab_sim::Params;

use crate::pipeline::Tuning;

const VERSION: u64 = 1;

/// How closure drives the reference board's PWM pin: its duty is `offset + gain * closure`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Output {
    pub on: bool,
    pub gain: f64,
    pub offset: f64,
}

impl Output {
    pub fn duty(self, closure: f64) -> f64 {
        if self.on {
            (self.offset + self.gain * closure.max(0.0)).clamp(0.0, 1.0)
        } else {
            0.0
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u64,
    /// `None` follows the browser.
    pub language: Option<Language>,
    /// `None` follows the system, here and for `reduced_motion`.
    pub dark: Option<bool>,
    /// Less motion.
    #[serde(rename = "calm")]
    pub reduced_motion: Option<bool>,
    pub projector: bool,
    /// The lessons that have been finished, by number from 0.
    pub lessons: Vec<usize>,
    pub mains_hz: f64,
    pub window_s: f64,
    pub raw_shown: bool,
    pub keyboard: KeyboardSetup,
    pub text: String,
    /// What the keyboard has learnt from the user.
    pub words: OwnWords,
    pub lid: LidSetup,
    /// Saved eyelid models, by name.
    pub models: IndexMap<String, Model>,
    pub output: Output,
    pub pointer: PointerSetup,
    pub link: LinkConfig,
    pub simulator: Params,
    /// Saved filter chains, by name.
    pub chains: IndexMap<String, Vec<Stage>>,
    pub front_end: oculab_core::frontend::Design,
    /// Saved front ends, each with its name.
    pub front_ends: Vec<oculab_core::frontend::Design>,
    /// By the source's key.
    pub setups: IndexMap<String, Setup>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingsError {
    #[error("the settings are of format {0}, from a newer Oculab")]
    Newer(u64),
    #[error("the settings are damaged: {0}")]
    Damaged(String),
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            language: None,
            dark: None,
            reduced_motion: None,
            projector: false,
            lessons: Vec::new(),
            mains_hz: 50.0,
            window_s: 10.0,
            raw_shown: true,
            keyboard: KeyboardSetup::default(),
            words: OwnWords::default(),
            text: String::new(),
            lid: LidSetup::default(),
            models: IndexMap::new(),
            output: Output {
                on: false,
                gain: 1.0,
                offset: 0.0,
            },
            pointer: PointerSetup::default(),
            link: LinkConfig::default(),
            simulator: Params::default(),
            chains: IndexMap::new(),
            front_end: Default::default(),
            front_ends: Vec::new(),
            setups: IndexMap::new(),
        }
    }
}

impl Settings {
    pub fn from_json(json: &str) -> Result<Self, SettingsError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let damaged = |error: serde_json::Error| SettingsError::Damaged(error.to_string());
        match serde_json::from_str::<Versioned>(json)
            .map_err(damaged)?
            .version
        {
            ..=VERSION => serde_json::from_str(json).map_err(damaged),
            newer => Err(SettingsError::Newer(newer)),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("settings have only string keys")
    }

    pub fn tuning(&self) -> Tuning {
        Tuning {
            window_s: self.window_s,
            lid: self.lid,
            pointer: self.pointer,
        }
    }

    /// Changes the mains frequency, and every notch of the set-ups that was at the old one.
    pub fn set_mains(&mut self, mains_hz: f64) {
        let channels = self
            .setups
            .values_mut()
            .flat_map(|setup| &mut setup.channels);
        for stage in channels.flat_map(|channel| &mut channel.filters) {
            if let Stage::Notch { hz, .. } = stage
                && *hz == self.mains_hz
            {
                *hz = mains_hz;
            }
        }
        self.mains_hz = mains_hz;
    }
}
