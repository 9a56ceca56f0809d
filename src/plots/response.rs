//! The selected channel's filter response over its live spectrum, with a handle on each cutoff.

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use oculab_core::filter::{Design, Field, Stage};
use oculab_core::math::extent;
use plotters::style::text_anchor::HPos;
use plotters::style::{BLACK, Color, RGBAColor, WHITE};

use super::look::scaled;
use super::spectra::Spectra;
use super::surface::{Axis, GREY, Surface};
use super::{colour, colour_style};
use crate::app::{App, app};
use crate::text::{T, number, significant, t};

/// The room for tick labels, which `www/plots.css` also leaves.
const SIDE_PX: f64 = 34.0;
const TOP_PX: f64 = 6.0;
const BOTTOM_PX: f64 = 18.0;
const GAINS_DB: (f64, f64) = (-80.0, 10.0);

/// What is kept from one drawing to the next.
#[derive(Default)]
struct Drawn {
    spectra: Spectra,
    /// The response at each pixel, in decibels; empty once it is out of date.
    curve: Vec<f64>,
    top_db: f64,
}

fn paint_axes(surface: &mut Surface, x: Axis, gain: Axis, density: Axis) {
    let every = if surface.width > 600.0 {
        &[1, 2, 5][..]
    } else {
        &[1]
    };
    for (decade, step) in (x.values.0.floor() as i32..=x.values.1 as i32)
        .flat_map(|decade| (1..10).map(move |step| (decade, step)))
    {
        let hz = f64::from(step) * 10f64.powi(decade);
        if (x.values.0..=x.values.1).contains(&hz.log10()) {
            let at = x.pixel(hz.log10());
            surface.grid_line((at, gain.pixels.0), (at, gain.pixels.1));
            if every.contains(&step) {
                surface.text(
                    &format!("{} Hz", number(hz)),
                    (at, gain.pixels.0 + 10.0),
                    HPos::Center,
                );
            }
        }
    }
    for db in [0.0, -20.0, -40.0, -60.0, -80.0] {
        let y = gain.pixel(db);
        surface.grid_line((x.pixels.0, y), (x.pixels.1, y));
        surface.text(&number(db), (x.pixels.0 - 5.0, y), HPos::Right);
        surface.text(
            &number(density.value(y).round()),
            (x.pixels.1 + 5.0, y),
            HPos::Left,
        );
    }
}

fn paint(
    surface: &mut Surface,
    app: App,
    design: &Design,
    decades: (f64, f64),
    Drawn {
        spectra,
        curve,
        top_db,
    }: &mut Drawn,
) {
    let channel = app.selected.get_untracked();
    let x = Axis {
        values: decades,
        pixels: (scaled(SIDE_PX), surface.width - scaled(SIDE_PX)),
    };
    let gain = Axis {
        values: GAINS_DB,
        pixels: (surface.height - scaled(BOTTOM_PX), TOP_PX),
    };
    let [raw, filtered] = spectra.points.each_ref().map(|points| {
        let shown = points
            .iter()
            .map(|&(hz, db)| (hz.log10(), db))
            .filter(|point| point.0 >= decades.0 && !point.1.is_nan());
        shown
            .map(|(decade, db)| (x.pixel(decade), db))
            .collect::<Vec<_>>()
    });
    if let Some((_, peak)) = extent(raw.iter().map(|point| point.1.clamp(-300.0, 300.0)))
        && !(*top_db - 30.0..*top_db - 5.0).contains(&peak)
    {
        *top_db = (peak / 10.0).ceil() * 10.0 + 10.0;
    }
    let density = Axis {
        values: (*top_db - (GAINS_DB.1 - GAINS_DB.0), *top_db),
        ..gain
    };

    surface.clear();
    paint_axes(surface, x, gain, density);
    let mut fill = |points: &[(f64, f64)], ink: RGBAColor| {
        let floor = [points.last(), points.first()]
            .into_iter()
            .flatten()
            .map(|point| (point.0, gain.pixels.0));
        surface.area(
            points
                .iter()
                .map(|&(x, db)| (x, density.pixel(db)))
                .chain(floor),
            ink,
        );
    };
    fill(&raw, GREY.mix(0.28));
    fill(&filtered, colour(channel).mix(0.5));
    // Several points a pixel, or a narrow notch would not show its depth.
    let lowest_db = |at: f64| {
        (0..4)
            .map(|k| design.gain_db(10f64.powf(x.value(at + f64::from(k) / 4.0))))
            .fold(f64::MAX, f64::min)
    };
    let across = x.pixels.0 as i32..x.pixels.1 as i32;
    if curve.len() != across.len() {
        *curve = across.clone().map(f64::from).map(lowest_db).collect();
    }
    let line = across
        .zip(&*curve)
        .map(|(at, &db)| (at.into(), gain.pixel(db)));
    surface.line(
        line,
        if surface.dark { WHITE } else { BLACK }.mix(0.8),
        surface.pen_px() + 0.5,
    );
}

