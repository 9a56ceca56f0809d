//! The plan for finding a board: which baud rates, for how long, and what to ask when.
//!
//! A quick pass catches boards that already stream or answer at once. A slow pass follows, because opening
//! a port restarts an Arduino Uno, and old Chords firmware answers only after a second of quiet.

use serde::{Deserialize, Serialize};

use super::{BAUDS, LinkConfig, Protocol};

/// Longer than the pause between a slow USB adapter's clumps, so that a streaming board is never spoken to.
/// Users of FTDI adapters report clumps half a second apart.
pub(super) const LISTEN_S: f64 = 0.6;
/// Leaves time to measure the rate within the promised 20 s.
pub(super) const DEADLINE_S: f64 = 19.0;
/// While nothing at all has been heard, the quick pass tries only this many baud rates.
const QUICK_BAUDS: usize = 6;
/// The order keeps boards safe. Every byte is a command to a BITalino, so it is asked first, with a byte that
/// means nothing to the others. Letters switch a Cyton's channels, so it is next, and gets time for its banner.
const FIRST_PROBES: [Probe; 4] = [
    probe(LISTEN_S, Protocol::Bitalino),
    probe(0.9, Protocol::Cyton),
    probe(1.7, Protocol::Chords),
    probe(1.9, Protocol::Spiker),
];
/// At the other baud rates, which neither a BITalino nor a Cyton uses.
const LATER_PROBES: [Probe; 2] = [probe(0.05, Protocol::Chords), probe(0.25, Protocol::Spiker)];

/// A question in one protocol, and how long after opening the port to ask it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub at_s: f64,
    pub protocol: Protocol,
}

const fn probe(at_s: f64, protocol: Protocol) -> Probe {
    Probe { at_s, protocol }
}

/// How long the attempts of one pass wait.
#[derive(Clone, Copy)]
struct Waits {
    /// For a first byte, when there is nothing to ask.
    unasked_s: f64,
    /// For an answer to the last probe.
    answer_s: f64,
    garbled_s: f64,
}

/// Chosen to fit the quick pass into a few seconds.
const QUICK: Waits = Waits {
    unasked_s: 0.3,
    answer_s: 0.25,
    garbled_s: 0.15,
};
/// Chords' own page allows 2 s for a restart, and its old firmware takes about 1 s to answer.
const SLOW: Waits = Waits {
    unasked_s: 2.6,
    answer_s: 1.3,
    garbled_s: 0.3,
};

/// Why no board was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Diagnosis {
    /// Not a byte arrived.
    Silent,
    /// A board answered in this protocol, was told to start, and sent no frames.
    AnsweredOnly(Protocol),
    /// Readable text arrived, but not rows of numbers.
    UnknownText,
    /// Bytes arrived that are neither text nor a known protocol: most often a wrong baud rate.
    Garbled,
}

/// One try at one baud rate.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub baud: u32,
    /// How long to wait for a first byte.
    pub patience_s: f64,
    /// How long unreadable bytes must go on before the baud rate is given up.
    pub garbled_s: f64,
    /// Whether it is worth making only once some bytes have been heard.
    pub needs_sign: bool,
    /// When to ask for which protocol, the last first.
    pub probes: Vec<Probe>,
}

impl Attempt {
    /// An attempt with those of `probes` that `config` and the baud rate allow.
    fn new(config: LinkConfig, baud: u32, probes: &[Probe], waits: Waits) -> Self {
        let allowed = |probe: &Probe| {
            config
                .protocol
                .is_none_or(|chosen| chosen == probe.protocol)
                && (config.baud.is_some() || probe.protocol.bauds().contains(&baud))
        };
        let mut probes: Vec<_> = probes.iter().rev().copied().filter(allowed).collect();
        // A protocol set by hand need not wait for the others' turns.
        if config.protocol.is_some()
            && let [only] = &mut probes[..]
        {
            only.at_s = only.at_s.min(LISTEN_S);
        }
        let patience_s = match probes.first() {
            Some(last) => last.at_s + waits.answer_s,
            None => waits.unasked_s,
        };
        Self {
            baud,
            patience_s,
            garbled_s: waits.garbled_s,
            needs_sign: false,
            probes,
        }
    }
}

/// The attempts to make, the last first.
pub(super) fn plan(config: LinkConfig) -> Vec<Attempt> {
    let bauds = match config.baud {
        Some(baud) => vec![baud],
        None => config.protocol.map_or(&BAUDS[..], Protocol::bauds).to_vec(),
    };
    let quick = bauds.iter().enumerate().map(|(k, &baud)| {
        if k == 0 {
            let waits = Waits {
                unasked_s: LISTEN_S,
                ..QUICK
            };
            return Attempt::new(config, baud, &FIRST_PROBES, waits);
        }
        Attempt {
            needs_sign: k >= QUICK_BAUDS,
            ..Attempt::new(config, baud, &LATER_PROBES, QUICK)
        }
    });
    let asked = config.protocol.unwrap_or(Protocol::Chords);
    let after_restart = [probe(2.0, asked), probe(3.3, asked)];
    let slow = bauds
        .iter()
        .map(|&baud| Attempt::new(config, baud, &after_restart, SLOW));
    let mut attempts: Vec<Attempt> = quick.chain(slow).collect();
    attempts.reverse();
    attempts
}
