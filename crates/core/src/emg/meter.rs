//! How hard each muscle works: the power of its wave without hum, its level, and its cumulant.
//!
//! The wave `w` is the signal without spikes, hum and slow waves. Over the last 0.2 s, `power = mean(w²)` and
//! `difference_power = mean((w(t) − w(t − 1 ms))²)`. The constants are chosen, not published. The pointer's
//! scores in `docs/figures.md` are with them.

use std::collections::VecDeque;

use super::Cumulant;
use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};
use crate::math::{mean, samples_in};

/// Below this too little of the EMG is left.
pub const LOWEST_RATE_HZ: f64 = 100.0;
/// How often the readings are renewed.
pub const STEP_S: f64 = 0.02;
/// Well above the slow waves of moving cables.
const HIGH_PASS_HZ: f64 = 35.0;
/// A reading is the mean of this many steps. Their 0.2 s trade steadiness against delay.
const STEPS: usize = 10;
/// The span of the difference, so that it weighs the same band at any rate from 1 kHz up.
const DIFFERENCE_S: f64 = 0.001;
/// Larger samples count as missing, since their powers would overflow.
const LARGEST: f64 = 1e50;

/// One channel over the last 0.2 s.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    /// The mean square of the wave.
    pub power: f64,
    /// The same of its difference, which weighs higher frequencies and so nearer muscles.
    pub difference_power: f64,
    /// The mean of the unfiltered samples: all that a level sensor says. NaN if none arrived.
    pub level: f64,
}

#[derive(Clone)]
struct ChannelMeter {
    despiker: Despiker,
    filter: Filter,
    /// The wave as far back as the difference reaches, oldest first.
    past: VecDeque<f64>,
    /// Sums over the step under way, and how many samples were not missing.
    sums: Reading,
    present: usize,
    steps: [Reading; STEPS],
}

impl ChannelMeter {
    fn new(rate_hz: f64) -> Self {
        let high_pass = Stage::iir(
            Band::HighPass {
                hz: HIGH_PASS_HZ.min(0.2 * rate_hz),
            },
            Family::Butterworth,
            2,
        );
        // At a low rate, the aliases of many harmonics would leave little of the EMG.
        let harmonics = (rate_hz / 100.0).clamp(3.0, 7.0) as u32;
        let stages: Vec<Stage> = hum_notches(rate_hz, harmonics, 10.0)
            .chain([high_pass])
            .collect();
        Self {
            despiker: Despiker::default(),
            filter: Filter::new(Design::of_possible(&stages, rate_hz)),
            past: vec![0.0; samples_in(DIFFERENCE_S, rate_hz)].into(),
            sums: Reading::default(),
            present: 0,
            steps: [Reading {
                level: f64::NAN,
                ..Reading::default()
            }; STEPS],
        }
    }

    /// A missing sample counts as silence.
    fn add(&mut self, sample: f64) {
        let sample = if sample.abs() < LARGEST {
            sample
        } else {
            f64::NAN
        };
        let sample = self.despiker.step(sample);
        let wave = self.filter.step(sample);
        if !wave.is_finite() {
            return;
        }
        self.past.push_back(wave);
        let difference = wave - self.past.pop_front().unwrap_or(wave);
        self.sums.power += wave * wave;
        self.sums.difference_power += difference * difference;
        self.sums.level += sample;
        self.present += 1;
    }

    fn end_step(&mut self, length: usize) -> Reading {
        let sums = std::mem::take(&mut self.sums);
        self.steps.rotate_right(1);
        self.steps[0] = Reading {
            power: sums.power / length as f64,
            difference_power: sums.difference_power / length as f64,
            level: sums.level / std::mem::take(&mut self.present) as f64,
        };
        Reading {
            power: mean(self.steps.iter().map(|step| step.power)),
            difference_power: mean(self.steps.iter().map(|step| step.difference_power)),
            level: mean(
                self.steps
                    .iter()
                    .map(|step| step.level)
                    .filter(|level| level.is_finite()),
            ),
        }
    }
}

/// Measures every muscle channel of a source, in steps of about [`STEP_S`].
#[derive(Clone)]
pub struct Meter {
    channels: Vec<ChannelMeter>,
    step_length: usize,
    count: usize,
    /// One for each channel, as of the last whole step.
    pub readings: Vec<Reading>,
    /// One for each channel.
    pub cumulants: Vec<Cumulant>,
    /// Whether a window of the cumulants ended in the last step.
    pub window_ended: bool,
    /// The true length of a step, which is a whole number of samples.
    pub step_s: f64,
}

impl Meter {
    /// The rate should be at least [`LOWEST_RATE_HZ`].
    pub fn new(channels: usize, rate_hz: f64) -> Self {
        let step_length = samples_in(STEP_S, rate_hz);
        Self {
            channels: vec![ChannelMeter::new(rate_hz); channels],
            step_length,
            count: 0,
            readings: vec![Reading::default(); channels],
            cumulants: vec![Cumulant::new(rate_hz); channels],
            window_ended: false,
            step_s: step_length as f64 / rate_hz,
        }
    }

    /// Takes a sample of each channel, and returns whether the readings are new.
    pub fn step(&mut self, emg: impl IntoIterator<Item = f64>) -> bool {
        if self.count == 0 {
            self.window_ended = false;
        }
        for ((sample, channel), cumulant) in emg
            .into_iter()
            .zip(&mut self.channels)
            .zip(&mut self.cumulants)
        {
            channel.add(sample);
            self.window_ended |= cumulant.step(sample);
        }
        self.count = (self.count + 1) % self.step_length;
        if self.count == 0 {
            for (reading, channel) in self.readings.iter_mut().zip(&mut self.channels) {
                *reading = channel.end_step(self.step_length);
            }
        }
        self.count == 0
    }
}
