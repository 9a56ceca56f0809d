//! The state of one connection, from an unopened port to a stream of frames.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::lines::is_text;
use super::protocol::{Board, Candidate, Decoded};
use super::rate::RateMeter;
use super::search::{Attempt, DEADLINE_S, Diagnosis, LISTEN_S, plan};
use super::{LinkConfig, Protocol, SET_OUTPUT, reference_command};

/// Bytes kept for the raw monitor.
const HEARD_BYTES: usize = 1 << 20;
/// Enough bytes to judge a baud rate by.
const SAMPLE_BYTES: usize = 48;
/// How long a board that was streaming gets to be heard at a new baud rate.
const LISTEN_AGAIN_S: f64 = 0.25;
/// How long a board may take to obey its start command.
const START_S: f64 = 3.0;
/// How long to wait for a measured rate before showing traces without one.
const MEASURE_S: f64 = 1.3;
const UNMEASURED_RATE_HZ: f64 = 250.0;
/// A pause after which the last frame is released, and one that is reported.
const PAUSE_S: f64 = 0.1;
const STALL_S: f64 = 2.0;

/// What the link needs done to the port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Request {
    /// Close the port if it is open, open it at this rate, then call [`Link::opened`].
    Open {
        baud: u32,
    },
    Send(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    Searching,
    Streaming,
    /// The board was found, and its frames have stopped.
    Stalled,
    /// The search has run out. The link still listens, and a board that starts later is taken.
    Failed(Diagnosis),
}

/// Finds a board and decodes it. It does no I/O: the caller carries out its requests and tells it the time.
pub struct Link {
    choice: LinkConfig,
    plan: Vec<Attempt>,
    attempt: Attempt,
    requests: VecDeque<Request>,
    /// Commands still to send, each with its pause, and when the last one went.
    script: VecDeque<(f64, Vec<u8>)>,
    sent_s: f64,
    phase: Phase,
    candidates: Vec<Candidate>,
    /// The board and when it was recognised. Its decoder is then the only candidate.
    found: Option<(Board, f64)>,
    meter: RateMeter,
    output: u8,
    heard: Vec<u8>,
    /// The most telling thing heard so far, and at what rate.
    clue: (Diagnosis, u32),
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
    pub fn new(choice: LinkConfig, now_s: f64) -> Self {
        let mut plan = plan(choice);
        let attempt = plan.pop().expect("every plan has an attempt");
        Self {
            choice,
            plan,
            requests: [Request::Open { baud: attempt.baud }].into(),
            clue: (Diagnosis::Silent, attempt.baud),
            streamed: false,
            attempt,
            script: VecDeque::new(),
            sent_s: now_s,
            phase: Phase::Searching,
            candidates: Candidate::field(choice, true),
            found: None,
            meter: RateMeter::default(),
            output: 0,
            heard: Vec::new(),
            started_s: now_s,
            opened_s: None,
            first_byte_s: now_s,
            last_byte_s: now_s,
            last_frame_s: now_s,
        }
    }

    pub fn request(&mut self) -> Option<Request> {
        self.requests.pop_front()
    }

    pub fn opened(&mut self, now_s: f64) {
        self.opened_s = Some(now_s);
    }

    pub fn phase(&self) -> &Phase {
        &self.phase
    }

    pub fn baud(&self) -> u32 {
        self.attempt.baud
    }

    /// The board, once its frames are flowing.
    pub fn board(&self) -> Option<&Board> {
        self.found
            .as_ref()
            .map(|found| &found.0)
            .filter(|_| matches!(self.phase, Phase::Streaming | Phase::Stalled))
    }

    /// The measured rate or, until there is one, the likeliest.
    pub fn rate_hz(&self) -> f64 {
        self.meter
            .rate_hz()
            .or(self.nominal_rate_hz())
            .unwrap_or(UNMEASURED_RATE_HZ)
    }

    pub fn is_measured(&self) -> bool {
        self.meter.rate_hz().is_some()
    }

    fn nominal_rate_hz(&self) -> Option<f64> {
        self.found.as_ref()?.0.nominal_rate_hz
    }

    /// The latest raw bytes at the present baud rate.
    pub fn heard(&self) -> &[u8] {
        &self.heard
    }

