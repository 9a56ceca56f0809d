//! Workloads for `scripts/pipeline`. Python loads them as a native library and Chromium as WASM, and each does the timing.

use std::cell::RefCell;

use oculab_core::board::{Link, LinkConfig, Protocol};
use oculab_core::calibration::CalibrationKind;
use oculab_core::eog::report::events_in;
use oculab_core::filter::{Band, Design, Family, Filter, Stage, filter_frames};
use oculab_engine::pipeline::Pipeline;
use oculab_engine::simulation::Simulation;
use oculab_engine::simulation::plug_in;
use oculab_engine::trial::KEYS;

const CHANNELS: usize = 16;
/// What a serial port hands over at a time: 16 ms of the simulator.
const CHUNK_BYTES: usize = 256;
/// The same 16 ms, at 1 kHz.
const BLOCK_FRAMES: usize = 16;

#[derive(Default)]
struct State {
    samples: Vec<f64>,
    bytes: Vec<u8>,
    pipeline: Pipeline,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Room for the samples that the caller writes.
#[unsafe(no_mangle)]
pub extern "C" fn samples(count: usize) -> *mut f64 {
    STATE.with_borrow_mut(|state| {
        state.samples.resize(count, 0.0);
        state.samples.as_mut_ptr()
    })
}

/// Eight sections at 1 kHz: Butterworth filters of order 8 at 20 and at 200 Hz.
fn eight_sections() -> Filter {
    let stages = [Band::HighPass { hz: 20.0 }, Band::LowPass { hz: 200.0 }]
        .map(|band| Stage::iir(band, Family::Butterworth, 8));
    Filter::new(Design::of_possible(&stages, 1000.0))
}

/// Filters the samples, which are sixteen channels one after another, as `oculab filter`, export and retuning do.
#[unsafe(no_mangle)]
pub extern "C" fn filter_file() {
    STATE.with_borrow_mut(|state| {
        let frames = state.samples.len() / CHANNELS;
        for channel in state.samples.chunks_exact_mut(frames) {
            let mut filter = eight_sections();
            for sample in channel {
                *sample = filter.step(*sample);
            }
        }
    });
}

/// Filters the same samples as the live plot does: a short block is laid out as frames, filtered side by side, and
/// handed back to each channel.
#[unsafe(no_mangle)]
pub extern "C" fn filter_live() {
    STATE.with_borrow_mut(|State { samples, .. }| {
        let frames = samples.len() / CHANNELS;
        let mut filters = vec![eight_sections(); CHANNELS];
        let mut block = Vec::new();
        for first in (0..frames).step_by(BLOCK_FRAMES) {
            block.clear();
            for frame in first..frames.min(first + BLOCK_FRAMES) {
                block.extend((0..CHANNELS).map(|channel| samples[channel * frames + frame]));
            }
            filter_frames(&mut filters, &mut block);
            for (k, &value) in block.iter().enumerate() {
                samples[k % CHANNELS * frames + first + k / CHANNELS] = value;
            }
        }
    });
}

/// How many blinks the samples hold, as vertical EOG.
#[unsafe(no_mangle)]
pub extern "C" fn blinks(rate_hz: f64) -> usize {
    STATE.with_borrow(|state| {
        events_in(state.samples.iter().map(|&v| [0.0, v]), rate_hz)
            .iter()
            .filter(|event| event.is_blink())
            .count()
    })
}

/// Runs every calibration, and keeps `seconds` of the simulator's bytes for [`pipeline`].
#[unsafe(no_mangle)]
pub extern "C" fn prepare(seconds: usize) {
    STATE.with_borrow_mut(|state| {
        let mut simulation = Simulation::new(1);
        simulation.advance(5.0, &mut state.pipeline, plug_in);
        for calibration_kind in [
            CalibrationKind::Glances,
            CalibrationKind::Gestures { both_ways: true },
            CalibrationKind::Gaze,
        ] {
            state.pipeline.start(calibration_kind);
            simulation.advance(30.0, &mut state.pipeline, plug_in);
        }
        for second in 0..seconds {
            simulation
                .user
                .simulator
                .look_at(KEYS.0.at(oculab_core::screen::Point {
                    x: (0.37 * second as f64).fract(),
                    y: 0.6,
                }));
            state.bytes.extend(simulation.user.simulator.read(1000));
        }
    });
}

/// From those bytes to traces, events, gaze, glances, the eyelid, the pointer, the keyboard and the recorder.
#[unsafe(no_mangle)]
pub extern "C" fn pipeline() -> usize {
    STATE.with_borrow_mut(
        |State {
             bytes, pipeline, ..
         }| {
            let (mut link, before) = (
                Link::new(
                    LinkConfig {
                        protocol: Some(Protocol::Chords),
                        ..LinkConfig::default()
                    },
                    0.0,
                ),
                pipeline.eyes.events.len(),
            );
            link.receive(
                format!("{}\n", oculab_core::board::SIMULATOR_NAME).as_bytes(),
                0.0,
            );
            pipeline.show_keys(Some(KEYS));
            pipeline.keep_unwritten(true);
            for (k, chunk) in bytes.chunks(CHUNK_BYTES).enumerate() {
                link.receive(chunk, 0.016 * k as f64);
                pipeline.push(&link.take());
                pipeline.take_unwritten();
            }
            pipeline.eyes.events.len() - before
        },
    )
}
