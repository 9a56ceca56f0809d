//! Joins the parts: every source's frames take this one path.

use super::{Scope, Trace};
use crate::eye::Gaze;
use crate::health::{HISTORY_S, Health, assess};
use crate::keyboard::{Key, Keyboard};
use crate::link::{Board, Decoded};
use crate::recording::{Channel, Format, Marker, Recording};
use crate::settings::Setup;
use crate::signal::{Frames, Input, Role};

/// How far a chosen key draws the gaze estimate to its middle, which is where people look.
const KEY_PULL: f64 = 0.7;

/// What the workbench knows of where its frames come from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Source {
    /// The same for every source that should share a set-up.
    pub key: String,
    pub inputs: Vec<Input>,
}

impl Source {
    pub fn new(kind: &str, inputs: Vec<Input>) -> Self {
        let names: Vec<String> = inputs.iter().map(|input| format!("{}/{}", input.name, input.unit)).collect();
        Self { key: format!("{kind}:{}", names.join(",")), inputs }
    }

    pub fn of_board(board: &Board) -> Self {
        Self::new(board.protocol.id(), board.inputs.clone())
    }
}

pub struct Workbench {
    pub gaze: Gaze,
    pub keyboard: Keyboard,
    source: Source,
    setup: Setup,
    window_s: f64,
    live: Scope,
    /// What is shown while the plots are paused.
    frozen: Option<Scope>,
    /// Each marker's frame and name.
    markers: Vec<(u64, String)>,
    /// While recording: the raw samples that have not been taken for storage yet.
    tape: Option<Vec<u8>>,
    received: u64,
    lost: u64,
}

impl Default for Workbench {
    fn default() -> Self {
        Self {
            gaze: Gaze::new(1.0, None),
            keyboard: Keyboard::default(),
            source: Source::default(),
            setup: Setup::default(),
            window_s: 10.0,
            live: Scope::new(0),
            frozen: None,
            markers: Vec::new(),
            tape: None,
            received: 0,
            lost: 0,
        }
    }
}

impl Workbench {
    /// Starts on a source. Of the one before, only the typed text remains.
    pub fn begin(&mut self, source: Source, rate_hz: f64, setup: Setup) {
        let gaze = Gaze::new(rate_hz, setup.calibration.clone());
        let keyboard = std::mem::take(&mut self.keyboard);
        *self = Self { gaze, keyboard, source, setup, window_s: self.window_s, ..Self::default() };
        self.retune(rate_hz);
    }

