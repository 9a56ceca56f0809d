//! The drawn eye.

use leptos::prelude::*;

use crate::state::{use_plots, use_source};
use crate::text::{T, decimals, t};

/// The upper lid's edge, from one corner of the eye to the other.
fn lid_edge(closure: f64) -> String {
    format!("M12 62Q100 {:.1} 188 62", -22.0 + 146.0 * closure)
}

#[component]
pub fn DrawnEye() -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let estimate = plots.reading(|readings| readings.closure);
    let truth = plots.reading(|readings| readings.true_closure);
    let gaze = plots.reading(|readings| readings.gaze);
    let closure = move || estimate.get();
    let opening = move || format!("{}Q100 124 12 62Z", lid_edge(closure()));
    let iris = move || {
        gaze.get().map(|at| {
            format!(
                "translate({:.1} {:.1})",
                60.0 * (at.x.clamp(0.0, 1.0) - 0.5),
                20.0 * (at.y.clamp(0.0, 1.0) - 0.5)
            )
        })
    };
    view! {
        <figure class="eye">
            <svg viewBox="0 0 200 104" role="img" aria-label=t(T::DrawnEye) data-closure=move || format!("{:.2}", closure())>
                <clipPath id="opening"><path d=opening /></clipPath>
                <path class="lid" d="M12 62Q100 -42 188 62Q100 124 12 62Z" />
                <g clip-path="url(#opening)">
                    <rect class="white" width="200" height="104" />
                    <g transform=iris>
                        <circle class="iris" cx="100" cy="56" r="31" />
                        <circle class="pupil" cx="100" cy="56" r="13" />
                        <circle class="white" cx="110" cy="46" r="5" />
                    </g>
                </g>
                <path class="edge" d=opening />
                <path class="true-edge" d=move || truth.get().map(lid_edge) />
            </svg>
            <figcaption>
                <b>{move || T::Shut.fill(&[&decimals(100.0 * closure(), 0)])}</b>
                <small hidden=move || !source.is_simulated()>{t(T::TrueLid)}</small>
            </figcaption>
        </figure>
    }
}
