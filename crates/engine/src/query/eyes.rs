//! The latest blinks and saccades, and advice on the amplifier's gain.

use oculab_core::board::AC_VERTICAL;
use oculab_core::eog::Event;
use oculab_core::eog::report::{blinks_per_minute, event_latencies};
use oculab_core::offset::{GainAdvice, gain_advice};
use oculab_core::recording::Marker;
use serde::{Deserialize, Serialize};

use super::scene::{LISTED, Scene, Timed};
use crate::pipeline::Pipeline;

const PLOTTED: usize = 400;
/// How far back the largest blink is looked for.
const ADVICE_S: f64 = 20.0;

/// Asks for an [`EyeReport`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct EyeQuery;

/// What the eyes have done lately.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EyeReport {
    /// Enough for a table, newest first.
    pub events: Vec<Timed<Event>>,
    /// Enough for a plot of size against speed, newest first.
    pub saccades: Vec<Event>,
    /// Over the last minute.
    pub blinks_per_minute: f64,
    /// `None` without a recent blink, or if the converter's range is unknown.
    pub gain: Option<GainHint>,
}

/// How to set a channel's gain so that a blink fills the converter's range.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GainHint {
    /// Its place in the source.
    pub channel: usize,
    /// What to do.
    pub advice: GainAdvice,
}

fn gain_hint(pipeline: &Pipeline) -> Option<GainHint> {
    let inputs = &pipeline.source().inputs;
    let named = inputs.iter().position(|input| input.name == AC_VERTICAL);
    let channel = named.or(pipeline.setup().eog()[1])?;
    let blink = pipeline
        .eyes
        .events
        .iter()
        .rfind(|event| event.is_blink())?;
    if blink.onset_s <= pipeline.now_s() - ADVICE_S {
        return None;
    }
    let advice = gain_advice(
        &pipeline.latest(channel, ADVICE_S),
        inputs.get(channel)?.range?,
    )?;
    Some(GainHint { channel, advice })
}

impl EyeQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> EyeReport {
        let pipeline = scene.pipeline;
        let events = &pipeline.eyes.events;
        let markers = pipeline.timed_markers();
        let timed = |(&item, latency): (&Event, Option<(&Marker, f64)>)| Timed {
            item,
            latency_s: latency.map(|(_, seconds)| seconds),
        };
        let listed = events
            .iter()
            .zip(event_latencies(events, &markers))
            .rev()
            .take(LISTED);
        let saccades = events.iter().rev().filter(|event| !event.is_blink());
        EyeReport {
            events: listed.map(timed).collect(),
            saccades: saccades.take(PLOTTED).copied().collect(),
            blinks_per_minute: blinks_per_minute(events, pipeline.eyes.from_s, pipeline.now_s()),
            gain: gain_hint(pipeline),
        }
    }
}
