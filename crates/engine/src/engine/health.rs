//! Judges each channel's health now and then, and what its filters do about a fault.

use oculab_core::channel::ChannelSetup;
use oculab_core::cure::{Cure, is_filtered_out};
use oculab_core::health::Health;

use crate::event::ChannelHealth;
use crate::pipeline::Pipeline;

const CHECK_EVERY_S: f64 = 1.0;

/// What a judgement was made from.
#[derive(Default)]
struct Facts {
    healths: Vec<Health>,
    channels: Vec<ChannelSetup>,
    rate_hz: f64,
}

#[derive(Default)]
pub(super) struct HealthWatch {
    checked_s: f64,
    facts: Facts,
    judged: Vec<ChannelHealth>,
}

impl HealthWatch {
    /// A changed set-up is judged at once, so that a cure's button does not outlast its fault.
    pub fn check(&mut self, pipeline: &Pipeline, is_down: bool, now_s: f64) -> &[ChannelHealth] {
        let channels = &pipeline.setup().channels;
        let has_changed =
            *channels != self.facts.channels || pipeline.rate_hz() != self.facts.rate_hz;
        if !has_changed && now_s - self.checked_s < CHECK_EVERY_S {
            return &self.judged;
        }
        self.checked_s = now_s;
        // What a board sent before it stopped says nothing of it now.
        let healths = if is_down {
            Vec::new()
        } else {
            pipeline.health()
        };
        // Judging designs the filters, which is slow for a long FIR.
        if has_changed || healths != self.facts.healths {
            let rate_hz = pipeline.rate_hz();
            let judge = |(&health, channel)| ChannelHealth {
                health,
                is_filtered_out: is_filtered_out(health, channel, rate_hz),
                cure: Cure::of(health, channel, rate_hz),
            };
            self.judged = healths.iter().zip(channels).map(judge).collect();
            self.facts = Facts {
                healths,
                channels: channels.clone(),
                rate_hz,
            };
        }
        &self.judged
    }
}
