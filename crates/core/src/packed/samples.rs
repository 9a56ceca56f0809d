//! One channel's samples, in blocks that each take the narrowest type that holds them exactly.

use std::ops::Range;

use crate::math::with_widest_vectors;

/// Small enough that a gap widens little, and that no length of file needs one large allocation.
const BLOCK: usize = 4096;

#[derive(Clone, Debug)]
enum Block {
    Missing,
    Small(Box<[i16]>),
    Single(Box<[f32]>),
    Double(Box<[f64]>),
}

/// `None` unless every value is a 16-bit whole number. Bits are compared, so that the sign of a zero is kept.
#[inline(always)]
fn as_small(values: &[f64]) -> Option<Box<[i16]>> {
    // Adding 1.5 × 2⁵² leaves a whole number in the lowest bits. Unlike a cast, the compiler makes vectors of that.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let mut small = vec![0; values.len()].into_boxed_slice();
    for (part, narrow_part) in values.chunks(256).zip(small.chunks_mut(256)) {
        let mut differences = 0;
        for (&x, narrow) in part.iter().zip(narrow_part) {
            *narrow = (x + SHIFT).to_bits() as i16;
            differences |= f64::from(*narrow).to_bits() ^ x.to_bits();
        }
        if differences != 0 {
            return None;
        }
    }
    Some(small)
}

impl Block {
    #[inline(always)]
    fn of(values: &[f64]) -> Self {
        let is_single = |&x: &f64| f64::from(x as f32) == x || x.is_nan();
        if let Some(small) = as_small(values) {
            Self::Small(small)
        } else if values.iter().all(|x| x.is_nan()) {
            Self::Missing
        } else if values.iter().all(is_single) {
            Self::Single(values.iter().map(|&x| x as f32).collect())
        } else {
            Self::Double(values.into())
        }
    }

    fn get(&self, index: usize) -> f64 {
        match self {
            Self::Missing => f64::NAN,
            Self::Small(values) => values[index].into(),
            Self::Single(values) => values[index].into(),
            Self::Double(values) => values[index],
        }
    }

    fn read(&self, range: Range<usize>, out: &mut Vec<f64>) {
        match self {
            Self::Missing => out.resize(out.len() + range.len(), f64::NAN),
            Self::Small(values) => out.extend(values[range].iter().map(|&x| f64::from(x))),
            Self::Single(values) => out.extend(values[range].iter().map(|&x| f64::from(x))),
            Self::Double(values) => out.extend_from_slice(&values[range]),
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Missing => 0,
            Self::Small(values) => size_of_val(&**values),
            Self::Single(values) => size_of_val(&**values),
            Self::Double(values) => size_of_val(&**values),
        }
    }
}

/// From a file's whole numbers to their unit: `least + (stored - zero) * step`. Kept apart, they stay narrow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The stored number that stands for `least`.
    pub zero: f64,
    /// In the channel's unit.
    pub least: f64,
    /// What one count is worth.
    pub step: f64,
}

/// A list of samples. What is pushed is as stored, and what is read is scaled.
#[derive(Clone, Debug, Default)]
pub struct PackedSamples {
    blocks: Vec<Block>,
    /// The samples after the last whole block.
    open: Vec<f64>,
    scale: Option<Scale>,
    is_inverted: bool,
}

impl PackedSamples {
    /// An empty list that scales what is read from it.
    pub fn scaled(scale: Option<Scale>) -> Self {
        Self {
            scale,
            ..Self::default()
        }
    }

