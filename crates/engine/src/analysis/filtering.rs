//! Runs filters over a whole recording, several channels side by side.

use oculab_core::filter::{Design, Filter, Lane, filter_lanes};
use oculab_core::packed::PackedRecording;

use super::Tap;

/// Multiplications in one block. It takes some milliseconds, however many channels and taps there are.
const BLOCK_WORK: usize = 8_000_000;
/// A block of sixteen channels this long stays in the processor's cache.
const LONGEST_BLOCK: usize = 2048;

/// A channel, and the filters that it is to go through.
pub struct Chain {
    /// The gain comes before the filters.
    pub tap: Tap,
    /// For the channel's own rate.
    pub design: Design,
}

/// Gives the next block of each chain's output. A shorter channel's blocks run out sooner, and are then empty.
pub struct FilterPass<'a> {
    recording: &'a PackedRecording,
    taps: Vec<Tap>,
    filters: Vec<Filter>,
    /// For each chain, how many samples are wanted.
    lengths: Vec<usize>,
    block: usize,
    next: usize,
}

impl<'a> FilterPass<'a> {
    /// Filters from the recording's start, as the plots do, and stops at `until_s`.
    pub fn new(recording: &'a PackedRecording, chains: Vec<Chain>, until_s: f64) -> Self {
        let length = |chain: &Chain| {
            let channel = &recording.channels[chain.tap.channel];
            channel
                .samples
                .len()
                .min((until_s * channel.rate_hz).round() as usize)
        };
        let work: usize = chains.iter().map(|chain| chain.design.work()).sum();
        Self {
            recording,
            taps: chains.iter().map(|chain| chain.tap).collect(),
            lengths: chains.iter().map(length).collect(),
            filters: chains
                .into_iter()
                .map(|chain| Filter::new(chain.design))
                .collect(),
            block: (BLOCK_WORK / work.max(1)).clamp(1, LONGEST_BLOCK),
            next: 0,
        }
    }

    /// The share done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.next as f64 / self.longest().max(self.next).max(1) as f64
    }

    fn longest(&self) -> usize {
        self.lengths.iter().copied().max().unwrap_or(0)
    }
}

impl Iterator for FilterPass<'_> {
    type Item = Vec<Vec<f64>>;

    fn next(&mut self) -> Option<Vec<Vec<f64>>> {
        if self.next >= self.longest() {
            return None;
        }
        let (first, end) = (self.next, self.next + self.block);
        let read = |(tap, &length): (&Tap, &usize)| {
            let rate_hz = self.recording.channels[tap.channel].rate_hz;
            tap.read(self.recording, first.min(length)..end.min(length), rate_hz)
        };
        let mut columns: Vec<Vec<f64>> = self.taps.iter().zip(&self.lengths).map(read).collect();
        let lanes = self.filters.iter_mut().zip(&mut columns);
        filter_lanes(lanes.map(|(filter, samples)| Lane { filter, samples }));
        self.next = end;
        Some(columns)
    }
}
