//! The plan for finding a board: which baud rates, for how long, and what to ask when.
//!
//! A quick pass catches boards that already stream or answer at once. A slow pass follows, because opening
//! a port restarts an Arduino Uno, and old Chords firmware answers only after a second of quiet.

use serde::{Deserialize, Serialize};

use super::{LinkConfig, Protocol};

/// Likeliest first.
pub const BAUDS: [u32; 12] = [
    115_200, 230_400, 9600, 57_600, 500_000, 222_222, 38_400, 19_200, 250_000, 921_600, 1_000_000,
    460_800,
];

/// Longer than the pause between a slow USB adapter's clumps, so that a streaming board is never spoken to.
pub(super) const LISTEN_S: f64 = 0.6;
/// Leaves time to measure the rate within the promised 20 s.
pub(super) const DEADLINE_S: f64 = 19.0;
/// While nothing at all has been heard, the quick pass tries only this many baud rates.
const QUICK_BAUDS: usize = 6;
/// The order keeps boards safe. Every byte is a command to a BITalino, so it is asked first, with a byte that
/// means nothing to the others. Letters switch a Cyton's channels, so it is next, and gets time for its banner.
const FIRST_PROBES: [(f64, Protocol); 4] = [
    (LISTEN_S, Protocol::Bitalino),
    (0.9, Protocol::Cyton),
    (1.7, Protocol::Chords),
    (1.9, Protocol::Spiker),
];
const LATER_PROBES: [(f64, Protocol); 2] = [(0.05, Protocol::Chords), (0.25, Protocol::Spiker)];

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
    pub probes: Vec<(f64, Protocol)>,
}

/// The attempts to make, the last first.
pub(super) fn plan(choice: LinkConfig) -> Vec<Attempt> {
    let mut bauds = choice.protocol.map_or(&BAUDS[..], Protocol::bauds).to_vec();
    if let Some(baud) = choice.baud {
        bauds = vec![baud];
    }
    let asks = |protocol: Protocol, baud: u32| {
        choice.protocol.is_none_or(|chosen| chosen == protocol)
            && (choice.baud.is_some() || protocol.bauds().contains(&baud))
    };
    let attempt =
        |baud: u32, probes: &[(f64, Protocol)], least_s: f64, answer_s: f64, garbled_s: f64| {
            let mut probes: Vec<_> = probes
                .iter()
                .rev()
                .copied()
                .filter(|probe| asks(probe.1, baud))
                .collect();
            // A protocol set by hand need not wait for the others' turns.
            if let ([only], Some(_)) = (&mut probes[..], choice.protocol) {
                only.0 = only.0.min(LISTEN_S);
            }
            Attempt {
                baud,
                patience_s: probes.first().map_or(least_s, |last| last.0 + answer_s),
                garbled_s,
                needs_sign: false,
                probes,
            }
        };
    let quick = bauds.iter().enumerate().map(|(k, &baud)| {
        let probes: &[_] = if k == 0 { &FIRST_PROBES } else { &LATER_PROBES };
        Attempt {
            needs_sign: k >= QUICK_BAUDS,
            ..attempt(
                baud,
                probes,
                if k == 0 { LISTEN_S } else { 0.3 },
                0.25,
                0.15,
            )
        }
    });
    let asked = choice.protocol.unwrap_or(Protocol::Chords);
    let after_restart = [(2.0, asked), (3.3, asked)];
    let slow = bauds
        .iter()
        .map(|&baud| attempt(baud, &after_restart, 2.6, 1.3, 0.3));
    let mut attempts: Vec<Attempt> = quick.chain(slow).collect();
    attempts.reverse();
    attempts
}