    /// How many samples there are, missing ones included.
    pub fn len(&self) -> usize {
        self.blocks.len() * BLOCK + self.open.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The memory that the samples take.
    pub fn bytes(&self) -> usize {
        self.blocks.iter().map(Block::bytes).sum::<usize>() + size_of_val(&*self.open)
    }

    /// How many samples are missing.
    pub fn missing(&self) -> usize {
        let count = |block: &Block| match block {
            Block::Missing => BLOCK,
            Block::Small(_) => 0,
            Block::Single(values) => values.iter().filter(|x| x.is_nan()).count(),
            Block::Double(values) => values.iter().filter(|x| x.is_nan()).count(),
        };
        self.blocks.iter().map(count).sum::<usize>()
            + self.open.iter().filter(|x| x.is_nan()).count()
    }

    /// Adds a sample at the end.
    #[inline]
    pub fn push(&mut self, stored: f64) {
        self.open.push(stored);
        self.seal_if_full();
    }

    #[inline]
    fn seal_if_full(&mut self) {
        if self.open.len() == BLOCK {
            self.seal();
        }
    }

    #[inline(never)]
    fn seal(&mut self) {
        self.blocks.push(with_widest_vectors(
            #[inline(always)]
            || Block::of(&self.open),
        ));
        self.open.clear();
    }

    /// Adds the samples that some bytes hold, each of `N`. It is much faster than `extend`, which cannot tell their count.
    pub fn extend_from_bytes<const N: usize>(
        &mut self,
        bytes: &[u8],
        decode: impl Fn(&[u8]) -> f64,
    ) {
        let mut left = bytes.as_chunks::<N>().0;
        while !left.is_empty() {
            let (part, rest) = left.split_at(left.len().min(BLOCK - self.open.len()));
            self.open.extend(part.iter().map(|sample| decode(sample)));
            self.seal_if_full();
            left = rest;
        }
    }

    /// Adds missing samples until there are at least `len`.
    pub fn pad_to(&mut self, len: usize) {
        self.extend(std::iter::repeat_n(
            f64::NAN,
            len.saturating_sub(self.len()),
        ));
    }

    /// Changes the sign of every sample.
    pub fn invert(&mut self) {
        self.is_inverted = !self.is_inverted;
    }

    /// Keeps only the first `len`.
    pub fn truncate(&mut self, len: usize) {
        if let Some(last) = self
            .blocks
            .drain((len / BLOCK).min(self.blocks.len())..)
            .next()
        {
            self.open.clear();
            last.read(0..BLOCK, &mut self.open);
        }
        self.open.truncate(len - self.blocks.len() * BLOCK);
    }

    /// Makes some samples missing.
    pub fn blank(&mut self, range: Range<usize>) {
        for (number, part) in parts(range.start..range.end.min(self.len())) {
            let Some(block) = self.blocks.get_mut(number) else {
                self.open[part].fill(f64::NAN);
                continue;
            };
            let mut values = Vec::new();
            block.read(0..BLOCK, &mut values);
            values[part].fill(f64::NAN);
            *block = Block::of(&values);
        }
    }

    #[inline]
    fn in_unit(&self, stored: f64) -> f64 {
        let value = match self.scale {
            Some(Scale { zero, least, step }) => least + (stored - zero) * step,
            None => stored,
        };
        // A subtraction, so that zero does not print as "-0".
        if self.is_inverted { 0.0 - value } else { value }
    }

    /// One sample; `None` past the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<f64> {
        let stored = match self.blocks.get(index / BLOCK) {
            Some(block) => block.get(index % BLOCK),
            None => *self.open.get(index - self.blocks.len() * BLOCK)?,
        };
        Some(self.in_unit(stored))
    }

    /// Some samples. Past the end they are missing.
    pub fn read(&self, range: Range<usize>) -> Vec<f64> {
        let mut values = Vec::with_capacity(range.len());
        for (number, part) in parts(range.start..range.end.min(self.len())) {
            match self.blocks.get(number) {
                Some(block) => block.read(part, &mut values),
                None => values.extend_from_slice(&self.open[part]),
            }
        }
        if self.scale.is_some() || self.is_inverted {
            for value in &mut values {
                *value = self.in_unit(*value);
            }
        }
        values.resize(range.len(), f64::NAN);
        values
    }

    /// Some samples, a block at a time. There are none past the end.
    pub fn blocks(&self, range: Range<usize>) -> impl Iterator<Item = Vec<f64>> {
        parts(range.start..range.end.min(self.len()))
            .map(|(number, part)| self.read(number * BLOCK + part.start..number * BLOCK + part.end))
    }

