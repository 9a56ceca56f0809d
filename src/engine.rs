//! The core's workbench and whatever feeds it. Samples live here, and never in reactive signals.

use std::ops::Range;

use oculab_core::link::{Board, Link, Phase};
use oculab_core::settings::{Settings, Setup};
use oculab_core::sim::Demo;
use oculab_core::workbench::{Replay, Series, Source, Trace, Workbench};

use crate::browser::serial::Port;
use crate::feeds::serial::{Cable, Connection};
use crate::recorder::Recorder;

/// The longest break in a cable that keeps its full length in the traces.
const LONGEST_BREAK_S: f64 = 60.0;

pub enum Feed {
    Simulator(Box<Demo>),
    Serial(Box<Connection>),
    /// `stored` is its id, if it is one of the browser's own recordings.
    File {
        name: String,
        replay: Replay,
        stored: Option<String>,
    },
}

/// Where the frames come from, for display.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Simulator,
    Serial {
        cable: Cable,
        baud: u32,
        board: Option<(oculab_core::link::Protocol, Option<String>)>,
        measured: bool,
    },
    File(String),
}

impl Origin {
    /// Whether it is a board that sends nothing now.
    pub fn is_down(&self) -> bool {
        matches!(self, Self::Serial { cable, .. } if *cable != Cable::Linked(Phase::Streaming))
    }
}

pub struct Engine {
    pub bench: Workbench,
    pub feed: Feed,
    pub recorder: Option<Recorder>,
    /// The id and frames of each recording made of this source, whose markers can still be edited.
    pub recorded: Vec<(String, Range<u64>)>,
    /// The board that a file interrupted, to go back to.
    pub waiting_port: Option<Port>,
}

impl Engine {
    /// Drops the old feed, and everything that it left in the workbench.
    pub fn switch(&mut self, feed: Feed) {
        self.stop_recording();
        self.recorded.clear();
        let port = self
            .connection()
            .and_then(|connection| connection.open_port())
            .or(self.waiting_port.take());
        self.waiting_port = port.filter(|_| matches!(feed, Feed::File { .. }));
        self.feed = feed;
        self.bench.begin(Source::default(), 1.0, Setup::default());
    }

    /// Returns whether it was recording.
    pub fn stop_recording(&mut self) -> bool {
        self.recorder
            .take()
            .map(|recorder| self.recorded.push(recorder.finish(&mut self.bench)))
            .is_some()
    }

    /// How long ago the board's frames stopped.
    pub fn silent_s(&mut self) -> f64 {
        self.connection()
            .and_then(|connection| connection.broke_s)
            .map_or(0.0, |broke_s| crate::browser::time::now_s() - broke_s)
    }

    pub fn demo(&mut self) -> Option<&mut Demo> {
        if let Feed::Simulator(demo) = &mut self.feed {
            Some(demo)
        } else {
            None
        }
    }

    pub fn connection(&mut self) -> Option<&mut Connection> {
        if let Feed::Serial(connection) = &mut self.feed {
            Some(connection)
        } else {
            None
        }
    }

    pub fn replay(&mut self) -> Option<(&mut Replay, &mut Workbench)> {
        if let Feed::File { replay, .. } = &mut self.feed {
            Some((replay, &mut self.bench))
        } else {
            None
        }
    }

    /// Lets time pass for a feed that has no clock of its own.
    pub fn advance(&mut self, seconds: f64, settings: &Settings) {
        match &mut self.feed {
            Feed::Simulator(demo) => {
                demo.simulator.params.clone_from(&settings.simulator);
                demo.simulator.mains_hz = settings.mains_hz;
                demo.advance(seconds, &mut self.bench, |link, bench| {
                    deliver(link, bench, settings)
                });
            }
            Feed::File { replay, .. } => replay.advance(seconds, &mut self.bench),
            Feed::Serial(_) => {}
        }
    }

    /// Takes the board's new frames. A board that is back after a break goes on where it stopped, after a gap.
    pub fn collect(&mut self, now_s: f64, settings: &Settings) {
        let Feed::Serial(connection) = &mut self.feed else {
            return;
        };
        let Some(board) = connection.link.board() else {
            return;
        };
        let broke_s = connection.broke_s.take();
        if !is_running(board, &self.bench) {
            // A recording holds one board's channels.
            if let Some(recorder) = self.recorder.take() {
                recorder.finish(&mut self.bench);
            }
            self.recorded.clear();
        } else if let Some(broke_s) = broke_s {
            self.bench
                .push_break((now_s - broke_s).min(LONGEST_BREAK_S));
        }
        deliver(&mut connection.link, &mut self.bench, settings);
        let closure = self
            .bench
            .live()
            .series(Trace::LidClosure)
            .map_or(0.0, Series::latest);
        connection.link.set_output(settings.output.duty(closure));
    }

    pub fn origin(&self) -> Origin {
        match &self.feed {
            Feed::Simulator(_) => Origin::Simulator,
            Feed::File { name, .. } => Origin::File(name.clone()),
            Feed::Serial(connection) => Origin::Serial {
                cable: connection.cable(),
                baud: connection.link.baud(),
                board: connection
                    .link
                    .board()
                    .map(|board| (board.protocol, board.name.clone())),
                measured: connection.link.is_measured(),
            },
        }
    }
}

/// Starts the workbench on a source, with the set-up that it had last time, or else its `own`.
pub fn begin(
    bench: &mut Workbench,
    source: Source,
    rate_hz: f64,
    settings: &Settings,
    own: Option<&Setup>,
) {
    let stored = settings
        .setups
        .get(&source.key)
        .or(own)
        .filter(|setup| setup.channels.len() == source.inputs.len());
    let setup = stored
        .cloned()
        .unwrap_or_else(|| Setup::for_inputs(&source.inputs, rate_hz, settings.mains_hz));
    bench.begin(source, rate_hz, setup);
}

fn is_running(board: &Board, bench: &Workbench) -> bool {
    board.inputs == bench.source().inputs
}

/// The one way in for a link's frames, be it the simulator's or a real board's.
fn deliver(link: &mut Link, bench: &mut Workbench, settings: &Settings) {
    let Some(board) = link.board() else { return };
    if !is_running(board, bench) {
        begin(
            bench,
            Source::of_board(board),
            link.rate_hz(),
            settings,
            None,
        );
    }
    bench.set_rate(link.rate_hz());
    bench.push(&link.take());
}
