//! Each blink's measures, and the average closure around markers.

use leptos::prelude::*;
use oculab_core::eog::report::latencies;
use oculab_core::eyelid::{LidBlink, average_around, blinks_in};
use oculab_engine::pipeline::Pipeline;

use crate::app::app;
use crate::export::save_table;
use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::text::{T, decimals, milliseconds, t};
use crate::views::widgets::{Rows, Table};

const LISTED: usize = 40;
const HEADINGS: &[T] = &[
    T::OnsetS,
    T::AfterMarkerMs,
    T::AmplitudePercent,
    T::ClosingMs,
    T::OpeningMs,
    T::SpeedPerS,
];

/// The table's rows, the average, and how many markers are in it.
fn measure(pipeline: &Pipeline) -> (Rows, (Vec<(f64, f64)>, usize)) {
    let ((closure, from_s), markers) = (pipeline.closure(), pipeline.timed_markers());
    let blinks = blinks_in(&closure, pipeline.rate_hz(), from_s);
    let row = |(blink, latency): (&LidBlink, Option<(_, f64)>)| {
        let latency = latency
            .map(|latency| milliseconds(latency.1))
            .unwrap_or_default();
        let [closing, opening] = [blink.closing_s, blink.opening_s].map(milliseconds);
        vec![
            decimals(blink.onset_s, 2),
            latency,
            decimals(100.0 * blink.amplitude, 0),
            closing,
            opening,
            decimals(blink.peak_speed, 1),
        ]
    };
    let listed = blinks.iter().zip(latencies(
        blinks.iter().map(|blink| blink.onset_s),
        &markers,
    ));
    let mut rows: Vec<_> = listed
        .skip(blinks.len().saturating_sub(LISTED))
        .map(row)
        .collect();
    rows.reverse();
    (
        rows,
        average_around(&closure, pipeline.rate_hz(), from_s, &markers),
    )
}

#[component]
pub fn BlinkPanels() -> impl IntoView {
    let app = app();
    let measures = app.poll(measure);
    let figure = Memo::new(move |_| {
        let (average, count) = measures.read().1.clone();
        let marks = vec![Mark::new(
            &T::MarkerCount.fill(&[&count.to_string()]),
            Some(2),
            Shape::Line(average),
        )];
        Figure {
            x: Scale::new(T::TimeS.get(), None),
            y: Scale::new(T::Closure.get(), Some((0.0, 1.05))),
            marks,
        }
    });
    view! {
        <section class="panel">
            <div class="bar">
                <h2 class="gap">{t(T::EachBlink)}</h2>
                <button on:click=move |_| save_table(app, T::BlinksName, Pipeline::blinks_csv)>{t(T::SaveTable)}</button>
            </div>
            <Table headings=HEADINGS rows=Memo::new(move |_| measures.read().0.clone()) empty=T::NoEvents />
        </section>
        <section class="panel">
            <div class="bar"><h2>{t(T::AroundMarkers)}</h2></div>
            <Show when=move || measures.read().1.1 != 0 fallback=|| view! { <p class="empty">{t(T::AverageEmpty)}</p> }>
                <Chart figure label=T::AroundMarkers />
            </Show>
        </section>
    }
}
