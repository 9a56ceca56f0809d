//! The state of one connection, from an unopened port to a stream of frames.
//!
//! The times here are assumed from the makers' descriptions of their boards and of USB serial adapters.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::candidate::Candidate;
use super::lines::is_text;
use super::protocol::{Board, Command, Decoded, Script};
use super::rate::RateMeter;
use super::reference::OutputLevel;
use super::search::{Attempt, DEADLINE_S, Diagnosis, LISTEN_S, plan};
use super::{LinkConfig, Protocol, SET_OUTPUT};

/// Bytes kept for the raw monitor and for saving a capture: a minute and a half at 115200 baud.
const HEARD_BYTES: usize = 1 << 20;
/// Enough bytes to judge a baud rate by.
const SAMPLE_BYTES: usize = 48;
/// How long a board that was streaming gets to be heard at a new baud rate.
const LISTEN_AGAIN_S: f64 = 0.25;
/// How long a board may take to obey its start command.
const START_S: f64 = 3.0;
/// How long to wait for a measured rate before showing traces without one.
const MEASURE_S: f64 = 1.3;
/// Stands in when there is neither a measurement nor a maker's figure. Chosen as the commonest rate.
const UNMEASURED_RATE_HZ: f64 = 250.0;
/// A silence after which the frame that awaited confirmation is released.
const PAUSE_S: f64 = 0.1;
/// A silence that is reported as [`Phase::Stalled`].
const STALL_S: f64 = 2.0;

/// What the link needs done to the port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Request {
    /// Close the port if it is open, open it at this rate, then call [`Link::opened`].
    Open {
        /// Bits a second, with 8 data bits, no parity and one stop bit.
        baud: u32,
    },
    /// Write these bytes to the port.
    Send(Vec<u8>),
}

/// How far a connection has come.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// Trying baud rates and protocols, or measuring the rate of a board just found.
    Searching,
    /// Frames are arriving, and [`Link::take`] gives them.
    Streaming,
    /// The board was found, and its frames have stopped.
    Stalled,
    /// The search has run out. The link still listens, and a board that starts later is taken.
    Failed(Diagnosis),
}

/// A recognised board. Its decoder is then the only candidate.
struct Found {
    board: Board,
    at_s: f64,
}

/// The most telling thing heard so far, which is reported if the search fails.
#[derive(Clone)]
struct Clue {
    diagnosis: Diagnosis,
    baud: u32,
}

/// What the latest bytes sound like, while no decoder recognises them.
struct Traffic {
    /// Any byte has come at this baud rate.
    any: bool,
    /// Over three quarters of them are text.
    readable: bool,
    /// One came within `LISTEN_S`.
    talking: bool,
    /// It is talking, and has sent enough to judge.
    streaming: bool,
}

/// Finds a board and decodes it. It does no I/O: the caller carries out its requests and tells it the time.
///
/// Call [`receive`](Self::receive) with what the port gives, and [`tick`](Self::tick) while it gives nothing.
/// After either, carry out each [`request`](Self::request) and [`take`](Self::take) the frames. Every `now_s`
/// is in seconds on one clock that never goes back.
pub struct Link {
    config: LinkConfig,
    plan: Vec<Attempt>,
    attempt: Attempt,
    requests: VecDeque<Request>,
    /// Commands still to send, each with its pause, and when the last one went.
    script: VecDeque<Command>,
    sent_s: f64,
    phase: Phase,
    candidates: Vec<Candidate>,
    found: Option<Found>,
    meter: RateMeter,
    /// The PWM level last sent.
    output: OutputLevel,
    heard: Vec<u8>,
    clue: Clue,
    /// Whether a stream came unasked at another baud rate. Such a board needs no question.
    streamed: bool,
    started_s: f64,
    /// `None` while the port is being opened.
    opened_s: Option<f64>,
    first_byte_s: f64,
    last_byte_s: f64,
    last_frame_s: f64,
}

