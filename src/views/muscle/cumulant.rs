//! One muscle's third-order cumulant beside its RMS, and with lags.

use leptos::prelude::*;
use oculab_core::emg::lagged;
use oculab_engine::pipeline::Pipeline;

use crate::app::app;
use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::text::{T, t};
use crate::views::widgets::Select;

const WINDOW_S: f64 = 0.256;
const LAGS: isize = 10;

fn beside_rms(pipeline: &Pipeline, muscle: usize) -> Figure {
    let line = |part: fn(&(f64, f64)) -> f64| {
        let values: Vec<f64> = pipeline
            .muscles
            .windows
            .iter()
            .filter_map(|window| window.get(muscle).map(part))
            .collect();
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
            Mark::new("RMS", None, line(|both| both.1)),
            Mark::new(
                "|c3|",
                pipeline.muscles.channels.get(muscle).copied(),
                line(|both| both.0.abs()),
            ),
        ],
    }
}

fn with_lags(pipeline: &Pipeline, muscle: usize) -> Figure {
    let rows = pipeline
        .muscles
        .meter
        .cumulants
        .get(muscle)
        .map(|cumulant| lagged(&cumulant.last, LAGS))
        .unwrap_or_default();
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
    let (app, muscle) = (app(), RwSignal::new(0));
    let options = move || {
        app.setup.with(|setup| {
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
            <Chart figure=app.poll(move |pipeline| beside_rms(pipeline, muscle.get())) label=T::CumulantAndRms />
        </section>
        <section class="panel">
            <div class="bar"><h2>{t(T::LaggedCumulant)}</h2></div>
            <Chart figure=app.poll(move |pipeline| with_lags(pipeline, muscle.get())) label=T::LaggedCumulant />
        </section>
    }
}