    /// Every sample.
    pub fn iter(&self) -> impl Iterator<Item = f64> {
        self.blocks(0..self.len()).flatten()
    }
}

/// Gathers 16-bit samples into whole blocks, so that they are never widened on their way into a list.
#[derive(Clone, Default)]
pub(crate) struct SmallSamples(Vec<i16>);

impl SmallSamples {
    /// Takes little-endian samples. Some are held back until [`SmallSamples::flush`].
    pub fn push(&mut self, bytes: &[u8], list: &mut PackedSamples) {
        self.0.extend(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&pair| i16::from_le_bytes(pair)),
        );
        if list.open.is_empty() {
            let whole = self.0.len() / BLOCK * BLOCK;
            list.blocks.extend(
                self.0[..whole]
                    .chunks(BLOCK)
                    .map(|block| Block::Small(block.into())),
            );
            self.0.drain(..whole);
        } else {
            self.flush(list);
        }
    }

    pub fn flush(&mut self, list: &mut PackedSamples) {
        list.extend(self.0.drain(..).map(f64::from));
    }
}

/// Each block that a range touches, and the part of the range that is in it.
fn parts(range: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
    let numbers = if range.is_empty() {
        0..0
    } else {
        range.start / BLOCK..range.end.div_ceil(BLOCK)
    };
    numbers.map(move |number| {
        let first = number * BLOCK;
        (
            number,
            range.start.saturating_sub(first)..BLOCK.min(range.end - first),
        )
    })
}

impl Extend<f64> for PackedSamples {
    fn extend<I: IntoIterator<Item = f64>>(&mut self, stored: I) {
        let mut stored = stored.into_iter();
        loop {
            let room = BLOCK - self.open.len();
            self.open.extend(stored.by_ref().take(room));
            if self.open.len() < BLOCK {
                return;
            }
            self.seal_if_full();
        }
    }
}

impl FromIterator<f64> for PackedSamples {
    fn from_iter<I: IntoIterator<Item = f64>>(stored: I) -> Self {
        let mut samples = Self::default();
        samples.extend(stored);
        samples
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn bits(values: impl IntoIterator<Item = f64>) -> Vec<Option<u64>> {
        let of = |x: f64| (!x.is_nan()).then_some(x.to_bits());
        values.into_iter().map(of).collect()
    }

    #[test]
    fn counts_take_two_bytes_and_24_bits_take_four() {
        for (value, bytes) in [(-32768.0, 2), (8e6, 4), (0.1, 8), (f64::NAN, 0)] {
            let samples: PackedSamples = std::iter::repeat_n(value, 10 * BLOCK).collect();
            assert_eq!(samples.bytes(), bytes * 10 * BLOCK);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn it_holds_what_a_vector_would(
            runs in prop::collection::vec((prop::sample::select(&[0.0, -0.0, 7.0, -32768.0, 32768.0, 65543.0, f64::INFINITY, 0.5, 0.1, 1e300, f64::NAN][..]), 0..2 * BLOCK), 0..6),
            [from, to, len] in [0..4 * BLOCK, 0..4 * BLOCK, 0..6 * BLOCK],
        ) {
            let mut plain: Vec<f64> = runs.iter().flat_map(|&(x, count)| vec![x; count]).collect();
            let mut packed: PackedSamples = plain.iter().copied().collect();
            packed.blank(from..to);
            plain.iter_mut().take(to).skip(from).for_each(|x| *x = f64::NAN);
            packed.truncate(len);
            plain.truncate(len);
            packed.push(3.0);
            plain.push(3.0);
            prop_assert_eq!(bits(packed.iter()), bits(plain.iter().copied()));
            prop_assert_eq!(bits((0..).map_while(|n| packed.get(n))), bits(plain.iter().copied()));
            prop_assert_eq!(packed.missing(), plain.iter().filter(|x| x.is_nan()).count());
            let padded = (to..from).map(|n| plain.get(n).copied().unwrap_or(f64::NAN));
            prop_assert_eq!(bits(packed.read(to..from)), bits(padded));
        }
    }
}
