//! What the user has set, as it is stored. `docs/formats.md` has the rules that keep old settings readable.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::eye::{Calibration, GlanceCalibration, SwitchCalibration};
use crate::eyelid::{LidSetup, Model, Span};
use crate::filter::{Design, Filter, Stage};
use crate::keyboard::KeyboardSetup;
use crate::link::Choice;
use crate::pointer::{GestureCalibration, PointerSetup};
use crate::presets::Preset;
use crate::signal::{Input, Role, SensorOutput};
use crate::sim::Params;
use crate::words::OwnWords;
use crate::workbench::Tuning;

const VERSION: u64 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[default]
    #[serde(rename = "en")]
    English,
    #[serde(rename = "es")]
    Spanish,
}

/// What the user has said about one channel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ChannelSetup {
    pub name: String,
    pub role: Role,
    pub inverted: bool,
    /// Multiplies the source's values, and gives them in `unit`.
    pub scale: f64,
    pub unit: String,
    pub filters: Vec<Stage>,
    pub shown: bool,
    /// The plot's lowest and highest values; `None` follows the signal.
    pub fixed_range: Option<(f64, f64)>,
    /// For a channel of EMG; `None` has it recognised from the signal.
    pub sensor_output: Option<SensorOutput>,
}

/// What the user has said about one board, or one kind of file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Setup {
    pub channels: Vec<ChannelSetup>,
    pub learnt: Learnt,
    /// Whether the user turned down the guided set-up, which is then not offered again.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub skipped: bool,
}

/// What calibrations have shown of one person on one board.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Learnt {
    pub gaze: Option<Calibration>,
    pub glances: Option<GlanceCalibration>,
    pub gestures: Option<GestureCalibration>,
    pub lid: Option<Span>,
    pub switch: Option<SwitchCalibration>,
}

impl Learnt {
    /// Drops what was learnt from the channels with a role.
    pub fn forget(&mut self, role: Role) {
        match role {
            Role::Horizontal => (self.gaze, self.glances) = (None, None),
            Role::Vertical => (self.gaze, self.glances, self.switch) = (None, None, None),
            Role::EyelidEmg => self.lid = None,
            Role::Muscle => self.gestures = None,
            Role::None | Role::MeasuredLid => {}
        }
    }
}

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
    /// `None` follows the system, here and for `calm`.
    pub dark: Option<bool>,
    /// Less motion.
    pub calm: Option<bool>,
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
    pub link: Choice,
    pub simulator: Params,
    /// Saved filter chains, by name.
    pub chains: IndexMap<String, Vec<Stage>>,
    pub front_end: crate::frontend::Design,
    /// Saved front ends, each with its name.
    pub front_ends: Vec<crate::frontend::Design>,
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

impl Default for ChannelSetup {
    fn default() -> Self {
        Self {
            name: String::new(),
            role: Role::None,
            inverted: false,
            scale: 1.0,
            unit: String::new(),
            filters: Vec::new(),
            shown: true,
            fixed_range: None,
            sensor_output: None,
        }
    }
}

impl ChannelSetup {
    /// What a raw sample is multiplied by.
    pub fn gain(&self) -> f64 {
        if self.inverted {
            -self.scale
        } else {
            self.scale
        }
    }

    /// Raw samples as they are plotted.
    pub fn filtered(&self, mut samples: Vec<f64>, rate_hz: f64) -> Vec<f64> {
        let mut filter = Filter::new(Design::of_possible(&self.filters, rate_hz));
        samples
            .iter_mut()
            .for_each(|x| *x = filter.step(*x * self.gain()));
        samples
    }
}

impl Setup {
    /// A first set-up: roles from the names, and each role's preset.
    pub fn for_inputs(inputs: &[Input], rate_hz: f64, mains_hz: f64) -> Self {
        let mut setup = Self::default();
        for input in inputs {
            let role = Some(Role::named(&input.name))
                .filter(|&role| !role.is_single() || setup.channel_with(role).is_none());
            let role = role.unwrap_or_default();
            let filters = Preset::for_role(role).stages(rate_hz, mains_hz);
            setup.channels.push(ChannelSetup {
                name: input.name.clone(),
                role,
                unit: input.unit.clone(),
                filters,
                ..Default::default()
            });
        }
        setup
    }

    /// Whether it has channels, and nothing is known of any.
    pub fn lacks_roles(&self) -> bool {
        !self.channels.is_empty()
            && self
                .channels
                .iter()
                .all(|channel| channel.role == Role::None)
    }

    pub fn channel_with(&self, role: Role) -> Option<usize> {
        self.channels
            .iter()
            .position(|channel| channel.role == role)
    }

    /// The horizontal and the vertical channel.
    pub fn eog(&self) -> [Option<usize>; 2] {
        [Role::Horizontal, Role::Vertical].map(|role| self.channel_with(role))
    }

    /// Whether left and right are the only glances to be had.
    pub fn sees_only_sides(&self) -> bool {
        let [horizontal, vertical] = self.eog();
        let lacks_upright = self
            .learnt
            .glances
            .as_ref()
            .is_some_and(|glances| !glances.has_all_ways());
        horizontal.is_some() && (vertical.is_none() || lacks_upright)
    }

    pub fn muscles(&self) -> Vec<usize> {
        (0..self.channels.len())
            .filter(|&k| self.channels[k].role == Role::Muscle)
            .collect()
    }

    /// Gives a channel a role, taking it from another if only one can have it.
    /// Filters that the user has not changed follow the role, and calibrations of other channels are dropped.
    pub fn assign(&mut self, channel: usize, role: Role, rate_hz: f64, mains_hz: f64) {
        let Some(old_role) = self.channels.get(channel).map(|channel| channel.role) else {
            return;
        };
        if let Some(other) = self
            .channel_with(role)
            .filter(|&other| role.is_single() && other != channel)
        {
            self.channels[other].role = Role::None;
        }
        let preset = |role| Preset::for_role(role).stages(rate_hz, mains_hz);
        let channel = &mut self.channels[channel];
        if channel.filters.is_empty() || channel.filters == preset(channel.role) {
            channel.filters = preset(role);
        }
        channel.role = role;
        if role != old_role {
            self.learnt.forget(old_role);
            self.learnt.forget(role);
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            language: None,
            dark: None,
            calm: None,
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
            link: Choice::default(),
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
