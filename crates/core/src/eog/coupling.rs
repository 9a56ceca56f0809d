//! The amplifier's response, and how it is undone.
//!
//! Cheap boards are AC-coupled: a high-pass `H(s) = sⁿ / (sⁿ + w₁sⁿ⁻¹ + … + wₙ)` turns a held look into a spike and
//! a rebound. Its inverse is the signal plus its own integrals, `x = y + w₁∫y + w₂∬y + w₃∭y`. Each integral leaks,
//! or noise would add up without end, so a restored level sags by about a quarter each second.

use std::f64::consts::{SQRT_2, TAU};

use serde::{Deserialize, Serialize};

use super::{Pair, minus, plus, times};

/// How fast each integral leaks. The later ones amplify slow noise more, and matter only behind faster high-passes.
const LEAKS_PER_S: [f64; 3] = [0.25, 0.5, 0.7];
/// The dsPIC board's drift integrator, `(s + 10) / (s + 20)` by its parts list. One plus a low-pass here undoes it.
const SHELF_PER_S: f64 = 10.0;
/// Behind a faster high-pass a look fades before it can be measured: a half is gone in a quarter of a second.
const STRONG_HZ: f64 = 0.44;
/// A slower one only makes held looks droop.
const DROOP_HZ: f64 = 0.15;

/// What an amplifier does to slow signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Coupling {
    /// The order of its high-pass, up to 3. A DC amplifier has 0.
    pub order: u8,
    pub corner_hz: f64,
    /// Whether the high-pass is a Butterworth filter, and not a chain of like first-order stages.
    pub butterworth: bool,
    /// Whether it halves whatever lasts longer than a tenth of a second, as the dsPIC board does.
    pub shelf: bool,
}

impl Coupling {
    pub const DC: Self = Self {
        order: 0,
        corner_hz: 0.0,
        butterworth: false,
        shelf: false,
    };

    /// A step at first fades about as fast as behind one stage with this corner.
    pub(super) fn summed_corners_hz(self) -> f64 {
        f64::from(self.order) * self.corner_hz
    }

    /// Whether a held look shows only as a spike, so that the amplifier suits blinks and glances but not gaze.
    pub fn is_strong(self) -> bool {
        self.summed_corners_hz() > STRONG_HZ
    }

    /// Whether a level can be compared with that of a second before. Undoing a faster high-pass is too rough for it.
    pub(super) fn keeps_levels(self) -> bool {
        self.summed_corners_hz() < DROOP_HZ
    }

    pub(super) fn inverse(self) -> Inverse {
        let pole = TAU * self.corner_hz;
        let [first, second, third] = match (self.order, self.butterworth) {
            (0, _) => [0.0, 0.0, 0.0],
            (1, _) => [1.0, 0.0, 0.0],
            (2, false) => [2.0, 1.0, 0.0],
            (2, true) => [SQRT_2, 1.0, 0.0],
            (_, false) => [3.0, 3.0, 1.0],
            (_, true) => [2.0, 2.0, 1.0],
        };
        let shelf = f64::from(self.shelf);
        // What is slow enough for the high-pass to act on has been halved by the shelf.
        let gain = 1.0 + shelf;
        Inverse([
            1.0,
            gain * first * pole,
            gain * second * pole.powi(2),
            gain * third * pole.powi(3),
            shelf,
        ])
    }
}

/// The signal, its three integrals and its low-pass. Any inverse is a weighted sum of these.
pub(super) type Terms = [Pair; TERMS];
pub(super) const TERMS: usize = 5;

/// The weights of the [`Terms`] that undo one coupling.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inverse(pub [f64; TERMS]);

impl Inverse {
    /// The level before the amplifier.
    #[inline]
    pub fn restore(&self, terms: &Terms) -> Pair {
        let weighted = terms
            .iter()
            .zip(self.0)
            .map(|(&term, weight)| times(term, weight));
        weighted.fold([-0.0; 2], plus)
    }
}

/// Makes the [`Terms`].
#[derive(Clone, Default)]
pub(super) struct Integrator {
    age_s: f64,
    /// The running mean of each integral's input, whose removal is the leak.
    means: [Pair; 3],
    integrals: [Pair; 3],
    low_pass: Pair,
}

impl Integrator {
    #[inline]
    pub fn step(&mut self, level: Pair, step_s: f64) -> Terms {
        if self.age_s == 0.0 {
            self.low_pass = level;
        }
        self.age_s += step_s;
        let mut leaks_per_s = LEAKS_PER_S;
        // At first the resting level is the mean of all that has been seen.
        if self.age_s < 1.0 / LEAKS_PER_S[0] {
            leaks_per_s[0] = 1.0 / self.age_s;
        }
        let mut terms = [level; TERMS];
        for k in 0..leaks_per_s.len() {
            let leak = leaks_per_s[k] * step_s;
            let excess = minus(terms[k], self.means[k]);
            self.means[k] = plus(self.means[k], times(excess, leak));
            // The trapezoid rule keeps the integral in step with the signal.
            let half_area = times(excess, (1.0 - leak) * step_s / 2.0);
            terms[k + 1] = plus(self.integrals[k], half_area);
            self.integrals[k] = plus(terms[k + 1], half_area);
        }
        let half_step = step_s * SHELF_PER_S / 2.0;
        let half_change = times(minus(level, self.low_pass), half_step / (1.0 + half_step));
        terms[4] = plus(self.low_pass, half_change);
        self.low_pass = plus(terms[4], half_change);
        terms
    }
}
