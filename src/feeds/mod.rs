//! The three things that can feed the pipeline.

pub mod files;
pub mod serial;

use gloo_timers::callback::Interval;
use oculab_engine::simulation::Simulation;

use crate::app::App;
use crate::browser::time::now_s;
use crate::engine::Feed;

const TICK_MS: u32 = 16;
/// A hidden tab may be woken only once a minute. After a longer sleep, the rest is skipped.
const LONGEST_TICK_S: f64 = 61.0;
/// The simulator starts this far in, so that the first plots are full.
const HEAD_START_S: f64 = 12.0;

pub fn simulate(app: App) {
    app.act(|engine, settings| {
        engine.switch(Feed::Simulator(Box::new(Simulation::new(
            (js_sys::Math::random() * 1e9) as u64,
        ))));
        engine.advance(HEAD_START_S, settings);
    });
}

/// Goes back to the board that the file interrupted, or else to the simulator.
pub fn close_file(app: App) {
    match app.peek(|engine| engine.waiting_port.take()) {
        Some(port) => serial::start(app, port),
        None => simulate(app),
    }
}

/// Gives the simulator and replays a clock. A board has its own.
pub fn keep_time(app: App) {
    let mut last_s = now_s();
    let tick = move || {
        let elapsed_s = now_s() - last_s;
        last_s += elapsed_s;
        app.act(|engine, settings| engine.advance(elapsed_s.min(LONGEST_TICK_S), settings));
    };
    Interval::new(TICK_MS, tick).forget();
}
