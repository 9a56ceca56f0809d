//! Typing with left and right alone: each glance keeps one half of the keys, until one is left.
//!
//! The keys stay in order, and are cut where the two sides are most nearly as likely (Fano's code). A key of chance
//! `p` then takes about `-log2(p)` glances.

use super::{Button, Key};
use crate::cue::Glance;
use crate::screen::Rect;

/// Left and right. They stay near the middle, so that reading them is no glance.
const PLACES: [Rect; 2] = [
    Rect {
        x: 0.2,
        y: 0.0,
        width: 0.28,
        height: 1.0,
    },
    Rect {
        x: 0.52,
        y: 0.0,
        width: 0.28,
        height: 1.0,
    },
];
/// Added to every key's chance, so that the rarest is no more than about eight glances away.
const LEAST_CHANCE: f64 = 0.01;
/// With no long blink to be had, this many glances to alternate sides end a pause. Looking about seldom makes them.
pub(super) const RESUME_GLANCES: usize = 4;
/// The longest wait between two of those. An unhurried glance takes up to 3 s.
const RESUME_GAP_S: f64 = 6.0;

pub(super) fn halves(keys: &[Key], chance: &dyn Fn(&Key) -> f64) -> Vec<Button> {
    let keys: Vec<Key> = keys.iter().filter(|key| !key.is_blank()).cloned().collect();
    let weights: Vec<f64> = keys.iter().map(|key| LEAST_CHANCE + chance(key)).collect();
    let imbalance = |&cut: &usize| {
        (weights[..cut].iter().sum::<f64>() - weights[cut..].iter().sum::<f64>()).abs()
    };
    let cut = (1..keys.len())
        .min_by(|a, b| imbalance(a).total_cmp(&imbalance(b)))
        .unwrap_or(keys.len());
    let sides = [&keys[..cut], &keys[cut..]]
        .into_iter()
        .filter(|side| !side.is_empty());
    sides
        .zip(PLACES)
        .map(|(side, place)| Button {
            key: Key::group(side),
            place,
        })
        .collect()
}

/// Counts glances to alternate sides.
#[derive(Default)]
pub(super) struct SideToSide {
    last: Option<Glance>,
    last_s: f64,
    count: usize,
}

impl SideToSide {
    /// Returns how many there have been in a row, with this one.
    pub fn push(&mut self, glance: Glance, now_s: f64) -> usize {
        let alternates = self.last != Some(glance) && now_s - self.last_s <= RESUME_GAP_S;
        self.count = if alternates { self.count + 1 } else { 1 };
        self.last = Some(glance);
        self.last_s = now_s;
        self.count
    }
}
