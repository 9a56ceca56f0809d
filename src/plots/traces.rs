//! A plot of lanes, with their names and a cursor that reads values off them.

use leptos::html::Canvas;
use leptos::prelude::*;
use oculab_engine::pipeline::Trace;

use super::lanes::{Lane, Painter, time_axis};
use super::surface::Surface;
use super::{Look, colour_style};
use crate::app::app;
use crate::browser::time::now_s;
use crate::text::{T, decimals, rounded};

/// How often traces move for someone who wants less motion.
const REDUCED_MOTION_S: f64 = 1.0;

#[derive(Clone, PartialEq)]
struct Reading {
    x: f64,
    time_s: f64,
    /// For each lane, its value and the raw one behind it.
    values: Vec<(f64, Option<f64>)>,
}

fn read_out(lane: &Lane, (value, raw): (f64, Option<f64>)) -> String {
    let shown = format!("{} {}", rounded(value, 4), lane.unit);
    raw.map_or_else(
        || shown.clone(),
        |raw| T::WithRaw.fill(&[&shown, &rounded(raw, 4)]),
    )
}

/// `ranges` is kept up to date with each lane's vertical range.
#[component]
pub fn Traces(
    lanes: Memo<Vec<Lane>>,
    label: T,
    #[prop(optional)] ranges: Option<StoredValue<Vec<(f64, f64)>>>,
) -> impl IntoView {
    let app = app();
    let (front, back) = (NodeRef::<Canvas>::new(), NodeRef::<Canvas>::new());
    let (cursor_x, reading) = (RwSignal::new(None::<f64>), RwSignal::new(None::<Reading>));
    let window_s = app.setting(|settings| {
        settings
            .window_s
            .clamp(0.1, oculab_engine::pipeline::LONGEST_WINDOW_S)
    });
    let (mut painter, mut drawn_s) = (Painter::default(), f64::MIN);
    let ranges = ranges.unwrap_or_else(|| StoredValue::new(Vec::new()));
    let described = Memo::new(move |_| {
        app.slow_tick.track();
        let describe = |(lane, (low, high)): (&Lane, (f64, f64))| {
            T::LaneRange.fill(&[&lane.name, &rounded(low, 2), &rounded(high, 2), &lane.unit])
        };
        lanes
            .read()
            .iter()
            .zip(ranges.get_value())
            .map(describe)
            .collect::<Vec<_>>()
            .join(" ")
    });

    app.on_frame(move || {
        let (mut front, mut back) = (Surface::fit(front.get()?)?, Surface::fit(back.get()?)?);
        let (lanes, window_s) = (lanes.read_untracked(), window_s.get_untracked());
        app.peek(|engine| {
            if !Look::get().reduced_motion || now_s() - drawn_s > REDUCED_MOTION_S {
                painter.paint(&mut front, &mut back, &engine.pipeline, &lanes, window_s);
                drawn_s = now_s();
            }
            let (scope, time) = (engine.pipeline.shown(), time_axis(window_s, front.width));
            let read = cursor_x
                .get_untracked()
                .filter(|x| (time.pixels.0..=time.pixels.1).contains(x))
                .map(|x| {
                    let frame =
                        scope.end() as i64 - 1 + (time.value(x) * scope.rate_hz()).round() as i64;
                    let at = |trace| {
                        scope
                            .series(trace)
                            .map_or(f64::NAN, |series| series.at(frame))
                    };
                    let values = lanes.iter().map(|lane| {
                        (
                            at(lane.trace),
                            lane.raw_gain
                                .map(|gain| gain * at(Trace::Raw(lane.channel))),
                        )
                    });
                    Reading {
                        x,
                        time_s: frame as f64 / scope.rate_hz(),
                        values: values.collect(),
                    }
                });
            if *reading.read_untracked() != read {
                reading.set(read);
            }
        });
        ranges.set_value(painter.ranges());
        Some(())
    });

    let mark = move |_| {
        let time_s = reading
            .read_untracked()
            .as_ref()
            .map(|reading| reading.time_s)
            .filter(|&time_s| time_s >= 0.0);
        time_s.into_iter().for_each(|time_s| {
            crate::markers::add(
                app,
                Some((time_s * app.rate_hz.get_untracked()).round() as u64),
                None,
            )
        });
    };
    let names = move || {
        let name = |(k, lane): (usize, Lane)| {
            let (style, name, unit) = (
                colour_style(lane.channel),
                lane.name.clone(),
                lane.unit.clone(),
            );
            let value = move || {
                reading
                    .read()
                    .as_ref()
                    .and_then(|r| r.values.get(k).map(|v| read_out(&lane, *v)))
            };
            view! {
                <div style=style>
                    <span class="lane-name"><b>{name}</b> " " <span class="reading">{move || value().unwrap_or(unit.clone())}</span></span>
                </div>
            }
        };
        lanes.get().into_iter().enumerate().map(name).collect_view()
    };
    let cursor = move || {
        let (x, time_s) = reading
            .read()
            .as_ref()
            .map(|reading| (reading.x, reading.time_s))?;
        Some(
            view! { <div class="cursor" style:left=format!("{x}px")><span>{decimals(time_s, 3)} " s"</span></div> },
        )
    };
    view! {
        <div class="plot-scroll" tabindex=move || lanes.read().len().gt(&6).then_some(0)>
            <div class="plot" style=move || format!("--lanes: {}", lanes.read().len())>
                <canvas node_ref=back aria-hidden="true" />
                <canvas
                    node_ref=front
                    role="img"
                    aria-label=move || format!("{}. {}", label.get(), described.get())
                    on:pointermove=move |event| cursor_x.set(Some(event.offset_x()))
                    on:dblclick=mark
                    on:pointerleave=move |_| cursor_x.set(None)
                />
                <div class="lanes">{names}</div>
                {cursor}
            </div>
        </div>
    }
}
