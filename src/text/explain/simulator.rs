//! The simulator's parameters, in the page's words.

use oculab_core::sim::Knob;

use crate::text::T;

pub fn knob(knob: Knob) -> (T, &'static str) {
    match knob {
        Knob::Person => (T::KnobPerson, ""),
        Knob::EogUvPerDeg => (T::KnobEog, "µV/°"),
        Knob::SaccadeMissPercent => (T::KnobMiss, "%"),
        Knob::BlinksPerMinute => (T::KnobBlinks, "/min"),
        Knob::BlinkUv => (T::KnobBlinkSize, "µV"),
        Knob::EmgUv => (T::KnobEmg, "µV"),
        Knob::CrossTalkPercent => (T::KnobCrossTalk, "%"),
        Knob::DriftUv => (T::KnobDrift, "µV/√s"),
        Knob::MainsUv => (T::KnobMains, "µV"),
        Knob::NoiseUv => (T::KnobNoise, "µV"),
        Knob::SpikesPerMinute => (T::KnobSpikes, "/min"),
        Knob::StepsPerHour => (T::KnobSteps, "/h"),
        Knob::CouplingHz => (T::KnobCoupling, "Hz"),
        Knob::CouplingStages => (T::KnobStages, ""),
        Knob::Bits => (T::KnobBits, "bit"),
        Knob::RangeUv => (T::KnobRange, "µV"),
    }
}
