//! The page's end of the WebSocket to `oculab serve`.
//!
//! The page sends a JSON list of actions, and sends no more until the command has replied [`Reply::Ready`]. Moves
//! merge meanwhile. An empty list is a heartbeat.

use serde::{Deserialize, Serialize};

use super::action::Action;
use super::held::Held;
use super::queue::ActionQueue;
use super::route::{RouteError, RouteState};

/// Where the socket is. The token follows this.
pub const SOCKET_PATH: &str = "/output?token=";
/// What comes before the token in the fragment of the page's address.
pub const TOKEN_MARK: &str = "?token=";
/// The command refuses a longer message.
pub const MAX_MESSAGE_BYTES: usize = 4096;
/// A queued action takes under 100 bytes.
const ACTIONS_A_MESSAGE: usize = 32;
/// A quarter of the silence after which the command lets everything go.
const HEARTBEAT_S: f64 = 0.25;
/// A message takes the command a fifth of a second, unless it has been suspended.
const REPLY_S: f64 = 5.0;

/// What the command says. It closes the socket after any but the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reply {
    /// All that was sent is done. This is its greeting too.
    Ready,
    /// It has a client already.
    Busy,
    /// With the cause.
    Failed(String),
}

/// One connection. Call [`ServeLink::poll`] after every other method, and often between them. A failure is final.
#[derive(Debug, Default)]
pub struct ServeLink {
    state: RouteState,
    queue: ActionQueue,
    held: Held,
    sent_s: f64,
    is_reply_due: bool,
}

impl ServeLink {
    /// How it stands.
    pub fn state(&self) -> &RouteState {
        &self.state
    }

    /// Queues actions, if the route is ready.
    pub fn push(&mut self, actions: &[Action]) {
        if self.state == RouteState::Ready
            && let Err(error) = self.queue.extend(actions)
        {
            self.fail(error);
        }
    }

    /// Drops what waits, and lets go of what is held.
    pub fn release(&mut self) {
        self.queue.clear();
        // They stay noted until their release is sent, in case that is dropped in turn.
        let releases = self.held.clone().release();
        self.push(&releases);
    }

    /// Takes a message from the command.
    pub fn receive(&mut self, message: &str) {
        match serde_json::from_str(message) {
            _ if matches!(self.state, RouteState::Failed(_)) => {}
            Ok(Reply::Ready) => {
                self.state = RouteState::Ready;
                self.is_reply_due = false;
            }
            Ok(Reply::Busy) => self.fail(RouteError::Busy),
            Ok(Reply::Failed(cause)) => self.fail(RouteError::Refused(cause)),
            Err(_) => self.fail(RouteError::Garbled),
        }
    }

    /// Ends the connection. The first cause is the one that is kept.
    pub fn fail(&mut self, error: RouteError) {
        if !matches!(self.state, RouteState::Failed(_)) {
            self.state = RouteState::Failed(error);
            self.queue.clear();
        }
    }

    /// The message to send now, if there is one.
    pub fn poll(&mut self, now_s: f64) -> Option<String> {
        let waited_s = now_s - self.sent_s;
        if self.is_reply_due && waited_s > REPLY_S {
            self.fail(RouteError::Silent);
        }
        let is_wanted = !self.queue.is_empty() || waited_s >= HEARTBEAT_S;
        if self.state != RouteState::Ready || self.is_reply_due || !is_wanted {
            return None;
        }
        let waiting = std::iter::from_fn(|| self.queue.pop());
        let actions: Vec<Action> = waiting.take(ACTIONS_A_MESSAGE).collect();
        for action in &actions {
            self.held.note(action);
        }
        self.sent_s = now_s;
        self.is_reply_due = true;
        Some(serde_json::to_string(&actions).expect("actions have no maps"))
    }
}
