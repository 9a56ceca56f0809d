//! Cleans two raw EOG channels, and thins them to a rate at which the eye's logic is cheap.
//!
//! ```text
//! raw → despiker → mean of each run → notches ─┬→ Bessel low-pass → thinning → smooth band
//!                                              └→ wide band
//! ```
//!
//! The wide band has lost only spikes and hum, and is kept for measuring saccades. Everything is
//! detected on the smooth one. A Bessel filter hardly overshoots, so it adds no false stroke to a
//! step.

use super::Pair;
use super::decimator::Decimator;
use super::history::History;
use crate::clean::{Despiker, hum_notches};
use crate::filter::{Band, Design, Family, Filter, Stage};

/// The wide band runs at the lowest rate from here up that divides the raw one. Chosen.
const WIDE_RATE_HZ: f64 = 500.0;
/// The same for the smooth band, against the wide one. Chosen as five times the cutoff.
const SMOOTH_RATE_HZ: f64 = 100.0;
/// The smooth band's cutoff. Tuned.
const LOW_PASS_HZ: f64 = 20.0;
/// A notch lower than this would ring after every saccade. Chosen just above the cutoff.
const LOWEST_NOTCH_HZ: f64 = 22.0;
/// A gap this short is bridged with the last value. Chosen.
const BRIDGED_S: f64 = 0.25;
/// No amplifier gives larger values, and their squares would overflow. Chosen.
const LARGEST: f64 = 1e100;
/// How much of the past the detector can look at again. Chosen.
pub(super) const HISTORY_S: f64 = 4.0;

/// One sample of the wide band.
#[derive(Clone, Copy)]
pub(super) struct WideSample {
    /// On the same clock as the smooth samples.
    pub time_s: f64,
    /// With the amplifier's response still in it.
    pub level: Pair,
}

#[derive(Clone)]
struct Channel {
    despiker: Despiker,
    notches: Filter,
    low_pass: Filter,
    last_raw: f64,
    /// The sum of the raw samples that make the next wide one.
    sum: f64,
    /// Whether there has been a wide sample, and nothing but 0.
    is_absent: bool,
}

/// One channel's sample in both bands.
#[derive(Clone, Copy, Default)]
struct Filtered {
    wide: f64,
    smooth: f64,
}

impl Channel {
    /// Takes a raw sample. `resolution` is the least change that the channel has shown.
    #[inline(always)]
    fn add(&mut self, raw: f64, resolution: &mut f64) {
        if self.is_absent && raw == 0.0 {
            return;
        }
        self.is_absent = false;
        let change = (raw - self.last_raw).abs();
        self.last_raw = raw;
        if change < *resolution && change > 0.0 {
            *resolution = change;
        }
        let usable = if raw.abs() < LARGEST { raw } else { f64::NAN };
        self.sum += self.despiker.step(usable);
    }

    /// Filters the mean of the raw samples since the last call, of which each has this weight.
    #[inline(always)]
    fn filter(&mut self, weight: f64) -> Filtered {
        if self.is_absent {
            return Filtered::default();
        }
        let wide = self.notches.step(std::mem::take(&mut self.sum) * weight);
        Filtered {
            wide,
            smooth: self.low_pass.step(wide),
        }
    }
}

/// Makes both bands of both channels.
#[derive(Clone)]
pub(super) struct Smoother {
    channels: [Channel; 2],
    to_wide: Decimator,
    to_smooth: Decimator,
    wide: History<Pair>,
    /// The weight of each raw sample in a wide one.
    raw_weight: f64,
    wide_step_s: f64,
    low_pass_delay_s: f64,
    last: Pair,
    missing_s: f64,
    /// The smallest change seen between two samples, which is the converter's step.
    pub resolution: Pair,
    /// The time between smooth samples.
    pub step_s: f64,
    /// How late they are.
    pub delay_s: f64,
}

