//! The Board view: channels, the connection, and the simulator's controls.

use leptos::prelude::*;

use super::board_options::BoardOptions;
use super::channels::ChannelTable;
use super::connect::LinkChoice;
use super::health::HealthPanel;
use super::monitor::Monitor;
use super::simulator::SimulatorPanel;
use super::traces::TracesPanel;
use super::widgets::Select;
use crate::state::{use_connection, use_preferences, use_source};
use crate::text::{T, t};

#[component]
pub fn BoardView() -> impl IntoView {
    let connection = use_connection();
    let preferences = use_preferences();
    let source = use_source();
    let mains_hz = preferences.part(|settings| settings.mains_hz);
    let is_simulator = move || source.is_simulated();
    let is_board = move || source.is_board();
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
                            on_change=move |hz| preferences.edit().set_mains(hz)
                        />
                        <button hidden=move || !is_board() on:click=move |_| connection.retry()>{t(T::Reconnect)}</button>
                        <button hidden=is_simulator on:click=move |_| connection.simulate()>{t(T::UseSimulator)}</button>
                    </div>
                </section>
                <Show when=is_simulator><SimulatorPanel /></Show>
                <Show when=is_board><section class="panel"><Monitor /></section></Show>
            </div>
        </main>
    }
}