    /// Forgets the history, and goes on from another frame of the same source.
    pub(super) fn jump_to(&mut self, frame: u64) {
        let rate_hz = self.rate_hz();
        (self.live, self.frozen, self.received, self.lost) = (Scope::new(frame), None, frame, 0);
        self.gaze.set_rate(rate_hz);
        self.retune(rate_hz);
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn rate_hz(&self) -> f64 {
        self.live.rate_hz()
    }

    /// Frames that arrived.
    pub fn received(&self) -> u64 {
        self.received
    }

    /// Frames that the source numbered, and that did not arrive.
    pub fn lost(&self) -> u64 {
        self.lost
    }

    pub fn set_rate(&mut self, rate_hz: f64) {
        if rate_hz != self.rate_hz() {
            self.gaze.set_rate(rate_hz);
            self.retune(rate_hz);
        }
    }

    pub fn configure(&mut self, setup: Setup, window_s: f64) {
        let eog = |setup: &Setup| [Role::Horizontal, Role::Vertical].map(|role| setup.channel_with(role));
        if eog(&setup) != eog(&self.setup) {
            self.gaze = Gaze::new(self.rate_hz(), None);
        }
        (self.setup, self.window_s) = (setup, window_s);
        self.retune(self.rate_hz());
    }

    fn retune(&mut self, rate_hz: f64) {
        for scope in [&mut self.live].into_iter().chain(&mut self.frozen) {
            scope.configure(&self.setup.channels, rate_hz, self.window_s);
        }
    }

    pub fn push(&mut self, decoded: &Decoded) {
        self.received += decoded.frames.len() as u64 - decoded.lost;
        self.lost += decoded.lost;
        for (frame, name) in &decoded.markers {
            self.mark(self.live.end() + *frame as u64, name.clone());
        }
        self.keep(&decoded.frames);
        // The eye takes raw samples: spikes must go before any smoothing, and a calibration must outlive retuning.
        let (Some(h), Some(v)) = (self.setup.channel_with(Role::Horizontal), self.setup.channel_with(Role::Vertical))
        else {
            return;
        };
        for row in decoded.frames.rows() {
            let eog = [h, v].map(|k| row.get(k).copied().unwrap_or(f64::NAN));
            if let Some(step_s) = self.gaze.step(eog).filter(|_| eog.iter().all(|x| x.is_finite())) {
                self.type_by_gaze(step_s);
            }
        }
    }

    fn keep(&mut self, frames: &Frames) {
        self.live.push(frames);
        self.tape.iter_mut().for_each(|tape| crate::stored::encode(frames.values(), tape));
    }

    /// Starts or stops keeping raw samples for [`Workbench::take_tape`].
    pub fn set_taping(&mut self, taping: bool) {
        self.tape = taping.then(Vec::new);
    }

    /// The samples since the last call, as a stored chunk.
    pub fn take_tape(&mut self) -> Vec<u8> {
        self.tape.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub fn health(&self) -> Vec<Health> {
        let end = self.live.end() as i64;
        let history = |k| {
            self.live
                .series(Trace::Raw(k))
                .into_iter()
                .flat_map(|raw| raw.within(end - (HISTORY_S * self.rate_hz()) as i64..end))
        };
        self.source
            .inputs
            .iter()
            .enumerate()
            .map(|(k, input)| assess(&history(k).collect::<Vec<_>>(), input, self.rate_hz()))
            .collect()
    }

    /// Keeps the place in time of a while when the source sent nothing. No frame was lost, as none was sent.
    pub fn push_break(&mut self, seconds: f64) {
        let mut gap = Frames::default();
        gap.push_missing((seconds * self.rate_hz()) as usize, self.source.inputs.len());
        self.keep(&gap);
        self.gaze.set_rate(self.rate_hz());
    }

    fn type_by_gaze(&mut self, step_s: f64) {
        let pointer = self.gaze.pointer();
        if pointer.is_some() && !self.gaze.is_steady() {
            return;
        }
        let chosen = self.keyboard.look(pointer, step_s);
        if let (Some(key), Some(pointer)) = (chosen, pointer)
            && let Some(place) = self.keyboard.place_of(key)
        {
            let mut believed = place.centre();
            // A wide key says little about where along it the eye is.
            if !matches!(key, Key::Character(c) if c != ' ') {
                believed.x = pointer.x;
            }
            self.gaze.correct(believed, KEY_PULL);
        }
    }

    /// Freezes or frees what is shown. The signal runs on either way.
    pub fn set_paused(&mut self, paused: bool) {
        self.frozen = paused.then(|| self.frozen.take().unwrap_or_else(|| self.live.clone()));
    }

    pub fn is_paused(&self) -> bool {
        self.frozen.is_some()
    }

    pub fn live(&self) -> &Scope {
        &self.live
    }

    pub fn shown(&self) -> &Scope {
        self.frozen.as_ref().unwrap_or(&self.live)
    }

    pub fn mark(&mut self, frame: u64, name: String) {
        self.markers.insert(self.markers.partition_point(|marker| marker.0 <= frame), (frame, name));
    }

    pub fn mark_all(&mut self, markers: &[Marker]) {
        markers
            .iter()
            .for_each(|marker| self.mark((marker.time_s * self.rate_hz()).round() as u64, marker.name.clone()));
    }

    /// Renames a marker or, with no name, removes it.
    pub fn edit_marker(&mut self, index: usize, name: Option<String>) {
        match (self.markers.get_mut(index), name) {
            (Some(marker), Some(name)) => marker.1 = name,
            (Some(_), None) => drop(self.markers.remove(index)),
            _ => {}
        }
    }

    pub fn markers(&self) -> &[(u64, String)] {
        &self.markers
    }

    /// How far back [`Workbench::history`] reaches.
    pub fn history_s(&self) -> f64 {
        self.live
            .series(Trace::Raw(0))
            .map_or(0.0, |raw| (raw.frames().end - raw.frames().start) as f64 / self.rate_hz())
    }

    /// The raw history of every channel, shown or not, under the user's names.
    pub fn history(&self) -> Recording {
        let mut recording = Recording::new(Format::Live);
        let mut first = 0;
        for (k, (setup, input)) in self.setup.channels.iter().zip(&self.source.inputs).enumerate() {
            let Some(raw) = self.live.series(Trace::Raw(k)) else { continue };
            first = raw.frames().start;
            recording.channels.push(Channel::new(
                &setup.name,
                &input.unit,
                self.rate_hz(),
                raw.within(0..i64::MAX).collect(),
            ));
        }
        let marker =
            |(frame, name): &(u64, String)| Some(Marker::new(frame.checked_sub(first)? as f64 / self.rate_hz(), name));
        recording.markers = self.markers.iter().filter_map(marker).collect();
        recording
    }
}
