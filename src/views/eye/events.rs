//! The table of blinks and saccades, and the plot of saccade size against peak speed.

use leptos::prelude::*;
use oculab_core::eog::{Event, EventKind};
use oculab_engine::query::{EyeReport, Timed};
use oculab_worker::message::Job;

use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::state::{use_downloads, use_source};
use crate::text::{T, decimals, milliseconds, rounded, t};
use crate::views::traces::unit_of;
use crate::views::widgets::Table;

fn row(
    &Timed {
        item: event,
        latency_s,
    }: &Timed<Event>,
) -> Vec<String> {
    let kind = match event.kind {
        EventKind::Saccade => T::KindSaccade,
        EventKind::Blink => T::KindBlink,
        EventKind::LongBlink => T::KindLongBlink,
    };
    let latency = latency_s.map(milliseconds).unwrap_or_default();
    vec![
        kind.get().into(),
        decimals(event.onset_s, 2),
        milliseconds(event.duration_s),
        rounded(event.amplitude(), 3),
        latency,
    ]
}

#[component]
pub fn EventTable(report: Memo<EyeReport>) -> impl IntoView {
    let downloads = use_downloads();
    let rate = Memo::new(move |_| rounded(report.read().blinks_per_minute.round(), 3));
    let rows = Memo::new(move |_| report.read().events.iter().map(row).collect());
    view! {
        <section class="panel">
            <div class="bar">
                <h2>{t(T::Events)}</h2>
                <span class="help gap">{move || T::BlinkRate.fill(&[&rate.get()])}</span>
                <button on:click=move |_| downloads.save_table(T::EventsName, Job::EventTable)>{t(T::SaveTable)}</button>
            </div>
            <Table headings=&[T::Event, T::OnsetS, T::DurationMs, T::Size, T::AfterMarkerMs] rows empty=T::NoEvents />
        </section>
    }
}

#[component]
pub fn MainSequence(report: Memo<EyeReport>) -> impl IntoView {
    let source = use_source();
    let figure = Memo::new(move |_| {
        let (report, setup) = (report.read(), source.setup.read());
        let saccades = report.saccades.iter();
        let channel = setup.eog().into_iter().flatten().next();
        let unit = channel
            .map(|k| unit_of(&setup.channels[k]))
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
