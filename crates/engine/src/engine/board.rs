//! A link to a real board, whose port is somebody else's to work.

use oculab_core::board::{Board, Link, LinkConfig, Request};

use crate::command::{PortFault, PortNews};
use crate::event::{Cable, Event, FoundBoard, Origin, PortRequest};

/// The longest break in a cable that keeps its full length in the traces.
const LONGEST_BREAK_S: f64 = 60.0;

pub(super) struct Connection {
    pub link: Link,
    number: u32,
    config: LinkConfig,
    fault: Option<PortFault>,
    /// When the frames stopped, until they start again.
    broke_s: Option<f64>,
    /// The port takes one write at a time. Until it is done the link keeps its requests, and may drop stale ones.
    is_writing: bool,
    /// As the port's keeper was last told it.
    stop_command: &'static [u8],
}

impl Connection {
    pub fn new(number: u32, config: LinkConfig, now_s: f64) -> Self {
        Self {
            link: Link::new(config, now_s),
            number,
            config,
            fault: None,
            broke_s: None,
            is_writing: false,
            stop_command: b"",
        }
    }

    /// Looks again. A break in the frames goes on until they are back.
    pub fn restart(&mut self, number: u32, config: LinkConfig, now_s: f64) {
        *self = Self {
            broke_s: self.broke_s.or(Some(now_s)),
            ..Self::new(number, config, now_s)
        };
    }

    pub fn hear(&mut self, news: Option<PortNews>, now_s: f64) {
        match news {
            Some(PortNews::Down(fault)) => {
                self.link.end();
                self.fault = Some(fault);
            }
            Some(PortNews::Replugged) => {
                let mut config = self.config;
                if let Some(board) = self.link.board() {
                    config.baud = Some(self.link.baud());
                    config.protocol = Some(board.protocol);
                }
                self.restart(self.number, config, now_s);
            }
            _ if self.fault.is_some() => {}
            Some(PortNews::Opened) => self.link.opened(now_s),
            Some(PortNews::Received(bytes)) => self.link.receive(&bytes, now_s),
            Some(PortNews::Written) => self.is_writing = false,
            None => self.link.tick(now_s),
        }
    }

    /// The board, if it may have frames to take. A port that has just gone gives up its last ones.
    pub fn board_with_frames(&self) -> Option<&Board> {
        self.link
            .board()
            .filter(|_| self.fault.is_none() || self.broke_s.is_none())
    }

    /// How long the frames were away, if they were.
    pub fn end_break(&mut self, now_s: f64) -> Option<f64> {
        self.broke_s
            .take()
            .map(|broke_s| (now_s - broke_s).min(LONGEST_BREAK_S))
    }

    /// Starts timing a break, once the last frames have been taken.
    pub fn note_break(&mut self, now_s: f64) {
        if self.fault.is_some() {
            self.broke_s.get_or_insert(now_s);
        }
    }

    /// How long ago the frames stopped.
    pub fn silent_s(&self, now_s: f64) -> f64 {
        self.broke_s.map_or(0.0, |broke_s| now_s - broke_s)
    }

    pub fn take_requests(&mut self) -> Vec<Event> {
        let mut requests = Vec::new();
        if self.stop_command != self.link.stop_command() {
            self.stop_command = self.link.stop_command();
            requests.push(PortRequest::SendOnClosing(self.stop_command.into()));
        }
        while self.fault.is_none()
            && !self.is_writing
            && let Some(request) = self.link.request()
        {
            self.is_writing = matches!(request, Request::Send(_));
            requests.push(match request {
                Request::Open { baud } => PortRequest::Open { baud },
                Request::Send(bytes) => PortRequest::Send(bytes),
            });
        }
        let connection = self.number;
        requests
            .into_iter()
            .map(|request| Event::Port {
                connection,
                request,
            })
            .collect()
    }

    pub fn origin(&self) -> Origin {
        Origin::Serial {
            cable: match &self.fault {
                Some(fault) => Cable::Down(fault.clone()),
                None => Cable::Linked(self.link.phase().clone()),
            },
            baud: self.link.baud(),
            board: self.link.board().map(|board| FoundBoard {
                protocol: board.protocol,
                name: board.name.clone(),
            }),
            measured: self.link.is_measured(),
        }
    }
}
