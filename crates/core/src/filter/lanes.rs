//! Several channels' filters side by side, so that one SIMD instruction serves several of them.
//!
//! Each lane does the very operations of [`Filter::step`], in the same order, so the results are the same.

use std::ops::Range;

use super::Filter;
use super::section::Section;
use crate::math::with_widest_vectors;

/// Two vectors of AVX2, or four of WASM: enough to keep the processor busy while each waits on its last result.
const LANES: usize = 8;
/// Samples of each channel taken at a time. A gap sends only its own stretch the slow way.
const STRETCH: usize = 1024;
/// Fills the lanes that have fewer sections than the others.
const PASS: Section = Section {
    b: [1.0, 0.0, 0.0],
    a: [0.0; 2],
};

#[cfg(not(target_feature = "simd128"))]
mod vector {
    /// The compiler makes vectors of these, as wide as the processor has.
    pub type Lanes = [f64; super::LANES];

    #[inline(always)]
    pub fn load(values: [f64; super::LANES]) -> Lanes {
        values
    }

    pub use load as store;

    #[inline(always)]
    pub fn step([b0, b1, b2, a0, a1]: &[Lanes; 5], [s0, s1]: &mut [Lanes; 2], x: &mut Lanes) {
        for k in 0..super::LANES {
            let y = b0[k] * x[k] + s0[k];
            (s0[k], s1[k], x[k]) = (
                b1[k] * x[k] + s1[k] - a0[k] * y,
                b2[k] * x[k] - a1[k] * y,
                y,
            );
        }
    }
}

#[cfg(target_feature = "simd128")]
mod vector {
    use std::arch::wasm32::{
        f64x2, f64x2_add as add, f64x2_extract_lane as lane, f64x2_mul as mul, f64x2_sub as sub,
        v128,
    };

    /// Spelt out, since the compiler does not find these vectors by itself.
    pub type Lanes = [v128; 4];

    #[inline(always)]
    pub fn load([a, b, c, d, e, f, g, h]: [f64; 8]) -> Lanes {
        [f64x2(a, b), f64x2(c, d), f64x2(e, f), f64x2(g, h)]
    }

    #[inline(always)]
    pub fn store([a, b, c, d]: Lanes) -> [f64; 8] {
        [
            lane::<0>(a),
            lane::<1>(a),
            lane::<0>(b),
            lane::<1>(b),
            lane::<0>(c),
            lane::<1>(c),
            lane::<0>(d),
            lane::<1>(d),
        ]
    }

    #[inline(always)]
    pub fn step([b0, b1, b2, a0, a1]: &[Lanes; 5], [s0, s1]: &mut [Lanes; 2], x: &mut Lanes) {
        macro_rules! each {
            ($($k:literal)*) => {$(
                let y = add(mul(b0[$k], x[$k]), s0[$k]);
                s0[$k] = sub(add(mul(b1[$k], x[$k]), s1[$k]), mul(a0[$k], y));
                s1[$k] = sub(mul(b2[$k], x[$k]), mul(a1[$k], y));
                x[$k] = y;
            )*};
        }
        each!(0 1 2 3);
    }
}

/// One section of each lane. Wide vectors that straddle cache lines are much slower.
#[cfg_attr(not(target_arch = "wasm32"), repr(align(64)))]
struct Sections {
    coefficients: [vector::Lanes; 5],
    states: [vector::Lanes; 2],
}

/// One channel's filter, and the samples that it is to filter in place.
pub struct Lane<'a> {
    /// It goes on from its present state.
    pub filter: &'a mut Filter,
    /// A missing one is NaN.
    pub samples: &'a mut [f64],
}

impl Lane<'_> {
    fn step_through(&mut self, range: Range<usize>) {
        for sample in &mut self.samples[range] {
            *sample = self.filter.step(*sample);
        }
    }
}

/// Filters each channel in place. It gives what [`Filter::step`] would, several times as fast where several channels
/// are equally long. Plots, retuning, export and the command all come through here.
pub fn filter_lanes<'a>(lanes: impl IntoIterator<Item = Lane<'a>>) {
    let mut lanes: Vec<Lane> = lanes.into_iter().collect();
    // A group takes as long as its longest chain, so like goes with like.
    lanes.sort_by_key(|lane| (lane.samples.len(), lane.filter.states.len()));
    for equally_long in lanes.chunk_by_mut(|a, b| a.samples.len() == b.samples.len()) {
        equally_long.chunks_mut(LANES).for_each(filter_group);
    }
}

