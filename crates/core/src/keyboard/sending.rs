//! Typing in other programs: when that is on, and what the system's keys then do.
//!
//! What is sent has a draft of its own, while the user's waits. That draft starts empty whenever the other program's
//! caret may have moved, so no key can erase, and no suggestion can complete, what the keyboard did not just write.

use super::mode::Mode;
use super::pages::Page;
use super::sender::Outlet;
use super::{Command, Key, Keyboard};
use crate::output::{Action, SystemKey};

impl Keyboard {
    /// Whether something is connected that can carry actions to other programs.
    pub fn has_route(&self) -> bool {
        self.outlet.has_route
    }

    /// Says whether a route is connected. Sending goes off with it, and does not come back by itself.
    pub fn set_route_connected(&mut self, has_route: bool) {
        self.set_outlet(Outlet {
            has_route,
            is_on: self.outlet.is_on && has_route,
            ..self.outlet
        });
    }

    /// Whether "Type in other programs" is on.
    pub fn is_sending(&self) -> bool {
        self.outlet.is_on
    }

    /// Turns "Type in other programs" on, if a route is connected, or off.
    pub fn set_sending(&mut self, is_on: bool) {
        self.set_outlet(Outlet {
            is_on: is_on && self.outlet.has_route,
            ..self.outlet
        });
    }

    /// Says whether the page itself has the focus. Keys would then come back to it as its own shortcuts, so they write
    /// in its box instead. The pointer is still sent, since a click is how the focus leaves.
    pub fn set_page_focused(&mut self, is_page_focused: bool) {
        self.set_outlet(Outlet {
            is_page_focused,
            ..self.outlet
        });
    }

    fn set_outlet(&mut self, outlet: Outlet) {
        let wrote_out = self.writes_out();
        let old = std::mem::replace(&mut self.outlet, outlet);
        if old.is_on && !outlet.is_on {
            self.release();
            self.set_mode(Mode::Keys);
            if self.page == Page::Mouse {
                self.page = Page::Letters;
            }
        }
        if wrote_out != self.writes_out() {
            self.sender.release_keys();
            self.settle_draft();
        }
        if (old.has_route, old.is_on) != (outlet.has_route, outlet.is_on) {
            self.opened.clear();
            self.arrange();
        }
    }

    /// Whether the pointer may be sent.
    pub(super) fn can_send(&self) -> bool {
        self.outlet.is_on && self.practice.is_none()
    }

    /// Whether text and keys go to another program now.
    pub fn writes_out(&self) -> bool {
        self.can_send() && !self.outlet.is_page_focused
    }

    /// What is to be done to other programs, oldest first.
    pub fn take_actions(&mut self) -> Vec<Action> {
        self.sender.take_actions()
    }

    /// The modifiers that will go with the next key or click.
    pub fn modifiers(&self) -> &[SystemKey] {
        &self.modifiers
    }

    /// Lets go of every key, modifier and button, and stops pointing. Call it when the signal stops coming.
    pub fn release(&mut self) {
        self.sender.release_all();
        self.modifiers.clear();
        if matches!(self.mode, Mode::Pointing(_)) {
            self.set_mode(Mode::Keys);
        }
    }

    /// Sends whatever has changed in the text.
    pub(super) fn send_edits(&mut self) {
        if self.writes_out() {
            self.sender.write(&self.draft.text);
        }
    }

    /// The other program's caret may have moved, so what was written there is out of reach.
    pub(super) fn lose_caret(&mut self) {
        if self.writes_out() {
            self.settle_draft();
        }
    }

    /// Presses the sticky modifiers, which uses them up.
    pub(super) fn press_modifiers(&mut self) {
        for modifier in std::mem::take(&mut self.modifiers) {
            if self.writes_out() {
                self.sender.press_key(modifier);
            }
        }
    }

    fn send_chord(&mut self, key: SystemKey) {
        self.press_modifiers();
        self.sender.tap(key);
        self.sender.release_keys();
        self.lose_caret();
    }

    /// Spends the sticky modifiers on a key that writes or deletes. Returns whether the two made a shortcut.
    pub(super) fn modify(&mut self, key: &Key) -> bool {
        let pressed = match key {
            _ if self.modifiers.is_empty() => return false,
            Key::Character(character) => Some(SystemKey::Character(*character)),
            Key::Command(Command::Delete) => Some(SystemKey::Backspace),
            Key::Word(_) | Key::EndWord(_) => None,
            _ => return false,
        };
        let is_capital = self.modifiers == [SystemKey::Shift];
        match pressed {
            Some(pressed) if !is_capital => self.system_key(pressed),
            _ => self.draft.shifted |= is_capital && pressed != Some(SystemKey::Backspace),
        }
        self.modifiers.clear();
        pressed.is_some() && !is_capital
    }

    /// With nothing known before the other program's caret, it is one Backspace.
    pub(super) fn delete(&mut self) {
        if self.writes_out() && self.draft.text.is_empty() {
            self.send_chord(SystemKey::Backspace);
        } else {
            self.draft.delete();
        }
    }

    /// In the page's own box, only left, right and Enter do anything.
    pub(super) fn system_key(&mut self, key: SystemKey) {
        if matches!(
            key,
            SystemKey::Control | SystemKey::Alt | SystemKey::Shift | SystemKey::Meta
        ) {
            return self.toggle_modifier(key);
        }
        if self.writes_out() {
            return self.send_chord(key);
        }
        self.modifiers.clear();
        match key {
            SystemKey::Left => self.draft.move_left(),
            SystemKey::Right => self.draft.move_right(),
            SystemKey::Enter => self.draft.character('\n'),
            _ => {}
        }
    }

    fn toggle_modifier(&mut self, modifier: SystemKey) {
        if self.modifiers.contains(&modifier) {
            self.modifiers.retain(|&held| held != modifier);
        } else if self.can_send() {
            self.modifiers.push(modifier);
        }
        // A stare would let it go again.
        self.dwell.spend(self.dwell.key);
    }
}
