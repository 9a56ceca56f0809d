//! Finds the key that writes a character under X11.
//!
//! For every character that needs Shift, `enigo` borrows a spare key code, and it takes all of those back when they
//! run out. A program that is a moment behind then reads the wrong letters, so the layout's own keys come first.

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, KeyButMask};
use x11rb::rust_connection::RustConnection;

/// XKB puts the number of the layout in use into two bits of the modifiers' state, from this one.
const GROUP_SHIFT: u16 = 13;
/// The core protocol lists a key's plain and shifted symbols for this many layouts.
const CORE_GROUPS: usize = 2;

pub struct Keystroke {
    pub keycode: u16,
    /// Whether Shift must be pressed for it, and is not down already.
    pub needs_shift: bool,
}

pub struct Keymap {
    connection: RustConnection,
    root: u32,
}

impl Keymap {
    pub fn open() -> Result<Self> {
        let (connection, screen) = x11rb::connect(None)?;
        let root = connection.setup().roots[screen].root;
        Ok(Self { connection, root })
    }

    /// The server is asked each time, since the user may change the layout or Caps Lock.
    pub fn find(&self, character: char) -> Result<Option<Keystroke>> {
        // Nobody else reads the notices of a changed layout, which every client gets.
        while self.connection.poll_for_event()?.is_some() {}
        let state = self.connection.query_pointer(self.root)?.reply()?.mask;
        let group = usize::from(u16::from(state) >> GROUP_SHIFT & 0b11);
        // Only in Latin-1 is a character's symbol its own number.
        if character > 'ÿ' || group >= CORE_GROUPS {
            return Ok(None);
        }
        let setup = self.connection.setup();
        let count = setup.max_keycode - setup.min_keycode + 1;
        let mapping = self
            .connection
            .get_keyboard_mapping(setup.min_keycode, count)?
            .reply()?;
        let keys = mapping
            .keysyms
            .chunks(usize::from(mapping.keysyms_per_keycode.max(1)));
        let mut numbered = keys.zip(u16::from(setup.min_keycode)..);
        Ok(numbered.find_map(|(symbols, keycode)| {
            let levels = symbols.get(2 * group..2 * group + 2)?;
            let is_shifted = levels
                .iter()
                .position(|&symbol| symbol == u32::from(character))?
                == 1;
            let is_letter = char::from_u32(levels[0]).is_some_and(char::is_lowercase)
                && char::from_u32(levels[1]).is_some_and(char::is_uppercase);
            let is_inverted = is_letter && state.contains(KeyButMask::LOCK);
            let needs_shift = is_shifted != is_inverted && !state.contains(KeyButMask::SHIFT);
            Some(Keystroke {
                keycode,
                needs_shift,
            })
        }))
    }
}
