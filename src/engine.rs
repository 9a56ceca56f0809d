//! The core's pipeline and whatever feeds it. Samples live here, and never in reactive signals.

use std::ops::Range;

use oculab_core::board::{Board, Link, Phase};
use oculab_core::channel::Setup;
use oculab_engine::pipeline::{Pipeline, Replay, SampleRing, Source, Trace};
use oculab_engine::settings::Settings;
use oculab_engine::simulation::Simulation;

use crate::browser::serial::Port;
use crate::feeds::serial::{Cable, Connection};
use crate::recorder::Recorder;

/// The longest break in a cable that keeps its full length in the traces.
const LONGEST_BREAK_S: f64 = 60.0;

pub enum Feed {
    Simulator(Box<Simulation>),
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
        board: Option<(oculab_core::board::Protocol, Option<String>)>,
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
    pub pipeline: Pipeline,
    pub feed: Feed,
    pub recorder: Option<Recorder>,
    /// The id and frames of each recording made of this source, whose markers can still be edited.
    pub recorded: Vec<(String, Range<u64>)>,
    /// The board that a file interrupted, to go back to.
    pub waiting_port: Option<Port>,
}

impl Engine {
    /// Drops the old feed, and everything that it left in the pipeline.
    pub fn switch(&mut self, feed: Feed) {
        self.stop_recording();
        self.recorded.clear();
        let port = self
            .connection()
            .and_then(|connection| connection.open_port())
            .or(self.waiting_port.take());
        self.waiting_port = port.filter(|_| matches!(feed, Feed::File { .. }));
        self.feed = feed;
        self.pipeline
            .begin(Source::default(), 1.0, Setup::default());
    }

    /// Returns whether it was recording.
    pub fn stop_recording(&mut self) -> bool {
        self.recorder
            .take()
            .map(|recorder| self.recorded.push(recorder.finish(&mut self.pipeline)))
            .is_some()
    }

    /// How long ago the board's frames stopped.
    pub fn silent_s(&mut self) -> f64 {
        self.connection()
            .and_then(|connection| connection.broke_s)
            .map_or(0.0, |broke_s| crate::browser::time::now_s() - broke_s)
    }

    pub fn simulation(&mut self) -> Option<&mut Simulation> {
        if let Feed::Simulator(simulation) = &mut self.feed {
            Some(simulation)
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

    pub fn replay(&mut self) -> Option<(&mut Replay, &mut Pipeline)> {
        if let Feed::File { replay, .. } = &mut self.feed {
            Some((replay, &mut self.pipeline))
        } else {
            None
        }
    }

    /// Lets time pass for a feed that has no clock of its own.
    pub fn advance(&mut self, seconds: f64, settings: &Settings) {
        match &mut self.feed {
            Feed::Simulator(simulation) => {
                simulation
                    .user
                    .simulator
                    .params
                    .clone_from(&settings.simulator);
                simulation.user.simulator.mains_hz = settings.mains_hz;
                simulation.advance(seconds, &mut self.pipeline, |link, pipeline| {
                    deliver(link, pipeline, settings)
                });
            }
            Feed::File { replay, .. } => replay.advance(seconds, &mut self.pipeline),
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
        if !is_running(board, &self.pipeline) {
            // A recording holds one board's channels.
            if let Some(recorder) = self.recorder.take() {
                recorder.finish(&mut self.pipeline);
            }
            self.recorded.clear();
        } else if let Some(broke_s) = broke_s {
            self.pipeline
                .push_break((now_s - broke_s).min(LONGEST_BREAK_S));
        }
        deliver(&mut connection.link, &mut self.pipeline, settings);
        let closure = self
            .pipeline
            .live()
            .series(Trace::LidClosure)
            .map_or(0.0, SampleRing::latest);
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

/// Starts the pipeline on a source, with the set-up that it had last time, or else its `own`.
pub fn begin(
    pipeline: &mut Pipeline,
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
    pipeline.begin(source, rate_hz, setup);
}

fn is_running(board: &Board, pipeline: &Pipeline) -> bool {
    board.inputs == pipeline.source().inputs
}

/// The one way in for a link's frames, be it the simulator's or a real board's.
fn deliver(link: &mut Link, pipeline: &mut Pipeline, settings: &Settings) {
    let Some(board) = link.board() else { return };
    if !is_running(board, pipeline) {
        begin(
            pipeline,
            Source::of_board(board),
            link.rate_hz(),
            settings,
            None,
        );
    }
    pipeline.set_rate(link.rate_hz());
    pipeline.push(&link.take());
}
