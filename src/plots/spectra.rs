//! The selected channel's raw and filtered spectra, renewed a little at a time so that no frame takes long.

use leptos::prelude::*;
use oculab_core::spectrum::Welch;
use oculab_engine::pipeline::Trace;

use crate::app::App;
use crate::browser::time::now_s;

const SPECTRUM_S: f64 = 8.0;
const RENEW_S: f64 = 0.2;
const FRAME_S: f64 = 0.001;
/// About a pixel of the widest plot.
const POINT_RATIO: f64 = 1.008;

#[derive(Default)]
pub struct Spectra {
    /// Raw and filtered, as `(hz, dB)`.
    pub points: [Vec<(f64, f64)>; 2],
    working: Option<[Welch; 2]>,
    begun_s: f64,
}

impl Spectra {
    /// Goes on with the work, and returns whether there are new points.
    pub fn tend(&mut self, app: App) -> bool {
        let from_s = now_s();
        let Some(both) = &mut self.working else {
            if from_s - self.begun_s > RENEW_S {
                (self.working, self.begun_s) = (Some(begin(app)), from_s);
            }
            return false;
        };
        while both.iter_mut().any(Welch::step) {
            if now_s() - from_s > FRAME_S {
                return false;
            }
        }
        self.points = both.each_ref().map(|welch| welch.density_db(POINT_RATIO));
        self.working = None;
        true
    }
}

fn begin(app: App) -> [Welch; 2] {
    let channel = app.selected.get_untracked();
    let gain = app
        .setup
        .read_untracked()
        .channels
        .get(channel)
        .map_or(1.0, |setup| setup.gain());
    app.peek(|engine| {
        let scope = engine.pipeline.shown();
        let frames = scope.end() as i64 - (SPECTRUM_S * scope.rate_hz()) as i64..scope.end() as i64;
        let [mut raw, filtered] = [Trace::Raw(channel), Trace::Filtered(channel)].map(|trace| {
            scope
                .series(trace)
                .map_or_else(Vec::new, |series| series.slices(frames.clone()).concat())
        });
        raw.iter_mut().for_each(|x| *x *= gain);
        [raw, filtered].map(|samples| Welch::new(samples, scope.rate_hz()))
    })
}
