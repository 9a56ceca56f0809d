//! The simulator's parameters, in the page's words.

use oculab_sim::SimParam;

use crate::text::T;

pub fn param(param: SimParam) -> (T, &'static str) {
    match param {
        SimParam::Person => (T::KnobPerson, ""),
        SimParam::EogUvPerDeg => (T::KnobEog, "µV/°"),
        SimParam::SaccadeMissPercent => (T::KnobMiss, "%"),
        SimParam::BlinksPerMinute => (T::KnobBlinks, "/min"),
        SimParam::BlinkUv => (T::KnobBlinkSize, "µV"),
        SimParam::EmgUv => (T::KnobEmg, "µV"),
        SimParam::CrossTalkPercent => (T::KnobCrossTalk, "%"),
        SimParam::DriftUv => (T::KnobDrift, "µV/√s"),
        SimParam::MainsUv => (T::KnobMains, "µV"),
        SimParam::NoiseUv => (T::KnobNoise, "µV"),
        SimParam::SpikesPerMinute => (T::KnobSpikes, "/min"),
        SimParam::StepsPerHour => (T::KnobSteps, "/h"),
        SimParam::CouplingHz => (T::KnobCoupling, "Hz"),
        SimParam::CouplingStages => (T::KnobStages, ""),
        SimParam::Bits => (T::KnobBits, "bit"),
        SimParam::RangeUv => (T::KnobRange, "µV"),
    }
}
