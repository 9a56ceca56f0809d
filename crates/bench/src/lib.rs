//! Workloads for `scripts/bench`. Python loads them as a native library and Chromium as WASM, and each does the timing.

use std::cell::RefCell;

use oculab_core::eye::report::events_in;
use oculab_core::filter::{Band, Design, Family, Filter, Stage, filter_frames};
use oculab_core::link::{Choice, Link, Protocol};
use oculab_core::sim::{Demo, KEYS, plug_in};
use oculab_core::workbench::{Routine, Workbench};

const CHANNELS: usize = 16;
/// What a serial port hands over at a time: 16 ms of the simulator.
const CHUNK_BYTES: usize = 256;

#[derive(Default)]
struct State {
    samples: Vec<f64>,
    bytes: Vec<u8>,
    bench: Workbench,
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

/// Sixteen channels at 1 kHz through eight sections: Butterworth filters of order 8 at 20 and at 200 Hz.
#[unsafe(no_mangle)]
pub extern "C" fn filter() {
    let stages =
        [Band::HighPass { hz: 20.0 }, Band::LowPass { hz: 200.0 }].map(|band| Stage::iir(band, Family::Butterworth, 8));
    let mut filters = vec![Filter::new(Design::of_possible(&stages, 1000.0)); CHANNELS];
    STATE.with_borrow_mut(|state| filter_frames(&mut filters, &mut state.samples));
}

/// How many blinks the samples hold, as vertical EOG.
#[unsafe(no_mangle)]
pub extern "C" fn blinks(rate_hz: f64) -> usize {
    STATE.with_borrow(|state| {
        events_in(state.samples.iter().map(|&v| [0.0, v]), rate_hz).iter().filter(|event| event.is_blink()).count()
    })
}

/// Runs every calibration, and keeps `seconds` of the simulator's bytes for [`pipeline`].
#[unsafe(no_mangle)]
pub extern "C" fn prepare(seconds: usize) {
    STATE.with_borrow_mut(|state| {
        let mut demo = Demo::new(1);
        demo.advance(5.0, &mut state.bench, plug_in);
        for routine in [Routine::Glances, Routine::Gestures { both_ways: true }, Routine::Gaze] {
            state.bench.start(routine);
            demo.advance(30.0, &mut state.bench, plug_in);
        }
        for second in 0..seconds {
            demo.simulator.look_at(KEYS.0.at(oculab_core::screen::Point { x: (0.37 * second as f64).fract(), y: 0.6 }));
            state.bytes.extend(demo.simulator.read(1000));
        }
    });
}

/// From those bytes to traces, events, gaze, glances, the eyelid, the pointer, the keyboard and the recorder.
#[unsafe(no_mangle)]
pub extern "C" fn pipeline() -> usize {
    STATE.with_borrow_mut(|State { bytes, bench, .. }| {
        let (mut link, before) =
            (Link::new(Choice { protocol: Some(Protocol::Chords), ..Choice::default() }, 0.0), bench.eyes.events.len());
        link.receive(format!("{}\n", oculab_core::link::SIMULATOR_NAME).as_bytes(), 0.0);
        bench.show_keys(Some(KEYS));
        bench.set_taping(true);
        for (k, chunk) in bytes.chunks(CHUNK_BYTES).enumerate() {
            link.receive(chunk, 0.016 * k as f64);
            bench.push(&link.take());
            bench.take_tape();
        }
        bench.eyes.events.len() - before
    })
}