#[component]
pub fn ResponsePlot(stages: Memo<Vec<Stage>>, design: Memo<Design>) -> impl IntoView {
    let app = app();
    let (canvas, track) = (NodeRef::<Canvas>::new(), NodeRef::<Div>::new());
    let dragging = RwSignal::new(false);
    let cutoffs = Memo::new(move |_| {
        let of = |(k, stage): (usize, Stage)| {
            [Field::Cutoff, Field::UpperCutoff]
                .into_iter()
                .filter_map(move |f| stage.get(f).map(|_| (k, f)))
        };
        stages
            .get()
            .into_iter()
            .enumerate()
            .flat_map(of)
            .collect::<Vec<_>>()
    });
    let hz_of = move |(k, field): (usize, Field)| {
        stages
            .read()
            .get(k)
            .and_then(|stage| stage.get(field))
            .unwrap_or(f64::NAN)
    };
    // The axis stays put under a drag, or the handle would run from the mouse.
    let decades = Memo::new(move |last: Option<&(f64, f64)>| {
        let nyquist_hz = app.rate_hz.get() / 2.0;
        let lowest_hz = cutoffs
            .get()
            .into_iter()
            .map(|cutoff| hz_of(cutoff) / 4.0)
            .fold(0.48f64.min(nyquist_hz / 50.0), f64::min);
        last.copied()
            .filter(|_| dragging.get())
            .unwrap_or((lowest_hz.max(1e-6).log10(), nyquist_hz.log10()))
    });

    let (stale, mut drawn) = (StoredValue::new(true), Drawn::default());
    Effect::new(move || {
        // A memo that has never been read follows nothing, so tracking it is not enough.
        design.read();
        decades.read();
        app.selected.track();
        stale.set_value(true);
    });
    app.on_frame(move || {
        if stale.get_value() {
            drawn.curve.clear();
        }
        if drawn.spectra.tend(app) || stale.get_value() {
            let mut surface = Surface::fit(canvas.get()?)?;
            paint(&mut surface, app, &design.read(), decades.get(), &mut drawn);
            stale.set_value(false);
        }
        Some(())
    });

    let handle = move |cutoff: (usize, Field)| {
        let share =
            move || decades.with(|(low, high)| (hz_of(cutoff).log10() - low) / (high - low));
        // A place where the stage cannot be built is simply not reached.
        let move_to = move |hz: f64| {
            let moved = stages
                .read_untracked()
                .get(cutoff.0)
                .map(|stage| stage.with(cutoff.1, significant(hz, 3)));
            if let Some(moved) =
                moved.filter(|&moved| Design::new(&[moved], app.rate_hz.get_untracked()).is_ok())
            {
                app.edit_channel(app.selected.get_untracked(), |channel| {
                    channel.filters[cutoff.0] = moved
                });
            }
        };
        let drag =
            move |event: leptos::ev::PointerEvent| {
                if let Some(track) = track.get_untracked().filter(|_| dragging.get_untracked()) {
                    let place = track.get_bounding_client_rect();
                    let axis = Axis {
                        values: decades.get_untracked(),
                        pixels: (place.left(), place.right()),
                    };
                    move_to(10f64.powf(
                        axis.value(event.client_x().clamp(place.left(), place.right() - 1.0)),
                    ));
                }
            };
        let nudge = move |event: leptos::ev::KeyboardEvent| match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => move_to(untrack(|| hz_of(cutoff)) / 1.05),
            "ArrowRight" | "ArrowUp" => move_to(untrack(|| hz_of(cutoff)) * 1.05),
            _ => {}
        };
        view! {
            <div
                class="handle"
                role="slider"
                tabindex="0"
                hidden=move || !(0.0..1.0).contains(&share())
                title=t(T::DragCutoff)
                aria-label=t(T::DragCutoff)
                aria-valuenow=move || hz_of(cutoff)
                aria-valuemin="0"
                aria-valuemax=move || app.rate_hz.get() / 2.0
                style:left=move || format!("{}%", 100.0 * share())
                on:pointerdown=move |event| {
                    event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id()).ok();
                    dragging.set(true);
                }
                on:pointermove=drag
                on:lostpointercapture=move |_| dragging.set(false)
                on:keydown=nudge
            />
        }
    };
    view! {
        <div class="response" style=move || colour_style(app.selected.get())>
            <div class="legend">
                <span class="key-curve">{t(T::GainDb)}</span>
                <span class="key-raw">{t(T::Raw)}</span>
                <span class="key-filtered">{t(T::Filtered)}</span>
                <span>{t(T::SpectrumDb)}</span>
            </div>
            <div class="plot">
                <canvas node_ref=canvas role="img" aria-label=t(T::ResponsePlot) />
                <div class="handles" node_ref=track>
                    <For each=move || cutoffs.get() key=Clone::clone children=handle />
                </div>
            </div>
        </div>
    }
}
