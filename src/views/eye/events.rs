//! The table of blinks and saccades, and the plot of saccade size against peak speed.

use leptos::prelude::*;
use oculab_core::eog::report::{blinks_per_minute, event_latencies};
use oculab_core::eog::{Event, EventKind};
use oculab_engine::pipeline::Pipeline;

use crate::app::app;
use crate::export::save_table;
use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::text::{T, decimals, milliseconds, rounded, t};
use crate::views::traces::unit_of;
use crate::views::widgets::Table;

const LISTED: usize = 40;
const PLOTTED: usize = 400;

fn rows(pipeline: &Pipeline) -> Vec<Vec<String>> {
    let (events, markers) = (&pipeline.eyes.events, pipeline.timed_markers());
    let row = |(event, latency): (&Event, Option<(_, f64)>)| {
        let kind = match event.kind {
            EventKind::Saccade => T::KindSaccade,
            EventKind::Blink => T::KindBlink,
            EventKind::LongBlink => T::KindLongBlink,
        };
        let latency = latency
            .map(|latency| milliseconds(latency.1))
            .unwrap_or_default();
        vec![
            kind.get().into(),
            decimals(event.onset_s, 2),
            milliseconds(event.duration_s),
            rounded(event.amplitude(), 3),
            latency,
        ]
    };
    events
        .iter()
        .zip(event_latencies(events, &markers))
        .rev()
        .take(LISTED)
        .map(row)
        .collect()
}

#[component]
pub fn EventTable() -> impl IntoView {
    let app = app();
    let rate = app.poll(|pipeline| {
        rounded(
            blinks_per_minute(
                &pipeline.eyes.events,
                pipeline.eyes.from_s,
                pipeline.now_s(),
            )
            .round(),
            3,
        )
    });
    view! {
        <section class="panel">
            <div class="bar">
                <h2>{t(T::Events)}</h2>
                <span class="help gap">{move || T::BlinkRate.fill(&[&rate.get()])}</span>
                <button on:click=move |_| save_table(app, T::EventsName, Pipeline::events_csv)>{t(T::SaveTable)}</button>
            </div>
            <Table headings=&[T::Event, T::OnsetS, T::DurationMs, T::Size, T::AfterMarkerMs] rows=app.poll(rows) empty=T::NoEvents />
        </section>
    }
}

#[component]
pub fn MainSequence() -> impl IntoView {
    let figure = app().poll(|pipeline| {
        let saccades = pipeline
            .eyes
            .events
            .iter()
            .rev()
            .filter(|event| !event.is_blink())
            .take(PLOTTED);
        let channel = pipeline.setup().eog().into_iter().flatten().next();
        let unit = channel
            .map(|k| unit_of(&pipeline.setup().channels[k]))
            .unwrap_or_default();
        Figure {
            x: Scale::new(format!("{} ({unit})", T::Size.get()), None),
            y: Scale::new(format!("{} ({unit}/s)", T::PeakSpeed.get()), None),
            marks: vec![Mark::new(
                "",
                channel,
                Shape::Dots(
                    saccades
                        .filter_map(|event| Some((event.amplitude(), event.peak_speed?)))
                        .collect(),
                ),
            )],
        }
    });
    view! { <section class="panel"><div class="bar"><h2>{t(T::MainSequence)}</h2></div><Chart figure label=T::MainSequence /></section> }
}
