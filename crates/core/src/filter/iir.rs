//! Recursive filters: warp the cutoffs, move the prototype's poles to the band, map them to z, pair them.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::prototype::prototype;
use super::section::Section;
use super::{Band, Family};

/// A conjugate pair, two real poles, or one real pole.
type Poles = (Complex64, Option<Complex64>);

pub(super) fn design(band: Band, family: Family, order: u32, rate_hz: f64) -> Vec<Section> {
    let warp = |hz: f64| (PI * hz / rate_hz).tan();
    let (low_hz, high_hz) = band.edges_hz();
    let (low, high) = (warp(low_hz), warp(high_hz.unwrap_or(low_hz)));
    let (centre, width) = ((low * high).sqrt(), high - low);
    let centre_w = 2.0 * centre.atan();

    let prototype = prototype(family, order);
    let mut groups: Vec<Poles> = Vec::new();
    for &pole in prototype.poles.iter().filter(|pole| pole.im > -1e-6) {
        let real = pole.im < 1e-6;
        let pole = if real { pole.re.into() } else { pole };
        let with_conjugate = |p: Complex64| (p, (!real).then(|| p.conj()));
        match band {
            Band::LowPass { .. } => groups.push(with_conjugate(pole * low)),
            Band::HighPass { .. } => groups.push(with_conjugate(low / pole)),
            Band::BandPass { .. } | Band::BandStop { .. } => {
                let half = if matches!(band, Band::BandPass { .. }) {
                    pole
                } else {
                    pole.inv()
                } * (width / 2.0);
                let root = (half * half - centre * centre).sqrt();
                if real {
                    groups.push((half + root, Some(half - root)));
                } else {
                    groups.extend([half + root, half - root].map(with_conjugate));
                }
            }
        }
    }

    let mut sections: Vec<Section> = groups
        .into_iter()
        .map(|poles| {
            let (zeros, passes_w) = match (band, poles.1.is_some()) {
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
        })
        .collect();
    // The sharpest resonance goes last, where the others have already removed what would excite it.
    sections.sort_by(|x, y| x.a[1].total_cmp(&y.a[1]));
    sections[0] = sections[0].scaled(prototype.dc_gain);
    sections
}

/// The bilinear transform of analog poles.
fn denominator((first, second): Poles) -> [f64; 2] {
    let to_z = |s: Complex64| (1.0 + s) / (1.0 - s);
    let (first, second) = (to_z(first), second.map_or(Complex64::ZERO, to_z));
    [-(first + second).re, (first * second).re]
}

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
