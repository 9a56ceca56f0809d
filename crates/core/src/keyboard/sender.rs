//! Queues actions for another program, and remembers what it has written there and what it holds down.

use crate::output::{Action, MouseButton, SystemKey};

/// What decides whether anything is sent. None of it is stored.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Outlet {
    pub has_route: bool,
    pub is_on: bool,
    pub is_page_focused: bool,
}

#[derive(Default)]
pub(super) struct Sender {
    actions: Vec<Action>,
    /// What is known to stand just before the other program's caret. Nothing else is ever erased unasked.
    written: String,
    /// In the order in which they went down.
    held_keys: Vec<SystemKey>,
    held_button: Option<MouseButton>,
}

impl Sender {
    pub fn take_actions(&mut self) -> Vec<Action> {
        std::mem::take(&mut self.actions)
    }

    /// For an action that leaves nothing held.
    pub fn push(&mut self, action: Action) {
        self.actions.push(action);
    }

    /// Makes what has been written into `text`: backspaces as far as the two differ, then the rest.
    pub fn write(&mut self, text: &str) {
        let pairs = self.written.chars().zip(text.chars());
        let same = pairs.take_while(|(old, new)| old == new);
        let kept: usize = same.map(|(old, _)| old.len_utf8()).sum();
        for _ in 0..self.written[kept..].chars().count() {
            self.tap(SystemKey::Backspace);
        }
        if kept < text.len() {
            self.push(Action::Text(text[kept..].into()));
        }
        text.clone_into(&mut self.written);
    }

    /// The other program's caret may have moved.
    pub fn forget_written(&mut self) {
        self.written.clear();
    }

    pub fn tap(&mut self, key: SystemKey) {
        self.press_key(key);
        self.release_key(key);
    }

    pub fn press_key(&mut self, key: SystemKey) {
        if !self.held_keys.contains(&key) {
            self.held_keys.push(key);
            self.push(Action::KeyDown(key));
        }
    }

    pub fn release_key(&mut self, key: SystemKey) {
        if let Some(index) = self.held_keys.iter().position(|&held| held == key) {
            self.held_keys.remove(index);
            self.push(Action::KeyUp(key));
        }
    }

    pub fn release_keys(&mut self) {
        while let Some(key) = self.held_keys.pop() {
            self.push(Action::KeyUp(key));
        }
    }

    pub fn click(&mut self, button: MouseButton) {
        self.press_button(button);
        self.release_button();
    }

    pub fn press_button(&mut self, button: MouseButton) {
        self.release_button();
        self.held_button = Some(button);
        self.push(Action::ButtonDown(button));
    }

    fn release_button(&mut self) {
        if let Some(button) = self.held_button.take() {
            self.push(Action::ButtonUp(button));
        }
    }

    /// The button goes first, since a drop reads the modifiers.
    pub fn release_all(&mut self) {
        self.release_button();
        self.release_keys();
    }
}
