//! The cap on how fast the page is obeyed.

use std::time::{Duration, Instant};

/// 200 steps a second is far beyond a typist, and more moves than most screens can show.
const STEP: Duration = Duration::from_millis(5);

/// Spaces out steps: messages, characters, keys, moves and notches. A pause earns no burst.
#[derive(Default)]
pub struct Pace {
    free_at: Option<Instant>,
}

impl Pace {
    /// Waits until the next step may be taken.
    pub fn wait(&mut self) {
        std::thread::sleep(self.book(Instant::now()));
    }

    fn book(&mut self, now: Instant) -> Duration {
        let turn = self.free_at.map_or(now, |free_at| free_at.max(now));
        self.free_at = Some(turn + STEP);
        turn - now
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_is_held_to_200_steps_a_second_even_after_a_pause() {
        let mut pace = Pace::default();
        let start = Instant::now();
        for now in [start, start + Duration::from_secs(60)] {
            let waits: Vec<Duration> = (0..=200).map(|_| pace.book(now)).collect();
            assert_eq!(waits[0], Duration::ZERO);
            assert_eq!(waits[200], Duration::from_secs(1));
        }
    }
}
