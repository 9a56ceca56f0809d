//! Analog low-pass prototypes, each at half power at 1 rad/s.
//!
//! These are the textbook poles of order `n`, with `θk = π (2k + 1) / 2n`:
//!
//! ```text
//! Butterworth  −sin θk + j cos θk
//! Chebyshev I  −sinh μ sin θk + j cosh μ cos θk, with μ = asinh(1 / ε) / n and ε² = 10^(ripple / 10) − 1
//! Bessel       the roots of the reverse Bessel polynomial
//! ```
//!
//! The last two are then scaled to the same half-power point.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use num_complex::Complex64;

use super::Family;
use crate::math::bisect;

/// Chosen: a usual value, which moves an amplitude by under 6%.
const CHEBYSHEV_RIPPLE_DB: f64 = 0.5;

pub(super) struct Prototype {
    pub poles: Vec<Complex64>,
    pub dc_gain: f64,
}

pub(super) fn prototype(family: Family, order: u32) -> Prototype {
    match family {
        Family::Butterworth => Prototype {
            poles: on_ellipse(order, 1.0, 1.0),
            dc_gain: 1.0,
        },
        Family::Chebyshev => chebyshev(order),
        Family::Bessel => bessel(order),
    }
}

fn on_ellipse(order: u32, width: f64, height: f64) -> Vec<Complex64> {
    let angles = (0..order).map(|k| PI * f64::from(2 * k + 1) / f64::from(2 * order));
    angles
        .map(|angle| Complex64::new(-width * angle.sin(), height * angle.cos()))
        .collect()
}

fn chebyshev(order: u32) -> Prototype {
    let epsilon = (10f64.powf(CHEBYSHEV_RIPPLE_DB / 10.0) - 1.0).sqrt();
    let mu = epsilon.recip().asinh() / f64::from(order);
    // The textbook form has the edge of the ripple at 1 rad/s, and half power here.
    let half_power = (epsilon.recip().acosh() / f64::from(order)).cosh();
    Prototype {
        poles: on_ellipse(order, mu.sinh() / half_power, mu.cosh() / half_power),
        dc_gain: if order.is_multiple_of(2) {
            epsilon.hypot(1.0).recip()
        } else {
            1.0
        },
    }
}

fn bessel(order: u32) -> Prototype {
    // The reverse Bessel polynomial, highest power first.
    let mut polynomial = vec![1.0];
    for k in (1..=order).rev() {
        let ratio = f64::from(k * (2 * order - k + 1)) / f64::from(2 * (order - k + 1));
        polynomial.push(polynomial[polynomial.len() - 1] * ratio);
    }
    let poles = roots(&polynomial);
    let gain = |w: f64| {
        poles
            .iter()
            .map(|p| p.norm() / (Complex64::new(0.0, w) - p).norm())
            .product::<f64>()
    };
    let half_power = bisect(0.0, 10.0, |w| gain(w) < FRAC_1_SQRT_2);
    Prototype {
        poles: poles.iter().map(|p| p / half_power).collect(),
        dc_gain: 1.0,
    }
}

/// Durand-Kerner iteration on a monic polynomial.
fn roots(polynomial: &[f64]) -> Vec<Complex64> {
    let degree = polynomial.len() - 1;
    let mut roots: Vec<_> = (0..degree)
        .map(|k| Complex64::from_polar(degree as f64, 0.4 + 2.4 * k as f64))
        .collect();
    for _ in 0..100 {
        for k in 0..degree {
            let z = roots[k];
            let value = polynomial
                .iter()
                .fold(Complex64::ZERO, |sum, c| sum * z + c);
            let others: Complex64 = (0..degree)
                .filter(|&j| j != k)
                .map(|j| z - roots[j])
                .product();
            roots[k] -= value / others;
        }
    }
    roots
}
