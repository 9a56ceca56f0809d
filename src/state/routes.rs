//! Keeps the two routes to other programs connected, and brings back one that is lost with no click.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::board::PortId;
use oculab_core::output::{Action, RouteState};

use super::connection::Connection;
use super::notices::Notices;
use super::preferences::Preferences;
use crate::browser::serial::Port;
use crate::browser::time::now_s;
use crate::browser::{offers, token};
use crate::client::{CableRoute, ServeRoute};
use crate::text::T;

/// How often a route that is lost is tried again.
const RETRY_S: f64 = 2.0;
/// A longer wait between polls is the page's own stall, in which it could not have heard an answer.
const LONGEST_STEP_S: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    Serve,
    Cable,
}

/// `None` is a route that nobody has asked for.
#[derive(Clone, Default, PartialEq)]
pub struct RouteStates {
    pub serve: Option<RouteState>,
    pub cable: Option<RouteState>,
}

impl RouteStates {
    /// The cable comes first, since it was connected on purpose.
    pub fn in_use(&self) -> Option<Route> {
        match (&self.cable, &self.serve) {
            (Some(RouteState::Ready), _) => Some(Route::Cable),
            (_, Some(RouteState::Ready)) => Some(Route::Serve),
            _ => None,
        }
    }
}

#[derive(Default)]
struct Inner {
    token: Option<String>,
    serve: Option<ServeRoute>,
    cable: Option<CableRoute>,
    states: RouteStates,
    polled_s: f64,
    /// The routes' time, which leaves out the page's stalls.
    clock_s: f64,
    retried_s: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Routes {
    inner: StoredValue<Inner, LocalStorage>,
    /// Called when a route has heard something, and should be polled.
    on_news: fn(),
    connection: Connection,
    preferences: Preferences,
    notices: Notices,
}

impl Routes {
    pub fn new(
        connection: Connection,
        preferences: Preferences,
        notices: Notices,
        on_news: fn(),
    ) -> Self {
        let inner = StoredValue::new_local(Inner {
            token: token::take_from_address().or_else(token::kept),
            ..Inner::default()
        });
        // The command was started again, and its new address was opened in this tab. This runs before the views look.
        window_event_listener(leptos::ev::hashchange, move |_| {
            if let Some(token) = token::take_from_address() {
                let mut inner = inner.write_value();
                inner.token = Some(token);
                inner.retried_s = None;
            }
        });
        let setup = preferences.part(|settings| settings.cable);
        Effect::new(move || {
            let setup = setup.get();
            if let Some(cable) = &inner.read_value().cable {
                cable.configure(setup);
            }
        });
        Self {
            inner,
            on_news,
            connection,
            preferences,
            notices,
        }
    }

    pub fn push(self, route: Route, actions: &[Action]) {
        let inner = self.inner.read_value();
        match (route, &inner.serve, &inner.cable) {
            (Route::Serve, Some(serve), _) => serve.push(actions),
            (Route::Cable, _, Some(cable)) => cable.push(actions),
            _ => {}
        }
    }

    pub fn release(self) {
        let inner = self.inner.read_value();
        inner.serve.iter().for_each(ServeRoute::release);
        inner.cable.iter().for_each(CableRoute::release);
    }

    /// Sends what is due, and tells how the routes stand.
    pub fn poll(self) -> RouteStates {
        let mut inner = self.inner.write_value();
        let now_s = now_s();
        inner.clock_s += (now_s - inner.polled_s).min(LONGEST_STEP_S);
        inner.polled_s = now_s;
        if inner
            .retried_s
            .is_none_or(|retried_s| now_s - retried_s >= RETRY_S)
        {
            inner.retried_s = Some(now_s);
            self.retry(&mut inner);
        }
        if let Some(serve) = &inner.serve {
            let state = serve.poll(inner.clock_s);
            if matches!(state, RouteState::Failed(_)) {
                inner.serve = None;
            }
            note(&mut inner.states.serve, state);
        }
        self.poll_cable(&mut inner);
        inner.states.clone()
    }

    fn poll_cable(self, inner: &mut Inner) {
        let Some(cable) = &inner.cable else { return };
        let had_answered = cable.has_answered();
        note(&mut inner.states.cable, cable.poll(inner.clock_s));
        if cable.has_answered() && !had_answered {
            self.preferences.edit().cable.port = Some(cable.port().id());
        }
        let lacking = String::from_iter(cable.take_lacking());
        if !lacking.is_empty() {
            self.notices.mention(T::KeyLayoutLacks.fill(&[&lacking]));
        }
        if cable.is_over() {
            inner.cable = None;
        }
    }

    fn retry(self, inner: &mut Inner) {
        if let (Some(token), None) = (&inner.token, &inner.serve) {
            inner.serve = Some(ServeRoute::open(token, self.on_news));
        }
        if let (Some(id), None) = (self.remembered_port(), &inner.cable) {
            spawn_local(async move {
                if let Some(port) = self.find_cable(id).await
                    && self.remembered_port() == Some(id)
                    && self.inner.read_value().cable.is_none()
                {
                    self.open_cable(port);
                }
            });
        }
    }

    fn remembered_port(self) -> Option<PortId> {
        self.preferences.read_untracked().cable.port
    }

    /// Most of these cables have the same USB chip as most cheap boards. Then only a port that has answered will do.
    async fn find_cable(self, id: PortId) -> Option<Port> {
        if !offers("serial") {
            return None;
        }
        if let Some(known) = Port::keyboard_cables().await.pop() {
            return Some(known);
        }
        let mut ports = Port::granted().await;
        ports.retain(|port| port.id() == id);
        let is_boards_model = self.preferences.read_untracked().board_on(id).is_some()
            || self
                .connection
                .port_in_use()
                .is_some_and(|port| port.id() == id);
        ports.pop().filter(|_| ports.is_empty() && !is_boards_model)
    }

    fn open_cable(self, port: Port) {
        let setup = self.preferences.read_untracked().cable;
        let mut inner = self.inner.write_value();
        // The old route goes first, since it may have the same port.
        inner.cable = None;
        inner.cable = Some(CableRoute::open(port, setup, self.on_news));
    }

    /// Asks the user for the cable's port.
    pub async fn choose_cable(self) {
        match Port::choose().await {
            Ok(Some(port)) if self.connection.port_in_use().as_ref() == Some(&port) => {
                self.notices.mention(T::PortIsBoards.get());
            }
            Ok(Some(port)) => {
                if port.is_keyboard_cable() {
                    self.preferences.edit().cable.port = Some(port.id());
                }
                self.inner.write_value().states.cable = Some(RouteState::Connecting);
                self.open_cable(port);
            }
            Err(failure) if failure.name != "NotFoundError" => {
                self.notices
                    .fail(T::ChooserFailed.fill(&[&failure.message]));
            }
            _ => {}
        }
    }

    pub fn forget_cable(self) {
        self.preferences.edit().cable.port = None;
        self.close_cable();
    }

    /// Lets go of all that the cable holds, with no wait for its answers.
    pub fn close_cable(self) {
        let mut inner = self.inner.write_value();
        inner.cable = None;
        inner.states.cable = None;
    }
}

/// A failure stays on show while the route is tried again.
fn note(shown: &mut Option<RouteState>, state: RouteState) {
    if state != RouteState::Connecting || !matches!(shown, Some(RouteState::Failed(_))) {
        *shown = Some(state);
    }
}
