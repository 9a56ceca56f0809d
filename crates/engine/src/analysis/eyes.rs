//! Finds the blinks and saccades of a whole recording.

use oculab_core::eog::{Detector, Event, Pair, UPRIGHT};
use oculab_core::packed::PackedRecording;

use super::{Blocks, Tap};

/// A recording's EOG, a block at a time.
pub struct EogBlocks<'a> {
    /// Its rate, its length, and how far it has been read.
    pub blocks: Blocks,
    recording: &'a PackedRecording,
    taps: [Option<Tap>; 2],
}

impl<'a> EogBlocks<'a> {
    /// `taps` are the horizontal and the vertical channel. An absent one reads as 0.
    pub fn new(recording: &'a PackedRecording, taps: [Option<Tap>; 2]) -> Self {
        let channels = taps.into_iter().flatten().map(|tap| tap.channel);
        Self {
            blocks: Blocks::of(recording, channels),
            recording,
            taps,
        }
    }
}

impl Iterator for EogBlocks<'_> {
    type Item = Vec<Pair>;

    fn next(&mut self) -> Option<Vec<Pair>> {
        let frames = self.blocks.next()?;
        let [horizontal, vertical] = self.taps.map(|tap| match tap {
            Some(tap) => tap.read(self.recording, frames.clone(), self.blocks.rate_hz),
            None => vec![0.0; frames.len()],
        });
        Some(
            horizontal
                .into_iter()
                .zip(vertical)
                .map(Pair::from)
                .collect(),
        )
    }
}

/// Gives the events that each block of EOG ends.
pub struct EventScan<'a> {
    eog: EogBlocks<'a>,
    detector: Detector,
}

impl<'a> EventScan<'a> {
    /// The EOG's rate must be at least [`oculab_core::eog::LOWEST_RATE_HZ`].
    pub fn new(eog: EogBlocks<'a>) -> Self {
        let detector = Detector::new(eog.blocks.rate_hz, UPRIGHT);
        Self { eog, detector }
    }

    /// The share done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.eog.blocks.progress()
    }
}

impl Iterator for EventScan<'_> {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        let mut events = Vec::new();
        for &eog in &self.eog.next()? {
            if self.detector.step(eog).is_some() {
                events.extend_from_slice(self.detector.found());
            }
        }
        Some(events)
    }
}
