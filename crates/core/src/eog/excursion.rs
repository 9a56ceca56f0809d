//! Pairs saccades into a look and its return. Either may take several saccades.
//!
//! People look about all the time, so a deliberate look is told by what else it has: the eye rests
//! before it, goes straight out, stays, and comes straight back. Of the pairings that pass those
//! rules, the one with the highest `min(out, back) − MISS_WEIGHT·miss` wins.

use super::{Event, Pair, length, minus};

/// The longest excursion. Chosen as a hold of 2 s, with time for both saccades.
const LONGEST_S: f64 = 2.6;
/// The eye is back when it has come this near, against how far it went. Tuned.
const SHORT: f64 = 0.55;
/// Or when it is this little past, against the way back. More is a false start and then a look the
/// other way. Tuned.
const PAST: f64 = 0.52;
/// How much a return that misses counts against a pairing, when several are possible. Tuned.
const MISS_WEIGHT: f64 = 0.3;
/// The eye rests before a look for at least this share of the time that it holds it. Otherwise that
/// rest was the real look, and this is its return followed by the next one. Tuned.
const REST_SHARE: f64 = 0.6;
/// A rest this long is enough before any look. Tuned.
const ENOUGH_REST_S: f64 = 0.8;
/// Someone who holds looks for long may rest for less, but looking about leaves less than this
/// between saccades. Tuned.
const LEAST_REST_S: f64 = 0.4;
/// A saccade of less than this share of a look does not end a rest. Tuned.
const RESTLESS_SHARE: f64 = 0.45;
/// The eye's whole path may be this much longer than the way out and back. Tuned.
const MOST_DETOUR: f64 = 1.5;

/// A look and its return.
#[derive(Clone, Copy, Debug)]
pub(super) struct Excursion {
    /// When the look began.
    pub onset_s: f64,
    /// From the look's fastest moment to the return's.
    pub held_s: f64,
    /// From the start to the furthest point.
    pub reach: Pair,
    /// How far from the start it ended.
    pub miss: f64,
}

/// The recent saccades, among which excursions are sought.
#[derive(Clone, Default)]
pub(super) struct Excursions {
    saccades: Vec<Event>,
    /// The saccades until this time belong to excursions that have been taken.
    taken_until_s: f64,
    /// How long this person holds a look, if that is known.
    usual_hold_s: Option<f64>,
}

/// Which saccades make a look and its return: `start..far` go out, and the rest come back.
#[derive(Clone, Copy)]
struct Pairing {
    start: usize,
    far: usize,
}

struct Scored {
    excursion: Excursion,
    /// How well it accounts for the saccades.
    score: f64,
}

impl Excursions {
    /// `usual_hold_s` comes from a calibration.
    pub fn new(usual_hold_s: Option<f64>) -> Self {
        Self {
            usual_hold_s,
            ..Self::default()
        }
    }

    /// Returns the excursion that this saccade completes. Its saccades stay in play until
    /// [`Self::take`].
    pub fn push(&mut self, saccade: Event) -> Option<Excursion> {
        self.saccades.retain(|old| {
            (0.0..LONGEST_S + ENOUGH_REST_S).contains(&(saccade.peak_s - old.peak_s))
        });
        self.saccades.push(saccade);
        // Where the eye was before each saccade, from where it is now.
        let mut places = vec![[0.0; 2]; self.saccades.len() + 1];
        for (k, saccade) in self.saccades.iter().enumerate().rev() {
            places[k] = minus(places[k + 1], saccade.size);
        }
        let is_in_play = |old: &Event| {
            old.peak_s > self.taken_until_s && saccade.peak_s - old.peak_s < LONGEST_S
        };
        let first = self.saccades.iter().position(is_in_play)?;
        let pairings = (first..self.saccades.len())
            .flat_map(|far| (first..far).map(move |start| Pairing { start, far }));
        let judged = pairings.filter_map(|pairing| self.judge(pairing, &places));
        judged
            .max_by(|a, b| a.score.total_cmp(&b.score))
            .map(|best| best.excursion)
    }

    /// The excursion that a pairing makes, if it is one.
    fn judge(&self, Pairing { start, far }: Pairing, places: &[Pair]) -> Option<Scored> {
        let out = length(minus(places[far], places[start]));
        let back = length(places[far]);
        let miss = length(places[start]);
        let path: f64 = self.saccades[start..].iter().map(Event::amplitude).sum();
        if miss >= (SHORT * out).max(PAST * back) || path > MOST_DETOUR * (out + back) {
            return None;
        }
        let largest = |part: &[Event]| {
            part.iter()
                .max_by(|a, b| a.amplitude().total_cmp(&b.amplitude()))
                .copied()
        };
        let look = largest(&self.saccades[start..far])?;
        let held_s = largest(&self.saccades[far..])?.peak_s - look.peak_s;
        let ends_rest = |old: &Event| {
            old.amplitude() > RESTLESS_SHARE * out
                && self.is_too_short(look.peak_s - old.peak_s, held_s)
        };
        if self.saccades[..start].iter().any(ends_rest) {
            return None;
        }
        let reach = [0, 1].map(|k| places[far][k] - places[start][k] / 2.0);
        Some(Scored {
            score: back.min(out) - MISS_WEIGHT * miss,
            excursion: Excursion {
                onset_s: look.onset_s,
                held_s,
                reach,
                miss,
            },
        })
    }

    /// Whether the rest before a look is so short that it was probably the real look.
    fn is_too_short(&self, rest_s: f64, held_s: f64) -> bool {
        let hold_fits_better = self
            .usual_hold_s
            .is_some_and(|usual_s| (held_s / usual_s).ln().abs() < (rest_s / usual_s).ln().abs());
        rest_s < (REST_SHARE * held_s).min(ENOUGH_REST_S)
            && !(hold_fits_better && rest_s > LEAST_REST_S)
    }

    /// Uses up the saccades so far.
    pub fn take(&mut self) {
        self.taken_until_s = self.saccades.last().map_or(0.0, |last| last.peak_s);
    }
}
