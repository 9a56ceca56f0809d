//! Several channels' filters side by side, so that one SIMD instruction serves several of them.
//!
//! Each lane does the very operations of [`Filter::step`], in the same order, so the results are the same.

use super::Filter;
use super::section::Section;

const LANES: usize = 8;
/// Frames taken at a time: few enough to stay in the cache from one group of lanes to the next.
const STRETCH: usize = 1024;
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

    /// Spelt out, since the page is built for size and would get neither vectors nor unrolling.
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

/// One section of each lane: its coefficients, and its state. Wide vectors that straddle cache lines are much slower.
#[cfg_attr(not(target_arch = "wasm32"), repr(align(64)))]
struct Rung([vector::Lanes; 5], [vector::Lanes; 2]);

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
    let (width, mut rungs) = (filters.len(), Vec::new());
    for stretch in frames.chunks_mut(width.max(1) * STRETCH) {
        let is_whole = are_numbers(stretch);
        for (group, filters) in filters.chunks_mut(LANES).enumerate() {
            let columns = group * LANES..group * LANES + filters.len();
            let mut rest = &mut *stretch;
            while rest.len() >= width {
                let plain = match (
                    filters.len() > 1 && filters.iter().all(Filter::is_plain),
                    is_whole,
                ) {
                    (false, _) => 0,
                    (true, true) => rest.len() / width,
                    (true, false) => rest
                        .chunks_exact(width)
                        .take_while(|row| are_numbers(&row[columns.clone()]))
                        .count(),
                };
                // The last frame before a gap goes alone, which leaves each filter ready to bridge it.
                let (run, alone) = rest.split_at_mut(width * plain.saturating_sub(1));
                if !run.is_empty() {
                    gather(filters, &mut rungs);
                    widest(
                        #[inline(always)]
                        || climb(&mut rungs, run, width, columns.clone()),
                    );
                    scatter(&rungs, filters);
                }
                filters
                    .iter_mut()
                    .zip(&mut alone[columns.clone()])
                    .for_each(|(filter, x)| *x = filter.step(*x));
                rest = &mut alone[width..];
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

fn gather(filters: &[Filter], rungs: &mut Vec<Rung>) {
    let rung = |depth: usize| {
        let section = |k: usize| {
            filters
                .get(k)
                .and_then(|filter| filter.design().sections.get(depth))
                .unwrap_or(&PASS)
        };
        let coefficient = |c: usize| {
            vector::load(std::array::from_fn(|k| {
                if c < 3 {
                    section(k).b[c]
                } else {
                    section(k).a[c - 3]
                }
            }))
        };
        let state = |s: usize| {
            vector::load(std::array::from_fn(|k| {
                filters
                    .get(k)
                    .and_then(|filter| filter.states.get(depth))
                    .map_or(0.0, |state| state[s])
            }))
        };
        Rung(std::array::from_fn(coefficient), std::array::from_fn(state))
    };
    rungs.clear();
    rungs.extend(
        (0..filters
            .iter()
            .map(|filter| filter.states.len())
            .max()
            .unwrap_or(0))
            .map(rung),
    );
}

fn scatter(rungs: &[Rung], filters: &mut [Filter]) {
    for (depth, Rung(_, states)) in rungs.iter().enumerate() {
        let [first, second] = states.map(vector::store);
        for (k, filter) in filters.iter_mut().enumerate() {
            filter
                .states
                .get_mut(depth)
                .into_iter()
                .for_each(|state| *state = [first[k], second[k]]);
        }
    }
}

#[inline(always)]
fn climb(rungs: &mut [Rung], frames: &mut [f64], width: usize, columns: std::ops::Range<usize>) {
    let mut narrow = [0.0; LANES];
    for row in frames.chunks_exact_mut(width) {
        let row = &mut row[columns.clone()];
        let is_narrow = row.len() < LANES;
        if is_narrow {
            narrow[..row.len()].copy_from_slice(row);
        }
        let lanes = row.first_chunk_mut().unwrap_or(&mut narrow);
        let mut x = vector::load(*lanes);
        for Rung(coefficients, states) in &mut *rungs {
            vector::step(coefficients, states, &mut x);
        }
        *lanes = vector::store(x);
        if is_narrow {
            row.copy_from_slice(&narrow[..row.len()]);
        }
    }
}

/// Runs `work` as compiled for the widest vectors that this processor has.
#[inline(always)]
fn widest(work: impl FnOnce()) {
    #[cfg(not(target_arch = "wasm32"))]
    pulp::Arch::new().dispatch(work);
    #[cfg(target_arch = "wasm32")]
    work();
}
