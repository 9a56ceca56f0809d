//! Actions that wait for a route, with moves merged so that the pointer never lags.

use std::collections::VecDeque;

use super::action::Action;
use super::route::RouteError;

/// A minute and a half of a cable's typing. Anything later would land where nobody expects it.
const CAPACITY: usize = 2000;

/// Text waits a character at a time, so that a route can stop between any two.
#[derive(Debug, Default)]
pub(super) struct ActionQueue(VecDeque<Action>);

impl ActionQueue {
    pub fn extend(&mut self, actions: &[Action]) -> Result<(), RouteError> {
        for action in actions {
            match action {
                Action::Text(text) => {
                    for character in text.chars() {
                        self.push(Action::Text(character.into()))?;
                    }
                }
                // A missing sample is no place, so the pointer stays.
                Action::MoveTo(place) if place.x.is_nan() || place.y.is_nan() => {}
                Action::MoveTo(place) => self.push(Action::MoveTo(place.clamped()))?,
                other => self.push(other.clone())?,
            }
        }
        Ok(())
    }

    /// Only neighbours merge: a click must come where the pointer was at the time.
    fn push(&mut self, action: Action) -> Result<(), RouteError> {
        let is_full = self.0.len() >= CAPACITY;
        match (self.0.back_mut(), action) {
            (Some(Action::MoveBy { dx, dy }), Action::MoveBy { dx: x, dy: y }) => {
                *dx = dx.saturating_add(x);
                *dy = dy.saturating_add(y);
            }
            (Some(last @ (Action::MoveBy { .. } | Action::MoveTo(_))), to @ Action::MoveTo(_)) => {
                *last = to;
            }
            _ if is_full => return Err(RouteError::Overrun),
            (_, action) => self.0.push_back(action),
        }
        Ok(())
    }

    pub fn pop(&mut self) -> Option<Action> {
        self.0.pop_front()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
