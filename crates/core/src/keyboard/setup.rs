//! What the user has set about the keyboard.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::words::Language;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum InputMethod {
    #[default]
    Gaze,
    Glances,
    Scan,
    Pointer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    Qwerty,
    Alphabetical,
    ByUse,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Switch {
    #[default]
    LongBlink,
    Muscle,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct KeyboardSetup {
    #[serde(rename = "way")]
    pub input_method: InputMethod,
    /// `None` takes the one that suits the way.
    pub order: Option<Order>,
    pub switch: Switch,
    pub dwell_s: f64,
    pub scan_s: f64,
    /// With left and right alone, how long a half stays open before the keys go back a step.
    pub back_s: f64,
    /// `None` takes the language's own.
    pub phrases: Option<Vec<String>>,
}

impl Default for KeyboardSetup {
    fn default() -> Self {
        Self {
            input_method: InputMethod::Gaze,
            order: None,
            switch: Switch::LongBlink,
            dwell_s: 0.6,
            scan_s: 0.8,
            back_s: 10.0,
            phrases: None,
        }
    }
}

impl KeyboardSetup {
    /// Of a dwell, and of a step of the scan.
    pub const TIMES_S: RangeInclusive<f64> = 0.2..=5.0;
    pub const BACK_TIMES_S: RangeInclusive<f64> = 3.0..=60.0;
    pub const MOST_PHRASES: usize = 15;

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

    /// Stretches the time of the way in use.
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
