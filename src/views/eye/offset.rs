//! The same drift with offset control off, on, and with a high-pass instead; and advice on the gain.

use leptos::prelude::*;
use oculab_core::board::AC_VERTICAL;
use oculab_core::offset::{GainAdvice, gain_advice};
use oculab_engine::pipeline::Pipeline;
use oculab_sim::DriftComparison;

use crate::app::app;
use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::text::{T, rounded, t};
use crate::views::widgets::{NumberField, within};

/// How far back the largest blink is looked for.
const ADVICE_S: f64 = 20.0;

fn advice(pipeline: &Pipeline) -> Option<String> {
    let inputs = &pipeline.source().inputs;
    let k = inputs
        .iter()
        .position(|input| input.name == AC_VERTICAL)
        .or(pipeline.setup().eog()[1])?;
    pipeline
        .eyes
        .events
        .iter()
        .rfind(|event| event.is_blink())
        .filter(|blink| blink.onset_s > pipeline.now_s() - ADVICE_S)?;
    let name = &pipeline.setup().channels.get(k)?.name;
    Some(
        match gain_advice(&pipeline.latest(k, ADVICE_S), inputs.get(k)?.range?)? {
            GainAdvice::Lower => T::GainLower.fill(&[name]),
            GainAdvice::Multiply(factor) => T::GainMultiply.fill(&[name, &rounded(factor, 2)]),
        },
    )
}

#[component]
pub fn OffsetPanel() -> impl IntoView {
    let (drift_v, advice) = (RwSignal::new(4.0), app().poll(advice));
    let comparison = Memo::new(move |_| DriftComparison::new(drift_v.get()));
    let chart = move |label: T, marks: fn(DriftComparison) -> Vec<Mark>| {
        let figure = Memo::new(move |_| {
            let range =
                (drift_v.get().min(0.0) - 1.8).max(-7.0)..(drift_v.get().max(0.0) + 1.8).min(7.0);
            Figure {
                x: Scale::new(T::TimeS.get(), Some((0.0, 60.0))),
                y: Scale::new("V", Some((range.start, range.end))),
                marks: marks(comparison.get()),
            }
        });
        view! { <div class="column"><h3>{t(label)}</h3><Chart figure label /></div> }
    };
    view! {
        <section class="panel offset">
            <div class="bar">
                <h2>{t(T::OffsetControl)}</h2>
                <span class="help gap">{t(T::OffsetHelp)}</span>
                <NumberField label=T::DriftPerMinute value=move || Some(drift_v.get()) on_change=move |v| within(v, -6.0, 6.0).map(|v| drift_v.set(v)) />
            </div>
            <div class="charts">
                {chart(T::ControlOff, |all| vec![Mark::new("", Some(0), Shape::Line(all.plain))])}
                {chart(T::ControlOn, |all| {
                    vec![Mark::new(T::AtConverter.get(), None, Shape::Line(all.steered)), Mark::new(T::Stitched.get(), Some(0), Shape::Line(all.stitched))]
                })}
                {chart(T::WithHighPass, |all| vec![Mark::new("", Some(0), Shape::Line(all.high_passed))])}
            </div>
            <p>{move || advice.get().unwrap_or_else(|| T::GainNeedsBlink.get().into())}</p>
        </section>
    }
}
