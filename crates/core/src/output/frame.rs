//! The CH9329's frames, from WCH's serial protocol V1.0: `57 AB 00 CMD LEN DATA SUM`.

const HEAD: [u8; 2] = [0x57, 0xAB];
const ADDRESS: u8 = 0x00;
/// The head, the address, the command and the length.
const BEFORE_DATA: usize = 5;
const MAX_DATA: usize = 64;
/// An answer's command has this bit set, and the next as well if it is a refusal.
const ANSWER_BIT: u8 = 0x80;
const REFUSAL_BIT: u8 = 0x40;

const INFO: u8 = 0x01;
const KEYS: u8 = 0x02;
const ABSOLUTE: u8 = 0x04;
const RELATIVE: u8 = 0x05;
const CAPS_LOCK_LED: u8 = 0x02;

/// Why the chip refused a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChipError {
    /// `E1`.
    #[error("a frame reached the chip in pieces")]
    Timeout,
    /// `E2`.
    #[error("a frame reached the chip with a wrong header")]
    Header,
    /// `E3`.
    #[error("the chip does not know the command")]
    Command,
    /// `E4`.
    #[error("a frame reached the chip with a wrong sum")]
    Sum,
    /// `E5`.
    #[error("the chip refused a parameter")]
    Parameter,
    /// `E6`.
    #[error("the chip could not carry out the command")]
    Failed,
    /// A status that the protocol does not list.
    #[error("the chip answered with status {0:02X}")]
    Unknown(u8),
}

impl ChipError {
    fn from_status(status: u8) -> Self {
        match status {
            0xE1 => Self::Timeout,
            0xE2 => Self::Header,
            0xE3 => Self::Command,
            0xE4 => Self::Sum,
            0xE5 => Self::Parameter,
            0xE6 => Self::Failed,
            other => Self::Unknown(other),
        }
    }

    /// Whether the frame was damaged on its way, so that nothing was done and it can be sent again.
    pub(super) fn is_line_noise(self) -> bool {
        matches!(self, Self::Timeout | Self::Header | Self::Sum)
    }
}

/// What the chip is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Frame {
    Info,
    Keys {
        modifiers: u8,
        usages: [u8; 6],
    },
    /// The place runs from 0 to 4095 each way. A positive wheel scrolls up.
    Absolute {
        buttons: u8,
        x: u16,
        y: u16,
        wheel: i8,
    },
    Relative {
        buttons: u8,
        dx: i8,
        dy: i8,
        wheel: i8,
    },
}

impl Frame {
    pub fn command(self) -> u8 {
        match self {
            Self::Info => INFO,
            Self::Keys { .. } => KEYS,
            Self::Absolute { .. } => ABSOLUTE,
            Self::Relative { .. } => RELATIVE,
        }
    }

    fn data(self) -> Vec<u8> {
        match self {
            Self::Info => Vec::new(),
            Self::Keys { modifiers, usages } => [&[modifiers, 0][..], &usages].concat(),
            Self::Absolute {
                buttons,
                x,
                y,
                wheel,
            } => {
                let [x_low, x_high] = x.to_le_bytes();
                let [y_low, y_high] = y.to_le_bytes();
                vec![0x02, buttons, x_low, x_high, y_low, y_high, wheel as u8]
            }
            Self::Relative {
                buttons,
                dx,
                dy,
                wheel,
            } => vec![0x01, buttons, dx as u8, dy as u8, wheel as u8],
        }
    }

    /// They must be written in one piece, since a gap of 3 ms ends a frame.
    pub fn bytes(self) -> Vec<u8> {
        let data = self.data();
        let mut bytes = HEAD.to_vec();
        bytes.extend([ADDRESS, self.command(), data.len() as u8]);
        bytes.extend(data);
        bytes.push(sum(&bytes));
        bytes
    }
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

/// What the chip says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Answer {
    Done {
        command: u8,
    },
    Info {
        is_usb_up: bool,
        is_caps_locked: bool,
    },
    Refused(ChipError),
    Garbled,
}

/// Finds answers in the bytes from the chip, however they are split.
#[derive(Debug, Default)]
pub(super) struct AnswerReader {
    bytes: Vec<u8>,
}

impl AnswerReader {
    pub fn push(&mut self, byte: u8) -> Option<Answer> {
        self.bytes.push(byte);
        while !self
            .bytes
            .iter()
            .zip(HEAD)
            .all(|(&byte, head)| byte == head)
        {
            self.bytes.remove(0);
        }
        let length = usize::from(*self.bytes.get(BEFORE_DATA - 1)?);
        if length <= MAX_DATA && self.bytes.len() <= BEFORE_DATA + length {
            return None;
        }
        Some(read(&std::mem::take(&mut self.bytes)))
    }
}

fn read(frame: &[u8]) -> Answer {
    let [_, _, _, command, _, data @ .., stated_sum] = frame else {
        return Answer::Garbled;
    };
    if sum(&frame[..frame.len() - 1]) != *stated_sum || command & ANSWER_BIT == 0 {
        return Answer::Garbled;
    }
    let is_refusal = command & REFUSAL_BIT != 0;
    match (command & !ANSWER_BIT, data) {
        (INFO, [_version, usb, leds, ..]) => Answer::Info {
            is_usb_up: *usb == 1,
            is_caps_locked: leds & CAPS_LOCK_LED != 0,
        },
        (INFO, _) => Answer::Garbled,
        (command, [0]) if !is_refusal => Answer::Done { command },
        (_, [status]) => Answer::Refused(ChipError::from_status(*status)),
        _ => Answer::Garbled,
    }
}
