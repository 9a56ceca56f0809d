//! A whole recording at a glance: drag to scrub, Shift-drag to select, and scroll to zoom.

use leptos::ev;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use oculab_engine::pipeline::{Replay, column_extents};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::colour;
use super::lanes::{extent_of, stroke};
use super::range::follow;
use super::surface::{Axis, GREY, Surface};
use crate::app::app;
use crate::text::{T, clock, number, t};

const SHORTEST_S: f64 = 0.5;

/// The stretch of `duration_s` that is `factor` times as long as `span`, keeping `around_s` in its place.
pub fn zoomed(span: (f64, f64), factor: f64, around_s: f64, duration_s: f64) -> (f64, f64) {
    let length = ((span.1 - span.0) * factor).max(SHORTEST_S).min(duration_s);
    let share = ((around_s - span.0) / (span.1 - span.0)).clamp(0.0, 1.0);
    let from = (around_s - share * length)
        .min(duration_s - length)
        .max(0.0);
    (from, from + length)
}

fn paint(
    surface: &mut Surface,
    replay: &Replay,
    markers: &[(u64, String)],
    channel: usize,
    span: (f64, f64),
) {
    surface.clear();
    let Some(samples) = replay.recording().channels.get(channel) else {
        return;
    };
    let time = Axis {
        values: span,
        pixels: (0.0, surface.width),
    };
    let frame =
        |time_s: f64| ((time_s * samples.rate_hz) as usize).min(samples.samples.len()) as i64;
    let (from, to) = (frame(span.0), frame(span.1));
    let columns = column_extents(
        from..to,
        surface.width as usize,
        from,
        [&samples.samples[from as usize..], &[]],
    );
    let y = Axis {
        values: follow(None, extent_of(&columns)),
        pixels: (surface.height - 10.0, 0.0),
    };
    stroke(
        surface,
        &columns,
        |frame| time.pixel(frame / samples.rate_hz),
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
    let times = markers
        .iter()
        .map(|marker| marker.0 as f64 / replay.recording().rate_hz());
    for x in times
        .filter(|time_s| (span.0..=span.1).contains(time_s))
        .map(|time_s| time.pixel(time_s))
    {
        surface.area([(x - 4.0, 0.0), (x + 4.0, 0.0), (x, 8.0)], GREY.mix(1.0));
    }
}

/// `span` is the stretch that it shows, in seconds.
#[component]
pub fn Overview(span: RwSignal<(f64, f64)>, duration_s: f64) -> impl IntoView {
    let app = app();
    let (canvas, track) = (NodeRef::<Canvas>::new(), NodeRef::<Div>::new());
    let position_s = app.watch(|engine| {
        engine
            .replay()
            .map_or(0.0, |(replay, _)| replay.position_s())
    });
    let selection = app.watch(|engine| {
        engine
            .replay()
            .and_then(|(replay, _)| replay.selection_s.clone())
    });
    let window_s = app.setting(|settings| settings.window_s);
    // While a drag lasts: where its selection began, if it selects.
    let (drag, wanted_s) = (
        StoredValue::new(None::<Option<f64>>),
        StoredValue::new(None::<f64>),
    );

    let mut drawn = None;
    app.on_frame(move || {
        // A drag asks many times a frame, and each seek filters a window anew.
        if let Some(time_s) = wanted_s.write_value().take() {
            app.act(|engine, _| {
                engine
                    .replay()
                    .map(|(replay, pipeline)| replay.seek(time_s, pipeline))
            });
        }
        let mut surface = Surface::fit(canvas.get()?)?;
        let now = Some((
            surface.look(),
            span.get(),
            app.selected.get(),
            app.markers.read().len(),
        ));
        if std::mem::replace(&mut drawn, now) != now {
            app.peek(|engine| {
                engine.replay().map(|(replay, pipeline)| {
                    paint(
                        &mut surface,
                        replay,
                        pipeline.markers(),
                        app.selected.get(),
                        span.get(),
                    )
                })
            });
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
    let follow_pointer =
        move |event: ev::PointerEvent| match (drag.get_value(), time_at(event.client_x())) {
            (Some(Some(anchor_s)), time_s) => app.peek(|engine| {
                let chosen = Some(anchor_s.min(time_s)..anchor_s.max(time_s))
                    .filter(|chosen| !chosen.is_empty());
                engine
                    .replay()
                    .into_iter()
                    .for_each(|(replay, _)| replay.selection_s.clone_from(&chosen));
            }),
            (Some(None), time_s) => wanted_s.set_value(Some(time_s)),
            (None, _) => {}
        };
    let press = move |event: ev::PointerEvent| {
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
        drag.set_value(Some(event.shift_key().then(|| time_at(event.client_x()))));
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
        let (now_s, step_s) = (position_s.get_untracked(), window_s.get_untracked() / 4.0);
        let moves = [
            ("ArrowLeft", now_s - step_s),
            ("ArrowRight", now_s + step_s),
            ("Home", 0.0),
            ("End", duration_s),
        ];
        wanted_s.set_value(
            moves
                .into_iter()
                .find(|known| known.0 == event.key())
                .map(|known| known.1),
        );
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
