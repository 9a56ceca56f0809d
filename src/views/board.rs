//! The Board view: channels, the connection, and the simulator's knobs.

use leptos::prelude::*;

use super::board_options::BoardOptions;
use super::channels::ChannelTable;
use super::connect::LinkChoice;
use super::health::HealthPanel;
use super::monitor::Monitor;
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
    let is_board = move || matches!(*app.origin.read(), Origin::Serial { .. });
    view! {
        <main class="board-view">
            <div class="column">
                <ChannelTable />
                <TracesPanel />
            </div>
            <div class="column">
                <HealthPanel />
                <section class="panel">
                    <div class="bar"><h2>{t(T::Connection)}</h2></div>
                    <LinkChoice />
                    <BoardOptions />
                    <div class="fields">
                        <Select
                            label=T::Mains
                            options=|| [50.0, 60.0].map(|hz| (hz, format!("{hz} Hz"))).into()
                            value=move || Some(mains_hz.get())
                            on_change=move |hz| app.settings.write().set_mains(hz)
                        />
                        <button hidden=move || !is_board() on:click=move |_| serial::retry(app)>{t(T::Reconnect)}</button>
                        <button hidden=is_simulator on:click=move |_| simulate(app)>{t(T::UseSimulator)}</button>
                    </div>
                </section>
                <Show when=is_simulator><SimulatorPanel /></Show>
                <Show when=is_board><section class="panel"><Monitor /></section></Show>
            </div>
        </main>
    }
}
