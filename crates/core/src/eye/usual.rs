//! What is usual in a signal: its noise, and the size of its events. Thresholds follow these.

use std::collections::VecDeque;

use crate::math::{median, samples_in, sort_by};

const MEMORY_S: f64 = 4.0;
const RECENT_S: f64 = 1.5;
const WARM_S: f64 = 0.4;
const UPDATE_S: f64 = 0.2;
/// In a signal with no noise, a change counts against this share of the largest lately.
const LEAST_SHARE: f64 = 0.006;
const LARGEST_MEMORY_S: f64 = 10.0;
const EVENTS: usize = 20;

/// The median size of a change while the eye rests, which it does most of the time.
#[derive(Clone)]
pub(super) struct Noise {
    step_s: f64,
    /// The bits of each size, which rank as the sizes do and compare faster.
    sizes: VecDeque<u64>,
    sorted: Vec<u64>,
    due: usize,
    middle: f64,
    largest: f64,
}

impl Noise {
    pub fn new(step_s: f64) -> Self {
        let due = samples_in(WARM_S, 1.0 / step_s);
        Self { step_s, sizes: VecDeque::new(), sorted: Vec::new(), due, middle: f64::INFINITY, largest: 0.0 }
    }

    /// Infinite until enough has been seen.
    pub fn step(&mut self, change: f64) -> f64 {
        let count = |seconds| samples_in(seconds, 1.0 / self.step_s);
        self.sizes.push_front(change.abs().to_bits());
        self.largest = change.abs().max(self.largest * (1.0 - self.step_s / LARGEST_MEMORY_S));
        self.due -= 1;
        if self.due == 0 {
            self.due = count(UPDATE_S);
            self.sizes.truncate(count(MEMORY_S));
            self.sorted.clear();
            // An absent channel has nothing to sort.
            if self.largest > 0.0 {
                self.sorted.extend(&self.sizes);
            } else {
                self.sorted.extend(self.sizes.front());
            }
            // The quietest of the latest changes follow a sudden rise, as when a muscle tenses.
            let recent = count(RECENT_S).min(self.sorted.len());
            self.middle = (2.5 * quantile(&mut self.sorted[..recent], 0.15)).max(quantile(&mut self.sorted, 0.5));
        }
        self.middle.max(LEAST_SHARE * self.largest)
    }
}

/// The size below which `share` of some sizes lie. There must be one.
fn quantile(bits: &mut [u64], share: f64) -> f64 {
    f64::from_bits(*bits.select_nth_unstable(((bits.len() - 1) as f64 * share).round() as usize).1)
}

/// The sizes of the latest candidates for some event.
#[derive(Clone, Default)]
pub(super) struct Sizes(VecDeque<f64>);

impl Sizes {
    /// Notes a candidate, and says whether it reaches `share` of the large ones before it.
    pub fn admits(&mut self, size: f64, share: f64) -> bool {
        let admitted = size >= share * self.large();
        self.0.truncate(EVENTS - 1);
        self.0.push_front(size);
        admitted
    }

    /// The second or third largest, so that an artefact cannot shut the real ones out.
    fn large(&self) -> f64 {
        let mut sizes: Vec<f64> = self.0.iter().copied().collect();
        sort_by(&mut sizes, |a, b| b.total_cmp(a));
        sizes.get(1 + sizes.len() / 10).copied().unwrap_or(0.0)
    }

    /// The median of those that reach `share` of the large ones; NaN until there are two.
    pub fn usual(&self, share: f64) -> f64 {
        let least = share * self.large();
        median(self.0.iter().copied().filter(|&size| size >= least && self.0.len() > 1))
    }
}