    /// Sets the PWM output, from 0 to 1, on a board that has one.
    pub fn set_output(&mut self, duty: f64) {
        let level = (255.0 * duty).round() as u8;
        if self
            .board()
            .is_some_and(|board| board.protocol == Protocol::Oculab)
            && self.output != level
        {
            // Only the newest level matters, however long the port has kept the others waiting.
            self.requests
                .retain(|request| !matches!(request, Request::Send(bytes) if bytes.get(1) == Some(&SET_OUTPUT)));
            self.requests
                .push_back(Request::Send(reference_command(SET_OUTPUT, level).into()));
            self.output = level;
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
        let (Some((board, _)), Phase::Streaming | Phase::Stalled) = (&self.found, &self.phase)
        else {
            return Decoded::default();
        };
        let mut decoded = std::mem::take(&mut self.candidates[0].out);
        board.scale(&mut decoded.frames);
        decoded
    }

    pub fn receive(&mut self, bytes: &[u8], now_s: f64) {
        if !bytes.is_empty() {
            self.hear(bytes, now_s);
            let before = self
                .found
                .as_ref()
                .map_or(0, |_| self.candidates[0].out.frames.len());
            self.candidates
                .iter_mut()
                .for_each(|candidate| candidate.push(bytes));
            if self.found.is_none() {
                self.recognise(now_s);
            }
            if self.found.is_some() && self.candidates[0].out.frames.len() > before {
                self.meter.count(
                    self.candidates[0].out.frames.len() - before,
                    now_s,
                    self.nominal_rate_hz(),
                );
                self.last_frame_s = now_s;
                self.requests
                    .extend(self.candidates[0].decoder.steer().map(Request::Send));
            }
        }
        self.tick(now_s);
    }

    /// Lets time pass. A stream needs no ticks: they serve the search, and notice silence.
    pub fn tick(&mut self, now_s: f64) {
        if self
            .script
            .front()
            .is_some_and(|next| now_s - self.sent_s >= next.0)
        {
            self.requests
                .extend(self.script.pop_front().map(|next| Request::Send(next.1)));
            self.sent_s = now_s;
        }
        if let Some((_, found_s)) = self.found {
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
            self.found = Some((board, now_s));
        }
        for candidate in &mut self.candidates {
            if let Some(script) = candidate.decoder.start() {
                // Each command waits for a tick, which may come some time after its pause.
                let script_s: f64 = script.iter().map(|command| command.0 + 0.02).sum();
                (self.script, self.sent_s) = (script.into(), now_s);
                // Any line of text can pass for a Chords name. Another answer is sure, and more probes could only upset the board.
                if candidate.protocol != Protocol::Chords {
                    self.plan.clear();
                }
                self.clue = (
                    Diagnosis::AnsweredOnly(candidate.protocol),
                    self.attempt.baud,
                );
                self.attempt.probes.clear();
                self.attempt.patience_s =
                    now_s - self.opened_s.unwrap_or(now_s) + script_s + START_S;
                break;
            }
        }
    }

    fn search(&mut self, now_s: f64, open_for_s: f64) {
        let latest = &self.heard[self.heard.len().saturating_sub(2 * SAMPLE_BYTES)..];
        let readable = 4 * latest.iter().filter(|&&byte| !is_text(byte)).count() < latest.len();
        let talking = !latest.is_empty() && now_s - self.last_byte_s < LISTEN_S;
        let streaming = talking && latest.len() >= SAMPLE_BYTES;
        if !latest.is_empty() && matches!(self.clue.0, Diagnosis::Silent | Diagnosis::Garbled) {
            if readable {
                self.clue = (Diagnosis::UnknownText, self.attempt.baud);
            } else if self.clue.0 == Diagnosis::Silent {
                self.clue = (Diagnosis::Garbled, self.attempt.baud);
            }
        }

        // Text shows that the rate is right, so slow rows or a long start-up get more time.
        let heard_text =
            readable && now_s - self.last_byte_s < START_S && self.attempt.probes.is_empty();
        let answered =
            matches!(self.clue, (Diagnosis::AnsweredOnly(_), baud) if baud == self.attempt.baud);
        let garbled = streaming
            && !readable
            && !answered
            && self.last_byte_s - self.first_byte_s > self.attempt.garbled_s;
        self.streamed |= garbled;
        let listening = self.streamed && open_for_s < LISTEN_AGAIN_S;
        if now_s - self.started_s > DEADLINE_S {
            self.fail();
        } else if garbled
            || (open_for_s > self.attempt.patience_s && !heard_text && (!talking || readable))
        {
            while self
                .plan
                .pop_if(|next| next.needs_sign && self.clue.0 != Diagnosis::Garbled)
                .is_some()
            {}
            match self.plan.pop() {
                Some(attempt) => self.begin(attempt, now_s),
                None => self.fail(),
            }
        } else if let Some((_, protocol)) = self
            .attempt
            .probes
            .pop_if(|probe| open_for_s >= probe.0 && !listening)
            && !(streaming || (self.streamed && talking))
            && let Some(candidate) = self
                .candidates
                .iter_mut()
                .find(|candidate| candidate.protocol == protocol)
        {
            self.requests
                .push_back(Request::Send(candidate.decoder.probe().to_vec()));
        }
    }

    fn begin(&mut self, attempt: Attempt, now_s: f64) {
        self.opened_s = Some(now_s);
        if attempt.baud != self.attempt.baud {
            self.requests
                .push_back(Request::Open { baud: attempt.baud });
            self.opened_s = None;
            self.candidates = Candidate::field(self.choice, true);
            self.script.clear();
            self.heard.clear();
        }
        self.attempt = attempt;
    }

    fn fail(&mut self) {
        let (diagnosis, baud) = self.clue.clone();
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
