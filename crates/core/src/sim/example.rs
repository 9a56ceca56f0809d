//! A simulated recording that has what no public one does: a lid's EMG beside its position.

use super::{RATE_HZ, Simulator};
use crate::recording::{Channel, Format, Marker, Recording};
use crate::signal::MICROVOLTS;

const SECONDS: usize = 60;
const PUFF_EVERY_MS: usize = 4000;
/// From a puff of air to the reflex.
const REFLEX_MS: usize = 40;
const OPEN_MM: f64 = 9.0;

/// A minute of natural blinks, reflex blinks after a marker, and two long ones.
pub fn lid_example(seed: u64) -> Recording {
    let (mut person, mut recording) = (Simulator::new(seed), Recording::new(Format::Live));
    let sample = |ms: usize| {
        match (ms % PUFF_EVERY_MS, ms / PUFF_EVERY_MS % 6) {
            (2000, 4) => person.shut_for(0.7),
            (2000, _) => recording.markers.push(Marker::new(ms as f64 / RATE_HZ, "puff")),
            (since, turn) if since == 2000 + REFLEX_MS && turn != 4 => person.blink(),
            _ => {}
        }
        (person.voltages_uv()[2], OPEN_MM * (1.0 - person.truth().closure))
    };
    let (emg, lid) = (0..SECONDS * RATE_HZ as usize).map(sample).unzip();
    recording.channels =
        vec![Channel::new("EMG lid", MICROVOLTS, RATE_HZ, emg), Channel::new("Lid openness", "mm", RATE_HZ, lid)];
    recording
}
