//! The system's keyboard and pointer.

use anyhow::{Context, Result, anyhow, ensure};
use enigo::{
    Axis, Button, Coordinate, Direction, Enigo, Key, Keyboard, Mouse, NewConError, Settings,
};
use oculab_core::output::{Action, Held, MouseButton, SystemKey};
use oculab_core::screen::Point;

use super::pace::Pace;
#[cfg(target_os = "linux")]
use super::x11_keymap::Keymap;

/// What one report of a real mouse can hold.
const MAX_NOTCHES: u32 = 127;
/// X11 takes 16 bits, and no screen is wider.
const MAX_MOVE_PX: i32 = i16::MAX as i32;

/// Lets go of everything when it is dropped.
pub struct Desktop {
    enigo: Enigo,
    #[cfg(target_os = "linux")]
    keymap: Keymap,
    held: Held,
    pub pace: Pace,
}

impl Desktop {
    pub fn open() -> Result<Self> {
        let enigo = Enigo::new(&Settings::default()).map_err(|error| match error {
            NewConError::NoPermission => {
                anyhow!("this program may not type; allow it under Accessibility in the system's settings")
            }
            NewConError::EstablishCon(_) if cfg!(target_os = "linux") => match std::env::var("DISPLAY") {
                Ok(display) if !display.is_empty() => anyhow!("cannot open the X11 display {display} to type on"),
                _ => anyhow!("there is no display to type on: DISPLAY is not set; run this on an X11 desktop"),
            },
            other => anyhow!("cannot type on this display: {other}"),
        })?;
        Ok(Self {
            enigo,
            #[cfg(target_os = "linux")]
            keymap: Keymap::open().context("cannot read the keyboard's layout")?,
            held: Held::default(),
            pace: Pace::default(),
        })
    }

    pub fn perform(&mut self, action: &Action) -> Result<()> {
        self.held.note(action);
        match *action {
            Action::Text(ref text) => text.chars().try_for_each(|character| self.write(character)),
            Action::KeyDown(key) => self.key(key, Direction::Press),
            Action::KeyUp(key) => self.key(key, Direction::Release),
            Action::MoveBy { dx, dy } => {
                let [dx, dy] = [dx, dy].map(|px| px.clamp(-MAX_MOVE_PX, MAX_MOVE_PX));
                self.move_pointer(dx, dy, Coordinate::Rel)
            }
            Action::MoveTo(place) => self.move_to(place.clamped()),
            Action::ButtonDown(button) => self.button(button, Direction::Press),
            Action::ButtonUp(button) => self.button(button, Direction::Release),
            Action::Wheel(notches) => self.scroll(notches),
        }
    }

    /// One that fails does not keep the others down.
    pub fn release(&mut self) {
        for action in self.held.release() {
            self.perform(&action).ok();
        }
    }

    fn write(&mut self, character: char) -> Result<()> {
        match character {
            '\n' => self.key(SystemKey::Enter, Direction::Click),
            '\t' => self.key(SystemKey::Tab, Direction::Click),
            _ => {
                ensure!(
                    !character.is_control(),
                    "cannot type the control character {character:?}"
                );
                self.pace.wait();
                let written = self.write_printable(character);
                written.with_context(|| format!("cannot type {character:?}"))
            }
        }
    }

    #[cfg(not(target_os = "linux"))]
    fn write_printable(&mut self, character: char) -> Result<()> {
        Ok(self.enigo.text(character.encode_utf8(&mut [0; 4]))?)
    }

    #[cfg(target_os = "linux")]
    fn write_printable(&mut self, character: char) -> Result<()> {
        /// Borrowing a key code may take back the earlier ones, so a program gets this long to read those.
        const CATCH_UP: std::time::Duration = std::time::Duration::from_millis(100);

        let Some(stroke) = self.keymap.find(character)? else {
            std::thread::sleep(CATCH_UP);
            return Ok(self.enigo.key(Key::Unicode(character), Direction::Click)?);
        };
        if stroke.needs_shift {
            self.enigo.key(Key::Shift, Direction::Press)?;
        }
        self.enigo.raw(stroke.keycode, Direction::Click)?;
        if stroke.needs_shift {
            self.enigo.key(Key::Shift, Direction::Release)?;
        }
        Ok(())
    }

    fn key(&mut self, key: SystemKey, direction: Direction) -> Result<()> {
        let named = match key {
            SystemKey::Character(' ') => Key::Space,
            SystemKey::Character(character) => Key::Unicode(character),
            SystemKey::Enter => Key::Return,
            SystemKey::Tab => Key::Tab,
            SystemKey::Escape => Key::Escape,
            SystemKey::Backspace => Key::Backspace,
            SystemKey::Left => Key::LeftArrow,
            SystemKey::Right => Key::RightArrow,
            SystemKey::Up => Key::UpArrow,
            SystemKey::Down => Key::DownArrow,
            SystemKey::Shift => Key::Shift,
            SystemKey::Control => Key::Control,
            SystemKey::Alt => Key::Alt,
            SystemKey::Meta => Key::Meta,
        };
        self.pace.wait();
        self.enigo
            .key(named, direction)
            .with_context(|| format!("cannot work the key {key:?}"))
    }

    fn button(&mut self, button: MouseButton, direction: Direction) -> Result<()> {
        let named = match button {
            MouseButton::Left => Button::Left,
            MouseButton::Right => Button::Right,
        };
        self.pace.wait();
        self.enigo.button(named, direction).context("cannot click")
    }

    fn move_to(&mut self, place: Point) -> Result<()> {
        let (width, height) = self
            .enigo
            .main_display()
            .context("cannot measure the screen")?;
        let x = (place.x * f64::from(width - 1)).round() as i32;
        let y = (place.y * f64::from(height - 1)).round() as i32;
        self.move_pointer(x, y, Coordinate::Abs)
    }

    fn move_pointer(&mut self, x: i32, y: i32, coordinate: Coordinate) -> Result<()> {
        self.pace.wait();
        self.enigo
            .move_mouse(x, y, coordinate)
            .context("cannot move the pointer")
    }

    fn scroll(&mut self, notches: i32) -> Result<()> {
        let count = notches.unsigned_abs();
        ensure!(
            count <= MAX_NOTCHES,
            "cannot scroll {count} notches at once; the most is {MAX_NOTCHES}"
        );
        for _ in 0..count {
            self.pace.wait();
            self.enigo
                .scroll(notches.signum(), Axis::Vertical)
                .context("cannot scroll")?;
        }
        Ok(())
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        self.release();
    }
}
