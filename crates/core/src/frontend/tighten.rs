//! The fewest parts to buy better for a wanted yield.
//!
//! Adding the most helpful part each time gives a set that is enough. Every smaller set is then tried, if there
//! are not too many. All are judged on the same draws, so that chance favours none.

use serde::{Deserialize, Serialize};

use super::meter::Meter;
use super::{Design, DesignError, Part, Sampling, Spec, Unit};

/// How many boards judge each set. Chosen: a yield of 95% then has a standard error of 0.7%.
const BOARDS: usize = 1000;
/// The most smaller sets that are tried. Chosen to bound the time.
const MAX_SETS: usize = 10_000;

/// Which parts to buy better, and the yield that this gives.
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

/// A set, with a bit for each candidate, and how many boards fail with it tightened. Fewer failures order first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Trial {
    failures: usize,
    set: u128,
}

enum Phase {
    /// Tries none of the candidates, and all of them.
    Start,
    /// Looks for the best candidate to add to those chosen.
    Adding { next: usize, best: Option<Trial> },
    /// Tries every set that is smaller than the chosen one.
    Smaller { sets: Vec<u128>, next: usize },
}

/// The search for [`Advice`]. Call [`Tightening::step`] until it returns some.
pub struct Tightening {
    meter: Meter,
    spec: Spec,
    sampling: Sampling,
    parts: Vec<Part>,
    /// The parts that can be bought better, as in [`Advice::parts`].
    candidates: Vec<(usize, f64)>,
    /// The set that has been built up so far.
    chosen: u128,
    phase: Phase,
}

impl Advice {
    /// Sets the new tolerances in the design that the advice was found for.
    pub fn apply(&self, design: &mut Design) {
        let parts = design.stages.iter_mut().flat_map(|stage| &mut stage.parts);
        for (k, part) in parts.enumerate() {
            if let Some(&(_, percent)) = self.parts.iter().find(|&&(place, _)| place == k) {
                part.tolerance_percent = percent;
            }
        }
    }
}

impl Tightening {
    /// Takes the goal from the design's [`Spec`], and the seed and spread from `sampling`. Fails if the design does not
    /// pass [`Design::check`].
    pub fn new(design: &Design, sampling: Sampling) -> Result<Self, DesignError> {
        design.check()?;
        let parts = design.parts();
        let spec = design.spec.clone();
        let mut candidates = Vec::new();
        for (k, (_, unit)) in design.labels().into_iter().enumerate() {
            let tight_percent = match unit {
                Unit::Ohm => spec.tight_resistor_percent,
                Unit::Farad => spec.tight_capacitor_percent,
                _ => continue,
            };
            if tight_percent < parts[k].tolerance_percent {
                candidates.push((k, tight_percent));
            }
        }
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
                best: Some(Trial { failures, set }),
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
                let to_beat = best.map_or(BOARDS, |best| best.failures);
                let tried = Trial {
                    failures: self.failures(set, 0, to_beat),
                    set,
                };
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
        for (k, tight_percent) in self.members(set) {
            parts[k].tolerance_percent = tight_percent;
        }
        let fails = |&run: &usize| {
            let board = self.sampling.board(&parts, run);
            !self.meter.read(&board).meets(&self.spec)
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
    let mut sets = vec![0u128];
    let mut next = 0;
    while let Some(&set) = sets.get(next)
        && set.count_ones() + 1 < size
    {
        // Adding only bits above the highest makes each set once.
        sets.extend((128 - set.leading_zeros() as usize..count).map(|bit| set | 1 << bit));
        next += 1;
        if sets.len() > MAX_SETS {
            return None;
        }
    }
    Some(sets)
}
