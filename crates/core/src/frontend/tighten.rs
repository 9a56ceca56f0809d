//! The fewest parts to buy better for a wanted yield.
//!
//! Adding the most helpful part each time gives a set that is enough. Every smaller set is then tried, if there
//! are not too many. All are judged on the same draws, so that chance favours none.

use serde::{Deserialize, Serialize};

use super::meter::Meter;
use super::{Design, DesignError, Part, Sampling, Spec, Unit};

const BOARDS: usize = 1000;
const MAX_SETS: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    /// Each part's place in [`Design::parts`], and its new tolerance in percent.
    pub parts: Vec<(usize, f64)>,
    /// The share that then pass, of the boards that the search used.
    pub share: f64,
    /// The same, of as many boards that it never saw.
    pub fresh_share: f64,
    /// False if even tightening every part is not enough; `parts` is then all of them.
    pub is_enough: bool,
    /// Whether every smaller set was tried.
    pub is_fewest: bool,
}

/// Sets have a bit for each candidate.
enum Phase {
    Start,
    Adding {
        next: usize,
        best: Option<(usize, u128)>,
    },
    Smaller {
        sets: Vec<u128>,
        next: usize,
    },
}

pub struct Tightening {
    meter: Meter,
    spec: Spec,
    sampling: Sampling,
    parts: Vec<Part>,
    candidates: Vec<(usize, f64)>,
    chosen: u128,
    phase: Phase,
}

impl Advice {
    pub fn apply(&self, design: &mut Design) {
        for (k, part) in design
            .stages
            .iter_mut()
            .flat_map(|stage| &mut stage.parts)
            .enumerate()
        {
            if let Some(tight) = self.parts.iter().find(|tight| tight.0 == k) {
                part.tolerance_percent = tight.1;
            }
        }
    }
}

impl Tightening {
    pub fn new(design: &Design, sampling: Sampling) -> Result<Self, DesignError> {
        design.check()?;
        let (parts, spec) = (design.parts(), design.spec.clone());
        let candidate = |(k, (_, unit)): (usize, (String, Unit))| match unit {
            Unit::Ohm => Some((k, spec.tight_resistor_percent)),
            Unit::Farad => Some((k, spec.tight_capacitor_percent)),
            _ => None,
        };
        let candidates = design
            .labels()
            .into_iter()
            .enumerate()
            .filter_map(candidate);
        let candidates = candidates
            .filter(|&(k, tight)| tight < parts[k].tolerance_percent)
            .collect();
        let meter = Meter::new(design, &design.chain());
        Ok(Self {
            meter,
            spec,
            sampling,
            parts,
            candidates,
            chosen: 0,
            phase: Phase::Start,
        })
    }

    /// A rough share of the work that is done.
    pub fn progress(&self) -> f64 {
        match &self.phase {
            Phase::Smaller { sets, next } => 0.3 + 0.7 * *next as f64 / (sets.len() + 1) as f64,
            _ => 0.3 * f64::from(self.chosen.count_ones()) / (self.candidates.len() + 1) as f64,
        }
    }

    /// Tries one set. The last step returns the advice.
    pub fn step(&mut self) -> Option<Advice> {
        let allowed =
            (BOARDS as f64 * (1.0 - self.spec.wanted_yield_percent / 100.0) + 1e-9) as usize;
        let count = self.candidates.len();
        self.phase = match std::mem::replace(&mut self.phase, Phase::Start) {
            Phase::Start if self.failures(0, 0, allowed) <= allowed => {
                return Some(self.advice(0, true, true));
            }
            Phase::Start if self.failures((1 << count) - 1, 0, allowed) > allowed => {
                return Some(self.advice((1 << count) - 1, false, false));
            }
            Phase::Start => Phase::Adding {
                next: 0,
                best: None,
            },
            Phase::Adding {
                next,
                best: Some((failures, set)),
            } if next == count => {
                self.chosen = set;
                if failures > allowed {
                    Phase::Adding {
                        next: 0,
                        best: None,
                    }
                } else if let Some(sets) = sets_below(set.count_ones(), count) {
                    Phase::Smaller { sets, next: 0 }
                } else {
                    return Some(self.advice(set, true, false));
                }
            }
            Phase::Adding { next, best } if self.chosen >> next & 1 == 1 => Phase::Adding {
                next: next + 1,
                best,
            },
            Phase::Adding { next, best } => {
                let set = self.chosen | 1 << next;
                let tried = (
                    self.failures(set, 0, best.map_or(BOARDS, |best| best.0)),
                    set,
                );
                Phase::Adding {
                    next: next + 1,
                    best: Some(best.map_or(tried, |best| best.min(tried))),
                }
            }
            Phase::Smaller { sets, next } => match sets.get(next) {
                None => return Some(self.advice(self.chosen, true, true)),
                Some(&set) if self.failures(set, 0, allowed) <= allowed => {
                    return Some(self.advice(set, true, true));
                }
                Some(_) => Phase::Smaller {
                    sets,
                    next: next + 1,
                },
            },
        };
        None
    }

    fn members(&self, set: u128) -> Vec<(usize, f64)> {
        (0..self.candidates.len())
            .filter(|bit| set >> bit & 1 == 1)
            .map(|bit| self.candidates[bit])
            .collect()
    }

    /// How many boards fail with a set tightened. It stops counting once they are more than `enough`.
    fn failures(&mut self, set: u128, first_run: usize, enough: usize) -> usize {
        let mut parts = self.parts.clone();
        self.members(set)
            .into_iter()
            .for_each(|(k, tight)| parts[k].tolerance_percent = tight);
        let fails = |&run: &usize| {
            !self
                .meter
                .read(&self.sampling.board(&parts, run))
                .meets(&self.spec)
        };
        (first_run..first_run + BOARDS)
            .filter(fails)
            .take(enough + 1)
            .count()
    }

    fn advice(&mut self, set: u128, is_enough: bool, is_fewest: bool) -> Advice {
        let [share, fresh_share] = [0, BOARDS]
            .map(|first| (BOARDS - self.failures(set, first, BOARDS)) as f64 / BOARDS as f64);
        Advice {
            parts: self.members(set),
            share,
            fresh_share,
            is_enough,
            is_fewest,
        }
    }
}

/// Every set of fewer than `size` out of `count`, smallest first; `None` if they are too many.
fn sets_below(size: u32, count: usize) -> Option<Vec<u128>> {
    let (mut sets, mut next) = (vec![0u128], 0);
    while let Some(&set) = sets.get(next).filter(|set| set.count_ones() + 1 < size) {
        sets.extend((128 - set.leading_zeros() as usize..count).map(|bit| set | 1 << bit));
        next += 1;
        if sets.len() > MAX_SETS {
            return None;
        }
    }
    Some(sets)
}
