//! Which key each signal presses in switch mode.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::cue::{Gesture, Glance};
use crate::output::SystemKey;

/// Something that a person can do to press a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Trigger {
    /// Keeping the eyes shut for about a second.
    LongBlink,
    /// A look to the left, and back.
    GlanceLeft,
    /// The same to the right.
    GlanceRight,
    /// The same upwards.
    GlanceUp,
    /// The same downwards.
    GlanceDown,
    /// The gesture that clicks. With no calibration, tensing any muscle.
    GestureClick,
    /// The gesture that moves the pointer left.
    GestureLeft,
    /// The one that moves it right.
    GestureRight,
    /// The one that moves it up.
    GestureUp,
    /// The one that moves it down.
    GestureDown,
}

impl Trigger {
    /// The eyes' first, and then the muscles'.
    pub const ALL: [Self; 10] = [
        Self::LongBlink,
        Self::GlanceLeft,
        Self::GlanceRight,
        Self::GlanceUp,
        Self::GlanceDown,
        Self::GestureClick,
        Self::GestureLeft,
        Self::GestureRight,
        Self::GestureUp,
        Self::GestureDown,
    ];

    /// Only a gesture can hold a key, since a blink or a glance is known only once it is over.
    pub fn can_hold(self) -> bool {
        self >= Self::GestureClick
    }

    pub(super) fn of_glance(glance: Glance) -> Option<Self> {
        match glance {
            Glance::Left => Some(Self::GlanceLeft),
            Glance::Right => Some(Self::GlanceRight),
            Glance::Up => Some(Self::GlanceUp),
            Glance::Down => Some(Self::GlanceDown),
            Glance::Blink => None,
        }
    }

    pub(super) fn of_gesture(gesture: Gesture) -> Self {
        match gesture {
            Gesture::Click => Self::GestureClick,
            Gesture::Left => Self::GestureLeft,
            Gesture::Right => Self::GestureRight,
            Gesture::Up => Self::GestureUp,
            Gesture::Down => Self::GestureDown,
        }
    }

    /// The arrows and Space, as AsTeRICS Grid's direction input has them.
    fn usual_key(self) -> SystemKey {
        match self {
            Self::LongBlink | Self::GestureClick => SystemKey::Character(' '),
            Self::GlanceLeft | Self::GestureLeft => SystemKey::Left,
            Self::GlanceRight | Self::GestureRight => SystemKey::Right,
            Self::GlanceUp | Self::GestureUp => SystemKey::Up,
            Self::GlanceDown | Self::GestureDown => SystemKey::Down,
        }
    }
}

/// What one trigger does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Binding {
    /// `None` does nothing.
    pub key: Option<SystemKey>,
    /// Whether the key stays down for as long as a gesture lasts. Otherwise it is tapped.
    pub is_held: bool,
}

/// The bindings that the user has changed. The others tap an arrow or Space.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SwitchKeys(BTreeMap<Trigger, Binding>);

impl SwitchKeys {
    /// What a trigger does.
    pub fn get(&self, trigger: Trigger) -> Binding {
        self.0.get(&trigger).copied().unwrap_or(Binding {
            key: Some(trigger.usual_key()),
            is_held: false,
        })
    }

    /// Changes what a trigger does.
    pub fn set(&mut self, trigger: Trigger, binding: Binding) {
        self.0.insert(trigger, binding);
    }
}
