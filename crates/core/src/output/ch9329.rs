//! The conversation with a CH9329, a chip that is a serial port at one end and a USB keyboard and mouse at the other.

use serde::{Deserialize, Serialize};

use super::action::Action;
use super::frame::{Answer, AnswerReader, Frame};
use super::hid::{Hid, PointerMode};
use super::key_layout::KeyLayout;
use super::queue::ActionQueue;
use super::route::{RouteError, RouteState};
use crate::board::PortId;

/// The protocol calls this much silence a failure.
const ANSWER_S: f64 = 0.5;
/// How often the chip is asked about Caps Lock and its USB end. That takes 20 ms of the line.
const INFO_S: f64 = 1.0;
/// How often a frame that was damaged on its way is sent in all.
const TRIES: u32 = 3;
/// No screen is wider, and a move across one this wide is still a few seconds of frames.
const MAX_SCREEN_PX: f64 = 16_384.0;

/// What the user has said about the cable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CableSetup {
    /// That of the computer which the cable types on.
    pub layout: KeyLayout,
    /// Which of the chip's mice that computer heeds.
    pub pointer_mode: PointerMode,
    /// The kind of port that it is looked for on. `None` once the user has let go of it.
    pub port: Option<PortId>,
}

#[derive(Clone, Copy, Debug)]
struct InFlight {
    frame: Frame,
    /// `None` while it waits to be sent, or sent again.
    sent_s: Option<f64>,
    tries: u32,
}

/// One frame is on its way at a time. Call [`Ch9329::poll`] after every other method, and often between them.
///
/// Nothing but a question is sent until the chip has answered as a CH9329. After a failure it is asked again each
/// second, and once it answers everything is let go and the route is ready again.
#[derive(Debug)]
pub struct Ch9329 {
    state: RouteState,
    queue: ActionQueue,
    hid: Hid,
    reader: AnswerReader,
    in_flight: Option<InFlight>,
    /// The time of the last poll.
    now_s: f64,
    info_due_s: f64,
}

impl Ch9329 {
    /// The chip's rate as it leaves the factory.
    pub const BAUD: u32 = 9600;

    /// `screen_px` is the size of the screen that is pointed at.
    pub fn new(setup: CableSetup, screen_px: [f64; 2]) -> Self {
        let mut hid = Hid::default();
        hid.layout = setup.layout;
        hid.pointer_mode = setup.pointer_mode;
        hid.screen_px = screen_px.map(|size| {
            if size >= 1.0 {
                size.min(MAX_SCREEN_PX)
            } else {
                1.0
            }
        });
        Self {
            state: RouteState::Connecting,
            queue: ActionQueue::default(),
            hid,
            reader: AnswerReader::default(),
            in_flight: None,
            now_s: 0.0,
            info_due_s: f64::NEG_INFINITY,
        }
    }

    /// How it stands.
    pub fn state(&self) -> &RouteState {
        &self.state
    }

    /// A change lets go of everything first, since a button must come up on the mouse where it went down.
    pub fn configure(&mut self, setup: CableSetup) {
        if setup.layout != self.hid.layout || setup.pointer_mode != self.hid.pointer_mode {
            self.release();
            self.hid.layout = setup.layout;
            self.hid.pointer_mode = setup.pointer_mode;
        }
    }

    /// Queues actions, if the route is ready.
    pub fn push(&mut self, actions: &[Action]) {
        if self.state == RouteState::Ready
            && let Err(error) = self.queue.extend(actions)
        {
            self.fail(error);
        }
    }

    /// Drops what waits, and lets go of what is held.
    pub fn release(&mut self) {
        self.queue.clear();
        self.hid.release();
    }

    /// The frames that let go of everything, for when there is no time to wait for answers.
    pub fn parting_bytes(&mut self) -> Vec<u8> {
        if self.state != RouteState::Ready {
            return Vec::new();
        }
        self.release();
        self.hid
            .frames
            .iter()
            .flat_map(|frame| frame.bytes())
            .collect()
    }

    /// The characters that the layout has lacked since the last call. In text, each was written as `?`.
    pub fn take_lacking(&mut self) -> Vec<char> {
        std::mem::take(&mut self.hid.lacking)
    }

    /// Takes bytes from the chip.
    pub fn receive(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(answer) = self.reader.push(byte) {
                self.hear(answer);
            }
        }
    }

    /// The frame to write now, if there is one.
    pub fn poll(&mut self, now_s: f64) -> Option<Vec<u8>> {
        self.now_s = now_s;
        if let Some(sent_s) = self.in_flight.and_then(|flight| flight.sent_s) {
            if now_s - sent_s >= ANSWER_S {
                self.fail(RouteError::Silent);
            }
            return None;
        }
        let mut flight = match self.in_flight {
            Some(damaged) => damaged,
            None => InFlight {
                frame: self.next_frame()?,
                sent_s: None,
                tries: 0,
            },
        };
        flight.sent_s = Some(now_s);
        flight.tries += 1;
        self.in_flight = Some(flight);
        Some(flight.frame.bytes())
    }

    fn next_frame(&mut self) -> Option<Frame> {
        let is_ready = self.state == RouteState::Ready;
        // Not in the middle of a character, whose key would stay down for longer.
        let is_between_actions = !is_ready || self.hid.frames.is_empty();
        if is_between_actions && self.now_s >= self.info_due_s {
            self.info_due_s = self.now_s + INFO_S;
            return Some(Frame::Info);
        }
        if !is_ready {
            return None;
        }
        while self.hid.frames.is_empty() {
            self.hid.perform(&self.queue.pop()?);
        }
        self.hid.frames.pop_front()
    }

    fn hear(&mut self, answer: Answer) {
        let Some(flight) = &mut self.in_flight else {
            return;
        };
        match answer {
            Answer::Done { command } if command == flight.frame.command() => self.in_flight = None,
            Answer::Info {
                is_usb_up,
                is_caps_locked,
            } if flight.frame == Frame::Info => {
                self.in_flight = None;
                self.hid.is_caps_locked = is_caps_locked;
                if !is_usb_up {
                    self.fail(RouteError::NoUsb);
                } else if self.state != RouteState::Ready {
                    self.state = RouteState::Ready;
                    self.release();
                }
            }
            // A late answer to a frame that has been given up.
            Answer::Done { .. } | Answer::Info { .. } => {}
            Answer::Refused(error) if error.is_line_noise() && flight.tries < TRIES => {
                flight.sent_s = None
            }
            Answer::Refused(error) => self.fail(RouteError::Chip(error)),
            Answer::Garbled => self.fail(RouteError::Garbled),
        }
    }

    fn fail(&mut self, error: RouteError) {
        // A key may be down and repeating, so a chip that was working is asked again at once.
        let pause_s = if self.state == RouteState::Ready {
            0.0
        } else {
            INFO_S
        };
        self.info_due_s = self.now_s + pause_s;
        self.state = RouteState::Failed(error);
        self.queue.clear();
        self.in_flight = None;
        self.reader = AnswerReader::default();
    }
}
