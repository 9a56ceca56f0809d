//! The clock of all that is drawn, and its queries to the engine.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_engine::command::{Command, Shown};
use oculab_engine::query::{Question, Readings, ReadingsQuery};

use super::source::Source;
use crate::browser::time::{each_frame, now_s};
use crate::client::Engines;

/// How often a query is asked again, though it has not changed.
pub const EVERY_FRAME_S: f64 = 0.0;
pub const ON_CHANGE_S: f64 = f64::INFINITY;
const SLOW_TICK_S: f64 = 0.25;
/// With no frame for this long the tab is hidden, and nothing is on show.
const UNSEEN_S: f64 = 1.0;
/// Longer than a frame at 60 Hz, and shorter than two.
const STALLED_S: f64 = 0.025;

/// A channel of one source.
#[derive(Clone, Default)]
struct Selection {
    key: String,
    channel: usize,
}

#[derive(Clone, Copy)]
pub struct Plots {
    /// The channel whose filters are being edited.
    pub selected: Memo<usize>,
    pub is_paused: Memo<bool>,
    pub are_filters_behind: Memo<bool>,
    selection: RwSignal<Selection>,
    readings: RwSignal<Readings>,
    frame: Trigger,
    slow_tick: Trigger,
    slow_ticked_s: StoredValue<f64>,
    drawn_s: StoredValue<f64>,
    /// What the views have said that they show, in this frame.
    shown: StoredValue<Shown>,
    engines: Engines,
    source: Source,
}

pub fn use_plots() -> Plots {
    expect_context()
}

/// A query as it was last asked.
struct Asked<Q> {
    query: Q,
    source_key: String,
    at_s: f64,
}

impl Plots {
    pub(super) fn new(engines: Engines, source: Source) -> Self {
        let selection = RwSignal::new(Selection::default());
        let plots = Self {
            selected: Memo::new(move |_| {
                let Selection { key, channel } = selection.get();
                if key == *source.key.read() {
                    channel
                } else {
                    0
                }
            }),
            is_paused: engines.mirror.status(|status| status.is_paused),
            are_filters_behind: engines.mirror.status(|status| status.are_filters_behind),
            selection,
            readings: RwSignal::default(),
            frame: Trigger::new(),
            slow_tick: Trigger::new(),
            slow_ticked_s: StoredValue::default(),
            drawn_s: StoredValue::default(),
            shown: StoredValue::default(),
            engines,
            source,
        };
        each_frame(move || plots.draw());
        plots.follow(
            EVERY_FRAME_S,
            || Some(ReadingsQuery),
            move |readings| plots.readings.set(readings),
        );
        Effect::new(move || {
            source.key.read();
            plots.readings.set(Readings::default());
        });
        plots
    }

    fn draw(self) {
        self.drawn_s.set_value(now_s());
        let shown = std::mem::take(&mut *self.shown.write_value());
        self.engines.set_shown(shown);
        self.frame.notify();
        if now_s() - self.slow_ticked_s.get_value() > SLOW_TICK_S {
            self.slow_ticked_s.set_value(now_s());
            self.slow_tick.notify();
        }
    }

    /// For the floating window's frames, which go on when the page's stop.
    pub fn draw_if_stalled(self) {
        if now_s() - self.drawn_s.get_value() > STALLED_S {
            self.draw();
        }
    }

    /// A hidden tab gets no frames, so this is called from a timer and on the engine's news.
    pub(super) fn hide_if_unseen(self) {
        if now_s() - self.drawn_s.get_value() > UNSEEN_S {
            self.engines.set_shown(Shown::default());
        }
    }

    pub fn select(self, channel: usize) {
        self.selection.set(Selection {
            key: self.source.key.get_untracked(),
            channel,
        });
    }

    pub fn toggle_pause(self) {
        self.engines.send(Command::TogglePause);
    }

    /// Has the calling memo or effect run again a few times a second.
    pub fn track_slow_tick(self) {
        self.slow_tick.track();
    }

    /// Calls `draw` once an animation frame while the calling view lives. `None` means that it could not draw yet.
    pub fn on_frame(self, mut draw: impl FnMut() -> Option<()> + 'static) {
        Effect::new(move || {
            self.frame.track();
            untrack(&mut draw);
        });
    }

    /// Says each frame what the calling view shows. Once it stops, that counts as hidden.
    pub fn while_shown(self, mut show: impl FnMut(&mut Shown) -> Option<()> + 'static) {
        self.on_frame(move || show(&mut self.shown.write_value()));
    }

    /// One part of what moves at every frame.
    pub fn reading<V: PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Readings) -> V + Send + Sync + 'static,
    ) -> Memo<V> {
        Memo::new(move |_| part(&self.readings.read()))
    }

    /// Asks once. The answer is `None` if the engine has ended or been replaced.
    pub fn ask<Q: Question>(self, query: Q) -> impl Future<Output = Option<Q::Answer>> + use<Q> {
        self.engines.ask(query)
    }

    /// While the calling view lives, asks whenever the query or the source changes, and else every `every_s`.
    /// It never asks again before it has been answered.
    pub fn follow<Q: Question + Clone + PartialEq + 'static>(
        self,
        every_s: f64,
        mut query: impl FnMut() -> Option<Q> + 'static,
        on_answer: impl FnMut(Q::Answer) + 'static,
    ) {
        let on_answer = Rc::new(RefCell::new(on_answer));
        // It is disposed of with the view, whose last answer may still be on its way.
        let is_alive = StoredValue::new(());
        let asked = Rc::new(RefCell::new(None::<Asked<Q>>));
        let is_waiting = Rc::new(Cell::new(false));
        self.on_frame(move || {
            let query = if is_waiting.get() { None } else { query() }?;
            let source_key = self.source.key.get_untracked();
            let is_fresh = |last: &Asked<Q>| {
                last.query == query
                    && last.source_key == source_key
                    && now_s() - last.at_s < every_s
            };
            if asked.borrow().as_ref().is_some_and(is_fresh) {
                return Some(());
            }
            let answer = self.ask(query.clone());
            asked.replace(Some(Asked {
                query,
                source_key,
                at_s: now_s(),
            }));
            is_waiting.set(true);
            let asked = asked.clone();
            let is_waiting = is_waiting.clone();
            let on_answer = on_answer.clone();
            spawn_local(async move {
                match answer.await {
                    Some(answer) if !is_alive.is_disposed() => (on_answer.borrow_mut())(answer),
                    _ => drop(asked.take()),
                }
                is_waiting.set(false);
            });
            Some(())
        });
    }

    /// The answer to a query, renewed a few times a second. It is the default until the first one comes.
    pub fn report<Q>(self, mut query: impl FnMut() -> Q + 'static) -> Memo<Q::Answer>
    where
        Q: Question + Clone + PartialEq + 'static,
        Q::Answer: Clone + Default + PartialEq + Send + Sync,
    {
        let latest = RwSignal::new(Q::Answer::default());
        self.follow(
            SLOW_TICK_S,
            move || Some(query()),
            move |answer| latest.set(answer),
        );
        Memo::new(move |_| latest.get())
    }
}
