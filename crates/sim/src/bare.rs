//! The commonest board: it prints its 10-bit readings as bare numbers, a frame a line, and says nothing else.

use super::rng::{SimRng, Wander};
use super::{CHANNELS, STEP_S, follow};

const TOP_COUNT: f64 = 1023.0;
const MIDDLE_COUNT: f64 = 512.0;
/// In *forehead* a natural blink is about 185 µV, a third of its size at the eye, over this much brain activity.
const FOREHEAD_SHARE: f64 = 0.33;
const BRAIN_UV: f64 = 8.0;
const BRAIN_S: f64 = 0.015;
/// A sensor of the level takes away the baseline, rectifies and smooths. Its lags and gain are assumed.
const BASELINE_S: f64 = 0.005;
const LEVEL_S: f64 = 0.05;
const LEVEL_COUNTS_PER_UV: f64 = 3.0;
/// An open pin reads about this, and wanders by this much. Both are assumed.
const OPEN_COUNT: f64 = 330.0;
const OPEN_WANDER_COUNTS: f64 = 12.0;
const OPEN_S: f64 = 3.0;

/// Where a channel's electrodes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// At the outer corners of the eyes.
    Horizontal,
    /// Above and below one eye.
    Vertical,
    /// Above the eyes, where blinks are smaller and brain activity shows.
    Forehead,
    /// Over the muscle that shuts the lid.
    Eyelid,
    /// One of the arm's three muscles, from 0.
    Muscle(usize),
    /// The same through a sensor that puts out the EMG's level.
    MuscleLevel(usize),
    /// Nothing is wired to the pin.
    Open,
}

/// What is wired to one pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lead {
    /// What it picks up.
    pub site: Site,
    /// Whether its two electrodes are swapped.
    pub is_reversed: bool,
}

/// A board's wiring and rate. Its converter spans [`SimParam::RangeUv`](crate::SimParam::RangeUv), and the other
/// parameters set its amplifier.
#[derive(Clone, Debug, PartialEq)]
pub struct BareBoard {
    /// One for each column that it prints.
    pub leads: Vec<Lead>,
    /// At most 1000. There is no filter against aliasing.
    pub rate_hz: f64,
}

impl BareBoard {
    /// At 250 Hz, with no lead reversed.
    pub fn new(sites: &[Site]) -> Self {
        Self {
            leads: sites
                .iter()
                .map(|&site| Lead {
                    site,
                    is_reversed: false,
                })
                .collect(),
            rate_hz: 250.0,
        }
    }

    /// The same board with the electrodes of every lead swapped.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        for lead in &mut self.leads {
            lead.is_reversed = true;
        }
        self
    }
}

struct Pin {
    lead: Lead,
    wander: Wander,
    baseline_uv: Option<f64>,
    level_uv: f64,
    /// The reading a millisecond ago, and now.
    before: f64,
    now: f64,
}

impl Pin {
    fn step(&mut self, channels_uv: [f64; CHANNELS], range_uv: f64, rng: &mut SimRng) {
        let [horizontal, vertical, eyelid, arm @ ..] = channels_uv;
        let sign = if self.lead.is_reversed { -1.0 } else { 1.0 };
        let counts = |uv: f64| MIDDLE_COUNT * (1.0 + sign * uv / range_uv);
        self.before = self.now;
        self.now = match self.lead.site {
            Site::Horizontal => counts(horizontal),
            Site::Vertical => counts(vertical),
            Site::Forehead => counts(FOREHEAD_SHARE * vertical + BRAIN_UV * self.wander.step(rng)),
            Site::Eyelid => counts(eyelid),
            Site::Muscle(k) => counts(arm[k % arm.len()]),
            Site::MuscleLevel(k) => LEVEL_COUNTS_PER_UV * self.level(arm[k % arm.len()]),
            Site::Open => OPEN_COUNT + OPEN_WANDER_COUNTS * self.wander.step(rng) + rng.normal(),
        };
    }

    fn level(&mut self, uv: f64) -> f64 {
        let baseline_uv = self.baseline_uv.get_or_insert(uv);
        follow(baseline_uv, uv, BASELINE_S);
        follow(&mut self.level_uv, (uv - *baseline_uv).abs(), LEVEL_S);
        self.level_uv
    }
}

/// A bare board at work.
pub(super) struct Printer {
    pins: Vec<Pin>,
    frames_per_step: f64,
    /// A frame is due when this reaches 1.
    phase: f64,
    rng: SimRng,
}

impl Printer {
    pub fn new(board: BareBoard, seed: u64) -> Self {
        let mut rng = SimRng::new(seed).fork();
        let pin = |lead: Lead| Pin {
            lead,
            wander: Wander::new(
                if lead.site == Site::Open {
                    OPEN_S
                } else {
                    BRAIN_S
                },
                &mut rng,
            ),
            baseline_uv: None,
            level_uv: 0.0,
            before: MIDDLE_COUNT,
            now: MIDDLE_COUNT,
        };
        let pins = board.leads.into_iter().map(pin).collect();
        Self {
            pins,
            frames_per_step: (board.rate_hz * STEP_S).min(1.0),
            phase: 0.0,
            rng,
        }
    }

    /// Advances a millisecond, and prints a line if one is due.
    pub fn step(&mut self, channels_uv: [f64; CHANNELS], range_uv: f64, bytes: &mut Vec<u8>) {
        for pin in &mut self.pins {
            pin.step(channels_uv, range_uv, &mut self.rng);
        }
        self.phase += self.frames_per_step;
        if self.phase < 1.0 {
            return;
        }
        self.phase -= 1.0;
        let steps_ago = self.phase / self.frames_per_step;
        let reading = |pin: &Pin| {
            (pin.now + steps_ago * (pin.before - pin.now))
                .round()
                .clamp(0.0, TOP_COUNT) as u16
        };
        let numbers: Vec<String> = self
            .pins
            .iter()
            .map(|pin| reading(pin).to_string())
            .collect();
        bytes.extend(numbers.join(",").bytes().chain(*b"\r\n"));
    }
}
