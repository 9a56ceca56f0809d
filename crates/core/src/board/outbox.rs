//! What is waiting to be done to the port.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::protocol::{Command, Script};

/// What the link needs done to the port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Request {
    /// Close the port if it is open, open it at this rate, then call [`Link::opened`](super::Link::opened).
    Open {
        /// Bits a second, with 8 data bits, no parity and one stop bit.
        baud: u32,
    },
    /// Write these bytes to the port.
    Send(Vec<u8>),
}

#[derive(Default)]
pub(super) struct Outbox {
    pub requests: VecDeque<Request>,
    /// Commands that wait for their pauses.
    script: VecDeque<Command>,
    /// When the next command's pause began.
    paused_s: f64,
}

impl Outbox {
    /// What was meant for the last opening is dropped: at another rate it would be other bytes.
    pub fn open(&mut self, baud: u32) {
        self.script.clear();
        self.requests = [Request::Open { baud }].into();
    }

    pub fn send(&mut self, bytes: impl Into<Vec<u8>>) {
        self.requests.push_back(Request::Send(bytes.into()));
    }

    /// Sends commands with their pauses, after any that are still waiting.
    pub fn run(&mut self, script: Script, now_s: f64) {
        if self.script.is_empty() {
            self.paused_s = now_s;
        }
        self.script.extend(script);
    }

    pub fn is_running(&self) -> bool {
        !self.script.is_empty()
    }

    pub fn tick(&mut self, now_s: f64) {
        if let Some(next) = self.script.front()
            && now_s - self.paused_s >= next.pause_s
            && let Some(command) = self.script.pop_front()
        {
            self.send(command.bytes);
            self.paused_s = now_s;
        }
    }
}
