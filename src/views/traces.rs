//! The traces, with the controls that say how they are shown.

use leptos::prelude::*;
use oculab_core::board::Phase;
use oculab_core::channel::ChannelSetup;
use oculab_core::filter::Design;
use oculab_core::formats::Target;
use oculab_engine::pipeline::Trace;

use super::export::ExportDialog;
use super::monitor::Monitor;
use super::replay::ReplayBar;
use super::set_up::SetUpButton;
use super::widgets::{Check, Select};
use crate::app::{App, app};
use crate::browser::files::save_url;
use crate::engine::Origin;
use crate::export::{self, ExportOptions, Subject};
use crate::feeds::serial::Cable;
use crate::plots::{Lane, Traces, png};
use crate::text::{T, number, significant, t};

const WINDOWS_S: [f64; 8] = [0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0];

pub fn unit_of(channel: &ChannelSetup) -> String {
    if channel.unit.is_empty() {
        T::Counts.get().into()
    } else {
        channel.unit.clone()
    }
}

pub fn lanes(
    app: App,
    raw_shown: bool,
    wanted: impl Fn(usize, &ChannelSetup) -> bool,
) -> Vec<Lane> {
    let lane = |(k, channel): (usize, &ChannelSetup)| Lane {
        name: channel.name.clone(),
        unit: unit_of(channel),
        channel: k,
        trace: Trace::Filtered(k),
        raw_gain: (raw_shown && !channel.filters.is_empty()).then(|| channel.gain()),
        raw_centred: Design::of_possible(&channel.filters, app.rate_hz.get()).gain_db(0.0) < -6.0,
        fixed_range: channel.fixed_range,
        beside: None,
    };
    app.setup
        .read()
        .channels
        .iter()
        .enumerate()
        .filter(|(k, channel)| wanted(*k, channel))
        .map(lane)
        .collect()
}

#[component]
pub fn SimulatedBadge() -> impl IntoView {
    let app = app();
    let front_end = app.watch(|engine| {
        engine
            .simulation()
            .is_some_and(|simulation| simulation.user.simulator.front_end.is_some())
    });
    let says = move || {
        if front_end.get() {
            ("#/frontend", T::LabBadge)
        } else {
            ("#/board", T::SimulatedSignal)
        }
    };
    view! { <a class="badge" href=move || says().0 hidden=move || !app.is_simulated() title=t(T::SimulatorHelp)>{move || says().1.get()}</a> }
}

/// The time window and the pause, which every plot of traces shares.
#[component]
pub fn TimeControls() -> impl IntoView {
    let app = app();
    let window_s = app.setting(|settings| settings.window_s);
    view! {
        <Select
            label=T::Window
            options=|| WINDOWS_S.map(|seconds| (seconds, format!("{} s", number(seconds)))).into()
            value=move || Some(window_s.get())
            on_change=move |seconds| app.settings.write().window_s = seconds
        />
        <button
            hidden=move || matches!(*app.origin.read(), Origin::File(_))
            class:primary=app.paused
            on:click=move |_| app.act(|engine, _| engine.pipeline.set_paused(!engine.pipeline.is_paused()))
        >
            {move || if app.paused.get() { T::Resume } else { T::Pause }.get()}
        </button>
    }
}

#[component]
pub fn TracesPanel(#[prop(optional)] only_selected: bool) -> impl IntoView {
    let app = app();
    let raw_shown = app.setting(|settings| settings.raw_shown);
    let lanes = Memo::new(move |_| {
        lanes(app, raw_shown.get(), |k, channel| {
            if only_selected {
                k == app.selected.get()
            } else {
                channel.shown
            }
        })
    });
    let ranges = StoredValue::new(Vec::new());
    let fix_scale = move |fixed: bool| {
        for (lane, (low, high)) in lanes.get_untracked().iter().zip(ranges.get_value()) {
            let tidy =
                Some((significant(low, 5), significant(high, 5))).filter(|tidy| tidy.0 < tidy.1);
            app.edit_channel(lane.channel, |channel| {
                channel.fixed_range = fixed.then_some(tidy.unwrap_or((low, high)))
            });
        }
    };
    let save = move |_| {
        export::save(
            app,
            Subject::Current,
            ExportOptions {
                target: Target::AnnotatedCsv,
                filtered: false,
                span_s: None,
            },
        )
    };
    let exporting = RwSignal::new(None);
    let save_picture = move |_| {
        let (stem, window_s) = (
            export::current_name(app),
            app.settings.read_untracked().window_s,
        );
        let picture = app.peek(|engine| {
            png(
                &engine.pipeline,
                &lanes.read_untracked(),
                window_s,
                &format!("Oculab · {stem}"),
            )
        });
        if let Err(failure) = picture
            .map_err(Into::into)
            .and_then(|url| save_url(&url, &format!("{stem}.png")))
        {
            app.fail(T::SavingFailed.fill(&[&stem, &failure.message]));
        }
        exporting.set(None);
    };
    let no_signal = move || app.source.read().inputs.is_empty();
    let unrecognised = move || {
        no_signal()
            && matches!(
                *app.origin.read(),
                Origin::Serial {
                    cable: Cable::Linked(_),
                    ..
                }
            )
    };
    let why_empty = move || match &*app.origin.read() {
        _ if !app.setup.read().channels.is_empty() => T::AllHidden.get().into(),
        Origin::Serial {
            cable: Cable::Linked(Phase::Searching),
            baud,
            ..
        } => T::Searching.fill(&[&baud.to_string()]),
        _ => T::NoChannels.get().to_owned(),
    };
    view! {
        <section class="panel traces">
            <div class="bar">
                <h2>{t(T::Traces)}</h2>
                <SimulatedBadge />
                <SetUpButton />
                <span class="gap" />
                <Check label=T::RawBehind hint=T::RawBehindHint value=move || raw_shown.get() on_change=move |on| app.settings.write().raw_shown = on />
                <Check label=T::FixedScale hint=T::FixedScaleHint value=move || lanes.read().iter().any(|lane| lane.fixed_range.is_some()) on_change=fix_scale />
                <TimeControls />
                <span class="group">
                    <button disabled=no_signal on:click=save>{t(T::SaveCsv)}</button>
                    <button disabled=no_signal on:click=move |_| exporting.set(Some(Subject::Current))>{t(T::ExportMore)}</button>
                </span>
            </div>
            <Show when=move || !lanes.read().is_empty() fallback=move || view! { <p class="empty">{why_empty}</p> }>
                <Traces lanes label=T::TracesPlot ranges />
            </Show>
            <Show when=unrecognised><Monitor /></Show>
            <ReplayBar />
            <ExportDialog subject=exporting><button on:click=save_picture>{t(T::SavePng)}</button></ExportDialog>
        </section>
    }
}
