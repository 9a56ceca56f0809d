//! The Board view: channels, the connection, and the simulator's knobs.

use leptos::prelude::*;

use super::channels::ChannelTable;
use super::connect::LinkChoice;
use super::simulator::SimulatorPanel;
use super::traces::TracesPanel;
use super::widgets::Select;
use crate::app::app;
use crate::engine::Origin;
use crate::feeds::{serial, simulate};
use crate::text::{T, t};

#[component]
pub fn BoardView() -> impl IntoView {
    let app = app();
    let mains_hz = app.setting(|settings| settings.mains_hz);
    let is_simulator = move || *app.origin.read() == Origin::Simulator;
    view! {
        <main class="board-view">
            <div class="column">
                <ChannelTable />
                <TracesPanel />
            </div>
            <div class="column">
                <section class="panel">
                    <div class="bar"><h2>{t(T::Connection)}</h2></div>
                    <LinkChoice />
                    <div class="fields">
                        <Select
                            label=T::Mains
                            options=|| [50.0, 60.0].map(|hz| (hz, format!("{hz} Hz"))).into()
                            value=move || Some(mains_hz.get())
                            on_change=move |hz| app.settings.write().set_mains(hz)
                        />
                        <button hidden=move || !matches!(*app.origin.read(), Origin::Serial { .. }) on:click=move |_| serial::retry(app)>{t(T::TryAgain)}</button>
                        <button hidden=is_simulator on:click=move |_| simulate(app)>{t(T::UseSimulator)}</button>
                    </div>
                </section>
                <Show when=is_simulator><SimulatorPanel /></Show>
            </div>
        </main>
    }
}
