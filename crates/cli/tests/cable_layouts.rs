//! The CH9329's frames, played into a real xterm as key codes. X's own tables say what each key writes.
#![cfg(target_os = "linux")]

mod desktop;

use desktop::Desktop;
use enigo::{Direction, Keyboard};
use oculab_core::output::{Action, CableSetup, Ch9329, KeyLayout};

/// Linux's key code for each USB usage up to 0x39, from `usb_kbd_keycode` in its `usbkbd.c`.
const KEY_CODES: [u16; 58] = [
    0, 0, 0, 0, 30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25, 16, 19, 31, 20, 22,
    47, 17, 45, 21, 44, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 28, 1, 14, 15, 57, 12, 13, 26, 27, 43, 43,
    39, 40, 41, 51, 52, 53, 58,
];
const MODIFIER_CODES: [u16; 8] = [29, 42, 56, 125, 97, 54, 100, 126];
const KEY_102ND: u16 = 86;
const CAPS_LOCK: u16 = 58;
/// X's key codes are Linux's plus this.
const X_OFFSET: u16 = 8;
const SPANISH: &str = "¿qué tal, señor? ¡ÁÉÍÓÚÜÑ áéíóúüñ! àèìòù ÀÈÌÒÙ âêîôû ÂÊÎÔÛ äëïö ÄËÏÖ ¬";

/// The keys that a keyboard report holds down, modifiers first.
fn pressed(report: &[u8]) -> Vec<u16> {
    let modifiers = (0..8)
        .filter(|bit| report[0] >> bit & 1 == 1)
        .map(|bit| MODIFIER_CODES[bit]);
    let keys = report[2..]
        .iter()
        .filter(|&&usage| usage != 0)
        .map(|&usage| match usage {
            0x64 => KEY_102ND,
            _ => KEY_CODES[usize::from(usage)],
        });
    modifiers.chain(keys).collect()
}

/// Is the chip, until the page has nothing more to send.
fn play(cable: &mut Ch9329, desktop: &mut Desktop, is_caps_locked: bool) {
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>() as u8;
    let mut down = Vec::new();
    while let Some(frame) = cable.poll(0.0) {
        let (stated_sum, body) = frame.split_last().unwrap();
        assert_eq!(*stated_sum, sum(body));
        let command = body[3];
        if command == 0x02 {
            let now = pressed(&body[5..]);
            for code in down.iter().rev().filter(|code| !now.contains(code)) {
                desktop
                    .hands
                    .raw(code + X_OFFSET, Direction::Release)
                    .unwrap();
            }
            for code in now.iter().filter(|code| !down.contains(code)) {
                desktop
                    .hands
                    .raw(code + X_OFFSET, Direction::Press)
                    .unwrap();
            }
            down = now;
        }
        let mut answer = vec![0x57, 0xAB, 0x00, command | 0x80];
        match command {
            0x01 => answer.extend([8, 0x30, 1, 2 * u8::from(is_caps_locked), 0, 0, 0, 0, 0]),
            _ => answer.extend([1, 0]),
        }
        answer.push(sum(&answer));
        cable.receive(&answer);
    }
    assert!(down.is_empty(), "{down:?} are still down");
}

/// Types all of printable ASCII and `more`, with Caps Lock off and then on.
fn assert_writes(layout: KeyLayout, xkb_name: &str, more: &str) {
    let mut desktop = Desktop::new(xkb_name);
    desktop.open_terminal();
    let line = format!("{}\t{more}\n", String::from_iter(' '..='~'));
    for is_caps_locked in [false, true] {
        if is_caps_locked {
            desktop
                .hands
                .raw(CAPS_LOCK + X_OFFSET, Direction::Click)
                .unwrap();
        }
        let setup = CableSetup {
            layout,
            ..CableSetup::default()
        };
        let mut cable = Ch9329::new(setup, [1366.0, 768.0]);
        play(&mut cable, &mut desktop, is_caps_locked);
        cable.push(&[Action::Text(line.clone())]);
        play(&mut cable, &mut desktop, is_caps_locked);
        assert_eq!(cable.take_lacking(), []);
    }
    assert_eq!(desktop.typed_lines(2), line.repeat(2));
}

#[test]
fn the_us_layout_writes_ascii() {
    assert_writes(KeyLayout::Us, "us", "");
}

#[test]
fn the_uk_layout_writes_ascii_and_its_signs() {
    assert_writes(KeyLayout::Uk, "gb", "£€¬");
}

#[test]
fn spains_layout_writes_ascii_and_spanish() {
    assert_writes(KeyLayout::Spanish, "es", &format!("{SPANISH}ºª·çÇ€"));
}

#[test]
fn the_latin_american_layout_writes_ascii_and_spanish() {
    assert_writes(KeyLayout::LatinAmerican, "latam", &format!("{SPANISH}°"));
}
