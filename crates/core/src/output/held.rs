//! What is held down, and how to let it go.

use super::action::{Action, MouseButton, SystemKey};

/// The keys and buttons that are down, in the order in which they were pressed.
#[derive(Clone, Debug, Default)]
pub struct Held {
    keys: Vec<SystemKey>,
    buttons: Vec<MouseButton>,
}

impl Held {
    /// Takes note of an action that is being carried out.
    pub fn note(&mut self, action: &Action) {
        match action {
            Action::KeyDown(key) if !self.keys.contains(key) => self.keys.push(*key),
            Action::KeyUp(key) => self.keys.retain(|held| held != key),
            Action::ButtonDown(button) if !self.buttons.contains(button) => {
                self.buttons.push(*button);
            }
            Action::ButtonUp(button) => self.buttons.retain(|held| held != button),
            _ => {}
        }
    }

    /// The actions that let everything go. Modifiers were pressed first, so they go last.
    pub fn release(&mut self) -> Vec<Action> {
        let buttons = self.buttons.drain(..).rev().map(Action::ButtonUp);
        let keys = self.keys.drain(..).rev().map(Action::KeyUp);
        buttons.chain(keys).collect()
    }

    pub(super) fn keys(&self) -> &[SystemKey] {
        &self.keys
    }

    pub(super) fn buttons(&self) -> &[MouseButton] {
        &self.buttons
    }
}
