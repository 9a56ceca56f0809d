//! The engines' last events, as signals.

use std::ops::Range;

use leptos::prelude::*;
use oculab_core::channel::Setup;
use oculab_engine::event::{CalibrationState, ChannelHealth, Event, KeyboardState, Status};
use oculab_engine::marker::FrameMarker;
use oculab_engine::pipeline::Source;

/// A source, with the set-up that its engine gave it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Begun {
    pub source: Source,
    pub setup: Setup,
}

/// What is kept of each engine, be it shown or not. Both are `None` until it has spoken.
#[derive(Clone, Copy, Default)]
pub struct Standing {
    pub status: RwSignal<Option<Status>>,
    pub begun: RwSignal<Option<Begun>>,
}

/// The fields after the first two are those of the engine that is shown.
#[derive(Clone, Copy, Default)]
pub struct Mirror {
    pub live: Standing,
    pub file: Standing,
    pub markers: RwSignal<Vec<FrameMarker>>,
    pub health: RwSignal<Vec<ChannelHealth>>,
    pub calibration: RwSignal<CalibrationState>,
    pub keyboard: RwSignal<KeyboardState>,
    pub text: RwSignal<String>,
    /// In UTF-16 units.
    pub selection: RwSignal<Range<usize>>,
}

impl Mirror {
    /// `standing` is that of the engine which the event came from.
    pub(super) fn apply(self, event: Event, standing: Standing, is_shown: bool) {
        match event {
            Event::Status(status) => standing.status.set(Some(status)),
            Event::SourceBegan { source, setup } => standing.begun.set(Some(Begun {
                source,
                setup: *setup,
            })),
            _ if !is_shown => {}
            Event::Markers(markers) => self.markers.set(markers),
            Event::Health(health) => self.health.set(health),
            Event::Calibration(state) => self.calibration.set(*state),
            Event::Keyboard(state) => self.keyboard.set(*state),
            Event::ShownText(text) => self.text.set(text),
            Event::Selection(selection) => self.selection.set(selection),
            _ => {}
        }
    }

    /// One part of the status of the engine that is shown.
    pub fn status<V: PartialEq + Default + Send + Sync + 'static>(
        self,
        part: fn(&Status) -> V,
    ) -> Memo<V> {
        Memo::new(move |_| {
            let of = |standing: Standing| standing.status.read().as_ref().map(part);
            of(self.file).or_else(|| of(self.live)).unwrap_or_default()
        })
    }

    /// The source of the engine that is shown.
    pub fn begun(self) -> Memo<Begun> {
        Memo::new(move |_| {
            self.file
                .begun
                .get()
                .or_else(|| self.live.begun.get())
                .unwrap_or_default()
        })
    }
}
