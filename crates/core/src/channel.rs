//! What is known of a source's channels: their roles, scales and filters, and the person's calibrations.

use serde::{Deserialize, Serialize};

use crate::emg::GestureCalibration;
use crate::eog::{GazeCalibration, GlanceCalibration, SwitchCalibration};
use crate::eyelid::Span;
use crate::filter::Stage;
use crate::presets::Preset;
use crate::signal::{Input, Role, SensorOutput};

/// What the user has said about one channel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ChannelSetup {
    /// What the channel is called on the page. At first it is the source's name for it.
    pub name: String,
    /// What it measures. Change it with [`Setup::assign`], which keeps the rest in step.
    pub role: Role,
    /// Flips the sign, so that right, up and a blink are positive.
    pub inverted: bool,
    /// Multiplies the source's values, and gives them in `unit`.
    pub scale: f64,
    /// Of the scaled values. Empty if unknown.
    pub unit: String,
    /// They clean the trace, in order. Detectors and recordings take the raw samples.
    #[serde(with = "crate::nested_json")]
    pub filters: Vec<Stage>,
    /// Whether it has a plot.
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
    /// One for each of the source's channels, in its order.
    pub channels: Vec<ChannelSetup>,
    /// They hold only while the roles and the electrodes stay as they were.
    #[serde(rename = "learnt")]
    pub calibrations: Calibrations,
    /// Whether the user turned down the guided set-up, which is then not offered again.
    pub skipped: bool,
}

/// What calibrations have shown of one person on one board. A `None` has not been made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Calibrations {
    /// From both EOG channels to the screen.
    pub gaze: Option<GazeCalibration>,
    /// The person's own glances.
    pub glances: Option<GlanceCalibration>,
    /// The muscles' patterns, for the pointer.
    pub gestures: Option<GestureCalibration>,
    /// The eyelid's EMG when open and when shut.
    pub lid: Option<Span>,
    /// How the person's long blink differs from an ordinary one.
    pub switch: Option<SwitchCalibration>,
}

impl Calibrations {
    /// Drops what was learnt from the channels with a role.
    pub fn forget(&mut self, role: Role) {
        match role {
            Role::Horizontal => {
                self.gaze = None;
                self.glances = None;
            }
            Role::Vertical => {
                self.gaze = None;
                self.glances = None;
                self.switch = None;
            }
            Role::EyelidEmg => self.lid = None,
            Role::Muscle => self.gestures = None,
            Role::None | Role::MeasuredLid => {}
        }
    }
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
}

impl Setup {
    /// A first set-up: roles from the names, and each role's preset.
    pub fn for_inputs(inputs: &[Input], rate_hz: f64, mains_hz: f64) -> Self {
        let mut setup = Self::default();
        for input in inputs {
            let named = Role::named(&input.name);
            let is_taken = named.is_single() && setup.channel_with(named).is_some();
            let role = if is_taken { Role::None } else { named };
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

    /// The index of the first channel with this role.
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
            .calibrations
            .glances
            .as_ref()
            .is_some_and(|glances| !glances.has_all_ways());
        horizontal.is_some() && (vertical.is_none() || lacks_upright)
    }

    /// The indices of the channels with [`Role::Muscle`], in order.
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
        if role.is_single()
            && let Some(other) = self.channel_with(role)
            && other != channel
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
            self.calibrations.forget(old_role);
            self.calibrations.forget(role);
        }
    }
}