impl Link {
    /// Starts a search. The first request is to open the port.
    pub fn new(config: LinkConfig, now_s: f64) -> Self {
        let mut plan = plan(config);
        let attempt = plan.pop().expect("every plan has an attempt");
        Self {
            config,
            plan,
            requests: [Request::Open { baud: attempt.baud }].into(),
            clue: Clue {
                diagnosis: Diagnosis::Silent,
                baud: attempt.baud,
            },
            streamed: false,
            attempt,
            script: VecDeque::new(),
            sent_s: now_s,
            phase: Phase::Searching,
            candidates: Candidate::all(config, true),
            found: None,
            meter: RateMeter::default(),
            output: OutputLevel::default(),
            heard: Vec::new(),
            started_s: now_s,
            opened_s: None,
            first_byte_s: now_s,
            last_byte_s: now_s,
            last_frame_s: now_s,
        }
    }

    /// The next thing to do to the port. Finish each before starting the next.
    pub fn request(&mut self) -> Option<Request> {
        self.requests.pop_front()
    }

    /// Reports that a [`Request::Open`] is done. The attempt's time counts from here.
    pub fn opened(&mut self, now_s: f64) {
        self.opened_s = Some(now_s);
    }

    /// The phase as of the last call that gave the time.
    pub fn phase(&self) -> &Phase {
        &self.phase
    }

    /// The baud rate being tried, or the one that worked.
    pub fn baud(&self) -> u32 {
        self.attempt.baud
    }

    /// The board, once its frames are flowing.
    pub fn board(&self) -> Option<&Board> {
        match self.phase {
            Phase::Streaming | Phase::Stalled => Some(&self.found.as_ref()?.board),
            Phase::Searching | Phase::Failed(_) => None,
        }
    }

    /// The measured rate or, until there is one, the likeliest.
    pub fn rate_hz(&self) -> f64 {
        self.meter
            .rate_hz()
            .or(self.nominal_rate_hz())
            .unwrap_or(UNMEASURED_RATE_HZ)
    }

    /// Whether [`rate_hz`](Self::rate_hz) has been checked against the frames' arrival.
    pub fn is_measured(&self) -> bool {
        self.meter.rate_hz().is_some()
    }

    fn nominal_rate_hz(&self) -> Option<f64> {
        self.found.as_ref()?.board.nominal_rate_hz
    }

    /// The latest raw bytes at the present baud rate.
    pub fn heard(&self) -> &[u8] {
        &self.heard
    }

    /// Sets the PWM output, from 0 to 1, on a board that has one. Call it after every `receive`, or the output falls to 0.
    pub fn set_output(&mut self, duty: f64) {
        let level = (255.0 * duty).round() as u8;
        if self
            .board()
            .is_some_and(|board| board.protocol == Protocol::Oculab)
            && let Some(command) = self.output.command(level, self.last_frame_s)
        {
            // Only the newest level matters, however long the port has kept the others waiting.
            self.requests
                .retain(|request| !matches!(request, Request::Send(bytes) if bytes.get(1) == Some(&SET_OUTPUT)));
            self.requests.push_back(Request::Send(command));
        }
    }

