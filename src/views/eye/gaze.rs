//! The gaze with its calibration's error, and the glances.

use leptos::prelude::*;
use oculab_core::calibration::CalibrationKind;
use oculab_core::cue::Glance;
use oculab_core::eog::{GazeCalibration, Landing};
use oculab_engine::command::SimulatorCommand;

use crate::state::{use_plots, use_source};
use crate::text::{T, decimals, explain, milliseconds, rounded, t};
use crate::views::calibrate::{CalibrateButton, Refused};

/// The picture's size, which has a window's usual shape.
const SIZE: (f64, f64) = (160.0, 90.0);

fn facts(calibration: &GazeCalibration) -> String {
    let GazeCalibration {
        error, landings, ..
    } = calibration;
    let droop = Some(calibration.droop_per_s()).filter(|&droop| droop > 0.0);
    let counts = [
        landings.iter().filter(|landing| landing.rejected).count(),
        landings.len(),
    ]
    .map(|count| count.to_string());
    let droop = droop.map_or(T::NoDroop.get().into(), |droop| {
        format!("{} s", rounded(1.0 / droop, 2))
    });
    let error =
        T::CalibrationError.fill(&[&decimals(100.0 * error.x, 1), &decimals(100.0 * error.y, 1)]);
    format!(
        "{error} · {}",
        T::GazeFacts.fill(&[
            &milliseconds(calibration.reaction_s),
            &droop,
            &counts[0],
            &counts[1]
        ])
    )
}

fn landing(
    Landing {
        target,
        measured,
        rejected,
    }: Landing,
) -> impl IntoView {
    let [x, y, to_x, to_y] = [
        SIZE.0 * target.x,
        SIZE.1 * target.y,
        SIZE.0 * measured.x,
        SIZE.1 * measured.y,
    ];
    view! {
        <g class:rejected=rejected>
            <circle class="target" cx=x cy=y r="2.2" />
            <path d=format!("M{x} {y}L{to_x} {to_y}") />
            <circle cx=to_x cy=to_y r="1" />
        </g>
    }
}

#[component]
pub fn GazePanel() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let calibration = Memo::new(move |_| source.setup.read().calibrations.gaze.clone());
    let gaze = plots.reading(|readings| {
        readings
            .gaze
            .map(|at| (SIZE.0 * at.x.clamp(0.0, 1.0), SIZE.1 * at.y.clamp(0.0, 1.0)))
    });
    plots.while_shown(|shown| {
        shown.gaze = true;
        Some(())
    });
    view! {
        <section class="panel gaze">
            <div class="bar"><h2 class="gap">{t(T::Gaze)}</h2><CalibrateButton calibration_kind=CalibrationKind::Gaze /><CalibrateButton calibration_kind=CalibrationKind::Recentre /></div>
            <Refused calibration_kind=CalibrationKind::Gaze />
            <svg class="landings" viewBox="-3 -3 166 96" role="img" aria-label=t(T::GazePicture)>
                <rect width=SIZE.0 height=SIZE.1 rx="2" />
                {move || calibration.get().map(|known| known.landings.into_iter().map(landing).collect_view())}
                {move || gaze.get().map(|(x, y)| view! { <circle class="now" cx=x cy=y r="4" /> })}
            </svg>
            <p class="help">{move || calibration.read().as_ref().map_or(T::GazeEmpty.get().into(), facts)}</p>
        </section>
    }
}

#[component]
pub fn GlancePanel() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let last = plots.reading(|readings| readings.glance);
    let pad = move || {
        let key = |glance: Glance| {
            let (name, sign) = explain::glance(glance);
            view! {
                <button
                    class=glance.id()
                    class:seen=last.get().is_some_and(|last| last.glance == glance)
                    aria-label=name.get()
                    title=name.get()
                    disabled=!source.is_simulated()
                    on:click=move |_| source.move_person(SimulatorCommand::Glance(glance))
                >
                    {sign}
                </button>
            }
        };
        Glance::LOOKS
            .into_iter()
            .chain([Glance::Blink])
            .map(key)
            .collect_view()
    };
    view! {
        <section class="panel">
            <div class="bar"><h2 class="gap">{t(T::Glances)}</h2><CalibrateButton calibration_kind=CalibrationKind::Glances /></div>
            <Refused calibration_kind=CalibrationKind::Glances />
            <div class="pad">{pad}</div>
            <b class="last-glance">{move || T::LastGlance.fill(&[last.get().map_or("–", |last| explain::glance(last.glance).0.get())])}</b>
            <p class="help">{t(T::GlancesHelp)} " " {move || source.is_simulated().then(|| T::GlancesSimulator.get())}</p>
        </section>
    }
}
