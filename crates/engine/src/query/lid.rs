//! The eyelid's latest blinks, and its average closure around markers.

use oculab_core::eog::report::latencies;
use oculab_core::eyelid::{Average, LidBlink, average_around};
use serde::{Deserialize, Serialize};

use super::scene::{LISTED, Scene, Timed};
use crate::pipeline::Trace;

/// Asks for a [`LidReport`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LidQuery;

/// What the eyelid has done in the history that is held.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LidReport {
    /// Enough for a table, newest first.
    pub blinks: Vec<Timed<LidBlink>>,
    /// The mean closure around the markers.
    pub average: Average,
}

impl LidQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> LidReport {
        let history = scene.pipeline.shown();
        let Some((blinks, closure)) = history.lid_blinks().zip(history.series(Trace::LidClosure))
        else {
            return LidReport::default();
        };
        let markers = scene.pipeline.timed_markers();
        let onsets_s = blinks.iter().map(|blink| blink.onset_s);
        let all = blinks.iter().zip(latencies(onsets_s, &markers));
        let mut listed: Vec<_> = all
            .skip(blinks.len().saturating_sub(LISTED))
            .map(|(&item, latency)| Timed {
                item,
                latency_s: latency.map(|(_, seconds)| seconds),
            })
            .collect();
        listed.reverse();
        LidReport {
            blinks: listed,
            average: average_around(
                |frame| closure.at(frame as i64),
                closure.frames(),
                history.rate_hz(),
                &markers,
            ),
        }
    }
}
