//! Typing in other programs: takes the live engine's actions to a route, and tells the engine how that stands.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::output::{Action, RouteState};
use oculab_core::screen::Point;
use oculab_engine::command::{Command, KeyboardCommand};
use oculab_engine::event::Event;

use super::connection::Connection;
use super::floating::Floating;
use super::notices::Notices;
use super::preferences::Preferences;
use super::routes::{Route, RouteStates, Routes};
use crate::browser::screen;
use crate::client::{Engines, Slot};
use crate::text::{T, explain};

#[derive(Clone, Copy)]
pub struct Output {
    /// The switch, as the live engine has it.
    is_sending: RwSignal<bool>,
    states: RwSignal<RouteStates>,
    has_focus: RwSignal<bool>,
    /// Whether the live engine knows of the route and the focus. A new one does not.
    is_engine_told: StoredValue<bool>,
    routes: Routes,
    floating: Floating,
    engines: Engines,
    notices: Notices,
}

pub fn use_output() -> Output {
    expect_context()
}

impl Output {
    pub(super) fn new(
        engines: Engines,
        connection: Connection,
        floating: Floating,
        preferences: Preferences,
        notices: Notices,
    ) -> Self {
        let output = Self {
            is_sending: RwSignal::default(),
            states: RwSignal::default(),
            has_focus: RwSignal::default(),
            is_engine_told: StoredValue::default(),
            routes: Routes::new(connection, preferences, notices, || use_output().follow()),
            floating,
            engines,
            notices,
        };
        // A cable has no clock of its own, and would hold a key for ever.
        window_event_listener_untyped("pagehide", move |_| output.routes.close_cable());
        output
    }

    fn tell(self, command: KeyboardCommand) {
        self.engines.send_to(Slot::Live, Command::Keyboard(command));
    }

    pub fn is_sending(self) -> bool {
        self.is_sending.get()
    }

    pub fn states(self) -> RouteStates {
        self.states.get()
    }

    pub fn set_sending(self, is_on: bool) {
        self.tell(KeyboardCommand::SetSending(is_on));
    }

    pub fn can_send(self) -> bool {
        self.states.read().in_use().is_some()
    }

    pub fn connect_cable(self) {
        spawn_local(self.routes.choose_cable());
    }

    pub fn disconnect_cable(self) {
        self.routes.forget_cable();
        self.follow();
    }

    /// One line on how typing in other programs stands.
    pub fn summary(self) -> String {
        let states = self.states.read();
        let via = match states.in_use() {
            Some(Route::Serve) => T::ViaServe,
            Some(Route::Cable) => T::ViaCable,
            None if states.cable.is_some() => {
                return explain::key_cable_state(states.cable.as_ref());
            }
            None if states.serve.is_some() => return explain::serve_state(states.serve.as_ref()),
            None => return T::RouteNone.get().into(),
        };
        match self.is_sending.get() {
            false => T::RouteReady,
            true if self.has_focus.get() => T::RouteAwaitsFocus,
            true => T::RouteSending,
        }
        .fill(&[via.get()])
    }

    /// Takes an event of the live engine.
    pub(super) fn hear(self, event: &Event) {
        match event {
            Event::SourceBegan { .. } => self.is_engine_told.set_value(false),
            Event::Keyboard(state) if state.sending != self.is_sending.get_untracked() => {
                self.is_sending.set(state.sending);
                if !state.sending {
                    self.routes.release();
                }
            }
            Event::Output(actions) if self.is_sending.get_untracked() => {
                if let Some(route) = self.states.read_untracked().in_use() {
                    let actions: Vec<Action> = actions
                        .iter()
                        .map(|action| self.on_screen(action))
                        .collect();
                    self.routes.push(route, &actions);
                }
            }
            _ => {}
        }
    }

    /// The engine knows the gaze in shares of the page's window, which need not fill the screen.
    fn on_screen(self, action: &Action) -> Action {
        let Action::MoveTo(place) = action else {
            return action.clone();
        };
        let place_px = self.floating.page_px().at(*place);
        let [width, height] = screen::size_px();
        Action::MoveTo(Point {
            x: place_px.x / width,
            y: place_px.y / height,
        })
    }

    /// Lets go of everything without waiting for the engine, which may have died.
    pub(super) fn switch_off(self) {
        self.set_sending(false);
        self.is_sending.set(false);
        self.routes.release();
    }

    /// Sends what is due, heartbeats included, and tells the engine what has changed. Call it often.
    pub(super) fn follow(self) {
        let states = self.routes.poll();
        let was_in_use = self.states.read_untracked().in_use();
        let in_use = states.in_use();
        if in_use != was_in_use {
            self.is_engine_told.set_value(false);
            if self.is_sending.get_untracked() {
                self.report_loss(was_in_use, &states);
                // Also when another route is ready, since that may lead to another computer.
                self.switch_off();
            }
        }
        if states != *self.states.read_untracked() {
            self.states.set(states);
        }
        let has_focus = self.floating.has_oculab_focus();
        if has_focus != self.has_focus.get_untracked() {
            self.has_focus.set(has_focus);
            self.is_engine_told.set_value(false);
        }
        if !self.is_engine_told.get_value() {
            self.is_engine_told.set_value(true);
            self.tell(KeyboardCommand::SetRouteConnected(in_use.is_some()));
            self.tell(KeyboardCommand::SetPageFocused(has_focus));
        }
    }

    fn report_loss(self, lost: Option<Route>, states: &RouteStates) {
        let cause = match (lost, &states.serve, &states.cable) {
            (Some(Route::Serve), Some(state @ RouteState::Failed(_)), _) => {
                explain::serve_state(Some(state))
            }
            (Some(Route::Cable), _, Some(state @ RouteState::Failed(_))) => {
                explain::key_cable_state(Some(state))
            }
            _ => T::RouteChanged.get().into(),
        };
        self.notices.mention(T::RouteLost.fill(&[&cause]));
    }
}
