//! Simulated recordings for trying things out.

use super::rng::SimRng;
use super::{RATE_HZ, SimParam, Simulator};
use oculab_core::recording::{Channel, Format, Marker, Recording};
use oculab_core::screen::Point;
use oculab_core::signal::MICROVOLTS;

const SECONDS: usize = 60;
const PUFF_EVERY_MS: usize = 4000;
/// From a puff of air to the reflex. It is assumed.
const REFLEX_MS: usize = 40;
/// The gap between the lids of an open eye. It is assumed.
const OPEN_MM: f64 = 9.0;
/// The error of a camera's measure of the lid. It is assumed.
const CAMERA_MM: f64 = 0.1;

/// What no public recording has, a lid's EMG beside its position: a minute of natural blinks, reflex blinks after a
/// marker, and two long ones.
pub fn lid_example(seed: u64) -> Recording {
    let mut person = Simulator::new(seed);
    let mut recording = Recording::new(Format::Live);
    let mut rng = SimRng::new(!seed);
    let sample = |ms: usize| {
        match (ms % PUFF_EVERY_MS, ms / PUFF_EVERY_MS % 6) {
            (2000, 4) => person.shut_for(0.7),
            (2000, _) => recording
                .markers
                .push(Marker::new(ms as f64 / RATE_HZ, "puff")),
            (since, turn) if since == 2000 + REFLEX_MS && turn != 4 => person.blink(),
            _ => {}
        }
        (
            person.voltages_uv()[2],
            OPEN_MM * (1.0 - person.truth().closure) + CAMERA_MM * rng.normal(),
        )
    };
    let (emg, lid) = (0..SECONDS * RATE_HZ as usize).map(sample).unzip();
    recording.channels = vec![
        Channel::new("EMG lid", MICROVOLTS, RATE_HZ, emg),
        Channel::new("Lid openness", "mm", RATE_HZ, lid),
    ];
    recording
}

/// Two minutes of horizontal EOG at the dsPIC dongle's rate, where 50 Hz hum appears at 23.8 Hz.
pub fn slow_example() -> Recording {
    const SLOW_HZ: f64 = 73.8;
    let mut person = Simulator::new(1);
    let mut recording = Recording::new(Format::Live);
    person.params.set(SimParam::MainsUv, 150.0);
    let sample = |ms: usize| {
        person.look_at(Point {
            x: [0.2, 0.8, 0.5][ms / 1500 % 3],
            y: 0.5,
        });
        person.voltages_uv()[0]
    };
    let fast: Vec<f64> = (0..2 * SECONDS * RATE_HZ as usize).map(sample).collect();
    let at = |n: usize| {
        let ms = n as f64 * RATE_HZ / SLOW_HZ;
        fast.get(ms as usize..ms as usize + 2)
            .map(|pair| pair[0] + ms.fract() * (pair[1] - pair[0]))
    };
    recording.channels.push(Channel::new(
        "Slow",
        MICROVOLTS,
        SLOW_HZ,
        (0..).map_while(at).collect(),
    ));
    recording
}
