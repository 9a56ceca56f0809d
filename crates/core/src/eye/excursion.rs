//! Pairs saccades into a look and its return. Either may take several saccades.

use super::{Event, Pair, dot, length, minus};

const LONGEST_S: f64 = 1.3;
/// The eye is back when it has come this near, against how far it went.
const SHORT: f64 = 0.55;
/// Or when it is this little past, against the way back. More is a false start and then a look the other way.
const PAST: f64 = 0.47;
/// People rest between looks for longer than they hold one. A rest under this share of a hold was the look.
const LEAST_REST: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Excursion {
    pub onset_s: f64,
    /// From the look's fastest moment to the return's.
    pub held_s: f64,
    /// From the start to the furthest point.
    pub reach: Pair,
}

#[derive(Clone, Default)]
pub(super) struct Excursions {
    saccades: Vec<Event>,
    /// The excursion last taken.
    last: Option<Excursion>,
}

impl Excursions {
    /// Returns the excursion that this saccade completes. Its saccades stay in play until [`Self::take`].
    pub fn push(&mut self, saccade: Event) -> Option<Excursion> {
        self.saccades.retain(|old| saccade.onset_s - old.onset_s < LONGEST_S);
        self.saccades.push(saccade);
        // Where the eye was before each saccade, from where it is now.
        let mut places = vec![[0.0; 2]; self.saccades.len() + 1];
        for (k, saccade) in self.saccades.iter().enumerate().rev() {
            places[k] = minus(places[k + 1], saccade.size);
        }
        let pairs = (1..self.saccades.len()).flat_map(|far| (0..far).map(move |start| (start, far)));
        let gain = |&(start, far): &(usize, usize)| {
            let (back, out, miss) =
                (length(places[far]), length(minus(places[far], places[start])), length(places[start]));
            if miss < (SHORT * out).max(PAST * back) { back.min(out) - 0.3 * miss } else { 0.0 }
        };
        let (start, far) = pairs.filter(|pair| gain(pair) > 0.0).max_by(|a, b| gain(a).total_cmp(&gain(b)))?;
        let largest = |part: &[Event]| part.iter().max_by(|a, b| a.amplitude().total_cmp(&b.amplitude())).copied();
        let (out, back) = (largest(&self.saccades[start..far])?, largest(&self.saccades[far..])?);
        let reach = [0, 1].map(|k| places[far][k] - places[start][k] / 2.0);
        Some(Excursion { onset_s: out.onset_s, held_s: back.peak_s - out.peak_s, reach })
    }

    /// Uses up the excursion's saccades, and returns whether it counts.
    ///
    /// In a quick run of like looks, one stray saccade pairs each return with the next look, which reads as the
    /// opposite way for as long as the run lasts. Then the last saccade is kept, as the start of a look.
    pub fn take(&mut self, excursion: Excursion) -> bool {
        let is_out_of_step = self.last.is_some_and(|last| {
            let rest_s = excursion.onset_s - last.onset_s - last.held_s;
            let is_alike = dot(last.reach, excursion.reach) > 0.5 * length(last.reach) * length(excursion.reach);
            is_alike && rest_s < LEAST_REST * excursion.held_s
        });
        self.saccades.drain(..self.saccades.len() - usize::from(is_out_of_step));
        self.last = (!is_out_of_step).then_some(excursion);
        !is_out_of_step
    }
}
