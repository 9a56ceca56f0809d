//! The history of every trace, and the filters that extend it.
//!
//! Retuning runs the new filter over the raw history. That redraws the past, and leaves the filter
//! in the state that it would have had all along, so the live trace goes on without a jump.

use std::rc::Rc;

use super::lid::{Lid, LidSource, Recipe};
use super::{SampleRing, Tuning};
use oculab_core::channel::ChannelSetup;
use oculab_core::channel::Setup;
use oculab_core::filter::{Design, Filter, filter_frames};
use oculab_core::math::samples_in;
use oculab_core::recording::Recording;

pub const LONGEST_WINDOW_S: f64 = 60.0;
/// Run before what is shown, for filters to settle and the eyelid to see some blinks.
const LEAD_IN_S: f64 = 20.0;
/// Raw history lasts ten minutes, or as long as this many samples allow.
const RAW_S: f64 = 600.0;
const RAW_SAMPLES: usize = 8_000_000;
/// The most samples of derived history, for the fastest and widest sources.
const DERIVED_SAMPLES: usize = 4_000_000;

/// A signal that can be plotted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Trace {
    /// As the source sent it, before the channel's gain.
    Raw(usize),
    Filtered(usize),
    LidEmg,
    LidEnvelope,
    LidDrive,
    LidClosure,
    /// The closure by the variant that is compared with the chosen one.
    LidOther,
}

#[derive(Clone)]
struct Track {
    setup: ChannelSetup,
    raw: SampleRing,
    filtered: SampleRing,
}

#[derive(Clone)]
pub struct TraceHistory {
    rate_hz: f64,
    window_s: f64,
    end: u64,
    tracks: Vec<Track>,
    /// One for each track, kept together so that they run side by side.
    filters: Vec<Filter>,
    block: Vec<f64>,
    lid: Option<Lid>,
}

impl TraceHistory {
    pub(super) fn new(first_frame: u64) -> Self {
        Self {
            rate_hz: 1.0,
            window_s: 0.0,
            end: first_frame,
            tracks: Vec::new(),
            filters: Vec::new(),
            block: Vec::new(),
            lid: None,
        }
    }

    pub fn rate_hz(&self) -> f64 {
        self.rate_hz
    }

    /// The frame after the newest.
    pub fn end(&self) -> u64 {
        self.end
    }

    pub fn series(&self, trace: Trace) -> Option<&SampleRing> {
        match trace {
            Trace::Raw(channel) => self.tracks.get(channel).map(|track| &track.raw),
            Trace::Filtered(channel) => self.tracks.get(channel).map(|track| &track.filtered),
            _ => self.lid.as_ref()?.series(trace),
        }
    }

    /// `None` if no channel can move the eyelid.
    pub fn lid_source(&self) -> Option<LidSource> {
        self.lid.as_ref().map(Lid::source)
    }

    /// How many frames are filtered anew after a change.
    pub(super) fn span(&self) -> usize {
        samples_in(self.window_s + LEAD_IN_S, self.rate_hz)
            .min(DERIVED_SAMPLES / self.tracks.len().max(1))
    }

    fn raw_span(&self) -> usize {
        samples_in(RAW_S, self.rate_hz).min(RAW_SAMPLES / self.tracks.len().max(1))
    }

    pub(super) fn push(&mut self, frames: &oculab_core::signal::Frames) {
        let (span, raw_span) = (self.span(), self.raw_span());
        let width = self.tracks.len();
        let raw = |row: &[f64], k: usize| row.get(k).copied().unwrap_or(f64::NAN);
        self.block.clear();
        for row in frames.rows() {
            self.block.extend(
                self.tracks
                    .iter()
                    .enumerate()
                    .map(|(k, track)| raw(row, k) * track.setup.gain()),
            );
        }
        filter_frames(&mut self.filters, &mut self.block);
        for (k, track) in self.tracks.iter_mut().enumerate() {
            frames
                .rows()
                .for_each(|row| track.raw.push(raw(row, k), raw_span));
            self.block
                .iter()
                .skip(k)
                .step_by(width)
                .for_each(|&x| track.filtered.push(x, span));
            if let Some(lid) = self.lid.as_mut().filter(|lid| lid.recipe.channel == k) {
                frames
                    .rows()
                    .for_each(|row| lid.push(raw(row, k), span, raw_span));
            }
        }
        self.end += frames.len() as u64;
    }

    /// Brings the filters and their history into line with the set-up, redoing only what has changed.
    pub(super) fn configure(
        &mut self,
        setup: &Setup,
        rate_hz: f64,
        tuning: &Tuning,
        file: Option<&Rc<Recording>>,
    ) {
        let (channels, window_s) = (
            &setup.channels,
            tuning.window_s.clamp(0.0, LONGEST_WINDOW_S),
        );
        let all = rate_hz != self.rate_hz || window_s > self.window_s;
        (self.rate_hz, self.window_s) = (rate_hz, window_s);
        self.tracks.truncate(channels.len());
        self.filters.truncate(channels.len());
        for (k, setup) in channels.iter().enumerate() {
            let same =
                |old: &ChannelSetup| old.filters == setup.filters && old.gain() == setup.gain();
            if all || !self.tracks.get(k).is_some_and(|track| same(&track.setup)) {
                self.refilter(k, setup);
            }
        }
        let recipe = Recipe::new(setup, tuning.lid, rate_hz);
        if all || recipe.as_ref() != self.lid.as_ref().map(|lid| &lid.recipe) {
            self.lid = recipe.and_then(|recipe| self.estimate_lid(recipe, file));
        }
    }

    fn refilter(&mut self, k: usize, setup: &ChannelSetup) {
        let span = self.span();
        let raw = self
            .tracks
            .get_mut(k)
            .map_or(SampleRing::starting_at(self.end), |track| {
                std::mem::take(&mut track.raw)
            });
        let first = raw.frames().start.max(self.end.saturating_sub(span as u64));
        let mut filter = Filter::new(Design::of_possible(&setup.filters, self.rate_hz));
        let mut filtered = SampleRing::starting_at(first);
        raw.within(first as i64..self.end as i64)
            .for_each(|x| filtered.push(filter.step(x * setup.gain()), span));
        let replaced = k..self.tracks.len().min(k + 1);
        self.tracks.splice(
            replaced.clone(),
            [Track {
                setup: setup.clone(),
                raw,
                filtered,
            }],
        );
        self.filters.splice(replaced, [filter]);
    }

    fn estimate_lid(&self, recipe: Recipe, file: Option<&Rc<Recording>>) -> Option<Lid> {
        let raw = &self.tracks[recipe.channel].raw;
        let first = raw
            .frames()
            .start
            .max(self.end.saturating_sub(self.span() as u64));
        let mut lid = Lid::new(recipe, first, file)?;
        raw.within(first as i64..self.end as i64)
            .for_each(|x| lid.push(x, self.span(), self.raw_span()));
        Some(lid)
    }
}