fn filter_group(group: &mut [Lane]) {
    let length = group[0].samples.len();
    for first in (0..length).step_by(STRETCH) {
        let end = length.min(first + STRETCH);
        let is_whole = |lane: &Lane| {
            with_widest_vectors(
                #[inline(always)]
                || are_numbers(&lane.samples[first..end]),
            )
        };
        if group.len() == 1 || end - first < 3 || !group.iter().all(is_whole) {
            for lane in &mut *group {
                lane.step_through(first..end);
            }
            continue;
        }
        // The first sample goes alone, to settle a filter that is new or comes out of a gap.
        // So does the last, which leaves each filter ready to bridge the next gap.
        let middle = first + 1..end - 1;
        for lane in &mut *group {
            lane.step_through(first..middle.start);
        }
        run_sections(group, middle.clone());
        for lane in &mut *group {
            lane.filter.convolve(&mut lane.samples[middle.clone()]);
            lane.step_through(middle.end..end);
        }
    }
}

fn run_sections(group: &mut [Lane], range: Range<usize>) {
    let depth = group
        .iter()
        .map(|lane| lane.filter.states.len())
        .max()
        .unwrap_or(0);
    let mut cascade: Vec<Sections> = (0..depth).map(|k| gather(group, k)).collect();
    let length = range.len();
    let mut spare = vec![0.0; (LANES - group.len()) * length];
    let used = group
        .iter_mut()
        .map(|lane| &mut lane.samples[range.clone()]);
    let mut all = used.chain(spare.chunks_mut(length));
    let columns = std::array::from_fn(|_| all.next().expect("the spares fill the group"));
    with_widest_vectors(
        #[inline(always)]
        || run_cascade(&mut cascade, columns, length),
    );
    for (k, sections) in cascade.iter().enumerate() {
        scatter(sections, group, k);
    }
}

#[inline(always)]
fn run_cascade(cascade: &mut [Sections], columns: [&mut [f64]; LANES], length: usize) {
    // Cutting them to one length lets the compiler drop its checks of bounds.
    let mut columns = columns.map(|column| &mut column[..length]);
    for n in 0..length {
        let mut x = vector::load(std::array::from_fn(|lane| columns[lane][n]));
        for sections in &mut *cascade {
            vector::step(&sections.coefficients, &mut sections.states, &mut x);
        }
        for (column, y) in columns.iter_mut().zip(vector::store(x)) {
            column[n] = y;
        }
    }
}

/// The `k`th section of each lane.
fn gather(group: &[Lane], k: usize) -> Sections {
    let mut coefficients = [[0.0; LANES]; 5];
    let mut states = [[0.0; LANES]; 2];
    for (number, lane) in group.iter().enumerate() {
        let Section { b, a } = lane.filter.design().sections.get(k).unwrap_or(&PASS);
        for (row, &value) in coefficients.iter_mut().zip(b.iter().chain(a)) {
            row[number] = value;
        }
        [states[0][number], states[1][number]] =
            lane.filter.states.get(k).copied().unwrap_or_default();
    }
    Sections {
        coefficients: coefficients.map(vector::load),
        states: states.map(vector::load),
    }
}

/// Gives the states of the `k`th sections back to their filters.
fn scatter(sections: &Sections, group: &mut [Lane], k: usize) {
    let [first, second] = sections.states.map(vector::store);
    for (number, lane) in group.iter_mut().enumerate() {
        if let Some(state) = lane.filter.states.get_mut(k) {
            *state = [first[number], second[number]];
        }
    }
}

/// Filters frames in place, a value for each filter and then the next frame. It gives what [`Filter::step`] would,
/// several times as fast where there are several channels.
///
/// ```
/// use oculab_core::filter::{Band, Design, Family, Filter, Stage, filter_frames};
///
/// let design = Design::new(&[Stage::iir(Band::HighPass { hz: 1.0 }, Family::Butterworth, 2)], 250.0)?;
/// let mut frames = [512.0, -3.0].repeat(100);
/// filter_frames(&mut [Filter::new(design.clone()), Filter::new(design)], &mut frames);
/// assert!(frames.iter().all(|x| x.abs() < 1e-9));
/// # Ok::<(), oculab_core::filter::FilterError>(())
/// ```
pub fn filter_frames(filters: &mut [Filter], frames: &mut [f64]) {
    let width = filters.len().max(1);
    let mut columns = vec![Vec::new(); width];
    for stretch in frames.chunks_mut(width * STRETCH) {
        for (k, column) in columns.iter_mut().enumerate() {
            column.clear();
            column.extend(stretch.chunks_exact(width).map(|frame| frame[k]));
        }
        let lanes = filters.iter_mut().zip(&mut columns);
        filter_lanes(lanes.map(|(filter, samples)| Lane { filter, samples }));
        for (k, column) in columns.iter().enumerate() {
            for (frame, &y) in stretch.chunks_exact_mut(width).zip(column) {
                frame[k] = y;
            }
        }
    }
}

/// With no early way out, so that it is vectorised too.
fn are_numbers(values: &[f64]) -> bool {
    let mut all = true;
    for value in values {
        all &= value.abs() < f64::INFINITY;
    }
    all
}
