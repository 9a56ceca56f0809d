//! What each maker's firmware does with a byte, written from its source and not from our decoders.

use std::collections::VecDeque;

use oculab_core::board::Protocol;

use crate::wire::{self, spiker_frame, spiker_message};

/// Arduino's `readString` and `readStringUntil` give up after this much quiet.
const TIMEOUT_S: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Firmware {
    /// Streams from the start, and reads nothing.
    Streams(Protocol),
    /// Prints the same line for ever, as with a railed input.
    Steady(&'static str),
    /// Reads up to a line end, and objects to what it does not know.
    Chords(&'static str),
    /// That of 2024, which reads until the line is quiet and objects to nothing.
    OldChords(&'static str),
    /// With the time that its reset takes.
    Cyton {
        daisy: bool,
        reset_s: f64,
    },
    Bitalino,
    /// With its answer to `b:;`, if it gives one.
    Spiker {
        name: Option<&'static str>,
        channels: usize,
    },
}

/// Bytes that a board sends at some time.
pub struct Reply {
    pub at_s: f64,
    pub bytes: Vec<u8>,
}

/// A board's state since it last started.
pub struct Running {
    firmware: Firmware,
    pub is_streaming: bool,
    pub channels: usize,
    /// What its counter counts.
    frames: usize,
    is_simulated: bool,
    line: Vec<u8>,
    heard_s: f64,
    /// It reads nothing until then.
    pub busy_s: f64,
    pub replies: VecDeque<Reply>,
    /// The settings that it was sent.
    pub settings: Vec<String>,
    /// What it did that nobody wanted.
    pub harms: Vec<String>,
}

pub fn bitalino_frame(counter: usize, counts: &[u16]) -> Vec<u8> {
    let length = [3, 4, 6, 7, 8, 8][counts.len() - 1];
    let mut shift = 8 * length - 12;
    let mut whole = (counter as u64 % 16) << (8 * length - 4);
    for (k, &count) in counts.iter().enumerate() {
        shift -= if k < 4 { 10 } else { 6 };
        whole |= u64::from(if k < 4 { count } else { count >> 4 }) << shift;
    }
    let mut frame = whole.to_le_bytes()[..length].to_vec();
    // Long division by x⁴ + x + 1.
    let dividend = frame
        .iter()
        .fold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let divide = |rest: u64, bit: u64| rest ^ ((rest >> bit & 1) * (0b1_0011 << (bit - 4)));
    frame[length - 1] |= (4..64).rev().fold(dividend, divide) as u8;
    frame
}

impl Running {
    /// A board whose sketch begins at `now_s`.
    pub fn new(firmware: Firmware, now_s: f64) -> Self {
        let mut running = Self {
            firmware,
            is_streaming: false,
            channels: 2,
            frames: 0,
            is_simulated: false,
            line: Vec::new(),
            heard_s: now_s,
            busy_s: now_s,
            replies: VecDeque::new(),
            settings: Vec::new(),
            harms: Vec::new(),
        };
        match firmware {
            Firmware::Streams(_) | Firmware::Steady(_) => running.is_streaming = true,
            Firmware::Spiker { channels, .. } => {
                running.is_streaming = true;
                running.channels = channels;
            }
            Firmware::Cyton { .. } => running.hear(b'v', now_s),
            _ => {}
        }
        running
    }

    fn say(&mut self, bytes: impl Into<Vec<u8>>, at_s: f64) {
        let bytes = bytes.into();
        self.replies.push_back(Reply { at_s, bytes });
    }

    pub fn frame(&mut self) -> Vec<u8> {
        let n = self.frames;
        self.frames += 1;
        match self.firmware {
            Firmware::Streams(protocol) => wire::frame(protocol, n),
            Firmware::Steady(line) => line.into(),
            Firmware::Chords(_) | Firmware::OldChords(_) => wire::frame(Protocol::Chords, n),
            Firmware::Cyton { daisy: true, .. } if n.is_multiple_of(2) => {
                wire::cyton(n, [90_000; 8])
            }
            Firmware::Cyton { .. } => wire::frame(Protocol::Cyton, n),
            Firmware::Bitalino => {
                let count = |k| {
                    if self.is_simulated {
                        0
                    } else {
                        wire::count(n, k)
                    }
                };
                bitalino_frame(n, &(0..self.channels).map(count).collect::<Vec<_>>())
            }
            Firmware::Spiker { .. } => spiker_frame(n, self.channels),
        }
    }

    pub fn hear(&mut self, byte: u8, now_s: f64) {
        self.heard_s = now_s;
        match self.firmware {
            Firmware::Streams(_) | Firmware::Steady(_) => {}
            Firmware::Cyton { daisy, reset_s } => self.obey_cyton(byte, daisy, now_s + reset_s),
            Firmware::Bitalino => self.obey_bitalino(byte, now_s),
            Firmware::Chords(_) | Firmware::Spiker { .. } if byte == b'\n' => self.obey_line(now_s),
            _ => self.line.push(byte),
        }
    }

    pub fn tick(&mut self, now_s: f64) {
        let has_timeout = matches!(self.firmware, Firmware::Chords(_) | Firmware::OldChords(_));
        if has_timeout && !self.line.is_empty() && now_s - self.heard_s >= TIMEOUT_S {
            self.obey_line(now_s);
        }
    }

    fn obey_line(&mut self, now_s: f64) {
        let line = String::from_utf8_lossy(&std::mem::take(&mut self.line)).into_owned();
        match (self.firmware, line.trim()) {
            (
                Firmware::Spiker {
                    name: Some(name), ..
                },
                "b:;",
            ) => self.say(spiker_message(&format!("HWT:{name};")), now_s),
            (Firmware::Spiker { .. }, command) => {
                match command.split_once(':') {
                    Some(("c", count)) => self.channels = count[..1].parse().unwrap(),
                    Some(("hpfon" | "hpfoff" | "gainon" | "gainoff", _)) => {}
                    Some(("update" | "h", _)) => self.harms.push(command.into()),
                    _ => return,
                }
                self.settings.push(command.into());
            }
            (Firmware::Chords(name) | Firmware::OldChords(name), "WHORU") => {
                self.say(format!("{name}\r\n"), now_s)
            }
            (_, "START") => self.is_streaming = true,
            (_, "STOP") => self.is_streaming = false,
            (Firmware::Chords(_), _) => self.say("UNKNOWN COMMAND\r\n", now_s),
            _ => {}
        }
    }

    fn obey_cyton(&mut self, byte: u8, daisy: bool, reset_until_s: f64) {
        if byte == b'x' || !self.line.is_empty() {
            self.line.push(byte);
            if self.line.len() == 9 {
                let setting = String::from_utf8_lossy(&std::mem::take(&mut self.line)).into_owned();
                self.settings.push(setting);
            }
            return;
        }
        match byte {
            b'v' => {
                self.is_streaming = false;
                self.settings.clear();
                self.busy_s = reset_until_s;
                let second = if daisy {
                    "On Daisy ADS1299 Device ID: 0x3E\n"
                } else {
                    ""
                };
                let banner = format!(
                    "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\n{second}\
                     LIS3DH Device ID: 0x33\nFirmware: v3.1.2\n$$$"
                );
                self.say(banner, reset_until_s);
            }
            b'b' if !self.is_streaming => {
                self.is_streaming = true;
                self.frames = 0;
            }
            b'b' => {}
            b's' => self.is_streaming = false,
            // Nearly every other printable character switches a channel, a test signal or the SD card. F0 opens
            // a command to the radio.
            _ if byte.is_ascii_graphic() || byte == 0xF0 => {
                self.harms.push(format!("{:?}", char::from(byte)))
            }
            _ => {}
        }
    }

    fn obey_bitalino(&mut self, byte: u8, now_s: f64) {
        match (self.is_streaming, byte) {
            (_, 0xFF) | (true, 0x00) => self.is_streaming = false,
            (false, 0x07) => self.say("BITalino_v5.2\n", now_s),
            (false, 0xC3) => {}
            (false, _) if matches!(byte & 3, 1 | 2) => {
                self.is_streaming = true;
                self.is_simulated = byte & 3 == 2;
                self.channels = (byte >> 2).count_ones().max(1) as usize;
                self.frames = 0;
                if byte != 0xFD {
                    self.harms.push(format!("started by {byte:02X}"));
                }
            }
            (true, _) if byte & 3 != 3 => {}
            _ => self
                .harms
                .push(format!("an output or a setting changed by {byte:02X}")),
        }
    }
}
