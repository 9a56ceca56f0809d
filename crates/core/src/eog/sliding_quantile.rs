//! An exact quantile of the latest sizes, without ranking them all.
//!
//! This is the running histogram of a median filter, with bins that are equal on a log scale. The
//! counts say which bin holds the quantile. Each size links to the one before it in its bin, so
//! only that bin's few sizes are ranked.

use crate::math::quantile_rank;

/// The bits of a positive float rank as its value does. The exponent and this many more name a bin.
/// Chosen so that 16 bins an octave leave few sizes in each.
const FRACTION_BITS: u32 = 4;
/// The bins reach this many octaves each way from 1. Sizes beyond share the end bins, which costs
/// only time. Chosen.
const OCTAVES: u64 = 48;
/// How many bins that makes.
const BINS: usize = (2 * OCTAVES as usize) << FRACTION_BITS;

#[derive(Clone, Copy, Default)]
struct Bin {
    count: u32,
    /// The slot of its newest size.
    newest: u32,
}

#[derive(Clone, Copy)]
struct Slot {
    bits: u64,
    bin: u32,
    /// The slot of the size that came before it in its bin.
    earlier: u32,
}

/// One quantile of a sliding window.
#[derive(Clone)]
pub(super) struct SlidingQuantile {
    length: usize,
    share: f64,
    /// A ring, in which `next` is written next.
    slots: Vec<Slot>,
    next: usize,
    bins: Box<[Bin; BINS]>,
    /// The bin that last held the quantile, and how many sizes are in lower bins.
    cursor: usize,
    below: usize,
    scratch: Vec<u64>,
}

fn bin_of(bits: u64) -> usize {
    let shift = f64::MANTISSA_DIGITS - 1 - FRACTION_BITS;
    let lowest = (1.0_f64.to_bits() >> shift) - (OCTAVES << FRACTION_BITS);
    ((bits >> shift).saturating_sub(lowest) as usize).min(BINS - 1)
}

impl SlidingQuantile {
    /// For the size below which `share` of the last `length` lie.
    pub fn new(length: usize, share: f64) -> Self {
        Self {
            length,
            share,
            slots: Vec::new(),
            next: 0,
            bins: Box::new([Bin::default(); BINS]),
            cursor: 0,
            below: 0,
            scratch: Vec::new(),
        }
    }

    /// How many sizes are in the window.
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Takes sizes, oldest first. None may be negative.
    pub fn extend(&mut self, sizes: &[f64]) {
        let Self {
            length,
            cursor,
            mut next,
            mut below,
            ..
        } = *self;
        let bins = &mut *self.bins;
        for size in sizes {
            let bits = size.to_bits();
            let bin = bin_of(bits);
            let slot = Slot {
                bits,
                bin: bin as u32,
                earlier: bins[bin].newest,
            };
            bins[bin].newest = next as u32;
            bins[bin].count += 1;
            below += usize::from(bin < cursor);
            if let Some(oldest) = self.slots.get_mut(next) {
                let bin = std::mem::replace(oldest, slot).bin as usize;
                bins[bin].count -= 1;
                below -= usize::from(bin < cursor);
            } else {
                self.slots.push(slot);
            }
            next = if next + 1 == length { 0 } else { next + 1 };
        }
        self.next = next;
        self.below = below;
    }

    /// What [`crate::math::quantile`] would give. There must be a size.
    pub fn quantile(&mut self) -> f64 {
        let rank = quantile_rank(self.len(), self.share);
        while self.below > rank {
            self.cursor -= 1;
            self.below -= self.bins[self.cursor].count as usize;
        }
        while self.below + self.bins[self.cursor].count as usize <= rank {
            self.below += self.bins[self.cursor].count as usize;
            self.cursor += 1;
        }
        let Bin { count, newest } = self.bins[self.cursor];
        let mut slot = self.slots[newest as usize];
        self.scratch.clear();
        for _ in 0..count {
            self.scratch.push(slot.bits);
            slot = self.slots[slot.earlier as usize];
        }
        f64::from_bits(*self.scratch.select_nth_unstable(rank - self.below).1)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::SlidingQuantile;
    use crate::math::quantile;

    proptest! {
        #[test]
        fn it_is_the_quantile_of_its_window_at_any_scale(
            length in 1..60_usize,
            share in 0.0..=1.0,
            sizes in prop::collection::vec(
                prop_oneof![Just(0.0), 1.0..1.2, 0.0..1e-20, 0.0..1e20],
                1..200,
            ),
        ) {
            let mut sliding = SlidingQuantile::new(length, share);
            let mut seen = 0;
            for chunk in sizes.chunks(7) {
                sliding.extend(chunk);
                seen += chunk.len();
                let mut window = sizes[seen.saturating_sub(length)..seen].to_vec();
                prop_assert_eq!(sliding.quantile(), quantile(&mut window, share));
            }
        }
    }
}
