//! A whole recording at a glance: drag to scrub, Shift-drag to select, and scroll to zoom.

use leptos::ev;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use oculab_engine::command::ReplayCommand;
use oculab_engine::query::{Columns, OverviewQuery};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::colour;
use super::lanes::stroke;
use super::range::follow;
use super::surface::{Axis, GREY, Surface};
use crate::state::{ON_CHANGE_S, use_plots, use_preferences, use_recordings, use_source};
use crate::text::{T, clock, number, t};

const SHORTEST_S: f64 = 0.5;

#[derive(Clone, Copy)]
enum Drag {
    Scrub,
    Select { anchor_s: f64 },
}

/// The stretch of `duration_s` that is `factor` times as long as `span`, keeping `around_s` in its place.
pub fn zoomed(span: (f64, f64), factor: f64, around_s: f64, duration_s: f64) -> (f64, f64) {
    let length = ((span.1 - span.0) * factor).max(SHORTEST_S).min(duration_s);
    let share = ((around_s - span.0) / (span.1 - span.0)).clamp(0.0, 1.0);
    let from = (around_s - share * length)
        .min(duration_s - length)
        .max(0.0);
    (from, from + length)
}

/// `markers_s` are the markers' times.
fn paint(
    surface: &mut Surface,
    columns: &Columns,
    markers_s: &[f64],
    channel: usize,
    span: (f64, f64),
) {
    surface.clear();
    let time = Axis {
        values: span,
        pixels: (0.0, surface.width),
    };
    let y = Axis {
        values: follow(None, columns.extent()),
        pixels: (surface.height - 10.0, 0.0),
    };
    stroke(
        surface,
        columns,
        |time_s| time.pixel(time_s),
        y,
        colour(channel).mix(0.8),
    );
    // On a long recording, round minutes read better than round seconds.
    let unit_s = if span.1 - span.0 < 300.0 { 1.0 } else { 60.0 };
    let in_units = Axis {
        values: (span.0 / unit_s, span.1 / unit_s),
        ..time
    };
    for time_s in in_units.ticks(90.0).into_iter().map(|tick| tick * unit_s) {
        let label = if span.1 - span.0 < 60.0 {
            format!("{} s", number(time_s))
        } else {
            clock(time_s.round())
        };
        surface.grid_line(
            (time.pixel(time_s), 0.0),
            (time.pixel(time_s), surface.height),
        );
        surface.text(
            &label,
            (time.pixel(time_s) + 3.0, surface.height - 6.0),
            HPos::Left,
        );
    }
    let shown = markers_s
        .iter()
        .filter(|time_s| (span.0..=span.1).contains(time_s));
    let mut places: Vec<f64> = shown.map(|&time_s| time.pixel(time_s).round()).collect();
    places.dedup();
    for x in places {
        surface.area([(x - 4.0, 0.0), (x + 4.0, 0.0), (x, 8.0)], GREY.mix(1.0));
    }
}

