//! Small numerical helpers that several modules share.

use std::collections::VecDeque;

use nalgebra::{SMatrix, SVector};

/// The point of `low..high` where `past` turns true. The 48 halvings are chosen to leave about a
/// float's precision.
pub fn bisect(mut low: f64, mut high: f64, mut past: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..48 {
        let middle = (low + high) / 2.0;
        if past(middle) {
            high = middle
        } else {
            low = middle
        }
    }
    (low + high) / 2.0
}

/// Where a tone appears when sampled at `rate_hz`.
pub fn alias_hz(hz: f64, rate_hz: f64) -> f64 {
    (hz - rate_hz * (hz / rate_hz).round()).abs()
}

/// The value below which `share` of the values lie; NaN if there are none. Reorders them.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    if values.is_empty() {
        return f64::NAN;
    }
    let rank = quantile_rank(values.len(), share);
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// Where that value stands among `count` sorted ones, from 0. There must be one.
pub(crate) fn quantile_rank(count: usize, share: f64) -> usize {
    ((count - 1) as f64 * share).round() as usize
}

/// The median of the values that are numbers; NaN if there are none.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut numbers: Vec<f64> = values
        .into_iter()
        .filter(|value| value.is_finite())
        .collect();
    quantile(&mut numbers, 0.5)
}

/// The mean; NaN if there are no values.
pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    sum / count
}

/// The least and greatest of the values that are numbers.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let mut low = f64::INFINITY;
    let mut high = f64::NEG_INFINITY;
    values.into_iter().for_each(|value| {
        low = smaller(value, low);
        high = larger(value, high);
    });
    (low <= high).then_some((low, high))
}

/// The same over some slices, several times as fast: every pixel of every trace comes through here.
#[cfg(target_feature = "simd128")]
pub fn extent_of(slices: [&[f64]; 2]) -> Option<(f64, f64)> {
    use std::arch::wasm32::{
        f64x2, f64x2_extract_lane as lane, f64x2_pmax, f64x2_pmin, f64x2_splat,
    };
    // Browsers make branches of plain comparisons, which noise defeats.
    let mut low = f64x2_splat(f64::INFINITY);
    let mut high = f64x2_splat(f64::NEG_INFINITY);
    let mut take = |a: f64, b: f64| {
        low = f64x2_pmin(low, f64x2(a, b));
        high = f64x2_pmax(high, f64x2(a, b));
    };
    for slice in slices {
        let (pairs, rest) = slice.as_chunks();
        for &[a, b] in pairs {
            take(a, b);
        }
        if let [last] = *rest {
            take(last, last);
        }
    }
    let low = lane::<0>(f64x2_pmin(low, f64x2_splat(lane::<1>(low))));
    let high = lane::<0>(f64x2_pmax(high, f64x2_splat(lane::<1>(high))));
    (low <= high).then_some((low, high))
}

/// The same over two slices, as a ring has.
#[cfg(not(target_feature = "simd128"))]
pub fn extent_of(slices: [&[f64]; 2]) -> Option<(f64, f64)> {
    extent(slices[0].iter().chain(slices[1]).copied())
}

/// A range of a ring, which may wrap round its end.
pub fn slices(ring: &VecDeque<f64>, range: std::ops::Range<usize>) -> [&[f64]; 2] {
    let (first, second) = ring.as_slices();
    let split = first.len();
    [
        &first[range.start.min(split)..range.end.min(split)],
        &second[range.start.saturating_sub(split)..range.end.saturating_sub(split)],
    ]
}

/// How many samples `seconds` last, and at least one.
pub fn samples_in(seconds: f64, rate_hz: f64) -> usize {
    ((seconds * rate_hz + 0.5) as usize).max(1)
}

