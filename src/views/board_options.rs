//! What particular boards can be told, shown while such a board is connected or chosen.

use leptos::prelude::*;
use oculab_core::board::{CYTON_GAINS, HUMAN_SPIKERBOX, Protocol};
use oculab_core::readings::Sensor;
use oculab_engine::event::Origin;

use super::widgets::{Check, Select};
use crate::state::{use_preferences, use_source};
use crate::text::{T, t};

#[component]
pub fn BoardOptions() -> impl IntoView {
    let preferences = use_preferences();
    let source = use_source();
    let choice = preferences.part(|settings| settings.link);
    let protocol = Memo::new(
        move |last: Option<&Option<Protocol>>| match &*source.origin.read() {
            Origin::Serial {
                board: Some(board), ..
            } => Some(board.protocol),
            // They stay in view while the board is found again.
            Origin::Serial { .. } => choice.get().protocol.or(last.copied().flatten()),
            _ => choice.get().protocol,
        },
    );
    let cyton_inputs = Memo::new(move |_| {
        if source.inputs.read().len() == 8 {
            8
        } else {
            16
        }
    });
    let cyton = move |k: usize| {
        view! {
            <div class="bar" role="group" aria-label=format!("ch{}", k + 1)>
                <b>{k + 1}</b>
                <Select
                    label=T::Gain
                    options=|| CYTON_GAINS.map(|gain| (gain, gain.to_string())).into()
                    value=move || Some(choice.get().cyton[k].gain)
                    on_change=move |gain| preferences.edit().link.cyton[k].gain = gain
                />
                <Check label=T::Bipolar hint=T::BipolarHint value=move || choice.get().cyton[k].bipolar on_change=move |on| preferences.edit().link.cyton[k].bipolar = on />
            </div>
        }
    };
    let bitalino = move |k: usize| {
        view! {
            <div class="bar" role="group" aria-label=format!("A{}", k + 1)>
                <b>"A" {k + 1}</b>
                <Select
                    label=T::Sensor
                    options=|| [(Sensor::Other, T::OtherSensor), (Sensor::Eog, T::PresetEog), (Sensor::Emg, T::PresetEmg)].map(|(sensor, name)| (sensor, name.get().into())).into()
                    value=move || Some(choice.get().bitalino[k])
                    on_change=move |sensor| preferences.edit().link.bitalino[k] = sensor
                />
            </div>
        }
    };
    let human_input = move |k: usize| {
        let levels = |low: T, high: T| {
            let named = [
                (None, T::LeftAsItIs),
                (Some(false), low),
                (Some(true), high),
            ];
            move || named.map(|(level, name)| (level, name.get().into())).into()
        };
        view! {
            <div class="bar whole-row" role="group" aria-label=format!("ch{}", k + 1)>
                <b>{k + 1}</b>
                <Select
                    label=T::HighPass
                    options=levels(T::CutoffForEog, T::CutoffForEmg)
                    value=move || Some(choice.get().spiker[k].high_cutoff)
                    on_change=move |level| preferences.edit().link.spiker[k].high_cutoff = level
                />
                <Select
                    label=T::Gain
                    options=levels(T::GainLow, T::GainHigh)
                    value=move || Some(choice.get().spiker[k].high_gain)
                    on_change=move |level| preferences.edit().link.spiker[k].high_gain = level
                />
            </div>
        }
    };
    let is_human = Memo::new(move |was: Option<&bool>| match &*source.origin.read() {
        Origin::Serial {
            board: Some(board), ..
        } => board.name.as_deref() == Some(HUMAN_SPIKERBOX),
        Origin::Serial { .. } => was == Some(&true),
        _ => false,
    });
    let spiker = move || {
        view! {
            <Select
                label=T::ShieldChannels
                options=|| [(None, T::Automatic.get().into())].into_iter().chain((1..=6).map(|n| (Some(n), n.to_string()))).collect()
                value=move || Some(choice.get().spiker_channels)
                on_change=move |channels| preferences.edit().link.spiker_channels = channels
            />
        }
    };
    move || {
        let options = match protocol.get()? {
            Protocol::Cyton => (0..cyton_inputs.get()).map(cyton).collect_view().into_any(),
            Protocol::Bitalino => (0..6).map(bitalino).collect_view().into_any(),
            Protocol::Spiker if is_human.get() => (0..2).map(human_input).collect_view().into_any(),
            Protocol::Spiker => spiker().into_any(),
            Protocol::Oculab => view! { <Check label=T::SteerOffset value=move || !choice.get().fixed_offset on_change=move |on| preferences.edit().link.fixed_offset = !on /> }.into_any(),
            _ => return None,
        };
        Some(
            view! { <div class="board-options">{options}</div><p class="help">{t(T::OptionsApply)}</p> },
        )
    }
}