/// `span` is the stretch that it shows, in seconds.
#[component]
pub fn Overview(span: RwSignal<(f64, f64)>, duration_s: f64) -> impl IntoView {
    let plots = use_plots();
    let preferences = use_preferences();
    let recordings = use_recordings();
    let source = use_source();
    let canvas = NodeRef::<Canvas>::new();
    let track = NodeRef::<Div>::new();
    let replay = Memo::new(move |_| source.replay.get().unwrap_or_default());
    let position_s = Memo::new(move |_| replay.read().position_s);
    let selection = Memo::new(move |_| replay.read().selection_s.clone());
    let window_s = preferences.part(|settings| settings.window_s);
    let drag = StoredValue::new(None::<Drag>);
    let seek = move |time_s| source.steer_replay(ReplayCommand::Seek(time_s));
    let columns = RwSignal::new(Columns::default());
    let query = move || {
        let (from_s, to_s) = span.get();
        Some(OverviewQuery {
            channel: plots.selected.get(),
            span_s: from_s..to_s,
            columns: canvas.get()?.client_width() as usize,
        })
    };
    plots.follow(ON_CHANGE_S, query, move |answer| columns.set(answer));
    let drawn = StoredValue::new(None);
    Effect::new(move || {
        columns.track();
        recordings.markers.track();
        drawn.set_value(None);
    });
    plots.on_frame(move || {
        let mut surface = Surface::fit(canvas.get()?)?;
        if drawn.write_value().replace(surface.look()) != Some(surface.look()) {
            let rate_hz = source.rate_hz.get();
            let markers_s: Vec<f64> = recordings
                .markers
                .read()
                .iter()
                .map(|marker| marker.frame as f64 / rate_hz)
                .collect();
            paint(
                &mut surface,
                &columns.read(),
                &markers_s,
                plots.selected.get(),
                span.get(),
            );
        }
        Some(())
    });
    // A zoomed view turns the page when the position leaves it.
    Effect::new(move || {
        let (position_s, (from, to)) = (position_s.get(), span.get_untracked());
        if !(from - 0.01..=to + 0.01).contains(&position_s) {
            span.set(zoomed(
                (
                    position_s - 0.2 * (to - from),
                    position_s + 0.8 * (to - from),
                ),
                1.0,
                position_s,
                duration_s,
            ));
        }
    });

    let time_at = move |x: f64| {
        let place = track
            .get_untracked()
            .map(|track| track.get_bounding_client_rect())
            .map_or((0.0, 1.0), |rect| (rect.left(), rect.right()));
        Axis {
            values: span.get_untracked(),
            pixels: place,
        }
        .value(x.clamp(place.0, place.1))
    };
    let follow_pointer = move |event: ev::PointerEvent| {
        let time_s = time_at(event.client_x());
        match drag.get_value() {
            Some(Drag::Select { anchor_s }) => {
                let chosen = anchor_s.min(time_s)..anchor_s.max(time_s);
                source.steer_replay(ReplayCommand::Select(
                    (!chosen.is_empty()).then_some(chosen),
                ));
            }
            Some(Drag::Scrub) => seek(time_s),
            None => {}
        }
    };
    let press = move |event: ev::PointerEvent| {
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
        let anchor_s = time_at(event.client_x());
        drag.set_value(Some(if event.shift_key() {
            Drag::Select { anchor_s }
        } else {
            Drag::Scrub
        }));
        follow_pointer(event);
    };
    let wheel = move |event: ev::WheelEvent| {
        event.prevent_default();
        span.set(zoomed(
            span.get_untracked(),
            1.3f64.powf(event.delta_y().signum()),
            time_at(event.client_x()),
            duration_s,
        ));
    };
    let key = move |event: ev::KeyboardEvent| {
        let now_s = position_s.get_untracked();
        let step_s = window_s.get_untracked() / 4.0;
        let moves = [
            ("ArrowLeft", now_s - step_s),
            ("ArrowRight", now_s + step_s),
            ("Home", 0.0),
            ("End", duration_s),
        ];
        if let Some((_, time_s)) = moves.into_iter().find(|(key, _)| *key == event.key()) {
            seek(time_s);
        }
    };
    let band = move |from_s: f64, to_s: f64| {
        let axis = Axis {
            values: span.get(),
            pixels: (0.0, 100.0),
        };
        format!(
            "left: {}%; right: {}%",
            axis.pixel(from_s),
            100.0 - axis.pixel(to_s)
        )
    };
    view! {
        <div
            class="timeline"
            node_ref=track
            role="slider"
            tabindex="0"
            title=t(T::OverviewHint)
            aria-label=t(T::Position)
            aria-valuemin="0"
            aria-valuemax=duration_s
            aria-valuenow=move || position_s.get().round()
            on:pointerdown=press
            on:pointermove=follow_pointer
            on:lostpointercapture=move |_| drag.set_value(None)
            on:wheel=wheel
            on:keydown=key
        >
            <canvas node_ref=canvas />
            <div class="selection" hidden=move || selection.read().is_none() style=move || selection.get().map(|chosen| band(chosen.start, chosen.end)) />
            <div class="shown" style=move || band(position_s.get() - window_s.get(), position_s.get()) />
        </div>
    }
}
