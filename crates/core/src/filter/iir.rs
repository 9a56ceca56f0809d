//! Recursive filters: warp the cutoffs, move the prototype's poles to the band, map them to z, pair them.
//!
//! This is the textbook bilinear design, and the tests compare it with SciPy's. A cutoff `f` is warped to `ω =
//! tan(π f / rate)`. For a band, `ω0 = √(ω1 ω2)` and `B = ω2 − ω1`. Each prototype pole `p` then becomes:
//!
//! ```text
//! low-pass   s = ω p          band-pass  s = h ± √(h² − ω0²), with h = B p / 2
//! high-pass  s = ω / p        band-stop  the same, with h = B / (2 p)
//! ```
//!
//! and `z = (1 + s) / (1 − s)`.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::prototype::prototype;
use super::section::Section;
use super::{Band, Family};

/// A conjugate pair, two real poles, or one real pole.
struct Poles {
    first: Complex64,
    second: Option<Complex64>,
}

/// A band's edges after warping. A band with one cutoff has it twice.
#[derive(Clone, Copy)]
struct Warped {
    low: f64,
    high: f64,
}

impl Warped {
    fn centre(self) -> f64 {
        (self.low * self.high).sqrt()
    }
}

/// Moves the prototype's poles to the band, grouped as the sections will have them.
fn analog_poles(prototype: &[Complex64], band: Band, edges: Warped) -> Vec<Poles> {
    let mut groups = Vec::new();
    // One pole of each conjugate pair stands for both.
    for &pole in prototype.iter().filter(|pole| pole.im > -1e-6) {
        let real = pole.im < 1e-6;
        let pole = if real { pole.re.into() } else { pole };
        let with_conjugate = |first: Complex64| Poles {
            first,
            second: if real { None } else { Some(first.conj()) },
        };
        let split = |pole: Complex64| {
            let half = pole * ((edges.high - edges.low) / 2.0);
            let root = (half * half - edges.centre() * edges.centre()).sqrt();
            if real {
                vec![Poles {
                    first: half + root,
                    second: Some(half - root),
                }]
            } else {
                vec![with_conjugate(half + root), with_conjugate(half - root)]
            }
        };
        match band {
            Band::LowPass { .. } => groups.push(with_conjugate(pole * edges.low)),
            Band::HighPass { .. } => groups.push(with_conjugate(edges.low / pole)),
            Band::BandPass { .. } => groups.extend(split(pole)),
            Band::BandStop { .. } => groups.extend(split(pole.inv())),
        }
    }
    groups
}

/// Adds the band's zeros to some poles, with a gain of 1 where the band passes.
fn section(poles: Poles, band: Band, edges: Warped) -> Section {
    let centre_w = 2.0 * edges.centre().atan();
    let (zeros, passes_w) = match (band, poles.second.is_some()) {
        (Band::LowPass { .. }, true) => ([1.0, 2.0, 1.0], 0.0),
        (Band::LowPass { .. }, false) => ([1.0, 1.0, 0.0], 0.0),
        (Band::HighPass { .. }, true) => ([1.0, -2.0, 1.0], PI),
        (Band::HighPass { .. }, false) => ([1.0, -1.0, 0.0], PI),
        (Band::BandPass { .. }, _) => ([1.0, 0.0, -1.0], centre_w),
        (Band::BandStop { .. }, _) => ([1.0, -2.0 * centre_w.cos(), 1.0], 0.0),
    };
    let section = Section {
        b: zeros,
        a: denominator(poles),
    };
    section.scaled(section.response(passes_w).norm().recip())
}

/// The sections of a stage that has passed its check.
pub(super) fn design(band: Band, family: Family, order: u32, rate_hz: f64) -> Vec<Section> {
    let warp = |hz: f64| (PI * hz / rate_hz).tan();
    let (low_hz, high_hz) = band.edges_hz();
    let edges = Warped {
        low: warp(low_hz),
        high: warp(high_hz.unwrap_or(low_hz)),
    };
    let prototype = prototype(family, order);
    let groups = analog_poles(&prototype.poles, band, edges).into_iter();
    let mut sections: Vec<Section> = groups.map(|poles| section(poles, band, edges)).collect();
    // The sharpest resonance goes last, where the others have already removed what would excite it.
    sections.sort_by(|x, y| x.a[1].total_cmp(&y.a[1]));
    sections[0] = sections[0].scaled(prototype.dc_gain);
    sections
}

/// The bilinear transform of analog poles.
fn denominator(poles: Poles) -> [f64; 2] {
    let to_z = |s: Complex64| (1.0 + s) / (1.0 - s);
    let first = to_z(poles.first);
    let second = poles.second.map_or(Complex64::ZERO, to_z);
    [-(first + second).re, (first * second).re]
}

/// One section a harmonic: `g (1 − 2 cos w z⁻¹ + z⁻²) / (1 − 2 g cos w z⁻¹ + (2 g − 1) z⁻²)`, where `w` is
/// the harmonic in radians a sample and `g = 1 / (1 + tan(π width / rate))`.
pub(super) fn notches(
    hz: f64,
    harmonics: u32,
    width_hz: f64,
    rate_hz: f64,
) -> impl Iterator<Item = Section> {
    let gain = 1.0 / (1.0 + (PI * width_hz / rate_hz).tan());
    // A harmonic within its own width of Nyquist would put a pole on the unit circle's edge.
    let fits = move |k: &u32| *k == 1 || f64::from(*k) * hz + width_hz / 2.0 < rate_hz / 2.0;
    (1..=harmonics).take_while(fits).map(move |k| {
        let middle = -2.0 * gain * (TAU * f64::from(k) * hz / rate_hz).cos();
        Section {
            b: [gain, middle, gain],
            a: [middle, 2.0 * gain - 1.0],
        }
    })
}