    /// What to send before closing the port.
    pub fn stop_command(&self) -> &'static [u8] {
        if self.found.is_some() {
            self.candidates[0].decoder.stop()
        } else {
            b""
        }
    }

    /// The frames decoded since the last call, in the board's units.
    pub fn take(&mut self) -> Decoded {
        let (Some(Found { board, .. }), Phase::Streaming | Phase::Stalled) =
            (&self.found, &self.phase)
        else {
            return Decoded::default();
        };
        let mut decoded = std::mem::take(&mut self.candidates[0].out);
        board.scale(&mut decoded.frames);
        decoded
    }

    /// Takes bytes that arrived at `now_s`, split anywhere, and then ticks.
    pub fn receive(&mut self, bytes: &[u8], now_s: f64) {
        if !bytes.is_empty() {
            self.hear(bytes, now_s);
            self.decode(bytes, now_s);
        }
        self.tick(now_s);
    }

    /// Frames that the found board's decoder holds.
    fn frames_waiting(&self) -> usize {
        if self.found.is_some() {
            self.candidates[0].out.frames.len()
        } else {
            0
        }
    }

    fn decode(&mut self, bytes: &[u8], now_s: f64) {
        let before = self.frames_waiting();
        for candidate in &mut self.candidates {
            candidate.push(bytes);
        }
        if self.found.is_none() {
            self.recognise(now_s);
            self.start_if_answered(now_s);
        }
        let after = self.frames_waiting();
        if after > before {
            self.meter
                .count(after - before, now_s, self.nominal_rate_hz());
            self.last_frame_s = now_s;
            if let Some(command) = self.candidates[0].decoder.steer() {
                self.requests.push_back(Request::Send(command));
            }
        }
    }

    /// Lets time pass. A stream needs no ticks: they serve the search, and notice silence.
    pub fn tick(&mut self, now_s: f64) {
        if let Some(next) = self.script.front()
            && now_s - self.sent_s >= next.pause_s
            && let Some(command) = self.script.pop_front()
        {
            self.requests.push_back(Request::Send(command.bytes));
            self.sent_s = now_s;
        }
        if let Some(Found { at_s: found_s, .. }) = self.found {
            if now_s - self.last_byte_s > PAUSE_S {
                self.flush(now_s);
            }
            if self.is_measured() || now_s - found_s > MEASURE_S {
                let stalled = now_s - self.last_frame_s > STALL_S.max(3.0 / self.rate_hz());
                self.phase = if stalled {
                    Phase::Stalled
                } else {
                    Phase::Streaming
                };
            }
        } else if let (Phase::Searching, Some(opened_s)) = (&self.phase, self.opened_s) {
            self.search(now_s, now_s - opened_s);
        }
    }

    /// The port has gone: whatever was held back can be taken.
    pub fn end(&mut self) {
        if self.found.is_some() {
            self.flush(self.last_byte_s);
            self.phase = Phase::Stalled;
        }
    }

    fn flush(&mut self, now_s: f64) {
        let before = self.candidates[0].out.frames.len();
        self.candidates[0].flush();
        let released = self.candidates[0].out.frames.len() - before;
        self.meter.count(
            released,
            self.last_byte_s.min(now_s),
            self.nominal_rate_hz(),
        );
    }

    fn hear(&mut self, bytes: &[u8], now_s: f64) {
        if self.heard.is_empty() {
            self.first_byte_s = now_s;
        }
        self.last_byte_s = now_s;
        if self.heard.len() > HEARD_BYTES {
            self.heard.drain(..HEARD_BYTES / 2);
        }
        self.heard.extend_from_slice(bytes);
    }

    fn recognise(&mut self, now_s: f64) {
        let mut boards = self
            .candidates
            .iter()
            .filter_map(|candidate| candidate.decoder.board());
        if let Some(board) = boards.next() {
            self.candidates
                .retain(|candidate| candidate.protocol == board.protocol);
            self.found = Some(Found { board, at_s: now_s });
        }
    }

    /// Starts the first board that has answered a probe, and gives it time to obey.
    fn start_if_answered(&mut self, now_s: f64) {
        let answer = |candidate: &mut Candidate| -> Option<(Protocol, Script)> {
            Some((candidate.protocol, candidate.decoder.start()?))
        };
        let Some((protocol, script)) = self.candidates.iter_mut().find_map(answer) else {
            return;
        };
        // Each command waits for a tick, which may come some time after its pause.
        let script_s: f64 = script.iter().map(|command| command.pause_s + 0.02).sum();
        self.script = script.into();
        self.sent_s = now_s;
        // Any line of text can pass for a Chords name. Another answer is sure, and more probes could
        // only upset the board.
        if protocol != Protocol::Chords {
            self.plan.clear();
        }
        self.note(Diagnosis::AnsweredOnly(protocol));
        self.attempt.probes.clear();
        self.attempt.patience_s = now_s - self.opened_s.unwrap_or(now_s) + script_s + START_S;
    }

    fn note(&mut self, diagnosis: Diagnosis) {
        let baud = self.attempt.baud;
        self.clue = Clue { diagnosis, baud };
    }

    fn traffic(&self, now_s: f64) -> Traffic {
        let latest = &self.heard[self.heard.len().saturating_sub(2 * SAMPLE_BYTES)..];
        let binary = latest.iter().filter(|&&byte| !is_text(byte)).count();
        let any = !latest.is_empty();
        let talking = any && now_s - self.last_byte_s < LISTEN_S;
        Traffic {
            any,
            readable: 4 * binary < latest.len(),
            talking,
            streaming: talking && latest.len() >= SAMPLE_BYTES,
        }
    }

    /// One step of the search: gives up, moves to the next attempt, or sends a probe.
    fn search(&mut self, now_s: f64, open_for_s: f64) {
        let traffic = self.traffic(now_s);
        match self.clue.diagnosis {
            Diagnosis::Silent | Diagnosis::Garbled if traffic.readable => {
                self.note(Diagnosis::UnknownText)
            }
            Diagnosis::Silent if traffic.any => self.note(Diagnosis::Garbled),
            _ => {}
        }

        // Text shows that the rate is right, so slow rows or a long start-up get more time.
        let heard_text = traffic.readable
            && now_s - self.last_byte_s < START_S
            && self.attempt.probes.is_empty();
        let timed_out = open_for_s > self.attempt.patience_s
            && !heard_text
            && (!traffic.talking || traffic.readable);
        let answered = matches!(self.clue.diagnosis, Diagnosis::AnsweredOnly(_))
            && self.clue.baud == self.attempt.baud;
        let garbled = traffic.streaming
            && !traffic.readable
            && !answered
            && self.last_byte_s - self.first_byte_s > self.attempt.garbled_s;
        self.streamed |= garbled;

        if now_s - self.started_s > DEADLINE_S {
            self.fail();
        } else if garbled || timed_out {
            self.next_attempt(now_s);
        } else {
            self.probe_if_due(&traffic, open_for_s);
        }
    }

    fn next_attempt(&mut self, now_s: f64) {
        while let Some(attempt) = self.plan.pop() {
            if !attempt.needs_sign || self.clue.diagnosis == Diagnosis::Garbled {
                self.begin(attempt, now_s);
                return;
            }
        }
        self.fail();
    }

    fn probe_if_due(&mut self, traffic: &Traffic, open_for_s: f64) {
        if self.streamed && open_for_s < LISTEN_AGAIN_S {
            return;
        }
        let Some(probe) = self.attempt.probes.pop_if(|probe| open_for_s >= probe.at_s) else {
            return;
        };
        // A byte can stop or reconfigure a board that is streaming, so its probe is dropped.
        if traffic.streaming || (self.streamed && traffic.talking) {
            return;
        }
        let mut candidates = self.candidates.iter_mut();
        if let Some(candidate) = candidates.find(|candidate| candidate.protocol == probe.protocol) {
            let question = candidate.decoder.probe().to_vec();
            self.requests.push_back(Request::Send(question));
        }
    }

    fn begin(&mut self, attempt: Attempt, now_s: f64) {
        self.opened_s = Some(now_s);
        if attempt.baud != self.attempt.baud {
            self.requests
                .push_back(Request::Open { baud: attempt.baud });
            self.opened_s = None;
            self.candidates = Candidate::all(self.config, true);
            self.script.clear();
            self.heard.clear();
        }
        self.attempt = attempt;
    }

    /// Ends the search, and goes back to listen at the most promising baud rate.
    fn fail(&mut self) {
        let Clue { diagnosis, baud } = self.clue.clone();
        self.begin(
            Attempt {
                baud,
                ..self.attempt.clone()
            },
            self.last_byte_s,
        );
        self.phase = Phase::Failed(diagnosis);
    }
}
