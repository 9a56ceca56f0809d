//! Gives out the roles, from what each channel showed.
//!
//! An unused input of a board with one converter is no blank. It keeps some of the charge of the input read before
//! it, and so shows a smaller copy of that channel, a ghost, under hum and a wandering level.

use super::Pickup;
use super::bands::Bands;
use crate::math::correlation;
use crate::signal::Role;

/// In deviations of the noise. Gaussian noise reaches about 3 in the length of a cue.
pub(super) const LEAST_MOVEMENT: f64 = 5.0;
/// In resting RMS. Over seconds, a resting muscle's varies by well under this.
const LEAST_EFFORT: f64 = 2.0;
/// In resting RMS: an effort that works a switch, and a burst that one block of noise does not reach.
pub(super) const CLEAR_EFFORT: f64 = 5.0;
/// The sideways share from which a channel is horizontal. A look to the side is about as large as a blink, and a
/// fifth of each leaks into the other pair, which gives shares near 0.85 and 0.15. Between them, looks are worth more.
const HORIZONTAL_SHARE: f64 = 0.38;
/// A ghost has the same share as its source, to within this.
const SAME_SHARE: f64 = 0.2;
/// The EMG of two muscles correlates by less than this, though cross-talk joins them.
const GHOST_WAVE: f64 = 0.9;
/// The levels of two muscles that tense together also rise together, but not as closely as a copy does.
const GHOST_LEVEL: f64 = 0.97;
/// The lid's muscle leaks into the eyes' channels. A channel of its own has this many times as much of it.
const OWN_BURST: f64 = 2.0;

/// How a channel answered something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Response {
    /// In the channel's units, and negative if it went down.
    pub size: f64,
    pub noise: f64,
}

impl Response {
    pub const NONE: Self = Self {
        size: 0.0,
        noise: f64::INFINITY,
    };

    pub fn clearness(self) -> f64 {
        self.size.abs() / self.noise
    }

    fn pickup(self, channel: usize, role: Role) -> Pickup {
        Pickup {
            channel,
            role,
            inverted: self.size < 0.0,
            clearness: self.clearness(),
        }
    }
}

/// What one channel showed of the eyes.
pub(super) struct EyeEvidence {
    /// To a look to the right.
    pub look: Response,
    pub blink: Response,
    /// The EMG of a blink.
    pub burst: Response,
}

impl EyeEvidence {
    /// 1 if it sees only sideways looks, and 0 if only blinks.
    fn sideways_share(&self) -> f64 {
        self.look.size.abs() / (self.look.size.abs() + self.blink.size.abs())
    }
}

/// The largest of those that are at least half as clear as the clearest. A ghost can be as clear as its source, as it
/// copies the noise too, but it is smaller.
fn strongest(
    candidates: impl Iterator<Item = Candidate>,
    least_clearness: f64,
) -> Option<Candidate> {
    let clear: Vec<Candidate> = candidates
        .filter(|one| one.response.clearness() >= least_clearness)
        .collect();
    let clearest = clear
        .iter()
        .map(|one| one.response.clearness())
        .fold(0.0, f64::max);
    let rivals = clear
        .into_iter()
        .filter(|one| one.response.clearness() >= clearest / 2.0);
    rivals.max_by(|a, b| a.response.size.abs().total_cmp(&b.response.size.abs()))
}

#[derive(Clone, Copy)]
struct Candidate {
    channel: usize,
    response: Response,
}

pub(super) fn eye_pickups(evidence: &[EyeEvidence]) -> Vec<Pickup> {
    let channels = || 0..evidence.len();
    let share = |channel: usize| evidence[channel].sideways_share();

    let sees_looks = |&channel: &usize| evidence[channel].look.clearness() >= LEAST_MOVEMENT;
    let most_sideways = channels().filter(sees_looks).map(share).fold(0.0, f64::max);
    let sideways = channels()
        .filter(|&channel| share(channel) >= HORIZONTAL_SHARE.max(most_sideways - SAME_SHARE));
    let looks = sideways.map(|channel| Candidate {
        channel,
        response: evidence[channel].look,
    });
    let horizontal = strongest(looks, LEAST_MOVEMENT);

    let upright = channels().filter(|&channel| {
        horizontal.is_none_or(|h| share(channel) < share(h.channel) - SAME_SHARE)
    });
    let blinks = upright.map(|channel| Candidate {
        channel,
        response: evidence[channel].blink,
    });
    let vertical = strongest(blinks, LEAST_MOVEMENT);

    let eog = [horizontal, vertical].into_iter().flatten();
    let leak = eog
        .map(|taken| evidence[taken.channel].burst.size)
        .fold(0.0, f64::max);
    let bursts = channels().map(|channel| Candidate {
        channel,
        response: evidence[channel].burst,
    });
    let lid = strongest(
        bursts.filter(|one| one.response.size > OWN_BURST * leak),
        CLEAR_EFFORT,
    );

    let roles = [
        (horizontal, Role::Horizontal),
        (vertical, Role::Vertical),
        (lid, Role::EyelidEmg),
    ];
    roles
        .into_iter()
        .filter_map(|(found, role)| found.map(|one| one.response.pickup(one.channel, role)))
        .collect()
}

/// What one channel showed of a muscle's effort.
pub(super) struct MuscleEvidence {
    /// The RMS of its fast band.
    pub wave: Response,
    /// The rise of its level, as from a sensor that rectifies and smooths.
    pub level: Response,
}

impl MuscleEvidence {
    /// On the scale of the wave's. A level that falls is no effort.
    fn clearness(&self) -> f64 {
        let of_level = self.level.size / self.level.noise * LEAST_EFFORT / LEAST_MOVEMENT;
        self.wave.clearness().max(of_level)
    }

    fn size(&self) -> f64 {
        self.wave.size.max(self.level.size)
    }

    fn is_level(&self) -> bool {
        self.level.size > self.wave.size
    }
}

pub(super) fn muscle_pickups(evidence: &[MuscleEvidence], bands: &[Bands]) -> Vec<Pickup> {
    let is_ghost_of = |copy: usize, source: usize| {
        let is_like = if evidence[source].is_level() {
            correlation(&bands[copy].changes.values, &bands[source].changes.values) > GHOST_LEVEL
        } else {
            correlation(&bands[copy].fast, &bands[source].fast) > GHOST_WAVE
        };
        is_like && evidence[copy].size() < evidence[source].size()
    };
    let active: Vec<usize> = (0..evidence.len())
        .filter(|&k| evidence[k].clearness() >= LEAST_EFFORT)
        .collect();
    let own = active
        .iter()
        .filter(|&&copy| !active.iter().any(|&source| is_ghost_of(copy, source)));
    own.map(|&channel| Pickup {
        channel,
        role: Role::Muscle,
        inverted: false,
        clearness: evidence[channel].clearness(),
    })
    .collect()
}
