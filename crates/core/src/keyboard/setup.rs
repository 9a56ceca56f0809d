//! What the user has set about the keyboard.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::SwitchKeys;
use crate::words::Language;

/// How signals choose a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum InputMethod {
    /// Resting the eyes on it.
    #[default]
    Gaze,
    /// Looking to a side and back, to open one group after another.
    Glances,
    /// Pressing a switch when its row lights up, and again when it does.
    Scan,
    /// Steering a pointer with muscles, and holding a click.
    Pointer,
}

/// The order of the letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    /// As on a typewriter.
    Qwerty,
    /// From a to z.
    Alphabetical,
    /// The language's commonest letters are the fewest steps of a scan from the start.
    ByUse,
}

/// What presses a switch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Switch {
    /// Keeping the eyes shut for about a second.
    #[default]
    LongBlink,
    /// Tensing a muscle.
    Muscle,
}

/// How each step of a scan is made heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ScanSound {
    /// A short tone.
    Beep,
    /// The key's name, or that of a row's first key.
    Spoken,
}

/// The keyboard's stored settings. A field that is missing takes its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct KeyboardSetup {
    /// Which signals type. The mouse and touch always do.
    #[serde(rename = "way")]
    pub input_method: InputMethod,
    /// `None` takes the one that suits the input method.
    pub order: Option<Order>,
    /// What chooses in a scan.
    pub switch: Switch,
    /// What steps the scan in place of its timer. With a muscle for both, the first muscle chooses.
    pub step_switch: Option<Switch>,
    /// `None` is a silent scan.
    pub scan_sound: Option<ScanSound>,
    /// What chooses the key under the gaze in place of a dwell.
    pub confirm: Option<Switch>,
    /// Whether a likely letter takes less than the whole dwell.
    pub shortens_dwell: bool,
    /// The keys of switch mode.
    pub switch_keys: SwitchKeys,
    /// How long the gaze must rest on a key to choose it.
    pub dwell_s: f64,
    /// How long each row or key of a scan stays lit.
    pub scan_s: f64,
    /// With left and right alone, how long a half stays open before the keys go back a step.
    pub back_s: f64,
    /// The quick phrases. `None` takes the language's own.
    pub phrases: Option<Vec<String>>,
    /// The name of the voice chosen for a language, by its tag, such as `en`. With none, a fitting one is picked.
    pub voices: BTreeMap<String, String>,
}

impl Default for KeyboardSetup {
    fn default() -> Self {
        Self {
            input_method: InputMethod::Gaze,
            order: None,
            switch: Switch::LongBlink,
            step_switch: None,
            scan_sound: None,
            confirm: None,
            shortens_dwell: true,
            switch_keys: SwitchKeys::default(),
            dwell_s: 0.6,
            scan_s: 0.8,
            back_s: 10.0,
            phrases: None,
            voices: BTreeMap::new(),
        }
    }
}

impl KeyboardSetup {
    /// The allowed times of a dwell, and of a step of the scan.
    pub const TIMES_S: RangeInclusive<f64> = 0.2..=5.0;
    /// The allowed values of `back_s`.
    pub const BACK_TIMES_S: RangeInclusive<f64> = 3.0..=60.0;
    /// How many quick phrases are shown. With Back, they fill four rows of four.
    pub const MOST_PHRASES: usize = 15;

    /// Whether a muscle has any part in typing.
    pub fn uses_muscles(&self) -> bool {
        self.is_by_muscle() || self.second_switch() == Some(Switch::Muscle)
    }

    /// Whether the eyes have.
    pub fn uses_eyes(&self) -> bool {
        !self.is_by_muscle() || self.second_switch() == Some(Switch::LongBlink)
    }

    fn second_switch(&self) -> Option<Switch> {
        match self.input_method {
            InputMethod::Gaze => self.confirm,
            InputMethod::Scan => self.step_switch,
            InputMethod::Glances | InputMethod::Pointer => None,
        }
    }

    /// Whether keys are chosen by a muscle, and not by the eyes.
    pub fn is_by_muscle(&self) -> bool {
        self.input_method == InputMethod::Pointer
            || (self.input_method == InputMethod::Scan && self.switch == Switch::Muscle)
    }

    pub(super) fn order(&self) -> Order {
        self.order.unwrap_or(match self.input_method {
            InputMethod::Gaze | InputMethod::Pointer => Order::Qwerty,
            InputMethod::Glances => Order::Alphabetical,
            InputMethod::Scan => Order::ByUse,
        })
    }

    /// The user's quick phrases, or else the language's own.
    pub fn phrases(&self, language: Language) -> Vec<String> {
        let usual: &[&str] = match language {
            Language::English => &[
                "Yes",
                "No",
                "Help, please",
                "Thank you",
                "I am in pain",
                "I am thirsty",
                "Wait, I am typing",
            ],
            Language::Spanish => &[
                "Sí",
                "No",
                "Ayuda, por favor",
                "Gracias",
                "Me duele",
                "Tengo sed",
                "Espera, estoy escribiendo",
            ],
        };
        self.phrases
            .clone()
            .unwrap_or_else(|| usual.iter().map(|&phrase| phrase.into()).collect())
    }

    /// Stretches the scan's step, or else the dwell, to the nearest 10 ms.
    pub(super) fn pace(&mut self, factor: f64) {
        let time_s = if self.input_method == InputMethod::Scan {
            &mut self.scan_s
        } else {
            &mut self.dwell_s
        };
        *time_s = ((100.0 * *time_s * factor).round() / 100.0)
            .clamp(*Self::TIMES_S.start(), *Self::TIMES_S.end());
    }
}
