//! Tables and fits over all that the workbench has, which for a file is more than has been played.

use super::{Trace, Workbench};
use crate::eye::report::{detailed_csv, events_in};
use crate::eyelid::{self, Fit, LidError};
use crate::signal::Role;

impl Workbench {
    pub fn events_csv(&self) -> String {
        let scaled = |file: &crate::recording::Recording| {
            let column = |channel: Option<usize>| match channel {
                Some(k) => file.held(k, 0..file.frames()).map(|x| x * self.setup.channels[k].gain()).collect(),
                None => vec![0.0; file.frames()],
            };
            let [h, v] = self.setup.eog().map(column);
            events_in(h.into_iter().zip(v).map(Into::into), self.rate_hz())
        };
        detailed_csv(&self.file.as_deref().map_or_else(|| self.eyes.events.clone(), scaled), &self.timed_markers())
    }

    /// The closure that has been estimated, and the time at which it starts.
    pub fn closure(&self) -> (Vec<f64>, f64) {
        let series = self.shown().series(Trace::LidClosure);
        series.map_or((Vec::new(), 0.0), |all| {
            (all.within(0..i64::MAX).collect(), all.frames().start as f64 / self.rate_hz())
        })
    }

    /// The whole of the channel with a role as it is plotted, and the time at which it starts.
    fn plotted(&self, role: Role) -> Option<(Vec<f64>, f64)> {
        let (k, whole, first) = (self.setup.channel_with(role)?, self.whole(), self.first_frame());
        Some((
            self.setup.channels[k].filtered(whole.held(k, 0..whole.frames()).collect(), self.rate_hz()),
            first as f64 / self.rate_hz(),
        ))
    }

    pub fn blinks_csv(&self) -> String {
        let (emg, from_s) = self.plotted(Role::EyelidEmg).unwrap_or_default();
        let stages = eyelid::estimate(&emg, self.rate_hz(), self.tuning.lid, self.setup.learnt.lid).unwrap_or_default();
        let closure: Vec<f64> = stages.iter().map(|stages| stages.closure).collect();
        eyelid::blinks_csv(&eyelid::blinks_in(&closure, self.rate_hz(), from_s), &self.timed_markers())
    }

    pub fn fit_lid(&self) -> Result<Fit, LidError> {
        let [emg, lid] = [Role::EyelidEmg, Role::MeasuredLid].map(|role| self.plotted(role).unwrap_or_default().0);
        eyelid::fit(&emg, &lid, self.rate_hz(), self.tuning.lid.variant)
    }
}
