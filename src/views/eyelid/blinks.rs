//! Each blink's measures, and the average closure around markers.

use leptos::prelude::*;
use oculab_core::eyelid::LidBlink;
use oculab_engine::query::{LidQuery, Timed};
use oculab_worker::message::Job;

use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::state::{use_downloads, use_plots};
use crate::text::{T, decimals, milliseconds, t};
use crate::views::widgets::Table;

const HEADINGS: &[T] = &[
    T::OnsetS,
    T::AfterMarkerMs,
    T::AmplitudePercent,
    T::ClosingMs,
    T::OpeningMs,
    T::SpeedPerS,
];

fn row(
    &Timed {
        item: blink,
        latency_s,
    }: &Timed<LidBlink>,
) -> Vec<String> {
    vec![
        decimals(blink.onset_s, 2),
        latency_s.map(milliseconds).unwrap_or_default(),
        decimals(100.0 * blink.amplitude, 0),
        milliseconds(blink.closing_s),
        milliseconds(blink.opening_s),
        decimals(blink.peak_speed, 1),
    ]
}

#[component]
pub fn BlinkPanels() -> impl IntoView {
    let downloads = use_downloads();
    let plots = use_plots();
    let report = plots.report(|| LidQuery);
    let rows = Memo::new(move |_| report.read().blinks.iter().map(row).collect());
    let figure = Memo::new(move |_| {
        let average = report.read().average.clone();
        let marks = vec![Mark::new(
            &T::MarkerCount.fill(&[&average.markers.to_string()]),
            Some(2),
            Shape::Line(average.points),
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
                <button on:click=move |_| downloads.save_table(T::BlinksName, Job::BlinkTable)>{t(T::SaveTable)}</button>
            </div>
            <Table headings=HEADINGS rows empty=T::NoEvents />
        </section>
        <section class="panel">
            <div class="bar"><h2>{t(T::AroundMarkers)}</h2></div>
            <Show when=move || report.read().average.markers != 0 fallback=|| view! { <p class="empty">{t(T::AverageEmpty)}</p> }>
                <Chart figure label=T::AroundMarkers />
            </Show>
        </section>
    }
}