/// The greater of two numbers, or `b` if either is NaN. It is one instruction, where [`f64::max`]
/// is several.
#[inline]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The lesser, in the same way.
#[inline]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The `x` that minimises `Σ (row · x − value)²`. `None` if the rows do not determine it.
///
/// It solves the normal equations `AᵀA x = Aᵀb` by Cholesky factorisation.
pub fn least_squares<const N: usize>(
    rows: impl IntoIterator<Item = ([f64; N], f64)>,
) -> Option<[f64; N]> {
    /// A column is dependent if the earlier ones leave less than this share of its sum of squares.
    /// Chosen, well above rounding error.
    const LEAST_PIVOT_SHARE: f64 = 1e-10;

    let mut normal = SMatrix::<f64, N, N>::zeros();
    let mut moments = SVector::<f64, N>::zeros();
    for (row, value) in rows {
        let row = SVector::from(row);
        normal += row * row.transpose();
        moments += row * value;
    }
    let cholesky = normal.cholesky()?;
    let is_independent =
        |k: usize| cholesky.l_dirty()[(k, k)].powi(2) > LEAST_PIVOT_SHARE * normal[(k, k)];
    (0..N)
        .all(is_independent)
        .then(|| cholesky.solve(&moments).into())
}

/// The median, or of an even count the lower of the two in the middle.
pub fn lower_median(values: &mut [f64]) -> f64 {
    quantile(values, 0.499)
}

/// The median of the latest values, or of an even count the higher of the two in the middle.
///
/// The window is kept sorted. Each step rewrites all of it with vector instructions and no branch,
/// which for a window of about a hundred values is quicker than a search whose branches noise
/// defeats.
#[derive(Clone, Debug)]
pub struct RunningMedian {
    /// A ring, in which `next` is written next. Until it is full, infinities stand for the values
    /// to come.
    latest: Vec<f64>,
    next: usize,
    seen: usize,
    /// The same values in order, after one −∞ and before at least one ∞.
    sorted: Vec<f64>,
    /// Where the next order is written.
    spare: Vec<f64>,
}

impl RunningMedian {
    /// For a window of `length` values, which must be at least one.
    pub fn new(length: usize) -> Self {
        // A whole number of vectors leaves no remainder for a slower loop.
        let mut sorted = vec![f64::INFINITY; length.next_multiple_of(16) + 2];
        sorted[0] = f64::NEG_INFINITY;
        Self {
            latest: vec![f64::INFINITY; length],
            next: 0,
            seen: 0,
            spare: sorted.clone(),
            sorted,
        }
    }

    /// Whether a whole window of values has been seen.
    pub fn is_full(&self) -> bool {
        self.seen == self.latest.len()
    }

    /// Takes a value, which must be a number, and returns the median of the window that ends with
    /// it.
    #[inline]
    pub fn step(&mut self, x: f64) -> f64 {
        let oldest = std::mem::replace(&mut self.latest[self.next], x);
        self.next += 1;
        self.seen = self.seen.max(self.next);
        if self.next == self.latest.len() {
            self.next = 0;
        }
        with_widest_vectors(
            #[inline(always)]
            || replace_sorted(&self.sorted, oldest, x, &mut self.spare),
        );
        std::mem::swap(&mut self.sorted, &mut self.spare);
        self.sorted[1 + self.seen / 2]
    }
}

/// Writes all but the ends of `sorted` to `result`, with `old` taken out and `new` put in.
#[inline(always)]
fn replace_sorted(sorted: &[f64], old: f64, new: f64, result: &mut [f64]) {
    let without_old = |here: f64, next: f64| if here < old { here } else { next };
    for (result, near) in result[1..].iter_mut().zip(sorted.windows(3)) {
        let below = without_old(near[0], near[1]);
        let above = without_old(near[1], near[2]);
        *result = larger(below, smaller(above, new));
    }
}

/// Runs some work compiled for the widest vectors that this processor has. The results are the
/// same. Only what is inlined into it gains.
#[inline]
pub(crate) fn with_widest_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_arch = "wasm32"))]
    return pulp::Arch::new().dispatch(work);
    #[cfg(target_arch = "wasm32")]
    work()
}

/// The bell curve, with a peak of 1.
pub fn bell(deviations: f64) -> f64 {
    (-0.5 * deviations * deviations).exp()
}

/// Pearson's correlation over the pairs in which both are numbers.
pub fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let pairs = || {
        a.iter()
            .zip(b)
            .filter(|(a, b)| a.is_finite() && b.is_finite())
    };
    let mean_a = mean(pairs().map(|(&a, _)| a));
    let mean_b = mean(pairs().map(|(_, &b)| b));
    let moment =
        |p: i32, q: i32| mean(pairs().map(|(a, b)| (a - mean_a).powi(p) * (b - mean_b).powi(q)));
    moment(1, 1) / (moment(2, 0) * moment(0, 2)).sqrt()
}
