//! A set-up as it goes into a link: nothing of a person's signals, text, names or calibrations.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

use crate::settings::Settings;
use oculab_core::eyelid::LidSetup;
use oculab_core::filter::Stage;
use oculab_core::frontend::Design;
use oculab_core::signal::Role;
use oculab_sim::Params;

/// The key of the simulator's set-up, which is where a link's filters go.
pub const SIMULATOR_KEY: &str = "chords:EOG H/µV,EOG V/µV,EMG lid/µV,EMG 1/µV,EMG 2/µV,EMG 3/µV";
const VERSION: &str = "1.";
/// More would keep the plots waiting for their filters.
const MOST_STAGES: usize = 32;

/// The part of the settings that a link or a lesson can change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SharedSetup {
    mains_hz: f64,
    window_s: f64,
    raw_shown: bool,
    lid: LidSetup,
    simulator: Params,
    /// Each channel's role and chain.
    filters: Vec<(Role, Vec<Stage>)>,
    /// `None` is the default design, which would only lengthen the link.
    front_end: Option<Design>,
}

/// Why a link cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShareError {
    /// It is cut short, or has an impossible value.
    Broken,
    /// A newer Oculab made it.
    Newer,
}

impl SharedSetup {
    /// With the filters of the source that has this key.
    pub fn of(settings: &Settings, key: &str) -> Self {
        let channels = settings
            .setups
            .get(key)
            .into_iter()
            .flat_map(|setup| &setup.channels);
        Self {
            mains_hz: settings.mains_hz,
            window_s: settings.window_s,
            raw_shown: settings.raw_shown,
            lid: settings.lid,
            simulator: settings.simulator.clone(),
            filters: channels
                .map(|channel| (channel.role, channel.filters.clone()))
                .collect(),
            front_end: Some(settings.front_end.clone())
                .filter(|design| *design != Design::default()),
        }
    }

    /// Each of the simulator's channels takes the chain in its own place or, from another board, that of its role.
    pub fn apply(&self, settings: &mut Settings) {
        settings.mains_hz = self.mains_hz;
        settings.window_s = self.window_s;
        settings.raw_shown = self.raw_shown;
        settings.lid = self.lid;
        settings.simulator = self.simulator.clone();
        settings.front_end = self.front_end.clone().unwrap_or_default();
        let channels = settings
            .setups
            .get_mut(SIMULATOR_KEY)
            .map_or(&mut [][..], |setup| &mut setup.channels);
        let is_alike = channels.len() == self.filters.len();
        for (k, channel) in channels.iter_mut().enumerate() {
            let by_role = self.filters.iter().find(|chain| chain.0 == channel.role);
            let in_place = self
                .filters
                .get(k)
                .filter(|chain| is_alike || chain.0 == Role::None);
            if let Some((_, chain)) = if is_alike {
                in_place
            } else {
                by_role.or(in_place)
            } {
                channel.filters.clone_from(chain);
            }
        }
    }

    /// What follows `?s=` in a link.
    pub fn encode(mut self) -> String {
        if let Some(design) = &mut self.front_end {
            design.name.clear();
        }
        let json = serde_json::to_string(&self).expect("a link has only string keys");
        format!("{VERSION}{}", URL_SAFE_NO_PAD.encode(json))
    }

    /// Reads what [`SharedSetup::encode`] wrote.
    pub fn decode(text: &str) -> Result<Self, ShareError> {
        let is_newer = text
            .split_once('.')
            .is_some_and(|(version, _)| version.parse::<u32>().is_ok_and(|version| version > 1));
        let packed = text.strip_prefix(VERSION).ok_or(if is_newer {
            ShareError::Newer
        } else {
            ShareError::Broken
        })?;
        let json = URL_SAFE_NO_PAD
            .decode(packed)
            .ok()
            .and_then(|bytes| String::from_utf8(bytes).ok());
        json.and_then(|json| serde_json::from_str(&json).ok())
            .filter(Self::is_sound)
            .ok_or(ShareError::Broken)
    }

    fn is_sound(&self) -> bool {
        [50.0, 60.0].contains(&self.mains_hz)
            && (0.1..=crate::pipeline::LONGEST_WINDOW_S).contains(&self.window_s)
            && self.lid.model.is_usable()
            && self
                .filters
                .iter()
                .all(|chain| chain.1.len() <= MOST_STAGES)
    }
}
