//! The lid's mechanics: editing, saving and fitting them.

use leptos::prelude::*;
use oculab_core::eyelid::Model;
use oculab_core::signal::Role;
use oculab_sim::lid_example;

use crate::app::{App, app};
use crate::feeds::files;
use crate::plots::{Chart, Figure, Mark, Scale, Shape};
use crate::text::{T, decimals, explain, number, rounded, significant, t};
use crate::views::widgets::{NumberField, Saved};

/// A field's name, its value, and the model with that value changed.
type Field = (T, fn(Model) -> f64, fn(Model, f64) -> Model);

/// The same inertia with another natural frequency and damping ratio.
fn retuned(old: Model, natural_rad_s: f64, ratio: f64) -> Model {
    let unit = Model::of(natural_rad_s, ratio);
    Model {
        inertia: old.inertia,
        damping: old.inertia * unit.damping,
        elasticity: old.inertia * unit.elasticity * natural_rad_s.signum(),
    }
}

const FIELDS: [Field; 5] = [
    (
        T::Inertia,
        |model| model.inertia,
        |model, inertia| Model { inertia, ..model },
    ),
    (
        T::Damping,
        |model| model.damping,
        |model, damping| Model { damping, ..model },
    ),
    (
        T::Elasticity,
        |model| model.elasticity,
        |model, elasticity| Model {
            elasticity,
            ..model
        },
    ),
    (
        T::NaturalFrequency,
        Model::natural_rad_s,
        |model, natural| retuned(model, natural, model.damping_ratio()),
    ),
    (T::DampingRatio, Model::damping_ratio, |model, ratio| {
        retuned(model, model.natural_rad_s(), ratio)
    }),
];

fn leaks(model: Model) -> String {
    let [slow, fast] = model.leaks_per_s();
    match model.damping_ratio() {
        ..0.999 => T::Underdamped.fill(&[&rounded(slow.0, 3), &rounded(slow.1.abs(), 3)]),
        1.001.. => T::Overdamped.fill(&[&rounded(slow.0, 3), &rounded(fast.0, 3)]),
        _ => T::CriticallyDamped.fill(&[&rounded(model.natural_rad_s(), 3)]),
    }
}

/// Fits the model and the scale, and returns what to say of it, or why nothing was changed.
fn fit(app: App) -> Result<String, String> {
    let fit = app
        .peek(|engine| engine.pipeline.fit_lid())
        .map_err(|error| explain::refusal(error.into()))?;
    let correlation = decimals(fit.correlation, 3);
    if !fit.is_useful() {
        return Err(T::FitUseless.fill(&[&correlation]));
    }
    app.act(|engine, _| {
        engine
            .pipeline
            .recalibrate(|calibrations| calibrations.lid = Some(fit.span))
    });
    app.settings.write().lid.model = fit.model;
    Ok(T::FitResult.fill(&[
        &decimals(fit.judged_from_s, 0),
        &decimals(100.0 * fit.error, 1),
        &correlation,
    ]))
}

#[component]
pub fn ModelPanel() -> impl IntoView {
    let app = app();
    let (model, fitted) = (
        app.setting(|settings| settings.lid.model),
        RwSignal::new(None::<Result<String, String>>),
    );
    let set = move |model: Model| app.settings.write().lid.model = model;
    let field = move |(label, get, with): Field| {
        let change = move |value| {
            let (natural, ratios) = (Model::NATURAL_RAD_S, Model::DAMPING_RATIOS);
            let refusal = || {
                T::BadModel.fill(
                    &[
                        *natural.start(),
                        *natural.end(),
                        *ratios.start(),
                        *ratios.end(),
                    ]
                    .map(number)
                    .each_ref()
                    .map(String::as_str),
                )
            };
            Some(with(model.get_untracked(), value))
                .filter(|model| model.is_usable())
                .map(set)
                .ok_or_else(refusal)
        };
        view! { <NumberField label value=move || Some(significant(get(model.get()), 5)) on_change=change /> }
    };
    let figure = Memo::new(move |_| Figure {
        x: Scale::new(T::TimeMs.get(), None),
        y: Scale::new(T::StepResponse.get(), None),
        marks: vec![Mark::new(
            "",
            Some(2),
            Shape::Line(
                model
                    .get()
                    .step_response()
                    .into_iter()
                    .map(|(s, y)| (1000.0 * s, y))
                    .collect(),
            ),
        )],
    });
    let names = app.setting(|settings| settings.models.keys().cloned().collect::<Vec<_>>());
    let can_fit = move || {
        [Role::EyelidEmg, Role::MeasuredLid]
            .iter()
            .all(|&role| app.setup.read().channel_with(role).is_some())
    };
    let outcome = move || fitted.get().filter(|_| can_fit());
    view! {
        <section class="panel model">
            <div class="bar"><h2 class="gap">{t(T::LidModel)}</h2><button on:click=move |_| set(Model::default())>{t(T::Human)}</button></div>
            <div class="fields">{FIELDS.map(field)}</div>
            <p class="help">{move || leaks(model.get())}</p>
            <Chart figure label=T::StepResponse />
            <div class="bar">
                <button class:primary=can_fit disabled=move || !can_fit() on:click=move |_| fitted.set(Some(fit(app)))>{t(T::Fit)}</button>
                <button on:click=move |_| files::play(app, T::ExampleName.get().into(), lid_example(1), None)>{t(T::OpenExample)}</button>
            </div>
            <p class="help" aria-live="polite">{move || outcome().and_then(Result::ok).unwrap_or_else(|| T::FitHelp.get().into())}</p>
            {move || outcome().and_then(Result::err).map(|why| view! { <p class="problem" role="alert">{why}</p> })}
            <Saved
                label=T::ModelName
                names
                on_save=move |name: String| app.settings.update(|all| _ = all.models.insert(name, all.lid.model))
                on_use=move |name: String| app.settings.update(|all| all.lid.model = all.models.get(&name).copied().unwrap_or(all.lid.model))
                on_delete=move |name: String| app.settings.update(|all| _ = all.models.shift_remove(&name))
            />
        </section>
    }
}