impl Smoother {
    /// For raw samples at this rate.
    pub fn new(rate_hz: f64) -> Self {
        let to_wide = Decimator::down_to(WIDE_RATE_HZ, rate_hz);
        let wide_hz = rate_hz / to_wide.every as f64;
        let to_smooth = Decimator::down_to(SMOOTH_RATE_HZ, wide_hz);
        let notches: Vec<Stage> = hum_notches(wide_hz, 1, LOWEST_NOTCH_HZ).collect();
        let low_pass = Stage::iir(
            Band::LowPass {
                hz: LOW_PASS_HZ.min(0.2 * wide_hz),
            },
            Family::Bessel,
            4,
        );
        let low_pass = Design::of_possible(&[low_pass], wide_hz);
        let low_pass_delay_s = low_pass.delay().seconds;
        // The despiker holds one sample back, and a mean is as late as its middle.
        let wide_delay_s = (1.0 + (to_wide.every - 1) as f64 / 2.0) / rate_hz;
        let channel = Channel {
            despiker: Despiker::default(),
            notches: Filter::new(Design::of_possible(&notches, wide_hz)),
            low_pass: Filter::new(low_pass),
            last_raw: f64::NAN,
            sum: 0.0,
            is_absent: false,
        };
        let wide_step_s = 1.0 / wide_hz;
        Self {
            channels: [channel.clone(), channel],
            wide: History::new((HISTORY_S / wide_step_s) as usize + 1),
            raw_weight: 1.0 / to_wide.every as f64,
            wide_step_s,
            low_pass_delay_s,
            last: [f64::NAN; 2],
            missing_s: 0.0,
            resolution: [f64::INFINITY; 2],
            step_s: to_smooth.every as f64 / wide_hz,
            delay_s: wide_delay_s + low_pass_delay_s,
            to_wide,
            to_smooth,
        }
    }

    /// Every few samples, the smooth level of both channels; NaN in a long gap.
    #[inline(always)]
    pub fn step(&mut self, eog: Pair) -> Option<Pair> {
        // The two channels are spelt out: a loop would pass each pair through memory, which takes longer than the filters.
        let [horizontal, vertical] = &mut self.channels;
        horizontal.add(eog[0], &mut self.resolution[0]);
        vertical.add(eog[1], &mut self.resolution[1]);
        if !self.to_wide.is_due() {
            return None;
        }
        let filtered = [
            horizontal.filter(self.raw_weight),
            vertical.filter(self.raw_weight),
        ];
        if self.wide.is_empty() {
            let both = self.channels.iter_mut().zip(filtered).zip(self.resolution);
            for ((channel, first), resolution) in both {
                // Its filters have now settled on 0, so more of it would change nothing.
                channel.is_absent =
                    first.wide == 0.0 && channel.last_raw == 0.0 && resolution.is_infinite();
            }
        }
        self.wide.push([filtered[0].wide, filtered[1].wide]);
        let smooth = [filtered[0].smooth, filtered[1].smooth];
        if !self.to_smooth.is_due() {
            return None;
        }
        if smooth.iter().all(|level| level.is_finite()) {
            self.last = smooth;
            self.missing_s = 0.0;
        } else {
            self.missing_s += self.step_s;
        }
        Some(if self.missing_s < BRIDGED_S {
            self.last
        } else {
            [f64::NAN; 2]
        })
    }

    /// The wide samples between two times, newest first. `now_s` is the time of the latest smooth
    /// sample.
    pub fn wide_band(
        &self,
        from_s: f64,
        to_s: f64,
        now_s: f64,
    ) -> impl Iterator<Item = WideSample> {
        let newest_s = now_s + self.low_pass_delay_s;
        let age_of =
            |time_s: f64| (((newest_s - time_s) / self.wide_step_s) as usize).min(self.wide.len());
        let ages = age_of(to_s)..(age_of(from_s) + 1).min(self.wide.len());
        let timed = ages.map(move |age| WideSample {
            time_s: newest_s - age as f64 * self.wide_step_s,
            level: self.wide[age],
        });
        timed.filter(|sample| sample.level.iter().all(|level| level.is_finite()))
    }
}
