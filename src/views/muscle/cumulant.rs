//! One muscle's third-order cumulant beside its RMS, and with lags.

use leptos::prelude::*;
use oculab_engine::pipeline::Window;
use oculab_engine::query::{CumulantQuery, CumulantReport};

use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::state::{use_plots, use_source};
use crate::text::{T, t};
use crate::views::widgets::Select;

const WINDOW_S: f64 = 0.256;
const LAGS: isize = 10;

fn beside_rms(report: &CumulantReport) -> Figure {
    let line = |part: fn(&Window) -> f64| {
        let values: Vec<f64> = report.windows.iter().map(part).collect();
        let greatest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        Shape::Line(
            values
                .iter()
                .rev()
                .enumerate()
                .map(|(age, value)| (-WINDOW_S * age as f64, value / greatest))
                .collect(),
        )
    };
    Figure {
        x: Scale::new(T::TimeS.get(), Some((-20.0, 0.0))),
        y: Scale::new(T::ShareOfGreatest.get(), Some((0.0, 1.05))),
        marks: vec![
            Mark::new("RMS", None, line(|window| window.rms)),
            Mark::new("|c3|", report.channel, line(|window| window.c3.abs())),
        ],
    }
}

fn with_lags(report: &CumulantReport) -> Figure {
    let rows = &report.lagged;
    let greatest = rows
        .iter()
        .flatten()
        .fold(f64::MIN_POSITIVE, |most, c3| c3.abs().max(most));
    let cells = rows.iter().zip(-LAGS..).flat_map(|(row, n)| {
        row.iter()
            .zip(-LAGS..)
            .map(move |(c3, m)| (m as f64, n as f64, c3 / greatest))
    });
    let range = Some((-0.5 - LAGS as f64, 0.5 + LAGS as f64));
    let marks = vec![Mark::new(
        "",
        None,
        Shape::Cells(cells.filter(|cell| cell.2.is_finite()).collect()),
    )];
    Figure {
        x: Scale::new(T::LagM.get(), range),
        y: Scale::new(T::LagN.get(), range),
        marks,
    }
}

#[component]
pub fn CumulantPanels() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let muscle = RwSignal::new(0);
    let report = plots.report(move || CumulantQuery {
        muscle: muscle.get(),
        lags: LAGS,
    });
    let options = move || {
        source.setup.with(|setup| {
            setup
                .muscles()
                .into_iter()
                .map(|k| setup.channels[k].name.clone())
                .enumerate()
                .collect()
        })
    };
    view! {
        <section class="panel">
            <div class="bar unlabelled">
                <h2 class="gap">{t(T::CumulantAndRms)}</h2>
                <Select label=T::Channel options value=move || Some(muscle.get()) on_change=move |k| muscle.set(k) />
            </div>
            <Chart figure=Memo::new(move |_| beside_rms(&report.read())) label=T::CumulantAndRms />
        </section>
        <section class="panel">
            <div class="bar"><h2>{t(T::LaggedCumulant)}</h2></div>
            <Chart figure=Memo::new(move |_| with_lags(&report.read())) label=T::LaggedCumulant />
        </section>
    }
}
