//! Tables and fits over all that the pipeline has, which for a file is more than has been played.

use super::lid::Recipe;
use super::{Pipeline, Trace};
use oculab_core::eog::report::{detailed_csv, events_in};
use oculab_core::eyelid::{self, Fit, LidError};
use oculab_core::signal::Role;

impl Pipeline {
    pub fn events_csv(&self) -> String {
        let scaled = |file: &oculab_core::recording::Recording| {
            let column = |channel: Option<usize>| match channel {
                Some(k) => file
                    .held(k, 0..file.frames())
                    .map(|x| x * self.setup.channels[k].gain())
                    .collect(),
                None => vec![0.0; file.frames()],
            };
            let [h, v] = self.setup.eog().map(column);
            events_in(h.into_iter().zip(v).map(Into::into), self.rate_hz())
        };
        detailed_csv(
            &self
                .file
                .as_deref()
                .map_or_else(|| self.eyes.events.clone(), scaled),
            &self.timed_markers(),
        )
    }

    /// The closure that has been estimated, and the time at which it starts.
    pub fn closure(&self) -> (Vec<f64>, f64) {
        let series = self.shown().series(Trace::LidClosure);
        series.map_or((Vec::new(), 0.0), |all| {
            (
                all.within(0..i64::MAX).collect(),
                all.frames().start as f64 / self.rate_hz(),
            )
        })
    }

    pub fn blinks_csv(&self) -> String {
        let recipe = Recipe::new(&self.setup, self.tuning.lid, self.rate_hz());
        let closure = recipe
            .map(|recipe| recipe.closure(&self.whole()))
            .unwrap_or_default();
        let from_s = self.first_frame() as f64 / self.rate_hz();
        eyelid::blinks_csv(
            &eyelid::blinks_in(&closure, self.rate_hz(), from_s),
            &self.timed_markers(),
        )
    }

    pub fn fit_lid(&self) -> Result<Fit, LidError> {
        let whole = self.whole();
        let channel = |role: Role| self.setup.channel_with(role).ok_or(LidError::TooShort);
        let scaled = |k: usize| -> Vec<f64> {
            whole
                .held(k, 0..whole.frames())
                .map(|sample| sample * self.setup.channels[k].gain())
                .collect()
        };
        let (emg, lid) = (channel(Role::EyelidEmg)?, channel(Role::MeasuredLid)?);
        let output = self.setup.channels[emg].sensor_output;
        eyelid::fit(
            &scaled(emg),
            &scaled(lid),
            self.rate_hz(),
            self.tuning.lid.variant,
            output,
        )
    }
}
